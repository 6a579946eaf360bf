"""Where everything stands within a panel, in drawing units: pixels at 100%."""

from collections.abc import Iterable, Iterator, Sequence
from math import ceil

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QPainterPath

from dcms_gui.floor.drawing.panels import Panel

TILE_WIDTH, TILE_HEIGHT = 92, 60
PITCH_X, PITCH_Y = 144, 118
GUTTER_X, GUTTER_Y = PITCH_X - TILE_WIDTH, PITCH_Y - TILE_HEIGHT
CELL_GAP = 4
CHIP_WIDTH, CHIP_HEIGHT, CHIP_GAP = 68, 26, 5
DEPOT_LABEL_WIDTH = 62
NARROWEST_PANEL = 330

Slot = tuple[int, int]


class Frame:
    """The measures that a row of panels shares, so that they line up.

    Heading, depot and cost are enlarged by `chrome` on a big floor, which is seen from further off.
    """

    def __init__(self, panels: Sequence[Panel]) -> None:
        self.grid = grid = panels[0].grid
        floor_width, floor_height = grid.columns * PITCH_X, grid.rows * PITCH_Y
        self.chrome = k = min(4.0, max(1.0, (floor_height / 330) ** 0.72, floor_width / 1100))
        titled = any(panel.title for panel in panels)
        width = max(floor_width + 2 * (12 * k - CELL_GAP), NARROWEST_PANEL * k * titled)
        inner = width - 2 * 12 * k
        self.heading = QRectF(12 * k, 6 * k, inner, 30 * k * titled)
        top = self.heading.bottom() + 2 * k
        self.floor = QRectF((width - floor_width) / 2, top, floor_width, floor_height)

        costed = any(panel.cost_label for panel in panels)
        cost_beside = costed and inner > 640 * k
        depot_width = inner - 250 * k * cost_beside
        self._chip = QSizeF(CHIP_WIDTH * k**0.45, CHIP_HEIGHT * k**0.85)
        room = depot_width - DEPOT_LABEL_WIDTH * k
        self._chips_a_row = max(1, int(room // (self._chip.width() + CHIP_GAP * k)))
        kinds = [len(panel.depot) for panel in panels if panel.depot is not None]
        rows = max(1, ceil(max(kinds, default=0) / self._chips_a_row))
        depot_height = (rows * self._chip.height() + (rows + 1) * CHIP_GAP * k) * bool(kinds)
        self.depot = QRectF(12 * k, self.floor.bottom() + 4 * k, depot_width, depot_height)
        if cost_beside:
            self.cost = QRectF(
                self.depot.right() + 16 * k,
                self.depot.top(),
                234 * k,
                self._chip.height() + 2 * CHIP_GAP * k,
            )
        else:
            self.cost = QRectF(12 * k, self.depot.bottom() + 4 * k, inner, 28 * k * costed)
        bottom = max(self.cost.bottom() + 6 * k, self.depot.bottom() + 10 * k * bool(kinds))
        self.card = QRectF(0, 0, width, bottom if titled else self.floor.bottom() + 8 * k)
        self._location_in = {slot: name for name, slot in grid.slots.items()}

    def slot_rect(self, slot: Slot) -> QRectF:
        left = self.floor.left() + slot[1] * PITCH_X + GUTTER_X / 2
        top = self.floor.top() + slot[0] * PITCH_Y + GUTTER_Y / 2
        return QRectF(left, top, TILE_WIDTH, TILE_HEIGHT)

    def tile(self, location: str) -> QRectF:
        return self.slot_rect(self.grid.slots[location])

    def cell_label(self, location: str) -> QRectF:
        """Above a tile's left half, which the arrows keep clear of."""
        corner = self.tile(location).topLeft()
        return QRectF(corner.x() - 2, corner.y() - 16, 44, 14)

    def chip(self, index: int) -> QRectF:
        """The place of the depot's nth machine type."""
        row, column = divmod(index, self._chips_a_row)
        gap = CHIP_GAP * self.chrome
        left = DEPOT_LABEL_WIDTH * self.chrome + column * (self._chip.width() + gap)
        top = gap + row * (self._chip.height() + gap)
        return QRectF(self.depot.topLeft() + QPointF(left, top), self._chip)

    def location_near(self, point: QPointF) -> str | None:
        """The location whose tile, or the ground around it, holds the point."""
        offset = point - self.floor.topLeft()
        return self._location_in.get((int(offset.y() // PITCH_Y), int(offset.x() // PITCH_X)))

    def region(self, locations: Iterable[str]) -> QPainterPath:
        """One rounded outline around each piece of a cell."""
        slots = {self.grid.slots[name] for name in locations}
        across, down = GUTTER_X // 2 - CELL_GAP, GUTTER_Y // 2 - CELL_GAP
        blocks = QPainterPath()
        blocks.setFillRule(Qt.FillRule.WindingFill)
        for row, column in slots:
            ground = self.slot_rect((row, column)).adjusted(-across, -down, across, down)
            right, below = (row, column + 1) in slots, (row + 1, column) in slots
            square = right and below and (row + 1, column + 1) in slots
            # Whole numbers, because paths with nearly equal edges do not merge reliably.
            ground = QRectF(ground.translated(-self.floor.topLeft()).toRect())
            blocks.addRect(ground.adjusted(0, 0, PITCH_X * right, PITCH_Y * square))
            if below and not square:
                blocks.addRect(ground.adjusted(0, 0, 0, PITCH_Y))
        outline = QPainterPath()
        for polygon in blocks.simplified().toSubpathPolygons():
            corners = _corners(polygon.toList()[:-1])
            middle = (corners[-1] + corners[0]) / 2
            outline.addPath(rounded([middle, *corners, middle], 16))
        return outline.translated(self.floor.topLeft())


def cell_members(panel: Panel) -> dict[int, list[str]]:
    members: dict[int, list[str]] = {}
    for location, tile in panel.tiles.items():
        if tile.cell is not None:
            members.setdefault(tile.cell, []).append(location)
    return members


def labelled_locations(panel: Panel) -> Iterator[str]:
    """The first location of each piece of each cell: the cell's label stands above it."""
    for members in cell_members(panel).values():
        unreached = {panel.grid.slots[name]: name for name in members}
        while unreached:
            frontier = [min(unreached)]
            yield unreached.pop(frontier[0])
            while frontier:
                row, column = frontier.pop()
                around = (row - 1, column), (row + 1, column), (row, column - 1), (row, column + 1)
                frontier += [slot for slot in around if unreached.pop(slot, None) is not None]


def rounded(points: Sequence[QPointF], radius: float) -> QPainterPath:
    """A line through the points, each of whose legs runs across or down, with soft corners."""
    path = QPainterPath(points[0])
    last = len(points) - 1
    for i in range(1, last):
        corner = points[i]
        path.lineTo(_towards(corner, points[i - 1], radius, 1 if i == 1 else 0.5))
        path.quadTo(corner, _towards(corner, points[i + 1], radius, 1 if i == last - 1 else 0.5))
    path.lineTo(points[-1])
    return path


def _towards(start: QPointF, end: QPointF, distance: float, most_share: float) -> QPointF:
    leg = end - start
    return start + leg * min(most_share, distance / max(leg.manhattanLength(), 1e-9))


def _corners(ring: Sequence[QPointF]) -> list[QPointF]:
    triples = zip([ring[-1], *ring], ring, [*ring[1:], ring[0]], strict=False)
    return [here for one, here, other in triples if one.x() != other.x() and one.y() != other.y()]
