"""The paper's floor: each location takes one machine of any size."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solver_core.model.data import Placement, ProblemData
from solver_core.model.floors.floor import Floor, Mask, Matrix, Numbers
from solver_core.model.hall import DISTANCE_TOLERANCE
from solver_core.numerals import figure


class EqualPlaces(Floor):
    """A location is its machine's front. The matrices go by the locations' numbers."""

    more_room = "Add locations"

    def __init__(self, problem: ProblemData) -> None:
        super().__init__(problem, [location.name for location in problem.locations])
        if problem.distances is None:
            points = np.array([(place.x, place.y) for place in problem.locations], dtype=float)
            matrix = np.abs(points[:, None] - points[None]).sum(axis=2)
        else:
            matrix = np.array(problem.distances, dtype=float)
        np.fill_diagonal(matrix, 0)
        matrix.flags.writeable = False
        self.distances: Matrix = matrix

    @cached_property
    def gaps(self) -> Matrix:
        """Distances by their shorter direction, which is how the layout rules measure."""
        return np.minimum(self.distances, self.distances.T)

    @cached_property
    def neighbours(self) -> NDArray[np.bool_]:
        """Two locations are neighbours unless a third is nearer to both than they are apart."""
        nearest_between = np.array([np.maximum(row, self.gaps).min(axis=1) for row in self.gaps])
        adjacent = nearest_between >= self.gaps - DISTANCE_TOLERANCE
        np.fill_diagonal(adjacent, False)
        return adjacent

    def span(self, machine: str) -> int:
        return 1

    def covered(self, spot: Placement) -> Sequence[str]:
        return [spot.location]

    def misfit(self, spot: Placement) -> str | None:
        return None

    def why_nowhere(self, machine: str) -> str:
        return "No location is open to it. Allow it one."

    def _fits(self, machine: str) -> Mask:
        return np.ones(len(self.names), bool)

    def locations_named(self, name: str) -> Sequence[str]:
        return [name]

    @property
    def size(self) -> int:
        return len(self.names)

    @property
    def front_count(self) -> int:
        return len(self.names)

    def front(self, location: Any, span: Any) -> Any:
        return location

    def location_of(self, front: Any, span: Any) -> Any:
        return front

    def way_lengths(self, spots: Sequence[Placement], origins: Numbers, targets: Numbers) -> Matrix:
        places = np.array(self._numbers(spots), np.int64)
        return self.distances[places[origins], places[targets]]

    def gaps_between(self, spots: Sequence[Placement], others: Sequence[Placement]) -> Matrix:
        return self.gaps[np.ix_(self._numbers(spots), self._numbers(others))]

    def outposts(self, machine: str, starts: Mask) -> list[Placement]:
        return [Placement(name, machine) for name in self._pieces(starts)]

    @cached_property
    def shortest_trip(self) -> float:
        trips = self.nearest_trips()
        return float(trips.min()) if trips.size else 0.0

    @property
    def longest_trip(self) -> float:
        return float(self.distances.max())

    def nearest_trips(self) -> Matrix:
        return np.sort(self.gaps, axis=1)[:, 1:]

    def tear(self, members: Sequence[Placement], layout: Sequence[Placement]) -> str | None:
        unreached = set(self._numbers(members))
        frontier = [unreached.pop()] if unreached else []
        while frontier:
            adjacent = self.neighbours[frontier.pop()]
            reached = {other for other in unreached if adjacent[other]}
            unreached -= reached
            frontier += reached
        return "is not in one piece" if unreached else None

    @property
    def extent(self) -> str:
        return self.amount(len(self.names))

    def amount(self, locations: int) -> str:
        return f"{figure(locations)} location{'' if locations == 1 else 's'}"

    def whereabouts(self, spot: Placement) -> str:
        return spot.location

    def _pieces(self, locations: Mask) -> list[str]:
        return [self.names[number] for number in np.flatnonzero(locations).tolist()]

    def _numbers(self, spots: Sequence[Placement]) -> list[int]:
        return [self.index[spot.location] for spot in spots]
