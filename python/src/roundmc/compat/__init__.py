"""Stands in for pyapproxmc, pyganak and pyunigen."""

import os
import sys

from roundmc.compat import pyapproxmc, pyganak, pyunigen

__all__ = ["install", "pyapproxmc", "pyganak", "pyunigen"]


def install() -> None:
    """Makes later imports of the three modules give ours. Call it before clients import them."""
    sys.modules.update(pyapproxmc=pyapproxmc, pyganak=pyganak, pyunigen=pyunigen)
    # A child that multiprocessing spawns gets the path, and not the modules.
    folder = os.path.dirname(__file__)
    if folder not in sys.path:
        sys.path.insert(1, folder)
