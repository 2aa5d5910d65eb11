"""The JVM's life: sharing, Ctrl-C, forks, memory, and its end."""

import contextlib
import multiprocessing
import os
import pty
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest
from jupyter_client.manager import KernelManager

import roundmc
from helpers import (
    TINY,
    await_progress,
    models,
    pigeons,
    printed,
    python,
    random_clauses,
    wait_until,
)

ENDLESS = """
import os, signal, sys, roundmc, helpers
# In a script's background, the tests inherit it as ignored.
signal.signal(signal.SIGINT, signal.default_int_handler)
roundmc.count(helpers.TINY)
if "fork" in sys.argv and os.fork() == 0:
    sys.stdin.read()
    os._exit(0)
try:
    roundmc.count(helpers.pigeons(), progress=True)
except KeyboardInterrupt:
    print(roundmc.count(helpers.TINY).count)
"""


def servers(pid=None):
    found = []
    for child in psutil.Process(pid).children():
        with contextlib.suppress(psutil.Error):
            found += [child] if any("PipeServer" in word for word in child.cmdline()) else []
    return found


def is_gone(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def count_of(seed):
    return roundmc.count(random_clauses(seed, 8, 12), variables=8).count


def right_count(seed):
    return len(models(random_clauses(seed, 8, 12), 8))


def test_one_jvm_serves_many_calls_and_listens_nowhere():
    roundmc.count(TINY)
    before = servers()
    assert [count_of(seed) for seed in range(30)] == [right_count(seed) for seed in range(30)]
    with pytest.raises(ValueError, match="header"):
        roundmc.count("1 2 0\n")
    assert before
    assert servers() == before
    assert [one.net_connections("inet") for one in before] == [[]] * len(before)


def test_threads_get_their_own_answers():
    with ThreadPoolExecutor(12) as pool:
        assert list(pool.map(count_of, range(200))) == [right_count(seed) for seed in range(200)]


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_forked_children_leave_their_parents_call_alone():
    results = []
    beside = threading.Thread(target=lambda: results.append(roundmc.count(pigeons(), timeout=3)))
    roundmc.count(TINY)
    beside.start()
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map(count_of, range(20)) == [right_count(seed) for seed in range(20)]
    beside.join()
    assert results[0].status == "timeout"
    assert roundmc.count(TINY).count == 4


def test_ctrl_c_ends_the_count_and_the_next_call_works():
    with python("-c", ENDLESS) as child:
        await_progress(child)
        (server,) = servers(child.pid)
        os.killpg(child.pid, signal.SIGINT)
        assert child.stdout.readline() == "4\n"
        assert wait_until(lambda: is_gone(server))


@pytest.mark.parametrize("variant", ["alone", "fork"])
def test_no_jvm_outlives_a_killed_python(variant):
    with python("-c", ENDLESS, variant) as child:
        await_progress(child)
        (server,) = servers(child.pid)
        child.kill()
        assert wait_until(lambda: is_gone(server))


def test_a_killed_jvm_is_an_error_or_is_replaced():
    roundmc.count(TINY)
    for server in servers():
        server.kill()
        os.waitid(os.P_PID, server.pid, os.WEXITED | os.WNOWAIT)
    assert roundmc.count(TINY).count == 4
    with ThreadPoolExecutor(1) as pool:
        (server,) = servers()
        spent = server.cpu_times().user
        endless = pool.submit(roundmc.count, pigeons())
        wait_until(lambda: server.cpu_times().user > spent + 1)
        server.kill()
        assert isinstance(endless.exception(), roundmc.CountError)


def test_a_full_heap_is_a_status_and_the_next_call_works(monkeypatch):
    monkeypatch.setenv("ROUNDMC_JAVA_OPTS", "-Xmx32m")
    for length in (300_000, 3_000_000):
        with pytest.warns(roundmc.CountWarning, match="out of memory"):
            assert roundmc.count([v, v + 1] for v in range(1, length)).status == "out-of-memory"
        assert roundmc.count(TINY).count == 4


def test_progress_shows_in_a_terminal_and_not_in_a_log():
    code = "import roundmc, helpers; roundmc.count(helpers.pigeons(), timeout=3)"
    with python("-c", code) as child:
        assert child.communicate() == ("", "")
    ours, theirs = pty.openpty()
    command = [sys.executable, "-c", code.replace(", timeout=3", "")]
    with subprocess.Popen(command, stderr=theirs, cwd=os.path.dirname(__file__)) as child:
        os.close(theirs)
        try:
            assert b"\r" in wait_until(lambda: b"so far" in (said := os.read(ours, 999)) and said)
        finally:
            child.kill()
            os.close(ours)


def test_a_notebook_shows_progress_and_can_interrupt(tmp_path_factory):
    kernel = KernelManager(transport="ipc", ip=str(tmp_path_factory.mktemp("k") / "socket"))
    kernel.start_kernel(cwd=os.path.dirname(__file__))
    client = kernel.client()
    try:
        client.start_channels()
        client.wait_for_ready()
        client.execute(ENDLESS)

        def shown():
            return client.get_iopub_msg()["content"].get("text", "")

        wait_until(lambda: "so far" in shown())
        kernel.interrupt_kernel()
        assert wait_until(lambda: shown().strip() == "4")
    finally:
        client.stop_channels()
        kernel.shutdown_kernel(now=True)


@pytest.mark.parametrize(
    ("script", "words"),
    [(None, "found no java"), ("echo 'version \"1.8.0\"' >&2; exit 1", "is Java 8")],
)
def test_the_lack_of_java_17_is_one_line(tmp_path, monkeypatch, script, words):
    if script:
        (tmp_path / "bin").mkdir()
        (tmp_path / "bin" / "java").write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / "bin" / "java").chmod(0o755)
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    with pytest.raises(roundmc.JavaError, match=f"^roundmc needs Java 17[^\n]*{words}[^\n]*$"):
        roundmc.count(TINY)


def test_the_users_jvm_options_may_print_and_name_a_collector():
    code = "import roundmc; print(roundmc.count([[1, 2]]).count)"
    options = "-XX:+UseG1GC --show-version"
    assert printed("-c", code, ROUNDMC_JAVA_OPTS=options) == "3\n"
