"""The bands along a hall's aisles, and the ground that its cells take up."""

import random
from math import dist

import pytest

from solver_core import Lot, PeriodPlan
from solver_core.analysis.cell_blocks import cell_blocks, outlines
from solver_core.analysis.flows import Flow, flows
from solver_core.analysis.traffic import traffic
from solver_core.model.hall import Rectangle
from tests.model.workshop_hall import WORKSHOP, spots
from tests.random_halls import random_hall

FLOOR = WORKSHOP.floor


def test_a_part_s_way_runs_along_the_aisles():
    """The lathe's middle is at x = 4, the bench's at 11, and the paint line's, in row C, at 5."""
    layout = spots("Lathe A-3 1, Bench B-11 1, Paint line C-1")
    period = PeriodPlan(layout, [Lot("Shaft", ("A-3", "B-11", "C-1"), 50)])
    moving = traffic(FLOOR, layout, flows(WORKSHOP, period))
    assert [(s.aisle.name, *s[1:6]) for s in moving.stretches] == [
        ("North", 4, 11, 50, 0, 0),
        ("North", 11, 21, 50, 0, 50),
        ("South", 5, 21, 0, 50, 50),
        ("East", 5, 16, 50, 0, 50),
    ]
    assert {spur.location: spur.trips for spur in moving.spurs} == {
        "A-3": 50,
        "B-11": 100,
        "C-1": 50,
    }


@pytest.mark.parametrize("seed", range(40))
def test_the_bands_add_up_to_the_distance_that_is_priced(seed):
    problem, chance = random_hall(seed), random.Random(seed)
    floor, machine = problem.floor, problem.machines[0].name
    layout = spots(", ".join(f"{machine} {at}" for at in chance.sample(floor.names, 8)))
    layout = tuple(spot for spot in layout if len(floor.covered(spot)) == floor.span(machine))
    distances = floor.distances_between(layout)
    moving = [
        Flow(one.location, other.location, False, distances[a, b], 0, {}, chance.uniform(1, 9))
        for a, one in enumerate(layout)
        for b, other in enumerate(layout)
        if a != b
    ]
    drawn = traffic(floor, layout, moving)
    travelled = sum(piece.trips * dist(*piece.ends) for piece in drawn.pieces)
    assert travelled == pytest.approx(sum(flow.travelled for flow in moving), rel=1e-5)


def test_a_cell_on_both_sides_is_one_block_that_reaches_over_the_aisle():
    layout = spots("Lathe A-1 1, Bench A-9 1, Bench B-4 1, Bench C-1 1, Lathe B-11 2")
    blocks = cell_blocks(FLOOR, layout)
    assert sorted((block.cell, len(block.members)) for block in blocks) == [(1, 1), (1, 3), (2, 1)]
    (both_sides,) = (block for block in blocks if block.bridges)
    assert both_sides.bridges == [Rectangle(3, 4, 5, 6)]
    (ring,) = outlines(both_sides.areas)
    assert sorted(ring) == [
        (0, 0.1),
        (0, 4),
        (3, 4),
        (3, 8.6),
        (5, 4),
        (5, 8.6),
        (10, 0.1),
        (10, 4),
    ]


def test_aisles_in_a_ring_have_an_outer_and_an_inner_outline():
    sides = (0, 0, 9, 1), (0, 5, 9, 6), (0, 0, 1, 6), (8, 0, 9, 6)
    rings = outlines([Rectangle(*side) for side in sides])
    assert list(map(sorted, rings)) == [
        [(0, 0), (0, 6), (9, 0), (9, 6)],
        [(1, 1), (1, 5), (8, 1), (8, 5)],
    ]
