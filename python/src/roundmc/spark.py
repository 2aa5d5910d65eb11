"""Many formulas at once, as the rows of a DataFrame."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pyspark.sql import Column, DataFrame, functions

from roundmc import _session
from roundmc._options import Options, encoded, request, whole

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["count_each"]

# Counts are strings, since Spark's decimals end at 38 digits.
_FIELDS = {
    **dict.fromkeys(("status", "method", "count", "lower", "upper", "guess", "fraction"), "string"),
    **dict.fromkeys(("log10", "seconds"), "double"),
    "warnings": "array<string>",
}
_KINDS = ("string", "binary", "array<array<int>>", "array<array<bigint>>")
_NOT_FOR_ROWS = ("variables", "threads", "progress", "spark")

# Counts differ so much in time that cores need several partitions each to finish together.
_PARTITIONS_PER_CORE = 8


def count_each(
    formulas: DataFrame,
    column: str = "formula",
    *,
    partitions: int | None = None,
    **options: Unpack[Options],
) -> DataFrame:
    """Counts each row's formula on one core of an executor, and adds columns for the result.

    The column holds DIMACS as text or bytes, paths that Spark can read, or lists of clauses. The
    timeout is for each row. A row that is refused has the status "error", and the reason in the
    column "error". As with any DataFrame, each action counts again unless the result is cached.
    """
    if refused := [name for name in _NOT_FOR_ROWS if options.get(name) is not None]:
        raise TypeError(f"count_each takes no {refused[0]}")
    if column not in formulas.columns:
        raise ValueError(f"the DataFrame has no column {column!r}")
    if (kind := formulas.schema[column].dataType.simpleString()) not in _KINDS:
        raise ValueError(f"the column {column!r} is {kind}, and none of {', '.join(_KINDS)}")
    if taken := {name.lower() for name in formulas.columns} & {*_FIELDS, "error", "_roundmc"}:
        raise ValueError(f"the DataFrame already has a column {min(taken)!r}; rename it")

    spark = formulas.sparkSession
    fields = request({"command": "count", **encoded(options)})
    counter = _session.make(spark, "RowCounter", fields)
    if refusal := counter.refusal():
        raise ValueError(refusal)
    answer = Column(counter.of(functions.col("`" + column.replace("`", "``") + "`")._jc))

    usual = _PARTITIONS_PER_CORE * spark.sparkContext.defaultParallelism
    spread = usual if partitions is None else whole(partitions, "partitions", 1, 2**31 - 1)
    answered = formulas.repartition(spread).withColumn("_roundmc", answer)
    schema = ", ".join(f"`{name}` {kind}" for name, kind in _FIELDS.items())
    output = functions.from_json(answered["_roundmc"][0], schema)
    results = {name: output[name] for name in _FIELDS}
    results["status"] = functions.coalesce(results["status"], functions.lit("error"))
    return answered.withColumns({**results, "error": answered["_roundmc"][1]}).drop("_roundmc")
