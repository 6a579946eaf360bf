"""What travels along each stretch of a hall's aisles, and in and out of each machine."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from statistics import median
from typing import NamedTuple

import numpy as np

from solver_core.analysis.flows import Flow
from solver_core.model import Aisle, Layout
from solver_core.model.aisle_network import Passage
from solver_core.model.floors import HallFloor
from solver_core.model.hall import POSITION_DIGITS, Point

BAND_SHARE = 0.7


class Stretch(NamedTuple):
    """A piece of an aisle with the same flows all along. `onward` trips run toward its `end`."""

    aisle: Aisle
    start: float
    end: float
    onward: float
    back: float
    between_cells: float
    flows: Sequence[Flow]

    @property
    def trips(self) -> float:
        return self.onward + self.back

    @property
    def ends(self) -> tuple[Point, Point]:
        return self.aisle.point(self.start), self.aisle.point(self.end)


class Spur(NamedTuple):
    """From the middle of a machine's front to the centre line, with the trips in and out."""

    location: str
    ends: tuple[Point, Point]
    trips: float
    between_cells: float


class Traffic(NamedTuple):
    stretches: Sequence[Stretch]
    spurs: Sequence[Spur]

    @property
    def pieces(self) -> list[Stretch | Spur]:
        return [*self.stretches, *self.spurs]

    @property
    def busiest(self) -> float:
        return max((piece.trips for piece in self.stretches or self.spurs), default=0.0)


def traffic(floor: HallFloor, layout: Layout, flows: Iterable[Flow]) -> Traffic:
    """Each flow takes the shortest way, as it is priced."""
    frontages = {spot.location: floor.frontage(spot) for spot in layout}
    passing: dict[int, list[tuple[Passage, Flow]]] = defaultdict(list)
    served: dict[str, list[Flow]] = defaultdict(list)
    for flow in flows:
        served[flow.origin].append(flow)
        served[flow.target].append(flow)
        for leg in floor.way(frontages[flow.origin], frontages[flow.target]):
            passing[leg.aisle].append((leg, flow))
    spurs = []
    for location, own in served.items():
        row, middle = frontages[location].row, frontages[location].middle
        aisle = floor.hall.aisle_of(row)
        ends = aisle.point(middle, aisle.outward(row.side) * aisle.width / 2), aisle.point(middle)
        between_cells = sum(flow.trips for flow in own if flow.between_cells)
        spurs.append(Spur(location, ends, sum(flow.trips for flow in own), between_cells))
    aisles = floor.hall.aisles
    return Traffic([s for n in sorted(passing) for s in _stretches(aisles[n], passing[n])], spurs)


def _stretches(aisle: Aisle, passing: Sequence[tuple[Passage, Flow]]) -> Iterator[Stretch]:
    starts, ends = np.array([leg[1:] for leg, _ in passing], float).round(POSITION_DIGITS).T
    flows = np.array([flow for _, flow in passing], object)
    trips, between_cells = np.array([(flow.trips, flow.between_cells) for flow in flows]).T
    lows, highs, is_onward = np.minimum(starts, ends), np.maximum(starts, ends), starts < ends
    for start, end in pairwise(np.unique([lows, highs]).tolist()):
        if (passes := (lows <= start) & (end <= highs)).any():
            sums = (trips[passes] @ mask[passes] for mask in (is_onward, ~is_onward, between_cells))
            onward, back, between = map(float, sums)
            yield Stretch(aisle, start, end, onward, back, between, flows[passes].tolist())


def widest_band(floor: HallFloor) -> float:
    """For the busiest stretch, in the hall's unit: most of an aisle, even of one with no width."""
    usual = median(aisle.width for aisle in floor.hall.aisles)
    return BAND_SHARE * max(usual, min(row.depth for row in floor.rows) / 4)
