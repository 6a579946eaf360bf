"""A part, and what one good piece of it takes.

Set-ups, scrap and containers end here: solvers, bounds and reports read `Part.steps`.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from solver_core.model.frozen import FrozenMap, freeze_fields

_NO_SETUP: Mapping[str, float] = FrozenMap({})


class Leg(NamedTuple):
    """Carrying one good piece to an operation: its trips, and its costs for a unit of distance."""

    trips: float
    intra_cell_cost: float
    inter_cell_cost: float

    def rate(self, *, within_a_cell: bool) -> float:
        return self.intra_cell_cost if within_a_cell else self.inter_cell_cost


class Step(NamedTuple):
    """An operation, for one good piece at the end of the route."""

    hours: Mapping[str, float]  # by machine type, set-up included
    setup_hours: Mapping[str, float]
    pieces_entering: float
    leg: Leg  # from the operation before; the first operation's is never travelled


@dataclass(frozen=True)
class Part:
    """A part. Without an outsourcing or holding cost it is never outsourced or made ahead.

    Each operation maps the machine types that can do it to their hours a piece. `setups` does the
    same with hours a batch, and `scrap` has the share that each operation loses. The handling
    costs are for a trip with one container.
    """

    name: str
    intra_cell_cost: float
    inter_cell_cost: float
    outsourcing_cost: float | None
    holding_cost: float | None
    demand: tuple[int, ...]
    operations: tuple[Mapping[str, float], ...]
    opening_stock: int = 0
    container_size: float = 1
    batch_size: float | None = None
    setups: tuple[Mapping[str, float], ...] | None = None
    scrap: tuple[float, ...] | None = None

    def __post_init__(self) -> None:
        freeze_fields(self, "demand", "operations", "setups", "scrap")

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        backward, entering = [], 1.0
        for k in reversed(range(len(self.operations))):
            entering /= 1 - (self.scrap[k] if self.scrap else 0)
            backward.append(self._step(k, entering))
        return tuple(reversed(backward))

    def _step(self, k: int, entering: float) -> Step:
        hours, setup = self.operations[k], _NO_SETUP
        if self.setups and self.batch_size:
            setup = {machine: each / self.batch_size for machine, each in self.setups[k].items()}
        if setup or entering != 1:
            hours = {name: time * entering + setup.get(name, 0) for name, time in hours.items()}
        trips = entering / self.container_size
        leg = Leg(trips, trips * self.intra_cell_cost, trips * self.inter_cell_cost)
        return Step(hours, setup, entering, leg)
