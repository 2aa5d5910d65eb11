"""Calls into the JVM of a user's Spark driver, through the gateway that PySpark already has."""

import threading
import time
import weakref
from collections.abc import Iterator
from typing import Any

from roundmc._errors import JavaError
from roundmc._jvm import JAR, LEAST_VERSION, NEEDS, PACKAGE
from roundmc._replies import END, HEAD, Frame, output_of

_FIRST_PAUSE = 0.001
_LONGEST_PAUSE = 0.1

_lock = threading.Lock()
_loaders: weakref.WeakKeyDictionary[Any, Any] = weakref.WeakKeyDictionary()
_supplied: weakref.WeakSet[Any] = weakref.WeakSet()


def call(spark: Any, request: str, formula: bytes | None, progress: bool | None) -> dict[str, Any]:
    running = make(spark, "SparkCall", request, formula)
    try:
        return output_of(_frames(running), progress)
    finally:
        running.abandon()


def make(spark: Any, name: str, *arguments: object) -> Any:
    """An instance of one of our classes, from the session's context and these arguments."""
    context = _context(spark)
    packed = context._gateway.new_array(context._jvm.Object, 1 + len(arguments))
    for at, argument in enumerate([context._jsc, *arguments]):
        packed[at] = argument
    return _loader(context).loadClass(f"{PACKAGE}.{name}").getConstructors()[0].newInstance(packed)


def _context(spark: Any) -> Any:
    if type(spark).__module__.startswith("pyspark.sql.connect"):
        raise ValueError("roundmc needs a classic SparkSession, and Spark Connect has no context")
    if not hasattr(spark, "sparkContext"):
        raise TypeError(f"spark must be a SparkSession, not {type(spark).__name__}")
    if spark.sparkContext._jsc is None:
        raise ValueError("the SparkSession has been stopped")
    return spark.sparkContext


def _loader(context: Any) -> Any:
    """A running driver's class path cannot grow, so the jar gets a class loader of its own."""
    with _lock:
        java = context._jvm.java
        # Only one for all contexts of a JVM, since Py4J remembers methods by their class's name.
        if context._gateway not in _loaders:
            version = java.lang.System.getProperty("java.specification.version")
            if float(version) < LEAST_VERSION:
                raise JavaError(f"{NEEDS}, but Spark runs on Java {version}")
            urls = context._gateway.new_array(java.net.URL, 1)
            urls[0] = java.net.URL(JAR.as_uri())
            sparks = context._jsc.getClass().getClassLoader()
            _loaders[context._gateway] = java.net.URLClassLoader(urls, sparks)
        if context not in _supplied:
            context._jsc.addJar(str(JAR))
            _supplied.add(context)
        return _loaders[context._gateway]


def _frames(running: Any) -> Iterator[Frame]:
    kind = b""
    pause = _FIRST_PAUSE
    while kind != END:
        if frame := bytes(running.poll()):
            kind = frame[:1]
            pause = pause if kind == b"P" else _FIRST_PAUSE
            yield kind, frame[HEAD.size :]
        else:
            # Here and not in Java: PySpark's handler of Ctrl-C breaks a call that is under way.
            time.sleep(pause)
            pause = min(2 * pause, _LONGEST_PAUSE)
