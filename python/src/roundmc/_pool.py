"""This process's JVMs. There is one, unless calls overlap.

A call has its JVM to itself, so that it can be cancelled by a kill, and its lack of memory harms
no other.
"""

import atexit
import os
import threading
from collections import deque
from typing import Any

from roundmc._errors import CountError
from roundmc._jvm import Jvm
from roundmc._replies import output_of

_CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1

# With every core in use, a caller waits so many seconds for each caller before it, and then starts
# a JVM after all. So short calls share a few, and long ones block nobody.
_PATIENCE = 0.5


class Pool:
    def __init__(self) -> None:
        self.lock = threading.RLock()
        self._all: set[Jvm] = set()
        self._idle: list[Jvm] = []
        self._waiting: deque[threading.Condition] = deque()

    def call(self, request: str, formula: bytes, progress: bool | None) -> dict[str, Any]:
        jvm = self._take()
        sound = True
        try:
            output = output_of(jvm.frames(request, formula), progress)
            sound = output["status"] != "out-of-memory"
            return output
        except CountError:
            sound = False
            raise
        finally:
            self._give_back(jvm, sound and jvm.is_usable())

    def kill(self) -> None:
        for jvm in list(self._all):
            jvm.kill()
        for jvm in list(self._idle):
            jvm.close()

    def disown(self) -> None:
        """For a forked child, whose pipes are its parent's."""
        for jvm in self._all:
            jvm.close()

    def _take(self) -> Jvm:
        with self.lock:
            ticket = threading.Condition(self.lock)
            self._waiting.append(ticket)
            try:
                ticket.wait_for(
                    lambda: len(self._all) < _CORES or (self._idle and self._waiting[0] is ticket),
                    _PATIENCE * len(self._waiting),
                )
            finally:
                self._waiting.remove(ticket)
                self._wake_next()
            while self._idle:
                if (jvm := self._idle.pop()).is_usable():
                    return jvm
                self._drop(jvm)
            jvm = Jvm()
            self._all.add(jvm)
            return jvm

    def _give_back(self, jvm: Jvm, sound: bool) -> None:
        with self.lock:
            if sound and len(self._idle) < _CORES:
                self._idle.append(jvm)
            else:
                self._drop(jvm)
            self._wake_next()

    def _wake_next(self) -> None:
        if self._waiting:
            self._waiting[0].notify()

    def _drop(self, jvm: Jvm) -> None:
        jvm.kill()
        jvm.close()
        self._all.discard(jvm)


_pool = Pool()


def call(request: str, formula: bytes, progress: bool | None) -> dict[str, Any]:
    return _pool.call(request, formula, progress)


def _start_afresh() -> None:
    global _pool
    _pool.disown()
    _pool = Pool()


atexit.register(lambda: _pool.kill())
if hasattr(os, "register_at_fork"):
    # No fork while a JVM is being started, whose pipes the child would hold unseen.
    os.register_at_fork(
        before=lambda: _pool.lock.acquire(),
        after_in_parent=lambda: _pool.lock.release(),
        after_in_child=_start_afresh,
    )
