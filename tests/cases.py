"""Problems and plans for the tests."""

import os
from dataclasses import replace
from pathlib import Path

import pytest

from solver_core import Solution, load_plan, load_problem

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


def machine_shop():
    """The shop in metres, with a plan that needs no solver."""
    problem = replace(load_problem(case_path("hall/machine-shop")), distance_unit="m")
    return Solution(problem, load_plan(case_path("hall/machine-shop.reference-plan")))
