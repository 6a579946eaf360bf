"""Flows between locations, shared by the exact model and the model for given layouts."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import product
from typing import Protocol

from solver_core.model import Layout, Plan, Problem
from solver_core.model.assembly import assemble, merged
from solver_core.programming.linear_model import LinearModel, Terms, Values, Variable, ones
from solver_core.programming.production import Batch, Production, Workplace, add_stays

Trip = tuple[int, int]
Trips = dict[Trip, list[Variable]]
Route = tuple[list[int], int]


class Lanes(Protocol):
    def __call__(self, batch: Batch, step: int, origin: int, target: int) -> list[Variable]:
        """Add the variables for pieces that go between two different locations, with their cost."""


class Transport:
    """Adds equations (11), (12) and (17) to a production's work.

    Trips need not be declared whole: between whole amounts of work, the best trips are whole too.
    """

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
        trips: Trips = defaultdict(list)
        for workplace, staying in add_stays(self._model, batch, k).items():
            trips[workplace.place, workplace.place].append(staying)
        for origin, target in product(before, after):
            if origin != target:
                trips[origin, target] = lanes(batch, k, origin, target)
        for (origin, target), variables in trips.items():
            before[origin] += ones(variables, -1)
            after[target] += ones(variables, -1)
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
        names = self._problem.floor.names
        lots: list[list[tuple[str, tuple[str, ...], int]]] = [[] for _ in layouts]
        for batch, steps in zip(self._production.batches, self._trips, strict=True):
            part = self._problem.parts[batch.part].name
            for route, quantity in _routes(batch, steps, values):
                lots[batch.period].append((part, tuple(names[place] for place in route), quantity))
        return assemble(self._problem, layouts, [merged(period) for period in lots])

    def write_start(self, plan: Plan, values: Values) -> None:
        """Set the whole-number variables to what a valid plan does."""
        problem = self._problem
        part_number = {part.name: p for p, part in enumerate(problem.parts)}
        batches = {(batch.period, batch.part): batch for batch in self._production.batches}
        for t, period in enumerate(plan.periods):
            for lot in period.lots:
                # A plan may make pieces that nobody needs, for which the model has no variables.
                batch = batches.get((t, part_number[lot.part]))
                for work, location in zip(batch.work if batch else (), lot.route, strict=False):
                    machine = problem.machine_number[period.machine_at[location]]
                    pieces = work[Workplace(problem.floor.index[location], machine)]
                    values[pieces] += lot.quantity
                    if pieces in self._choices:
                        values[self._choices[pieces]] = 1


def _by_place(work: dict[Workplace, Variable]) -> dict[int, Terms]:
    places: dict[int, Terms] = defaultdict(list)
    for workplace, pieces in work.items():
        places[workplace.place].append((pieces, 1))
    return places


def _routes(batch: Batch, steps: list[Trips], values: Values) -> list[Route]:
    """Join the trips of consecutive operations into whole routes."""
    work = [
        +Counter(
            {place: round(sum(values[v] for v, _ in terms)) for place, terms in places.items()}
        )
        for places in map(_by_place, batch.work)
    ]
    routes = [([place], pieces) for place, pieces in work[0].items()]
    for k, trips in enumerate(steps):
        left = _whole_trips(trips, values, work[k].copy(), work[k + 1].copy())
        routes = [longer for route in routes for longer in _extend(*route, left)]
    return routes


def _whole_trips(
    trips: Trips, values: Values, leaving: Counter[int], arriving: Counter[int]
) -> Counter[Trip]:
    """Where trips tie in cost, HiGHS may split a piece between them; the larger share gets it."""
    flows = {trip: values[trips.get(trip, [])].sum() for trip in product(leaving, arriving)}
    whole: Counter[Trip] = Counter()
    for is_remainder in (False, True):
        for origin, target in sorted(flows, key=lambda trip: -((flows[trip] + 1e-6) % 1)):
            pieces = min(leaving[origin], arriving[target])
            if not is_remainder:
                pieces = min(pieces, int(flows[origin, target] + 1e-6))
            whole[origin, target] += pieces
            leaving[origin] -= pieces
            arriving[target] -= pieces
    return +whole


def _extend(route: list[int], quantity: int, left: Counter[Trip]) -> Iterator[Route]:
    for origin, target in left:
        taken = min(quantity, left[origin, target]) if origin == route[-1] else 0
        if taken:
            left[origin, target] -= taken
            quantity -= taken
            yield [*route, target], taken
