"""Carrying machines and cells in the workshop, whose rows are 20 m long."""

import random
from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from solver_core import KeepApart, Pin
from solver_core.adjusting.edits import edit_layout, edit_periods
from solver_core.adjusting.rigging import Rigging
from solver_core.model.checker import fit_faults
from solver_core.model.floors import RowPoint
from solver_core.model.floors.row_packing import Wish, packed
from tests.model.workshop_hall import HALL, WORKSHOP, spots
from tests.random_halls import random_hall

ROWS = {row.name: row for row in HALL.rows}


def rigging(layout, problem=WORKSHOP):
    return Rigging(problem.floor, spots(layout), problem.floor.pins(0), problem)


def carried(layout, row, middle, problem=WORKSHOP):
    """The first machine, held by its middle."""
    spot = spots(layout)[0]
    grip = problem.floor.frontage(spot).middle
    return rigging(layout, problem).move(spot, grip, RowPoint(ROWS[row], middle))


def after(layout, offer):
    return set(edit_layout(spots(layout), offer.edit, WORKSHOP.shared_types))


@pytest.mark.parametrize("seed", range(60))
def test_packing_finds_the_least_regret(seed):
    chance, steps = np.random.default_rng(seed), 9
    spans = chance.integers(1, 5, 3).tolist()
    regrets = np.where(chance.random((3, steps)) < 0.25, np.inf, chance.random((3, steps)))
    totals = {
        starts: sum(regrets[i, start] for i, start in enumerate(starts))
        for starts in product(range(steps), repeat=3)
        if all(
            a + span <= b for a, span, b in zip(starts, spans, (*starts[1:], steps), strict=True)
        )
    }
    best = min((s for s in totals if np.isfinite(totals[s])), key=totals.get, default=None)
    assert packed(list(map(Wish, spans, regrets))) == (best and list(best))


def test_neighbours_give_way_no_farther_than_they_must():
    layout = "Bench B-1 1, Lathe A-3 1, Lathe A-7 1, Bench A-13 1"
    offer = carried(layout, "A", 6)
    assert offer.words == "Move Bench to A-6 (row A, 5 to 7 m), and push 2 machines aside"
    assert after(layout, offer) == set(spots("Bench A-6 1, Lathe A-2 1, Lathe A-8 1, Bench A-13 1"))


def test_a_neighbour_is_pushed_past_a_column():
    """The column, at x = 6 to 7, is in the way of a lathe but not of a bench."""
    layout = "Bench A-1 1, Lathe B-3 1"
    assert after(layout, carried(layout, "B", 3)) == set(spots("Bench B-3 1, Lathe B-8 1"))


@pytest.mark.parametrize(
    ("layout", "row", "pins", "why"),
    [
        ("Paint line A-1", "B", [], "Paint line is 4 m deep, and row B only 3 m."),
        (
            "Lathe B-1 1, Paint line A-1, Paint line A-11",
            "A",
            [],
            "Row A is too full: it lacks 4 m of frontage.",
        ),
        (
            "Bench B-1 1, Paint line A-6",
            "A",
            [Pin("A-6", "Paint line")],
            "Paint line is pinned there.",
        ),
        (
            "Bench B-1 1",
            "A",
            [Pin(f"A-{step}", None) for step in range(4, 18)],
            "The floor is blocked at A-10 to A-11.",
        ),
    ],
)
def test_where_a_machine_cannot_stand_it_says_why(layout, row, pins, why):
    offer = carried(layout, row, 10, replace(WORKSHOP, pins=pins))
    assert (offer.edit, offer.objection) == (None, why)
    assert len(offer.ghosts) == 1


def test_in_a_full_row_two_machines_change_places_and_the_cells_stay():
    layout = "Bench C-1 2, Paint line A-1, Lathe A-11 1, Lathe A-15 1, Bench A-19 1"
    offer = carried(layout, "A", 12)
    assert offer.words == "Swap Bench with Lathe"
    assert after(layout, offer) >= set(spots("Bench A-12 1, Lathe C-1 2"))


def test_a_machine_joins_the_cell_where_it_lands():
    layout = "Bench A-1 1, Lathe A-3 1, Lathe C-11 2"
    offer = carried(layout, "C", 16)
    assert "in cell 2" in offer.words and not offer.objection
    assert after(layout, offer) == set(spots("Bench C-16 2, Lathe A-3 1, Lathe C-11 2"))


def test_a_rule_that_it_would_break_is_told_before_the_drop():
    problem = replace(WORKSHOP, keep_apart=[KeepApart(("Bench", "Paint line"), 3)])
    offer = carried("Bench A-19 1, Paint line A-1", "A", 12, problem)
    assert offer.edit and "they must be 3 apart" in offer.objection


def test_a_whole_cell_goes_with_both_its_sides_and_pushes_another_whole():
    layout = "Lathe A-1 1, Bench B-2 1, Bench A-11 2, Bench A-13 2, Bench B-12 2"
    rigger = rigging(layout)
    block = next(block for block in rigger.blocks if block.cell == 1)
    offer = rigger.move_block(block, 2, RowPoint(ROWS["A"], 10))
    assert not offer.objection
    assert after(layout, offer) == set(
        spots("Lathe A-9 1, Bench B-10 1, Bench A-13 2, Bench A-15 2, Bench B-12 2")
    )
    refusal = rigger.move_block(block, 2, RowPoint(ROWS["C"], 10))
    assert refusal.edit is None and "South has only one row" in refusal.objection


def test_an_edit_goes_on_only_through_periods_in_which_it_overlaps_nothing():
    first, second = "Bench A-1 1", "Bench A-1 1, Lathe A-9 1"
    edit = carried(first, "A", 10).edit
    layouts, reached = edit_periods(WORKSHOP, [spots(first), spots(second)], edit, 0, onward=True)
    assert (layouts, reached) == ((spots("Bench A-10 1"), spots(second)), range(1))


def test_today_a_machine_may_stand_where_it_is_too_deep():
    (spot,) = layout = spots("Paint line A-1")
    offer = Rigging(WORKSHOP.floor, layout, ()).move(spot, 5, RowPoint(ROWS["C"], 15))
    assert offer.edit and offer.objection == "Paint line is deeper than row C."


@pytest.mark.parametrize("seed", range(25))
def test_whatever_is_carried_where_ever_all_machines_fit_and_none_is_lost(seed):
    problem, chance, layout, made = random_hall(seed), random.Random(seed), (), 0
    floor, pins = problem.floor, [pin for pin in problem.floor.pins(0) if pin.machine is None]
    for _ in range(60):
        rigger, row = Rigging(floor, layout, pins, problem), chance.choice(floor.rows)
        to, gained = RowPoint(row, chance.uniform(row.start - 1, row.end + 1)), []
        if rigger.blocks and chance.random() < 0.3:
            block = chance.choice(rigger.blocks)
            offer = rigger.move_block(block, block.runs[0].frontage.middle, to)
        elif layout and chance.random() < 0.6:
            spot = chance.choice(layout)
            offer = rigger.move(spot, floor.frontage(spot).middle, to)
        else:
            gained = [chance.choice(problem.machines).name]
            offer = rigger.add(*gained, to)
        if offer and offer.edit:
            machines = sorted([*gained, *(spot.machine for spot in layout)])
            layout, made = edit_layout(layout, offer.edit, problem.shared_types), made + 1
            assert sorted(spot.machine for spot in layout) == machines
            assert not list(fit_faults(problem, "", layout))
            assert {pin.location for pin in pins} <= floor.free_of(layout)
    assert made
