from dataclasses import replace

import pytest

from solver_core.analysis.bottlenecks import bottlenecks, limit_sentence, supply_reasons
from solver_core.model import Lot, PeriodPlan, Plan
from solver_core.routing import shadow_prices
from tests.analysis.workshop import HOUR_PRICES, layout, workshop, workshop_plan

NO_PRICES = [{}, {}, {}]


def test_the_flow_prices_name_the_saw_and_what_its_hours_are_worth():
    solution = workshop_plan()
    problem, plan = solution.problem, solution.plan
    found = bottlenecks(problem, plan, shadow_prices(problem, plan.layouts).hour)
    assert [(each.period, each.load.machine, each.hour_worth) for each in found] == [
        (1, "Saw", pytest.approx(47)),
        (0, "Saw", pytest.approx(45)),
    ]
    assert limit_sentence(problem, found) == (
        "Saw at B limits the plan most: one more hour in Period 2 would save 47.00."
    )


def test_a_full_machine_without_a_price_is_listed_but_not_blamed():
    solution = workshop_plan()
    found = bottlenecks(solution.problem, solution.plan, NO_PRICES)
    assert {each.explanation(workshop()) for each in found} == {
        "Full, but more hours here alone would save nothing."
    }


def test_each_piece_outsourced_or_made_ahead_has_its_reason():
    solution = workshop_plan()
    reasons = supply_reasons(solution.problem, solution.plan, HOUR_PRICES)
    assert {key: str(reason) for key, reason in reasons.items()} == {
        (0, "Bolt"): "Made ahead for lack of hours in Period 2: Saw at B is full.",
        (1, "Bolt"): (
            "Outsourced for lack of hours: Saw at B is full (3.00 a piece to make, 50.00 to buy)."
        ),
        (1, "Shaft"): "Outsourced because no Lathe is on the floor for operation 1.",
        (2, "Washer"): (
            "Outsourced because making it is no cheaper: "
            "0.50 a piece to buy, at least 1.00 to make."
        ),
    }


@pytest.mark.parametrize(
    ("second_floor", "opening_stock", "reason"),
    [
        ([("A", "Saw", 1)], 0, "because in Period 2 no Mill is on the floor for operation 2"),
        # Now: 1 + 1 + 1 and 2 to hold. Then: 1 + 1, and 3 steps between cells at 5.
        ([("A", "Saw", 1), ("D", "Mill", 2)], 0, "from 5.00 a piece with holding, against 17.00"),
        ([], 10, "Opening stock that is not needed yet."),
    ],
)
def test_other_reasons_for_stock(second_floor, opening_stock, reason):
    bolt = replace(workshop().parts[0], demand=(0, 10, 0), opening_stock=opening_stock)
    lots = [] if opening_stock else [Lot("Bolt", ("A", "B"), 10)]
    first = PeriodPlan(layout(("A", "Saw", 1), ("B", "Mill", 1)), lots, inventory={"Bolt": 10})
    plan = Plan([first, PeriodPlan(layout(*second_floor)), PeriodPlan(())])
    assert reason in str(supply_reasons(workshop(parts=[bolt]), plan, NO_PRICES)[0, "Bolt"])


@pytest.mark.parametrize(
    ("lot_splitting", "reason"), [(True, "without need"), (False, "with lot splitting off")]
)
def test_machines_with_time_to_spare_are_not_blamed(lot_splitting, reason):
    floor = layout(("A", "Saw", 1), ("B", "Mill", 1))
    plan = Plan([PeriodPlan(floor, outsourced={"Bolt": 60})] * 3)
    reasons = supply_reasons(workshop(lot_splitting=lot_splitting), plan, NO_PRICES)
    assert reason in reasons[0, "Bolt"].outsourced
