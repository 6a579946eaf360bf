"""For every operator in a hall: the cost kept by delta equals a full recomputation."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from solver_core.annealing.kernels.either_floor import build_site
from solver_core.annealing.kernels.flows.orders import build_orders
from solver_core.annealing.kernels.flows.solvers import ExactFlows
from solver_core.annealing.kernels.hall.moves import Operator
from solver_core.annealing.kernels.layout.drawing import mix_of
from solver_core.annealing.scheduling.annealers import PricedAnnealer, RoundAnnealer
from solver_core.annealing.scheduling.chain import Chain, Task
from solver_core.feasibility import contradictions
from tests.annealing.recomputing import assert_layouts_are_valid_and_priced_right, handling
from tests.random_halls import random_hall

HOT = 1e5
RUNNING = np.zeros(1, bool)
CHANGING_THE_FLEET = {Operator.ADD_MACHINE, Operator.REMOVE_MACHINE, Operator.REPLACE_MACHINE}


@cache
def starts():
    """Halls that can outsource anything, each with layouts that differ from period to period."""
    found = []
    for seed in range(30):
        problem = random_hall(seed)
        parts = [replace(part, outsourcing_cost=150) for part in problem.parts]
        problem = replace(problem, parts=parts, lot_splitting=True)
        if seed % 3 == 0:
            problem = replace(problem, cells=replace(problem.cells, max_size=5, max_count=None))
        if contradictions(problem):
            continue
        site, orders = build_site(problem), build_orders(problem)
        task = Task(site, orders, np.full((site.periods, len(site.machines)), 2.0), None, None)
        chain = Chain(task, np.random.default_rng(seed), RUNNING, lambda candidate: None)
        annealer = PricedAnnealer(site, orders, chain.dice, RUNNING)
        assert chain.begin_afresh(annealer), seed
        annealer.step(HOT)
        # Some operators have work only where cells are small, or machines stand elsewhere later.
        annealer.mix = mix_of({Operator.RECUT: 1, Operator.SLIDE_RUN: 1}, all_periods_share=0)
        annealer.step(HOT)
        found.append((problem, task, annealer.walk.floors.stations.copy()))
    assert len(found) > 20
    return found


def annealers(kind):
    for seed, (problem, task, stations) in enumerate(starts()):
        chain = Chain(task, np.random.default_rng(seed), RUNNING, lambda candidate: None)
        annealer = kind(task.site, task.orders, chain.dice, RUNNING)
        assert chain.begin_at(annealer, stations)
        yield problem, task.orders, annealer


@pytest.mark.parametrize(
    "operator", [*Operator, None], ids=lambda each: each.name if each else "pairs"
)
def test_operators_judged_with_optimal_flows(operator):
    changes = 0
    for problem, orders, annealer in annealers(PricedAnnealer):
        walk, annealer.MOVES_A_STEP = annealer.walk, 40
        if operator:
            annealer.mix = mix_of({operator: 1}, all_periods_share=0.4)
        else:
            annealer.mix = replace(annealer.mix, double_share=1.0)
        for _ in range(3):
            before = walk.cost
            annealer.step(HOT)
            assert_layouts_are_valid_and_priced_right(problem, walk.floors)
            afresh = ExactFlows(orders, walk.floors.stations.copy(), walk.dice, RUNNING).solve()
            assert walk.tally["flow_cost"] == pytest.approx(afresh, rel=1e-7)
            changes += walk.cost != before
    assert changes >= 5


@pytest.mark.parametrize(
    "operator", [each for each in Operator if each not in CHANGING_THE_FLEET], ids=lambda o: o.name
)
def test_operators_with_carried_flows(operator):
    changes = 0
    for problem, orders, annealer in annealers(RoundAnnealer):
        mix, walk = mix_of({operator: 1}, all_periods_share=0.4), annealer.walk
        annealer.round = replace(
            annealer.round, carried_mix=mix, carried_moves=150, sweeps=0, fleet_moves=0
        )
        before, other_costs = walk.cost, walk.tally["flow_cost"] - handling(problem, walk, orders)
        annealer.step(HOT)
        assert_layouts_are_valid_and_priced_right(problem, walk.floors)
        assert walk.tally["flow_cost"] - other_costs == pytest.approx(
            handling(problem, walk, orders), abs=1e-5
        )
        changes += walk.cost != before
    assert changes >= 3
