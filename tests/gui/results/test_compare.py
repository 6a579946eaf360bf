from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel

from dcms_gui.results.compare.comparison_view import ComparisonView
from dcms_gui.results.compare_page import ComparePage
from dcms_gui.selection import Selection
from solver_core.analysis.runs import Run
from solver_core.files.project import Project
from solver_core.model import Plan, Solution
from solver_core.settings import Settings
from solver_core.tables.cell_edits import set_cells
from solver_core.tables.conversion import to_draft
from solver_core.tables.schema import MACHINES
from tests.analysis.workshop import workshop, workshop_plan
from tests.cases import machine_shop
from tests.gui.results.reading import lines


def ask(qtbot, page, what_if):
    qtbot.mouseClick(page.what_ifs.buttons[what_if], Qt.MouseButton.LeftButton)


def with_dear_mill():
    saw, mill, lathe = workshop().machines
    return workshop_plan(machines=[saw, replace(mill, purchase_cost=2500), lathe])


def test_two_halls_stand_side_by_side_each_with_its_first_period_whole(document, show, settle):
    plan = machine_shop()
    document.open(Project(to_draft(plan.problem), solution=plan, runs=(Run("Kept", plan),)))
    page = show(ComparePage)
    page.comparison.tabs.turn_to(page.comparison.floors)
    settle(page)
    assert page.comparison.side_by_side.isChecked()
    for view in (floors.view for floors in page.comparison.floors.floors):
        card = view.transform(view.sheet.index_of(0)).mapRect(view.sheet.frame.card)
        assert view.viewport().rect().contains(card.toRect())


def test_a_kept_run_is_compared_by_costs_inputs_and_floors(document, show, settle):
    document.edit("Keep", runs=(Run("Dear mill", with_dear_mill()),))
    page = show(ComparePage)
    view = page.comparison
    assert view.headline.text.startswith("Dear mill (other data): costs 500.00")
    assert ["Purchase", "2,000.00", "2,500.00", "+500.00"] in lines(view.costs)
    assert lines(view.inputs)[0] == ["Machine Mill", "Purchase cost", "2,000", "2,500"]
    view.tabs.turn_to(view.floors)
    settle(page)
    upper, lower = (floors.view.sheet.panels for floors in view.floors.floors)
    assert len(upper) == len(lower) == 4
    page.runs.list.setCurrentRow(0)
    settle(page)
    assert lines(view.costs)[-1][-1] == "−500.00"


def test_a_comparison_that_is_not_ready_says_so_and_claims_nothing(qtbot):
    qtbot.addWidget(view := ComparisonView(Selection(), QLabel()))
    view.show()
    said = " ".join(label.text() for label in view.findChildren(QLabel))
    assert view.headline.text == "Comparing…" and "are zero" not in said


def test_runs_are_renamed_restored_and_deleted(document, show, dialogs):
    page = show(ComparePage)
    first = document.solution
    dialogs.answers = ["<i>Old</i>"]
    document.keep_run("First")
    page.runs.rename.trigger()
    assert [run.name for run in document.runs] == ["<i>Old</i>"]
    dear = with_dear_mill()
    document.edit("Solve", draft=to_draft(dear.problem), solution=dear)
    dialogs.answers = ["Restore its data too"]
    page.runs.restore.trigger()
    assert (document.solution, document.problem) == (first, first.problem)
    page.runs.delete.trigger()
    assert [run.solution for run in document.runs] == [dear]
    document.undo_stack.undo()
    assert document.runs[0].name == "<i>Old</i>"


def test_a_what_if_that_ends_out_of_view_says_that_it_has_an_offer(qtbot, document, show, settle):
    page, notes = show(ComparePage), []
    document.noted.connect(notes.append)
    ask(qtbot, page, "No inventory")
    assert "Solving “No inventory”…" in [label.text() for label in page.empty.findChildren(QLabel)]
    page.hide()
    settle(page)
    (note,) = notes
    assert "“No inventory” has ended, and has found a cheaper plan for you" in note


def test_what_ifs_queue_up_and_a_cheaper_plan_is_offered_not_imposed(qtbot, document, show, settle):
    page, by_hand = show(ComparePage), document.solution
    ask(qtbot, page, "No lot splitting")
    ask(qtbot, page, "No inventory")
    assert "then “No inventory”" in page.what_ifs.status.text()
    settle(page)
    assert [run.name for run in document.runs] == ["No lot splitting", "No inventory"]
    assert document.solution is by_hand and page.runs.chosen.name == "No inventory"
    assert "“No lot splitting” has found a plan" in page.news.text
    page.news.button.click()
    settle(page)
    headline = page.comparison.headline
    assert headline.text.startswith("No lot splitting") and "cheaper" in headline.text
    headline.button.click()
    assert document.solution.plan == document.runs[0].solution.plan and not document.is_stale
    assert document.runs[-1].solution is by_hand
    document.undo_stack.setIndex(0)
    assert (document.solution, document.runs) == (by_hand, ())


def test_a_what_if_asked_twice_has_one_run(qtbot, document, show, settle):
    page = show(ComparePage)
    for _ in range(2):
        ask(qtbot, page, "No inventory")
        settle(page)
    assert [run.name for run in document.runs] == ["No inventory"]


def test_a_what_if_of_earlier_data_is_compared_only_with_a_plan_of_that_time(
    qtbot, document, show, settle
):
    page, dear = show(ComparePage), with_dear_mill()
    ask(qtbot, page, "No inventory")
    settle(page)
    document.edit("Solve", draft=to_draft(dear.problem), solution=dear)
    settle(page)
    assert "out of date" in page.caveat.text and "out of date" in page.runs.list.item(1).text()
    assert [page.base_picker.itemText(i) for i in range(2)] == ["Against: Hand-made plan", ""]
    page.caveat.button.click()
    settle(page)
    assert page.runs.chosen.run.question.problem == dear.problem and not page.caveat.isVisible()
    assert page.base_picker.currentText() == "Against: Current plan"


def test_a_rename_during_a_what_if_reaches_its_run(qtbot, document, show, settle):
    page = show(ComparePage)
    ask(qtbot, page, "No inventory")
    document.edit("Type", draft=set_cells(document.draft, MACHINES, {(0, 0): "Band saw"}))
    settle(page)
    (run,) = document.runs
    assert run.question.problem == document.problem == workshop(saw="Band saw")
    assert run.solution.problem.machines[0].name == "Band saw"


def test_restore_leaves_edited_tables_alone_unless_told(document, show, dialogs):
    document.keep_run("First")
    page, first = show(ComparePage), document.solution
    document.edit("Type", draft=(edited := to_draft(with_dear_mill().problem)))
    page.runs.restore.trigger()
    assert "which differ in: Machine Mill" in dialogs.shown[0]
    assert (document.draft, document.solution) == (edited, first)
    dialogs.answers = ["Keep my tables"]
    page.runs.restore.trigger()
    assert document.draft is edited and not document.is_stale
    assert document.solution.costs.total == first.costs.total + 500


def test_restore_asks_before_it_drops_an_unfinished_hand_edit(document, show, dialogs):
    document.keep_run("First")
    document.edit("Drag", hand_draft="moved", hand_draft_fault="Cell 1 is too small.")
    show(ComparePage).runs.restore.trigger()
    assert "unfinished change" in dialogs.shown[0] and document.hand_draft == "moved"


def test_a_what_if_leaves_a_plan_alone_that_changed_meanwhile(qtbot, document, show, settle):
    page, newer = show(ComparePage), workshop_plan(name="Newer")
    ask(qtbot, page, "No lot splitting")
    document.edit("Solve", draft=to_draft(newer.problem), solution=newer)
    settle(page)
    assert document.solution is newer and not page.news.isVisible()
    assert [run.name for run in document.runs] == ["Hand-made plan", "No lot splitting"]


def test_an_infeasible_what_if_is_listed_with_its_reason(qtbot, document, show, settle):
    saw, mill, lathe = workshop().machines
    base = workshop_plan(machines=[replace(saw, purchase_cost=None), mill, lathe])
    document.edit("Solve", draft=to_draft(base.problem), solution=base)
    page = show(ComparePage)
    ask(qtbot, page, "No outsourcing")
    settle(page)
    assert page.failure.isVisible()
    assert "No plan exists" in page.failure.text
    assert "Saw" in page.reasons.toPlainText() or "Bolt" in page.reasons.toPlainText()
    assert not any(run.question for run in document.runs)


def test_stop_drops_the_what_ifs_that_wait(qtbot, document, show, settle):
    document.set_settings(Settings(time_limit=600, threads=1))
    page = show(ComparePage)
    ask(qtbot, page, "No lot splitting")
    ask(qtbot, page, "No inventory")
    qtbot.mouseClick(page.what_ifs.stop_button, Qt.MouseButton.LeftButton)
    settle(page)
    assert "No inventory" not in [choice.name for choice in page.runs.choices]
    assert not page.what_ifs.stop_button.isVisible()


@pytest.mark.parametrize("is_import", [False, True])
def test_a_what_if_never_lands_in_another_project(qtbot, document, show, settle, is_import):
    page, other = show(ComparePage), to_draft(workshop(name="Other"))
    ask(qtbot, page, "No lot splitting")
    document.replace_plant("Import", other, None) if is_import else document.open(Project(other))
    settle(page)
    assert (document.solution, document.runs, page.queue.running) == (None, (), None)


def test_an_out_of_date_plan_takes_no_what_ifs(document, show):
    page = show(ComparePage)
    document.edit("Edit", draft=to_draft(with_dear_mill().problem))
    assert not any(button.isEnabled() for button in page.what_ifs.buttons.values())
    assert "out of date" in page.what_ifs.status.text()


def test_a_kept_restriction_that_beats_the_plan_is_no_saving(document, show, settle):
    *earlier, last = document.solution.plan.periods
    leaner = Plan([*earlier, replace(last, layout=last.layout[:2])])
    document.edit(
        "Keep", runs=(Run("Whole lots", Solution(workshop(lot_splitting=False), leaner)),)
    )
    page = show(ComparePage)
    assert "saves nothing" in page.comparison.headline.text
    page.comparison.headline.button.click()
    settle(page)
    assert (document.solution.plan, document.is_stale) == (leaner, False)
    assert "costs the same" in page.comparison.headline.text
