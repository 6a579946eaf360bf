import time
from dataclasses import replace

import pytest

from dcms_gui.solving import engine
from dcms_gui.solving.advanced_dialog import AdvancedDialog
from solver_core import Pin, load_problem, solve
from solver_core.annealing import readiness
from solver_core.compiling import cache
from solver_core.files.project import Project
from solver_core.settings import Schedule, Settings
from solver_core.tables.cell_edits import set_cells
from solver_core.tables.conversion import to_draft
from solver_core.tables.schema import DEMAND, PARTS
from tests.cases import case_path
from tests.files.test_project import FORMATS
from tests.gui.driving import (
    checked,
    click,
    command,
    finish_solve,
    shortcut,
    show,
    solved_example,
    start_typing,
    type_into,
    wait_until,
)
from tests.methods.test_start_plan import gone

QUICK = Settings(time_limit=0.3, threads=1)


@pytest.fixture
def solving(window):
    """The window in the middle of a long search that has found a plan."""
    window.document.set_settings(Settings(time_limit=600, threads=1))
    shortcut("F5")
    wait_until(lambda: window.document.solution)
    return window


def test_solve_waits_for_a_bad_cell_and_goes_there(window):
    start_typing(machines := show(window, "Machines"), 2, 1, "lots")
    shortcut("F5")
    assert not window.document.is_solving
    assert machines.view.cells == [(2, 1)]
    assert "1 problem" in window.status.note.text()


def test_demand_beyond_the_floor_is_warned_of_first(window, dialogs):
    window.document.edit("More", draft=set_cells(window.document.draft, DEMAND, {(0, 1): 90_000}))
    assert checked(window).warnings
    shortcut("F5")
    assert "the floor and its cells hold 6" in dialogs.shown[0] and not window.document.is_solving


def test_data_with_no_plan_is_explained(window, dialogs):
    draft = set_cells(window.document.draft, DEMAND, {(0, 1): 90_000})
    window.document.edit("More", draft=set_cells(draft, PARTS, {(0, 3): None}))
    assert checked(window).objections
    shortcut("F5")
    assert "No plan" in dialogs.shown[0] and not window.document.is_solving


def test_continuing_is_never_worse_and_undo_brings_the_old_plan_back(window):
    window.document.open(solved_example())
    window.document.set_settings(QUICK)
    before = window.document.solution
    click(window.workspace.panel.resume)
    after = finish_solve(window)
    assert after.search and after.costs.total <= before.costs.total
    assert window.workspace.panel.verdict.text() == after.verdict
    window.document.undo_stack.undo()
    assert window.document.solution is before


def test_a_plan_that_no_longer_fits_is_mended_and_continued(window):
    window.document.open(solved_example())
    window.document.set_settings(QUICK)
    command(show(window, "Demand"), "Add period").trigger()
    window.solving.resume.trigger()
    assert len(finish_solve(window).plan.periods) == 4
    assert "Its number of periods is 3, and the data's 4." in window.workspace.solve_news.text


def test_the_plan_as_first_mended_is_kept_and_offered(window):
    document, problem = window.document, load_problem(case_path("plant/brownfield"))
    rough = solve(problem, Settings(moves=1, threads=1))
    taken = rough.plan.periods[3].machine_at
    location = next(at for at in taken if at not in problem.floor.pinned(None))
    blocked = replace(problem, pins=(*problem.pins, Pin(location, None, ["4"])))
    document.open(Project(to_draft(blocked), Settings(moves=30_000, threads=1), rough))
    window.solving.resume.trigger()
    found = finish_solve(window)
    assert [run.name for run in document.runs] == ["Mended plan", "Earlier plan"]
    click(window.workspace.solve_news.button)
    moved = gone(rough.plan, document.solution.plan)
    assert moved == [set(), set(), set(), {(location, taken[location])}] and not document.is_stale
    assert document.runs[-1].solution is found


def test_an_edit_during_the_search_leaves_its_plan_out_of_date(solving):
    type_into(show(solving, "Machines"), 0, 1, "10")
    shortcut("Shift+F5")
    assert finish_solve(solving).problem.machines[0].capacity == 500
    assert solving.document.is_stale


def test_opening_another_project_drops_the_search(solving, dialogs):
    dialogs.answers = ["Equal places", "Don’t save"]
    command(solving, "New…").trigger()
    assert solving.document.solution is None
    assert not solving.document.is_solving and not solving.document.is_modified


def test_closing_during_the_search_offers_to_save_its_best_plan(solving, dialogs, tmp_path):
    dialogs.answers = ["Save", tmp_path / "plant.dcms"]
    assert solving.close()
    assert '"lots"' in (tmp_path / "plant.dcms").read_text()
    assert not solving.document.is_solving


def test_a_solve_waits_for_the_first_compilation_and_can_be_stopped(window, qtbot, monkeypatch):
    def never_ready(rehearsal, keep_waiting):
        while keep_waiting():
            time.sleep(0.02)
        return False

    monkeypatch.setattr(cache, "is_compiled", lambda name: False)
    monkeypatch.setattr(readiness, "compile_once", never_ready)
    window.begin(None)
    qtbot.waitUntil(window.status.compiling.isVisible, timeout=60_000)
    shortcut("F5")
    qtbot.waitUntil(lambda: "Compiling" in window.workspace.panel.activity.text(), timeout=60_000)
    shortcut("Shift+F5")
    assert finish_solve(window) is None
    assert window.status.note.text() == "Stopped before a plan was found."
    assert window.close()


def test_choosing_a_time_puts_the_clock_back_in_charge(window):
    window.document.set_settings(Settings(moves=5000, seed=3))
    choice = window.workspace.controls.time_limit
    assert choice.currentText() == "5,000 moves"
    choice.activated.emit(choice.findText("2 min"))
    assert window.document.settings == Settings(time_limit=120, seed=3)


def test_advanced_settings_are_checked_and_taken(window):
    dialog = AdvancedDialog(Settings(), window)
    dialog.methods["published"].click()
    for key, text in {"cooling_rate": "1.5", "seed": "7", "moves": "20,000"}.items():
        dialog.fields[key].setText(text)
    dialog.accept()
    assert not dialog.result() and "below 1" in dialog.complaint.text
    dialog.fields["cooling_rate"].setText("0.9")
    dialog.accept()
    assert dialog.settings == Settings(
        method="published", seed=7, moves=20_000, schedule=Schedule(cooling_rate=0.9)
    )


@pytest.mark.parametrize("text", ["", "x", "-1", "1.5"])
def test_a_bad_seed_is_named(window, text):
    dialog = AdvancedDialog(Settings(), window)
    dialog.fields["seed"].setText(text)
    dialog.accept()
    assert dialog.complaint.text.startswith("Seed")


def test_the_search_for_halls_is_prepared_once_a_hall_is_open(window, qtbot, monkeypatch):
    prepared = []
    monkeypatch.setattr(engine, "wait_until_compiled", lambda plant, _: prepared.append(plant))
    window.begin(None)
    qtbot.waitUntil(lambda: len(prepared) == 1, timeout=120_000)
    window.opening.open_file(FORMATS / "project-3-hall.dcms")
    qtbot.waitUntil(lambda: len(prepared) == 2, timeout=120_000)
    assert [bool(plant and plant.hall) for plant in prepared] == [False, True]
