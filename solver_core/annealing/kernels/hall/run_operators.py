"""Operators that move a machine, or a run of them. Each changes one period, from a `rank`."""

from solver_core.annealing.kernels.dice import Dice, below, uniform
from solver_core.annealing.kernels.hall.cells import (
    join_the_neighbours,
    joins_on_landing,
    mend_size,
)
from solver_core.annealing.kernels.hall.floors import (
    HallFloors,
    is_in_row,
    rank_at,
    ranked,
    set_cell,
)
from solver_core.annealing.kernels.hall.picking import (
    pick_place,
    pick_rank,
    pick_run_length,
    pick_slide,
    pick_start,
    pick_way,
    rank_near,
)
from solver_core.annealing.kernels.hall.pushing import close_gap
from solver_core.annealing.kernels.hall.runs import length_of, lift_run, middle_of, set_down
from solver_core.annealing.kernels.hall.site import HallSite, row_at
from solver_core.annealing.kernels.layout.site import NO_CELL, NOWHERE
from solver_core.compiling.decorators import compiled, inlined

SHARE_CLOSING_UP = 0.35


@compiled
def move_run(site: HallSite, floors: HallFloors, dice: Dice, t: int, rank: int) -> None:
    """Insert a run somewhere else. Its old neighbours may close up."""
    station = ranked(floors, t, rank)
    origin, run = station.location, floors.hands[0]
    at = pick_place(site, floors, dice, t, station.machine, origin)
    lift_run(site, floors, t, 0, rank, pick_run_length(site, floors, dice, t, rank))
    start = pick_start(site, floors, dice, t, at, length_of(run))
    if set_down(site, floors, t, 0, at, start, uniform(dice) < 0.5):
        _close_up_by_chance(site, floors, dice, t, origin)
        for i in range(run.count if joins_on_landing(site, dice) else 0):
            join_the_neighbours(site, floors, dice, t, floors.held[0, i].station)


@compiled
def swap_runs(site: HallSite, floors: HallFloors, dice: Dice, t: int, rank: int) -> None:
    """Two runs exchange their places and, as a rule, their cells."""
    station = ranked(floors, t, rank)
    other = rank_near(
        site, floors, t, pick_place(site, floors, dice, t, station.machine, station.location)
    )
    if other == NOWHERE or other == rank:
        other = pick_rank(site, floors, dice, t)
    if other == rank:
        return
    low, high = min(rank, other), max(rank, other)
    low_cell, high_cell = ranked(floors, t, low).cell, ranked(floors, t, high).cell
    low_count = min(pick_run_length(site, floors, dice, t, low), high - low)
    lift_run(site, floors, t, 1, high, pick_run_length(site, floors, dice, t, high))
    lift_run(site, floors, t, 0, low, low_count)
    # The shorter goes first: it pushes nothing, and so leaves the other's gap where it was.
    shorter = int(length_of(floors.hands[1]) < length_of(floors.hands[0]))
    for hand in (shorter, 1 - shorter):
        if not _take_the_others_place(site, floors, dice, t, hand):
            return
    _close_up_by_chance(site, floors, dice, t, middle_of(floors, 1 - shorter))
    if low_cell != high_cell and joins_on_landing(site, dice):
        _take_the_others_cell(site, floors, dice, t, 0, high_cell)
        _take_the_others_cell(site, floors, dice, t, 1, low_cell)
        mend_size(site, floors, dice, t, low_cell)
        mend_size(site, floors, dice, t, high_cell)


@compiled
def _take_the_others_place(
    site: HallSite, floors: HallFloors, dice: Dice, t: int, hand: int
) -> bool:
    at, vacated = middle_of(floors, 1 - hand), floors.hands[1 - hand]
    spare = length_of(vacated) - length_of(floors.hands[hand])
    if site.row_at[at] == site.row_at[middle_of(floors, hand)]:
        # The outer edges stay, and the machines in between give way.
        start = vacated.start + spare * (hand == 0)
    else:
        start = vacated.start + spare * below(dice, 3) // 2
    return set_down(site, floors, t, hand, at, start, uniform(dice) < 0.5)


@compiled
def _take_the_others_cell(
    site: HallSite, floors: HallFloors, dice: Dice, t: int, hand: int, cell: int
) -> None:
    for held in floors.held[hand, : floors.hands[hand].count]:
        if cell == NO_CELL:
            join_the_neighbours(site, floors, dice, t, held.station)
        elif floors.stations[t, held.station].cell != NO_CELL:
            set_cell(site, floors, t, held.station, cell)


@compiled
def slide_run(site: HallSite, floors: HallFloors, dice: Dice, t: int, rank: int) -> None:
    """Slide a run a little, or up to its neighbour."""
    at, run = ranked(floors, t, rank).location, floors.hands[0]
    lift_run(site, floors, t, 0, rank, pick_run_length(site, floors, dice, t, rank))
    start = run.start + pick_slide(site, dice)
    if uniform(dice) < 0.25:
        start = pick_start(site, floors, dice, t, at, length_of(run))
    set_down(site, floors, t, 0, at, start, False)


@compiled
def close_up(site: HallSite, floors: HallFloors, dice: Dice, t: int, rank: int) -> None:
    """A machine closes the gap to one side, and those that touch it follow."""
    way, location = pick_way(dice), ranked(floors, t, rank).location
    row = row_at(site, location)
    close_gap(site, floors, t, min(max(location + (way < 0), row.start), row.end - 1), way)


@compiled
def reverse_run(site: HallSite, floors: HallFloors, dice: Dice, t: int, rank: int) -> None:
    at, count = ranked(floors, t, rank).location, 1
    while is_in_row(floors, t, rank + count, row_at(site, at)) and (
        count < 2 or uniform(dice) < 0.7
    ):
        count += 1
    lift_run(site, floors, t, 0, rank, count)
    set_down(site, floors, t, 0, at, floors.hands[0].start, True)


@inlined
def _close_up_by_chance(site: HallSite, floors: HallFloors, dice: Dice, t: int, at: int) -> None:
    row, rank = row_at(site, at), rank_at(floors, t, at)
    is_inner = is_in_row(floors, t, rank - 1, row) and is_in_row(floors, t, rank, row)
    if is_inner and uniform(dice) < SHARE_CLOSING_UP:
        close_gap(site, floors, t, at, pick_way(dice))
