"""The options of a call, and the request that tells Java of them."""

from __future__ import annotations

import numbers
import operator
from array import array
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal, InvalidOperation
from fractions import Fraction
from typing import Any, Literal, TypedDict

Weight = int | float | Decimal | Fraction | str


class Options(TypedDict, total=False):
    """The keyword arguments of every call. None stands for the default."""

    projection: Iterable[int] | None
    """The variables that are counted, in place of the formula's own."""
    xors: Iterable[Iterable[int]] | None
    """Further constraints: an odd number of each list's literals are true."""
    weights: Mapping[int, Weight] | None
    """By literal, in place of the formula's own. A float stands for the decimal that it prints."""
    assumptions: Iterable[int] | None
    """Literals that hold in every model."""
    variables: int | None
    """How many a list of clauses has at least."""
    epsilon: float | None
    delta: float | None
    seed: int | None
    method: Literal["auto", "hash", "exact", "sample", "race", "bounds"] | None
    algorithm: Literal["roundmc", "tight", "approxmc4"] | None
    solver: Literal["tuned", "sat4j"] | None
    effort: float | None
    preprocess: bool | None
    fraction: bool | None
    """Count exactly, with no rounding of weights."""
    strict: bool | None
    """Refuse a formula that would get a warning."""
    ignore_weights: bool | None
    missing_weight: Literal["complement", "one", "half"] | None
    timeout: float | None
    """In seconds of wall time."""
    threads: int | None
    progress: bool | None
    """By default it is shown in a terminal and in a notebook."""
    spark: Any
    """A SparkSession, whose executors are to do the work."""


def literals(values: Iterable[int], what: str) -> array[int]:
    """Raises ValueError unless all are integers other than 0."""
    try:
        # An array would take bytes for its own raw content.
        checked = array("i", iter(values))
    except (TypeError, OverflowError) as e:
        raise ValueError(f"{what}: expected a list of literals, such as [1, -2] ({e})") from None
    if 0 in checked:
        raise ValueError(f"{what}: 0 is no literal; lists have no closing 0")
    return checked


def flattened(lists: Iterable[Iterable[int]], what: str) -> array[int]:
    """All literals, with a 0 after each list."""
    if not isinstance(lists, Iterable):
        raise ValueError(f"{what}: expected lists of literals, not {type(lists).__name__}")
    flat = array("i")
    for number, values in enumerate(lists):
        flat.extend(literals(values, f"{what}[{number}]"))
        flat.append(0)
    return flat


def words(values: Iterable[int]) -> str:
    return " ".join(map(str, values))


def line(text: object) -> str:
    """Users' text stays within its line of the request."""
    return str(text).replace("\n", "?")


def whole(value: int, name: str, least: int = -(2**63), most: int = 2**63 - 1) -> int:
    if not isinstance(value, numbers.Integral):
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}")
    if not least <= value <= most:
        raise ValueError(f"{name} must be from {least} to {most}")
    return operator.index(value)


def encoded(options: Options) -> dict[str, str]:
    """The request's fields for the options that Java reads."""
    unknown = options.keys() - Options.__annotations__.keys()
    if unknown:
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}; see roundmc.Options")
    return {
        name: _ENCODERS[name](value, name)
        for name, value in options.items()
        if value is not None and name in _ENCODERS
    }


def request(fields: Mapping[str, str]) -> str:
    return "\n".join(f"{name}={value}" for name, value in fields.items())


def _positive(value: float, name: str) -> str:
    if not isinstance(value, numbers.Real | Decimal):
        raise TypeError(f"{name} must be a number, not {type(value).__name__}")
    if not float(value) > 0:
        raise ValueError(f"{name} must be a number above 0, not {value}")
    return repr(float(value)).replace("inf", "Infinity")


def _weights(weights: Mapping[int, Weight], name: str) -> str:
    if not isinstance(weights, Mapping):
        raise ValueError(f"{name}: expected a dict from literals to numbers")
    pairs = zip(literals(weights, name), weights.values(), strict=True)
    return " ".join(f"{literal}:{_weight(weight, literal)}" for literal, weight in pairs)


def _weight(weight: Weight, literal: int) -> str:
    try:
        if isinstance(weight, str) and "/" in weight:
            weight = Fraction(weight)
        if isinstance(weight, numbers.Rational):
            # Python refuses to print a long int.
            return f"{Decimal(int(weight.numerator))}/{Decimal(int(weight.denominator))}"
        if (number := Decimal(str(weight))).is_finite() and abs(number.adjusted()) < 10**9:
            return str(number)
    except (ValueError, ZeroDivisionError, InvalidOperation):
        pass
    raise ValueError(f"weights: {weight!r}, of literal {literal}, is no finite number")


_ENCODERS: dict[str, Callable[[Any, str], str]] = {
    **dict.fromkeys(("projection", "assumptions"), lambda one, name: words(literals(one, name))),
    **dict.fromkeys(("epsilon", "delta", "effort", "timeout"), _positive),
    **dict.fromkeys(("method", "algorithm", "solver", "missing_weight"), lambda one, _: line(one)),
    **dict.fromkeys(
        ("preprocess", "fraction", "strict", "ignore_weights"), lambda on, _: "1" if on else "0"
    ),
    "xors": lambda lists, name: words(flattened(lists, name)),
    "weights": _weights,
    "seed": lambda seed, name: str(whole(seed, name)),
    "threads": lambda threads, name: str(whole(threads, name, 1, 2**15)),
}
