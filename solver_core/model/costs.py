"""The one cost function. Every cost that is shown or written comes from here."""

from collections.abc import Iterable
from dataclasses import astuple, dataclass, fields
from math import fsum

from solver_core.model.activity import FloorChange, floor_changes, handling, machine_hours
from solver_core.model.data import Period
from solver_core.model.plan import PeriodPlan, Plan
from solver_core.model.problem import Problem


@dataclass(frozen=True)
class Costs:
    """The nine costs of a period or of a whole plan."""

    intra_cell_handling: float = 0.0
    inter_cell_handling: float = 0.0
    relocation: float = 0.0
    purchase: float = 0.0
    overhead: float = 0.0
    processing: float = 0.0
    cell_forming: float = 0.0
    outsourcing: float = 0.0
    inventory_holding: float = 0.0

    @property
    def total(self) -> float:
        return fsum(astuple(self))

    @classmethod
    def sum(cls, parts: Iterable["Costs"]) -> "Costs":
        return cls(*map(fsum, zip(*map(astuple, parts), strict=True)))


COST_NAMES = tuple(cost.name for cost in fields(Costs))


def price(problem: Problem, plan: Plan) -> Costs:
    """The plan's costs over all periods. It may break rules, but its lots must be makeable."""
    return Costs.sum(price_by_period(problem, plan))


def price_by_period(problem: Problem, plan: Plan) -> tuple[Costs, ...]:
    changes = floor_changes(problem, plan.layouts)
    return tuple(
        _price_period(problem, period, planned, change)
        for period, planned, change in zip(problem.periods, plan.periods, changes, strict=True)
    )


def _price_period(
    problem: Problem, period: Period, planned: PeriodPlan, change: FloorChange
) -> Costs:
    machines, parts = problem.machine_named, problem.part_named
    carried = handling(problem, planned)
    return Costs(
        intra_cell_handling=fsum(carried.cost[~carried.between_cells].tolist()),
        inter_cell_handling=fsum(carried.cost[carried.between_cells].tolist()),
        relocation=change.relocation_cost,
        purchase=change.purchase_cost,
        overhead=fsum(machines[spot.machine].overhead_cost for spot in planned.layout),
        processing=fsum(
            hours * machines[planned.machine_at[location]].hourly_cost
            for location, hours in machine_hours(problem, planned).items()
        ),
        cell_forming=float(period.cell_cost * planned.cell_count),
        outsourcing=fsum(
            pieces * (parts[name].outsourcing_cost or 0)
            for name, pieces in planned.outsourced.items()
        ),
        inventory_holding=fsum(
            pieces * (parts[name].holding_cost or 0) for name, pieces in planned.inventory.items()
        ),
    )
