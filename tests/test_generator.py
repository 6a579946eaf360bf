import pytest

from solver_core import Settings, generate, solve


def test_a_seed_gives_the_problem_that_it_always_gave():
    problem = generate(parts=3, periods=2, machines=4, locations=14, operations=2, seed=5)
    assert [part.demand for part in problem.parts] == [(2152, 1869), (2221, 4042), (1624, 1586)]
    assert [machine.purchase_cost for machine in problem.machines] == [13000, 17000, 18000, 17000]


def test_with_operating_data_every_route_runs_from_dock_to_dock_and_is_worth_making():
    problem = generate(operating_data=True)
    assert problem.shared_types == {"Receiving", "Furnace", "Shipping"}
    assert problem.floor.is_confined("M1")
    for part in problem.parts:
        assert (*part.operations[0], *part.operations[-1]) == ("Receiving", "Shipping")
        assert part.steps[1].setup_hours and part.steps[1].leg.trips < 1
    plan = solve(problem, Settings(moves=50_000, threads=1)).plan
    made = sum(lot.quantity for period in plan.periods for lot in period.lots)
    assert made > 0.7 * sum(sum(part.demand) for part in problem.parts)


@pytest.mark.parametrize("locations", [1, 2, 7])
def test_a_small_floor_gets_no_docks(locations):
    problem = generate(parts=2, machines=2, locations=locations, operating_data=True)
    assert not problem.shared_types
    assert problem.machines[0].availability < 1
