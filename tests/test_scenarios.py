import threading
from dataclasses import replace

import pytest

from solver_core import numerals, scenarios
from solver_core.model import InputError, PeriodPlan, Plan, Solution, Start, check
from solver_core.settings import Settings
from solver_core.solve import solve
from tests.analysis.workshop import without_the_second_mill, workshop, workshop_plan

QUICK = Settings(moves=3_000, threads=1)
RESTRICTIONS = [
    scenarios.fixed_cells(2),
    scenarios.no_lot_splitting(),
    scenarios.no_outsourcing(),
    scenarios.no_inventory(),
    scenarios.one_layout(),
]


@pytest.fixture(scope="module")
def base():
    return solve(workshop(), QUICK)


@pytest.mark.parametrize("what_if", RESTRICTIONS, ids=lambda what_if: what_if.name)
def test_a_restriction_never_costs_less_than_its_base(base, what_if):
    outcome = scenarios.study(base, what_if, QUICK)
    assert not check(what_if.change(base.problem), outcome.solution.plan)
    assert outcome.solution.costs.total >= outcome.base.costs.total - 0.01
    assert "less" not in outcome.summary


def test_a_variant_that_beats_the_base_hands_over_its_plan():
    poor = replace(workshop_plan(), lower_bound=1)
    outcome = scenarios.study(poor, scenarios.no_lot_splitting(), QUICK)
    assert outcome.base_improved
    assert outcome.base.plan == outcome.solution.plan
    assert (outcome.base.problem, outcome.base.lower_bound) == (poor.problem, 1)
    assert outcome.base.costs.total < poor.costs.total


def test_one_layout_keeps_every_machine_in_place():
    outcome = scenarios.study(
        workshop_plan(), scenarios.one_layout(), replace(QUICK, method="published")
    )
    first, second, third = (period.machine_at for period in outcome.solution.plan.periods)
    assert first == second == third


def test_an_infeasible_what_if_says_why():
    saw, mill, lathe = workshop().machines
    base = workshop_plan(machines=[replace(saw, purchase_cost=None), mill, lathe])
    outcome = scenarios.study(base, scenarios.no_outsourcing(), QUICK)
    assert (outcome.solution, outcome.proved, outcome.base) == (None, True, base)
    assert "Saw" in outcome.summary or "Bolt" in outcome.summary


def test_more_cells_than_locations_is_infeasible_and_no_error():
    outcome = scenarios.study(workshop_plan(), scenarios.fixed_cells(5), QUICK)
    assert (outcome.solution, outcome.proved) == (None, True)
    assert outcome.reasons


def test_opening_stock_does_not_keep_for_free_without_inventory():
    bolt = replace(workshop().parts[0], demand=(0, 0, 10), opening_stock=10)
    kept = PeriodPlan((), inventory={"Bolt": 10})
    base = Solution(workshop(parts=[bolt], start=Start()), Plan([kept, kept, PeriodPlan(())]))
    outcome = scenarios.study(base, scenarios.no_inventory(), QUICK)
    assert outcome.solution.costs.total == base.costs.total == 10 * 2 * 2


def test_a_stopped_study_leaves_the_base_alone():
    stop = threading.Event()
    stop.set()
    base = workshop_plan()
    outcome = scenarios.study(base, scenarios.demand_change(10), QUICK, stop=stop)
    assert outcome.base is base
    assert not outcome.proved


@pytest.mark.parametrize(("percent", "demand"), [(10, (11, 6, 0)), (-50, (5, 3, 0))])
def test_demand_is_scaled_to_the_nearest_piece(percent, demand):
    assert scenarios.demand_change(percent).change(workshop()).parts[1].demand == demand


@pytest.mark.parametrize(
    ("make", "value"),
    [
        (scenarios.demand_change, -101),
        (scenarios.demand_change, float("nan")),
        (scenarios.fixed_cells, 0),
    ],
)
def test_a_senseless_what_if_is_refused(make, value):
    with pytest.raises(InputError):
        make(value)


@pytest.mark.parametrize(
    "what_if", [*RESTRICTIONS, scenarios.demand_change(-12.5)], ids=lambda what_if: what_if.name
)
def test_a_what_if_is_found_again_by_its_name(what_if):
    found = scenarios.what_if_named(what_if.name)
    assert found.change(workshop()) == what_if.change(workshop())
    assert scenarios.what_if_named(f"{what_if.name} by hand") is None


def test_so_it_is_under_a_decimal_comma(monkeypatch):
    monkeypatch.setattr(numerals, "_style", numerals.COMMA)
    assert scenarios.what_if_named("Demand down 12,5%").name == "Demand down 12,5%"


def test_a_what_if_that_improved_the_base_still_says_what_it_costs():
    """As on the command line, where a later what-if improves the base again."""
    dearer, base = workshop_plan(), without_the_second_mill(workshop())
    outcome = scenarios.Outcome(scenarios.one_layout(), base, dearer, base_improved=True)
    assert "costs 2,120.00" in outcome.summary and "no extra cost" not in outcome.summary
