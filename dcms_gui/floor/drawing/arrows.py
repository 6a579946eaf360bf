"""Arrows: their curves, heads and quantity labels, and how they are painted."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainterPath, QPainterPathStroker, QPolygonF

from dcms_gui.floor.drawing import symbols
from dcms_gui.floor.drawing.ink import CENTRE, Ink, mix, pen
from dcms_gui.floor.drawing.panels import Panel
from solver_core.analysis.flows import Flow
from solver_core.analysis.moves import Move
from solver_core.analysis.wording import measure

THINNEST, WIDTH_RANGE = 1.2, 4.8
HAUL_WIDTH = 3.0
CLEARANCE = 2.0


@dataclass(frozen=True)
class Arrow:
    """Parts that flow, or a machine that is hauled to its new place."""

    subject: Flow | Move
    width: float
    line: QPainterPath
    head: QPolygonF

    @cached_property
    def outline(self) -> QPainterPath:
        """What the mouse must be in to point at the arrow."""
        stroker = QPainterPathStroker()
        stroker.setWidth(self.width + 5)
        shape = stroker.createStroke(self.line)
        shape.addPolygon(self.head)
        return shape


def arrow_width(chrome: float, share: float) -> float:
    """For a flow of this share of the largest. A big floor's thinnest must show from afar."""
    return THINNEST * min(2.0, chrome) + WIDTH_RANGE * share


def arrow_shape(way: Sequence[QPointF], width: float) -> tuple[QPainterPath, QPolygonF]:
    """The line along a way, and the head at its end."""
    forward = _unit(way[-1] - way[-2])
    sideways = QPointF(-forward.y(), forward.x()) * (3.2 + 0.75 * width)
    tip = way[-1] - forward * CLEARANCE
    neck = tip - forward * (6.5 + 0.65 * width)
    start = way[0] + _unit(way[1] - way[0]) * CLEARANCE
    if len(way) == 4 and _unit(way[1] - way[0]) == forward and _is_short(way):
        line = QPainterPath(start)
        pull = forward * (QPointF.dotProduct(neck - start, forward) * 0.55)
        line.cubicTo(start + pull, neck - pull, neck)
    else:
        line = rounded([start, *way[1:-1], neck], 26)
    return line, QPolygonF([tip, neck + sideways, neck - sideways])


def spread(count: int, spacing: float, width: float) -> list[float]:
    """Offsets about a middle, for arrows that run side by side."""
    spacing = min(spacing, width / max(1, count - 1))
    return [(i - (count - 1) / 2) * spacing for i in range(count)]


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


def _is_short(way: Sequence[QPointF]) -> bool:
    return (way[2] - way[1]).manhattanLength() < 52


def _unit(leg: QPointF) -> QPointF:
    return leg / leg.manhattanLength()


def quantity_labels(
    arrows: Sequence[Arrow], keep_clear: Iterable[QRectF], size: float = 10
) -> Iterator[tuple[Arrow, str, QRectF]]:
    """A place on or beside each flow's arrow for its trips, clear of the other labels.

    Where arrows crowd, the smaller flows go without.
    """
    taken = [*keep_clear, *(arrow.head.boundingRect() for arrow in arrows)]
    for arrow in arrows:
        if isinstance(arrow.subject, Flow):
            text = measure(arrow.subject.trips)
            box = QRectF(0, 0, size * (0.7 + 0.6 * len(text)), 1.45 * size)
            free = [place for place in _places(arrow, box) if not any(map(place.intersects, taken))]
            others = [other.outline for other in arrows if other is not arrow]
            clear = (place for place in free if not any(o.intersects(place) for o in others))
            if free:
                taken.append(next(clear, free[0]))
                yield arrow, text, taken[-1]


def _places(arrow: Arrow, box: QRectF) -> Iterator[QRectF]:
    beside, above = box.width() / 2 + 4, box.height() / 2 + 7
    on_the_line = [(0.0, 0.0)] if arrow.line.length() > 40 else []
    for across, down in (*on_the_line, (0, -above), (0, above), (beside, 0), (-beside, 0)):
        for share in (0.5, 0.62, 0.38, 0.75, 0.25, 0.85, 0.15):
            centre = arrow.line.pointAtPercent(share) + QPointF(across, down)
            yield box.translated(centre - box.center())


def paint_quantities(
    ink: Ink, panel: Panel, arrows: Sequence[Arrow], keep_clear: Iterable[QRectF], size: float
) -> None:
    for arrow, text, place in quantity_labels(arrows, keep_clear, size):
        ink.box(place, 5, ink.theme.surface, _arrow_colour(ink, panel, arrow))
        ink.text(place, text, size, ink.theme.text, CENTRE, bold=True, smallest=0.8 * size)


def paint_arrows(ink: Ink, panel: Panel, arrows: Sequence[Arrow]) -> None:
    """The largest on top. A casing in the cell's tint shows which passes over which."""
    for arrow in reversed(arrows):
        flow, colour = arrow.subject, _arrow_colour(ink, panel, arrow)
        if (
            isinstance(flow, Flow)
            and (cell := panel.tiles[flow.origin].cell)
            and not _is_dashed(arrow)
        ):
            casing = pen(ink.tint(panel.colours[cell]), arrow.width + 3)
            casing.setCapStyle(Qt.PenCapStyle.FlatCap)
            ink.use(None, casing).drawPath(arrow.line)
        symbols.draw_shaft(ink, arrow.line, arrow.width, colour, dashed=_is_dashed(arrow))
    for arrow in reversed(arrows):
        symbols.draw_head(
            ink, arrow.head, _arrow_colour(ink, panel, arrow), hollow=_is_dashed(arrow)
        )


def paint_arrow(ink: Ink, arrow: Arrow, colour: str) -> None:
    symbols.draw_shaft(ink, arrow.line, arrow.width, colour, dashed=_is_dashed(arrow))
    symbols.draw_head(ink, arrow.head, colour, hollow=_is_dashed(arrow))


def _is_dashed(arrow: Arrow) -> bool:
    return isinstance(arrow.subject, Flow) and arrow.subject.between_cells


def between_cells_colour(ink: Ink) -> str:
    return mix(ink.theme.text, ink.theme.surface, 0.78)


def _arrow_colour(ink: Ink, panel: Panel, arrow: Arrow) -> str:
    if isinstance(arrow.subject, Move):
        return ink.theme.accent
    cell = panel.tiles[arrow.subject.origin].cell
    if arrow.subject.between_cells or cell is None:
        return between_cells_colour(ink)
    return ink.line_colour(panel.colours[cell])
