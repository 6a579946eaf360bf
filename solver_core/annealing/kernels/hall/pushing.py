"""Making room in a row: neighbours are pushed only as far as needed, and past obstacles.

They keep their order, and a pinned machine is a wall. A `way` is 1 along the row, or -1 back.
"""

from solver_core.annealing.kernels.hall.floors import (
    HallFloors,
    is_in_row,
    is_pinned,
    rank_at,
    ranked,
    shift,
    stand,
)
from solver_core.annealing.kernels.hall.site import HallSite, fits, row_at, span_of
from solver_core.annealing.kernels.layout.site import NOWHERE
from solver_core.compiling.arrays import Record
from solver_core.compiling.decorators import compiled, inlined


@compiled
def insert(
    site: HallSite, floors: HallFloors, t: int, number: int, slot: tuple[int, int], wanted: int
) -> bool:
    """Stand a lifted machine at a (row, rank), as near to the wanted location as can be."""
    (row_number, rank), machine = slot, floors.stations[t, number].machine
    if not site.admits[machine, row_number]:
        return False
    row, span = site.rows[row_number], site.machines[machine].span
    start, end = gap_at(site, floors, t, row, rank)
    if start + span <= wanted <= end - span and fits(site, t, machine, wanted):
        stand(site, floors, t, number, rank, wanted)
        return True
    lowest = _tightest_edge(site, floors, t, row, rank - 1, -1) + span
    highest = _tightest_edge(site, floors, t, row, rank, 1) - span
    location = _nearest_fit(site, t, machine, wanted, lowest, highest)
    if location == NOWHERE:
        return False
    _push(site, floors, t, row, rank, location + span, 1)
    _push(site, floors, t, row, rank - 1, location - span, -1)
    stand(site, floors, t, number, rank, location)
    return True


@inlined
def slot_at(site: HallSite, floors: HallFloors, t: int, location: int) -> tuple[int, int]:
    return site.row_at[location], rank_at(floors, t, location)


@compiled
def gap_at(site: HallSite, floors: HallFloors, t: int, row: Record, rank: int) -> tuple[int, int]:
    """The edges of the free stretch before the machine of this rank, or at the row's end."""
    start, end = row.start, row.end
    if is_in_row(floors, t, rank - 1, row):
        start = edge_of(site, ranked(floors, t, rank - 1), 1)
    if is_in_row(floors, t, rank, row):
        end = edge_of(site, ranked(floors, t, rank), -1)
    return start, end


@inlined
def edge_of(site: HallSite, station: Record, way: int) -> int:
    return station.location + way * span_of(site, station)


@compiled
def close_gap(site: HallSite, floors: HallFloors, t: int, location: int, way: int) -> None:
    """The machines that touch one another beyond a gap move up to its other end."""
    row, rank = row_at(site, location), rank_at(floors, t, location)
    start, end = gap_at(site, floors, t, row, rank)
    next_rank, edge = (rank, end) if way > 0 else (rank - 1, start)
    while end > start and is_in_row(floors, t, next_rank, row):
        station = ranked(floors, t, next_rank)
        nearer = station.location - way * (end - start)
        if edge_of(site, station, -way) != edge or is_pinned(site, t, station):
            return
        if not fits(site, t, station.machine, nearer):
            return
        edge = edge_of(site, station, way)
        shift(site, floors, t, next_rank, nearer)
        next_rank += way


@compiled
def _tightest_edge(
    site: HallSite, floors: HallFloors, t: int, row: Record, nearest: int, way: int
) -> int:
    """How far the machines from this rank on can give way."""
    edge, farthest = row.end if way > 0 else row.start, nearest - way
    while is_in_row(floors, t, farthest + way, row):
        station = ranked(floors, t, farthest + way)
        if is_pinned(site, t, station):
            edge = edge_of(site, station, -way)
            break
        farthest += way
    for rank in range(farthest, nearest - way, -way):
        machine = ranked(floors, t, rank).machine
        edge = _next_fit(site, t, machine, edge, -way) - way * site.machines[machine].span
    return edge


@compiled
def _push(
    site: HallSite, floors: HallFloors, t: int, row: Record, nearest: int, edge: int, way: int
) -> None:
    """Clear the row up to an edge, no farther than `_tightest_edge` allows."""
    count = 0
    while is_in_row(floors, t, nearest + way * count, row):
        station = ranked(floors, t, nearest + way * count)
        if way * (edge_of(site, station, -way) - edge) >= 0:
            break
        floors.pushed[count] = _next_fit(site, t, station.machine, edge, way)
        edge = floors.pushed[count] + way * span_of(site, station)
        count += 1
    for i in range(count - 1, -1, -1):
        shift(site, floors, t, nearest + way * i, floors.pushed[i])


@inlined
def _next_fit(site: HallSite, t: int, machine: int, edge: int, way: int) -> int:
    """The first location beyond an edge at which the machine fits. There must be one."""
    location = edge + way * site.machines[machine].span
    while not fits(site, t, machine, location):
        location += 2 * way
    return location


@inlined
def _nearest_fit(
    site: HallSite, t: int, machine: int, wanted: int, lowest: int, highest: int
) -> int:
    if lowest > highest:
        return NOWHERE
    nearest = lowest + (min(max(wanted, lowest), highest) - lowest) // 2 * 2
    for offset in range(0, max(nearest - lowest, highest - nearest) + 1, 2):
        if nearest + offset <= highest and fits(site, t, machine, nearest + offset):
            return nearest + offset
        if nearest - offset >= lowest and fits(site, t, machine, nearest - offset):
            return nearest - offset
    return NOWHERE
