"""The floor: where a machine may stand, how far it is from another, and what is one piece."""

from collections.abc import Iterable, Mapping
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from solver_core.model.data import Pin, ProblemData

DISTANCE_TOLERANCE = 1e-9


class Floor:
    """Matrices over the locations, in the problem's order; `index` finds a name's row."""

    def __init__(self, problem: ProblemData) -> None:
        locations, distances = problem.locations, problem.distances
        self.index = {location.name: row for row, location in enumerate(locations)}
        if distances is None:
            points = np.array([(location.x, location.y) for location in locations], dtype=float)
            matrix = np.abs(points[:, None] - points[None]).sum(axis=2)
        else:
            matrix = np.array(distances, dtype=float)
        matrix.flags.writeable = False
        self.distances: NDArray[np.float64] = matrix
        self._pins, self._periods = problem.pins, [period.name for period in problem.periods]
        everywhere = frozenset(self.index)
        self._zones = {
            machine.name: frozenset(machine.only_at) if machine.only_at else everywhere
            for machine in problem.machines
        }

    def zone(self, machine: str) -> frozenset[str]:
        """The locations that a type may use, whatever is pinned there."""
        return self._zones[machine]

    def is_confined(self, machine: str) -> bool:
        return len(self._zones[machine]) < len(self.index)

    def pins(self, t: int | None) -> list[Pin]:
        """The pins that hold in a period or, with None, in any. They may contradict each other."""
        periods = self._periods if t is None else [self._periods[t]]
        return [pin for pin in self._pins if any(map(pin.holds_in, periods))]

    def pinned(self, t: int | None) -> Mapping[str, str | None]:
        """Each pinned location's type, or None where it is blocked."""
        return {pin.location: pin.machine for pin in self.pins(t)}

    def room(self, t: int | None) -> int:
        """How many locations are not blocked."""
        return len(self.index) - sum(machine is None for machine in self.pinned(t).values())

    def places_for(self, t: int | None) -> Mapping[str, frozenset[str]]:
        """For each type, the locations of its zone that are not blocked or pinned to another."""
        pinned = self.pinned(t)
        return {
            machine: zone.difference([at for at, other in pinned.items() if other != machine])
            for machine, zone in self._zones.items()
        }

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
