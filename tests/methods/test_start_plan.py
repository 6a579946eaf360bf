"""Continuing from a plan that the data has outgrown."""

import re
from dataclasses import replace

import pytest

from solver_core import KeepApart, Period, Pin, Settings, load_problem, solve
from solver_core.solve import HASTY_BASELINE
from tests.cases import case_path
from tests.model.shop import PLAN, SHOP, with_machine

AT_ONCE = Settings(moves=1, threads=1)
BRIEFLY = Settings(moves=30_000, threads=1)


@pytest.fixture(scope="module")
def base():
    return solve(load_problem(case_path("plant/brownfield")), Settings(moves=150_000, threads=1))


def gone(before, after):
    """For each period, the placements of the one plan that the other does not have."""
    return [
        old.machine_at.items() - new.machine_at.items()
        for old, new in zip(before.periods, after.periods, strict=False)
    ]


def always_there(solution):
    """The machines that are not pinned, and stand in one place throughout."""
    spots = set.intersection(*(set(period.machine_at.items()) for period in solution.plan.periods))
    return sorted(spot for spot in spots if spot[0] not in solution.problem.floor.pinned(None))


@pytest.mark.parametrize("which", range(3))
def test_a_blocked_location_moves_its_machine_and_no_other(base, which):
    location, machine = always_there(base)[which]
    problem = replace(base.problem, pins=(*base.problem.pins, Pin(location, None)))
    found = solve(problem, Settings(method="published", moves=1, threads=1), start=base.plan)
    assert gone(base.plan, found.plan) == [{(location, machine)}] * 4
    reason, change, outcome = found.search.notes
    assert f"{location} is blocked, but holds {machine}." in reason
    assert f"{machine} moves from {location} to " in change
    assert outcome == "The search went on from there, and moved no other machine."


def continued_past_a_blocked_location(base):
    """The mended plan, what the search makes of it, and how many of the old placements stay."""
    location, _ = always_there(base)[0]
    problem = replace(base.problem, pins=(*base.problem.pins, Pin(location, None)))
    mended = solve(problem, Settings(method="published", moves=1, threads=1), start=base.plan)
    found = solve(problem, BRIEFLY, start=base.plan)
    placements = sum(map(len, base.plan.layouts))
    return mended, found, placements - sum(map(len, gone(base.plan, found.plan))), placements


def test_the_search_goes_on_from_the_mended_plan(base):
    mended, found, stayed, placements = continued_past_a_blocked_location(base)
    assert found.costs.total <= mended.costs.total
    assert found.costs.total < solve(found.problem, BRIEFLY).costs.total
    assert stayed > placements / 2


def test_the_notes_say_what_moving_more_has_saved(base):
    poor = solve(base.problem, AT_ONCE, one_layout=True)
    mended, found, stayed, placements = continued_past_a_blocked_location(poor)
    assert f"saved {1 - found.costs.total / mended.costs.total:.1%}" in found.search.notes[-1]
    assert f"{stayed} of the old plan's {placements} placements stay" in found.search.notes[-1]


def test_a_plan_that_still_fits_gets_no_note_on_changes(base):
    notes = solve(base.problem, AT_ONCE, start=base.plan).search.notes
    assert notes == (HASTY_BASELINE,)


def test_cells_in_one_piece_stay_so_with_few_moves():
    problem = load_problem(case_path("paper/example1-connected"))
    base = solve(problem, Settings(moves=20_000, threads=1))
    for location, _ in always_there(base):
        blocked = replace(problem, pins=[Pin(location, None)])
        found = solve(blocked, replace(AT_ONCE, method="published"), start=base.plan)
        assert all(len(spots) <= 2 for spots in gone(base.plan, found.plan))


OUTGROWN = {
    "Mill may not stand at C. .* Mill moves from C to E": with_machine("Mill", only_at=["E"]),
    "no location D. .* Furnace moves from D to E": replace(
        SHOP, locations=[place for place in SHOP.locations if place.name != "D"]
    ),
    "they must be 15 apart. .* moves from [CD] to E": replace(
        SHOP, keep_apart=[KeepApart(["Mill", "Furnace"], 15)]
    ),
    "Furnace at D is in no cell": replace(
        with_machine("Furnace", shared=False), cells=replace(SHOP.cells, max_size=3)
    ),
    "Its number of periods is 1, and the data's 2": replace(
        SHOP,
        periods=[*SHOP.periods, Period("2028", 0)],
        parts=[replace(SHOP.parts[0], demand=[100, 100])],
    ),
}


@pytest.mark.parametrize("said", OUTGROWN, ids=lambda said: said[:25])
def test_every_way_of_outgrowing_a_plan_is_mended_and_told(said):
    notes = solve(OUTGROWN[said], AT_ONCE, start=PLAN).search.notes
    assert re.search(said, " ".join(notes)), notes
