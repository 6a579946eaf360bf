"""The paper's method: the best of several restarts, shared out over the threads."""

from dataclasses import replace
from functools import partial

import numpy as np

from solver_core.annealing.kernels.flows.orders import build_orders
from solver_core.annealing.kernels.places.site import site_on
from solver_core.annealing.kernels.published.trial import Trial
from solver_core.annealing.scheduling.budget import Budget
from solver_core.annealing.scheduling.restarts import best_of, cool, random_trial, temperature_count
from solver_core.methods.monitor import Monitor, Offer
from solver_core.model.floors import only_equal_places
from solver_core.settings import Settings

SLICES_BETWEEN_OFFERS = 50


def run_published(monitor: Monitor, settings: Settings, threads: int) -> int:
    """Returns the number of moves made."""
    problem, schedule = monitor.problem, settings.schedule
    floor = only_equal_places(problem.floor, "The published method")
    site, orders = site_on(floor, problem, floor.size, one_layout=False), build_orders(problem)
    site = replace(site, kindred_share=0.0)  # The paper draws any type alike.
    threads = min(threads, schedule.restarts)
    moves = schedule.restarts * temperature_count(schedule) * schedule.chain_length
    moves = min(moves, settings.moves or moves)
    moves_a_restart = -(-moves // schedule.restarts)
    # The monitor watches the clock; a restart that it cuts short is not squeezed to fit.
    budgets = [Budget(monitor.halt) for _ in range(threads)]
    running: dict[int, Trial] = {}

    def offer(trial: Trial, restart: int) -> None:
        if (
            monitor.best is None
            or monitor.best.falls_short
            or trial.tally["best_cost"] <= monitor.best.cost
        ):
            best = best_of(orders, trial)
            monitor.offer(Offer(best.cost, restart, partial(best.plan, problem), best.falls_short))

    def work(thread: int) -> None:
        for restart in range(thread, schedule.restarts, threads):
            if restart != thread and monitor.is_halted():
                return
            budget = budgets[thread].portion(moves=moves_a_restart)
            trial = random_trial(
                site, orders, np.random.default_rng([settings.seed, restart]), budget
            )
            if trial is None:
                continue
            running[thread] = trial
            for slices, _ in enumerate(cool(site, orders, trial, schedule, budget)):
                if slices % SLICES_BETWEEN_OFFERS == 0:
                    offer(trial, restart)
            offer(trial, restart)

    longest = moves_a_restart * len(range(0, schedule.restarts, threads))
    monitor.fraction = lambda: budgets[0].moves_made / longest
    monitor.current_cost = lambda: running[0].cost if 0 in running else None
    monitor.run("Searching", *(partial(work, thread) for thread in range(threads)))
    return sum(budget.moves_made for budget in budgets)
