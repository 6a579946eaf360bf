"""Keeping cells within their size limits."""

from solver_core.annealing.kernels.dice import Dice, below, uniform
from solver_core.annealing.kernels.layout.floors import cell_at, has_cell_to_spare
from solver_core.annealing.kernels.layout.site import NO_CELL, NOWHERE
from solver_core.annealing.kernels.places.floors import PlacesFloors, set_cell
from solver_core.annealing.kernels.places.site import PlacesSite
from solver_core.compiling.decorators import compiled, inlined


@compiled
def unused_cell(floors: PlacesFloors, t: int) -> int:
    for cell in range(floors.cell_size.shape[1]):
        if floors.cell_size[t, cell] == 0:
            return cell
    return floors.cell_size.shape[1] - 1


@compiled
def nearest_member(
    site: PlacesSite, floors: PlacesFloors, t: int, location: int, sizes: tuple[int, int]
) -> int:
    """The nearest location in another cell whose size is within `sizes`, or NOWHERE."""
    own = cell_at(floors, t, location)
    for rank in range(1, site.by_nearness.shape[1]):
        there = site.by_nearness[location, rank]
        cell = cell_at(floors, t, there)
        if cell != NO_CELL and cell != own and sizes[0] <= floors.cell_size[t, cell] <= sizes[1]:
            return there
    return NOWHERE


@inlined
def cell_with_room(site: PlacesSite, floors: PlacesFloors, t: int, location: int) -> int:
    """The nearest other cell that can take a machine, or NO_CELL."""
    there = nearest_member(site, floors, t, location, (1, site.cells.max_size - 1))
    return NO_CELL if there == NOWHERE else cell_at(floors, t, there)


@compiled
def random_member(floors: PlacesFloors, dice: Dice, t: int, cell: int) -> int:
    skipped = below(dice, floors.cell_size[t, cell])
    for location in range(floors.station_at.shape[1]):
        if cell_at(floors, t, location) == cell:
            if skipped == 0:
                return location
            skipped -= 1
    return NOWHERE


@compiled
def dissolve(site: PlacesSite, floors: PlacesFloors, dice: Dice, t: int, cell: int) -> None:
    """Hand a cell's machines to the nearest cells that have room."""
    while floors.cell_size[t, cell]:
        member = random_member(floors, dice, t, cell)
        host = cell_with_room(site, floors, t, member)
        if host == NO_CELL:
            return
        set_cell(site, floors, t, member, host)


@compiled
def recruit(site: PlacesSite, floors: PlacesFloors, dice: Dice, t: int, cell: int) -> None:
    """Fill a cell to its least size from the nearest cells that can spare a machine."""
    limits = site.cells
    while 0 < floors.cell_size[t, cell] < limits.min_size:
        member = random_member(floors, dice, t, cell)
        spare = nearest_member(site, floors, t, member, (limits.min_size + 1, limits.max_size))
        if spare == NOWHERE:
            return
        set_cell(site, floors, t, spare, cell)


@compiled
def mend_after_loss(site: PlacesSite, floors: PlacesFloors, dice: Dice, t: int, cell: int) -> None:
    """A cell has lost a machine: close a cell that is no longer needed, or fill this one up."""
    if has_cell_to_spare(site, floors, t) and uniform(dice) < 0.8:
        smallest = cell
        for other in range(floors.cell_size.shape[1]):
            if 0 < floors.cell_size[t, other] < floors.cell_size[t, smallest]:
                smallest = other
        dissolve(site, floors, dice, t, smallest)
    recruit(site, floors, dice, t, cell)
