"""What the three bindings share: they collect clauses, and then answer once."""

from __future__ import annotations

import operator
from collections.abc import Iterable
from typing import TYPE_CHECKING

import roundmc

if TYPE_CHECKING:
    from typing_extensions import Unpack

_LARGEST = 2**30


class Clauses:
    def __init__(self, seed: int) -> None:
        self._seed = operator.index(seed) % 2**32
        self._clauses: list[list[int]] = []
        self._variables = 0
        self._asked = False

    def add_clause(self, clause: Iterable[int]) -> None:
        """Adds a clause of literals, with no closing 0."""
        literals = checked(clause)
        self._declare(literals)
        self._clauses.append(literals)

    def _declare(self, literals: Iterable[int]) -> None:
        self._variables = max(self._variables, max(map(abs, literals), default=0))

    def _ask_once(self, error: type[Exception]) -> None:
        if self._asked:
            raise error(f"a {type(self).__name__} may only be called once; make a new one")
        self._asked = True

    def _known(self, variables: list[int]) -> list[int]:
        if (largest := max(variables, default=0)) > self._variables:
            raise ValueError(f"variable {largest} is to be counted, but no clause reaches it")
        return variables

    def _count(self, **options: Unpack[roundmc.Options]) -> roundmc.Count:
        options |= {"seed": self._seed, "variables": self._variables}
        result = roundmc.count(self._clauses, **options)
        check_finished(result.status)
        return result


def check_finished(status: str) -> None:
    """With no time limit, only a lack of memory ends a call early."""
    if status not in ("exact", "approx"):
        raise MemoryError("roundmc ran out of memory; allow more with ROUNDMC_JAVA_OPTS=-Xmx16g")


def checked(literals: Iterable[int]) -> list[int]:
    values = list(map(operator.index, literals))
    if values and (0 in values or max(values) >= _LARGEST or min(values) <= -_LARGEST):
        raise ValueError(f"a literal must be a nonzero integer, of a size below {_LARGEST}")
    return values


def positive(variables: Iterable[int]) -> list[int]:
    values = checked(variables)
    if min(values, default=1) < 0:
        raise ValueError("a sampling set must have only positive numbers")
    return values


def cell_and_hashes(result: roundmc.Count) -> tuple[int, int]:
    """Their count is cell * 2**hashes, and an exact one has no hashes."""
    count = int(result.count or 0)
    hashes = 0 if result.exact else max(0, (count & -count).bit_length() - 1)
    return count >> hashes, hashes


def check_guarantee(verbosity: int, epsilon: float, delta: float) -> None:
    if verbosity < 0:
        raise ValueError("verbosity must not be negative")
    if not epsilon > 0:
        raise ValueError("epsilon must be above 0")
    if not 0 <= delta < 1:
        raise ValueError("delta must be at least 0, and below 1")


def guarantee(epsilon: float, delta: float) -> roundmc.Options:
    """Only an exact count never misses."""
    return {"epsilon": epsilon, "delta": delta} if delta else {"method": "exact"}
