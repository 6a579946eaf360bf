"""The figures are worked out in real_shop.py."""

from dataclasses import replace

import pytest
from pytest import approx

from dcms_gui.command_line.printing import print_solution
from solver_core.analysis.comparison import comparison_sentence
from solver_core.analysis.flows import flows
from solver_core.analysis.made_up import is_rough, made_up_sentence, total_text
from solver_core.analysis.result_tables import costs, production, utilisation
from solver_core.analysis.result_tables.matrices import from_to_matrix, load_matrix
from solver_core.analysis.result_tables.overview import overview_table
from solver_core.analysis.result_tables.travel import NamedPlan, travel_comparison, travel_table
from solver_core.model import COST_NAMES, Plan, Solution
from solver_core.model.data import INPUT_WORDS
from solver_core.standstill import price_standstill
from tests.analysis.real_shop import GEAR, MILL, RING, plain, real_shop, real_shop_plan
from tests.analysis.workshop import workshop_plan


def titles(table):
    return [column.title for column in table.columns]


def shown(table):
    """The rows and the total as the planner reads them."""
    return [
        " | ".join(plain(c.kind.shown(value)) for c, value in zip(table.columns, row, strict=True))
        for row in [*table.rows, *filter(None, [table.totals])]
    ]


def test_flows_count_containers_with_the_scrap_to_come():
    solution = real_shop_plan()
    found = flows(solution.problem, solution.plan.periods[0])
    assert {flow.origin + flow.target: flow.trips for flow in found} == approx(
        {"AB": 10, "BC": 10, "CD": 8, "DA": 8, "AD": 4}
    )
    assert [flow.travelled for flow in found] == approx([100, 100, 80, 240, 120])
    table = production.flow_table(solution)
    assert titles(table)[4:8] == ["Good pieces", "Trips", "Distance (m)", "Cost (€)"]
    assert shown(table)[3].startswith(
        "1 | Furnace at D | Dock at A | Between cells | 400 | 8 | 30.0 | 480.00"
    )


def test_trips_and_distance_by_period_and_in_all():
    table = travel_table(real_shop_plan())
    assert titles(table) == ["Period", "Trips", "Trips within a cell", "Distance travelled (m)"]
    assert shown(table) == [
        "All periods | 58 | 25.9% | 900",
        "Period 1 | 40 | 25.0% | 640",
        "Period 2 | 18 | 27.8% | 260",
    ]


def test_trips_are_set_against_todays_floor():
    # With saw and mill changed over, 400 gears go 10 × 20 + 10 × 10 + 8 × 20 + 8 × 30 = 700 m.
    solution = real_shop_plan()
    assert shown(travel_table(solution, price_standstill(solution.problem)))[2:4] == [
        "Period 1 | Today at its best | 40 | 25.0% | 820 | ",
        "Period 1 | This plan | 40 | 25.0% | 640 | −22.0%",
    ]


def test_a_floor_that_cannot_meet_demand_is_no_yardstick_for_trips():
    solution = real_shop_plan()
    falls_short = replace(price_standstill(solution.problem), costs=None)
    assert "Plan" not in titles(travel_table(solution, falls_short))


def test_the_periods_of_two_plans_are_matched_by_name():
    both = real_shop_plan()
    parts = [replace(part, demand=part.demand[1:]) for part in (GEAR, RING)]
    problem = real_shop(periods=both.problem.periods[1:], parts=parts)
    last = NamedPlan("Last", problem, Plan(both.plan.periods[1:]))
    assert shown(travel_comparison([NamedPlan("Both", both.problem, both.plan), last]))[2:] == [
        "Period 1 | Both | 40 | 25.0% | 640 | ",
        "Period 2 | Both | 18 | 27.8% | 260 | ",
        "Period 2 | Last | 18 | 27.8% | 260 | 0.0%",
    ]


def test_a_period_without_trips_has_no_share():
    assert shown(travel_table(workshop_plan()))[-1] == "Period 3 | 0 |  | 0"


def test_each_machines_hours_add_up_to_its_capacity():
    table = utilisation.machine_table(real_shop_plan()).in_period(0)
    assert titles(table)[4:-1] == ["Running", "Set-up", "Idle", "Unavailable", "Capacity"]
    assert shown(table)[:-1] == [
        "1 | Cell 1 | B | Saw | 50.0 | 8.0 | 22.0 | 20.0 | 100.0 | 72.5%",  # 58 of 80
        f"1 | Cell 1 | C | {MILL} | 60.0 | 12.0 | 28.0 | 0.0 | 100.0 | 72.0%",
        "1 | Shared | A | Dock | 0.0 | 0.0 | 100.0 | 0.0 | 100.0 | 0.0%",
        "1 | Shared | D | Furnace | 24.0 | 0.0 | 76.0 | 0.0 | 100.0 | 24.0%",
    ]
    assert "(running + set-up) ÷ (capacity − unavailable)" in table.note


def test_a_types_hours_are_added_up_over_the_periods():
    saw = shown(utilisation.machine_type_table(real_shop_plan()))[1]
    assert saw == "Saw | 75.0 | 12.0 | 73.0 | 40.0 | 200.0 | 54.4% | 72.5%"


def test_pieces_started_stand_beside_good_pieces():
    solution = real_shop_plan()
    table = production.production_table(solution, {})
    assert titles(table)[4:6] == ["Started", "Made good"]
    assert table.rows[0][4:6] == approx([500, 400])
    assert shown(utilisation.operation_table(solution))[0].endswith("2 | 500 | 400 | 58.0 | 8.0")


def test_columns_that_the_data_does_not_use_stay_out_of_sight():
    bare = workshop_plan()
    assert titles(utilisation.machine_table(bare))[4:7] == ["Hours", "Capacity", "Utilisation"]
    assert "Started" not in titles(production.production_table(bare, {}))
    assert titles(production.flow_table(bare))[4:7] == ["Pieces", "Distance", "Cost"]
    no_setups = real_shop_plan(parts=[replace(GEAR, setups=None), RING])
    assert titles(utilisation.machine_table(no_setups))[4:7] == ["Running", "Idle", "Unavailable"]


def test_shared_stations_are_no_cell_and_no_parts_home():
    solution = real_shop_plan()
    assert shown(utilisation.cell_table(solution).in_period(0))[:-1] == [
        f"1 | Cell 1 | Saw, {MILL} | 130.0 | 180.0 | 72.2% | Gear | "
    ]
    # Three of a gear's five operations are at shared stations, and both of a ring's.
    routes = production.route_table(solution)
    assert [row[2] for row in routes.sorted_by(2).rows] == [1, 1, "No cell"]
    overview = overview_table(solution)
    first = dict(zip(titles(overview), overview.rows[0], strict=True))
    assert (first["Cells"], first["Utilisation in cells"]) == (1, approx(130 / 180))


def test_the_matrices_name_shared_stations_and_count_trips():
    solution = real_shop_plan()
    chart = from_to_matrix(solution, 0)
    assert [row.text for row in chart.rows[2:]] == ["Shared · Dock at A", "Shared · Furnace at D"]
    assert chart.entries[3, 2][:2] == (approx(0.8), "8")
    assert chart.entries[3, 2].explanation.endswith("Handling between cells: €480.00")
    assert "Dock at A, a shared station" in load_matrix(solution).entries[0, 0].explanation


def test_only_the_costs_that_rest_on_made_up_values_are_marked():
    solution = real_shop_plan(made_up=("hourly_cost", "cell_cost"))
    rows = shown(costs.cost_table(solution))
    assert rows[4:6] == [
        "Overhead | 120.00 | 4.8% | 60.00 | 60.00",
        "Processing | ≈ 405 | 16.3% | ≈ 274 | ≈ 131",
    ]
    assert rows[-1].startswith(" | ≈ 2,489 | 100.0%")
    assert plain(total_text(solution)) == "≈ €2,489"
    sentence = made_up_sentence(solution.problem)
    assert "values for hourly costs and cell costs." in sentence
    assert sentence.endswith("the total cost, processing and cell forming.")


@pytest.mark.parametrize("key", INPUT_WORDS)
def test_any_made_up_input_makes_the_total_rough(key):
    assert is_rough(workshop_plan(made_up=(key,)).problem)


@pytest.mark.parametrize(
    "key", [key for key in INPUT_WORDS if key.endswith("_cost") and key != "cell_cost"]
)
def test_a_made_up_price_marks_the_very_cost_that_changes_with_it(key):
    solution = workshop_plan(made_up=(key,))
    problem = solution.problem
    owners = "machines" if hasattr(problem.machines[0], key) else "parts"
    dearer = [
        replace(each, **{key: (getattr(each, key) or 0) + 1}) for each in getattr(problem, owners)
    ]
    other = Solution(replace(problem, **{owners: dearer}), solution.plan)
    changed = [n for n in COST_NAMES if getattr(other.costs, n) != getattr(solution.costs, n)]
    assert changed == [name for name in COST_NAMES if is_rough(problem, [name])]


def test_a_cost_that_cannot_arise_rests_on_nothing():
    assert "outsourcing" not in made_up_sentence(real_shop(made_up=("capacity",)))
    assert "rest on them: every cost, " in made_up_sentence(real_shop(made_up=tuple(INPUT_WORDS)))


def test_a_comparison_is_rough_if_either_plan_is():
    dearer = real_shop_plan(parts=[GEAR, replace(RING, inter_cell_cost=3)], made_up=("demand",))
    sentence = plain(comparison_sentence(real_shop_plan(), dearer, "the base"))
    assert sentence == "costs ≈ €120 (4.8%) more than the base."
    table = costs.comparison_table("Base", real_shop_plan(), {"Dearer": dearer})
    assert shown(table)[1] == "Handling between cells | 1,500.00 | ≈ 1,620 | ≈ +120"


def test_the_command_prints_labels_trips_and_what_is_made_up(capsys):
    print_solution(real_shop_plan(currency="kr.", made_up=("hourly_cost",)))
    lines = [" ".join(line.split()) for line in capsys.readouterr().out.splitlines()]
    assert lines[0] == (
        "Period 1: 2 machines in 1 cell, 2 shared stations; "
        "40 trips, 640 m travelled, 25.0% of trips within a cell"
    )
    assert {
        "All periods: 58 trips, 900 m travelled, 25.9% of trips within a cell",
        "Overhead 120.00 kr.",
        "Processing ≈ 405 kr.",
        "Total ≈ 2,489 kr.",
        "The plan saves ≈ 240 kr. (8.8%) against today’s floor at its best.",
        "Today at its best: 58 trips, 1,170 m travelled, 25.9% of trips within a cell.",
    } <= set(lines)
    assert any(line.startswith("The program made up values for hourly costs.") for line in lines)
