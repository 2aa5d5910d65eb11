"""A JVM that serves calls through pipes, one at a time."""

import contextlib
import io
import os
import re
import shutil
import struct
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

from roundmc._errors import CountError, JavaError
from roundmc._replies import END, HEAD, Frame

JAR = Path(__file__).absolute().parent / "java" / "roundmc.jar"
PACKAGE = "org.roundmc.internal.cli.python"

_READY = b"roundmc is ready\n"
NEEDS = "roundmc needs Java 17 or later"
LEAST_VERSION = 17
_LAST_WORDS = 2000
_KILL_SECONDS = 1

# The launcher's options suit one count. Over many, compiling all code early takes a third off.
_FOR_MANY_CALLS = (
    *(
        f"-XX:CompileCommand=CompileThresholdScaling,{package}/*.*,1.0"
        for package in ("java/lang", "java/util", "jdk")
    ),
    "-XX:Tier0InvokeNotifyFreqLog=4",
    "-XX:Tier3InvocationThreshold=15",
    "-XX:Tier3CompileThreshold=200",
    "-XX:-ShrinkHeapInSteps",
)


def _environment() -> tuple[str, str]:
    """The settings that a running JVM must have been started with."""
    return os.environ.get("JAVA_HOME", ""), os.environ.get("ROUNDMC_JAVA_OPTS", "")


class Jvm:
    def __init__(self) -> None:
        self._environment = _environment()
        self._java = _find_java()
        self._log = tempfile.TemporaryFile(buffering=0)  # noqa: SIM115 (it lives with the process)
        try:
            # In a session of its own, Ctrl-C reaches only Python, which knows whose call it ends.
            self._process = subprocess.Popen(
                _command(self._java),
                bufsize=0,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._log,
                start_new_session=True,
            )
        except OSError as e:
            self._log.close()
            raise JavaError(f"{NEEDS}, and cannot run {self._java}: {e.strerror}") from None
        assert isinstance(self._process.stdin, io.FileIO)
        assert isinstance(self._process.stdout, io.FileIO)
        self._requests = self._process.stdin
        self._replies = io.BufferedReader(self._process.stdout)
        self._ready = False
        self._between_calls = False

    def is_usable(self) -> bool:
        alive = self._process.poll() is None
        return alive and self._between_calls and self._environment == _environment()

    def frames(self, request: str, formula: bytes) -> Iterator[Frame]:
        """Makes one call. If that is not read to its end, the JVM is of no more use."""
        self._between_calls = False
        # The user's options may make a JVM print first.
        while not self._ready:
            if not (said := self._replies.readline()):
                raise JavaError(self._why_not_started())
            self._ready = said == _READY
        fields = request.encode(errors="replace")
        try:
            self._write(struct.pack(">iq", len(fields), len(formula)) + fields)
            self._write(formula)
        except BrokenPipeError:
            raise self._ended() from None
        kind = b""
        while kind != END:
            kind, length = HEAD.unpack(self._read(HEAD.size))
            if kind not in b"OWPRFE":
                raise CountError("roundmc's JVM printed to stdout; send its logs to a file")
            yield kind, self._read(length)
        self._between_calls = True

    def kill(self) -> None:
        self._process.kill()
        # Freeing a large heap can take seconds, which Ctrl-C must not wait for.
        with contextlib.suppress(subprocess.TimeoutExpired):
            self._process.wait(_KILL_SECONDS)

    def close(self) -> None:
        """Closes only raw files: after a fork, a buffer's lock may be held for ever."""
        self._requests.close()
        self._replies.raw.close()
        self._log.close()
        self._process.poll()

    def _write(self, content: bytes) -> None:
        rest = memoryview(content)
        while rest:
            rest = rest[self._requests.write(rest) :]

    def _read(self, length: int) -> bytes:
        content = self._replies.read(length)
        if len(content) < length:
            raise self._ended()
        return content

    def _ended(self) -> CountError:
        return CountError(f"roundmc's JVM ended with code {self._process.wait()} {self._words()}")

    def _words(self) -> str:
        self._log.seek(0)
        return " ".join(self._log.read().decode(errors="replace").split())[-_LAST_WORDS:]

    def _why_not_started(self) -> str:
        self._process.wait()
        asked = subprocess.run([self._java, "-version"], capture_output=True, check=False)
        found = re.search(rb'version "(?:1\.)?(\d+)', asked.stderr)
        if found and int(found[1]) < LEAST_VERSION:
            return f"{NEEDS}, but {self._java} is Java {int(found[1])}; set JAVA_HOME"
        return f"{NEEDS}, and {self._java} did not start: {self._words()}"


def _find_java() -> str:
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=os.path.join(home, "bin") if home else None)
    if java is None:
        where = f"in JAVA_HOME ({home})" if home else "on PATH: install it, or set JAVA_HOME"
        raise JavaError(f"{NEEDS}, and found no java {where}")
    return java


def _command(java: str) -> list[str]:
    own = os.environ.get("ROUNDMC_JAVA_OPTS", "").split()
    others = ("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
    named = " ".join([*own, *(os.environ.get(name, "") for name in others)])
    # A JVM refuses two collectors.
    other_collector = re.search(r"-XX:\+Use(G1|Parallel|Z|Shenandoah|Epsilon)GC", named)
    return [
        java,
        f"@{JAR.with_name('jvm.options')}",
        *_FOR_MANY_CALLS,
        *(["-XX:-UseSerialGC"] if other_collector else []),
        *own,
        "-cp",
        str(JAR),
        f"{PACKAGE}.PipeServer",
        str(os.getpid()),
    ]
