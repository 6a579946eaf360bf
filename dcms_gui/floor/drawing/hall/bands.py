"""Flows as bands along the aisles. A band's width is its trips, so a crowded aisle shows."""

from collections.abc import Iterator
from functools import partial
from math import dist
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPainterPath, QPolygonF

from dcms_gui.floor.drawing.hall.building import aisle_colour
from dcms_gui.floor.drawing.hall.scale import Scale
from dcms_gui.floor.drawing.ink import Ink, mix, pen
from dcms_gui.floor.drawing.signs import Group, LegendEntry
from solver_core.analysis.traffic import Spur, Stretch, Traffic

# In pixels.
THINNEST = 0.8
LEAST_TO_POINT_AT = 7
CHEVRON_SPACING, LEAST_FOR_A_CHEVRON = 70, 6
# A stretch shows its direction if so much of its traffic goes one way.
ONE_WAY_SHARE = 2 / 3


class Bands(NamedTuple):
    """A trip is `width` wide, in drawing units."""

    traffic: Traffic
    scale: Scale
    width: float

    def paint(self, ink: Ink, zoom: float) -> None:
        """The trips between cells are the dark core of all trips."""
        for is_core in (False, True):
            shape = QPainterPath()
            shape.setFillRule(Qt.FillRule.WindingFill)
            for piece, free_ends in self._pieces():
                if trips := piece.between_cells if is_core else piece.trips:
                    width = max(trips * self.width, THINNEST / zoom)
                    shape.addRect(self._rect(piece, width))
                    for end in free_ends:
                        shape.addEllipse(end, width / 2, width / 2)
            ink.use(_colour(ink, is_core)).drawPath(shape)
        self._paint_chevrons(ink, zoom)

    def outline(self, piece: Stretch | Spur, least: float) -> QRectF:
        return self._rect(piece, max(piece.trips * self.width, least))

    def at(self, point: QPointF) -> Stretch | Spur | None:
        pieces = self.traffic.pieces
        return next((p for p in pieces if self.outline(p, LEAST_TO_POINT_AT).contains(point)), None)

    def _pieces(self) -> Iterator[tuple[Stretch | Spur, list[QPointF]]]:
        """Each with the ends at which no other stretch of its aisle goes on. Those are rounded."""
        stretches = self.traffic.stretches
        starts = {(each.aisle.name, each.start) for each in stretches}
        ends = {(each.aisle.name, each.end) for each in stretches}
        for each in stretches:
            is_free = (
                (each.aisle.name, each.start) not in ends,
                (each.aisle.name, each.end) not in starts,
            )
            yield (
                each,
                [
                    self.scale.point(end)
                    for end, free in zip(each.ends, is_free, strict=True)
                    if free
                ],
            )
        yield from ((spur, []) for spur in self.traffic.spurs if dist(*spur.ends))

    def _rect(self, piece: Stretch | Spur, width: float) -> QRectF:
        line = QRectF(*map(self.scale.point, piece.ends)).normalized()
        across, down = (0, width / 2) if line.width() > line.height() else (width / 2, 0)
        return line.adjusted(-across, -down, across, down)

    def _paint_chevrons(self, ink: Ink, zoom: float) -> None:
        last: QPointF | None = None
        for stretch in self.traffic.stretches:
            line, width = QLineF(*map(self.scale.point, stretch.ends)), stretch.trips * self.width
            reach = min(0.28 * width, 4 / zoom)
            is_one_way = max(stretch.onward, stretch.back) >= ONE_WAY_SHARE * stretch.trips
            has_room = width * zoom >= LEAST_FOR_A_CHEVRON and line.length() >= 5 * reach
            middle = line.center()
            is_apart = last is None or (middle - last).manhattanLength() * zoom >= CHEVRON_SPACING
            if is_one_way and has_room and is_apart:
                last, way = middle, (line.p2() - line.p1()) * (reach / line.length())
                way *= 1 if stretch.onward > stretch.back else -1
                side = QPointF(-way.y(), way.x())
                chevron = QPolygonF(
                    [middle - way / 2 + side, middle + way / 2, middle - way / 2 - side]
                )
                ink.use(None, pen(ink.theme.surface, 1.3 / zoom)).drawPolyline(chevron)


def band_signs(*, within: bool, between: bool) -> Iterator[Group]:
    if within:
        yield [LegendEntry("Within a cell", 22, partial(_sample, False))]
    if between:
        yield [LegendEntry("Between cells", 22, partial(_sample, True))]


def _colour(ink: Ink, is_between_cells: bool) -> str:
    theme = ink.theme
    if is_between_cells:
        return mix(mix(theme.accent, theme.text, 0.45), aisle_colour(ink), 0.86)
    return mix(theme.accent, aisle_colour(ink), 0.42)


def _sample(is_between_cells: bool, ink: Ink, rect: QRectF) -> None:
    ink.box(rect.adjusted(0, 3, 0, -3), 1, _colour(ink, is_between_cells))
