"""Drawing what an operator works on: machines, their neighbours, and places."""

import math

from solver_core.annealing.kernels.dice import Dice, below, uniform
from solver_core.annealing.kernels.hall.floors import (
    HallFloors,
    is_in_row,
    is_pinned,
    rank_at,
    ranked,
)
from solver_core.annealing.kernels.hall.pushing import gap_at
from solver_core.annealing.kernels.hall.site import (
    HallSite,
    location_near,
    position_of,
    row_at,
    span_of,
)
from solver_core.annealing.kernels.layout.drawing import TRIES, pick_kindred, pick_workmate
from solver_core.annealing.kernels.layout.site import EMPTY, NOWHERE
from solver_core.compiling.decorators import compiled, inlined

# Where a machine is sent, as cumulative shares; the rest is anywhere at all.
NEARBY, BESIDE_ANOTHER = 0.5, 0.93
REACH, BESIDE_A_WORKMATE = 4, 2  # in typical machines


@compiled
def pick_rank(site: HallSite, floors: HallFloors, dice: Dice, t: int) -> int:
    """A machine that is not pinned, if a few tries find one. At least one must stand."""
    rank = 0
    for _ in range(TRIES):
        rank = below(dice, floors.standing[t])
        if not is_pinned(site, t, ranked(floors, t, rank)):
            break
    return rank


@compiled
def pick_run_length(site: HallSite, floors: HallFloors, dice: Dice, t: int, rank: int) -> int:
    """Mostly one machine; else a few that follow one another in a row."""
    row, length, chance = row_at(site, ranked(floors, t, rank).location), 1, 0.3
    while uniform(dice) < chance and is_in_row(floors, t, rank + length, row):
        length, chance = length + 1, 0.5
    return length


@compiled
def pick_place(
    site: HallSite, floors: HallFloors, dice: Dice, t: int, machine: int, origin: int
) -> int:
    """One in a row that admits the type, if a few tries find one. `origin` may be NOWHERE."""
    location = 0
    for _ in range(TRIES):
        draw = uniform(dice)
        mate = NOWHERE if origin == NOWHERE else pick_workmate(floors, dice, t, origin)
        if mate != NOWHERE:
            location = _pick_near(site, dice, mate, BESIDE_A_WORKMATE)
        elif draw < NEARBY and origin != NOWHERE:
            location = _pick_near(site, dice, origin, REACH)
        elif draw < BESIDE_ANOTHER and floors.standing[t]:
            other = ranked(floors, t, below(dice, floors.standing[t]))
            location = _pick_near(site, dice, other.location, 1)
        else:
            location = below(dice, len(site.row_at))
        if site.admits[machine, site.row_at[location]]:
            break
    return location


@compiled
def _pick_near(site: HallSite, dice: Dice, location: int, machines: int) -> int:
    """On either side of the same aisle."""
    lane = row_at(site, location).lane
    if uniform(dice) < 0.5 and site.first_row[lane ^ 1] < site.first_row[(lane ^ 1) + 1]:
        lane ^= 1
    offset = (2 * uniform(dice) - 1) * machines * site.typical_length * site.half_step
    return location_near(site, lane, position_of(site, location) + offset)


@compiled
def rank_near(site: HallSite, floors: HallFloors, t: int, location: int) -> int:
    """The machine that is nearest on the same side of the aisle, or NOWHERE."""
    lane, after = row_at(site, location).lane, rank_at(floors, t, location)
    nearest, least = NOWHERE, math.inf
    for rank in range(max(after - 1, 0), min(after + 1, floors.standing[t])):
        station = ranked(floors, t, rank)
        apart = abs(station.location - location) - span_of(site, station)
        if apart < least and row_at(site, station.location).lane == lane:
            nearest, least = rank, apart
    return nearest


@compiled
def pick_neighbour(site: HallSite, floors: HallFloors, dice: Dice, t: int, rank: int) -> int:
    """A machine beside this one or across the aisle; itself if none turns up.

    Where cells need not be in one piece, it may stand farther off.
    """
    station = ranked(floors, t, rank)
    lane, draw = row_at(site, station.location).lane, uniform(dice)
    if draw < 0.55:
        other = rank + 1 if draw < 0.275 else rank - 1
        is_there = 0 <= other < floors.standing[t]
        if is_there and row_at(site, ranked(floors, t, other).location).lane == lane:
            return other
    if not site.cells.connected and draw > 0.75:
        spot = pick_place(site, floors, dice, t, station.machine, station.location)
    else:
        offset = (2 * uniform(dice) - 1) * site.typical_length * site.half_step
        spot = location_near(site, lane ^ 1, position_of(site, station.location) + offset)
    other = NOWHERE if spot == NOWHERE else rank_near(site, floors, t, spot)
    return rank if other == NOWHERE else other


@compiled
def pick_start(site: HallSite, floors: HallFloors, dice: Dice, t: int, at: int, length: int) -> int:
    """Where something of this length is to begin in the gap at a location: at either end of the
    gap, or in between.
    """
    start, end = gap_at(site, floors, t, row_at(site, at), rank_at(floors, t, at))
    draw, latest = uniform(dice), end - length
    if draw < 0.7:
        return start if draw < 0.35 else latest
    if latest < start:
        return latest + below(dice, start - latest)
    return min(max(at - length // 2, start), latest)


@inlined
def pick_slide(site: HallSite, dice: Dice) -> int:
    """From one step to the length of a machine, either way; short ones more often."""
    steps = int(math.pow(1 + site.typical_length / 2, uniform(dice)))
    return 2 * steps * pick_way(dice)


@inlined
def pick_way(dice: Dice) -> int:
    return 1 if uniform(dice) < 0.5 else -1


@compiled
def pick_type(site: HallSite, floors: HallFloors, dice: Dice, t: int, near: int) -> int:
    """A type of which one more can be had, if a few tries find one. Mostly it has work with the
    machines near this location.
    """
    machine = 0
    for _ in range(TRIES):
        rank = rank_near(site, floors, t, _pick_near(site, dice, near, BESIDE_A_WORKMATE))
        neighbour = EMPTY if rank == NOWHERE else ranked(floors, t, rank).machine
        machine = pick_kindred(site, dice, neighbour)
        if floors.fleet[t, machine] < site.machines[machine].most:
            break
    return machine
