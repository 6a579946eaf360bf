"""Limits on moves and investment, steady cells, and the baseline."""

import json
import math
import runpy
import threading
from dataclasses import replace

import pytest

from solver_core import (
    CellRules,
    KeepApart,
    Limits,
    NoPlanError,
    Pin,
    Settings,
    Solution,
    Start,
    check,
    export,
    load_problem,
    price,
    save_problem,
    solve,
)
from solver_core.adjusting.hand_draft import HandDraft
from solver_core.analysis.comparison import with_better_baseline
from solver_core.analysis.decision.words import verdict
from solver_core.decision import business_case
from solver_core.model.activity import leaves_the_floor_alone, spending
from solver_core.solve import HASTY_BASELINE, PRICING_TODAY
from solver_core.standstill import best_standstill
from tests.brute_force import optimum
from tests.cases import case_path, reference_path
from tests.model.tiny import GEAR, MILL, SAW, layout, plan, problem
from tests.random_halls import random_hall, tiny_hall
from tests.random_problems import random_problem, tiny_problem, with_limits

QUICK = Settings(moves=20_000, threads=1)
TODAY = Start(layout(("A", "Saw"), ("D", "Mill")))


@pytest.mark.parametrize(
    ("limits", "fault"),
    [
        (Limits(60, 1), None),
        (Limits(moves=0), "The number of moves is 1; the most allowed is 0."),
        (Limits(59.99), "The investment is 60.00; the most allowed is 59.99."),
    ],
)
def test_the_checker_and_hand_edits_hold_a_plan_to_the_limits(limits, fault):
    limited = problem(start=TODAY, limits=limits)  # The plan moves the mill from D to C.
    by_hand = HandDraft(limited, plan().layouts, price(limited, plan()))
    for faults in check(limited, plan()), by_hand.known_faults:
        assert [str(each) for each in faults] == ([fault] if fault else [])


def test_a_move_to_the_depot_counts_and_a_purchase_does_not():
    layouts = [layout(("A", "Saw", 1), ("B", "Saw", 1)), layout(("A", "Saw", 1), ("B", "Saw", 1))]
    assert spending(problem(start=TODAY), layouts) == (30 + 10 + 1000, 1)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        (
            {"pins": [Pin("D", None, ["2"])], "limits": Limits(moves=0)},
            "no plan has fewer than 1. Mill must leave D: in period 2, it is blocked",
        ),
        (
            {"machines": [SAW, replace(MILL, only_at=["B"])], "limits": Limits(29)},
            "no plan takes less than 30.00. Mill must leave D: it may stand only at B.",
        ),
        (
            {"keep_apart": [KeepApart(("Saw", "Mill"), 4)], "limits": Limits(moves=0)},
            "Today, Saw at A is 3 from Mill at D",
        ),
        (
            {"pins": [Pin("B", "Mill"), Pin("D", "Mill")], "limits": Limits(5000)},
            "no plan takes less than 5,030.00. Pins ask for 1 of Mill where none stands today.",
        ),
        (
            {
                "parts": [replace(GEAR, outsourcing_cost=None, demand=[110, 0])],
                "limits": Limits(1000),
            },
            "less than 1,010.00. Parts that may not be outsourced need 2 of Saw. "
            "Today’s floor has 1",
        ),
        (
            {"cells": CellRules(1, 1, max_count=1), "limits": Limits(moves=0)},
            "2 machines stand today, and the cells allowed hold 1.",
        ),
    ],
)
def test_an_impossible_limit_is_named_with_what_forces_it(changes, words):
    with pytest.raises(NoPlanError) as refusal:
        solve(problem(start=TODAY, **changes), QUICK)
    assert refusal.value.proved and words in str(refusal.value)


@pytest.mark.parametrize("seed", range(14))
def test_the_search_in_a_hall_agrees_with_brute_force(seed):
    hall = with_limits(tiny_hall(seed), seed)
    if (best := optimum(hall)) == math.inf:
        with pytest.raises(NoPlanError):
            solve(hall, QUICK)
    else:
        assert solve(hall, replace(QUICK, moves=60_000)).costs.total == pytest.approx(best)


def test_the_limits_of_the_brute_force_cases_bind():
    limited = [with_limits(tiny_problem(seed), seed) for seed in range(40)]

    def binds(problem):
        return optimum(problem) > optimum(replace(problem, limits=Limits())) + 1e-6

    assert any(binds(each) for each in limited if each.limits.moves is None)
    assert any(binds(each) for each in limited if each.limits.investment is None)
    assert any(optimum(each) == math.inf and binds(each) for each in limited)


@pytest.mark.parametrize(
    ("make", "method"),
    [(random_problem, "auto"), (random_problem, "published"), (random_hall, "auto")],
)
def test_the_referee_accepts_the_plans(tmp_path, make, method):
    judge, at_the_limit = runpy.run_path(str(reference_path("referee.py")))["judge"], 0
    files = tmp_path / "problem.json", tmp_path / "plan.json"
    for seed in range(25):
        limited = with_limits(make(seed), seed)
        if seed % 2:
            limited = replace(limited, limits=Limits(moves=1))
        try:
            solution = solve(limited, replace(QUICK, moves=4000, method=method))
        except NoPlanError:
            continue
        save_problem(limited, files[0])
        export(solution, files[1])
        costs, faults = judge(*(json.loads(file.read_text()) for file in files))
        assert (faults, sum(costs.values())) == ([], pytest.approx(solution.costs.total))
        at_the_limit += 0 < spending(limited, solution.plan.layouts).moves == limited.limits.moves
    assert at_the_limit


def test_limits_and_terms_come_back_from_every_file(tmp_path):
    stated = problem(
        cells=CellRules(1, 2, steady=True),
        limits=Limits(0, 0),
        period_months=0.5,
        interest_rate=0.075,
    )
    for name in "plant.json", "plant.xlsx":
        save_problem(stated, tmp_path / name)
        assert load_problem(tmp_path / name) == stated


def test_with_no_change_allowed_the_plan_is_the_baseline():
    shop = load_problem(case_path("hall/machine-shop"))
    free = solve(shop, Settings(moves=400_000, threads=2))
    frozen = solve(replace(shop, limits=Limits(0, 0)), Settings(moves=400_000, threads=2))
    assert leaves_the_floor_alone(shop, frozen.plan.layouts)
    assert best_standstill(frozen).plan == frozen.plan
    for today in frozen, best_standstill(free):
        assert today.costs.total == pytest.approx(3_840_301, rel=0.003)


def test_no_plan_is_dearer_than_a_valid_floor_of_today():
    shop = load_problem(case_path("hall/machine-shop"))
    solution = solve(shop, Settings(moves=300, threads=1))
    assert solution.costs.total <= price(shop, solution.baseline).total


def test_a_stop_during_the_baseline_keeps_it_and_says_that_it_was_hasty():
    shop, stop = load_problem(case_path("hall/machine-shop")), threading.Event()
    phases = []

    def watch(progress):
        phases.append(progress.phase)
        if phases.count(PRICING_TODAY) == 3:
            stop.set()

    stopped = solve(shop, Settings(time_limit=600), on_progress=watch, stop=stop)
    assert stopped.costs.total == price(shop, stopped.baseline).total
    assert HASTY_BASELINE in verdict(business_case(stopped))


def test_a_budget_of_exactly_one_purchase_allows_it():
    saw = replace(SAW, purchase_cost=12000.20, relocation_cost=400.20)
    mill = replace(MILL, relocation_cost=50_000, purchase_cost=None)
    gear = replace(GEAR, outsourcing_cost=None)
    today = Start(layout(("D", "Mill")))
    exact = problem(machines=[saw, mill], parts=[gear], start=today, limits=Limits(12200.30))
    assert business_case(solve(exact, QUICK)).today.shortfalls


def test_cells_of_today_that_break_their_rules_are_not_today_at_its_best():
    together = Start(layout(("A", "Saw", 1), ("D", "Mill", 1)))
    frozen = problem(start=together, cells=CellRules(1, 1), limits=Limits(0, 0))
    assert business_case(solve(frozen, QUICK)).saving == 0


def test_a_plan_that_changed_nothing_is_remembered_as_a_baseline():
    frozen = solve(problem(start=TODAY, limits=Limits(0, 0)), QUICK)
    later = Solution(problem(start=TODAY, pins=[Pin("B", None)]), plan())
    assert with_better_baseline(later, frozen).baseline == frozen.plan


def test_a_known_floor_of_today_replaces_a_dearer_plan():
    frozen = solve(problem(start=TODAY, limits=Limits(0, 0)), QUICK)
    dearer = Solution(problem(start=TODAY), plan())
    assert dearer.costs.total > frozen.costs.total
    assert with_better_baseline(dearer, frozen).plan == frozen.plan


def test_a_baseline_that_is_not_todays_floor_is_not_believed():
    today = problem(start=TODAY)
    honest = best_standstill(Solution(today, plan()))
    assert best_standstill(Solution(today, plan(), baseline=plan())) == honest
    assert leaves_the_floor_alone(today, honest.plan.layouts)
