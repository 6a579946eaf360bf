from dataclasses import replace

import pytest

from solver_core import InputError, Solution, Start
from solver_core.analysis.decision import tables, words
from solver_core.analysis.result_tables.costs import saving_table
from solver_core.decision import CashFlow, business_case
from tests.decision.plants import PLANT, in_house, moved
from tests.model.tiny import layout, lots, plan


def test_the_case_worked_by_hand():
    case = business_case(moved())
    assert (case.cash.investments, case.cash.savings) == ((300, 0), (200, 200))
    assert (case.saving, case.cash.cumulative) == (100, (-100, 100))
    assert (case.cash.payback_periods, case.cash.payback_months) == (1.5, 9)
    # 21% a year is 10% a half-year.
    assert case.cash.net_present_value == pytest.approx(-300 + 200 / 1.1 + 200 / 1.21)


def test_what_needs_no_move_is_kept_apart():
    # One cell in place of two saves 100 + 200, and its rate 2 × 100 × 3 × (10 − 1).
    case = business_case(moved())
    assert case.saving_without_moves == 300 + 5400
    assert saving_table(case).totals[3::2] == [100, 5700]
    assert "saves 5,700 without any move. That is not counted here." in words.verdict(case)


def test_each_key_figure_stands_in_its_table():
    case = business_case(moved(currency="€", distance_unit="m"))
    figures = [*words.money_figures(case), *words.floor_figures(case)]
    assert [each.value.replace("\xa0", " ") for each in figures] == [
        *("€100", "€300", "9.0 months", "€47.11", "200 m", "200", "100.0%")
    ]
    assert tables.cash_table(case, case.cash).totals[3:] == [
        400,
        300,
        None,
        pytest.approx(47.107, 1e-4),
    ]
    assert [row[1:4] for row in tables.measures_table(case).rows] == [[600, 200, 1], [200, 200, 1]]


@pytest.mark.parametrize(
    ("investments", "savings", "payback"),
    [
        ((0, 0), (5, 5), 0),
        ((10, 0), (5, 4), None),
        ((10, 0), (5, 5), 2),
        ((10, 30), (20, 40), 1.5),  # It was reached at 0.5, and lost again.
        ((10, 5), (20, 40), 0.5),
        ((0, 0, 0), (-10, 5, 10), 2.5),
    ],
)
def test_payback_is_when_the_cash_last_reaches_zero(investments, savings, payback):
    assert CashFlow(investments, savings).payback_periods == payback


def test_a_later_investment_is_discounted_from_its_periods_start():
    assert CashFlow((0, 110), (0, 242), 12, 0.1).net_present_value == pytest.approx(100)
    assert CashFlow((0, 110), (0, 242), 12, 0).net_present_value == 132
    assert CashFlow((0, 110), (0, 242), 12).net_present_value is None


def test_no_saving_is_claimed_against_a_floor_that_cannot_meet_demand():
    without_a_mill = Start(layout(("A", "Saw", 1)), {"Mill": 1})
    solution = in_house()
    case = business_case(Solution(replace(solution.problem, start=without_a_mill), solution.plan))
    assert case.saving is case.cash is case.saving_without_moves is saving_table(case) is None
    assert "cannot meet demand" in words.verdict(case)
    assert [each.label for each in words.money_figures(case)] == [
        "Saving",
        "Investment",
        "Total cost",
    ]


def test_a_plan_that_moves_nothing_saves_nothing():
    period = {"layout": layout(("A", "Saw", 1), ("D", "Mill", 1)), "lots": lots(AD=100)}
    case = business_case(Solution(PLANT, plan(period, period)))
    assert (case.saving, words.payback_text(case.cash)) == (0, "nothing to pay")


def test_a_case_needs_a_floor_of_today():
    with pytest.raises(InputError, match="no floor of today"):
        business_case(moved(start=Start(depot={"Saw": 1, "Mill": 1})))
