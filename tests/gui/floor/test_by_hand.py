from PySide6.QtCore import Qt

from solver_core.analysis.wording import signed_money
from solver_core.model import Pin
from tests.adjusting.plans import figure_9, spots


def floor(document, period):
    return spots((document.hand_draft or document.solution.plan).layouts[period])


def test_a_swap_is_priced_and_is_one_step_of_undo(page, document, mouse, priced):
    before = document.solution
    mouse.drag(mouse.tile(0, "L1"), mouse.tile(0, "L6"))
    assert page.view.sheet.panels[0].tiles["L6"].machine == "M3"
    assert "still being priced" in document.refusal
    priced()

    after = document.solution
    assert (floor(document, 0)["L1"], floor(document, 0)["L6"]) == (("M1", 2), ("M3", 1))
    assert after.plan.layouts[1:] == before.plan.layouts[1:]
    # M3 now stays at L6 for period 2, which saves moving it: 900.
    assert page.costs.figures["Relocation"].text() == "−900.00"
    assert page.costs.figures["Total"].text() == signed_money(
        after.costs.total - before.costs.total
    )
    assert document.refusal is None and not document.is_stale

    assert document.undo_stack.count() == 1
    document.undo_stack.undo()
    assert document.solution is before and not page.costs.isVisible()
    assert page.view.sheet.panels[0].tiles["L1"].machine == "M3"
    document.undo_stack.redo()
    assert document.solution is after and page.costs.isVisible()


def test_a_cell_is_opened_in_two_drags_and_is_refused_in_between(page, document, mouse, priced):
    mouse.drag(mouse.parked(1, "M1"), mouse.tile(1, "L1"))
    priced()
    assert "Cell 2 has 1 machine" in page.banner.text
    assert "Cell 2 has 1 machine" in document.refusal
    assert page.view.sheet.panels[1].faults[0].locations == ("L1",)
    document.keep_run("Half done")
    assert document.runs == ()

    mouse.drag(mouse.parked(1, "M2"), mouse.tile(1, "L2"))
    priced()
    assert (floor(document, 1)["L1"], floor(document, 1)["L2"]) == (("M1", 2), ("M2", 2))
    assert document.refusal is None and not page.banner.isVisible()
    assert page.costs.figures["Cell forming"].text() == "+20,000.00"
    assert page.costs.figures["Purchase"].text() == "0.00"

    document.undo_stack.undo()
    assert "Cell 2 has 1 machine" in page.banner.text


def test_a_machine_is_dragged_to_the_depot(page, document, mouse, priced):
    mouse.drag(mouse.tile(2, "L3"), mouse.depot(2))
    priced()
    assert "L3" not in floor(document, 2)
    assert list(page.view.sheet.panels[2].depot) == ["M1"]


def test_from_here_on_reaches_the_periods_in_which_the_machine_stays(page, document, mouse, priced):
    page.browser.controls.scope.choose(True)
    mouse.drag(mouse.tile(0, "L5"), mouse.depot(0))
    priced()
    assert ["L5" in floor(document, period) for period in range(3)] == [False, False, True]
    assert document.undo_stack.undoText() == "Send M2 to the depot (period 1 to 2)"


def test_a_drop_in_another_period_or_after_escape_does_nothing(qtbot, page, document, mouse):
    mouse.drag(mouse.tile(0, "L1"), mouse.tile(1, "L2"))
    mouse.hold(mouse.tile(0, "L1"), mouse.tile(0, "L2"))
    qtbot.keyClick(page.view, Qt.Key.Key_Escape)
    mouse.release(mouse.tile(0, "L2"))
    assert document.undo_stack.count() == 0


def test_nothing_is_dragged_during_a_solve(document, mouse):
    document.begin_solve()
    mouse.drag(mouse.tile(0, "L1"), mouse.tile(0, "L2"))
    assert document.undo_stack.count() == 0


def test_steps_made_or_undone_before_their_flows_arrive_are_priced_when_shown(
    document, mouse, priced
):
    original = document.solution
    mouse.drag(mouse.tile(0, "L1"), mouse.tile(0, "L2"))
    document.undo_stack.undo()
    assert document.solution is original and document.hand_draft is None
    document.undo_stack.redo()
    mouse.drag(mouse.tile(0, "L4"), mouse.tile(0, "L5"))
    priced()
    assert [floor(document, 0)[at][0] for at in ("L1", "L4")] == ["M1", "M2"]
    document.undo_stack.undo()
    priced()
    assert [document.solution.plan.periods[0].machine_at[at] for at in ("L1", "L4")] == ["M1", "M4"]


def test_the_menu_changes_a_cell_and_adds_a_machine(document, mouse, priced):
    mouse.choose(mouse.tile(0, "L1"), "Put M3 in", "Cell 1")
    priced()
    assert floor(document, 0)["L1"] == ("M3", 1)
    assert "Cell 1 has 4 machines" in document.hand_draft_fault
    mouse.choose(mouse.tile(1, "L4"), "Add a machine", "M3 (to buy)")
    priced()
    assert document.hand_draft.costs.purchase == figure_9().costs.purchase + 18_000


def test_a_pin_goes_into_the_data_and_leaves_the_plan_up_to_date(page, document, mouse):
    plan = document.solution.plan
    mouse.choose(mouse.tile(1, "L3"), "Pin M1 here", "From here on")
    assert document.problem.pins == (Pin("L3", "M1", ("2", "3")),)
    assert document.solution.plan is plan and not document.is_stale
    assert [len(panel.pins) for panel in page.view.sheet.panels] == [0, 1, 1]


def test_blocking_an_occupied_location_holds_the_plan_until_the_machine_moves(
    document, mouse, priced
):
    mouse.choose(mouse.tile(1, "L3"), "Block L3", "In this period")
    priced()
    assert "L3 is blocked" in document.refusal
    mouse.drag(mouse.tile(1, "L3"), mouse.tile(1, "L2"))
    priced()
    assert document.refusal is None and not document.is_stale
