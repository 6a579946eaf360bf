from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel

from dcms_gui.results.compare_page import ComparePage
from solver_core.files.project import Project, Run
from solver_core.model import Plan, Solution
from solver_core.settings import Settings
from solver_core.tables.conversion import to_draft
from tests.analysis.workshop import workshop, workshop_plan
from tests.gui.results.reading import lines


def ask(qtbot, page, what_if):
    qtbot.mouseClick(page.what_ifs.buttons[what_if], Qt.MouseButton.LeftButton)


def with_dear_mill():
    saw, mill, lathe = workshop().machines
    return workshop_plan(machines=[saw, replace(mill, purchase_cost=2500), lathe])


def test_a_kept_run_is_compared_by_costs_inputs_and_floors(document, show, settle):
    document.edit("Keep", runs=(Run("Dear mill", with_dear_mill()),))
    page = show(ComparePage)
    view = page.comparison
    assert view.headline.text.startswith("Dear mill: costs 500.00")
    assert ["Purchase", "2,000.00", "2,500.00", "+500.00"] in lines(view.costs)
    assert lines(view.inputs)[0] == ["Machine Mill", "Purchase cost", "2,000", "2,500"]
    view.tabs.turn_to(view.floors)
    settle(page)
    upper, lower = (floors.view.sheet.panels for floors in view.floors.floors)
    assert len(upper) == len(lower) == 4
    page.runs.list.setCurrentRow(0)
    settle(page)
    assert lines(view.costs)[-1][-1] == "−500.00"


def test_runs_are_renamed_restored_and_deleted(document, show, dialogs):
    page = show(ComparePage)
    first = document.solution
    dialogs.answers = ["<i>Old</i>"]
    document.keep_run("First")
    page.runs.rename.trigger()
    assert [run.name for run in document.runs] == ["<i>Old</i>"]
    dear = with_dear_mill()
    document.edit("Solve", draft=to_draft(dear.problem), solution=dear)
    page.runs.restore.trigger()
    assert (document.solution, document.problem) == (first, first.problem)
    page.runs.delete.trigger()
    assert page.empty.isVisible()
    document.undo_stack.undo()
    assert page.runs.chosen.name == "<i>Old</i>"


def test_a_what_if_that_ends_out_of_view_says_that_it_changed_the_plan(
    qtbot, document, show, settle
):
    page, notes = show(ComparePage), []
    document.noted.connect(notes.append)
    ask(qtbot, page, "No inventory")
    assert "Solving “No inventory”…" in [label.text() for label in page.empty.findChildren(QLabel)]
    page.hide()
    settle(page)
    (note,) = notes
    assert "“No inventory” has ended, and has improved your plan" in note


def test_what_ifs_queue_up_and_a_better_plan_goes_to_the_base(qtbot, document, show, settle):
    page, poor = show(ComparePage), document.solution
    ask(qtbot, page, "No lot splitting")
    ask(qtbot, page, "No inventory")
    assert "then “No inventory”" in page.what_ifs.status.text()
    settle(page)
    assert [run.name for run in document.runs] == ["No lot splitting", "No inventory"]
    assert document.solution.problem == poor.problem
    cheapest_variant = min(run.solution.costs.total for run in document.runs)
    assert document.solution.costs.total <= cheapest_variant + 0.01 < poor.costs.total
    assert page.runs.chosen.name == "No inventory"
    document.undo_stack.setIndex(0)
    assert (document.solution, document.runs) == (poor, ())


def test_a_what_if_leaves_a_plan_alone_that_changed_meanwhile(qtbot, document, show, settle):
    page, newer = show(ComparePage), workshop_plan(name="Newer")
    ask(qtbot, page, "No lot splitting")
    document.edit("Solve", draft=to_draft(newer.problem), solution=newer)
    settle(page)
    assert document.solution is newer
    assert len(document.runs) == 1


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
    assert document.runs == ()


def test_stop_drops_the_what_ifs_that_wait(qtbot, document, show, settle):
    document.set_settings(Settings(time_limit=600, threads=1))
    page = show(ComparePage)
    ask(qtbot, page, "No lot splitting")
    ask(qtbot, page, "No inventory")
    qtbot.mouseClick(page.what_ifs.stop_button, Qt.MouseButton.LeftButton)
    settle(page)
    assert "No inventory" not in [choice.name for choice in page.runs.choices]
    assert not page.what_ifs.stop_button.isVisible()


def test_a_what_if_never_lands_in_another_project(qtbot, document, show, settle):
    page = show(ComparePage)
    ask(qtbot, page, "No lot splitting")
    document.open(Project(to_draft(workshop(name="Other"))))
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
