"""The interface of pyapproxmc 4.4."""

from collections.abc import Iterable
from typing import Any

from roundmc.compat._clauses import Clauses, cell_and_hashes, check_guarantee, checked, guarantee

VERSION = __version__ = "4.4.2"


class Counter(Clauses):
    """Counts within a factor 1 + epsilon, with probability 1 - delta.

    >>> counter = Counter(seed=7)
    >>> counter.add_clauses([[1, 2], [-1, 3]])
    >>> counter.count(projection=[1, 2])
    (3, 0)
    """

    def __init__(
        self, verbosity: int = 0, seed: int = 1, epsilon: float = 0.8, delta: float = 0.2
    ) -> None:
        check_guarantee(verbosity, epsilon, delta)
        super().__init__(seed)
        self._options = guarantee(epsilon, delta)

    def add_clauses(self, clauses: Any) -> None:
        """Takes clauses, or a flat array in which a 0 ends each."""
        try:
            view = memoryview(clauses)
        except TypeError:
            for clause in clauses:
                self.add_clause(clause)
            return
        if view.ndim != 1 or view.format not in ("i", "l", "q"):
            raise ValueError("an array of clauses must be flat, and of the format i, l or q")
        flat: list[int] = view.tolist()
        if flat and flat[-1] != 0:
            raise ValueError("the array's last clause has no closing 0")
        start = 0
        while start < len(flat):
            end = flat.index(0, start)
            # The original skips an empty clause here, and only here.
            if end > start:
                self.add_clause(flat[start:end])
            start = end + 1

    def count(self, projection: Iterable[int] | None = None) -> tuple[int, int]:
        """Returns (cell, hashes): the count is cell * 2**hashes."""
        self._ask_once(ValueError)
        if projection is not None:
            self._options["projection"] = self._known(list(map(abs, checked(projection))))
        return cell_and_hashes(self._count(**self._options))
