"""Under any mix of rules a plan is valid and its bound true; without one, the reason is told."""

import json
import runpy
from dataclasses import replace
from functools import cache
from itertools import islice, pairwise

import numpy as np
import pytest

from solver_core import (
    CellRules,
    KeepApart,
    Location,
    Machine,
    NoPlanError,
    Part,
    Period,
    Pin,
    Problem,
    Settings,
    Start,
    export,
    generate,
    load_problem,
    save_problem,
    solve,
)
from solver_core.annealing.kernels.dice import new_dice
from solver_core.annealing.kernels.either_floor import arrange, build_site, empty_floors
from solver_core.annealing.kernels.flows.orders import build_orders
from solver_core.annealing.kernels.walks.repair import make_valid
from solver_core.annealing.starting.capacity_prices import estimates
from solver_core.annealing.starting.on_equal_places import stations_at
from solver_core.programming.fleet_model import FleetModel
from solver_core.programming.highs import Request, optimise
from tests.cases import case_path, reference_path
from tests.random_problems import random_problem

QUICK = Settings(moves=6000, threads=1)
SIZES = {
    "small": {},
    "medium": {"locations": 18, "types": 6, "parts": 8},
    "large": {"locations": 45, "types": 8, "parts": 20, "periods": 4},
}


@cache
def solutions(size, method):
    found = []
    for seed in range(20):
        try:
            found.append(solve(random_problem(seed, **SIZES[size]), replace(QUICK, method=method)))
        except NoPlanError as error:
            assert error.reasons
    return found


@pytest.mark.parametrize("method", ["auto", "published"])
@pytest.mark.parametrize("size", SIZES)
def test_random_mixes_of_rules_give_only_valid_plans(size, method):
    # A plan that breaks a rule raises FaultyPlanError.
    found = solutions(size, method)
    assert len(found) >= 12
    for solution in found:
        # The search's own account of the cost is what the window plots.
        assert solution.search.history[-1].best_cost == pytest.approx(solution.costs.total)


@pytest.mark.parametrize("size", SIZES)
def test_no_bound_is_above_a_real_plan(size):
    for solution in solutions(size, "auto"):
        problem = solution.problem
        rounds = estimates(build_site(problem), build_orders(problem), problem.floor.shortest_trip)
        by_prices = max(estimate.lower_bound for estimate in islice(rounds, 100))
        fleet = optimise(Request(FleetModel(problem).model.matrices(), {"mip_rel_gap": 0.02}))
        assert fleet.outcome == "optimal"
        assert max(by_prices, fleet.lower_bound) <= solution.costs.total + 1e-6


def test_the_independent_referee_agrees(tmp_path):
    judge = runpy.run_path(str(reference_path("referee.py")))["judge"]
    problem_file, plan_file = tmp_path / "problem.json", tmp_path / "plan.json"
    for solution in solutions("medium", "auto"):
        save_problem(solution.problem, problem_file)
        export(solution, plan_file)
        assert judge(*(json.loads(file.read_text()) for file in (problem_file, plan_file)))[1] == []


@pytest.fixture
def example():
    return load_problem(case_path("paper/example1"))


def in_house(problem):
    return replace(problem, parts=[replace(part, outsourcing_cost=None) for part in problem.parts])


def unbuyable(problem, *names):
    machines = [replace(m, purchase_cost=None) if m.name in names else m for m in problem.machines]
    return replace(problem, machines=machines)


CONTRADICTIONS = {
    "L1 is blocked and also pinned to M1": lambda p: replace(
        p, pins=[Pin("L1", "M1"), Pin("L1", None, ["2"])]
    ),
    "M1 at L1 is 1 from M2 at L2": lambda p: replace(
        p, pins=[Pin("L1", "M1"), Pin("L2", "M2")], keep_apart=[KeepApart(["M1", "M2"], 2)]
    ),
    "Pins ask for 1 of M1, but the plant owns 0": lambda p: replace(
        unbuyable(p, "M1"), pins=[Pin("L1", "M1")]
    ),
    "divides into 5 cells of 2 to 3": lambda p: replace(p, cells=CellRules(2, 3, 5, 5)),
    "P2 may not be outsourced, but its operation 1 needs M1 or M4": lambda p: unbuyable(
        in_house(p), "M1", "M4"
    ),
    "the floor and its cells offer 3": lambda p: replace(in_house(p), cells=CellRules(2, 3, 0, 1)),
    "operation 1 of P2 needs more hours than one machine has": lambda p: replace(
        in_house(p), lot_splitting=False
    ),
    "hours of M1, but at most 500.0": lambda p: replace(
        unbuyable(in_house(p), "M1"),
        start=Start(depot={"M1": 1}),
        parts=[replace(in_house(p).parts[1], operations=[{"M1": 1}])],
    ),
}


@pytest.mark.parametrize("reason", CONTRADICTIONS)
def test_contradictions_are_named_before_the_search(example, reason):
    reports = []
    with pytest.raises(NoPlanError, match=reason) as raised:
        solve(CONTRADICTIONS[reason](example), on_progress=reports.append)
    assert raised.value.proved
    assert reports == []


def test_a_shortfall_that_only_the_search_finds_names_part_period_and_machine(example):
    # Two operations of 300 hours each share one machine; only the floor as a whole has room.
    part = replace(in_house(example).parts[0], demand=[300, 0], operations=[{"M1": 1, "M2": 9}] * 2)
    problem = replace(
        unbuyable(example, "M1", "M2"), parts=[part], start=Start(depot={"M1": 1, "M2": 1})
    )
    with pytest.raises(
        NoPlanError, match=r"Period 1: 23 of 300 pieces of P1 are missing.*M1"
    ) as raised:
        solve(problem, Settings(time_limit=30))
    assert raised.value.proved


def test_pins_hold_in_any_order(example):
    pins = [Pin("L1", "M2", ["2"]), Pin("L5", None), Pin("L1", "M3", ["1"]), Pin("L8", "M1")]
    plans = [solve(replace(example, pins=order), QUICK).plan for order in (pins, pins[::-1])]
    assert plans[0] == plans[1]
    assert [period.machine_at["L1"] for period in plans[0].periods] == ["M3", "M2"]


def test_with_everything_pinned_the_search_finds_cells_and_ends_by_itself(example):
    machines = ["M4", "M5", None, "M5", "M2", None, "M1", "M3"]
    pins = [Pin(place.name, kind) for place, kind in zip(example.locations, machines, strict=True)]
    solution = solve(replace(example, pins=pins), Settings(time_limit=3600))
    # These are the machines of the paper's plan, which costs 252,812.69.
    assert solution.costs.total <= 252_812.69
    assert solution.search.moves < 50_000


def test_a_layout_problem_whose_machines_are_sometimes_idle():
    # Rolled into one period every flow is forced, although in the real periods it is not.
    names = [f"M{m}" for m in range(14)]
    problem = Problem(
        periods=[Period(f"T{t}", 10) for t in range(3)],
        cells=CellRules(2, 5),
        machines=[Machine(name, 1000, 50, None, 10, 1) for name in names],
        parts=[
            Part(f"P{p}", 1, 3, None, None, [9 + p, 30 * (p > 1), 40 - p], [{a: 1}, {b: 1}])
            for p, (a, b) in enumerate(pairwise(names))
        ],
        locations=[Location(f"L{i}", i % 4, i // 4) for i in range(16)],
        start=Start(depot=dict.fromkeys(names, 1)),
    )
    solution = solve(problem, Settings(moves=300_000, threads=1))
    assert solution.search.history[-1].best_cost == pytest.approx(solution.costs.total)


@pytest.mark.parametrize("seed", range(4))
def test_keeping_machines_apart_never_costs_a_from_to_chart_a_machine(seed):
    names = [f"M{m}" for m in range(10)]
    problem = Problem(
        periods=[Period("1", 0)],
        cells=CellRules(1, 12),
        machines=[Machine(name, 1, 0, None, 0, 0) for name in names],
        parts=[Part(a, 1, 1, None, None, [5], [{a: 0}, {b: 0}]) for a, b in pairwise(names)],
        locations=[Location(f"L{i}", i % 4, i // 4) for i in range(12)],
        start=Start(depot=dict.fromkeys(names, 1)),
        keep_apart=[KeepApart(["M0", "M1"], 4), KeepApart(["M2", "M3"], 4)],
    )
    assert len(solve(problem, replace(QUICK, seed=seed)).plan.layouts[0]) == 10


def test_a_halted_repair_of_a_huge_floor_ends_after_a_few_moves():
    problem = generate(parts=3, periods=100, machines=3, locations=400)
    site = build_site(replace(problem, cells=CellRules(2, 4, connected=True)))
    generator, floors = np.random.default_rng(0), empty_floors(site)
    dice, halted = new_dice(generator), np.ones(1, bool)
    machine_at = np.zeros((100, 400), np.int64)
    torn = stations_at(machine_at, machine_at + np.arange(400) % 100)
    arrange(site, floors, torn, dice, halted)
    assert not make_valid(site, floors, dice, halted)
    assert (floors.stations["cell"] != torn["cell"]).any(axis=0).sum() < 100
