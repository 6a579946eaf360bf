from dataclasses import replace

from solver_core.adjusting.pins import (
    carried_over,
    with_pins_cleared,
    with_pins_moved,
    with_pins_set,
)
from solver_core.adjusting.zones import allowing, places_of, with_places
from solver_core.model import Pin
from solver_core.tables.conversion import to_draft
from tests.adjusting.plans import LARGE, dock_shop, figure_9

PERIODS = ["a", "b", "c"]


def test_a_new_pin_overrides_others_only_in_its_periods():
    pins = with_pins_set([Pin("L1", "M1"), Pin("L2", None)], PERIODS, {"L1": None}, ["b"])
    assert set(pins) == {Pin("L1", "M1", ("a", "c")), Pin("L1", None, ("b",)), Pin("L2", None)}


def test_pins_that_together_cover_every_period_become_one():
    pins = with_pins_set([Pin("L1", "M1", ("b",))], PERIODS, {"L1": "M1"}, ["a", "c"])
    assert pins == (Pin("L1", "M1"),)


def test_a_pin_that_loses_its_last_period_goes():
    assert with_pins_cleared([Pin("L1", "M1", ("b",))], PERIODS, {"L1"}, ["b"]) == ()


def test_two_pinned_machines_swap_their_pins():
    moves = {("L1", "M1"): "L2", ("L2", "M2"): "L1"}
    pins = with_pins_moved([Pin("L1", "M1"), Pin("L2", "M2", ("a",))], PERIODS, moves)
    assert set(pins) == {Pin("L2", "M1"), Pin("L1", "M2", ("a",))}


def test_a_lower_bound_survives_a_new_pin_but_not_a_removed_one():
    free = replace(figure_9(), lower_bound=1000.0)
    pinned = carried_over(free, replace(free.problem, pins=(Pin("L1", "M3", ("1",)),)), free.plan)
    assert pinned.lower_bound == 1000
    assert carried_over(pinned, free.problem, free.plan).lower_bound is None


def test_allowing_a_place_in_an_older_plan_does_not_confine_a_type_that_was_set_free():
    problem = dock_shop().problem
    draft, wider = allowing(with_places(to_draft(problem), LARGE, ()), problem, LARGE, "L1")
    assert places_of(draft, LARGE) == set()
    assert wider.floor.zone(LARGE) == {"L1", "L3", "L4", "L7", "L8"}
