"""Calls into the JVM of a user's Spark driver, through the gateway that PySpark already has."""

import threading
import weakref
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from roundmc._errors import JavaError
from roundmc._jvm import JAR, LEAST_VERSION, NEEDS, PACKAGE
from roundmc._replies import END, HEAD, Frame, output_of

_lock = threading.Lock()
_loaders: weakref.WeakKeyDictionary[Any, Any] = weakref.WeakKeyDictionary()
_supplied: weakref.WeakSet[Any] = weakref.WeakSet()


def call(spark: Any, request: str, formula: bytes | None, progress: bool | None) -> dict[str, Any]:
    running = make(spark, "SparkCall", request, formula)
    try:
        # PySpark's handler of Ctrl-C breaks a call of Py4J that is under way on the main thread.
        with ThreadPoolExecutor(1) as poller:
            return output_of(_frames(running, poller), progress)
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


def _frames(running: Any, poller: ThreadPoolExecutor) -> Iterator[Frame]:
    kind = b""
    while kind != END:
        if frame := bytes(poller.submit(running.poll).result()):
            kind = frame[:1]
            yield kind, frame[HEAD.size :]
