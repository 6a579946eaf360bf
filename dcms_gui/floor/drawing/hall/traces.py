"""The way of a single flow or haul: out of one machine, along the aisles, and into the other."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import groupby

from PySide6.QtCore import QPointF

from dcms_gui.floor.drawing.arrows import spread
from dcms_gui.floor.drawing.hall.scale import Scale
from solver_core.model.aisle_network import Passage
from solver_core.model.floors import Frontage, HallFloor
from solver_core.model.hall import Point

# In drawing units.
LANE_SPACING, PORT_SPACING, KERB = 10, 13, 9
START_WITHIN, END_WITHIN = 2, 7


def traces(
    floor: HallFloor, scale: Scale, trips: Sequence[tuple[Frontage, Frontage]]
) -> list[list[QPointF]]:
    """The corners of each. Those that share a stretch of aisle have a lane each."""
    ways = [floor.way(*trip) for trip in trips]
    lanes, ports = _lanes(floor, scale, ways), _ports(scale, trips, ways)
    found = []
    for number, ((origin, target), way) in enumerate(zip(trips, ways, strict=True)):
        last = floor.hall.aisle_of(target.row)
        points = [_door(floor, origin, ports[number, 0], START_WITHIN / scale.factor)]
        aisle = None
        for index, leg in enumerate(way):
            if aisle is None or aisle.runs != floor.hall.aisles[leg.aisle].runs:
                aisle = floor.hall.aisles[leg.aisle]
                points.append(aisle.point(aisle.measure(points[-1])[0], lanes[number, index]))
        points.append(last.point(ports[number, 1], last.measure(points[-1])[1]))
        points.append(_door(floor, target, ports[number, 1], END_WITHIN / scale.factor))
        found.append([corner for corner, _ in groupby(map(scale.point, points))])
    return found


def _door(floor: HallFloor, frontage: Frontage, position: float, within: float) -> Point:
    aisle = floor.hall.aisle_of(frontage.row)
    return aisle.point(position, aisle.outward(frontage.row.side) * (aisle.width / 2 + within))


def _lanes(
    floor: HallFloor, scale: Scale, ways: Sequence[Sequence[Passage]]
) -> dict[tuple[int, int], float]:
    """The offset from the centre line for each leg of each way."""
    users = defaultdict(list)
    for number, way in enumerate(ways):
        for index, (aisle, start, end) in enumerate(way):
            users[aisle].append((min(start, end), max(start, end), (number, index)))
    offsets: dict[tuple[int, int], float] = {}
    for aisle, legs in users.items():
        free_from: list[float] = []
        lane_of = {}
        for start, end, key in sorted(legs):
            lane = next((n for n, free in enumerate(free_from) if free <= start), len(free_from))
            free_from[lane : lane + 1], lane_of[key] = [end], lane
        room = max(floor.hall.aisles[aisle].width - 2 * KERB / scale.factor, 0)
        places = spread(len(free_from), LANE_SPACING / scale.factor, room)
        offsets |= {key: places[lane] for key, lane in lane_of.items()}
    return offsets


def _ports(
    scale: Scale, trips: Sequence[tuple[Frontage, Frontage]], ways: Sequence[Sequence[Passage]]
) -> dict[tuple[int, int], float]:
    """Where each trip leaves (0) and arrives (1), in the order of where they head for."""
    users = defaultdict(list)
    for number, ((origin, target), way) in enumerate(zip(trips, ways, strict=True)):
        users[origin].append((way[0].end, number, 0))
        users[target].append((way[-1].start, number, 1))
    ports = {}
    for frontage, own in users.items():
        room = 0.7 * (frontage.end - frontage.start)
        offsets = spread(len(own), PORT_SPACING / scale.factor, room)
        for (_, number, end), offset in zip(sorted(own), offsets, strict=True):
            ports[number, end] = frontage.middle + offset
    return ports
