"""The best whole-number flows for given layouts, where that is a small model."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from solver_core.model import Layout, PeriodPlan, Plan, Problem, price
from solver_core.model.checker import flows_hold
from solver_core.programming.highs import Request, optimise
from solver_core.programming.linear_model import LinearModel, Variable
from solver_core.programming.production import Batch, Production, Workplace
from solver_core.programming.transport import Transport

MOST_TRIPS = 1500
MOST_NODES = 30


def can_polish(problem: Problem) -> bool:
    """Whether the model is so small that HiGHS keeps to a fraction of a second."""
    duplicates = max(1, problem.floor.size / len(problem.machines))
    trips = sum(
        len(before) * len(after) * duplicates**2
        for part in problem.parts
        for before, after in pairwise([{"": 0}, *part.operations])
    )
    return trips * len(problem.periods) <= MOST_TRIPS


def flow_model(problem: Problem, layouts: Sequence[Layout]) -> tuple[LinearModel, Transport]:
    model, index = LinearModel(), problem.floor.index
    type_of = problem.machine_number
    workplaces = [
        [Workplace(index[spot.location], type_of[spot.machine]) for spot in layout]
        for layout in layouts
    ]
    floors, names = [PeriodPlan(layout) for layout in layouts], problem.floor.names
    distances = [problem.floor.distances_between(layout) for layout in layouts]
    numbers = [{place: n for n, (place, _) in enumerate(period)} for period in workplaces]

    def lane(batch: Batch, step: int, origin: int, target: int) -> list[Variable]:
        within = floors[batch.period].in_one_cell(names[origin], names[target])
        rate = problem.parts[batch.part].steps[step + 1].leg.rate(within_a_cell=within)
        number = numbers[batch.period]
        cost = rate * distances[batch.period][number[origin], number[target]]
        return [model.variable("trip", cost=cost)]

    production = Production(model, problem, workplaces, whole=True)
    for (_, workplace), hours in production.hours.items():
        model.require(hours, most=problem.machines[workplace.machine].usable_hours)
    return model, Transport(model, problem, production, lane)


def polish(
    problem: Problem, plan: Plan, seconds: float | None, halted: Callable[[], bool], seed: int = 0
) -> Plan:
    """The plan with better flows, if HiGHS finds any. Without `seconds`, always the same ones."""
    model, transport = flow_model(problem, plan.layouts)
    if not model.names:
        return plan
    matrices = model.matrices()
    # Trips and stock would come out whole anyway, but HiGHS finds better flows if it is told.
    all_whole = replace(matrices, whole=np.ones_like(matrices.whole))
    limit = {"mip_max_nodes": MOST_NODES} if seconds is None else {"time_limit": seconds}
    is_complete = flows_hold(problem, plan)
    start = None
    if is_complete:
        start = np.where(matrices.whole, 0.0, np.nan)
        transport.write_start(plan, start)
    request = Request(all_whole, {"mip_rel_gap": 0.0, "random_seed": seed, **limit}, start)
    if (values := optimise(request, halted).values) is None:
        return plan
    polished = transport.plan(plan.layouts, values)
    if not flows_hold(problem, polished):
        return plan
    is_better = not is_complete or price(problem, polished).total < price(problem, plan).total
    return polished if is_better else plan
