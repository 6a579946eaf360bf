from dataclasses import replace

import pytest

from dcms_gui.document import Document
from solver_core.settings import Settings
from solver_core.tables.cell_edits import set_rule
from tests.gui.driving import solved_example


@pytest.fixture
def document():
    return Document(solved_example())


def set_largest_cell(document, size):
    document.edit("Edit", draft=set_rule(document.draft, "max_size", size))


def test_the_plan_is_stale_exactly_while_the_data_differs(document):
    assert not document.is_stale
    set_largest_cell(document, 4)
    assert document.is_stale
    set_largest_cell(document, "x")
    assert document.problem is None and document.is_stale
    set_largest_cell(document, 3)
    assert not document.is_stale


def test_an_edit_that_changes_nothing_is_no_step(document):
    set_largest_cell(document, 3)
    assert document.undo_stack.count() == 0


def test_an_amendment_belongs_to_its_step(document):
    document.edit("Drag", hand_draft="moved")
    document.amend(hand_draft="priced", hand_draft_fault="Cell 1 is too small.")
    document.undo_stack.undo()
    assert document.hand_draft is None
    document.undo_stack.redo()
    assert document.hand_draft == "priced"


def test_an_unfinished_hand_edit_cannot_be_kept(document):
    document.edit("Drag", hand_draft="moved", hand_draft_fault="Cell 1 is too small.")
    document.keep_run("A")
    assert document.runs == () and "Cell 1 is too small." in document.refusal


def test_runs_get_different_names(document):
    document.keep_run("A")
    document.keep_run("A")
    assert [run.name for run in document.runs] == ["A", "A (2)"]


def test_a_solve_is_one_step_however_many_plans_it_shows(document):
    first = document.solution
    document.begin_solve()
    for bound in 1, 2:
        document.show_best_so_far(replace(first, lower_bound=bound))
    assert document.solution.lower_bound == 2 and document.is_modified
    document.end_solve(replace(first, lower_bound=3))
    document.undo_stack.undo()
    assert document.solution is first and not document.is_modified


def test_a_change_made_while_saving_is_still_unsaved(document, tmp_path):
    written = document.project
    set_largest_cell(document, 4)
    document.mark_saved(written, tmp_path / "a.dcms")
    assert document.is_modified
    document.mark_saved(document.project, tmp_path / "a.dcms")
    assert not document.is_modified
    document.set_settings(Settings(seed=5))
    assert document.is_modified
