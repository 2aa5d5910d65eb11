"""What goes wrong other than by bad input, which is a ValueError."""

import os
import sys
import warnings
from types import FrameType

_PACKAGE = os.path.dirname(__file__) + os.sep


class CountError(RuntimeError):
    """A fault of roundmc, the cluster or the machine."""


class JavaError(CountError):
    """Java 17 is missing, or does not start."""


class CountWarning(UserWarning):
    """The input was ambiguous, or there are fewer answers than were asked for."""


def warn(message: str) -> None:
    """Warns at the user's line."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_code.co_filename.startswith(_PACKAGE):
        frame = frame.f_back
        level += 1
    warnings.warn(message, CountWarning, stacklevel=level)
