"""The figures are worked out in real_shop.py."""

from pytest import approx

from solver_core.analysis.flows import flows
from tests.analysis.real_shop import real_shop_plan


def test_flows_count_containers_with_the_scrap_to_come():
    solution = real_shop_plan()
    found = flows(solution.problem, solution.plan.periods[0])
    assert {flow.origin + flow.target: flow.trips for flow in found} == approx(
        {"AB": 10, "BC": 10, "CD": 8, "DA": 8, "AD": 4}
    )
    assert [flow.travelled for flow in found] == approx([100, 100, 80, 240, 120])
