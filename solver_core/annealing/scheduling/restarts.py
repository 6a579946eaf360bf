"""One restart of the paper's method: a random start, cooled geometrically."""

import math
from collections.abc import Iterator

import numpy as np

from solver_core.annealing.finishing.candidate import Candidate
from solver_core.annealing.kernels.dice import new_dice
from solver_core.annealing.kernels.flows.orders import Orders
from solver_core.annealing.kernels.places.floors import arrange, empty_floors
from solver_core.annealing.kernels.places.site import PlacesSite
from solver_core.annealing.kernels.published.trial import Trial, anneal_published, new_trial
from solver_core.annealing.kernels.walks.repair import make_valid
from solver_core.annealing.scheduling.budget import Budget
from solver_core.annealing.starting.fleet import fit_fleet
from solver_core.annealing.starting.on_equal_places import (
    compact_cells,
    place_fleet,
    random_cells,
    random_workload,
    stations_at,
)
from solver_core.settings import Schedule

WORK_A_SLICE = 2_000_000  # moves × parts × locations


def temperature_count(schedule: Schedule) -> int:
    ratio = schedule.final_temperature / schedule.start_temperature
    return 1 + math.floor(math.log(ratio) / math.log(schedule.cooling_rate) + 1e-9)


def random_trial(
    site: PlacesSite, orders: Orders, generator: np.random.Generator, budget: Budget
) -> Trial | None:
    """The paper's hierarchical start; None if no layout that keeps the rules turns up."""
    fleet = fit_fleet(site, random_workload(site, orders, generator))
    machine_at = place_fleet(site, fleet, generator.permutation(len(site.today)))
    if site.cells.connected or site.cells.steady:
        cell_at = compact_cells(site, machine_at)
    else:
        cell_at = random_cells(site, machine_at, generator)
    floors, dice = empty_floors(site), new_dice(generator)
    arrange(site, floors, stations_at(machine_at, cell_at), dice, budget.halt)
    if not make_valid(site, floors, dice, budget.halt):
        return None
    trial = new_trial(orders, floors, dice)
    anneal_published(site, orders, trial, 1.0, 0)
    return trial


def cool(
    site: PlacesSite, orders: Orders, trial: Trial, schedule: Schedule, budget: Budget
) -> Iterator[None]:
    """Run the schedule, or as much of it as the budget allows, yielding between short slices."""
    longest_slice = 1 + WORK_A_SLICE // (len(orders.parts) * max(site.size, 20))
    for step in range(temperature_count(schedule)):
        temperature = float(schedule.start_temperature * schedule.cooling_rate**step)
        for done in range(0, schedule.chain_length, longest_slice):
            if budget.is_spent:
                return
            moves = int(min(longest_slice, schedule.chain_length - done, budget.moves_left))
            anneal_published(site, orders, trial, temperature, moves)
            budget.charge(moves)
            yield


def best_of(orders: Orders, trial: Trial) -> Candidate:
    period, part, lot = trial.best_pieces.nonzero()
    surplus = (trial.best_pieces.sum(axis=2) - trial.lots.demand).cumsum(axis=0)
    return Candidate(
        cost=float(trial.tally["best_cost"]),
        stations=trial.best_stations.copy(),
        part=part,
        period=period,
        pieces=trial.best_pieces[period, part, lot],
        route=trial.best_routes["station"][period, part, lot],
        falls_short=bool((surplus[:, ~orders.parts["may_outsource"]] < 0).any()),
    )
