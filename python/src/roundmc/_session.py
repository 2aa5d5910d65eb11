"""Calls into the JVM of a user's Spark driver, through the gateway that PySpark already has."""

import threading
import weakref
from collections.abc import Iterator
from typing import Any

from roundmc._errors import JavaError
from roundmc._jvm import JAR, LEAST_VERSION, NEEDS, PACKAGE
from roundmc._replies import END, HEAD, Frame, output_of

_lock = threading.Lock()
_loaders: weakref.WeakKeyDictionary[Any, Any] = weakref.WeakKeyDictionary()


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
        if context not in _loaders:
            java = context._jvm.java
            version = java.lang.System.getProperty("java.specification.version")
            if float(version) < LEAST_VERSION:
                raise JavaError(f"{NEEDS}, but Spark runs on Java {version}")
            urls = context._gateway.new_array(java.net.URL, 1)
            urls[0] = java.io.File(str(JAR)).toURI().toURL()
            context._jsc.addJar(urls[0].toString())
            sparks = context._jsc.getClass().getClassLoader()
            _loaders[context] = java.net.URLClassLoader(urls, sparks)
        return _loaders[context]


def _frames(running: Any) -> Iterator[Frame]:
    kind = b""
    while kind != END:
        if frame := bytes(running.poll()):
            kind = frame[:1]
            yield kind, frame[HEAD.size :]
