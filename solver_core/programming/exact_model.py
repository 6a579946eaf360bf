"""The whole model, linearised.

Cells carry no numbers here, which would only multiply equal solutions: a switch for each pair of
locations says that they share a cell, and each cell is counted at its first location.
"""

import math
from collections.abc import Callable, Mapping
from itertools import combinations, permutations

import numpy as np

from solver_core.model import Layout, Placement, Plan, Problem
from solver_core.model.checker import HOURS_TOLERANCE
from solver_core.model.floors import only_equal_places
from solver_core.model.hall import DISTANCE_TOLERANCE
from solver_core.model.lineage import numbered_by_lineage
from solver_core.programming.changes import Changes
from solver_core.programming.linear_model import LinearModel, Terms, Values, Variable, ones
from solver_core.programming.production import Batch, Production, Workplace
from solver_core.programming.transport import Transport


def exact_model_size(problem: Problem) -> int:
    """About how many variables and rows the model has, found without building it."""
    size = only_equal_places(problem.floor, "The exact model").size
    steps = sum(len(part.operations) - 1 for part in problem.parts)
    options = sum(len(operation) for part in problem.parts for operation in part.operations)
    flows = 4 * steps * size**2 + 2 * options * size
    floor = size**3 // 2 + 4 * size * len(problem.machines) + len(problem.keep_apart) * size**2
    return len(problem.periods) * (flows + floor)


def _most_pieces(problem: Problem, operation: Mapping[str, float]) -> float:
    """How many pieces a single machine can take through an operation in a period."""
    return max(
        (problem.machine_named[name].usable_hours + HOURS_TOLERANCE) // hours if hours else math.inf
        for name, hours in operation.items()
    )


class ExactModel:
    def __init__(self, problem: Problem, halted: Callable[[], bool] = lambda: False) -> None:
        self.model, self._problem = LinearModel(halted), problem
        self._floor = only_equal_places(problem.floor, "The exact model")
        self._type_of = problem.machine_number
        self._totals: dict[Variable, list[Variable]] = {}
        self._places = range(len(problem.locations))
        periods = range(len(problem.periods))
        self._stands = [self._add_machines(t) for t in periods]
        self._together = [self._add_pairs(t) for t in periods]
        self._leads = [self._add_cells(t) for t in periods]
        self._changes = Changes(self.model, problem)
        for m in range(len(problem.machines)):
            self._add_purchases(m)
            self._add_relocation(m)
        self._changes.keep_to_limits()
        for t in periods:
            self._add_pins(t)
            self._keep_to_zones(t)
            self._keep_apart(t)
            if problem.cells.connected:
                self._connect_cells(t)
            if problem.cells.steady and t:
                self._keep_cells_steady(t)
        self._most_on_a_machine = [
            [_most_pieces(problem, step.hours) for step in part.steps] for part in problem.parts
        ]
        self._transport = self._add_flows()

    def _add_machines(self, t: int) -> list[list[Variable]]:
        """[location][type] switches, with cost (1.5) and equation (13)."""
        machines = list(enumerate(self._problem.machines))
        stands = [
            [self.model.switch("stands", t, at, m, cost=kind.overhead_cost) for m, kind in machines]
            for at in self._places
        ]
        for switches in stands:
            self.model.require(ones(switches), most=1)
        return stands

    def _in_a_cell(self, t: int, at: int, factor: float = 1.0) -> Terms:
        """Whether a machine stands here that is not a shared station."""
        machines = zip(self._problem.machines, self._stands[t][at], strict=True)
        return ones((stands for machine, stands in machines if not machine.shared), factor)

    def _add_pairs(self, t: int) -> dict[tuple[int, int], Variable]:
        together = {}
        for a, b in combinations(self._places, 2):
            together[a, b] = together[b, a] = self.model.switch("together", t, a, b)
            for at in (a, b):
                self.model.require([(together[a, b], 1), *self._in_a_cell(t, at, -1)], most=0)
        for a, b, c in combinations(self._places, 3):
            for x, y, z in ((a, b, c), (b, c, a), (c, a, b)):
                chain = [(together[x, y], 1.0), (together[y, z], 1), (together[x, z], -1)]
                self.model.require(chain, most=1)
        return together

    def _add_cells(self, t: int) -> list[Variable]:
        """[location] whether it is a cell's first, with cost (1.7) and equations (7) and (8)."""
        model, rules, together = self.model, self._problem.cells, self._together[t]
        largest, cost = min(rules.max_size, len(self._places)), self._problem.periods[t].cell_cost
        leads = [model.switch("leads", t, at, cost=cost) for at in self._places]
        for at, lead in enumerate(leads):
            mates = [together[at, other] for other in self._places if other != at]
            model.require(ones(mates) + self._in_a_cell(t, at, 1 - rules.min_size), least=0)
            model.require(ones(mates) + self._in_a_cell(t, at, 1 - largest), most=0)
            vacant = self._in_a_cell(t, at, -1)
            model.require([(lead, 1), *ones(mates[:at]), *vacant], least=0)
            model.require([(lead, 1), *vacant], most=0)
            for earlier in mates[:at]:
                model.require([(lead, 1), (earlier, 1)], most=1)
        most = len(leads) if rules.max_count is None else rules.max_count
        cells = self._add_total(leads, "cells", t)
        model.require([(cells, 1)], least=rules.min_count, most=most)
        # Implied by the rows above for whole numbers, but it tightens the relaxation.
        machines = [term for at in self._places for term in self._in_a_cell(t, at)]
        model.require([*machines, (cells, -largest)], most=0)
        return leads

    def _add_purchases(self, m: int) -> None:
        """Cost (1.4). With the depot free, equations (4) and (5) come down to the peak count."""
        machine = self._problem.machines[m]
        bought = self._changes.bought(m, whole=False)
        owned = self._problem.start.owned[machine.name]
        for t, stands in enumerate(self._stands):
            count = self._add_total([place[m] for place in stands], "count", t, m)
            self.model.require([(count, 1), (bought, -1)], most=owned)

    def _add_total(self, switches: list[Variable], *name: str | int) -> Variable:
        """A sum of switches as a variable of its own, for HiGHS to branch on."""
        total = self.model.variable(*name, most=len(switches), whole=True)
        self.model.equate([(total, -1), *ones(switches)])
        self._totals[total] = switches
        return total

    def _add_relocation(self, m: int) -> None:
        """Cost (1.3)."""
        problem, machine = self._problem, self._problem.machines[m]
        today = {spot.location for spot in problem.start.layout if spot.machine == machine.name}
        for t, stands in enumerate(self._stands):
            for at, location in enumerate(problem.locations):
                balance = [(stands[at][m], 1.0), *self._changes.turnover(m, t, at)]
                if t:
                    balance.append((self._stands[t - 1][at][m], -1))
                self.model.equate(balance, t == 0 and location.name in today)

    def _add_pins(self, t: int) -> None:
        floor = self._problem.floor
        for pin in floor.pins(t):
            switches = self._stands[t][floor.index[pin.location]]
            if pin.machine is None:
                self.model.equate(ones(switches), 0)
            else:
                self.model.equate([(switches[self._type_of[pin.machine]], 1)], 1)

    def _keep_to_zones(self, t: int) -> None:
        floor = self._problem.floor
        for machine, m in self._type_of.items():
            if outside := [
                at for name, at in floor.index.items() if name not in floor.zone(machine)
            ]:
                self.model.equate(ones(self._stands[t][at][m] for at in outside), 0)

    def _keep_apart(self, t: int) -> None:
        stands, gaps = self._stands[t], self._floor.gaps
        for rule in self._problem.keep_apart:
            first, second = (self._type_of[name] for name in rule.machines)
            for a, b in permutations(self._places, 2):
                if gaps[a, b] < rule.distance - DISTANCE_TOLERANCE:
                    self.model.require([(stands[a][first], 1), (stands[b][second], 1)], most=1)

    def _connect_cells(self, t: int) -> None:
        """A cell's first location sends one unit to each other one, over neighbours in the cell."""
        model, largest = self.model, min(self._problem.cells.max_size, len(self._places))
        intake = [
            [*self._in_a_cell(t, at, -1), (self._leads[t][at], largest)] for at in self._places
        ]
        for a, b in np.argwhere(self._floor.neighbours).tolist():
            units = model.variable("reaches", t, a, b)
            model.require([(units, 1), (self._together[t][a, b], 1 - largest)], most=0)
            intake[a].append((units, -1))
            intake[b].append((units, 1))
        for terms in intake:
            model.require(terms, least=0)

    def _keep_cells_steady(self, t: int) -> None:
        """Two locations may part or join only if a machine comes to one of them or leaves it."""
        model, changed = self.model, []
        for at in self._places:
            changed.append(model.variable("changed", t, at, most=1))
            for before, now in zip(self._stands[t - 1][at], self._stands[t][at], strict=True):
                model.require([(changed[at], 1), (before, 1), (now, 1)], most=2)
        for a, b in combinations(self._places, 2):
            before, now = self._together[t - 1][a, b], self._together[t][a, b]
            for one, other in ((before, now), (now, before)):
                model.require([(one, 1), (other, -1), *ones((changed[a], changed[b]), -1)], most=0)

    def _add_flows(self) -> Transport:
        """Equations (2) and (10), and the work's trips."""
        model, problem = self.model, self._problem
        anywhere = [Workplace(at, m) for at in self._places for m in self._type_of.values()]
        production = Production(model, problem, [anywhere] * len(problem.periods), whole=True)
        for (t, (at, m)), hours in production.hours.items():
            usable = problem.machines[m].usable_hours
            model.require([*hours, (self._stands[t][at][m], -usable)], most=0)
        for batch in production.batches:
            for work in batch.work:
                for (at, m), pieces in work.items():
                    stands = self._stands[batch.period][at][m]
                    model.require([(pieces, 1), (stands, -batch.most)], most=0)
        return Transport(model, problem, production, self._add_lanes)

    def _add_lanes(self, batch: Batch, step: int, origin: int, target: int) -> list[Variable]:
        """Costs (1.1) and (1.2). Only the cheaper of the two lanes needs guarding."""
        model, leg = self.model, self._problem.parts[batch.part].steps[step + 1].leg
        distance = self._floor.distances[origin, target]
        most = min(batch.most, *self._most_on_a_machine[batch.part][step : step + 2])
        index = (batch.period, batch.part, step, origin, target)
        within, between = (
            model.variable(name, *index, cost=rate * distance, most=most)
            for name, rate in (("intra", leg.intra_cell_cost), ("inter", leg.inter_cell_cost))
        )
        together = self._together[batch.period][origin, target]
        if leg.intra_cell_cost <= leg.inter_cell_cost:
            model.require([(within, 1), (together, -most)], most=0)
        else:
            model.require([(between, 1), (together, most)], most=most)
        return [within, between]

    def plan(self, values: Values) -> Plan:
        layouts = [self._layout(t, values > 0.5) for t in range(len(self._stands))]
        return self._transport.plan(numbered_by_lineage(self._problem, layouts), values)

    def _layout(self, t: int, is_on: np.ndarray) -> Layout:
        spots = []
        for at, m in np.argwhere(is_on[self._stands[t]]).tolist():
            first = next((other for other in range(at) if is_on[self._together[t][at, other]]), at)
            location, machine = self._problem.locations[at], self._problem.machines[m]
            spots.append(Placement(location.name, machine.name, None if machine.shared else first))
        return tuple(spots)

    def values_of(self, plan: Plan) -> Values:
        """The whole-number variables of a valid plan."""
        values, index = np.zeros(len(self.model.names)), self._problem.floor.index
        for t, layout in enumerate(plan.layouts):
            for spot in layout:
                at = index[spot.location]
                values[self._stands[t][at][self._type_of[spot.machine]]] = 1
                if spot.cell is None:
                    continue
                mates = [index[other.location] for other in layout if other.cell == spot.cell]
                values[self._leads[t][at]] = at == min(mates)
                values[[self._together[t][at, mate] for mate in mates if mate != at]] = 1
        for total, switches in self._totals.items():
            values[total] = values[switches].sum()
        self._transport.write_start(plan, values)
        return values
