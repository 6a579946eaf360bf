"""Whatever becomes of the HiGHS child, the plan stays, and the child never does."""

import os
import signal
import subprocess
import sys
import time
from contextlib import suppress

import psutil
import pytest

from solver_core import Settings, load_problem, solve
from solver_core.programming import worker
from tests.cases import case_path

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="It needs POSIX signals.")

# It says when its child is at work, on a model that takes hours.
PARENT = f"""
import signal
from solver_core import load_problem
from solver_core.programming.exact_model import ExactModel
from solver_core.programming.highs import Request
from solver_core.programming.worker import solve_apart

signal.signal(signal.SIGINT, lambda *_: print("interrupted", flush=True))
model = ExactModel(load_problem({str(case_path("small/size12"))!r})).model
news = solve_apart(Request(model.matrices(), {{}}), lambda: False)
next(news)
print("working", flush=True)
input()
"""


def solved(method):
    problem = load_problem(case_path("paper/example1"))
    return solve(problem, Settings(method=method, moves=2000, threads=1))


@pytest.mark.parametrize("method", ["auto", "exact"])
@pytest.mark.parametrize("python", ["/no/such/python", None])
def test_a_child_that_cannot_start_costs_only_its_bound(monkeypatch, method, python):
    monkeypatch.setattr(sys, "executable", python)
    notes = solved(method).search.notes
    assert all(note.startswith("HiGHS could not be started") for note in notes)
    assert "its lower bound is missing" in notes[0]
    assert ("its proof is missing" in notes[-1]) == (method == "exact")


@posix_only
@pytest.mark.parametrize(
    ("script", "cause"),
    [
        ("exit 1", "HiGHS ended without an answer,"),
        ("echo Welcome; exit 0", "HiGHS ended without an answer,"),
        ("kill -INT $$", "HiGHS ended without an answer,"),
        ("kill -KILL $$", "HiGHS was ended from outside, perhaps for lack of memory,"),
        (f"exit {worker.OUT_OF_MEMORY_STATUS}", "HiGHS ran out of memory,"),
    ],
)
def test_a_child_that_dies_is_reported_for_what_it_was(tmp_path, monkeypatch, script, cause):
    (tmp_path / "python").write_text(f"#!/bin/sh\n{script}\n")
    (tmp_path / "python").chmod(0o755)
    monkeypatch.setattr(sys, "executable", str(tmp_path / "python"))
    assert solved("exact").search.notes[-1].startswith(f"{cause} so its proof is missing.")


@pytest.fixture
def family():
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen(
        [sys.executable, "-c", PARENT], start_new_session=True, **pipes
    ) as parent:
        assert parent.stdout.readline() == "working\n"
        (child,) = psutil.Process(parent.pid).children()
        yield parent, child
        parent.kill()


@posix_only
def test_ctrl_c_does_not_reach_the_child(family):
    parent, child = family
    os.killpg(parent.pid, signal.SIGINT)
    assert parent.stdout.readline() == "interrupted\n"
    assert os.getpgid(child.pid) != parent.pid


def test_the_child_does_not_outlive_its_parent(family):
    parent, child = family
    parent.kill()
    deadline = time.monotonic() + 60
    with suppress(psutil.NoSuchProcess):
        while child.status() != psutil.STATUS_ZOMBIE:
            assert time.monotonic() < deadline
            time.sleep(0.05)
