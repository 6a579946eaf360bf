from solver_core.adjusting.edits import (
    AddMachine,
    ChangeCell,
    MoveMachine,
    RemoveMachine,
    edit_periods,
    nearest_cell,
)
from tests.adjusting.plans import figure_9, layout, spots

FLOOR = layout("L1 A 1", "L2 B 1", "L4 C 2")


def edited(edit):
    (result,), _ = edit_periods([FLOOR], edit, 0)
    return spots(result)


def test_a_machine_takes_its_cell_to_an_empty_location():
    assert edited(MoveMachine("A", "L1", "L6")) == {"L6": ("A", 1), "L2": ("B", 1), "L4": ("C", 2)}


def test_a_swap_leaves_the_cells_where_they_are():
    assert edited(MoveMachine("A", "L1", "L4")) == {"L1": ("C", 1), "L2": ("B", 1), "L4": ("A", 2)}


def test_a_cell_that_loses_its_last_machine_leaves_no_gap_in_the_numbers():
    (result,), _ = edit_periods([layout("L1 A 1", "L2 B 2")], RemoveMachine("A", "L1"), 0)
    assert spots(result) == {"L2": ("B", 1)}


def test_an_added_machine_joins_its_companions_or_opens_a_cell_or_inherits_one():
    assert edited(AddMachine("D", "L5", companions=("L4",)))["L5"] == ("D", 2)
    assert edited(AddMachine("D", "L5"))["L5"] == ("D", 3)
    assert edited(AddMachine("D", "L4", replacing="C"))["L4"] == ("D", 2)


def test_onward_stops_where_the_location_holds_something_else():
    layouts = [FLOOR, FLOOR, layout("L1 B 1"), FLOOR]
    result, reached = edit_periods(layouts, MoveMachine("A", "L1", "L3"), 0, onward=True)
    assert reached == range(2)
    assert ["L3" in spots(each) for each in result] == [True, True, False, False]


def test_onward_follows_a_cell_whose_number_changes():
    renumbered = layout("L1 A 2", "L2 B 2", "L4 C 1")
    result, _ = edit_periods([FLOOR, renumbered], ChangeCell("B", "L2", ("L4",)), 0, onward=True)
    assert [spots(each)["L2"] for each in result] == [("B", 2), ("B", 1)]


def test_the_nearest_cell_with_room_is_chosen():
    problem = figure_9().problem  # Cells hold three machines.
    full = layout("L1 M1 1", "L2 M1 1", "L5 M1 1")
    assert nearest_cell(problem, full + layout("L4 M1 2"), "L3") == ("L4",)
    assert nearest_cell(problem, full, "L3") == ()
