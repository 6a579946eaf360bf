from dataclasses import asdict, replace

import pytest

from solver_core.files import load_problem
from solver_core.files.plan_json import read_plan
from solver_core.model import Costs, Solution, Start, price, price_by_period
from solver_core.model.activity import floor_changes
from solver_core.model.solution import verdict
from tests.cases import case_path
from tests.model.tiny import PROBLEM, layout, lots, plan, problem


def paper(example, name):
    stated = read_plan(case_path(f"paper/{example}.{name}"))
    return Solution(load_problem(case_path(f"paper/{example}")), stated.plan)


def test_the_published_plan_costs_what_table_6_says():
    costs = paper("example1", "published-plan").costs
    table_6 = Costs(
        intra_cell_handling=19_695,
        relocation=2_350,
        purchase=94_000,
        overhead=18_800,
        processing=37_967.69,
        cell_forming=80_000,
    )
    assert asdict(costs) == pytest.approx(asdict(table_6), abs=0.005)
    assert round(costs.total, 2) == 252_812.69


def test_the_layouts_of_figure_9_cost_what_table_9_says():
    solution = paper("example2", "fig9-plan")
    costs = solution.costs
    assert (costs.relocation, costs.purchase, costs.overhead) == (8_475, 101_000, 25_300)
    assert costs.cell_forming == 100_000
    _, second, _ = floor_changes(solution.problem, solution.plan.layouts)
    assert sorted(second.depot.elements()) == ["M1", "M2", "M4"]


def test_machines_are_bought_and_installed_once_and_run_in_every_period():
    first, second = price_by_period(PROBLEM, plan())
    # 10 pieces travel 2 at rate 1, and take 10 hours at 2 and 20 hours at 4.
    assert second == Costs(intra_cell_handling=20, overhead=10, processing=100, cell_forming=200)
    assert first == replace(second, purchase=6000, relocation=10 + 30, cell_forming=100)


def test_regrouping_moves_nothing_but_changes_the_rate():
    apart = layout(("A", "Saw", 1), ("C", "Mill", 2))
    _, costs = price_by_period(PROBLEM, plan(second={"layout": apart}))
    assert (costs.relocation, costs.inter_cell_handling, costs.cell_forming) == (0, 200, 400)


def test_a_move_costs_a_removal_and_an_installation():
    moved = {"layout": layout(("A", "Saw", 1), ("B", "Mill", 1)), "lots": lots(AB=10)}
    assert price_by_period(PROBLEM, plan(second=moved))[1].relocation == 60


def test_the_depot_is_free_and_is_used_before_buying():
    owned = problem(start=Start(layout(("A", "Saw"), ("C", "Mill"))))
    parked = {"layout": layout(("A", "Saw", 1)), "lots": lots(AA=10)}
    first, second = price_by_period(owned, plan(parked))
    assert first == Costs(relocation=30, overhead=3, processing=80, cell_forming=100)
    assert (second.relocation, second.purchase) == (30, 0)


def test_outsourcing_and_stock_are_paid_by_the_piece():
    costs = price(PROBLEM, plan({"outsourced": {"Gear": 4}, "inventory": {"Gear": 4}}))
    assert (costs.outsourcing, costs.inventory_holding) == (200, 8)


def test_a_matrix_is_read_from_row_to_column():
    distances = [[0, 1, 7, 1], [1, 0, 1, 1], [2, 1, 0, 1], [1, 1, 1, 0]]
    assert price(problem(distances=distances), plan()).intra_cell_handling == 2 * 10 * 7


@pytest.mark.parametrize(
    ("bound", "words"),
    [(None, "no lower bound"), (1000, "Proved optimal"), (939.9, "6.1%"), (999.95, "0.01%")],
)
def test_the_gap_is_rounded_up_so_that_the_verdict_stays_true(bound, words):
    assert words in verdict(1000, bound)
