"""Every test runs without a display, and away from the user's own settings and files."""

import os

import pytest

from solver_core.methods.monitor import Monitor

os.environ["QT_QPA_PLATFORM"] = "offscreen"


@pytest.fixture(autouse=True)
def user_folder(tmp_path_factory, monkeypatch):
    """Where the program keeps its preferences, autosaves and log during this test."""
    folder = tmp_path_factory.mktemp("user")
    monkeypatch.setenv("DCMS_USER_DIR", str(folder))
    return folder


@pytest.fixture
def raw_bounds(monkeypatch):
    """Every lower bound that is found during the test, before the monitor has judged it."""
    bounds, raise_bound = [], Monitor.raise_bound

    def record(monitor, bound):
        bounds.append(bound)
        raise_bound(monitor, bound)

    monkeypatch.setattr(Monitor, "raise_bound", record)
    return bounds
