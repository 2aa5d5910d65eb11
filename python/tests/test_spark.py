"""On real PySpark, with two executors that are processes of their own."""

import gzip
import signal
from concurrent.futures import ThreadPoolExecutor

import pytest

import roundmc
from helpers import EXAMPLES, TINY, as_text, await_progress, pigeons, python, wait_until
from roundmc.spark import count_each

GRID = EXAMPLES / "grid-reliability.cnf"


def in_group(spark, group, work):
    spark.sparkContext.setJobGroup(group, "a test's")
    return work()


def jobs_of(spark, group):
    tracker = spark.sparkContext.statusTracker()
    return [tracker.getJobInfo(job) for job in tracker.getJobIdsForGroup(group)]


def executors(spark):
    store = spark.sparkContext._jsc.sc().statusStore()
    listed = store.executorList(True)
    return [one for at in range(listed.size()) if (one := listed.apply(at)).id() != "driver"]


def test_one_count_uses_all_executors_and_is_the_same(spark):
    options = {"epsilon": 0.2, "delta": 0.001, "preprocess": False, "seed": 5}
    before = [one.totalTasks() for one in executors(spark)]
    result = roundmc.count(GRID, spark=spark, **options)
    assert result.status == "approx"
    assert result == roundmc.count(GRID, **options)
    wait_until(
        lambda: all(a.totalTasks() > b for a, b in zip(executors(spark), before, strict=True))
    )


def test_samples_marginals_uris_and_refusals(spark):
    options = {"method": "hash", "seed": 2}
    samples = roundmc.sample(GRID.as_uri(), 3000, spark=spark, **options)
    assert samples == roundmc.sample(GRID, 3000, **options)
    assert roundmc.marginals(TINY, spark=spark) == roundmc.marginals(TINY)
    with pytest.raises(ValueError, match="line 1"):
        roundmc.count("no formula\n", spark=spark)
    with pytest.warns(roundmc.CountWarning, match="header declares"):
        roundmc.count("p cnf 2 2\n1 2 0\n", spark=spark)


def test_cancelling_the_job_group_cancels_a_count(spark):
    with ThreadPoolExecutor(1) as pool:
        running = pool.submit(in_group, spark, "one", lambda: roundmc.count(pigeons(), spark=spark))
        wait_until(lambda: spark.sparkContext.cancelJobGroup("one") or running.done())
    assert running.result().status == "cancelled"


def test_each_row_gets_its_result_or_its_error(spark, tmp_path):
    path = tmp_path / "f.cnf.gz"
    path.write_bytes(gzip.compress(as_text(TINY, 200).encode()))
    formulas = [as_text(TINY, 3), str(path), as_text(pigeons(), 420), "p cnf 2 2\n1 0\n"]
    formulas += ["p cnf 1 1\nx\n", str(tmp_path / "missing"), None]
    table = spark.createDataFrame(list(enumerate(formulas)), "id int, `the.formula` string")
    rows = sorted(count_each(table, "the.formula", timeout=6).collect())
    assert [row["the.formula"] for row in rows] == formulas
    assert [row.status for row in rows] == ["exact"] * 2 + ["timeout", "exact"] + ["error"] * 3
    assert [row["count"] for row in rows[:4]] == ["4", str(4 << 197), None, "2"]
    assert rows[2].lower == "0"
    assert "header declares" in rows[3].warnings[0]
    assert "cannot read it" in rows[5].error


def test_rows_of_clauses_and_of_files(spark):
    clauses = spark.createDataFrame([(TINY,), ([[1, 0]],)], "formula array<array<int>>")
    assert {(row["count"], row.error) for row in count_each(clauses).collect()} == {
        ("4", None),
        (None, "a clause has 0, which is no literal"),
    }
    files = spark.read.format("binaryFile").load(str(GRID))
    (row,) = count_each(files, "content", seed=3).collect()
    assert int(row["count"]) == roundmc.count(GRID, seed=3).count
    with pytest.raises(ValueError, match="delta"):
        count_each(clauses, delta=3)
    with pytest.raises(ValueError, match="already has a column 'status'"):
        count_each(clauses.selectExpr("formula", "1 as Status"))


def test_cancelling_the_job_group_frees_the_cores_of_rows(spark):
    table = spark.createDataFrame([(pigeons(),)] * 2, "formula array<array<int>>")
    with ThreadPoolExecutor(1) as pool:
        running = pool.submit(in_group, spark, "rows", count_each(table, partitions=1).collect)
        # The first job is the shuffle's.
        wait_until(lambda: len(jobs_of(spark, "rows")) > 1)
        wait_until(lambda: any(one.activeTasks() for one in executors(spark)))
        spark.sparkContext.cancelJobGroup("rows")
        assert "cancelled" in str(running.exception())
    assert wait_until(lambda: not any(one.activeTasks() for one in executors(spark)))


def test_ctrl_c_ends_a_count_and_a_later_session_works():
    code = """
import helpers, roundmc
from pyspark.sql import SparkSession
builder = SparkSession.builder.master("local[2]").config("spark.ui.enabled", "false")
with builder.getOrCreate() as spark:
    try:
        roundmc.count(helpers.pigeons(), spark=spark, progress=True)
    except KeyboardInterrupt:
        print("interrupted")
with builder.getOrCreate() as spark:
    print(roundmc.count(helpers.EXAMPLES / "parity-code.cnf", method="hash", spark=spark).status)
"""
    with python("-c", code, SPARK_LOCAL_IP="127.0.0.1") as child:
        await_progress(child)
        child.send_signal(signal.SIGINT)
        out, err = child.communicate()
        assert out == "interrupted\napprox\n", err
