import pickle
from dataclasses import replace

import pytest

from solver_core import Placement
from solver_core.model import CellRules, InputError, KeepApart, Location, Pin, Start
from tests.model.tiny import GEAR, MILL, PROBLEM, SAW, layout, problem


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"periods": ()}, "periods: There are none"),
        ({"machines": (SAW, SAW)}, "'Saw' names 2 entries"),
        ({"machines": (SAW, replace(MILL, name=" "))}, "entry 2, name"),
        ({"machines": (SAW, replace(MILL, capacity=-1))}, "'Mill', capacity: -1 is too small"),
        ({"machines": (SAW, replace(MILL, capacity=float("nan")))}, "not a number"),
        ({"machines": (SAW, replace(MILL, capacity=float("inf")))}, "too large"),
        ({"machines": (SAW, replace(MILL, capacity=True))}, "not a number"),
        ({"machines": (SAW,)}, "operation 2: 'Mill' is not a machine type"),
        ({"parts": (replace(GEAR, demand=(1,)),)}, "one number for each of the periods"),
        ({"parts": (replace(GEAR, demand=(1, 2.5)),)}, "demand 2: 2.5 is not a whole number"),
        ({"parts": (replace(GEAR, operations=()),)}, "List from 1 to"),
        ({"parts": (replace(GEAR, operations=({},)),)}, "No machine can do it"),
        ({"cells": CellRules(3, 2)}, "3 is above max_size"),
        ({"cells": CellRules(0, 2)}, "min_size: 0 is too small"),
        ({"locations": (Location("A"),)}, "location 'A', x"),
        ({"locations": [Location(f"L{n}", n, 0) for n in range(601)]}, "600 or fewer"),
        ({"distances": [[0, 1], [1, 0]]}, "4 rows of 4 numbers"),
        ({"start": Start(layout(("A", "Saw"), ("A", "Mill")))}, "holds a machine already"),
        ({"start": Start(depot={"Drill": 1})}, "'Drill' is not a machine type"),
        ({"pins": (Pin("A", None, ("3",)),)}, "'3' is not a period"),
        ({"keep_apart": (KeepApart(("Saw",), 1),)}, "exactly two machine types"),
    ],
)
def test_a_fault_is_named_with_its_place(changes, message):
    with pytest.raises(InputError, match=message):
        problem(**changes)


def test_all_faults_come_at_once():
    with pytest.raises(InputError) as caught:
        problem(cells=CellRules(3, 2), pins=(Pin("Z", "Drill"),))
    assert len(caught.value.faults) == 3


def test_a_problem_is_frozen_all_the_way_down():
    operation = {"Saw": 1}
    made = problem(parts=[replace(GEAR, operations=[operation])])
    operation["Saw"] = 9
    assert made.parts[0].operations == ({"Saw": 1},)
    with pytest.raises(TypeError):
        made.parts[0].operations[0]["Saw"] = 9
    assert hash(pickle.loads(pickle.dumps(PROBLEM))) == hash(PROBLEM)


def test_neighbours_on_a_grid_are_the_four_adjacent_locations():
    grid = [Location(f"{x}{y}", x, y) for y in range(3) for x in range(3)]
    floor = problem(locations=grid).floor
    assert floor.neighbours[floor.index["11"]].nonzero()[0].tolist() == [1, 3, 5, 7]
    assert not floor.tear([Placement(at, "M") for at in ("00", "10", "11")], ())
    assert floor.tear([Placement(at, "M") for at in ("00", "11")], ())
