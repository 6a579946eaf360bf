"""Operators that change which machines form a cell."""

from solver_core.annealing.kernels.dice import Dice, uniform
from solver_core.annealing.kernels.hall.cells import (
    NEIGHBOURS_ASKED,
    has_room,
    mend_size,
    pick_member,
    unused_cell,
)
from solver_core.annealing.kernels.hall.floors import HallFloors, lift, ranked, set_cell
from solver_core.annealing.kernels.hall.picking import pick_neighbour, pick_way
from solver_core.annealing.kernels.hall.runs import land
from solver_core.annealing.kernels.hall.site import HallSite, position_of, row_at
from solver_core.annealing.kernels.layout.floors import has_cell_to_spare
from solver_core.annealing.kernels.layout.site import NO_CELL, NOWHERE
from solver_core.compiling.decorators import compiled, inlined


@compiled
def regroup(site: HallSite, floors: HallFloors, dice: Dice, t: int, rank: int) -> None:
    """A machine joins a neighbour's cell, which may give one in return."""
    neighbour = _pick_stranger(site, floors, dice, t, rank)
    own, other = ranked(floors, t, rank).cell, ranked(floors, t, neighbour).cell
    if own == other or own == NO_CELL or other == NO_CELL:
        return
    if uniform(dice) < (0.2 if has_room(site, floors, t, other) else 0.7):
        if uniform(dice) < 0.5:
            neighbour = pick_member(floors, dice, t, other)
        set_cell(site, floors, t, floors.order[t, neighbour], own)
    set_cell(site, floors, t, floors.order[t, rank], other)
    mend_size(site, floors, dice, t, other)
    mend_size(site, floors, dice, t, own)


@compiled
def recut(site: HallSite, floors: HallFloors, dice: Dice, t: int, rank: int) -> None:
    """Split a cell; or merge two neighbours, and perhaps divide them anew.

    The cut runs across the aisle at a machine, or along the aisle.
    """
    station = ranked(floors, t, rank)
    own, other = station.cell, ranked(floors, t, _pick_stranger(site, floors, dice, t, rank)).cell
    if own == NO_CELL:
        return
    if other == own or other == NO_CELL or uniform(dice) < 0.15:
        other, is_merged = unused_cell(floors, t), False
    else:
        size = floors.cell_size[t, own] + floors.cell_size[t, other]
        is_merged = size <= site.cells.max_size and uniform(dice) < 0.6
    cut, is_lengthwise = position_of(site, station.location), uniform(dice) < 0.15
    slant = (2 * uniform(dice) - 1) * site.typical_length * site.half_step
    lane, way = row_at(site, station.location).lane, pick_way(dice)
    for member in range(floors.standing[t]):
        number, location = floors.order[t, member], ranked(floors, t, member).location
        cell, is_opposite = floors.stations[t, number].cell, row_at(site, location).lane != lane
        if cell == own or cell == other:
            is_beyond = way * (position_of(site, location) - cut) > slant * is_opposite
            leaves = not is_merged and (is_opposite if is_lengthwise else is_beyond)
            set_cell(site, floors, t, number, other if leaves else own)


@compiled
def dissolve(site: HallSite, floors: HallFloors, dice: Dice, t: int, rank: int) -> None:
    """A small cell's machines join others that have room, and move to them if they must."""
    cell = ranked(floors, t, rank).cell
    for other in range(floors.cell_size.shape[1] if uniform(dice) < 0.7 else 0):
        size = floors.cell_size[t, other]
        if size and (cell == NO_CELL or size < floors.cell_size[t, cell]):
            cell = other
    if cell == NO_CELL or not has_cell_to_spare(site, floors, t):
        return
    for _ in range(floors.cell_size[t, cell]):
        member = pick_member(floors, dice, t, cell)
        number, host = floors.order[t, member], _nearest_host(site, floors, dice, t, member)
        if host == NOWHERE:
            return
        is_beside = abs(host - member) == 1 or not site.cells.connected
        at, host_cell = ranked(floors, t, host).location, ranked(floors, t, host).cell
        set_cell(site, floors, t, number, host_cell)
        if not is_beside:
            lift(site, floors, t, member)
            if not land(site, floors, dice, t, number, at):
                return


@inlined
def _pick_stranger(site: HallSite, floors: HallFloors, dice: Dice, t: int, rank: int) -> int:
    """A neighbour from another cell, if a few tries find one."""
    neighbour = rank
    for _ in range(NEIGHBOURS_ASKED):
        neighbour = pick_neighbour(site, floors, dice, t, rank)
        cell = ranked(floors, t, neighbour).cell
        if cell != NO_CELL and cell != ranked(floors, t, rank).cell:
            break
    return neighbour


@inlined
def _nearest_host(site: HallSite, floors: HallFloors, dice: Dice, t: int, rank: int) -> int:
    """A machine of another cell that has room: a neighbour, or else any. NOWHERE if none has."""
    own, first = ranked(floors, t, rank).cell, _pick_stranger(site, floors, dice, t, rank)
    for offset in range(floors.standing[t]):
        host = (first + offset) % floors.standing[t]
        cell = ranked(floors, t, host).cell
        if cell != own and has_room(site, floors, t, cell):
            return host
    return NOWHERE
