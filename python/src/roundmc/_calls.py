"""The three questions."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from roundmc import _pool, _session
from roundmc._errors import warn
from roundmc._formulas import Formula, dimacs
from roundmc._options import Options, encoded, flattened, request, whole, words
from roundmc._results import Count, Marginals, Samples, count_of, marginals_of, samples_of

if TYPE_CHECKING:
    from typing_extensions import Unpack


def count(formula: Formula, **options: Unpack[Options]) -> Count:
    """Counts the models, within a factor 1 + epsilon with probability 1 - delta.

    The formula is a list of clauses, a PySAT formula, a path, or DIMACS text. roundmc.Options has
    the options. A count that runs out of time or memory returns bounds.

    >>> count([[1, 2], [-1, 3]], epsilon=0.8, delta=0.2, seed=1)
    Count(status='exact', count=4)
    >>> count([[1, 2]], weights={1: 0.25, -1: 0.75}).count
    Decimal('1.25')
    """
    result = count_of(_ask(formula, options, {"command": "count"}))
    if result.status == "out-of-memory":
        warn("out of memory; allow more, as with ROUNDMC_JAVA_OPTS=-Xmx16g or Spark's settings")
    return result


def sample(formula: Formula, n: int = 1, **options: Unpack[Options]) -> Samples:
    """Draws n models independently: uniformly, or by weight. A larger n only adds to them.

    A formula with no model is a ValueError. A call that is cut short warns, and returns fewer.

    >>> sample([[1, 2], [-1, 3]], 2, assumptions=[-2])
    [[1, -2, 3], [1, -2, 3]]
    """
    fields = {"command": "sample", "n": str(whole(n, "n", 0))}
    samples = samples_of(_ask(formula, options, fields))
    if samples.status not in ("exact", "approx"):
        warn(f"{samples.status}: drew {len(samples)} of {n} samples")
    return samples


def marginals(
    formula: Formula, queries: Iterable[Iterable[int]] | None = None, **options: Unpack[Options]
) -> Marginals:
    """Counts the models with each counted variable true, or with each query's literals.

    A call that is cut short warns, and has None for the counts that were not finished.

    >>> marginals([[1, 2], [-1, 3]])[3]
    Marginal(count=3, fraction=0.75)
    >>> marginals([[1, 2], [-1, 3]], queries=[[1, -2]])
    {(1, -2): Marginal(count=1, fraction=0.25)}
    """
    fields = {"command": "marginals"}
    if queries is not None:
        fields["queries"] = words(flattened(queries, "queries"))
    found = marginals_of(_ask(formula, options, fields))
    if found.status not in ("exact", "approx"):
        finished = sum(one.count is not None for one in found.values())
        warn(f"{found.status}: finished {finished} marginals")
    return found


def _ask(formula: Formula, options: Options, fields: dict[str, str]) -> dict[str, Any]:
    fields |= encoded(options)
    content = dimacs(formula, fields, options.get("variables"))
    if (spark := options.get("spark")) is not None:
        return _session.call(spark, request(fields), content, options.get("progress"))
    if content is None:
        raise ValueError(f"{fields['name']}: a URI needs spark=; else give a path")
    return _pool.call(request(fields), content, options.get("progress"))
