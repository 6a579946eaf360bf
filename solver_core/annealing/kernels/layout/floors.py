"""The layouts of all periods, with their fixed cost and broken rules kept up to date by delta.

A *station* holds a machine or nothing, and takes its flows with it when it moves. A move changes
any stations through the functions here, and is then kept or undone. Purchases and depot moves are
derived, never stored.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from solver_core.annealing.kernels.layout.allowance import excess
from solver_core.annealing.kernels.layout.site import EMPTY, NO_CELL, NOWHERE, UNPINNED, Site
from solver_core.compiling.arrays import Ints, Record, Records, record, records
from solver_core.compiling.bundle import Bundle
from solver_core.compiling.decorators import compiled, inlined

WORKMATE_CARDS = 16


@dataclass(frozen=True)
class Floors(Bundle):
    stations: Records  # [period, station]
    station_at: Ints  # [period, location]
    machine_at: Ints  # [period, location]
    cell_size: Ints  # [period, cell]
    cell_count: Ints  # [period]
    fleet: Ints  # [period, type] machines on the floor
    workmates: Ints  # [period, station, card] a deck of stations that it has flows with, or NOWHERE
    journal: Records  # the stations that the open move has touched
    queue: Ints  # [station] scratch
    kin: Records  # [cell] scratch: its counterparts in a neighbouring period
    tally: Record


def new_stations(periods: int, size: int) -> Records:
    stations = records(
        (periods, size),
        machine=np.int64,
        cell=np.int64,
        location=np.int64,
        old_machine=np.int64,
        old_cell=np.int64,
        old_location=np.int64,
        touched=bool,
    )
    stations["machine"] = stations["old_machine"] = EMPTY
    stations["cell"] = stations["old_cell"] = NO_CELL
    stations["location"] = stations["old_location"] = NOWHERE
    return stations


def empty_fields(site: Site) -> dict[str, Any]:
    """The fields of `Floors` on which nothing stands."""
    shape = site.periods, site.stations
    tally = record(
        fixed_cost=float,
        old_fixed_cost=float,
        faults=np.int64,
        old_faults=np.int64,
        moves=np.int64,
        old_moves=np.int64,
        investment=np.int64,
        old_investment=np.int64,
        touched=np.int64,
    )
    cleared_away = site.machines[site.today[site.today != EMPTY]]
    tally["fixed_cost"] = tally["old_fixed_cost"] = cleared_away["installation_cost"].sum()
    tally["investment"] = tally["old_investment"] = cleared_away["installation_ticks"].sum()
    tally["moves"] = tally["old_moves"] = len(cleared_away)
    missing = (site.pinned >= 0).sum() + site.periods * site.cells.min_count
    tally["faults"] = tally["old_faults"] = missing
    return {
        "stations": new_stations(*shape),
        "station_at": np.full(site.pinned.shape, NOWHERE),
        "machine_at": np.full(site.pinned.shape, EMPTY),
        "cell_size": np.zeros(shape, np.int64),
        "cell_count": np.zeros(site.periods, np.int64),
        "fleet": np.zeros((site.periods, len(site.machines)), np.int64),
        "workmates": np.full((*shape, WORKMATE_CARDS), NOWHERE),
        "journal": records(site.periods * site.stations, period=np.int64, station=np.int64),
        "queue": np.zeros(site.stations, np.int64),
        "kin": records(site.stations, heir=np.int64, parent=np.int64),
        "tally": tally,
    }


@inlined
def cell_at(floors: Floors, t: int, location: int) -> int:
    return floors.stations[t, floors.station_at[t, location]].cell


@inlined
def touch(floors: Floors, t: int, number: int) -> Record:
    """A station that the open move is about to change."""
    station = floors.stations[t, number]
    if not station.touched:
        station.touched = True
        line = floors.journal[floors.tally.touched]
        line.period, line.station = t, number
        floors.tally.touched += 1
    return station


@inlined
def install(site: Site, floors: Floors, t: int, location: int, machine: int) -> None:
    """Record a type, or nothing, at a location, and account for relocation and pins."""
    machine_at, tally = floors.machine_at, floors.tally
    old = machine_at[t, location]
    before = machine_at[t - 1, location] if t > 0 else site.today[location]
    tally.fixed_cost += _relocation(site, before, machine) - _relocation(site, before, old)
    if site.allowance.is_limited:
        _spend(site, floors, t, location, machine)
    if t > 0 and site.one_layout:
        tally.faults += (before != machine) - (before != old)
    if t + 1 < machine_at.shape[0]:
        after = machine_at[t + 1, location]
        tally.fixed_cost += _relocation(site, machine, after) - _relocation(site, old, after)
        if site.one_layout:
            tally.faults += (after != machine) - (after != old)
    pinned = site.pinned[t, location]
    if pinned != UNPINNED:
        tally.faults += (pinned != machine) - (pinned != old)
    machine_at[t, location] = machine


@inlined
def change_type(site: Site, floors: Floors, t: int, station: Record, machine: int) -> None:
    for counted, change in ((station.machine, -1), (machine, 1)):
        if counted != EMPTY:
            _change_fleet(site, floors, t, counted, change)
    station.machine = machine


@inlined
def change_cell(site: Site, floors: Floors, t: int, station: Record, cell: int) -> None:
    for resized, change in ((station.cell, -1), (cell, 1)):
        if resized != NO_CELL:
            _resize_cell(site, floors, t, resized, change)
    station.cell = cell


@inlined
def changes_a_machine(floors: Floors) -> bool:
    """Whether the open move adds, removes or replaces a machine, rather than moving machines."""
    for i in range(floors.tally.touched):
        station = floors.stations[floors.journal[i].period, floors.journal[i].station]
        if station.machine != station.old_machine:
            return True
    return False


@inlined
def overspending(site: Site, floors: Floors) -> float:
    """By about how many moves the floors overstep the limits. This is not among their `faults`."""
    return excess(site.allowance, floors.tally.moves, floors.tally.investment)


@inlined
def added_overspending(site: Site, floors: Floors) -> float:
    """What the open move adds to that."""
    if not site.allowance.is_limited:
        return 0.0
    before = excess(site.allowance, floors.tally.old_moves, floors.tally.old_investment)
    return overspending(site, floors) - before


@inlined
def machines_in_cells(floors: Floors, t: int) -> int:
    machines = 0
    for size in floors.cell_size[t]:
        machines += size
    return machines


@compiled
def has_cell_to_spare(site: Site, floors: Floors, t: int) -> bool:
    """Whether the period's machines would fit into one cell fewer."""
    fewer = floors.cell_count[t] - 1
    return (
        fewer >= site.cells.min_count
        and machines_in_cells(floors, t) <= fewer * site.cells.max_size
    )


@compiled
def keep_stations(floors: Floors) -> None:
    tally = floors.tally
    for i in range(tally.touched):
        station = floors.stations[floors.journal[i].period, floors.journal[i].station]
        station.old_machine, station.old_cell = station.machine, station.cell
        station.old_location = station.location
        station.touched = False
    tally.old_fixed_cost, tally.old_faults, tally.touched = tally.fixed_cost, tally.faults, 0
    tally.old_moves, tally.old_investment = tally.moves, tally.investment


@inlined
def restore(floors: Floors, t: int, station: Record) -> None:
    """Give a touched station back what it had. Its floor sees to the locations' tables."""
    if station.machine != station.old_machine:
        for machine, change in ((station.machine, -1), (station.old_machine, 1)):
            if machine != EMPTY:
                floors.fleet[t, machine] += change
    if station.cell != station.old_cell:
        for cell, change in ((station.cell, -1), (station.old_cell, 1)):
            if cell != NO_CELL:
                _count_members(floors, t, cell, change)
    station.machine, station.cell = station.old_machine, station.old_cell
    station.location = station.old_location
    station.touched = False


@inlined
def restore_tally(floors: Floors) -> None:
    tally = floors.tally
    tally.fixed_cost, tally.faults, tally.touched = tally.old_fixed_cost, tally.old_faults, 0
    tally.moves, tally.investment = tally.old_moves, tally.old_investment


@compiled
def _spend(site: Site, floors: Floors, t: int, location: int, machine: int) -> None:
    """Count against the limits what it takes to have this type there instead."""
    machine_at = floors.machine_at
    before = machine_at[t - 1, location] if t > 0 else site.today[location]
    for present, sign in ((machine_at[t, location], -1), (machine, 1)):
        _count_change(site, floors.tally, before, present, sign)
        if t + 1 < machine_at.shape[0]:
            _count_change(site, floors.tally, present, machine_at[t + 1, location], sign)


@inlined
def _count_change(site: Site, tally: Record, before: int, after: int, sign: int) -> None:
    if before != after and before != EMPTY:
        tally.moves += sign
        tally.investment += sign * site.machines[before].installation_ticks
    if before != after and after != EMPTY:
        tally.investment += sign * site.machines[after].installation_ticks


@inlined
def _relocation(site: Site, before: int, after: int) -> float:
    if before == after:
        return 0.0
    removal = 0.0 if before == EMPTY else site.machines[before].installation_cost
    return removal + (0.0 if after == EMPTY else site.machines[after].installation_cost)


@inlined
def _change_fleet(site: Site, floors: Floors, t: int, machine: int, change: int) -> None:
    kind, tally = site.machines[machine], floors.tally
    owned_anyway = kind.owned
    for other in range(floors.fleet.shape[0]):
        if other != t:
            owned_anyway = max(owned_anyway, floors.fleet[other, machine])
    old = floors.fleet[t, machine]
    new = floors.fleet[t, machine] = old + change
    bought = max(new, owned_anyway) - max(old, owned_anyway)
    tally.fixed_cost += change * kind.overhead_cost + bought * kind.purchase_cost
    tally.investment += bought * kind.purchase_ticks
    tally.faults += max(new, kind.most) - max(old, kind.most)


@inlined
def _resize_cell(site: Site, floors: Floors, t: int, cell: int, change: int) -> None:
    old_faults, old_count = _cell_faults(site, floors, t, cell), floors.cell_count[t]
    _count_members(floors, t, cell, change)
    floors.tally.fixed_cost += (floors.cell_count[t] - old_count) * site.cell_cost[t]
    floors.tally.faults += _cell_faults(site, floors, t, cell) - old_faults


@inlined
def _count_members(floors: Floors, t: int, cell: int, change: int) -> None:
    old = floors.cell_size[t, cell]
    floors.cell_size[t, cell] = old + change
    floors.cell_count[t] += (old + change > 0) - (old > 0)


@inlined
def _cell_faults(site: Site, floors: Floors, t: int, cell: int) -> int:
    limits, size, count = site.cells, floors.cell_size[t, cell], floors.cell_count[t]
    misfit = max(limits.min_size - size, size - limits.max_size, 0) if size else 0
    return misfit + max(limits.min_count - count, count - limits.max_count, 0)
