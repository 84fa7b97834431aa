"""Ctrl-C, and the death of Python."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import capcover

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the tests find processes in /proc")

HARD_SOLVE = """
import capcover, networkx as nx
G = nx.gnm_random_graph(600, 6000, seed=1)
try:
    capcover.solve(G, capacity=40, threads=1, time_limit=300)
except capcover.Interrupted as stop:
    saved = str(stop).split(" as ")[1].split(";")[0]
    assert capcover.verify(G, saved, capacity=40).cost == stop.result.cost
    print(stop.result.status, len(stop.result.assignment))
"""


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not (value := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return value


def children(pid):
    return Path(f"/proc/{pid}/task/{pid}/children").read_text().split()


def state(pid):
    """Return whether a process runs, and the seconds that it has computed."""
    try:
        fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    except (FileNotFoundError, ProcessLookupError):
        return False, 0
    return fields[0] != "Z", int(fields[11]) / os.sysconf("SC_CLK_TCK")


@pytest.fixture
def solving(tmp_path):
    """A Python in the middle of a solve, and the id of its program."""
    command, environment = [sys.executable, "-c", HARD_SOLVE], os.environ | {"TMPDIR": str(tmp_path)}
    with subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        text=True,
        env=environment,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # noqa: PLW1509 (a background job ignores it)
    ) as python:
        try:
            (program,) = wait_until(lambda: [pid for pid in children(python.pid) if state(pid)[1] > 0.5])
            yield python, program
        finally:
            python.kill()


@pytest.mark.parametrize("send", [os.kill, os.killpg])
def test_ctrl_c_keeps_the_cover(solving, send):
    python, program = solving
    send(python.pid, signal.SIGINT)
    assert python.communicate(timeout=60)[0] == "feasible 6000\n"
    assert not state(program)[0]


def test_a_killed_python_leaves_no_program(solving):
    python, program = solving
    python.kill()
    wait_until(lambda: not state(program)[0])


def test_ctrl_c_in_a_function_keeps_the_finding():
    calls = []

    def function(G):
        calls.append(G)
        if len(calls) == 50:
            raise KeyboardInterrupt
        return {edge: edge[0] for edge in G.edges}

    before = children(os.getpid())
    with pytest.raises(capcover.Interrupted) as stop:
        capcover.stress(function, guarantee=1e18, time_limit=300)
    assert stop.value.result.instances == 49
    assert children(os.getpid()) == before


def test_an_exit_in_a_function_leaves_no_program():
    before = children(os.getpid())
    with pytest.raises(SystemExit):
        capcover.stress(sys.exit)
    assert children(os.getpid()) == before
