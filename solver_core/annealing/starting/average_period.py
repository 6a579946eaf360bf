"""All periods rolled into one.

A large plant's best plans keep much the same layout throughout, and that layout is found many
times faster in a problem with a single period.
"""

from dataclasses import replace

import numpy as np

from solver_core.model import Period, Pin, Problem
from solver_core.model.demand import net_demand
from solver_core.model.size_limits import MAX_NUMBER

# Stock smooths demand, but not for free and never backward, so machines need room to spare.
LEAST_HEADROOM = 1.1


def average_period(problem: Problem) -> Problem:
    periods = len(problem.periods)
    totals = net_demand(problem).sum(axis=1).tolist()
    stretch = periods / _headroom(problem)
    pins = problem.floor.pinned(None).items()
    return replace(
        problem,
        periods=(Period("all", _capped(sum(period.cell_cost for period in problem.periods))),),
        machines=tuple(
            replace(
                machine,
                capacity=_capped(machine.capacity * stretch),
                overhead_cost=_capped(machine.overhead_cost * periods),
            )
            for machine in problem.machines
        ),
        parts=tuple(
            replace(part, demand=(int(_capped(total)),), opening_stock=0)
            for part, total in zip(problem.parts, totals, strict=True)
        ),
        pins=tuple(Pin(location, machine) for location, machine in pins),
        lot_splitting=True,
    )


def _headroom(problem: Problem) -> float:
    """The busiest period's work over the average, when all work that can be is spread out."""
    hours = np.array(
        [sum(min(step.hours.values()) for step in part.steps) for part in problem.parts]
    )
    work = hours[:, None] * net_demand(problem)
    if not work.any():
        return 1.0
    stocked = np.array([part.holding_cost is not None for part in problem.parts])
    total = work.sum(axis=0)
    due_so_far = total.cumsum() / np.arange(1, len(total) + 1)
    peak = max(due_so_far.max(), work[~stocked].sum(axis=0).max(initial=0))
    return max(LEAST_HEADROOM, float(peak / total.mean()))


def _capped(number: float) -> float:
    return min(number, MAX_NUMBER)
