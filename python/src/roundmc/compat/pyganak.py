"""The interface of pyganak 2.8."""

import operator
from collections.abc import Iterable

from roundmc.compat._clauses import Clauses, checked, positive

VERSION = __version__ = "2.8.0"


class _Exact(Clauses):
    def __init__(self, verbose: int = 0, seed: int = 0) -> None:
        super().__init__(seed)
        self._counted: list[int] | None = None

    def add_clauses(self, clauses: Iterable[Iterable[int]]) -> None:
        for clause in clauses:
            self.add_clause(clause)

    def new_vars(self, n: int) -> None:
        if n < 0:
            raise ValueError("the number of new variables must not be negative")
        self._variables += operator.index(n)

    def nof_vars(self) -> int:
        return self._variables

    def nof_clauses(self) -> int:
        return len(self._clauses)

    def set_sampling_set(self, vars: Iterable[int]) -> None:
        """Only these variables are counted."""
        self._counted = positive(vars)
        self._declare(self._counted)


class Counter(_Exact):
    """Counts exactly.

    >>> counter = Counter()
    >>> counter.add_clauses([[1, 2], [-1, 3]])
    >>> counter.count()
    4
    """

    def count(self) -> int:
        self._ask_once(RuntimeError)
        return int(self._count(method="exact", projection=self._counted).count or 0)


class WeightedCounter(_Exact):
    """Counts with weights, to 16 digits whatever prec is.

    >>> counter = WeightedCounter()
    >>> counter.add_clause([1, 2])
    >>> counter.set_lit_weight(1, 0.25)
    >>> counter.count()
    1.25
    """

    def __init__(self, verbose: int = 0, seed: int = 0, prec: int = 128) -> None:
        if prec < 2:
            raise ValueError("prec must be 2 or more")
        super().__init__(verbose, seed)
        self._weights: dict[int, float] = {}

    def set_lit_weight(self, lit: int, weight: float) -> None:
        """As in the original, a negation that is given none gets 1 - weight."""
        (literal,) = checked([lit])
        self._weights[literal] = float(weight)
        self._declare([literal])

    def count(self) -> float:
        self._ask_once(RuntimeError)
        counted = range(self._variables + 1) if self._counted is None else set(self._counted)
        result = self._count(
            method="exact",
            projection=self._counted,
            weights={lit: weight for lit, weight in self._weights.items() if abs(lit) in counted},
            missing_weight="complement",
        )
        return float(result.count or 0)
