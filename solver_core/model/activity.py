"""What a plan implies: machines bought and moved, hours worked, pieces carried."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from solver_core.model.data import Placement
from solver_core.model.plan import Layout, PeriodPlan
from solver_core.model.problem import Problem


@dataclass(frozen=True)
class FloorChange:
    """What happens to the machines as a period begins, and the depot that results."""

    removed: tuple[Placement, ...]
    installed: tuple[Placement, ...]
    bought: Counter[str]
    depot: Counter[str]


class Transfer(NamedTuple):
    """A lot's trip between two machines."""

    part: str
    origin: str
    target: str
    quantity: int
    between_cells: bool
    cost: float


def floor_changes(problem: Problem, layouts: Iterable[Layout]) -> Iterator[FloorChange]:
    before = problem.start.layout
    owned = problem.start.owned
    for layout in layouts:
        on_floor = Counter(spot.machine for spot in layout)
        bought = on_floor - owned
        owned = owned + bought
        yield FloorChange(
            removed=_missing_from(layout, before),
            installed=_missing_from(before, layout),
            bought=bought,
            depot=owned - on_floor,
        )
        before = layout


def _missing_from(layout: Layout, spots: Layout) -> Layout:
    standing = {(spot.location, spot.machine) for spot in layout}
    return tuple(spot for spot in spots if (spot.location, spot.machine) not in standing)


def machine_hours(problem: Problem, period: PeriodPlan) -> dict[str, float]:
    """The hours worked at each occupied location."""
    hours = defaultdict(float, dict.fromkeys(period.machine_at, 0.0))
    for lot in period.lots:
        operations = problem.part_named[lot.part].operations
        for location, operation in zip(lot.route, operations, strict=True):
            hours[location] += lot.quantity * operation[period.machine_at[location]]
    return dict(hours)


def transfers(problem: Problem, period: PeriodPlan) -> Iterator[Transfer]:
    cell_at, distance = period.cell_at, problem.floor.distance
    for lot in period.lots:
        part = problem.part_named[lot.part]
        for origin, target in pairwise(lot.route):
            if origin != target:
                between_cells = cell_at[origin] != cell_at[target]
                rate = part.inter_cell_cost if between_cells else part.intra_cell_cost
                cost = lot.quantity * distance(origin, target) * rate
                yield Transfer(lot.part, origin, target, lot.quantity, between_cells, cost)
