import threading
from dataclasses import replace

import pytest

from solver_core import (
    FaultyPlanError,
    InputError,
    Limits,
    Pin,
    Settings,
    Solution,
    load_problem,
    solve,
)
from solver_core.analysis.decision import tables, words
from solver_core.decision import CurvePoint, MoveCurve, business_case, move_curve
from tests.cases import case_path, machine_shop
from tests.decision.plants import PLANT, QUICK, moved, studied


@pytest.mark.parametrize("name", ["hall/machine-shop", "plant/brownfield"])
def test_the_curve_fills_in_never_falls_and_names_its_knee(name):
    settings, seen = Settings(moves=150_000, threads=2), []
    solution = solve(load_problem(case_path(name)), settings)
    curve = move_curve(solution, settings, on_progress=lambda c, _: seen.append(len(c.points)))
    assert list(dict.fromkeys(seen))[-6:] == [1, 2, 3, 4, 5, 6]
    found = [(p, s) for p, s in zip(curve.points, curve.solutions, strict=True) if s]
    costs = [each.costs.total for _, each in found]
    assert costs == sorted(costs, reverse=True) and costs[-1] <= solution.costs.total < costs[0]
    assert all(each.problem.limits.moves == point.most_moves for point, each in found)
    case = business_case(solution, curve=curve)
    assert curve.moves[case.knee] < curve.moves[-1]
    assert words.curve_sentence(case).startswith("The knee: with")


def test_a_limit_without_a_plan_is_a_point_with_its_reason():
    solution = moved(pins=[Pin("A", None)])
    curve = move_curve(solution, QUICK, limits=[1, 0])
    assert (curve.moves, curve.is_complete) == ((None, 1, 1), True)
    first = tables.curve_table(business_case(solution, curve=curve), curve).rows[0]
    assert first[0] == "0 (no plan)" and "Saw must leave A" in first[-1]


def test_the_limit_on_investment_holds_for_every_point():
    poor = solve(replace(PLANT, limits=Limits(299, 5)), QUICK)
    curve = move_curve(poor, QUICK, limits=[1])
    assert all(each.costs.relocation <= 299 for each in curve.solutions)
    assert curve.problem.limits == Limits(299)


def test_stop_keeps_the_points_that_are_finished():
    stop = threading.Event()
    curve = move_curve(
        moved(), QUICK, on_progress=lambda curve, _: curve.points and stop.set(), stop=stop
    )
    assert (len(curve.points), curve.is_complete) == (1, False)
    assert business_case(moved(), curve=curve).knee is None


def test_a_curve_holds_no_plan_beyond_its_points_limit():
    with pytest.raises(FaultyPlanError, match="most allowed is 0"):
        MoveCurve(PLANT, (CurvePoint(0, moved().plan),))
    with pytest.raises(InputError, match="most moves"):
        move_curve(moved(), limits=[-1])


def test_a_curve_is_shown_only_for_the_data_that_it_was_drawn_for():
    _, curve, _ = studied()
    for same in moved(limits=Limits(moves=1)), moved(currency="€", interest_rate=0.05):
        assert business_case(same, curve=curve).curve.moves == curve.moves
    others = moved(limits=Limits(investment=300)), moved(lot_splitting=False), machine_shop()
    assert [business_case(each, curve=curve).curve for each in others] == [None] * 3


def test_a_better_plan_lifts_the_points_that_allow_it():
    today = business_case(moved()).today.plan
    weak = MoveCurve(PLANT, tuple(CurvePoint(most, today) for most in (0, 1, None)))
    lifted = business_case(moved(), curve=weak).curve
    assert lifted.moves == (0, 1, 1)
    beaten = business_case(Solution(PLANT, today), curve=lifted)
    assert "has found a plan with 1 move that costs 100 less." in words.verdict(beaten)
