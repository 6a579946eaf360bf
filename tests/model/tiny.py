"""A problem and a plan small enough to price by hand: A, B, C, D in a row, one unit apart."""

from dataclasses import replace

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
)

SAW, MILL = Machine("Saw", 100, 20, 1000, 3, 2), Machine("Mill", 100, 60, 5000, 7, 4)
GEAR = Part("Gear", 1, 10, 50, 2, (10, 10), ({"Saw": 1}, {"Mill": 2, "Saw": 3}))
PROBLEM = Problem(
    periods=(Period("1", 100), Period("2", 200)),
    cells=CellRules(1, 2),
    machines=(SAW, MILL),
    parts=(GEAR,),
    locations=tuple(Location(name, x, 0) for x, name in enumerate("ABCD")),
)
PERIOD = PeriodPlan(
    (Placement("A", "Saw", 1), Placement("C", "Mill", 1)), (Lot("Gear", ("A", "C"), 10),)
)


def problem(**changes):
    return replace(PROBLEM, **changes)


def plan(first=None, second=None):
    """The same period twice, but for these changes to each."""
    return Plan((replace(PERIOD, **first or {}), replace(PERIOD, **second or {})))


def layout(*spots):
    return tuple(Placement(*spot) for spot in spots)


def lots(**pieces_by_route):
    return tuple(Lot("Gear", tuple(route), pieces) for route, pieces in pieces_by_route.items())
