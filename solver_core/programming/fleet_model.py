"""The model without geometry: machines are counted by type, and every trip is the shortest.

Any plan fits this model at no more than its own cost, so the model's bound is a true one.
"""

from collections import Counter
from itertools import pairwise

from solver_core.model import Problem
from solver_core.programming.changes import Changes
from solver_core.programming.linear_model import LinearModel, Variable, ones
from solver_core.programming.production import Batch, Production, Workplace, add_stays


def fleet_model_size(problem: Problem) -> int:
    options = sum(len(operation) for part in problem.parts for operation in part.operations)
    return options * len(problem.periods)


class FleetModel:
    """`count[t][m]` machines of a type stand on the floor."""

    def __init__(self, problem: Problem) -> None:
        self.model, self._problem = LinearModel(), problem
        self.count = [self._add_floor(t) for t in range(len(problem.periods))]
        self.changes = Changes(self.model, problem)
        for m in range(len(problem.machines)):
            self._add_purchases_and_moves(m)
        self.changes.keep_to_limits()
        workplaces = [Workplace(m, m) for m in range(len(problem.machines))]
        production = Production(self.model, problem, [workplaces] * len(self.count), whole=False)
        for (t, (_, m)), hours in production.hours.items():
            usable = problem.machines[m].usable_hours
            self.model.require([*hours, (self.count[t][m], -usable)], most=0)
        for batch in production.batches:
            self._add_trips(batch)
            self._limit_work(batch)

    def _add_floor(self, t: int) -> list[Variable]:
        model, problem, period = self.model, self._problem, self._problem.periods[t]
        floor, rules = problem.floor, problem.cells
        pinned, room = Counter(floor.pinned(t).values()), floor.most_machines(t)
        counts = [
            model.variable(
                "count", t, m, cost=machine.overhead_cost, least=pinned[machine.name], whole=True
            )
            for m, machine in enumerate(problem.machines)
        ]
        most = room if rules.max_count is None else rules.max_count
        cells = model.variable(
            "cells", t, cost=period.cell_cost, least=rules.min_count, most=most, whole=True
        )
        named = list(zip(problem.machine_named, counts, strict=True))
        model.require([(count, floor.span(name)) for name, count in named], most=floor.room(t))
        for name, count in named:
            if not floor.homes(name).all():
                model.require([(count, 1)], most=floor.most(name, floor.places_for(name, t)))
        members = ones(counts[m] for m, kind in enumerate(problem.machines) if not kind.shared)
        model.require([*members, (cells, -min(rules.max_size, room))], most=0)
        model.require([*members, (cells, -rules.min_size)], least=0)
        return counts

    def _add_purchases_and_moves(self, m: int) -> None:
        model, start, machine = self.model, self._problem.start, self._problem.machines[m]
        bought = self.changes.bought(m, whole=True)
        owned = start.owned[machine.name]
        today = owned - start.depot.get(machine.name, 0)
        for t, counts in enumerate(self.count):
            model.require([(counts[m], 1), (bought, -1)], most=owned)
            balance = [(counts[m], 1.0), *self.changes.turnover(m, t)]
            if t:
                balance.append((self.count[t - 1][m], -1))
            model.equate(balance, 0 if t else today)

    def _add_trips(self, batch: Batch) -> None:
        """Pieces travel unless their next operation is on the same type, and so may stay put."""
        model, problem = self.model, self._problem
        steps = problem.parts[batch.part].steps
        for k, (before, after) in enumerate(pairwise(batch.work)):
            rate = problem.floor.shortest_trip * problem.least_rate(steps[k], steps[k + 1])
            model.equate(ones(before.values()) + ones(after.values(), -1))
            trips, stays = model.variable("trips", cost=rate), add_stays(model, batch, k)
            model.equate([(trips, 1), *ones(stays.values()), *ones(after.values(), -1)])

    def _limit_work(self, batch: Batch) -> None:
        """However little time it takes, work needs a machine; unsplit, it gets only one."""
        problem = self._problem
        for step, work in zip(problem.parts[batch.part].steps, batch.work, strict=True):
            for (_, m), pieces in work.items():
                machine = problem.machines[m]
                hours, capacity = step.hours[machine.name], machine.usable_hours
                if batch.most * hours < capacity:
                    self.model.require(
                        [(pieces, 1), (self.count[batch.period][m], -batch.most)], most=0
                    )
                elif not problem.lot_splitting:
                    self.model.require([(pieces, hours)], most=capacity)
