"""The planner's plan is theirs: what displaces it keeps it, and a new name reaches it."""

from dataclasses import replace

import pytest

from dcms_gui.document import Document
from dcms_gui.document.live_checks import LiveChecks
from solver_core.adjusting.hand_draft import HandDraft
from solver_core.analysis.runs import Run, Standing, WhatIfQuestion, standing
from solver_core.files.project import Project
from solver_core.model import Pin, Search, Solution
from solver_core.tables.cell_edits import set_cells
from solver_core.tables.conversion import to_draft
from solver_core.tables.row_edits import move_rows
from solver_core.tables.schema import (
    DEMAND,
    LOCATIONS,
    MACHINES,
    PARTS,
    PERIODS,
    PINS,
    RULES,
    TODAY,
)
from tests.analysis.workshop import without_the_second_mill, workshop, workshop_plan
from tests.gui.driving import wait_until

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


def with_a_what_if(problem):
    plan = Solution(problem, DEAR.plan)
    variant = Solution(replace(problem, cells=replace(problem.cells, max_count=9)), DEAR.plan)
    answer = Run("Few cells", variant, question=WhatIfQuestion("Few cells", problem))
    return Document(Project(to_draft(problem), solution=plan, runs=(answer,)))


def is_all_current(document):
    return not document.is_stale and standing(*document.runs, document.problem) is Standing.CURRENT


@pytest.mark.parametrize("table", [MACHINES, PARTS, LOCATIONS, PINS, TODAY], ids=lambda t: t.key)
def test_the_order_of_rows_puts_nothing_out_of_date(table):
    first, problem = DEAR.plan.layouts[0], DEAR.problem
    problem = replace(
        problem,
        distances=(problem.floor.distances * 2).tolist(),
        start=replace(problem.start, layout=first),
        pins=[Pin(spot.location, spot.machine, (problem.periods[0].name,)) for spot in first],
    )
    document = with_a_what_if(problem)
    total = document.solution.costs.total
    document.edit("Move down", draft=move_rows(document.draft, table, [0], 1))
    assert document.problem != problem and is_all_current(document)
    assert document.solution.costs.total == pytest.approx(total)
    answer = document.runs[0].solution.problem
    assert replace(answer, cells=problem.cells) == document.problem


def test_the_order_of_periods_does():
    document = with_a_what_if(DEAR.problem)
    document.edit("Move down", draft=move_rows(document.draft, PERIODS, [0], 1))
    assert document.is_stale


def test_data_that_comes_back_by_a_detour_is_current_again():
    document = with_a_what_if(DEAR.problem)
    checks, pieces = LiveChecks(document, document), document.draft.value(DEMAND, 0, 1)
    for table, cells in (
        (DEMAND, {(0, 1): pieces + 1}),
        (RULES, {(0, RULES.index("currency")): "CHF"}),
        (DEMAND, {(0, 1): pieces}),
    ):
        assert document.is_stale == (document.undo_stack.count() > 0)
        document.edit("Type", draft=set_cells(document.draft, table, cells))
        wait_until(lambda: checks.is_current)
    assert is_all_current(document) and document.solution.problem.currency == "CHF"
