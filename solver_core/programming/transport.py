"""Flows between locations, shared by the exact model and the model for given layouts."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from typing import Protocol

from solver_core.model import Layout, Plan, Problem
from solver_core.model.assembly import assemble, merged
from solver_core.programming.linear_model import LinearModel, Terms, Values, Variable, ones
from solver_core.programming.production import Batch, Production, Workplace

Trips = dict[tuple[int, int], list[Variable]]


class Lanes(Protocol):
    def __call__(self, batch: Batch, origin: int, target: int, step: int) -> list[Variable]:
        """Add the variables for pieces that go between two different locations, with their cost."""


class Transport:
    """Adds equations (11), (12) and (17) to a production's work."""

    def __init__(
        self, model: LinearModel, problem: Problem, production: Production, lanes: Lanes
    ) -> None:
        self._model, self._problem, self._production = model, problem, production
        self._trips: list[list[Trips]] = []
        self._choices: dict[Variable, Variable] = {}
        for batch in production.batches:
            steps = range(len(batch.work) - 1)
            self._trips.append([self._add_step(batch, k, lanes) for k in steps])
            if not problem.lot_splitting:
                self._forbid_splitting(batch)

    def _add_step(self, batch: Batch, k: int, lanes: Lanes) -> Trips:
        before, after = _by_place(batch.work[k]), _by_place(batch.work[k + 1])
        trips: Trips = {}
        for origin, target in product(before, after):
            if origin == target:
                name = ("stay", batch.period, batch.part, k, origin)
                trips[origin, target] = [self._model.variable(*name, most=batch.most, whole=True)]
            else:
                trips[origin, target] = lanes(batch, origin, target, k)
            before[origin] += ones(trips[origin, target], -1)
            after[target] += ones(trips[origin, target], -1)
        for balance in (*before.values(), *after.values()):
            self._model.equate(balance)
        return trips

    def _forbid_splitting(self, batch: Batch) -> None:
        for k, work in enumerate(batch.work):
            for workplace, pieces in work.items():
                name = ("chosen", batch.period, batch.part, k, *workplace)
                self._choices[pieces] = self._model.switch(*name)
                self._model.require([(pieces, 1), (self._choices[pieces], -batch.most)], most=0)
            self._model.require(ones(self._choices[pieces] for pieces in work.values()), most=1)

    def plan(self, layouts: Sequence[Layout], values: Values) -> Plan:
        names = [location.name for location in self._problem.locations]
        pieces = values.round().astype(int).tolist()
        lots: list[list[tuple[str, tuple[str, ...], int]]] = [[] for _ in layouts]
        for batch, steps in zip(self._production.batches, self._trips, strict=True):
            part = self._problem.parts[batch.part].name
            for route, quantity in _routes(batch, steps, pieces):
                lots[batch.period].append((part, tuple(names[place] for place in route), quantity))
        return assemble(self._problem, layouts, [merged(period) for period in lots])

    def write_start(self, plan: Plan, values: Values) -> None:
        """Set the whole-number variables to what a valid plan does.

        Where a trip has two lanes, the first is for within a cell and the last for between cells.
        """
        problem = self._problem
        type_of = {machine.name: m for m, machine in enumerate(problem.machines)}
        lots = defaultdict(list)
        for t, period in enumerate(plan.periods):
            for lot in period.lots:
                lots[t, lot.part].append(lot)
        for (t, p), variable in self._production.outsourced.items():
            values[variable] = plan.periods[t].outsourced.get(problem.parts[p].name, 0)
        for batch, steps in zip(self._production.batches, self._trips, strict=True):
            period = plan.periods[batch.period]
            for lot in lots[batch.period, problem.parts[batch.part].name]:
                places = [problem.floor.index[name] for name in lot.route]
                for work, name, place in zip(batch.work, lot.route, places, strict=True):
                    pieces = work[Workplace(place, type_of[period.machine_at[name]])]
                    values[pieces] += lot.quantity
                    if pieces in self._choices:
                        values[self._choices[pieces]] = 1
                cells = pairwise(period.cell_at[name] for name in lot.route)
                for trips, trip, (one, other) in zip(steps, pairwise(places), cells, strict=True):
                    values[trips[trip][0 if one == other else -1]] += lot.quantity


def _by_place(work: dict[Workplace, Variable]) -> dict[int, Terms]:
    places: dict[int, Terms] = defaultdict(list)
    for workplace, pieces in work.items():
        places[workplace.place].append((pieces, 1))
    return places


def _routes(batch: Batch, steps: list[Trips], pieces: list[int]) -> list[tuple[list[int], int]]:
    """Join the trips of consecutive operations into whole routes."""
    routes = [([place], pieces[work]) for (place, _), work in batch.work[0].items() if pieces[work]]
    for trips in steps:
        left = {trip: sum(pieces[lane] for lane in lanes) for trip, lanes in trips.items()}
        left = {trip: quantity for trip, quantity in left.items() if quantity}
        routes = [longer for route in routes for longer in _extend(*route, left)]
    return routes


def _extend(
    route: list[int], quantity: int, left: dict[tuple[int, int], int]
) -> Iterator[tuple[list[int], int]]:
    for origin, target in left:
        taken = min(quantity, left[origin, target]) if origin == route[-1] else 0
        if taken:
            left[origin, target] -= taken
            quantity -= taken
            yield [*route, target], taken
