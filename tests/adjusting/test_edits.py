import random

import pytest

from solver_core.adjusting.edits import (
    AddMachine,
    ChangeCell,
    MoveMachine,
    RemoveMachine,
    edit_periods,
    nearest_cell,
)
from tests.adjusting.plans import dock_shop, figure_9, layout, spots

PROBLEM = dock_shop().problem  # Dock and Furnace are shared stations.
WITH_DOCK = layout("L1 Dock", "L2 Saw 1", "L4 Furnace", "L6 Saw 2")
FLOOR = layout("L1 A 1", "L2 B 1", "L4 C 2")


def edited(edit, floor=FLOOR):
    (result,), _ = edit_periods(PROBLEM, [floor], edit, 0)
    return spots(result)


def test_a_machine_takes_its_cell_to_an_empty_location():
    assert edited(MoveMachine("A", "L1", "L6")) == {"L6": ("A", 1), "L2": ("B", 1), "L4": ("C", 2)}


def test_a_swap_leaves_the_cells_where_they_are():
    assert edited(MoveMachine("A", "L1", "L4")) == {"L1": ("C", 1), "L2": ("B", 1), "L4": ("A", 2)}


def test_a_cell_that_loses_its_last_machine_leaves_no_gap_in_the_numbers():
    (result,), _ = edit_periods(PROBLEM, [layout("L1 A 1", "L2 B 2")], RemoveMachine("A", "L1"), 0)
    assert spots(result) == {"L2": ("B", 1)}


def test_an_added_machine_joins_its_companions_or_opens_a_cell_or_inherits_one():
    assert edited(AddMachine("D", "L5", companions=("L4",)))["L5"] == ("D", 2)
    assert edited(AddMachine("D", "L5"))["L5"] == ("D", 3)
    assert edited(AddMachine("D", "L4", replacing="C"))["L4"] == ("D", 2)


def test_onward_stops_where_the_location_holds_something_else():
    layouts = [FLOOR, FLOOR, layout("L1 B 1"), FLOOR]
    result, reached = edit_periods(PROBLEM, layouts, MoveMachine("A", "L1", "L3"), 0, onward=True)
    assert reached == range(2)
    assert ["L3" in spots(each) for each in result] == [True, True, False, False]


def test_onward_follows_a_cell_whose_number_changes():
    renumbered = layout("L1 A 2", "L2 B 2", "L4 C 1")
    result, _ = edit_periods(
        PROBLEM, [FLOOR, renumbered], ChangeCell("B", "L2", ("L4",)), 0, onward=True
    )
    assert [spots(each)["L2"] for each in result] == [("B", 2), ("B", 1)]


def test_the_nearest_cell_with_room_is_chosen():
    problem = figure_9().problem  # Cells hold three machines.
    full = layout("L1 M1 1", "L2 M1 1", "L5 M1 1")
    assert nearest_cell(problem, full + layout("L4 M1 2"), "L3") == ("L4",)
    assert nearest_cell(problem, full, "L3") == ()


def test_a_shared_station_and_a_cells_machine_swap_places_but_not_cells():
    for edit in (MoveMachine("Dock", "L1", "L6"), MoveMachine("Saw", "L6", "L1")):
        after = edited(edit, WITH_DOCK)
        assert (after["L1"], after["L6"], after["L2"]) == (("Saw", 2), ("Dock", None), ("Saw", 1))


def test_a_shared_station_neither_joins_nor_inherits_a_cell():
    assert edited(AddMachine("Dock", "L5", companions=("L6",)), WITH_DOCK)["L5"] == ("Dock", None)
    assert edited(ChangeCell("Dock", "L1", ("L2",)), WITH_DOCK) == spots(WITH_DOCK)
    after = edited(AddMachine("Dock", "L2", replacing="Saw"), WITH_DOCK)
    assert (after["L2"], after["L6"]) == (("Dock", None), ("Saw", 1))


def test_a_machine_that_replaces_a_shared_station_gets_a_cell():
    assert edited(AddMachine("Saw", "L1", "Dock", ("L6",)), WITH_DOCK)["L1"] == ("Saw", 2)
    assert edited(AddMachine("Saw", "L1", "Dock"), WITH_DOCK)["L1"] == ("Saw", 3)


def test_shared_stations_are_no_cell_to_join():
    assert nearest_cell(PROBLEM, WITH_DOCK, "L8") == ("L6",)
    assert edited(ChangeCell("Saw", "L2", ("L1", "L4", "L6")), WITH_DOCK)["L2"] == ("Saw", 1)


@pytest.mark.parametrize("seed", range(5))
def test_after_any_edits_just_the_shared_stations_have_no_cell(seed):
    chance, layouts = random.Random(seed), dock_shop().plan.layouts
    for _ in range(200):
        period, (here, there) = chance.randrange(2), chance.sample(list(PROBLEM.floor.index), 2)
        machine, _ = spots(layouts[period]).get(here, (None, None))
        edit = chance.choice([
            MoveMachine(machine, here, there),
            RemoveMachine(machine, here),
            AddMachine(chance.choice(PROBLEM.machines).name, here, machine, (there,)),
            ChangeCell(machine, here, (there,)),
        ])  # fmt: skip
        layouts, _ = edit_periods(PROBLEM, layouts, edit, period, onward=True)
        for floor in layouts:
            assert all((s.cell is None) == (s.machine in PROBLEM.shared_types) for s in floor)
            cells = {spot.cell for spot in floor} - {None}
            assert cells == set(range(1, len(cells) + 1))
