"""The pieces that travel from machine to machine in a period."""

from collections import Counter, defaultdict
from collections.abc import Container, Mapping
from dataclasses import dataclass
from math import fsum

from solver_core.model import PeriodPlan, Problem
from solver_core.model.activity import Transfer, transfers


@dataclass(frozen=True)
class Flow:
    """All that goes from one location to another. `parts` maps parts to good pieces, most first.

    `trips` counts containers pro rata, with the pieces that are scrapped later on.
    """

    origin: str
    target: str
    between_cells: bool
    distance: float
    cost: float
    parts: Mapping[str, int]
    trips: float = 0.0

    @property
    def pieces(self) -> int:
        return sum(self.parts.values())

    @property
    def travelled(self) -> float:
        return self.trips * self.distance


def flows(problem: Problem, period: PeriodPlan, parts: Container[str] | None = None) -> list[Flow]:
    """The flows of these parts, or of all, the most trips first. They add up to the handling."""
    ways = defaultdict(list)
    for transfer in transfers(problem, period):
        if parts is None or transfer.part in parts:
            ways[transfer.origin, transfer.target].append(transfer)
    return sorted(map(_flow, ways.values()), key=lambda flow: -flow.trips)


def _flow(carried: list[Transfer]) -> Flow:
    pieces: Counter[str] = Counter()
    for transfer in carried:
        pieces[transfer.part] += transfer.quantity
    first = carried[0]
    return Flow(
        first.origin,
        first.target,
        first.between_cells,
        first.distance,
        fsum(transfer.cost for transfer in carried),
        dict(pieces.most_common()),
        fsum(transfer.trips for transfer in carried),
    )
