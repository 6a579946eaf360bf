"""The production side that all three models share: work, outsourcing, stock and demand."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from typing import NamedTuple

from solver_core.model import Problem
from solver_core.model.demand import net_demand, opening_stock_cost
from solver_core.programming.linear_model import LinearModel, Terms, Variable, ones


class Workplace(NamedTuple):
    """A machine type at a place: a location's number or, in the fleet model, the type's own."""

    place: int
    machine: int


class Batch(NamedTuple):
    """A part's production in a period. `work[k]` has the pieces of operation k by workplace."""

    period: int
    part: int
    most: int
    work: list[dict[Workplace, Variable]]


class Production:
    """Adds equation (3) and the costs (1.6), (1.8) and (1.9). The caller limits `hours`."""

    def __init__(
        self,
        model: LinearModel,
        problem: Problem,
        workplaces: Sequence[Sequence[Workplace]],
        *,
        whole: bool,
    ) -> None:
        self.batches: list[Batch] = []
        self.hours: dict[tuple[int, Workplace], Terms] = defaultdict(list)
        self._model, self._problem, self._whole = model, problem, whole
        self._workplaces: list[dict[Hashable, list[Workplace]]] = []
        for period in workplaces:
            self._workplaces.append(defaultdict(list))
            for workplace in period:
                self._workplaces[-1][problem.machines[workplace.machine].name].append(workplace)
        model.offset += opening_stock_cost(problem)
        for p, demand in enumerate(net_demand(problem).tolist()):
            self._add_part(p, demand)

    def _add_part(self, p: int, demand: list[int]) -> None:
        model, part = self._model, self._problem.parts[p]
        carried_in: Terms = []
        for t, due in enumerate(demand):
            later = 0 if part.holding_cost is None else sum(demand[t + 1 :])
            if due + later == 0:
                continue
            batch = self._add_batch(t, p, due + later)
            supply = carried_in + ones(batch.work[0].values())
            if part.outsourcing_cost is not None and due:
                outsourced = model.variable(
                    "outsourced", t, p, cost=part.outsourcing_cost, most=due
                )
                supply.append((outsourced, 1))
            carried_in = []
            if later:
                stock = model.variable("stock", t, p, cost=part.holding_cost or 0, most=later)
                supply.append((stock, -1))
                carried_in = [(stock, 1)]
            model.equate(supply, due)

    def _add_batch(self, t: int, p: int, most: int) -> Batch:
        problem, batch = self._problem, Batch(t, p, most, [])
        for k, step in enumerate(problem.parts[p].steps):
            batch.work.append({})
            for name, hours in sorted(step.hours.items()):
                cost = hours * problem.machine_named[name].hourly_cost
                for workplace in self._workplaces[t][name]:
                    pieces = batch.work[k][workplace] = self._model.variable(
                        "work", t, p, k, *workplace, cost=cost, most=most, whole=self._whole
                    )
                    if hours:
                        self.hours[t, workplace].append((pieces, hours))
        self.batches.append(batch)
        return batch


def add_stays(model: LinearModel, batch: Batch, k: int) -> dict[Workplace, Variable]:
    """The pieces that stay on one machine from operation `k` to the next, which is free."""
    before, after, stays = batch.work[k], batch.work[k + 1], {}
    for workplace in sorted(before.keys() & after.keys()):
        stays[workplace] = model.variable("stay", batch.period, batch.part, k, *workplace)
        for work in (before, after):
            model.require([(stays[workplace], 1), (work[workplace], -1)], most=0)
    return stays
