"""What the operators need to know of a hall."""

import math
from dataclasses import dataclass

import numpy as np

from solver_core.annealing.kernels.layout.site import EMPTY, NOWHERE, Site, site_fields
from solver_core.compiling.arrays import Flags, Floats, Ints, Record, Records, records
from solver_core.compiling.decorators import compiled, inlined
from solver_core.model import InputError, Problem
from solver_core.model.demand import net_demand
from solver_core.model.floors import HallFloor
from solver_core.model.hall import DISTANCE_TOLERANCE, SIDES
from solver_core.model.size_limits import MAX_MACHINES
from solver_core.numerals import figure

# The search may want more machines than the work needs: to shorten ways, or to fit unsplit lots.
SPARE_STATIONS = 4
HEADROOM, HEADROOM_WITHOUT_SPLITTING = 1.5, 2.5


@dataclass(frozen=True)
class HallSite(Site):
    """A *lane* is one side of an aisle: twice the aisle's number, and 1 for the second side."""

    rows: Records  # [row] in the order of their locations
    row_at: Ints  # [location]
    first_row: Ints  # [lane], and one past the last
    admits: Flags  # [type, row] whether it can stand anywhere there
    blocked_before: Ints  # [period, edge] how many blocked half steps lie before it
    today_spots: Ints  # the locations of today's machines
    depth: Floats  # [type]
    keeps_any_apart: bool
    half_step: float
    longest_cell: float
    typical_length: int  # of a machine, in half steps


def stations_needed(floor: HallFloor, problem: Problem, given: int) -> int:
    least, ample = _machines_at_work(problem)
    if least > MAX_MACHINES and floor.most_machines(None) > MAX_MACHINES:
        raise InputError.at(
            "hall",
            f"The demand needs about {figure(least)} machines, and a plan can have "
            f"{MAX_MACHINES}. Check the unit of the times, or plan a part of the plant.",
        )
    rules, owned = problem.cells, problem.start.owned
    pinned = len(floor.pinned_layout(None))
    wanted = ample + pinned + rules.min_size * (rules.min_count + 1) + SPARE_STATIONS
    wanted = max(wanted, len(problem.start.layout) + SPARE_STATIONS, given + SPARE_STATIONS)
    if all(machine.purchase_cost is None for machine in problem.machines):
        wanted = min(wanted, owned.total())
    most = max(floor.most_machines(t) for t in range(len(problem.periods)))
    return max(1, given, min(wanted, most, MAX_MACHINES))


def _machines_at_work(problem: Problem) -> tuple[int, int]:
    """How many the demand needs on average at the least, and amply in the busiest period."""
    usable = {machine.name: machine.usable_hours for machine in problem.machines}

    def share(hours: float, machine: str) -> float:
        return hours / usable[machine] if 0 < hours <= usable[machine] else 0.0

    shares = [
        [[share(hours, name) for name, hours in step.hours.items()] for step in part.steps]
        for part in problem.parts
    ]
    quickest, usual = (
        np.array([sum(map(pick, steps)) for steps in shares])
        for pick in (min, lambda options: sum(options) / len(options))
    )
    in_house = np.array([part.outsourcing_cost is None for part in problem.parts])
    demand = net_demand(problem)
    headroom = HEADROOM if problem.lot_splitting else HEADROOM_WITHOUT_SPLITTING
    return (
        math.ceil((quickest * in_house @ demand).mean()),
        math.ceil(headroom * (usual @ demand).max()) + len(problem.machines),
    )


def site_on(floor: HallFloor, problem: Problem, stations: int, one_layout: bool) -> HallSite:
    fields, rows = site_fields(problem, stations, one_layout=one_layout), _rows(floor)
    blocked_before = np.zeros((len(problem.periods), floor.front_count + 1), np.int64)
    for t, counts in enumerate(blocked_before):
        counts[1:] = floor.blocked(None if one_layout else t).repeat(2).cumsum()
    return HallSite(
        **fields,
        size=max(1, min(floor.size, round(stations / HEADROOM)), len(problem.start.layout)),
        rows=rows,
        row_at=floor.row_at.repeat(2),
        first_row=np.searchsorted(rows["lane"], np.arange(2 * len(floor.hall.aisles) + 1)),
        admits=np.logical_or.reduceat(~fields["barred"], rows["start"], axis=1),
        blocked_before=blocked_before,
        today_spots=np.flatnonzero(fields["today"] != EMPTY),
        depth=np.array([machine.depth for machine in problem.machines], float),
        keeps_any_apart=bool(problem.keep_apart),
        half_step=floor.hall.step / 2,
        longest_cell=(problem.cells.max_length or math.inf) + DISTANCE_TOLERANCE,
        typical_length=2 * math.ceil(fields["machines"]["span"].mean()),
    )


def _rows(floor: HallFloor) -> Records:
    rows = records(
        len(floor.rows),
        start=np.int64,
        end=np.int64,
        lane=np.int64,
        origin=float,  # the position along the aisle that location 0 would have
        edge=float,  # the aisle's, on this side
        outward=float,
        runs_across=bool,
    )
    rows["start"], rows["end"] = 2 * floor.first_in_row[:-1], 2 * floor.first_in_row[1:]
    for entry, row, number in zip(rows, floor.rows, floor.aisle_of_row, strict=True):
        aisle = floor.hall.aisle_of(row)
        side = SIDES[aisle.runs].index(row.side)
        entry["lane"], entry["outward"] = 2 * number + side, 2 * side - 1
        entry["origin"] = row.start - entry["start"] * floor.hall.step / 2
        entry["edge"] = aisle.at + entry["outward"] * aisle.width / 2
        entry["runs_across"] = aisle.runs == "across"
    return rows


@inlined
def row_at(site: HallSite, location: int) -> Record:
    return site.rows[site.row_at[location]]


@inlined
def span_of(site: HallSite, station: Record) -> int:
    return site.machines[station.machine].span


@inlined
def position_of(site: HallSite, location: int) -> float:
    """Along its aisle, in the hall's unit."""
    return row_at(site, location).origin + location * site.half_step


@compiled
def location_near(site: HallSite, lane: int, position: float) -> int:
    """The lane's nearest location, or NOWHERE if it has no row."""
    nearest, least = NOWHERE, math.inf
    for row in site.rows[site.first_row[lane] : site.first_row[lane + 1]]:
        exact = (position - row.origin) / site.half_step
        location = min(max(exact, row.start), row.end - 1)
        if abs(location - exact) < least:
            nearest, least = int(location + 0.5), abs(location - exact)
    return nearest


@inlined
def fits(site: HallSite, t: int, machine: int, location: int) -> bool:
    """Whether it could stand there if no other machine were in the way."""
    if site.barred[machine, location]:
        return False
    span = site.machines[machine].span
    return site.blocked_before[t, location - span] == site.blocked_before[t, location + span]
