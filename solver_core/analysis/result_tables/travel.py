"""Trips and distance: of one plan, or of several against the first."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from solver_core.analysis.comparison import run_title
from solver_core.analysis.made_up import is_rough
from solver_core.analysis.result_tables.table import (
    Display,
    ResultColumn,
    ResultRow,
    ResultTable,
    Subject,
    marked,
)
from solver_core.analysis.runs import Run, for_reports, standing
from solver_core.analysis.saving import THIS_PLAN, TODAY_AT_ITS_BEST
from solver_core.analysis.travel import Travel, counts_trips, travel
from solver_core.analysis.wording import period_title, titled
from solver_core.model import Plan, Problem, Solution
from solver_core.standstill import Standstill

TITLE = "Trips and distance"
ALL_PERIODS = "All periods"


class NamedPlan(NamedTuple):
    name: str
    problem: Problem
    plan: Plan


def travel_table(solution: Solution, standstill: Standstill | None = None) -> ResultTable:
    """The plan's own, set against today's floor where that can meet demand."""
    plans = [NamedPlan(THIS_PLAN, solution.problem, solution.plan)]
    if standstill is not None and standstill.costs is not None:
        plans.insert(0, NamedPlan(TODAY_AT_ITS_BEST, solution.problem, standstill.plan))
    return travel_comparison(plans)


def runs_travel_table(solution: Solution, runs: Sequence[Run]) -> ResultTable | None:
    """The runs that a report compares with its plan, if any, over all periods."""
    problem = solution.problem
    others = [
        NamedPlan(run_title(run, standing(run, problem)), run.solution.problem, run.solution.plan)
        for run in for_reports(runs, problem)[0]
    ]
    if not others:
        return None
    table = travel_comparison(
        [NamedPlan(THIS_PLAN, problem, solution.plan), *others], by_period=False
    )
    return replace(table, title="Other scenarios")


def travel_comparison(plans: Sequence[NamedPlan], *, by_period: bool = True) -> ResultTable:
    """All periods first, then each period of the first plan, matched by name in the others."""
    problem, several = plans[0].problem, len(plans) > 1
    units = dict.fromkeys(each.problem.distance_unit for each in plans)
    change = f"Against “{plans[0].name}”."
    columns = [
        ResultColumn("Period"),
        *[ResultColumn("Plan")] * several,
        ResultColumn("Trips", Display.MEASURE, "From one machine to another."),
        ResultColumn(
            "Trips within a cell", Display.SHARE, "The share of the trips that stay within a cell."
        ),
        ResultColumn(
            titled("Distance travelled", " or ".join(filter(None, units))),
            Display.MEASURE,
            "Each trip × its length, added up.",
        ),
        *[ResultColumn("Change in distance", Display.SHARE_CHANGE, change)] * several,
    ]
    rows = [*_rows(plans, None)]
    if by_period and len(problem.periods) > 1:
        rows += (row for t in range(len(problem.periods)) for row in _rows(plans, t))
    load = "container, counted pro rata" if counts_trips(problem) else "piece"
    note = f"A trip carries one {load}. The way back is not counted."
    if problem.shared_types:
        note += " No trip to or from a shared station is within a cell."
    return ResultTable.of(TITLE, note, columns, rows)


def _rows(plans: Sequence[NamedPlan], t: int | None) -> Iterator[ResultRow]:
    wanted = None if t is None else plans[0].problem.periods[t].name
    base: Travel | None = None
    for name, problem, plan in plans:
        pairs = zip(problem.periods, plan.periods, strict=True)
        periods = [planned for period, planned in pairs if wanted in (None, period.name)]
        if not periods:
            continue
        travelled = travel(problem, periods)
        is_distance_rough = is_rough(problem, ["distance"])
        values = [
            marked(travelled.trips, is_rough(problem, ["trips"])),
            marked(travelled.share_within_cells, is_rough(problem, ["within_cells"])),
            marked(travelled.distance, is_distance_rough),
        ]
        title = ALL_PERIODS if wanted is None else period_title(wanted)
        if len(plans) == 1:
            yield Subject(t), [title, *values]
        else:
            change = marked(base and travelled.distance_change(base), is_distance_rough)
            yield Subject(t), [title, name, *values, change]
        base = base or travelled
