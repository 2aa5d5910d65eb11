"""The stand-ins: beside the real modules, and under their real clients."""

import ast

import pytest

import roundmc
from helpers import printed, python, random_clauses
from roundmc.compat import pyapproxmc, pyunigen

# It prints an answer or an exception's type for each case. One process has one of the modules.
PROBE = """
import array, importlib, sys
from helpers import random_clauses
module = importlib.import_module(sys.argv[1])
def made(clauses, kind=None, **options):
    one = (kind or getattr(module, "Counter", None) or module.Sampler)(**options)
    for clause in clauses:
        one.add_clause(clause)
    return one
def product(pair):
    return pair[0] * 2 ** pair[1]
for case in sys.argv[2:]:
    try:
        print(repr(eval(case)))
    except Exception as e:
        print(type(e).__name__)
"""

COMMON = ["made([[0]])", "made([[1.5]])", "made([3])"]
CASES = {
    "pyapproxmc": [
        "made([]).count()",
        "made([[]]).count()",
        "made([[1], [-1]]).count()",
        "made([[1, 2]], seed=-1, epsilon=5.0).count([])",
        "made([[1, 2]]).count([5])",
        # On 1 and 6 the original loses a factor of 2.
        "[product(made(random_clauses(s, 7, 22)).count()) for s in (0, 2, 3, 4, 5, 7, 8)]",
        "((c := made([[1, 2]])).count(), c.count())",
        "made([[2**40]])",
        "made([], epsilon=0)",
        "made([], delta=1)",
        "made([], verbosity=-1)",
        "made([]).add_clauses(array.array('i', [1, 2]))",
        "made([]).add_clauses(array.array('h', [1, 0]))",
        "((c := made([])).add_clauses(array.array('q', [1, 2, 0, 0, -1, 0])), c.count())",
    ],
    "pyganak": [
        "[made(random_clauses(s, 30, 60), verbose=0, seed=s).count() for s in range(9)]",
        "((c := made([[1, 2]])).count(), c.count())",
        "((c := made([[1, 2]])).set_sampling_set([]), c.count())",
        "((c := made([[1, 2]])).set_sampling_set([1, 5]), c.nof_vars(), c.count())",
        "made([[1]]).set_sampling_set([-1])",
        "((c := made([[1, 2], [1, -1]])).new_vars(99), c.nof_vars(), c.nof_clauses(), c.count())",
        "module.WeightedCounter(prec=1)",
        "module.WeightedCounter().count()",
        "((c := made([[1, 2]], module.WeightedCounter)).set_lit_weight(-1, 3), c.count())",
        "((c := made([[1, 2]], module.WeightedCounter)).set_lit_weight(4, 0.25),"
        " c.set_lit_weight(-4, 0.5), c.set_lit_weight(1, 0.125), c.set_sampling_set([2, 4]),"
        " c.count())",
    ],
    "pyunigen": [
        "made([[1], [-2]]).sample()",
        "made([[1], [-3], [2, 3]], multisample=False, kappa=0.5).sample(2, [3, 3, 1])",
        "made([[1, 2]]).sample(2, [1, 4])",
        "made([[1, 2]]).sample(2, [-1])",
        "made([[1, 2]]).sample(num=0, sampling_set=[2, 1])",
        "made([[1], [2]]).sample(1, cell_hash_count=(1, 0))",
        "sorted(set(map(tuple, made([[1, 2], [-1, 3]]).sample(200)[2])))",
        "((c := made([[1]])).sample(1), c.sample(1))",
    ],
}

# Each prints what must not depend on the module, and then whose module it used.
CLIENTS = {
    "pysat": """
from pysat.allies import approxmc, unigen
from pysat.formula import CNF
formula = CNF(from_clauses=[[1, 2], [-1, 3]])
with approxmc.Counter(formula) as counter, unigen.Sampler(formula) as sampler:
    samples = sampler.sample(100, sample_over=[1, 2])
    print((counter.count(), sorted(set(map(tuple, samples)))))
print(approxmc.pyapproxmc.__name__)
""",
    "flamapy": """
import pathlib
from flamapy.metamodels.fm_metamodel.transformations import UVLReader
from flamapy.metamodels.sharpsat_metamodel import operations, transformations
path = pathlib.Path(__file__).with_suffix(".uvl")
path.write_text("features\\n Car\\n  optional\\n   Radio\\n  alternative\\n   Gas\\n   Battery\\n")
model = transformations.FmToSharpSAT(UVLReader(str(path)).transform()).transform()
sampling = operations.SharpSATSampling()
sampling.set_sample_size(100)
samples = sorted(sorted(one.elements) for one in sampling.execute(model).get_result())
print((operations.SharpSATConfigurationsNumber().execute(model).get_result(), samples))
print(operations.sharpsat_sampling.pyunigen.__name__)
""",
    "sweetpea": """
import contextlib, io, os, sys
os.chdir(os.path.dirname(__file__))
from sweetpea import CrossBlock, Factor, UniGen, synthesize_trials
colour = Factor("colour", ["red", "green", "blue"])
with contextlib.redirect_stdout(io.StringIO()):
    trials = synthesize_trials(CrossBlock([colour], [colour], []), 200, UniGen)
orders = sorted({tuple(trial["colour"]) for trial in trials})
print((len(orders), orders))
print(sys.modules["pyunigen"].__name__)
""",
}


def script(folder, text):
    path = folder / "client.py"
    path.write_text(text)
    return path


@pytest.mark.parametrize("module", CASES)
def test_it_answers_as_the_real_module_does(tmp_path, module):
    cases = COMMON + CASES[module]
    arguments = (script(tmp_path, PROBE), module, *cases)
    real = printed(*arguments).splitlines()
    ours = printed("-m", "roundmc.compat", *arguments).splitlines()
    assert list(zip(cases, ours, strict=True)) == list(zip(cases, real, strict=True))


@pytest.mark.parametrize(("client", "count"), [("pysat", 4), ("flamapy", 4), ("sweetpea", 6)])
def test_a_real_client_runs_unchanged(tmp_path, client, count):
    path = script(tmp_path, CLIENTS[client])
    # Else a failure would make SweetPea download programs.
    offline = {"UNIGEN_DOWNLOAD_IF_MISSING": "False"}
    real, _ = printed(path, **offline).splitlines()
    ours, module = printed("-m", "roundmc.compat", path, **offline).splitlines()
    assert module.startswith("roundmc.compat.")
    assert ast.literal_eval(ours)[0] == count
    assert ours == real


def test_an_estimate_is_a_cell_and_hashes():
    clauses = random_clauses(1, 90, 180)
    counter = pyapproxmc.Counter(seed=3)
    counter.add_clauses(clauses)
    cell, hashes = counter.count()
    right = roundmc.count(clauses, seed=3)
    assert (right.status, right.count) == ("approx", cell << hashes)

    sampler = pyunigen.Sampler()
    sampler.add_clause([])
    assert sampler.sample() == (0, 0, [])


def test_one_call_installs_them_for_spawned_children_too(tmp_path):
    text = """
import multiprocessing
def owner():
    import pyganak
    return pyganak.__file__
if __name__ == "__main__":
    import roundmc.compat
    roundmc.compat.install()
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        print(pool.apply(owner) == owner() == roundmc.compat.pyganak.__file__)
"""
    assert printed(script(tmp_path, text)) == "True\n"


def test_a_script_keeps_its_arguments_folder_and_exit_code(tmp_path):
    (tmp_path / "beside.py").write_text("CODE = 7")
    path = script(tmp_path, "import sys, beside; print(sys.argv[1:]); sys.exit(beside.CODE)")
    with python("-m", "roundmc.compat", path, "-m", "a b") as child:
        assert child.communicate() == ("['-m', 'a b']\n", "")
    assert child.returncode == 7
