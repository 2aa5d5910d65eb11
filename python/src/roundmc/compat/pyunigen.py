"""The interface of pyunigen 2.5."""

from collections.abc import Iterable

import roundmc
from roundmc.compat._clauses import (
    Clauses,
    cell_and_hashes,
    check_finished,
    check_guarantee,
    guarantee,
    positive,
)

VERSION = __version__ = "2.5.8"


class Sampler(Clauses):
    """Draws independent samples, each within a factor 1 + epsilon of uniform, whatever kappa is.

    >>> sampler = Sampler()
    >>> sampler.add_clause([-1])
    >>> sampler.add_clause([1, 2])
    >>> sampler.sample(num=2, sampling_set=[2, 1])
    (1, 0, [[2, -1], [2, -1]])
    """

    def __init__(
        self,
        verbosity: int = 0,
        seed: int = 1,
        epsilon: float = 0.8,
        delta: float = 0.2,
        kappa: float = 0.638,
        multisample: bool = False,
    ) -> None:
        check_guarantee(verbosity, epsilon, delta)
        if not 0 < kappa < 1:
            raise ValueError("kappa must be above 0 and below 1")
        super().__init__(seed)
        self._options = guarantee(epsilon, delta)

    def sample(
        self,
        num: int = 5,
        sampling_set: Iterable[int] | None = None,
        cell_hash_count: tuple[int, int] | None = None,
    ) -> tuple[int, int, list[list[int]]]:
        """Returns (cell, hashes, samples). Their literals are in the order of the sampling set."""
        self._ask_once(SystemError)
        order = None if sampling_set is None else self._known(positive(sampling_set))
        options = self._options
        options |= {"projection": order, "seed": self._seed, "variables": self._variables}
        cell, hashes = cell_hash_count or cell_and_hashes(self._count(**options))
        # Where there is no model, the original ends the process.
        if cell == 0 or num == 0:
            return cell, hashes, []
        samples = roundmc.sample(self._clauses, num, **options)
        check_finished(samples.status)
        if order is None:
            return cell, hashes, list(samples)
        place = {variable: at for at, variable in enumerate(sorted(set(order)))}
        places = [place[variable] for variable in order]
        return cell, hashes, [[sample[at] for at in places] for sample in samples]
