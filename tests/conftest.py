"""Every test runs without a display, and away from the user's own settings and files."""

import os

import pytest

os.environ["QT_QPA_PLATFORM"] = "offscreen"


@pytest.fixture(autouse=True)
def user_folder(tmp_path_factory, monkeypatch):
    """Where the program keeps its preferences, autosaves and log during this test."""
    folder = tmp_path_factory.mktemp("user")
    monkeypatch.setenv("DCMS_USER_DIR", str(folder))
    return folder
