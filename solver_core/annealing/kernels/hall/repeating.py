"""A move is drawn up in one period, and then repeated in the others of its run.

Applying the operator to each would push different neighbours, and let the layouts drift apart.
"""

from solver_core.annealing.kernels.hall.fleet_operators import stand_like
from solver_core.annealing.kernels.hall.floors import (
    HallFloors,
    idle_station,
    lift,
    rank_at,
    set_cell,
    set_machine,
)
from solver_core.annealing.kernels.hall.site import HallSite
from solver_core.annealing.kernels.layout.site import EMPTY, NO_CELL, NOWHERE
from solver_core.compiling.arrays import Ints, Record
from solver_core.compiling.decorators import compiled, inlined


@compiled
def repeat(site: HallSite, floors: HallFloors, model: int, changes: int, t: int) -> None:
    """The journal's first lines are the `changes` in the `model` period.

    A machine's *twin* is the one that stood in the same place. Without a twin, nothing happens.
    """
    twins = floors.queue[:changes]
    _match_twins(floors, model, t, twins)
    for i in range(changes):
        original = floors.stations[model, floors.journal[i].station]
        if twins[i] != NOWHERE and _is_displaced(original):
            lift(site, floors, t, rank_at(floors, t, original.old_location))
    for i in range(changes):
        original, twin = floors.stations[model, floors.journal[i].station], twins[i]
        is_new = original.old_machine == EMPTY and original.machine != EMPTY
        if is_new and floors.machine_at[t, original.location] != original.machine:
            twin = idle_station(floors, t)
        if twin != NOWHERE and not _follow(site, floors, t, twin, original):
            return


@inlined
def _match_twins(floors: HallFloors, model: int, t: int, twins: Ints) -> None:
    """A cell's `heir` becomes the number that it has in this period, as far as twins show that."""
    for i in range(len(twins)):
        cell = floors.stations[model, floors.journal[i].station].cell
        if cell != NO_CELL:
            floors.kin[cell].heir = cell
    for i in range(len(twins)):
        original, twins[i] = floors.stations[model, floors.journal[i].station], NOWHERE
        machine = original.old_machine
        if machine != EMPTY and floors.machine_at[t, original.old_location] == machine:
            twins[i] = floors.station_at[t, original.old_location]
            if original.old_cell != NO_CELL:
                floors.kin[original.old_cell].heir = floors.stations[t, twins[i]].cell


@inlined
def _follow(site: HallSite, floors: HallFloors, t: int, twin: int, original: Record) -> bool:
    cell = floors.stations[t, twin].cell
    if original.cell != original.old_cell:
        cell = NO_CELL if original.cell == NO_CELL else floors.kin[original.cell].heir
    if original.machine == EMPTY:
        set_machine(site, floors, t, twin, EMPTY)
    elif _is_displaced(original):
        return stand_like(site, floors, t, twin, original, cell)
    else:
        set_cell(site, floors, t, twin, cell)
    return True


@inlined
def _is_displaced(station: Record) -> bool:
    return station.location != station.old_location or station.machine != station.old_machine
