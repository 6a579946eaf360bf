"""What the operators need to know of a hall."""

import math
from dataclasses import dataclass
from statistics import fmean
from typing import NamedTuple

import numpy as np

from solver_core.annealing.kernels.layout.site import EMPTY, NOWHERE, Site, site_fields
from solver_core.compiling.arrays import Flags, Floats, Ints, Record, Records, records
from solver_core.compiling.decorators import compiled, inlined
from solver_core.model import InputError, Problem
from solver_core.model.checker import HOURS_TOLERANCE
from solver_core.model.demand import net_demand
from solver_core.model.floors import HallFloor
from solver_core.model.hall import DISTANCE_TOLERANCE, SIDES
from solver_core.model.part import Step
from solver_core.model.size_limits import MAX_MACHINES
from solver_core.numerals import figure

# The search may want more machines than the work needs, to shorten the ways.
SPARE_STATIONS = 4
HEADROOM = 1.5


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
    least, usual, most_needed = _workload(floor, problem)
    types = len(problem.machines)
    ample = max(math.ceil(HEADROOM * (usual - types)) + types, most_needed)
    if not problem.lot_splitting:
        # However lots are packed, at most one machine of a type need stay half empty.
        ample = 2 * most_needed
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


class _Workload(NamedTuple):
    """In machines."""

    least: int  # on average, for what may not be outsourced
    # In the busiest period, and with one more of each type for the rest that it leaves:
    usual: int  # each operation shared out among its types
    most: int  # each on its slowest type


def _workload(floor: HallFloor, problem: Problem) -> _Workload:
    owned = problem.start.owned
    usable = {
        kind.name: kind.usable_hours + HOURS_TOLERANCE
        for kind in problem.machines
        if (kind.purchase_cost is not None or owned[kind.name]) and floor.homes(kind.name).any()
    }

    def shares(step: Step) -> list[float]:
        """Of a machine, for a piece on each type that can be had. Only whole pieces fit."""
        able = ((usable[m], hours) for m, hours in step.hours.items() if hours <= usable.get(m, -1))
        return [1 / (available // hours) if hours else 0.0 for available, hours in able] or [0.0]

    routings = [list(map(shares, part.steps)) for part in problem.parts]
    quickest, usual, slowest = (
        np.array([sum(map(pick, steps)) for steps in routings])[:, None] * net_demand(problem)
        for pick in (min, fmean, max)
    )
    in_house = [part.outsourcing_cost is None for part in problem.parts]
    return _Workload(
        math.ceil(quickest[in_house].sum(axis=0).mean() - HOURS_TOLERANCE),
        *(math.ceil(work.sum(axis=0).max()) + len(problem.machines) for work in (usual, slowest)),
    )


def site_on(floor: HallFloor, problem: Problem, stations: int, one_layout: bool) -> HallSite:
    fields, rows = site_fields(problem, stations, one_layout=one_layout), _rows(floor)
    blocked_before = np.zeros((len(problem.periods), floor.front_count + 1), np.int64)
    for t, counts in enumerate(blocked_before):
        counts[1:] = floor.blocked(None if one_layout else t).repeat(2).cumsum()
    expected = max(_workload(floor, problem).usual, problem.cells.min_size)
    return HallSite(
        **fields,
        size=max(1, min(floor.size, stations, expected), len(problem.start.layout)),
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
        typical_length=2 * math.ceil(floor.typical_span),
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
