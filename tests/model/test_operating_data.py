from dataclasses import replace

import pytest

from solver_core import InputError, PeriodPlan, Placement, Plan, Start, check, price
from solver_core.model.activity import machine_hours, transfers
from tests.model.shop import LAYOUT, PLAN, SHOP, with_machine, with_pinion


def test_hours_count_scrapped_pieces_and_a_share_of_each_set_up():
    # Saw: 250 pieces of 0.1 and 5 set-ups of 1. Mill: 125 of 0.4 and 5 of 2. Furnace: 125 of 0.2.
    assert machine_hours(SHOP, PLAN.periods[0]) == pytest.approx(
        {"A": 0, "B": 30, "C": 60, "D": 25}
    )
    assert price(SHOP, PLAN).processing == pytest.approx(30 * 1 + 60 * 10 + 25 * 100)


def test_a_leg_carries_what_enters_the_next_operation_in_containers():
    # 250, 125, 125 and 100 pieces, five to a trip.
    assert [leg.trips for leg in transfers(SHOP, PLAN.periods[0])] == pytest.approx(
        [50, 25, 25, 20]
    )


def test_every_trip_to_or_from_a_shared_station_is_between_cells():
    costs = price(SHOP, PLAN)
    assert costs.intra_cell_handling == pytest.approx(25 * 10 * 1)
    # The last leg joins two shared stations, which are no more in one cell than in two.
    assert costs.inter_cell_handling == pytest.approx((50 * 10 + 25 * 10 + 20 * 30) * 4)


def test_shared_stations_neither_fill_a_cell_nor_form_one():
    assert check(SHOP, PLAN) == []
    assert price(SHOP, PLAN).cell_forming == 100


def messages(problem, plan=PLAN):
    return [fault.message for fault in check(problem, plan)]


def test_a_machine_is_loaded_only_up_to_its_availability():
    assert messages(with_machine("Mill", availability=0.59)) == [
        "Mill at C works 60.00 of its 59.00 usable hours."
    ]


def test_a_type_keeps_to_its_places():
    assert messages(with_machine("Mill", only_at=["E"])) == ["Mill may not stand at C."]
    assert messages(with_machine("Mill", only_at=[])) == []


def test_shared_stations_and_they_alone_have_no_cell():
    assert messages(with_machine("Furnace", shared=False)) == ["Furnace at D is in no cell."]
    in_a_cell = (*LAYOUT[:3], Placement("D", "Furnace", 1))
    plan = Plan([PeriodPlan(in_a_cell, PLAN.periods[0].lots)])
    assert "Furnace at D is a shared station, and cannot be in a cell." in messages(SHOP, plan)


def test_the_order_of_made_up_inputs_makes_no_other_problem():
    keys = ["capacity", "demand"]
    assert replace(SHOP, made_up=keys) == replace(SHOP, made_up=[*reversed(keys), "demand"])


FAULTS = {
    "'Mill', availability: 0 is too small": lambda: with_machine("Mill", availability=0),
    "'Mill', availability: 85 is above 1": lambda: with_machine("Mill", availability=85),
    "'Mill', shared: 'yes' is not a switch": lambda: with_machine("Mill", shared="yes"),
    "'Mill', only_at: 'Z' is not a location": lambda: with_machine("Mill", only_at=["Z"]),
    "'Mill', only_at: List the locations": lambda: with_machine("Mill", only_at="C"),
    "'Saw' has the code 'x' too": lambda: with_machine(
        "Mill", with_machine("Saw", code="X"), code="x"
    ),
    "container_size: 0 is too small": lambda: with_pinion(container_size=0),
    "batch_size: 0 is too small": lambda: with_pinion(batch_size=0),
    "batch_size: Set-ups need one": lambda: with_pinion(batch_size=None),
    "setups: List one entry for each of the 5": lambda: with_pinion(setups=[{}]),
    "operation 1, set-up on Saw: That type does not": lambda: with_pinion(
        setups=[{"Saw": 1}, {}, {}, {}, {}]
    ),
    "operation 2, set-up on Saw: -1 is too small": lambda: with_pinion(
        setups=[{}, {"Saw": -1}, {}, {}, {}]
    ),
    "scrap: List one share for each of the 5": lambda: with_pinion(scrap=[0, 0]),
    "operation 2, scrap: 1 leaves no good piece": lambda: with_pinion(scrap=[0, 1, 0, 0, 0]),
    "One good piece would take more than": lambda: with_pinion(scrap=[0.9999] * 5),
    "'Dock' is a shared station. Remove its cell": lambda: replace(
        SHOP, start=Start([Placement("A", "Dock", 1)])
    ),
    "made_up: List only these keys": lambda: replace(SHOP, made_up=["weather"]),
}


@pytest.mark.parametrize("message", FAULTS)
def test_bad_operating_data_is_named(message):
    with pytest.raises(InputError, match=message):
        FAULTS[message]()
