"""Makes DIMACS of each kind of formula, since Java's one reader judges them all."""

import os
import re
import sys
from collections.abc import Iterable
from typing import Any

from roundmc._options import flattened, line, whole, words

Formula = Iterable[Iterable[int]] | str | bytes | os.PathLike[str]
"""Clauses or a PySAT formula; a path; or DIMACS, as text or as a file's bytes."""


def dimacs(formula: Formula, fields: dict[str, str], variables: int | None) -> bytes | None:
    """None for a URI. The request's fields get the name, and a PySAT formula's projection."""
    if not isinstance(formula, str | bytes | os.PathLike):
        return _of_lists(formula, fields, whole(variables or 0, "variables", 0))
    if variables is not None:
        raise ValueError("variables is only for clauses; DIMACS has them in its header")
    if isinstance(formula, bytes):
        return formula
    if isinstance(formula, str) and (not formula or "\n" in formula or formula.startswith("p cnf")):
        return formula.encode(errors="replace")
    path = os.fsdecode(formula)
    fields["name"] = line(path)
    if isinstance(formula, str) and re.match(r"[a-zA-Z][-+.\w]+:/", path):
        return None
    try:
        with open(path, "rb") as file:
            return file.read()
    except OSError as e:
        raise ValueError(f"{path}: cannot read it: {e.strerror}") from e


def _of_lists(formula: Any, fields: dict[str, str], variables: int) -> bytes:
    comments: list[str] = []
    # Whoever has made such a formula has imported the module.
    pysat = sys.modules.get("pysat.formula")
    if pysat is not None:
        if isinstance(formula, pysat.WCNF):
            raise ValueError("a WCNF is for MaxSAT, and has no count; pass its .hard clauses")
        if isinstance(formula, pysat.CNF):
            if getattr(formula, "atmosts", None):
                raise ValueError("encode the cardinality constraints first, with pysat.card")
            comments = formula.comments
            variables = max(variables, formula.nv)
        elif isinstance(formula, pysat.Formula):
            # The variables of subformulas, and of other formulas' atoms, must not count.
            fields.setdefault("projection", words(pysat.Formula.literals(formula.atoms())))
            formula = formula.simplified()
            if formula is pysat.PYSAT_TRUE or formula is pysat.PYSAT_FALSE:
                formula = [] if formula is pysat.PYSAT_TRUE else [[]]
    flat = flattened(formula, "clauses")
    beside = " ".join(fields.get(name, "") for name in ("projection", "xors", "weights")).split()
    variables = max(
        variables,
        max(flat, default=0),
        -min(flat, default=0),
        *(abs(int(word.partition(":")[0])) for word in beside),
    )
    header = f"p cnf {variables} {flat.count(0)}"
    return "\n".join([header, *comments, words(flat), ""]).encode(errors="replace")
