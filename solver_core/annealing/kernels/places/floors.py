"""Layouts on equal places, where each period has one station for each location.

A move is any number of `swap`, `set_machine` and `set_cell` calls, followed by `keep` or `undo`.
"""

from dataclasses import dataclass

import numpy as np

from solver_core.annealing.kernels.dice import Dice
from solver_core.annealing.kernels.layout.floors import (
    Floors,
    cell_at,
    change_cell,
    change_type,
    empty_fields,
    install,
    keep_stations,
    restore,
    restore_tally,
    touch,
)
from solver_core.annealing.kernels.layout.site import EMPTY, NO_CELL
from solver_core.annealing.kernels.places.site import PlacesSite
from solver_core.compiling.arrays import Flags, Ints, Record, Records
from solver_core.compiling.decorators import compiled, entry, inlined


@dataclass(frozen=True)
class PlacesFloors(Floors):
    unreached: Ints  # [location] scratch: its cell, until a walk through that has come here


def empty_floors(site: PlacesSite) -> PlacesFloors:
    floors = PlacesFloors(**empty_fields(site), unreached=np.zeros(site.size, np.int64))
    floors.station_at[:] = np.arange(site.stations)
    floors.stations["location"] = floors.stations["old_location"] = floors.station_at
    return floors


def arrange(
    site: PlacesSite, floors: PlacesFloors, stations: Records, dice: Dice, halt: Flags
) -> None:
    """Make the floors show these stations' machines and cells."""
    machine_at, cells = np.full(site.pinned.shape, EMPTY), np.full(site.pinned.shape, NO_CELL)
    in_use = stations["machine"] != EMPTY
    places = in_use.nonzero()[0], stations["location"][in_use]
    machine_at[places], cells[places] = stations["machine"][in_use], stations["cell"][in_use]
    _fill(site, floors, machine_at, cells)


@entry
def _fill(site: PlacesSite, floors: PlacesFloors, machine_at: Ints, cells: Ints) -> None:
    for t in range(machine_at.shape[0]):
        for location in range(machine_at.shape[1]):
            set_machine(site, floors, t, location, machine_at[t, location])
            set_cell(site, floors, t, location, cells[t, location])
    keep(floors)


@compiled
def swap(site: PlacesSite, floors: PlacesFloors, t: int, here: int, there: int) -> None:
    """Exchange what stands at two locations. Each machine keeps its cell and its flows."""
    one, other = _touch(floors, t, here), _touch(floors, t, there)
    one.location, other.location = there, here
    station_at = floors.station_at
    station_at[t, here], station_at[t, there] = station_at[t, there], station_at[t, here]
    if one.machine != other.machine:
        _stand(site, floors, t, here, other.machine)
        _stand(site, floors, t, there, one.machine)


@compiled
def set_machine(
    site: PlacesSite, floors: PlacesFloors, t: int, location: int, machine: int
) -> None:
    if floors.machine_at[t, location] != machine:
        change_type(site, floors, t, _touch(floors, t, location), machine)
        _stand(site, floors, t, location, machine)


@compiled
def set_cell(site: PlacesSite, floors: PlacesFloors, t: int, location: int, cell: int) -> None:
    if cell_at(floors, t, location) != cell:
        change_cell(site, floors, t, _touch(floors, t, location), cell)


@inlined
def keep(floors: PlacesFloors) -> None:
    keep_stations(floors)


@compiled
def undo(floors: PlacesFloors) -> None:
    for i in range(floors.tally.touched):
        t, number = floors.journal[i].period, floors.journal[i].station
        station = floors.stations[t, number]
        restore(floors, t, station)
        floors.station_at[t, station.location] = number
        floors.machine_at[t, station.location] = station.machine
    restore_tally(floors)


@inlined
def _touch(floors: PlacesFloors, t: int, location: int) -> Record:
    return touch(floors, t, floors.station_at[t, location])


@inlined
def _stand(site: PlacesSite, floors: PlacesFloors, t: int, location: int, machine: int) -> None:
    """Put a type at a location, and account for the rules about places."""
    tally = floors.tally
    for counted, change in ((floors.machine_at[t, location], -1), (machine, 1)):
        if counted != EMPTY and site.machines[counted].keeps_apart:
            tally.faults += change * _too_near(site, floors, t, location, counted)
        if counted != EMPTY and site.machines[counted].confined:
            tally.faults += change * site.barred[counted, location]
    install(site, floors, t, location, machine)


@compiled
def _too_near(site: PlacesSite, floors: PlacesFloors, t: int, location: int, machine: int) -> int:
    count = 0
    for there in range(floors.machine_at.shape[1]):
        other = floors.machine_at[t, there]
        if other != EMPTY and there != location:
            count += site.gap[location, there] < site.least_gap[machine, other]
    return count
