"""Times counts from Python: roundmc's, pyapproxmc's and pyganak's, with the same clauses.

Usage: time_python.py PYTHON... [--limit SECONDS] [--files FILE...]

Each PYTHON is COUNTER=INTERPRETER, such as roundmc=venv/bin/python. With no files, it times
1,000 small counts after a first. Pin it to a core with taskset.
"""

import argparse
import importlib
import math
import random
import subprocess
import sys
import time

Clauses = list[list[int]]


def count(counter: str, clauses: Clauses, projection: list[int] | None) -> object:
    module = importlib.import_module(counter)
    if counter == "roundmc":
        return module.count(clauses, projection=projection)
    one = module.Counter()
    one.add_clauses(clauses)
    if projection is not None and counter == "pyganak":
        one.set_sampling_set(projection)
    return one.count(projection) if projection and counter == "pyapproxmc" else one.count()


def small(seed: int) -> Clauses:
    """Random 3-CNF, of 20 variables and 40 clauses."""
    draw = random.Random(seed)
    return [[v * draw.choice((1, -1)) for v in draw.sample(range(1, 21), 3)] for _ in range(40)]


def read(path: str) -> tuple[Clauses, list[int] | None]:
    """Plain DIMACS with a clause on each line, since the peers read no files."""
    clauses = []
    shown: list[int] = []
    with open(path, errors="replace") as file:
        for line in file:
            if line.startswith(("c ind ", "c p show ")):
                shown += [int(word) for word in line.split() if word.isdigit() and word != "0"]
            elif len(words := line.split()) > 1 and words[0][0] not in "cp":
                clauses.append([int(word) for word in words[:-1]])
    return clauses, sorted(set(shown)) or None


def measure(counter: str, path: str) -> float:
    """In this process, and with neither the first call nor the reading."""
    work = [read(path)] if path else [(small(seed), None) for seed in range(1000)]
    count(counter, [[1, 2]], None)
    start = time.perf_counter()
    for clauses, projection in work:
        count(counter, clauses, projection)
    return time.perf_counter() - start


def seconds(counter: str, python: str, path: str, limit: float) -> float:
    command = [python, __file__, "--one", counter, path]
    try:
        done = subprocess.run(command, capture_output=True, timeout=limit, check=True)
    except subprocess.TimeoutExpired:
        return limit
    return float(done.stdout.split()[-1])


def main() -> None:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("pythons", nargs="+")
    parser.add_argument("--limit", type=float, default=60)
    parser.add_argument("--files", nargs="+", default=[""])
    arguments = parser.parse_args()
    pythons = dict(pair.split("=", 1) for pair in arguments.pythons)
    print("file", *pythons, sep="\t")
    rows = []
    for path in arguments.files:
        rows.append([seconds(*pair, path, arguments.limit) for pair in pythons.items()])
        print(path or "small", *(f"{one:.3f}" for one in rows[-1]), sep="\t", flush=True)
    means = (math.fsum(map(math.log, times)) / len(rows) for times in zip(*rows, strict=True))
    print("geometric mean", *(f"{math.exp(mean):.3f}" for mean in means), sep="\t")


if __name__ == "__main__":
    if sys.argv[1:2] == ["--one"]:
        print(measure(*sys.argv[2:]))
    else:
        main()
