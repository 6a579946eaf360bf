from dataclasses import replace

import pytest

from solver_core.model import CellRules, FaultyPlanError, KeepApart, Pin, Plan, Solution, check
from tests.model.tiny import GEAR, MILL, PERIOD, PROBLEM, SAW, layout, lots, plan, problem


def gear(**changes):
    return problem(parts=(replace(GEAR, **changes),))


AHEAD = plan({"lots": lots(AC=14), "inventory": {"Gear": 4}}, {"lots": lots(AC=6)})
BOUGHT_IN = plan({"lots": (), "outsourced": {"Gear": 10}})
SPLIT = plan({"lots": lots(AC=6, AA=4)})
BROKEN = {
    "too few periods": (PROBLEM, Plan((PERIOD,)), "form"),
    "unknown location": (PROBLEM, plan({"layout": layout(("Z", "Saw", 1))}), "form"),
    "shared location": (PROBLEM, plan({"layout": PERIOD.layout * 2}), "form"),
    "wrong machine": (PROBLEM, plan({"lots": lots(CA=10)}), "form"),
    "empty location": (PROBLEM, plan({"lots": lots(AB=10)}), "form"),
    "short route": (PROBLEM, plan({"lots": lots(A=10)}), "form"),
    "half a piece": (PROBLEM, plan({"lots": lots(AC=9.5, AA=0.5)}), "form"),
    "back order": (PROBLEM, plan({"inventory": {"Gear": -1}}), "form"),
    "cell numbers": (PROBLEM, plan({"layout": layout(("A", "Saw", 1), ("C", "Mill", 3))}), "cells"),
    "cell too small": (problem(cells=CellRules(3, 4)), plan(), "cells"),
    "cell too large": (problem(cells=CellRules(1, 1)), plan(), "cells"),
    "too few cells": (problem(cells=CellRules(1, 2, min_count=2)), plan(), "cells"),
    "too many cells": (problem(cells=CellRules(1, 2, max_count=0)), plan(), "cells"),
    "cell in two pieces": (problem(cells=CellRules(1, 2, connected=True)), plan(), "cells"),
    "pin": (problem(pins=(Pin("B", "Saw"),)), plan(), "pin"),
    "blocked": (problem(pins=(Pin("A", None),)), plan(), "pin"),
    "too near": (problem(keep_apart=(KeepApart(("Mill", "Saw"), 2.5),)), plan(), "keep_apart"),
    "not for sale": (
        problem(machines=(SAW, replace(MILL, purchase_cost=None))),
        plan(),
        "purchase",
    ),
    "overloaded": (problem(machines=(SAW, replace(MILL, capacity=19.99))), plan(), "capacity"),
    "split": (problem(lot_splitting=False), SPLIT, "lot_splitting"),
    "short": (PROBLEM, plan({"lots": lots(AC=9)}), "supply"),
    "surplus": (PROBLEM, plan({"lots": lots(AC=11)}), "supply"),
    "no supplier": (gear(outsourcing_cost=None), BOUGHT_IN, "supply"),
    "no store": (gear(holding_cost=None), AHEAD, "supply"),
}
VALID = {
    "plain": (PROBLEM, plan()),
    "split": (PROBLEM, SPLIT),
    "made ahead": (PROBLEM, AHEAD),
    "outsourced": (PROBLEM, BOUGHT_IN),
    "exactly full": (problem(machines=(SAW, replace(MILL, capacity=20))), plan()),
    "exactly apart": (problem(keep_apart=(KeepApart(("Mill", "Saw"), 2),)), plan()),
    "apart from itself": (problem(keep_apart=(KeepApart(("Saw", "Saw"), 9),)), plan()),
    "opening stock lasts without a store": (
        gear(holding_cost=None, opening_stock=14),
        plan({"lots": (), "inventory": {"Gear": 4}}, {"lots": lots(AC=6)}),
    ),
}


@pytest.mark.parametrize(("case", "planned", "rule"), BROKEN.values(), ids=BROKEN)
def test_each_broken_rule_is_found_and_no_other(case, planned, rule):
    assert {fault.rule for fault in check(case, planned)} == {rule}
    with pytest.raises(FaultyPlanError):
        Solution(case, planned)


@pytest.mark.parametrize(("case", "planned"), VALID.values(), ids=VALID)
def test_valid_plans_pass(case, planned):
    assert check(case, planned) == []


def test_a_pin_holds_only_in_its_periods():
    (fault,) = check(problem(pins=(Pin("A", None, ("2",)),)), plan())
    assert (str(fault), fault.locations) == ("Period 2: A is blocked, but holds Saw.", ("A",))


def test_keeping_apart_counts_the_shorter_direction():
    distances = [[0, 1, 7, 1], [1, 0, 1, 1], [2, 1, 0, 1], [1, 1, 1, 0]]
    case = problem(distances=distances, keep_apart=(KeepApart(("Saw", "Mill"), 3),))
    assert "is 2 from Mill" in str(check(case, plan())[0])


def test_a_fault_of_a_repeated_layout_is_named_in_each_period():
    faults = check(problem(cells=CellRules(1, 1)), plan())
    assert [fault.period for fault in faults] == [period.name for period in PROBLEM.periods]
