"""Standing given machines in a hall: each in its place if that can be, and else where it fits."""

from collections import defaultdict

import numpy as np

from solver_core.annealing.kernels.dice import Dice, below
from solver_core.annealing.kernels.hall.cells import has_room, unused_cell
from solver_core.annealing.kernels.hall.fleet_operators import stand_like
from solver_core.annealing.kernels.hall.floors import (
    HallFloors,
    is_pinned,
    keep,
    lift,
    rank_at,
    ranked,
    set_cell,
    set_machine,
    undo,
)
from solver_core.annealing.kernels.hall.picking import pick_neighbour, pick_place
from solver_core.annealing.kernels.hall.pushing import edge_of, gap_at, insert, slot_at
from solver_core.annealing.kernels.hall.rules import tears
from solver_core.annealing.kernels.hall.site import HallSite, fits, row_at, span_of
from solver_core.annealing.kernels.layout.drawing import TRIES
from solver_core.annealing.kernels.layout.floors import new_stations
from solver_core.annealing.kernels.layout.site import EMPTY, NO_CELL, NOWHERE, needs_a_cell
from solver_core.compiling.arrays import Flags, Ints, Record, Records
from solver_core.compiling.decorators import compiled, entry, inlined

SQUEEZES = 3  # machines for which others are moved about in vain, before that is given up
SQUEEZE_STEPS = 600
MOST_HOMELESS = 5


def arrange(site: HallSite, floors: HallFloors, stations: Records, dice: Dice, halt: Flags) -> None:
    """Make the floors show these stations, number for number, and the pinned machines.

    A machine may come without a location or a cell. One that finds no room is left out.
    """
    asked = new_stations(site.periods, site.stations)
    asked[:, : stations.shape[1]] = stations
    if site.one_layout:
        asked[:] = asked[(asked["machine"] != EMPTY).sum(axis=1).argmax()]
    for t in range(site.periods):
        wanted = asked[t].copy()
        if t:
            _follow(wanted, asked[t - 1], floors.stations[t - 1])
        _heed_pins(wanted, site.pinned[t])
        _arrange_period(site, floors, dice, t, wanted, halt)


def _follow(wanted: Records, asked_before: Records, before: Records) -> None:
    """What was asked for in the last period too goes where it went then."""
    outcomes = defaultdict(list)
    for request, outcome in zip(asked_before[::-1], before[::-1], strict=True):
        if request["machine"] == outcome["machine"] != EMPTY:
            outcomes[request["machine"], request["location"]].append(outcome)
    for station in wanted:
        if earlier := outcomes.get((station["machine"], station["location"])):
            outcome = earlier.pop()
            station["location"] = outcome["location"]
            if station["cell"] == NO_CELL:
                station["cell"] = outcome["cell"]


def _heed_pins(wanted: Records, pinned: Ints) -> None:
    """A pin takes a machine of its type, or else an idle station, or else the last one."""
    for location in np.flatnonzero(pinned >= 0):
        machines, locations = wanted["machine"], wanted["location"]
        is_alike = machines == pinned[location]
        if not (is_alike & (locations == location)).any():
            is_loose = (locations == NOWHERE) | (pinned[locations] != machines)
            merit = is_loose * (1 + (machines == EMPTY) + is_alike * (2 + (locations == NOWHERE)))
            station = wanted[len(merit) - 1 - merit[::-1].argmax()]
            station["machine"], station["location"] = pinned[location], location
            station["cell"] = NO_CELL


@entry
def _arrange_period(
    site: HallSite, floors: HallFloors, dice: Dice, t: int, wanted: Records, halt: Flags
) -> None:
    while floors.standing[t]:
        set_machine(site, floors, t, lift(site, floors, t, floors.standing[t] - 1), EMPTY)
    for only_pinned in (True, False):
        for number in range(len(wanted)):
            station = wanted[number]
            is_placed = station.machine != EMPTY and station.location != NOWHERE
            if is_placed and is_pinned(site, t, station) == only_pinned:
                _stand_if_clear(site, floors, t, number, station)
    keep(floors)
    failures = 0
    for number in range(len(wanted)):
        if wanted[number].machine != floors.stations[t, number].machine:
            may_squeeze = failures < SQUEEZES and not halt[0]
            failures += not _find_room(site, floors, dice, t, (number, may_squeeze), wanted[number])
    for rank in range(floors.standing[t]):
        station = ranked(floors, t, rank)
        if station.cell == NO_CELL and needs_a_cell(site, station.machine):
            _find_a_cell(site, floors, dice, t, rank)
    keep(floors)


@inlined
def _stand_if_clear(
    site: HallSite, floors: HallFloors, t: int, number: int, wanted: Record
) -> None:
    location = wanted.location
    if location < len(site.row_at) and fits(site, t, wanted.machine, location):
        start, end = gap_at(site, floors, t, row_at(site, location), rank_at(floors, t, location))
        if start <= edge_of(site, wanted, -1) and edge_of(site, wanted, 1) <= end:
            stand_like(site, floors, t, number, wanted, wanted.cell)


@inlined
def _find_room(
    site: HallSite, floors: HallFloors, dice: Dice, t: int, job: tuple[int, bool], wanted: Record
) -> bool:
    """`job` is the machine's station, and whether others may be sent elsewhere for it."""
    number, may_squeeze = job
    for attempt in range(TRIES if may_squeeze else 1):
        set_machine(site, floors, t, number, wanted.machine)
        if attempt:
            stands = _squeeze_in(site, floors, dice, t, number)
        elif wanted.location != NOWHERE and _stand_near(site, floors, t, number, wanted):
            stands = True
        else:
            stands = _stand_anywhere(site, floors, dice, t, number)
        if stands:
            keep(floors)
            return True
        undo(floors)
    return False


@inlined
def _stand_near(site: HallSite, floors: HallFloors, t: int, number: int, wanted: Record) -> bool:
    slot = slot_at(site, floors, t, wanted.location)
    if not insert(site, floors, t, number, slot, wanted.location):
        return False
    set_cell(site, floors, t, number, wanted.cell)
    return True


@compiled
def _stand_anywhere(site: HallSite, floors: HallFloors, dice: Dice, t: int, number: int) -> bool:
    """Beside another machine, if possible without pushing. Failing that, every slot is tried."""
    station = floors.stations[t, number]
    span = span_of(site, station)
    for _ in range(TRIES):
        at = pick_place(site, floors, dice, t, station.machine, NOWHERE)
        slot = slot_at(site, floors, t, at)
        start, end = gap_at(site, floors, t, row_at(site, at), slot[1])
        wanted = min(max(at, start + span), end - span)
        if end - start >= 2 * span and insert(site, floors, t, number, slot, wanted):
            return True
    first = below(dice, len(site.rows))
    for offset in range(len(site.rows)):
        if _stand_in_row(site, floors, t, number, (first + offset) % len(site.rows)):
            return True
    return False


@compiled
def _stand_in_row(site: HallSite, floors: HallFloors, t: int, number: int, row_number: int) -> bool:
    row = site.rows[row_number]
    for rank in range(rank_at(floors, t, row.start), rank_at(floors, t, row.end) + 1):
        start, _ = gap_at(site, floors, t, row, rank)
        if insert(site, floors, t, number, (row_number, rank), start):
            return True
    return False


@compiled
def _squeeze_in(site: HallSite, floors: HallFloors, dice: Dice, t: int, newcomer: int) -> bool:
    """A machine without room takes that of others, which then look for room in their turn."""
    homeless, count = floors.queue, 1
    homeless[0] = newcomer
    for _ in range(SQUEEZE_STEPS // TRIES):
        if not 0 < count <= MOST_HOMELESS:
            break
        i = below(dice, count)
        number, homeless[i], count = homeless[i], homeless[count - 1], count - 1
        if _stand_anywhere(site, floors, dice, t, number):
            continue
        row = row_at(
            site, pick_place(site, floors, dice, t, floors.stations[t, number].machine, NOWHERE)
        )
        while not _stand_in_row(site, floors, t, number, site.row_at[row.start]):
            first, end = rank_at(floors, t, row.start), rank_at(floors, t, row.end)
            rank = first + below(dice, end - first)
            if first == end or is_pinned(site, t, ranked(floors, t, rank)):
                homeless[count], count = number, count + 1
                break
            homeless[count], count = lift(site, floors, t, rank), count + 1
    return count == 0


@inlined
def _find_a_cell(site: HallSite, floors: HallFloors, dice: Dice, t: int, rank: int) -> None:
    """That of a neighbour if it has room and stays in one piece, or else a new one."""
    number, torn = floors.order[t, rank], tears(site, floors, t)
    for attempt in range(TRIES + (0 if site.cells.connected else floors.standing[t])):
        other = pick_neighbour(site, floors, dice, t, rank) if attempt < TRIES else attempt - TRIES
        if has_room(site, floors, t, ranked(floors, t, other).cell):
            set_cell(site, floors, t, number, ranked(floors, t, other).cell)
            if not site.cells.connected or tears(site, floors, t) <= torn:
                return
            set_cell(site, floors, t, number, NO_CELL)
    set_cell(site, floors, t, number, unused_cell(floors, t))
