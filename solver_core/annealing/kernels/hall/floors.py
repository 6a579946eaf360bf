"""Layouts in a hall: each period's machines, in the order in which they stand.

A move lifts machines and stands them elsewhere. Whatever stands always fits, and overlaps nothing.
"""

from dataclasses import dataclass

import numpy as np

from solver_core.annealing.kernels.hall.site import HallSite
from solver_core.annealing.kernels.layout.floors import (
    Floors,
    change_cell,
    change_type,
    empty_fields,
    install,
    keep_stations,
    restore,
    restore_tally,
    touch,
)
from solver_core.annealing.kernels.layout.site import EMPTY, NO_CELL, NOWHERE, needs_a_cell
from solver_core.compiling.arrays import Flags, Ints, Record, Records, records
from solver_core.compiling.decorators import compiled, inlined

# In `tally.faults`, marks a move that found no room. It can only be undone.
NO_ROOM = 1 << 20
HANDS = 4


@dataclass(frozen=True)
class HallFloors(Floors):
    order: Ints  # [period, rank] the stations that stand, by location
    standing: Ints  # [period] how many
    old_order: Ints
    old_standing: Ints
    reordered: Flags  # [period] by the open move
    hands: Records  # [hand] a run of machines that is lifted: how many, and where its ends were
    held: Records  # [hand, machine] each one's station, and where it was
    pushed: Ints  # scratch: where each machine in a chain of pushes goes
    outlines: Records  # [cell] scratch


def empty_floors(site: HallSite) -> HallFloors:
    shape = site.periods, site.stations
    return HallFloors(
        **empty_fields(site),
        order=np.zeros(shape, np.int64),
        standing=np.zeros(site.periods, np.int64),
        old_order=np.zeros(shape, np.int64),
        old_standing=np.zeros(site.periods, np.int64),
        reordered=np.zeros(site.periods, bool),
        hands=records(HANDS, count=np.int64, start=np.int64, end=np.int64),
        held=records((HANDS, site.stations), station=np.int64, location=np.int64),
        pushed=np.zeros(site.stations, np.int64),
        outlines=records(
            site.stations,
            runs=np.int64,
            lane=np.int64,
            start=float,
            end=float,
        ),
    )


@inlined
def ranked(floors: HallFloors, t: int, rank: int) -> Record:
    return floors.stations[t, np.uint64(floors.order[t, np.uint64(rank)])]


@compiled
def rank_at(floors: HallFloors, t: int, location: int) -> int:
    """How many machines stand before this location."""
    low, high = 0, floors.standing[t]
    while low < high:
        middle = (low + high) >> 1
        if ranked(floors, t, middle).location < location:
            low = middle + 1
        else:
            high = middle
    return low


@inlined
def is_in_row(floors: HallFloors, t: int, rank: int, row: Record) -> bool:
    return 0 <= rank < floors.standing[t] and row.start < ranked(floors, t, rank).location < row.end


@inlined
def is_pinned(site: HallSite, t: int, station: Record) -> bool:
    return site.pinned[t, station.location] == station.machine


@compiled
def lift(site: HallSite, floors: HallFloors, t: int, rank: int) -> int:
    """Take a machine off the floor, with its cell and its flows. Returns its station."""
    order = floors.order[t]
    number = order[rank]
    floors.reordered[t] = True
    floors.standing[t] -= 1
    for later in range(rank, floors.standing[t]):
        order[np.uint64(later)] = order[np.uint64(later + 1)]
    _vacate(site, floors, t, touch(floors, t, number))
    return number


@compiled
def stand(site: HallSite, floors: HallFloors, t: int, number: int, rank: int, at: int) -> None:
    """Put a lifted machine where there is room for it."""
    order = floors.order[t]
    for later in range(floors.standing[t], rank, -1):
        order[np.uint64(later)] = order[np.uint64(later - 1)]
    order[rank] = number
    floors.reordered[t] = True
    floors.standing[t] += 1
    _occupy(site, floors, t, number, at)


@compiled
def shift(site: HallSite, floors: HallFloors, t: int, rank: int, location: int) -> None:
    """Slide a machine to where there is room for it, past no other."""
    number = floors.order[t, rank]
    _vacate(site, floors, t, touch(floors, t, number))
    _occupy(site, floors, t, number, location)


@compiled
def set_machine(site: HallSite, floors: HallFloors, t: int, number: int, machine: int) -> None:
    """For a station that does not stand. If it then needs no cell, it leaves its own."""
    if floors.stations[t, number].machine != machine:
        change_type(site, floors, t, touch(floors, t, number), machine)
    if not needs_a_cell(site, machine):
        set_cell(site, floors, t, number, NO_CELL)


@compiled
def set_cell(site: HallSite, floors: HallFloors, t: int, number: int, cell: int) -> None:
    if floors.stations[t, number].cell != cell:
        change_cell(site, floors, t, touch(floors, t, number), cell)


@compiled
def idle_station(floors: HallFloors, t: int) -> int:
    """One that holds no machine, or NOWHERE."""
    for number in range(floors.stations.shape[1]):
        if floors.stations[t, number].machine == EMPTY:
            return number
    return NOWHERE


@inlined
def give_up(floors: HallFloors) -> bool:
    floors.tally.faults += NO_ROOM
    return False


@inlined
def has_given_up(floors: HallFloors) -> bool:
    return floors.tally.faults >= NO_ROOM // 2


@compiled
def keep(floors: HallFloors) -> None:
    keep_stations(floors)
    for t in range(len(floors.standing)):
        if floors.reordered[t]:
            floors.reordered[t], floors.old_standing[t] = False, floors.standing[t]
            _copy_ranks(floors.order[t], floors.old_order[t], floors.standing[t])


@compiled
def undo(floors: HallFloors) -> None:
    journal = floors.journal[: floors.tally.touched]
    for line in journal:
        _record(floors, line.period, floors.stations[line.period, line.station], NOWHERE, EMPTY)
    for line in journal:
        station = floors.stations[line.period, line.station]
        restore(floors, line.period, station)
        _record(floors, line.period, station, line.station, station.machine)
    for t in range(len(floors.standing)):
        if floors.reordered[t]:
            floors.reordered[t], floors.standing[t] = False, floors.old_standing[t]
            _copy_ranks(floors.old_order[t], floors.order[t], floors.standing[t])
    restore_tally(floors)


@inlined
def _vacate(site: HallSite, floors: HallFloors, t: int, station: Record) -> None:
    install(site, floors, t, station.location, EMPTY)
    floors.station_at[t, station.location] = NOWHERE
    station.location = NOWHERE


@inlined
def _occupy(site: HallSite, floors: HallFloors, t: int, number: int, location: int) -> None:
    station = touch(floors, t, number)
    station.location, floors.station_at[t, location] = location, number
    install(site, floors, t, location, station.machine)


@inlined
def _record(floors: HallFloors, t: int, station: Record, number: int, machine: int) -> None:
    if station.location != NOWHERE:
        floors.station_at[t, station.location] = number
        floors.machine_at[t, station.location] = machine


@inlined
def _copy_ranks(source: Ints, target: Ints, count: int) -> None:
    for rank in range(np.uint64(count)):
        target[rank] = source[rank]
