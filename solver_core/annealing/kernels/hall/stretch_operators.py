"""Operators that move both sides of a stretch of aisle at once: as a rule, a whole cell."""

import math
from typing import NamedTuple

from solver_core.annealing.kernels.dice import Dice, below, uniform
from solver_core.annealing.kernels.hall.cells import enclosing_cell
from solver_core.annealing.kernels.hall.floors import (
    HallFloors,
    give_up,
    has_given_up,
    rank_at,
    ranked,
)
from solver_core.annealing.kernels.hall.picking import pick_place, pick_slide, rank_near
from solver_core.annealing.kernels.hall.pushing import gap_at
from solver_core.annealing.kernels.hall.runs import length_of, lift_run, middle_of, set_down
from solver_core.annealing.kernels.hall.site import HallSite, location_near, position_of, row_at
from solver_core.annealing.kernels.layout.site import NO_CELL, NOWHERE
from solver_core.compiling.decorators import compiled, inlined

SHARE_OF_CELLS = 0.85
SHARE_TO_THE_END = 0.2
LONGEST_STRETCH = 8  # in typical machines


class Stretch(NamedTuple):
    """Its two sides are in `hand` and in the next one."""

    hand: int
    aisle: int
    start: float
    end: float


@compiled
def slide_stretch(site: HallSite, floors: HallFloors, dice: Dice, t: int, rank: int) -> None:
    stretch = _lift_stretch(site, floors, dice, t, rank, 0)
    slide = pick_slide(site, dice)
    if uniform(dice) < 0.1:
        slide = -len(site.row_at)
        for hand in range(2):
            if floors.hands[hand].count:
                at = middle_of(floors, hand)
                edge, _ = gap_at(site, floors, t, row_at(site, at), rank_at(floors, t, at))
                slide = max(slide, edge - floors.hands[hand].start)
    start = stretch.start + slide * site.half_step
    _set_stretch(site, floors, t, stretch, (stretch.aisle, start), (False, False))


@compiled
def turn_stretch(site: HallSite, floors: HallFloors, dice: Dice, t: int, rank: int) -> None:
    """End for end, side for side, or both."""
    stretch, turn = _lift_stretch(site, floors, dice, t, rank, 0), 1 + below(dice, 3)
    _set_stretch(site, floors, t, stretch, (stretch.aisle, stretch.start), (turn & 1 > 0, turn > 1))


@compiled
def move_stretch(site: HallSite, floors: HallFloors, dice: Dice, t: int, rank: int) -> None:
    """To another place, or in exchange for the stretch that is there."""
    station = ranked(floors, t, rank)
    at = pick_place(site, floors, dice, t, station.machine, station.location)
    stretch = _lift_stretch(site, floors, dice, t, rank, 0)
    aisle, middle = row_at(site, at).lane // 2, position_of(site, at)
    other = rank_near(site, floors, t, at)
    if other == NOWHERE or uniform(dice) < 0.3:
        _set_anyhow(site, floors, dice, t, stretch, aisle, middle)
        return
    partner = _lift_stretch(site, floors, dice, t, other, 2)
    for one, place in ((stretch, partner), (partner, stretch)):
        if not has_given_up(floors):
            _set_anyhow(site, floors, dice, t, one, place.aisle, (place.start + place.end) / 2)


@compiled
def _lift_stretch(
    site: HallSite, floors: HallFloors, dice: Dice, t: int, rank: int, hand: int
) -> Stretch:
    """The cell of the machine of this rank, or whatever stands around it."""
    station = ranked(floors, t, rank)
    aisle, position = row_at(site, station.location).lane // 2, position_of(site, station.location)
    cell = station.cell if site.cells.connected and uniform(dice) < SHARE_OF_CELLS else NO_CELL
    low, high = position - _pick_reach(site, dice), position + _pick_reach(site, dice)
    start, end = math.inf, -math.inf
    for side in range(2):
        lane, first, last = 2 * aisle + side, 0, -1
        for other in _ranks_in(site, floors, t, lane):
            member = ranked(floors, t, other)
            is_within = low <= position_of(site, member.location) <= high
            if is_within if cell == NO_CELL else member.cell == cell:
                first, last = other if last < 0 else first, other
        lift_run(site, floors, t, hand + side, first, last + 1 - first)
        if last >= 0:
            run_start = _start_of(site, floors, hand + side)
            length = length_of(floors.hands[hand + side]) * site.half_step
            start, end = min(start, run_start), max(end, run_start + length)
    return Stretch(hand, aisle, start, end)


@inlined
def _pick_reach(site: HallSite, dice: Dice) -> float:
    if uniform(dice) < SHARE_TO_THE_END:
        return math.inf
    return uniform(dice) * LONGEST_STRETCH / 2 * site.typical_length * site.half_step


@inlined
def _ranks_in(site: HallSite, floors: HallFloors, t: int, lane: int) -> range:
    first, end = site.first_row[lane], site.first_row[lane + 1]
    if first == end:
        return range(0)
    return range(
        rank_at(floors, t, site.rows[first].start), rank_at(floors, t, site.rows[end - 1].end)
    )


@inlined
def _start_of(site: HallSite, floors: HallFloors, hand: int) -> float:
    return position_of(site, floors.hands[hand].start)


@compiled
def _set_anyhow(
    site: HallSite, floors: HallFloors, dice: Dice, t: int, stretch: Stretch, aisle: int, at: float
) -> None:
    start = at - (stretch.end - stretch.start) / 2
    turn = uniform(dice) < 0.5, uniform(dice) < 0.5
    _set_stretch(site, floors, t, stretch, (aisle, start), turn)


@compiled
def _set_stretch(
    site: HallSite,
    floors: HallFloors,
    t: int,
    stretch: Stretch,
    place: tuple[int, float],
    turn: tuple[bool, bool],
) -> None:
    """`place` is an aisle and where to begin. `turn` is end for end, and side for side."""
    (aisle, start), (reverse, cross) = place, turn
    for side in range(2):
        hand = stretch.hand + side
        if not floors.hands[hand].count:
            continue
        length = length_of(floors.hands[hand])
        offset = _start_of(site, floors, hand) - stretch.start
        if reverse:
            offset = stretch.end - stretch.start - offset - length * site.half_step
        middle = start + offset + length * site.half_step / 2
        at = location_near(site, 2 * aisle + (side ^ cross), middle)
        if at == NOWHERE:
            give_up(floors)
            return
        between_cells = _between_cells(site, floors, t, at)
        if not set_down(site, floors, t, hand, between_cells, at - length // 2, reverse):
            return


@inlined
def _between_cells(site: HallSite, floors: HallFloors, t: int, at: int) -> int:
    """The next location at which a newcomer would cut no cell in two."""
    rank = rank_at(floors, t, at)
    while enclosing_cell(site, floors, t, rank - 1, rank) != NO_CELL:
        location = ranked(floors, t, rank).location
        at, rank = min(location + 1, row_at(site, location).end - 1), rank + 1
    return at
