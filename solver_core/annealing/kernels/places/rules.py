"""The rules that take a look at a whole period: cells in one piece, and steady cells."""

from solver_core.annealing.kernels.layout.floors import cell_at
from solver_core.annealing.kernels.layout.site import NO_CELL
from solver_core.annealing.kernels.layout.steady import regrouped
from solver_core.annealing.kernels.places.floors import PlacesFloors
from solver_core.annealing.kernels.places.site import PlacesSite
from solver_core.compiling.decorators import compiled, inlined


@compiled
def breaches(site: PlacesSite, floors: PlacesFloors, t: int) -> int:
    """Steady cells count against the later of their two periods."""
    return _loose_pieces(site, floors, t) + regrouped(site, floors, t)


@inlined
def makes_a_breach(site: PlacesSite, floors: PlacesFloors) -> bool:
    """For an open move on floors that had none."""
    return (site.cells.steady and _unsteadies(site, floors)) or (
        site.cells.connected and _tears_a_cell(site, floors)
    )


@compiled
def _unsteadies(site: PlacesSite, floors: PlacesFloors) -> bool:
    first, last = len(floors.fleet), 0
    for line in floors.journal[: floors.tally.touched]:
        first, last = min(first, line.period), max(last, line.period)
    t = first
    while t <= last + 1 and not regrouped(site, floors, t):
        t += 1
    return t <= last + 1


@compiled
def _loose_pieces(site: PlacesSite, floors: PlacesFloors, t: int) -> int:
    """How many more connected pieces than cells the period has, where the rules mind that."""
    if not site.cells.connected:
        return 0
    unreached, waiting = floors.unreached, floors.queue
    for location in range(site.size):
        unreached[location] = cell_at(floors, t, location)
    pieces = 0
    for first in range(site.size):
        cell = unreached[first]
        if cell == NO_CELL:
            continue
        pieces += 1
        unreached[first], waiting[0], count = NO_CELL, first, 1
        while count:
            count -= 1
            for there in site.neighbours[waiting[count]]:
                if unreached[there] == cell:
                    unreached[there], waiting[count] = NO_CELL, there
                    count += 1
    return pieces - floors.cell_count[t]


@compiled
def _tears_a_cell(site: PlacesSite, floors: PlacesFloors) -> bool:
    checked = -1
    for i in range(floors.tally.touched):
        t = floors.journal[i].period
        station = floors.stations[t, floors.journal[i].station]
        changes_cell = cell_at(floors, t, station.old_location) != station.old_cell
        if changes_cell and t != checked:
            if _loose_pieces(site, floors, t):
                return True
            checked = t
    return False
