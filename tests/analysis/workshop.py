"""A workshop small enough to check by hand: four locations in a line, one apart.

        A      B     C     D       depot
today   Saw    Mill                Lathe
1       Saw    Mill        Lathe
2       Mill   Saw                 Lathe
3       Mill   Saw   Mill          Lathe

The saw limits Bolt: 40 are made ahead in period 1, and 20 are outsourced in period 2.
"""

from dataclasses import replace

from solver_core.files.plan_json import read_plan
from solver_core.files.problem_json import read_problem
from solver_core.model import (
    CellRules,
    Location,
    Lot,
    Machine,
    Part,
    Period,
    PeriodPlan,
    Placement,
    Plan,
    Problem,
    Solution,
    Start,
)
from tests.cases import case_path

# A Bolt costs 3 to make and 50 to buy, and 2 to keep for a period.
HOUR_PRICES = [{"A": 45.0}, {"B": 47.0}, {}]


def layout(*spots):
    return tuple(Placement(*spot) for spot in spots)


def workshop(bolt="Bolt", saw="Saw", **changes):
    fields = {
        "name": "Workshop",
        "periods": [Period(name, 7) for name in "123"],
        "cells": CellRules(1, 3),
        "machines": [
            Machine(saw, 100, 100, 1000, 10, 1),
            Machine("Mill", 100, 200, 2000, 20, 2),
            Machine("Lathe", 100, 400, 4000, 40, 1),
        ],
        "parts": [
            Part(bolt, 1, 5, 50, 2, (60, 160, 0), ({saw: 1}, {"Mill": 0.5})),
            Part("Shaft", 1, 5, 30, None, (10, 5, 0), ({"Lathe": 1}, {"Mill": 0.1})),
            Part("Washer", 1, 5, 0.5, None, (0, 0, 8), ({saw: 1},)),
        ],
        "locations": [Location(name, x, 0) for x, name in enumerate("ABCD")],
        "start": Start(layout(("A", saw, 1), ("B", "Mill", 1)), {"Lathe": 1}),
    }
    return Problem(**fields | changes)


def workshop_plan(bolt="Bolt", saw="Saw", **changes):
    periods = [
        PeriodPlan(
            layout(("A", saw, 1), ("B", "Mill", 1), ("D", "Lathe", 2)),
            [Lot(bolt, ("A", "B"), 100), Lot("Shaft", ("D", "B"), 10)],
            inventory={bolt: 40},
        ),
        PeriodPlan(
            layout(("A", "Mill", 1), ("B", saw, 1)),
            [Lot(bolt, ("B", "A"), 100)],
            outsourced={bolt: 20, "Shaft": 5},
        ),
        PeriodPlan(
            layout(("A", "Mill", 1), ("B", saw, 2), ("C", "Mill", 1)), outsourced={"Washer": 8}
        ),
    ]
    return Solution(workshop(bolt, saw, **changes), Plan(periods))


def without_the_second_mill(problem):
    """It saves the mill's price of 2,000, its installation of 100 and its overhead of 20."""
    *earlier, last = workshop_plan().plan.periods
    return Solution(problem, Plan([*earlier, replace(last, layout=last.layout[:2])]))


def paper_plan(example=2):
    """The published plan of example 1, or the layouts of Fig. 9 for example 2."""
    plan = {1: "example1.published-plan", 2: "example2.fig9-plan"}[example]
    problem = read_problem(case_path(f"paper/example{example}"))
    return Solution(problem, read_plan(case_path(f"paper/{plan}")).plan)
