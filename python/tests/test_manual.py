"""Runs the examples of the manual and of the docstrings."""

import doctest
import importlib.metadata
import pkgutil
import re

import roundmc
from helpers import EXAMPLES, ROOT, command_line


def test_the_manuals_examples(spark, monkeypatch):
    monkeypatch.chdir(ROOT)
    page = (ROOT / "docs" / "python.md").read_text()
    examples = "\n".join(re.findall(r"```pycon\n(.*?)```", page, re.DOTALL))
    assert examples.count(">>>") == page.count(">>>") > 10
    test = doctest.DocTestParser().get_doctest(examples, {"spark": spark}, "python.md", None, 0)
    assert doctest.DocTestRunner().run(test).failed == 0


def test_the_docstrings_examples():
    names = [one.name for one in pkgutil.walk_packages(roundmc.__path__, "roundmc.")]
    results = [doctest.testmod(importlib.import_module(name)) for name in ["roundmc", *names]]
    assert sum(one.attempted for one in results) > 10
    assert sum(one.failed for one in results) == 0


def test_the_versions_agree():
    jars = command_line("count", EXAMPLES / "tiny.cnf")["version"]
    assert roundmc.__version__ == importlib.metadata.version("roundmc") == jars
