import threading
from dataclasses import replace

import pytest

from solver_core import (
    InputError,
    Schedule,
    Settings,
    generate,
    load_plan,
    load_problem,
    price,
    solve,
)
from tests.cases import case_path, reference_path

PUBLISHED_COST = 252_812.69


@pytest.fixture(scope="module")
def example():
    return load_problem(case_path("paper/example1"))


def test_the_default_method_beats_the_papers_optimum(example):
    solution = solve(example, Settings(moves=200_000, threads=2))
    assert solution.costs.total == pytest.approx(251_509.11, rel=5e-4)
    assert solution.costs.total < PUBLISHED_COST


def test_the_fleet_model_lifts_the_bound(example, raw_bounds):
    stop = threading.Event()

    def until_lifted(progress):
        if (progress.sample.lower_bound or 0) > 235_000 and progress.sample.best_cost:
            stop.set()

    solution = solve(example, Settings(time_limit=120), on_progress=until_lifted, stop=stop)
    assert 235_000 < solution.lower_bound == max(raw_bounds) < 251_509.11
    assert solution.search.stopped
    assert "no plan can be more than" in solution.verdict


@pytest.mark.parametrize("method", ["auto", "published"])
@pytest.mark.parametrize(
    "case", ["paper/example1-no-splitting", "plant/brownfield", "plant/plant-48"]
)
def test_the_same_moves_seed_and_threads_give_the_same_plan(case, method):
    problem = load_problem(case_path(case))
    settings = Settings(method=method, moves=30_000, seed=7, threads=2)
    assert solve(problem, settings).plan == solve(problem, settings).plan


def test_another_seed_gives_another_plan():
    problem = load_problem(case_path("plant/plant-48"))
    one, other = (solve(problem, Settings(moves=8000, seed=seed)).plan for seed in (1, 2))
    assert one != other


def test_the_published_schedule_runs_to_its_end(example):
    # 1000, 500, 250 and 125 are the temperatures not below 100.
    schedule = Schedule(start_temperature=1000, cooling_rate=0.5, chain_length=30, restarts=3)
    solution = solve(example, Settings(method="published", schedule=schedule))
    assert solution.search.moves == 4 * 30 * 3
    assert solution.lower_bound is None


def test_the_published_defaults_come_near_the_papers_result(example):
    solution = solve(example, Settings(method="published"))
    assert solution.costs.total < 1.05 * PUBLISHED_COST


@pytest.mark.parametrize("method", ["auto", "published", "exact"])
def test_stop_keeps_the_best_plan(example, method):
    stop, shown = threading.Event(), []

    def stop_at_first_plan(progress):
        if progress.improved:
            shown.append(progress.improved.costs.total)
            stop.set()

    settings = Settings(method=method, time_limit=3600, schedule=Schedule(chain_length=10**6))
    solution = solve(example, settings, on_progress=stop_at_first_plan, stop=stop)
    assert solution.search.stopped
    assert solution.costs.total <= shown[0] + 1e-6
    assert [thread for thread in threading.enumerate() if thread.name.startswith("dcms")] == []


def test_an_error_in_the_progress_hook_ends_the_search(example):
    with pytest.raises(ZeroDivisionError):
        solve(example, Settings(time_limit=3600), on_progress=lambda _: 1 / 0)


@pytest.mark.parametrize("method", ["auto", "published"])
def test_even_no_time_at_all_gives_a_plan(method):
    problem = load_problem(case_path("plant/plant-120"))
    assert solve(problem, Settings(method=method, time_limit=0.001)).costs.total > 0


@pytest.mark.parametrize("method", ["auto", "published"])
def test_carrying_on_is_never_worse(example, method):
    start = load_plan(case_path("paper/example1.published-plan"))
    solution = solve(example, Settings(method=method, moves=1), start=start)
    assert solution.costs.total <= price(example, start).total


@pytest.mark.parametrize("case", ["paper/example2", "plant/plant-48"])
def test_one_layout(case):
    solution = solve(load_problem(case_path(case)), Settings(moves=40_000), one_layout=True)
    floors = [period.machine_at for period in solution.plan.periods]
    assert floors[0] and all(floor == floors[0] for floor in floors)


def test_no_demand_means_an_empty_floor(example):
    idle = replace(example, parts=[replace(part, demand=[0, 0]) for part in example.parts])
    solution = solve(idle, Settings(moves=2000))
    assert solution.costs.total == 0
    assert solution.proved_optimal


def test_a_floor_of_one_location():
    problem = generate(locations=1, machines=1, parts=1)
    problem = replace(problem, parts=[replace(problem.parts[0], outsourcing_cost=None)])
    solution = solve(problem, Settings(moves=2000))
    assert max(map(len, solution.plan.layouts)) == 1


@pytest.mark.parametrize(("case", "optimum"), [("nug12", 578), ("rosenblatt1986", 72_785.5)])
def test_layout_only_problems_reach_their_known_optimum(case, optimum, raw_bounds):
    problem = load_problem(reference_path(f"cases/public/{case}.json"))
    solution = solve(problem, Settings(moves=2_000_000, threads=2))
    assert solution.costs.total == optimum
    assert 0.8 * optimum < max(raw_bounds) <= optimum


def test_the_exact_method_proves_a_small_problem(raw_bounds):
    problem = generate(parts=2, periods=1, machines=2, locations=3, operations=2)
    solution = solve(problem, Settings(method="exact", moves=10))
    assert max(raw_bounds) == pytest.approx(solution.costs.total, abs=0.01)
    assert solution.verdict.startswith("Proved optimal")


def test_an_unproved_exact_result_says_so(example):
    solution = solve(example, Settings(method="exact", time_limit=1))
    assert solution.verdict.startswith("Not proved optimal")


def test_a_model_too_large_for_the_exact_method_is_refused():
    with pytest.raises(InputError, match=r"variables and rows.*automatic method"):
        solve(load_problem(case_path("plant/plant-48")), Settings(method="exact"))


@pytest.mark.parametrize(
    "wrong",
    [
        {"time_limit": 0},
        {"time_limit": float("nan")},
        {"moves": 0},
        {"threads": -1},
        {"seed": 1.5},
        {"method": "fast"},
    ],
)
def test_wrong_settings_are_named(wrong):
    with pytest.raises(InputError, match=next(iter(wrong)).replace("_", " ")):
        Settings(**wrong)
