"""A solve must find all that it calls compiled, or the compiler would eat its time limit."""

import subprocess
import sys

import pytest

SCRIPT = """
import gc, sys
from dataclasses import replace
from numba.core.dispatcher import Dispatcher
from solver_core import Limits, Settings, load_problem, solve
from solver_core.annealing.readiness import wait_until_compiled
from tests.cases import case_path

def ready():
    found = (each for each in gc.get_objects() if isinstance(each, Dispatcher))
    return {(each.__name__, str(types)) for each in found for types in each.overloads}

problem, method = load_problem(case_path(sys.argv[1])), sys.argv[2]
wait_until_compiled(problem, published=method == "published")
before = ready()
plan = solve(problem, Settings(method=method, moves=20_000)).plan
stricter = replace(problem, lot_splitting=False, limits=Limits(moves=3))
solve(stricter, Settings(method=method, moves=20_000), start=plan, one_layout=method == "auto")
print(bool(before), *sorted(name for name, _ in ready() - before))
"""


@pytest.mark.parametrize(
    ("case", "method"),
    [
        ("paper/example1", "auto"),
        ("paper/example1", "published"),
        ("plant/plant-48", "auto"),
        ("hall/hall-20", "auto"),
    ],
)
def test_a_solve_calls_only_what_has_been_rehearsed(case, method):
    said = subprocess.check_output([sys.executable, "-c", SCRIPT, case, method], text=True)
    assert said.split() == ["True"]
