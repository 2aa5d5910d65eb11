"""Formulas whose counts are known without a counter, and processes under test."""

import itertools
import json
import math
import os
import random
import subprocess
import sys
import time
from pathlib import Path

ROOT = Path(__file__).absolute().parents[2]
EXAMPLES = ROOT / "experiments" / "examples"
TINY = [[1, 2], [-1, 3]]


def random_clauses(seed, variables, number):
    draw = random.Random(seed)
    chosen = (draw.sample(range(1, variables + 1), 3) for _ in range(number))
    return [[v * draw.choice((1, -1)) for v in clause] for clause in chosen]


def pigeons(holes=20):
    """One pigeon too many, which no resolution solver refutes in a lifetime."""
    rows = [[p * holes + h + 1 for h in range(holes)] for p in range(holes + 1)]
    pairs = itertools.combinations(rows, 2)
    return rows + [[-a[h], -b[h]] for a, b in pairs for h in range(holes)]


def models(clauses, variables, xors=(), projection=None):
    found = set()
    for model in itertools.product(*((v, -v) for v in range(1, variables + 1))):
        true = set(model)
        odd = all(sum(literal in true for literal in xor) % 2 for xor in xors)
        if odd and all(true.intersection(clause) for clause in clauses):
            found.add(tuple(x for x in model if projection is None or abs(x) in projection))
    return found


def weight_of(some, weights):
    return sum(math.prod(weights.get(literal, 1) for literal in model) for model in some)


def as_text(clauses, variables, more=""):
    lines = "".join(" ".join(map(str, [*clause, 0])) + "\n" for clause in clauses)
    return f"p cnf {variables} {len(clauses)}\n{lines}{more}"


def command_line(*arguments):
    command = [ROOT / "submit-scripts" / "roundmc", *arguments, "--no-spark", "--format=json"]
    environment = os.environ | {"ROUNDMC_NO_BUILD": "1"}
    done = subprocess.run(command, env=environment, capture_output=True, check=True)
    return json.loads(done.stdout)


def python(*arguments, **environment):
    """Starts a Python that can import this module."""
    path = os.pathsep.join(filter(None, [str(Path(__file__).parent), os.getenv("PYTHONPATH")]))
    return subprocess.Popen(
        [sys.executable, *map(str, arguments)],
        env=os.environ | {"PYTHONPATH": path} | environment,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
    )


def printed(*arguments, **environment):
    with python(*arguments, **environment) as child:
        out, err = child.communicate()
    assert child.returncode == 0, err
    return out


def wait_until(condition):
    """Only pytest's limit on a test ends the wait."""
    while not (value := condition()):
        time.sleep(0.02)
    return value


def await_progress(child):
    said = ""
    while "so far" not in said:
        said += (letter := child.stderr.read(1))
        assert letter, said
