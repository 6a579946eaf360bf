"""Problems and plans for the tests."""

import os
from pathlib import Path

import pytest

CASES = Path(__file__).parent / "data" / "cases"
REFERENCE = Path(os.environ.get("DCMS_REFERENCE", Path(__file__).parents[2] / "shared"))


def case_path(name):
    """The file of a case that ships with the tests, such as "paper/example1"."""
    return CASES / f"{name}.json"


def reference_path(name):
    """A file of the reference material that the project may not ship; skips where it is absent."""
    path = REFERENCE / name
    if not path.exists():
        pytest.skip(f"the reference file {name} is not on this machine")
    return path
