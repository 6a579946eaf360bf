"""Where a hall's aisles meet, and the shortest ways along their centre lines."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from heapq import heappop, heappush
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver_core.model.hall import DISTANCE_TOLERANCE, Aisle

# A point at an aisle's edge, with the nearest junction each way and how far that is.
DOORSTEP = np.dtype(
    [
        ("aisle", np.int64),
        ("position", float),
        ("width", float),
        ("before", np.int64),
        ("after", np.int64),
        ("to_before", float),
        ("to_after", float),
    ]
)


class Passage(NamedTuple):
    """A piece of a way, from one position along an aisle to another."""

    aisle: int
    start: float
    end: float


Way = tuple[Passage, ...]


class AisleNetwork:
    """Aisles go by their place in the list. No figure here depends on the hall's step."""

    def __init__(self, aisles: Sequence[Aisle]) -> None:
        self._aisles = aisles
        self._meetings = list(_meetings(aisles))
        self._stops: list[list[tuple[float, int]]] = [[] for _ in aisles]
        for junction, meeting in enumerate(self._meetings):
            for aisle, position in meeting.items():
                self._stops[aisle].append((position, junction))
        for stops in self._stops:
            stops.sort()
        self._ways_from: dict[int, dict[int, Way]] = {}

    def reached_from(self, aisle: int) -> set[int]:
        reached, frontier = {aisle}, [aisle]
        while frontier:
            for _, junction in self._stops[frontier.pop()]:
                frontier += self._meetings[junction].keys() - reached
                reached.update(self._meetings[junction])
        return reached

    @cached_property
    def between(self) -> NDArray[np.float64]:
        """[junction, junction] by Floyd and Warshall. Where no aisles meet, it has one idle row."""
        ways = np.where(np.eye(max(len(self._meetings), 1), dtype=bool), 0.0, np.inf)
        for stops in self._stops:
            for (here, one), (there, other) in pairwise(stops):
                ways[one, other] = ways[other, one] = min(ways[one, other], there - here)
        for via in range(len(ways)):
            np.minimum(ways, ways[:, via, None] + ways[via], out=ways)
        return ways

    def doorsteps(self, aisles: NDArray[np.int64], positions: NDArray[np.float64]) -> np.ndarray:
        found = np.zeros(len(aisles), DOORSTEP)
        found["aisle"], found["position"] = aisles, positions
        for aisle in np.unique(aisles).tolist():
            own, width = aisles == aisle, self._aisles[aisle].width
            at, junction = np.array([(-np.inf, 0), *self._stops[aisle], (np.inf, 0)]).T
            after = np.searchsorted(at, positions[own])
            found["width"][own] = width
            for way, stop in ("before", after - 1), ("after", after):
                found[way][own] = junction[stop]
                found[f"to_{way}"][own] = np.abs(at[stop] - positions[own]) + width / 2
        return found

    def distances(self, here: np.ndarray, there: np.ndarray) -> NDArray[np.float64]:
        """Between doorsteps: out to the centre line, along the aisles, and in again."""
        along = np.abs(here["position"] - there["position"]) + here["width"]
        ways = np.where(here["aisle"] == there["aisle"], along, np.inf)
        for out in "before", "after":
            for back in "before", "after":
                around = self.between[here[out], there[back]]
                ways = np.minimum(ways, here[f"to_{out}"] + around + there[f"to_{back}"])
        return ways

    def way(self, origin: tuple[int, float], target: tuple[int, float]) -> Way:
        """The shortest between two positions on aisles. It has a leg in the aisle of each."""
        (first, start), (last, end) = origin, target
        direct = abs(end - start) if first == last else np.inf
        detours = (
            (abs(leave - start) + self.between.item(out, back) + abs(end - enter), out, back)
            for leave, out in self._stops[first]
            for enter, back in self._stops[last]
        )
        length, out, back = min(detours, default=(np.inf, 0, 0))
        if direct <= length + DISTANCE_TOLERANCE:
            return (Passage(first, start, end),)
        legs = [Passage(first, start, self._meetings[out][first])]
        for leg in *self._shortest_from(out)[back], Passage(last, self._meetings[back][last], end):
            if leg.aisle == legs[-1].aisle:
                leg = leg._replace(start=legs.pop().start)
            legs.append(leg)
        return tuple(legs)

    def _shortest_from(self, source: int) -> dict[int, Way]:
        """To each junction, by Dijkstra."""
        if source not in self._ways_from:
            ways: dict[int, Way] = {}
            frontier: list[tuple[float, int, int, Way]] = [(0.0, 0, source, ())]
            while frontier:
                length, turns, junction, way = heappop(frontier)
                if ways.setdefault(junction, way) is way:
                    for aisle, here in self._meetings[junction].items():
                        for there, other in self._stops[aisle]:
                            if other not in ways:
                                onward = (*way, Passage(aisle, here, there))
                                farther = round(length + abs(there - here), 9)
                                heappush(frontier, (farther, turns + 1, other, onward))
            self._ways_from[source] = ways
        return self._ways_from[source]


def _meetings(aisles: Sequence[Aisle]) -> Iterator[dict[int, float]]:
    """For each junction, its two aisles and its position along each."""
    for (a, one), (b, other) in combinations(enumerate(aisles), 2):
        if one.crosses(other):
            yield {a: other.at, b: one.at}
        elif one.is_in_line_with(other):
            yield from ({a: end, b: end} for end in (one.start, one.end) if other.holds(end))
