"""Runs a script or a module with ours in place of pyapproxmc, pyganak and pyunigen."""

import os
import runpy
import sys

from roundmc import JavaError
from roundmc.compat import install

USAGE = "usage: python -m roundmc.compat (SCRIPT | -m MODULE) [ARGUMENTS...]"


def main(arguments: list[str]) -> int:
    if arguments[:1] in (["-h"], ["--help"]):
        print(USAGE)
        return 0
    if arguments in ([], ["-m"]):
        print(USAGE, file=sys.stderr)
        return 2
    if arguments[0] != "-m" and not os.path.exists(arguments[0]):
        print(f"roundmc: error: {arguments[0]!r}: no such script", file=sys.stderr)
        return 2
    install()
    try:
        if arguments[0] == "-m":
            sys.argv = arguments[1:]
            runpy.run_module(arguments[1], run_name="__main__", alter_sys=True)
        else:
            sys.argv = arguments
            folder = os.path.dirname(os.path.realpath(arguments[0]))
            # As Python would: in place of the working folder, if it put that first.
            if not getattr(sys.flags, "safe_path", sys.flags.isolated):
                sys.path[0] = folder
            runpy.run_path(arguments[0], run_name="__main__")
    except JavaError as e:
        print(e, file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
