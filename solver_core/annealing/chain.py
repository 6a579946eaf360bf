"""One chain of the default method: it anneals in cycles, and picks its way by the problem."""

import json
import math
import os
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from solver_core.annealing.annealers import (
    PricedAnnealer,
    RoundAnnealer,
    flows_are_forced,
    make_valid,
)
from solver_core.annealing.budget import Budget
from solver_core.annealing.candidate import Candidate, by_location
from solver_core.annealing.compiler import Flags, Floats, Records
from solver_core.annealing.cooling import cool, temperature_for
from solver_core.annealing.dice import new_dice
from solver_core.annealing.finishing import Finisher
from solver_core.annealing.flows.orders import Orders
from solver_core.annealing.flows.solvers import suits_simplex
from solver_core.annealing.layout.floors import arrange, empty_floors
from solver_core.annealing.layout.site import Site
from solver_core.annealing.start import central_first, compact_cells, fit_fleet, place_fleet

K = dict(
    small=12,
    pa=0.1,
    pr=12,
    pm=250,
    ra=0.03,
    rr=5,
    rm=1500,
    fa=0.12,
    fr=10,
    fm=3000,
    re=0.35,
    pa2=0.02,
    pm2=100,
    off=0.3,
    ash=0.8,
)
K.update(json.loads(os.environ.get("KK", "{}")))

Annealer = PricedAnnealer | RoundAnnealer

PLANS_SHOWN_A_STAGE = 12


@dataclass(frozen=True)
class Task:
    """What all chains of a solve share."""

    site: Site
    orders: Orders
    workload: Floats  # [period, type] an estimate of the machines needed
    average: tuple[Site, Orders] | None
    start: Records | None  # stations to carry on from

    @property
    def is_small(self) -> bool:
        periods, size = self.site.pinned.shape
        return size <= K["small"] and suits_simplex(self.orders, periods * size)


class Chain:
    def __init__(
        self,
        task: Task,
        generator: np.random.Generator,
        halt: Flags,
        offer: Callable[[Candidate], None],
    ) -> None:
        self.current_cost: float | None = None
        self.best: Candidate | None = None
        self.finalists: list[tuple[float, Candidate]] = []
        self._task, self._generator, self._halt, self._offer = task, generator, halt, offer
        self._dice = dice = new_dice(generator)
        site, orders = task.site, task.orders
        self._finisher = Finisher(orders, len(site.pinned), dice, halt)
        self._forced = flows_are_forced(site, orders)
        exact = suits_simplex(orders, site.pinned.size) and not self._forced
        self._priced = PricedAnnealer(site, orders, dice, halt) if exact else None
        self._rounds = None
        if self._forced or not task.is_small:
            self._rounds = RoundAnnealer(site, orders, dice, halt)
        self._average = RoundAnnealer(*task.average, dice, halt) if task.average else None
        self._shown = empty_floors(site)
        self._hot: dict[Annealer, float] = {}

    def run(self, budget: Budget) -> None:
        cycle = 0
        while cycle == 0 or not budget.is_spent:
            if self._rounds is None:
                self._priced_cycle(cycle, budget)
            elif self._forced:
                self._layout_cycle(cycle, budget)
            else:
                self._large_cycle(cycle, budget)
            cycle += 1
            if self.best is None and cycle >= 3:
                return

    def best_finalists(self, count: int) -> list[tuple[float, Candidate]]:
        distinct = {round(cost, 2): candidate for cost, candidate in self.finalists}
        return sorted(distinct.items(), key=lambda entry: entry[0])[:count]

    def _priced_cycle(self, cycle, budget):
        annealer = self._priced
        periods, size = annealer.site.pinned.shape
        if self.best is None and not self._begin(annealer, self._task.start, budget):
            return
        annealer.restart()
        hot = self._temperature(annealer, K["pa"], budget) * self._generator.uniform(0.6, 1.4)
        self._anneal(
            annealer, hot, hot / K["pr"], budget.portion(moves=K["pm"] * periods * size**2)
        )

    def _layout_cycle(self, cycle, budget):
        annealer = self._rounds
        periods, size = annealer.site.pinned.shape
        if self.best is None and not self._begin(annealer, self._task.start, budget):
            return
        annealer.restart()
        hot = self._temperature(annealer, K["fa"], budget)
        self._anneal(
            annealer, hot, hot / K["fr"], budget.portion(0.99, moves=K["fm"] * periods * size**2)
        )

    def _large_cycle(self, cycle, budget):
        rounds, first = self._rounds, self._average or self._rounds
        periods, size = rounds.site.pinned.shape
        if not self._begin(first, None, budget):
            return
        hot = self._temperature(first, K["ra"], budget)
        moves = K["rm"] * size**2
        budget = budget.portion(0.97)
        self._anneal(first, hot, hot / K["rr"], budget.portion(K["ash"], moves=moves))
        stations = np.broadcast_to(first.walk.floors.stations, (periods, size))
        if not self._begin(rounds, stations, budget):
            return
        self._anneal(
            rounds,
            hot * K["re"],
            hot / 30,
            budget.portion(0.5 if self._priced else 1, moves=moves / 4 / periods),
        )
        if self._priced and self._begin(self._priced, rounds.walk.floors.stations, budget):
            warm = self._temperature(self._priced, K["pa2"], budget)
            self._anneal(
                self._priced, warm, warm / 6, budget.portion(moves=K["pm2"] * periods * size)
            )

    def _begin(self, annealer: Annealer, stations: Records | None, budget: Budget) -> bool:
        site, floors = annealer.site, annealer.walk.floors
        if stations is None:
            workload = self._task.workload
            if len(site.pinned) < len(workload):
                workload = workload.max(axis=0, keepdims=True)
            wanted = np.where(
                workload > 0, np.maximum(workload - K["off"], workload.clip(max=0.1)), 0
            )
            machine_at = place_fleet(site, fit_fleet(site, wanted), central_first(site))
            arrange(site, floors, machine_at, compact_cells(site, machine_at))
        else:
            arrange(site, floors, *by_location(stations))
        if not make_valid(site, floors, self._dice, self._halt):
            return False
        annealer.restart()
        if self.best is None:
            self._show(annealer)
        return True

    def _temperature(self, annealer, acceptance, budget):
        if annealer not in self._hot:
            walk = annealer.walk
            ceiling = 0.5 * walk.cost / max(1, walk.floors.fleet.sum(axis=1).max()) + 1e-6
            self._hot[annealer] = temperature_for(
                annealer, acceptance, ceiling, budget.portion(0.05)
            )
            if os.environ.get("V"):
                print("hot", type(annealer).__name__, self._hot[annealer], ceiling)
        return self._hot[annealer]

    def _anneal(self, annealer, start, final, budget):
        shown = 0
        for fraction in cool(annealer, start, final, budget):
            self.current_cost = annealer.walk.cost
        self._show(annealer, careful=annealer is not self._average)
        if os.environ.get("V"):
            print(
                type(annealer).__name__,
                len(annealer.site.pinned),
                budget.moves_made,
                round(annealer.walk.cost),
                round(max(annealer.walk.tally["best_cost"], 0)),
                round(self.last),
                annealer.walk.floors.fleet.sum(1),
            )

    def _show(self, annealer, careful=False):
        walk = annealer.walk
        if walk.tally["best_cost"] > -math.inf:
            candidate = self._finisher.finish(
                walk.best_stations,
                float(walk.tally["best_fixed_cost"]),
                careful=careful,
                columns=walk.best_columns,
            )
            self.finalists.append((float(walk.tally["best_cost"]), candidate))
        else:
            site = self._task.site
            arrange(
                site,
                self._shown,
                *by_location(np.broadcast_to(walk.floors.stations, site.pinned.shape)),
            )
            if not make_valid(site, self._shown, self._dice, self._halt):
                return
            candidate = self._finisher.finish(
                self._shown.stations, float(self._shown.tally["fixed_cost"]), careful=careful
            )
        self.last = candidate.cost
        if self.best is None or candidate.cost < self.best.cost:
            self.best = candidate
            self._offer(candidate)
