"""The planner's plan is theirs: what displaces it keeps it, and a new name reaches it."""

from dataclasses import replace

import pytest

from dcms_gui.document import Document
from solver_core.adjusting.hand_draft import HandDraft
from solver_core.files.project import Project
from solver_core.model import Search
from solver_core.tables.cell_edits import set_cells
from solver_core.tables.conversion import to_draft
from solver_core.tables.schema import MACHINES
from tests.analysis.workshop import without_the_second_mill, workshop, workshop_plan

SEARCH = Search(method="auto", seed=1, threads=1, seconds=1, moves=1)
DEAR, CHEAP = workshop_plan(), without_the_second_mill(workshop())


@pytest.fixture
def document():
    return Document(Project(to_draft(workshop()), solution=CHEAP))


def solve(document, solution, **search):
    document.begin_solve()
    document.end_solve(replace(solution, search=replace(SEARCH, **search)))


def rename_saw(document):
    document.edit("Type", draft=set_cells(document.draft, MACHINES, {(0, 0): "Band saw"}))


def kept(document):
    return [(run.name, run.solution.plan) for run in document.runs]


def test_each_displaced_plan_is_kept_once(document):
    for found in DEAR, DEAR, CHEAP, DEAR, CHEAP:
        solve(document, found)
    assert kept(document) == [("Hand-made plan", CHEAP.plan), ("Earlier plan", DEAR.plan)]
    document.keep_run("Mine")
    assert kept(document) == [("Earlier plan", DEAR.plan), ("Mine", CHEAP.plan)]


def test_a_search_stopped_short_of_the_plan_leaves_it_in_place(document):
    solve(document, DEAR, stopped=True)
    assert document.solution is CHEAP and kept(document) == [("Unfinished search", DEAR.plan)]


def test_edits_by_hand_keep_the_plan_that_was_found_but_not_each_step():
    document = Document(Project(to_draft(workshop()), solution=replace(DEAR, search=SEARCH)))
    for edited in CHEAP, DEAR, CHEAP:
        document.edit("Drag", hand_draft="moved")
        document.amend(solution=edited)
    assert kept(document) == [("Earlier plan", DEAR.plan)]


def test_a_rename_reaches_plan_runs_and_hand_edit_and_is_undone(document):
    document.edit("Solve", solution=DEAR)
    document.edit("Drag", hand_draft=HandDraft(DEAR.problem, DEAR.plan.layouts, DEAR.costs))
    before, renamed = document.project, workshop_plan(saw="Band saw")
    rename_saw(document)
    document.undo_stack.undo()
    assert document.project == before
    document.undo_stack.redo()
    assert document.solution == renamed and not document.is_stale
    assert document.hand_draft.layouts == renamed.plan.layouts
    assert [run.solution.problem for run in document.runs] == [renamed.problem]


def test_a_rename_during_a_search_reaches_what_it_finds(document):
    document.begin_solve()
    document.show_best_so_far(DEAR)
    rename_saw(document)
    assert document.solution == workshop_plan(saw="Band saw")
    document.end_solve(DEAR)
    assert document.solution == workshop_plan(saw="Band saw")


def test_so_does_a_rename_that_is_undone_during_it(document):
    rename_saw(document)
    document.begin_solve()
    document.undo_stack.undo()
    document.end_solve(workshop_plan(saw="Band saw"))
    assert document.solution == DEAR
