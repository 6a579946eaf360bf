from dataclasses import replace

import pytest

from solver_core import CellRules, InputError, Start, load_plan, load_problem, price_standstill
from tests.cases import case_path


@pytest.fixture
def plant():
    """Example 1, with the first floor of the paper's plan standing already."""
    today = load_plan(case_path("paper/example1.published-plan")).layouts[0]
    return replace(load_problem(case_path("paper/example1")), start=Start(today, {"M1": 1}))


def without_cells(problem):
    today = [replace(spot, cell=None) for spot in problem.start.layout]
    return replace(problem, start=replace(problem.start, layout=today))


def test_nothing_is_bought_moved_or_fetched(plant):
    standstill = price_standstill(plant)
    assert standstill.plan.layouts == (plant.start.layout,) * 2
    assert standstill.costs.purchase == standstill.costs.relocation == 0
    assert standstill.costs.overhead == 18_800
    assert standstill.broken_rules == standstill.shortfalls == ()


def test_unknown_cells_are_chosen_for_each_period(plant):
    # The paper's plan regroups these machines in period 2, which today's cells cannot.
    assert price_standstill(without_cells(plant)).costs.total < price_standstill(plant).costs.total


def test_a_broken_rule_is_listed_once_and_does_not_stop_the_pricing():
    standstill = price_standstill(load_problem(case_path("plant/brownfield")))
    assert standstill.broken_rules == (
        "Every period: M10 at L9 is 1 from M9 at L8; they must be 2 apart.",
    )
    assert standstill.costs.total > 0


def test_a_floor_that_fits_no_cells_is_still_priced(plant):
    standstill = price_standstill(replace(without_cells(plant), cells=CellRules(4, 4)))
    assert standstill.costs is not None
    assert "a cell holds 4 to 4" in standstill.broken_rules[0]


@pytest.mark.parametrize("prepare", [lambda problem: problem, without_cells])
def test_a_floor_that_cannot_meet_demand_says_where(plant, prepare):
    part = replace(plant.parts[0], outsourcing_cost=None, holding_cost=None, demand=[0, 9000])
    standstill = price_standstill(prepare(replace(plant, parts=[part])))
    assert standstill.costs is None
    assert standstill.shortfalls[0].startswith("Period 2: ")
    assert "of 9,000 pieces of P1 are missing" in standstill.shortfalls[0]


def test_an_empty_hall_has_no_standstill(plant):
    with pytest.raises(InputError, match="no floor of today"):
        price_standstill(replace(plant, start=Start()))


def test_poor_cells_do_not_flatter_the_saving():
    # Four times the search finds 1,161,032 too; cells chosen with carried flows cost 2% more.
    standstill = price_standstill(load_problem(case_path("plant/brownfield")))
    assert standstill.costs.total == pytest.approx(1_161_032, rel=0.002)
