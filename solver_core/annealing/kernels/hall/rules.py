"""The rules that take a look at a whole period: cells in one piece, keep-apart, steady cells."""

import math

from solver_core.annealing.kernels.hall.floors import HallFloors, ranked
from solver_core.annealing.kernels.hall.pushing import edge_of
from solver_core.annealing.kernels.hall.site import HallSite, row_at
from solver_core.annealing.kernels.layout.site import NO_CELL
from solver_core.annealing.kernels.layout.steady import regrouped
from solver_core.compiling.arrays import Record
from solver_core.compiling.decorators import compiled, inlined
from solver_core.model.hall import DISTANCE_TOLERANCE

# Of missing distance. All periods together must stay below NO_ROOM.
MOST_STEPS_COUNTED, MOST_COUNTED = 200, 4000


@compiled
def breaches(site: HallSite, floors: HallFloors, t: int) -> int:
    """Steady cells count against the later of their two periods."""
    count = _too_near(site, floors, t)
    if site.cells.connected:
        count += tears(site, floors, t)
    return count + regrouped(site, floors, t)


@compiled
def makes_a_breach(site: HallSite, floors: HallFloors) -> bool:
    """For an open move on floors that had none."""
    checked = -1
    for line in floors.journal[: floors.tally.touched]:
        t = line.period
        if t != checked and (breaches(site, floors, t) or regrouped(site, floors, t + 1)):
            return True
        checked = t
    return False


@compiled
def tears(site: HallSite, floors: HallFloors, t: int) -> int:
    """Each run of a cell's machines after its first is a tear, but one that faces the first."""
    for outline in floors.outlines:
        outline.runs = 0
    count = rank = 0
    while rank < floors.standing[t]:
        first = last = ranked(floors, t, rank)
        lane = row_at(site, first.location).lane
        lane_end = site.rows[site.first_row[lane + 1] - 1].end
        rank += 1
        while rank < floors.standing[t]:
            following = ranked(floors, t, rank)
            if following.cell != first.cell or following.location > lane_end:
                break
            last, rank = following, rank + 1
        if first.cell != NO_CELL:
            start, end = _along(site, first, -1), _along(site, last, 1)
            count += _add_run(site, floors.outlines[first.cell], lane, start, end)
    return count


@inlined
def _add_run(site: HallSite, outline: Record, lane: int, start: float, end: float) -> int:
    outline.runs += 1
    if outline.runs == 1:
        outline.lane, outline.start, outline.end = lane, start, end
    else:
        is_opposite = outline.runs == 2 and lane == outline.lane ^ 1
        if (
            not is_opposite
            or max(start, outline.start) >= min(end, outline.end) - DISTANCE_TOLERANCE
        ):
            return 1
    return int(max(end, outline.end) - min(start, outline.start) > site.longest_cell)


@inlined
def _along(site: HallSite, station: Record, way: int) -> float:
    return row_at(site, station.location).origin + edge_of(site, station, way) * site.half_step


@inlined
def _too_near(site: HallSite, floors: HallFloors, t: int) -> int:
    """In steps, so that a repair can tell a small gain, and spread a whole row out."""
    count = 0
    for rank in range(floors.standing[t] if site.keeps_any_apart else 0):
        one = ranked(floors, t, rank)
        for earlier in range(rank if site.machines[one.machine].keeps_apart else 0):
            other = ranked(floors, t, earlier)
            least = site.least_gap[one.machine, other.machine]
            missing = least - _gap(site, one, other) if least > 0 else 0.0
            if missing > 0:
                count += math.ceil(min(missing / (2 * site.half_step), MOST_STEPS_COUNTED))
    return min(count, MOST_COUNTED)


@compiled
def _gap(site: HallSite, one: Record, other: Record) -> float:
    left, top, right, bottom = _footprint(site, one)
    other_left, other_top, other_right, other_bottom = _footprint(site, other)
    across = max(0.0, left - other_right, other_left - right)
    down = max(0.0, top - other_bottom, other_top - bottom)
    return math.sqrt(across**2 + down**2)


@inlined
def _footprint(site: HallSite, station: Record) -> tuple[float, float, float, float]:
    row = row_at(site, station.location)
    back = row.edge + row.outward * site.depth[station.machine]
    start, end = _along(site, station, -1), _along(site, station, 1)
    near, far = min(row.edge, back), max(row.edge, back)
    return (start, near, end, far) if row.runs_across else (near, start, far, end)
