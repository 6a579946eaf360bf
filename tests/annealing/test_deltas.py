"""For every operator: the cost kept by delta equals a full recomputation, and the rules hold."""

from dataclasses import replace
from functools import cache
from itertools import starmap

import numpy as np
import pytest

from solver_core import check, price
from solver_core.annealing.kernels.either_floor import arrange, build_site
from solver_core.annealing.kernels.flows.orders import build_orders
from solver_core.annealing.kernels.flows.solvers import ExactFlows
from solver_core.annealing.kernels.layout.drawing import mix_of
from solver_core.annealing.kernels.places.moves import Operator
from solver_core.annealing.kernels.published.trial import LAYOUT_OPERATORS, anneal_published
from solver_core.annealing.kernels.walks.repair import make_valid
from solver_core.annealing.scheduling.annealers import PricedAnnealer, RoundAnnealer
from solver_core.annealing.scheduling.budget import Budget
from solver_core.annealing.scheduling.restarts import best_of, random_trial
from tests.annealing.recomputing import assert_layouts_are_valid_and_priced_right, handling
from tests.random_problems import random_problem, with_operating_data

HOT = 1e4
RUNNING = np.zeros(1, bool)
CHANGING_THE_FLEET = {Operator.CHANGE_MACHINE_COUNT, Operator.ADD_OR_DROP_CELL}


@cache
def problems_with_a_start(**changes):
    """Random problems that can outsource anything. Failing to start is slow, so it is done once."""
    found = []
    for seed in range(36):
        problem = random_problem(seed)
        if seed % 2:
            problem = with_operating_data(problem, seed)
        parts = [replace(part, outsourcing_cost=150) for part in problem.parts]
        problem = replace(problem, parts=parts, **changes)
        if papers_start(problem, seed)[-1]:
            found.append((problem, seed))
    return found


def papers_start(problem, seed):
    site, orders = build_site(problem), build_orders(problem)
    trial = random_trial(site, orders, np.random.default_rng(seed), Budget(RUNNING))
    return problem, site, orders, trial


def starts(**changes):
    return starmap(papers_start, problems_with_a_start(**changes))


def annealer_at(kind, site, orders, trial):
    annealer = kind(site, orders, trial.dice, RUNNING)
    arrange(site, annealer.walk.floors, trial.floors.stations, trial.dice, RUNNING)
    assert make_valid(site, annealer.walk.floors, trial.dice, RUNNING)
    annealer.restart()
    return annealer


PAPER_MIXES = {
    **{
        operator.name: {"mix": mix_of({operator: 1}, all_periods_share=None), "layout_share": 1.0}
        for operator in LAYOUT_OPERATORS
    },
    "CHANGE_ROUTE_VOLUME": {"layout_share": 0.0, "route_volume_share": 1.0},
    "CHANGE_OPERATION_MACHINE": {"layout_share": 0.0, "route_volume_share": 0.0},
    "ALL_SEVEN": {},
}


@pytest.mark.parametrize("name", PAPER_MIXES)
def test_the_papers_operators(name):
    changes = 0
    for problem, site, orders, trial in starts():
        trial = replace(trial, **PAPER_MIXES[name])
        present = replace(
            trial,
            best_stations=trial.floors.stations,
            best_pieces=trial.lots.pieces,
            best_routes=trial.lots.routes,
        )
        for _ in range(8):
            before = trial.cost
            anneal_published(site, orders, trial, HOT, 10)
            plan = best_of(orders, present).plan(problem)
            assert check(problem, plan) == []
            assert trial.cost == pytest.approx(price(problem, plan).total, abs=1e-5)
            changes += trial.cost != before
    assert changes > 20


@pytest.mark.parametrize("operator", Operator, ids=lambda operator: operator.name)
def test_operators_over_runs_judged_with_optimal_flows(operator):
    changes = 0
    for problem, site, orders, trial in starts(lot_splitting=True):
        annealer = annealer_at(PricedAnnealer, site, orders, trial)
        annealer.mix, walk = mix_of({operator: 1}, all_periods_share=0.4), annealer.walk
        for _ in range(3):
            before = walk.cost
            annealer.step(HOT)
            assert_layouts_are_valid_and_priced_right(problem, walk.floors)
            afresh = ExactFlows(orders, walk.floors.stations.copy(), trial.dice, RUNNING).solve()
            assert walk.tally["flow_cost"] == pytest.approx(afresh, rel=1e-7)
            changes += walk.cost != before
    assert changes > 10


@pytest.mark.parametrize(
    "operator", [each for each in Operator if each not in CHANGING_THE_FLEET], ids=lambda o: o.name
)
def test_operators_over_runs_with_carried_flows(operator):
    changes = 0
    for problem, site, orders, trial in starts(lot_splitting=True):
        annealer = annealer_at(RoundAnnealer, site, orders, trial)
        mix, walk = mix_of({operator: 1}, all_periods_share=0.4), annealer.walk
        annealer.round = replace(annealer.round, carried_mix=mix, sweeps=0, fleet_moves=0)
        before, other_costs = walk.cost, walk.tally["flow_cost"] - handling(problem, walk, orders)
        annealer.step(HOT)
        assert_layouts_are_valid_and_priced_right(problem, walk.floors)
        assert walk.tally["flow_cost"] - other_costs == pytest.approx(
            handling(problem, walk, orders), abs=1e-5
        )
        changes += walk.cost != before
    assert changes >= 3
