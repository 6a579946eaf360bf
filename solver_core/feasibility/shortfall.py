"""Where a plan fails to meet demand, and which machines are in the way."""

from collections import Counter
from collections.abc import Mapping

from solver_core.model import Part, Plan, Problem
from solver_core.model.activity import machine_hours
from solver_core.numerals import figure


def shortfalls(problem: Problem, plan: Plan) -> list[str]:
    """For a plan that does not meet demand: each part and period, and the machines in the way."""
    found, stock = [], {part.name: part.opening_stock for part in problem.parts}
    for t, (period, planned) in enumerate(zip(problem.periods, plan.periods, strict=True)):
        supply = Counter(stock) + Counter(planned.outsourced)
        for lot in planned.lots:
            supply[lot.part] += lot.quantity
        spare: dict[str, float] = {}
        for location, hours in machine_hours(problem, planned).items():
            name = planned.machine_at[location]
            spare[name] = max(spare.get(name, 0), problem.machine_named[name].usable_hours - hours)
        for part in problem.parts:
            if (missing := part.demand[t] - supply[part.name]) > 0:
                amount = f"{figure(missing)} of {figure(part.demand[t])} pieces of {part.name}"
                found.append(
                    f"Period {period.name}: {amount} are missing; {_obstacle(part, spare)}."
                )
        stock = dict(planned.inventory)
    return found


def _obstacle(part: Part, spare: Mapping[str, float]) -> str:
    steps = list(enumerate((step.hours for step in part.steps), 1))
    for number, operation in steps:
        if not operation.keys() & spare.keys():
            return f"operation {number} needs {' or '.join(operation)}, and none is on the floor"

    def pieces_that_fit(step: tuple[int, Mapping[str, float]]) -> float:
        return max(
            spare[name] / (hours or 1e-12) for name, hours in step[1].items() if name in spare
        )

    number, operation = min(steps, key=pieces_that_fit)
    full = " and ".join(name for name in operation if name in spare)
    return f"operation {number} finds no room on {full}"
