"""Where the tiles and the cells of equal places stand within a panel."""

from collections.abc import Iterable, Iterator, Sequence

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QPainterPath

from dcms_gui.floor.drawing.arrows import rounded
from dcms_gui.floor.drawing.frame import Frame
from dcms_gui.floor.drawing.panels import Panel
from solver_core.analysis.positions import SlotGrid

TILE_WIDTH, TILE_HEIGHT = 92, 60
PITCH_X, PITCH_Y = 144, 118
GUTTER_X, GUTTER_Y = PITCH_X - TILE_WIDTH, PITCH_Y - TILE_HEIGHT
CELL_GAP = 4

Slot = tuple[int, int]


class GridFrame(Frame):
    def __init__(self, panels: Sequence[Panel], grid: SlotGrid) -> None:
        floor = QSizeF(grid.columns * PITCH_X, grid.rows * PITCH_Y)
        super().__init__(panels, floor, max((floor.height() / 330) ** 0.72, floor.width() / 1100))
        self.grid = grid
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

    def labelled_locations(self, panel: Panel) -> Iterator[str]:
        """The first location of each piece of each cell: the cell's label stands above it."""
        for members in panel.cells.values():
            unreached = {self.grid.slots[name]: name for name in members}
            while unreached:
                frontier = [min(unreached)]
                yield unreached.pop(frontier[0])
                while frontier:
                    row, column = frontier.pop()
                    around = (
                        (row - 1, column),
                        (row + 1, column),
                        (row, column - 1),
                        (row, column + 1),
                    )
                    frontier += [slot for slot in around if unreached.pop(slot, None) is not None]


def _corners(ring: Sequence[QPointF]) -> list[QPointF]:
    triples = zip([ring[-1], *ring], ring, [*ring[1:], ring[0]], strict=False)
    return [here for one, here, other in triples if one.x() != other.x() and one.y() != other.y()]
