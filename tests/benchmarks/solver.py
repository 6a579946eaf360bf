"""The figures of docs/benchmarks.md, as Markdown tables. Run it on an idle machine:

python -m tests.benchmarks.solver [methods] [plants] [patience] [clusters] [speed] [scale] [halls]
"""

import argparse
import math
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from multiprocessing import get_context
from statistics import mean

import psutil

from solver_core import Schedule, Settings, check, generate, price, solve, warm_up
from solver_core.programming.exact_model import ExactModel
from solver_core.programming.highs import Request
from solver_core.programming.worker import solve_apart
from solver_core.routing import route
from tests.benchmarks.tables import case, chosen, header, row
from tests.random_problems import several_buildings


def size_of(problem):
    lists = (problem.parts, problem.periods, problem.machines, problem.locations)
    return " × ".join(f"{len(each):,}" for each in lists)


def annealed(problem, settings):
    """The cost, and the seconds until the search came within 0.1% of it."""
    solution = solve(problem, settings)
    near = 1.001 * solution.costs.total
    history = solution.search.history
    return solution.costs.total, next(
        s.seconds for s in history if (s.best_cost or math.inf) <= near
    )


def highs_alone(problem, seconds, seed):
    began, found = time.monotonic(), [(math.inf, seconds)]
    exact = ExactModel(problem)
    job = Request(exact.model.matrices(), {"mip_rel_gap": 0.0, "random_seed": seed})
    for news in solve_apart(job, lambda: time.monotonic() - began > seconds):
        if news.values is not None and not check(problem, plan := exact.plan(news.values)):
            found.append((price(problem, plan).total, time.monotonic() - began))
    best = min(found)[0]
    return best, min(when for cost, when in found if cost <= 1.001 * best)


def methods(options):
    """The paper's Table 12, on problems of its twelve sizes."""
    titles = [
        f"{method}: {what}" for method in ("Auto", "Published", "HiGHS") for what in ("gap", "s")
    ]
    header("Size", "Parts × periods × types × locations", "Best cost", *titles)
    for number in range(1, 13):
        problem, seeds = case(f"small/size{number:02}"), range(1, options.seeds + 1)
        runs = [
            [annealed(problem, Settings(time_limit=options.seconds, seed=s)) for s in seeds],
            [annealed(problem, Settings(method="published", seed=s)) for s in seeds],
            [highs_alone(problem, options.seconds, s) for s in seeds],
        ]
        best, cells = min(cost for run in runs for cost, _ in run), []
        for costs, seconds in (zip(*run, strict=True) for run in runs):
            gap = mean(costs) / best - 1
            cells += ["no plan" if gap == math.inf else f"{gap:.2%}", f"{mean(seconds):.1f}"]
        row(number, size_of(problem), f"{best:,.2f}", *cells)


def plants(options):
    header("Case", "Size", "Time limit, s", "Auto", "Lower bound", "Published", "Flows again, s")
    limits = {
        "paper/example1": 5,
        "paper/example2": 5,
        "plant/plant-20": 15,
        "plant/brownfield": 15,
        "plant/equal-shop": 30,
        "plant/plant-48": 30,
        "plant/plant-120": 60,
    }
    for name, seconds in limits.items():
        problem, settings = case(name), Settings(time_limit=seconds, seed=1)
        auto, published = (
            solve(problem, settings),
            solve(problem, replace(settings, method="published")),
        )
        began = time.monotonic()
        route(problem, auto.plan.layouts, auto.plan)
        again = time.monotonic() - began
        costs = (auto.costs.total, auto.lower_bound, published.costs.total)
        row(
            name.split("/")[1],
            size_of(problem),
            seconds,
            *(f"{c:,.0f}" for c in costs),
            f"{again:.2f}",
        )


def patience(options):
    """What more time buys."""
    problem = case("plant/plant-120")
    header("Time limit, s", "Cost")
    for seconds in (15, 60, 360):
        row(seconds, f"{solve(problem, Settings(time_limit=seconds, seed=1)).costs.total:,.0f}")


def clusters(options):
    """Three plants of several buildings for each size. A spread is between the seeds of one."""
    header("Locations", "Time limit, s", "Spread between seeds")
    for size, seconds in ((20, 3), (35, 5), (80, 10)):
        spreads = []
        for plant in range(3):
            problem, seeds = several_buildings(plant, size), range(1, options.seeds + 1)
            costs = [
                solve(problem, Settings(time_limit=seconds, seed=s)).costs.total for s in seeds
            ]
            spreads.append(f"{max(costs) / min(costs) - 1:.2%}")
        row(size, seconds, ", ".join(spreads))


def speed(options):
    header("Case", "Method", "Moves a second, 1 thread", "2 threads", "Ratio")
    for name, method in [
        ("paper/example1", "published"),
        ("paper/example1", "auto"),
        ("small/size12", "auto"),
        ("plant/plant-48", "auto"),
        ("plant/plant-120", "auto"),
    ]:
        # The paper's five restarts would leave one of two threads idle at the end.
        settings = Settings(
            method=method, time_limit=options.seconds, schedule=Schedule(restarts=100)
        )
        searches = [solve(case(name), replace(settings, threads=n)).search for n in (1, 2)]
        one, two = (search.moves / search.seconds for search in searches)
        row(
            name.split("/")[1],
            method,
            f"{round(one, -3):,.0f}",
            f"{round(two, -3):,.0f}",
            f"{two / one:.1f}",
        )


def first_plan(seconds, **sizes):
    problem = generate(**sizes)
    warm_up(problem)
    process, peak = psutil.Process(), 0

    def watch(_):
        nonlocal peak
        peak = max(peak, process.memory_info().rss)

    began = time.monotonic()
    solution = solve(problem, Settings(time_limit=seconds), on_progress=watch)
    first = next(sample for sample in solution.search.history if sample.best_cost)
    gain = 1 - solution.costs.total / first.best_cost
    return (
        f"{first.seconds:.1f}",
        f"{gain:.0%}",
        f"{time.monotonic() - began:.1f}",
        f"{peak / 1e6:,.0f}",
    )


def scale(options):
    header(
        "Parts", "Time limit, s", "First plan, s", "Gain on it", "Ended at, s", "Peak memory, MB"
    )
    for parts, seconds in ((2000, 20), (20_000, 40)):
        sizes = {"parts": parts, "periods": 12, "machines": 50, "locations": 140}
        row(f"{parts:,}", seconds, *first_plan_apart(seconds, **sizes))


def first_plan_apart(seconds, **sizes):
    """In a process of its own, so that its memory is not an earlier case's."""
    with ProcessPoolExecutor(1, get_context("spawn")) as fresh:
        return fresh.submit(first_plan, seconds, **sizes).result()


def halls(options):
    header("Case", "Machines", "Periods", "Time limit, s", "First plan, s", "Cost", "Lower bound")
    limits = {"machine-shop": 30, "hall-20": 30, "hall-48": 60, "hall-48-equal": 60, "hall-120": 60}
    for name, seconds in limits.items():
        problem = case(f"hall/{name}")
        warm_up(problem)
        solution = solve(problem, Settings(time_limit=seconds, seed=1))
        first = next(sample for sample in solution.search.history if sample.best_cost)
        machines, costs = (
            max(map(len, solution.plan.layouts)),
            (solution.costs.total, solution.lower_bound),
        )
        row(
            name,
            machines,
            len(problem.periods),
            seconds,
            f"{first.seconds:.1f}",
            *(f"{c:,.0f}" for c in costs),
        )
    header("Step", "Locations", "First plan, s", "Gain on it", "Ended at, s", "Peak memory, MB")
    for step in (1, 0.1):
        sizes = {"parts": 300, "machines": 60, "locations": 420, "hall": True, "step": step}
        row(step, f"{len(generate(**sizes).floor.names):,}", *first_plan_apart(20, **sizes))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--seconds", type=float, default=4)
    tables, options = chosen(parser, methods, plants, patience, clusters, speed, scale, halls)
    warm_up()
    for table in tables:
        table(options)


if __name__ == "__main__":
    main()
