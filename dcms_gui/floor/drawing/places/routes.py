"""The way that each arrow takes. Arrows keep to the gutters between tiles, so they cover none."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from math import ceil
from typing import NamedTuple

from PySide6.QtCore import QPointF

from dcms_gui.floor.drawing.arrows import spread
from dcms_gui.floor.drawing.panels import Panel
from dcms_gui.floor.drawing.places.frame import PITCH_X, PITCH_Y, GridFrame, Slot

ROW, COLUMN = 0, 1
LANE_SPACING = 8.0
WIDEST_LANES = 17.0
PORT_SPACING = 17.0


class Side(NamedTuple):
    """A tile's edge. ROW with sign 1 is the bottom, towards the next row."""

    slot: Slot
    axis: int
    sign: int

    @property
    def gutter(self) -> int:
        """Gutter n lies before row or column n."""
        return self.slot[self.axis] + (self.sign > 0)


@dataclass
class _Run:
    """A stretch along a gutter, between two positions that count rows or columns.

    Along the edge of its own cell it has a `lean`, 1 or -1, towards the inside.
    """

    axis: int
    gutter: int
    start: float
    end: float
    lean: int = 0
    offset: float = 0.0

    def steps(self) -> Iterator[tuple[int, int, int]]:
        low, high = sorted((self.start, self.end))
        return ((self.axis, self.gutter, half) for half in range(int(2 * low), int(2 * high)))


@dataclass
class _Route:
    sides: tuple[Side, Side]
    runs: list[_Run]
    ports: list[QPointF] = field(default_factory=lambda: [QPointF(), QPointF()])

    def way_back(self) -> "_Route":
        runs = [_Run(run.axis, run.gutter, run.end, run.start) for run in reversed(self.runs)]
        return _Route((self.sides[1], self.sides[0]), runs)


def route_all(
    frame: GridFrame, panel: Panel, trips: Sequence[tuple[str, str]]
) -> list[list[QPointF]]:
    """The corners of each trip's way. Earlier trips get the quieter gutters."""
    slots = frame.grid.slots
    cell_in = {slots[location]: tile.cell for location, tile in panel.tiles.items()}
    traffic: Counter[object] = Counter()
    routes: dict[tuple[str, str], _Route] = {}
    for origin, target in trips:
        outward = routes.get((target, origin))
        choices = [outward.way_back()] if outward else list(_choices(slots[origin], slots[target]))
        cell = cell_in.get(slots[origin])
        if cell is not None and cell == cell_in.get(slots[target]):
            for run in (run for choice in choices for run in choice.runs):
                run.lean = _lean(run, cell_in, cell)
        route = min(choices, key=lambda route: _trouble(route, traffic))
        traffic.update(_uses(route))
        routes[origin, target] = route
    _share_gutters([run for route in routes.values() for run in route.runs])
    _share_sides(
        frame, list(routes.values()), {slots[name] for name in frame.labelled_locations(panel)}
    )
    return [_points(frame, routes[trip]) for trip in trips]


def _lean(run: _Run, cell_in: Mapping[Slot, int | None], cell: int) -> int:
    low, high = sorted((run.start, run.end))
    balance = 0
    for along in range(int(low), ceil(high)):
        for line, sign in ((run.gutter - 1, -1), (run.gutter, 1)):
            slot = (line, along) if run.axis == ROW else (along, line)
            balance += sign * (cell_in.get(slot) == cell)
    return (balance > 0) - (balance < 0)


def _trouble(route: _Route, traffic: Counter[object]) -> float:
    return sum(traffic[use] for use in _uses(route)) + sum(abs(run.lean) for run in route.runs) / 2


def _uses(route: _Route) -> list[object]:
    return [*route.sides, *(step for run in route.runs for step in run.steps())]


def _choices(origin: Slot, target: Slot) -> Iterator[_Route]:
    apart = (target[ROW] - origin[ROW], target[COLUMN] - origin[COLUMN])
    signs = [1 if steps > 0 else -1 for steps in apart]
    for axis, along in ((ROW, COLUMN), (COLUMN, ROW)):
        leave, facing = Side(origin, axis, signs[axis]), Side(target, axis, -signs[axis])
        start, end = origin[along] + 0.5, target[along] + 0.5
        if abs(apart[axis]) == 1:
            runs = [_Run(axis, leave.gutter, start, end)] if apart[along] else []
            yield _Route((leave, facing), runs)
        elif apart[axis] == 0 and abs(apart[along]) > 1:
            for sign in (1, -1):
                sides = Side(origin, axis, sign), Side(target, axis, sign)
                yield _Route(sides, [_Run(axis, sides[0].gutter, start, end)])
        elif min(map(abs, apart)) > 1:
            enter = Side(target, along, -signs[along])
            first = _Run(axis, leave.gutter, start, enter.gutter)
            second = _Run(along, enter.gutter, leave.gutter, target[axis] + 0.5)
            yield _Route((leave, enter), [first, second])


def _share_gutters(runs: list[_Run]) -> None:
    """Runs that overlap in a gutter get a lane each, about its middle."""
    runs.sort(key=lambda run: (run.axis, run.gutter, min(run.start, run.end)))
    groups: list[list[list[_Run]]] = []
    reach = (-1, -1, 0.0)
    for run in runs:
        low, high = sorted((run.start, run.end))
        if (run.axis, run.gutter, low) > reach:
            groups.append([])
        reach = max(reach, (run.axis, run.gutter, high))
        lanes = groups[-1]
        free = (lane for lane in lanes if max(lane[-1].start, lane[-1].end) < low)
        if (lane := next(free, None)) is None:
            lanes.append([run])
        else:
            lane.append(run)
    for lanes in groups:
        _offset_lanes(lanes)


def _offset_lanes(lanes: list[list[_Run]]) -> None:
    leans = [sum(run.lean for run in lane) for lane in lanes]
    offsets = spread(len(lanes), LANE_SPACING, WIDEST_LANES)
    if min(leans) < 0 < max(leans):
        offsets = spread(len(lanes), WIDEST_LANES, WIDEST_LANES)
    elif any(leans):
        slack = WIDEST_LANES / 2 - offsets[-1]
        offsets = [offset + (slack if sum(leans) > 0 else -slack) for offset in offsets]
    for number, offset in zip(
        sorted(range(len(lanes)), key=leans.__getitem__), offsets, strict=True
    ):
        for run in lanes[number]:
            run.offset = offset


def _share_sides(frame: GridFrame, routes: list[_Route], labelled: Collection[Slot]) -> None:
    """Arrows that meet one edge get a port each, in an order that keeps them from crossing."""
    ends = defaultdict(list)
    for number, route in enumerate(routes):
        for end, side in enumerate(route.sides):
            order = (0, 0.0)
            if route.runs:
                run = route.runs[-end]
                heading = 1 if (run.end > run.start) != bool(end) else -1
                order = (heading, -heading * side.sign * run.offset)
            ends[side].append((order, number, end))
    for side, users in ends.items():
        tile = frame.slot_rect(side.slot)
        middle, width = (0.0, 58.0) if side.axis == ROW else (0.0, 32.0)
        if side.axis == ROW and side.sign < 0 and side.slot in labelled:
            middle, width = 21.0, 18.0
        offsets = spread(len(users), PORT_SPACING, width)
        for (_, number, end), offset in zip(sorted(users), offsets, strict=True):
            if side.axis == ROW:
                step = QPointF(middle + offset, side.sign * tile.height() / 2)
            else:
                step = QPointF(side.sign * tile.width() / 2, middle + offset)
            routes[number].ports[end] = tile.center() + step


def _points(frame: GridFrame, route: _Route) -> list[QPointF]:
    start, end = route.ports
    points = [start]
    for run in route.runs:
        here = points[-1]
        if run.axis == ROW:
            points.append(QPointF(here.x(), frame.floor.top() + run.gutter * PITCH_Y + run.offset))
        else:
            points.append(QPointF(frame.floor.left() + run.gutter * PITCH_X + run.offset, here.y()))
    across = route.sides[1].axis == ROW
    if not route.runs:
        middle = (start + end) / 2
        points.append(QPointF(start.x(), middle.y()) if across else QPointF(middle.x(), start.y()))
    here = points[-1]
    return [*points, QPointF(end.x(), here.y()) if across else QPointF(here.x(), end.y()), end]
