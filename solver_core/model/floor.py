"""The geometry of the locations: distances, neighbours, and whether a cell is one piece."""

from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from solver_core.model.data import Location

DISTANCE_TOLERANCE = 1e-9


class Floor:
    """Matrices over the locations, in the problem's order; `index` finds a name's row."""

    def __init__(
        self, locations: Sequence[Location], distances: Sequence[Sequence[float]] | None
    ) -> None:
        self.index = {location.name: row for row, location in enumerate(locations)}
        if distances is None:
            points = np.array([(location.x, location.y) for location in locations], dtype=float)
            matrix = np.abs(points[:, None] - points[None]).sum(axis=2)
        else:
            matrix = np.array(distances, dtype=float)
        matrix.flags.writeable = False
        self.distances: NDArray[np.float64] = matrix

    def distance(self, origin: str, target: str) -> float:
        return self.distances.item(self.index[origin], self.index[target])

    @cached_property
    def shortest_trip(self) -> float:
        """The least distance between two different locations."""
        trips = self.distances[~np.eye(len(self.index), dtype=bool)]
        return float(trips.min()) if trips.size else 0.0

    @cached_property
    def gaps(self) -> NDArray[np.float64]:
        """Distances by their shorter direction, which is how the layout rules measure."""
        return np.minimum(self.distances, self.distances.T)

    @cached_property
    def neighbours(self) -> NDArray[np.bool_]:
        """Two locations are neighbours unless a third is nearer to both than they are apart."""
        nearest_between = np.array([np.maximum(row, self.gaps).min(axis=1) for row in self.gaps])
        adjacent = nearest_between >= self.gaps - DISTANCE_TOLERANCE
        np.fill_diagonal(adjacent, False)
        return adjacent

    def is_one_piece(self, locations: Iterable[str]) -> bool:
        unreached = {self.index[name] for name in locations}
        frontier = [unreached.pop()] if unreached else []
        while frontier:
            adjacent = self.neighbours[frontier.pop()]
            reached = {other for other in unreached if adjacent[other]}
            unreached -= reached
            frontier += reached
        return not unreached
