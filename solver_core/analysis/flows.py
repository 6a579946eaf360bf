"""The pieces that travel from machine to machine in a period."""

from collections import Counter, defaultdict
from collections.abc import Container, Mapping
from dataclasses import dataclass
from math import fsum

from solver_core.model import PeriodPlan, Problem
from solver_core.model.activity import Transfer, transfers


@dataclass(frozen=True)
class Flow:
    """All trips from one location to another. `parts` maps parts to pieces, the most first."""

    origin: str
    target: str
    between_cells: bool
    distance: float
    cost: float
    parts: Mapping[str, int]

    @property
    def pieces(self) -> int:
        return sum(self.parts.values())


def flows(problem: Problem, period: PeriodPlan, parts: Container[str] | None = None) -> list[Flow]:
    """The flows of these parts, or of all, the largest first. They add up to the handling costs."""
    trips = defaultdict(list)
    for trip in transfers(problem, period):
        if parts is None or trip.part in parts:
            trips[trip.origin, trip.target].append(trip)
    return sorted((_flow(problem, each) for each in trips.values()), key=lambda flow: -flow.pieces)


def _flow(problem: Problem, trips: list[Transfer]) -> Flow:
    pieces: Counter[str] = Counter()
    for trip in trips:
        pieces[trip.part] += trip.quantity
    first = trips[0]
    return Flow(
        first.origin,
        first.target,
        first.between_cells,
        problem.floor.distance(first.origin, first.target),
        fsum(trip.cost for trip in trips),
        dict(pieces.most_common()),
    )
