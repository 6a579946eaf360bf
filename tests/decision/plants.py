"""A plant whose business case can be worked by hand.

A saw at A and a mill at D, three units apart, make 100 gears in each of two periods. Moving the saw
beside the mill costs 300, and saves 100 × 2 × 1 = 200 a period.
"""

from dataclasses import replace
from functools import cache

from solver_core import Settings, Solution, Start, solve
from solver_core.decision import Spread, move_curve, stress_test
from tests.model.tiny import GEAR, MILL, SAW, layout, lots, plan, problem

QUICK = Settings(moves=30_000, threads=1)
PLANT = problem(
    name="Gear shop",
    machines=[
        replace(SAW, relocation_cost=300, purchase_cost=None, capacity=125),
        replace(MILL, relocation_cost=900, purchase_cost=None, capacity=500),
    ],
    parts=[
        replace(GEAR, demand=[100, 100], operations=[{"Saw": 1}, {"Mill": 2}], holding_cost=None)
    ],
    start=Start(layout(("A", "Saw", 1), ("D", "Mill", 2))),
    period_months=6,
    interest_rate=0.21,
)


def moved(**changes):
    period = {"layout": layout(("C", "Saw", 1), ("D", "Mill", 1)), "lots": lots(CD=100)}
    return Solution(replace(PLANT, **changes), plan(period, period))


def in_house(**changes):
    return moved(parts=[replace(PLANT.parts[0], outsourcing_cost=None, **changes)])


@cache
def studied():
    """The solved plant with its curve and its stress test."""
    solution = solve(PLANT, QUICK)
    return solution, move_curve(solution, QUICK), stress_test(solution, Spread(draws=20))
