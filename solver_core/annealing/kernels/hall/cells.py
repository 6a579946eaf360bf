"""Finding a cell for a machine, and keeping cells within their size limits."""

from solver_core.annealing.kernels.dice import Dice, below, uniform
from solver_core.annealing.kernels.hall.floors import HallFloors, rank_at, ranked, set_cell
from solver_core.annealing.kernels.hall.picking import pick_neighbour
from solver_core.annealing.kernels.hall.site import HallSite, row_at
from solver_core.annealing.kernels.layout.drawing import TRIES
from solver_core.annealing.kernels.layout.site import NO_CELL, needs_a_cell
from solver_core.compiling.decorators import compiled, inlined

NEIGHBOURS_ASKED = 4


@compiled
def unused_cell(floors: HallFloors, t: int) -> int:
    """If possible one that no period uses, so that a move can be repeated in the others."""
    chosen = floors.cell_size.shape[1] - 1
    for cell in range(floors.cell_size.shape[1]):
        members = 0
        for size in floors.cell_size[:, cell]:
            members += size
        if members == 0:
            return cell
        if floors.cell_size[t, cell] == 0:
            chosen = cell
    return chosen


@inlined
def has_room(site: HallSite, floors: HallFloors, t: int, cell: int) -> bool:
    return cell != NO_CELL and floors.cell_size[t, cell] < site.cells.max_size


@compiled
def pick_member(floors: HallFloors, dice: Dice, t: int, cell: int) -> int:
    """The rank of one of a cell's machines, all of which must stand."""
    skipped = below(dice, floors.cell_size[t, cell])
    for rank in range(floors.standing[t]):
        skipped -= ranked(floors, t, rank).cell == cell
        if skipped < 0:
            return rank
    return 0


@compiled
def join_the_neighbours(
    site: HallSite, floors: HallFloors, dice: Dice, t: int, number: int
) -> None:
    """A machine that has just landed joins a cell there, or opens one if it has none."""
    station = floors.stations[t, number]
    if not needs_a_cell(site, station.machine):
        return
    rank, left = rank_at(floors, t, station.location), station.cell
    cell = enclosing_cell(site, floors, t, rank - 1, rank + 1)
    for _ in range(NEIGHBOURS_ASKED if cell == NO_CELL else 0):
        neighbour = pick_neighbour(site, floors, dice, t, rank)
        other = ranked(floors, t, neighbour).cell
        is_own = other == left and other != NO_CELL
        if neighbour != rank and (is_own or has_room(site, floors, t, other)):
            cell = other
            break
    if cell == NO_CELL:
        cell = unused_cell(floors, t) if left == NO_CELL else left
    set_cell(site, floors, t, number, cell)
    if cell != left:
        mend_size(site, floors, dice, t, cell)
        mend_size(site, floors, dice, t, left)


@compiled
def enclosing_cell(site: HallSite, floors: HallFloors, t: int, before: int, after: int) -> int:
    """The cell that whatever stands between two ranks would cut in two, or NO_CELL."""
    if not site.cells.connected or before < 0 or after >= floors.standing[t]:
        return NO_CELL
    one, other = ranked(floors, t, before), ranked(floors, t, after)
    in_one_lane = row_at(site, one.location).lane == row_at(site, other.location).lane
    return one.cell if one.cell == other.cell and in_one_lane else NO_CELL


@compiled
def mend_size(site: HallSite, floors: HallFloors, dice: Dice, t: int, cell: int) -> None:
    """Trade machines with the neighbours until the cell has a size that is allowed, or is gone."""
    limits = site.cells
    if cell == NO_CELL or limits.min_size <= floors.cell_size[t, cell] <= limits.max_size:
        return
    is_growing = floors.cell_size[t, cell] < limits.min_size and uniform(dice) < 0.5
    for _ in range(TRIES):
        size = floors.cell_size[t, cell]
        if size == 0 or limits.min_size <= size <= limits.max_size:
            return
        member = pick_member(floors, dice, t, cell)
        neighbour = pick_neighbour(site, floors, dice, t, member)
        other = ranked(floors, t, neighbour).cell
        giver, host = (neighbour, cell) if is_growing else (member, other)
        if other == cell or other == NO_CELL or not _is_outermost(site, floors, t, giver):
            continue
        can_spare = floors.cell_size[t, other] > limits.min_size
        if can_spare if is_growing else has_room(site, floors, t, other):
            set_cell(site, floors, t, floors.order[t, giver], host)


@inlined
def _is_outermost(site: HallSite, floors: HallFloors, t: int, rank: int) -> bool:
    return enclosing_cell(site, floors, t, rank - 1, rank + 1) == NO_CELL


@inlined
def joins_on_landing(site: HallSite, dice: Dice) -> bool:
    """Where cells may be in pieces, a machine that moves can as well stay in its own."""
    return site.cells.max_count > 1 and (site.cells.connected or uniform(dice) < 0.6)
