"""Counts and samples the models of CNF formulas. All counting is done by a JVM.

>>> import roundmc
>>> roundmc.count([[1, 2], [-1, 3]]).count
4
"""

from roundmc._calls import count, marginals, sample
from roundmc._errors import CountError, CountWarning, JavaError
from roundmc._options import Options
from roundmc._results import Count, Marginal, Marginals, Samples

__version__ = "1.0.0"

__all__ = [
    "Count",
    "CountError",
    "CountWarning",
    "JavaError",
    "Marginal",
    "Marginals",
    "Options",
    "Samples",
    "count",
    "marginals",
    "sample",
]
