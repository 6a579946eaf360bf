from dataclasses import replace
from itertools import islice

import pytest

from solver_core import CellRules, Location, Machine, Part, Period, Problem, Settings, Start, solve
from solver_core.annealing.kernels.either_floor import build_site
from solver_core.annealing.kernels.flows.orders import build_orders
from solver_core.annealing.starting.capacity_prices import estimates
from solver_core.methods import auto
from solver_core.programming.neighbour_bound import neighbour_bounds
from tests.brute_force import optimum
from tests.random_halls import tiny_hall
from tests.random_problems import tiny_problem, with_operating_data

SPOKES = "ABCD"
HUB = Problem(
    periods=[Period("1", 0)],
    cells=CellRules(1, 5),
    machines=[Machine(name, 100, 0, None, 1000, 0) for name in ("Hub", *SPOKES)],
    parts=[Part(name, 1, 5, None, None, [25], [{"Hub": 1}, {name: 4}]) for name in SPOKES],
    locations=[Location(f"L{x}", x, 0) for x in range(5)],
    start=Start(depot=dict.fromkeys(("Hub", *SPOKES), 1)),
)


def bounds(problem):
    """Without neighbours, and with them."""
    rounds = estimates(build_site(problem), build_orders(problem), problem.floor.shortest_trip)
    *_, (plain, rents, _) = islice(rounds, 100)
    costs = neighbour_bounds(problem, rents.for_a_machine)
    return plain, max(costs, default=0) + rents.offset


@pytest.mark.parametrize(
    ("cell_size", "handling"),
    [
        (5, 25 * (1 + 1 + 2 + 2)),  # In a row, only two machines stand beside the hub.
        (3, 25 * (1 + 1 + 6 + 6)),  # The other two also pay the higher rate for a shortest trip.
    ],
)
def test_a_hub_has_only_so_many_neighbours(cell_size, handling):
    plain, with_neighbours = bounds(replace(HUB, cells=CellRules(1, cell_size)))
    assert plain == pytest.approx(5000 + 100, abs=1)
    assert with_neighbours == pytest.approx(5000 + handling, abs=3)


def test_it_rises_on_tiny_problems_and_never_passes_their_optimum():
    problems = [make(seed) for make in (tiny_problem, tiny_hall) for seed in range(20)]
    problems += [with_operating_data(tiny_problem(seed), seed) for seed in range(20, 30)]
    with_lone_machines = [replace(problem, cells=CellRules(1, 1)) for problem in problems]
    found = [(problem, *bounds(problem)) for problem in problems + with_lone_machines]
    raised = [(problem, bound) for problem, plain, bound in found if bound > plain + 1e-6]
    assert len(raised) >= 4
    assert [problem for problem, bound in raised if bound > optimum(problem) + 1e-6] == []


def test_a_plant_too_large_for_the_fleet_model_gets_it(monkeypatch, raw_bounds):
    monkeypatch.setattr(auto, "LARGEST_FLEET_MODEL", 0)
    stocked = replace(HUB, parts=[replace(part, holding_cost=1) for part in HUB.parts])
    solution = solve(stocked, Settings(time_limit=2))
    assert 5101 < solution.lower_bound <= max(raw_bounds) <= solution.costs.total == 5150
