import pytest

from solver_core.files.project import read_project
from solver_core.solve import warm_up
from tests.files.test_project import FORMATS
from tests.gui.random_walk import Walk


@pytest.mark.parametrize("in_a_hall", [False, True])
def test_a_short_random_walk(dialogs, tmp_path, in_a_hall):
    """tests/benchmarks/window_endurance.py has the long one."""
    project = read_project(FORMATS / "project-3-hall.dcms") if in_a_hall else None
    warm_up(project and project.solution.problem)
    walk = Walk(1, dialogs, tmp_path, project)
    if in_a_hall:
        walk.weights |= {walk.open_example: 0, walk.close: 0, walk.draw_in_the_hall: 20}
        walk.solve()
    try:
        for _ in range(120):
            walk.step()
    finally:
        walk.finish()
    assert walk.done["while solving"] and walk.done["drag"]
    assert walk.done["changes on the hall's drawing"] or not in_a_hall
