"""Answers, against enumeration and the command line."""

import gzip
import itertools
import pickle
import random
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from pysat import formula as pysat

import roundmc
from helpers import (
    EXAMPLES,
    TINY,
    as_text,
    command_line,
    models,
    pigeons,
    random_clauses,
    weight_of,
)


@pytest.mark.parametrize("seed", range(40))
def test_every_argument_agrees_with_enumeration(seed):
    draw = random.Random(seed)
    clauses = random_clauses(seed, 9, 12)
    xors = random_clauses(-seed - 1, 9, seed % 3)
    projection = sorted(draw.sample(range(1, 10), 6))
    weights = {s * v: Fraction(draw.randint(1, 9), 7) for v in projection[:3] for s in (1, -1)}
    assumed = -projection[seed % 6]
    right = {model for model in models(clauses, 9, xors, projection) if assumed in model}
    options = {"xors": xors, "projection": projection, "weights": weights, "assumptions": [assumed]}
    # The text's own projection and weights give way.
    text = as_text(clauses, 9, "c t pwmc\nc p show 1 2 0\nc p weight 1 0.5 0\n")
    formula, options["variables"] = (text, None) if seed % 2 else (clauses, 9)

    assert roundmc.count(formula, fraction=True, **options).fraction == weight_of(right, weights)
    for v, marginal in roundmc.marginals(formula, **options).items():
        holding = [model for model in right if v in model]
        assert float(marginal.count) == pytest.approx(weight_of(holding, weights), rel=1e-14)
    if right:
        assert set(map(tuple, roundmc.sample(formula, 30, **options))) <= right


@pytest.mark.parametrize(
    ("name", "method"), [("parity-code", "hash"), ("grid-reliability-weighted", "sample")]
)
def test_a_seed_gives_the_command_lines_answers(name, method):
    path = EXAMPLES / f"{name}.cnf"
    arguments = (path, "--seed=-7", "-d=0.1", f"--method={method}")
    options = {"seed": -7, "delta": 0.1, "method": method}
    right = command_line("count", *arguments)
    found = roundmc.count(path, **options)
    assert found.status == right["status"] == "approx"
    assert isinstance(found.count, Decimal if right["weighted"] else int)
    for field in ("count", "lower", "upper"):
        assert getattr(found, field) == Decimal(right[field])
    samples = command_line("sample", "-n=20", *arguments)["samples"]
    assert roundmc.sample(path, 20, **options) == samples


def test_lists_give_what_their_file_gives(tmp_path):
    clauses = random_clauses(1, 60, 120)
    path = tmp_path / "f.cnf"
    path.write_text(as_text(clauses, 60, "x 1 -2 3 0\nc p weight 4 0.25 0\nc p weight -4 2/3 0\n"))
    options = {"xors": [[1, -2, 3]], "weights": {4: 0.25, -4: "2/3"}, "variables": 60}
    for method in ("hash", "sample"):
        right = command_line("count", path, f"--method={method}", "--assume=5")
        found = roundmc.count(clauses, method=method, assumptions=[5], **options)
        assert found.count == Decimal(right["count"])
    assert roundmc.sample(clauses, 9, **options) == command_line("sample", path, "-n=9")["samples"]


def test_every_kind_of_formula(tmp_path):
    text = as_text(TINY, 3)
    path = tmp_path / "größe\n.cnf.gz"
    path.write_bytes(gzip.compress(text.encode()))
    kinds = [
        text,
        path,
        path.read_bytes(),
        np.array(TINY),
        map(iter, TINY),
        pysat.CNF(None, None, text),
    ]
    assert [roundmc.count(kind).count for kind in kinds] == [4] * len(kinds)
    assert roundmc.count(pysat.CNF(from_string="c p show 1 0\n" + text)).count == 2
    assert [roundmc.count(kind).count for kind in ([], [[]], [[1], []])] == [1, 0, 0]


def test_pysats_connectives_count_over_their_atoms():
    pysat.Or(pysat.Atom("of another"), pysat.Atom("formula")).clausify()
    x, y, z = atoms = [pysat.Atom(name) for name in "xyz"]
    for formula in (
        (x & y) | (~x ^ z),
        (x >> y) @ (z | pysat.PYSAT_FALSE),
        (x & y & z) | pysat.PYSAT_TRUE,
        x & y & z & pysat.PYSAT_FALSE,
        pysat.ITE(x, y, z) & (x | pysat.PYSAT_TRUE),
    ):
        points = itertools.product(*((atom, ~atom) for atom in atoms))
        right = sum(bool(formula.satisfied(list(point))) for point in points)
        assert roundmc.count(formula).count == right, formula


def test_numbers_have_any_size():
    result = roundmc.count([[1, 2]], variables=100_000)
    assert result.count == 3 << 99_998
    assert "about 10**30102" in repr(result)
    assert pickle.loads(pickle.dumps(result)) == result
    assert roundmc.count([[1]], weights={1: "1e-9999", -1: 1}).count == Decimal("1e-9999")
    assert roundmc.count([[1]], weights={1: -(7**6000), -1: 1}, fraction=True).fraction == -(
        7**6000
    )


def test_a_time_limit_leaves_bounds():
    result = roundmc.count(pigeons(), variables=400_000, timeout=2)
    assert (result.status, result.count) == ("timeout", None)
    assert result.upper is None or result.lower == 0 < result.upper
    with pytest.warns(roundmc.CountWarning, match="timeout: drew 0 of 5"):
        assert roundmc.sample(pigeons(), 5, timeout=0.1) == []
    with pytest.warns(roundmc.CountWarning, match="timeout: finished 0"):
        assert roundmc.marginals(pigeons(), timeout=0.1).total is None


def test_warnings_are_pythons_and_point_at_the_caller():
    with pytest.warns(roundmc.CountWarning, match="line 1: the header declares 2") as seen:
        assert roundmc.count("p cnf 2 2\n1 2 0\n").count == 3
    assert seen[0].filename == __file__
    with pytest.warns(roundmc.CountWarning, match="gets 1 minus"):
        assert roundmc.count([[1, 2]], weights={1: 0.25}).count == Decimal("1.25")
    # Here a warning is an error, which leaves the call half read.
    with pytest.raises(roundmc.CountWarning):
        roundmc.count("p cnf 2 2\n1 2 0\n")
    assert roundmc.count(TINY).count == 4


@pytest.mark.parametrize(
    ("formula", "options", "words"),
    [
        ("p cnf 2 1\n1 two 0\n" + "c long\n" * 99_999, {}, "line 2: expected a literal or 0"),
        ("p cnf 2 2\n1 2 0\n", {"strict": True}, "header declares 2"),
        ("", {}, "empty"),
        ("missing.cnf", {}, "missing.cnf: cannot read it"),
        ("hdfs://name/f.cnf", {}, "needs spark="),
        ([[1, 0, 2]], {}, r"clauses\[0\]: 0 is no literal"),
        ([[1], [1.5]], {}, r"clauses\[1\]"),
        ([1, 2], {}, "list of literals"),
        (None, {}, "lists of literals"),
        ([[10**9]], {}, "limit"),
        (pysat.WCNF(), {}, "MaxSAT"),
        (pysat.CNFPlus(from_string="p cnf+ 2 1\n1 2 <= 1\n"), {}, "cardinality"),
        (TINY, {"projection": [-1]}, "variables from 1"),
        (as_text(TINY, 3), {"projection": [4]}, "^formula: the projection has variable 4"),
        (as_text(TINY, 3), {"xors": [[4]]}, "only 3 variables"),
        (TINY, {"assumptions": [4]}, "no literal 4"),
        (TINY, {"weights": {1: float("nan")}}, "no finite number"),
        (TINY, {"weights": {1: 3}}, "needs a weight too"),
        (TINY, {"weights": {1: "1e999999"}}, "power of ten"),
        (TINY, {"delta": 2}, "delta"),
        (TINY, {"timeout": 0}, "above 0"),
        (TINY, {"method": "fast\nseed=3"}, "none of"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_bad_input_is_a_value_error_and_harms_nothing(formula, options, words):
    with pytest.raises(ValueError, match=words):
        roundmc.count(formula, **options)
    assert roundmc.count(TINY).count == 4


def test_other_refusals():
    with pytest.raises(TypeError, match="'epsilom'"):
        roundmc.count(TINY, epsilom=0.1)
    with pytest.raises(ValueError, match="unsatisfiable"):
        roundmc.sample([[1], [-1]])
    with pytest.raises(ValueError, match="no literal 9"):
        roundmc.marginals(TINY, [[9]])
