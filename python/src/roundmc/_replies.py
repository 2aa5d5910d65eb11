"""Reads what Java says during a call. Its class Replies has the frames' kinds."""

import json
import shutil
import struct
import sys
from collections.abc import Iterable
from typing import Any

from roundmc._errors import CountError, warn

HEAD = struct.Struct(">ci")
END = b"E"

Frame = tuple[bytes, bytes]


class ProgressLine:
    """One line of stderr, drawn with nothing but carriage returns, which notebooks know too."""

    def __init__(self, wanted: bool | None) -> None:
        self._wanted = wanted
        self._width = 0

    def show(self, text: str) -> None:
        notebook = type(sys.stderr).__module__.partition(".")[0] in ("ipykernel", "marimo")
        terminal = sys.stderr is not None and sys.stderr.isatty()
        if self._wanted or (self._wanted is None and (notebook or terminal)):
            text = text[: shutil.get_terminal_size().columns - 1] if terminal else text
            print("\r" + text.ljust(self._width), end="", file=sys.stderr, flush=True)
            self._width = len(text)

    def erase(self) -> None:
        if self._width:
            print("\r" + " " * self._width + "\r", end="", file=sys.stderr, flush=True)
            self._width = 0


def output_of(frames: Iterable[Frame], progress: bool | None) -> dict[str, Any]:
    """Takes all frames of a call, and returns its JSON output."""
    line = ProgressLine(progress)
    output = bytearray()
    said: dict[bytes, str] = {}
    try:
        for kind, content in frames:
            if kind == b"O":
                output += content
            elif kind == b"P":
                line.show(content.decode())
            elif kind == b"W":
                line.erase()
                warn(content.decode())
            else:
                said[kind] = content.decode()
    finally:
        line.erase()
    if b"R" in said:
        raise ValueError(said[b"R"])
    if b"F" in said:
        raise CountError(said[b"F"])
    result: dict[str, Any] = json.loads(output)
    if result["status"] == "timeout" and said[END]:
        result["status"] = said[END]
    return result
