"""Extra columns, units of time, made-up values and handling rates in the editors."""

from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication

from dcms_gui.editors.handling_dialog import HandlingDialog
from solver_core.files import load_problem
from solver_core.files.project import Project
from solver_core.tables.conversion import to_draft
from solver_core.tables.schema import MACHINES, PARTS, ROUTINGS
from solver_core.tables.starter import new_draft
from tests.cases import case_path
from tests.gui.driving import (
    checked,
    click,
    command,
    keys,
    pause,
    shortcut,
    show,
    solved_example,
    type_into,
)
from tests.gui.editors.test_table_editor import paste, shown

HOURS, SETUP, SCRAP = map(ROUTINGS.index, ("hours", "setup", "scrap"))
CAPACITY, CODE = MACHINES.index("capacity"), MACHINES.index("code")


def headings(editor):
    hidden = editor.view.hidden_columns
    return [
        column.heading for index, column in enumerate(editor.model.columns) if index not in hidden
    ]


def choose(editor, text):
    editor.tools.columns.aboutToShow.emit()
    command(editor.tools.columns, text).trigger()


def test_a_column_shows_once_the_data_uses_it_and_goes_with_the_data(window):
    routings = show(window, "Routings")
    assert headings(routings) == ["Part", "Operation", "Machine", "Time (hours)"]
    window.document.open(Project(to_draft(load_problem(case_path("plant/equal-shop")))))
    assert headings(routings)[4:] == ["Set-up (hours)", "Scrap (%)"]
    machines = show(window, "Machines")
    assert headings(machines)[7:] == ["Availability (%)", "Shared", "Only at"]
    assert shown(machines, 0, MACHINES.index("availability")) == "80"
    window.document.open(solved_example())
    assert len(headings(show(window, "Machines"))) == 7


def test_a_set_up_brings_up_the_batch_size_that_it_needs(window):
    routings = show(window, "Routings")
    choose(routings, "Set-up")
    keys("30 min<Return>")
    assert routings.model.value(0, SETUP) == 0.5
    checked(window)
    shortcut("F8")
    keys("40<Return>")
    assert window.document.problem.parts[0].batch_size == 40


def test_nothing_is_pasted_into_a_column_that_is_out_of_sight(window):
    routings = show(window, "Routings")
    routings.view.go_to(0, HOURS)
    paste("1\t2\n")
    assert "show more under Columns" in routings.notice.text and not window.document.is_modified
    choose(routings, "Scrap")
    routings.view.go_to(0, HOURS)
    paste("1\t2%\n")
    assert window.document.draft.routings[0][HOURS:] == (1, None, 0.02)
    shortcut("Ctrl+C")
    assert QGuiApplication.clipboard().text() == "1\t2\n"


def test_times_are_shown_typed_and_copied_in_the_chosen_unit(window):
    routings, problem = show(window, "Routings"), window.document.problem
    choose(routings, "Time in minutes")
    assert (headings(routings)[HOURS], shown(routings, 0, HOURS)) == ("Time (minutes)", "43.8")
    assert window.document.problem == problem
    type_into(routings, 0, HOURS, "1")
    assert routings.model.value(0, HOURS) == 1 / 60
    routings.view.select_block([0, 1], [HOURS])
    shortcut("Ctrl+C")
    assert QGuiApplication.clipboard().text() == "1\n47.4\n"
    routings.filter.setText("47.4")
    assert list(routings.model.rows) == [1]


def test_a_code_is_proposed_until_one_is_typed(window):
    machines = show(window, "Machines")
    type_into(machines, 0, 0, "Horizontal machining centre 630")
    choose(machines, "Short code")
    assert shown(machines, 0, CODE) == "HMC630"
    type_into(machines, 0, CODE, "H1")
    assert window.document.problem.machines[0].code == "H1"


def test_made_up_values_are_marked_until_typed_or_confirmed(window):
    window.document.open(Project(new_draft()))
    machines = show(window, "Machines")

    def tinted():
        return [
            bool(shown(machines, n, CAPACITY, Qt.ItemDataRole.BackgroundRole)) for n in range(3)
        ]

    assert tinted() == [True, True, True] and machines.made_up.isVisible()
    machines.view.go_to(0, CAPACITY)
    keys("2000<Return><F2><Return>")
    assert tinted() == [False, True, True]
    shortcut("Ctrl+Shift+M")
    assert tinted() == [False, True, False]
    click(machines.made_up.button)
    assert not machines.made_up.isVisible() and "capacity" not in window.document.problem.made_up
    shortcut("Ctrl+Z")
    assert tinted() == [False, True, False]
    click(show(window, "Rules").made_up.button)
    assert "cells" not in window.document.problem.made_up


def test_a_label_or_a_confirmation_reaches_the_plan_and_leaves_it_current(window):
    project, document = solved_example(), window.document
    problem = replace(project.solution.problem, made_up=("capacity",))
    document.open(Project(to_draft(problem), solution=replace(project.solution, problem=problem)))
    document.keep_run("Kept")
    click(show(window, "Machines").made_up.button)
    show(window, "Rules").fields["currency"].setFocus()
    keys("CHF<Return>")
    assert not document.is_stale and document.runs[0].solution.problem == document.problem
    assert (document.solution.problem.currency, document.solution.problem.made_up) == ("CHF", ())
    begun_before = replace(project.solution, problem=problem)
    assert document.in_current_names(begun_before, ()).problem == document.problem
    type_into(show(window, "Machines"), 0, CAPACITY, "501")
    assert document.is_stale


@pytest.mark.parametrize(("lines", "rates"), [([0], [0.016] * 4), ([1, 2], [5, 0.016, 0.016, 5])])
def test_the_helper_sets_the_handling_rates_in_one_step(window, monkeypatch, lines, rates):
    def fill_in(dialog):
        cost, speed = dialog.carriers[0].fields.values()
        cost.setText("48")
        speed.setText("0")
        assert not dialog.apply.isEnabled() and "too small" in dialog.carriers[0].result.text()
        speed.setText("100")
        dialog.returns_empty.setChecked(True)
        return dialog.apply.isEnabled()

    monkeypatch.setattr(HandlingDialog, "exec", fill_in)
    parts, before = show(window, "Parts"), window.document.draft
    parts.view.select_block(lines, [0])
    command(parts, "Handling rates…").trigger()
    draft = window.document.draft
    assert draft.values(PARTS, "intra_cell_cost") == rates
    assert draft.values(PARTS, "inter_cell_cost") == before.values(PARTS, "inter_cell_cost")
    assert window.document.undo_stack.count() == 1


def test_a_chosen_column_is_scrolled_into_view(window):
    machines = show(window, "Machines")
    type_into(machines, 0, 0, "CNC turning centre Gildemeister CTX 310")
    for title in "Availability", "Shared", "Only at", "Short code":
        choose(machines, title)
        pause(20)
    view = machines.view
    for typed in "", "<Home><End>":
        keys(typed)
        pause(20)
        assert view.currentIndex().column() == CODE
        assert view.viewport().rect().contains(view.visualRect(view.currentIndex()))
    assert machines.model.headerData(0, Qt.Orientation.Vertical).endswith("CTX 310")
