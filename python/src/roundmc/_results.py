"""The results of calls, from the command line's JSON."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal, NamedTuple

Number = int | Decimal
"""A Decimal with weights, and otherwise an int."""

Status = Literal["exact", "approx", "bounds", "timeout", "out-of-memory", "cancelled"]

# The lowest limit that Python can have for converting between int and str.
_SAFE_DIGITS = 640


@dataclass(frozen=True, repr=False)
class Count:
    """A count, or what is known in its place."""

    status: Status
    count: Number | None
    """None unless the status is "exact" or "approx"."""
    lower: Number | None
    """With upper, it holds the true count with probability at least 1 - delta."""
    upper: Number | None
    guess: Number | None
    """In place of a count, and with no guarantee."""
    fraction: Fraction | None
    """The count with no rounding, if that was asked for."""
    method: str | None
    log10: float | None
    seconds: float = field(compare=False)

    @property
    def exact(self) -> bool:
        return self.status == "exact"

    def __repr__(self) -> str:
        shown = ("count",) if self.exact else ("count", "lower", "upper", "guess")
        values = ((name, getattr(self, name)) for name in shown)
        known = "".join(f", {name}={_shown(value)}" for name, value in values if value is not None)
        return f"Count(status={self.status!r}{known})"


class Samples(list[list[int]]):
    """A list of models, each as its literals by rising variable."""

    status: Status
    guarantee: str | None
    """In words. None if the call was cut short before it had one."""
    tolerance: float | None
    """0 if each model's chance is its share of the count, and otherwise epsilon."""


class Marginal(NamedTuple):
    """What a stop has left unknown is None, and so is a fraction of nothing."""

    count: Number | None  # type: ignore[assignment]  # It hides a tuple's method.
    fraction: float | None

    def __repr__(self) -> str:
        return f"Marginal(count={_shown(self.count)}, fraction={self.fraction})"


class Marginals(dict[int | tuple[int, ...], Marginal]):
    """A dict by counted variable, or by query as a tuple."""

    status: Status
    guarantee: str
    total: Number | None


def count_of(output: dict[str, Any]) -> Count:
    count = _number(output["count"], output)
    exact = output["status"] == "exact"
    above, _, below = (output["fraction"] or "").partition("/")
    return Count(
        status=output["status"],
        count=count,
        lower=count if exact else _number(output["lower"], output),
        upper=count if exact else _number(output["upper"], output),
        guess=_number(output["guess"], output),
        fraction=Fraction(_integer(above), _integer(below or "1")) if above else None,
        method=output["method"],
        log10=None if output["log10"] is None else float(output["log10"]),
        seconds=output["seconds"],
    )


def samples_of(output: dict[str, Any]) -> Samples:
    samples = Samples(output["samples"])
    samples.status = output["status"]
    samples.guarantee = output["guarantee"]
    samples.tolerance = output["tolerance"]
    return samples


def marginals_of(output: dict[str, Any]) -> Marginals:
    marginals = Marginals()
    for one in output["marginals"]:
        key = one["variable"] if "variable" in one else tuple(one["literals"])
        fraction = None if one["fraction"] is None else float(one["fraction"])
        marginals[key] = Marginal(_number(one["count"], output), fraction)
    marginals.status = output["status"]
    marginals.guarantee = output["guarantee"]
    marginals.total = _number(output["count"], output)
    return marginals


def _number(text: str | None, output: dict[str, Any]) -> Number | None:
    if text is None:
        return None
    if output["weighted"]:
        return Decimal(text)
    # A stop rounds very long numbers, and gives them a power of ten.
    digits, _, power = text.partition("e")
    before, _, after = digits.partition(".")
    scale: int = 10 ** (int(power or 0) - len(after))
    return _integer(before + after) * scale


def _integer(digits: str) -> int:
    if len(digits) <= _SAFE_DIGITS:
        return int(digits)
    if digits[0] == "-":
        return -_integer(digits[1:])
    half = len(digits) // 2
    scale: int = 10**half
    return _integer(digits[:-half]) * scale + _integer(digits[-half:])


def _shown(number: Number | None) -> str:
    if isinstance(number, int) and number.bit_length() > 3 * _SAFE_DIGITS:
        return f"<about 10**{math.log10(number):.3f}>"
    return repr(number)
