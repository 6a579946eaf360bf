"""A hall in the window: its tables, its rules, and its plan on every page."""

import pytest

from dcms_gui.report import export
from dcms_gui.shell.pages import PAGES
from solver_core import Solution, load_plan, load_problem
from solver_core.files.project import Project, read_project
from solver_core.tables.conversion import to_draft
from solver_core.tables.schema import ROWS
from tests.cases import case_path
from tests.files.test_project import FORMATS
from tests.gui.driving import checked, dispose, open_window, show, type_into


@pytest.fixture
def hall_window(qtbot):
    window = open_window(read_project(FORMATS / "project-3-hall.dcms"))
    yield window
    dispose(window)


def test_a_row_is_renamed_and_the_plan_stays_up_to_date(hall_window):
    shape = show(hall_window, "Floor")
    shape.reveal(ROWS, 0, 0)
    type_into(shape.hall_tables[ROWS], 0, 0, "Wall")
    checked(hall_window)
    document = hall_window.document
    assert document.solution.problem == document.problem
    assert document.solution.plan.periods[0].machine_at["Wall-3"] == "Lathe"


def test_an_overlap_is_marked_on_its_row(hall_window):
    shape = show(hall_window, "Floor")
    shape.reveal(ROWS, 1, 0)
    type_into(shape.hall_tables[ROWS], 1, ROWS.index("depth"), "6")
    assert "It overlaps row B" in checked(hall_window).marks(ROWS)[2, 0]


def test_the_rules_of_a_hall_show_only_there(window, hall_window):
    assert show(hall_window, "Rules").fields["step"].isVisible()
    assert not show(window, "Rules").fields["step"].isVisible()


def test_every_page_and_export_takes_a_hall_s_plan(qtbot, tmp_path):
    problem = load_problem(case_path("hall/machine-shop"))
    solution = Solution(problem, load_plan(case_path("hall/machine-shop.reference-plan")))
    window = open_window(Project(to_draft(problem), solution=solution))
    try:
        for page in PAGES:
            for tab in range(len(page.tabs)):
                assert not show(window, page.title, tab).grab().isNull()
    finally:
        dispose(window)
    for suffix in ("pdf", "svg", "png"):
        export(solution, tmp_path / f"plan.{suffix}")
        assert (tmp_path / f"plan.{suffix}").stat().st_size > 20_000
