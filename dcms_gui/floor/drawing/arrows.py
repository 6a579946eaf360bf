"""Arrows as shapes: their curves, heads and quantity labels."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainterPath, QPainterPathStroker, QPolygonF

from dcms_gui.floor.drawing.frame import Frame, labelled_locations, rounded
from dcms_gui.floor.drawing.panels import Panel
from dcms_gui.floor.drawing.routes import route_all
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


def arrow_width(frame: Frame, share: float) -> float:
    """For a flow of this share of the largest. A big floor's thinnest must show from afar."""
    thinnest = THINNEST * min(2.0, frame.chrome)
    return thinnest + WIDTH_RANGE * share


def arrows_of(frame: Frame, panel: Panel, most_trips: float, most_flows: int) -> list[Arrow]:
    """The panel's largest flows, the largest first, and its hauls."""
    subjects: list[Flow | Move] = [*panel.flows[:most_flows], *panel.hauls]
    trips = [(str(each.origin), str(each.target)) for each in subjects]
    ways = route_all(frame, panel, trips)
    arrows = []
    for subject, way in zip(subjects, ways, strict=True):
        width = (
            HAUL_WIDTH
            if isinstance(subject, Move)
            else arrow_width(frame, subject.trips / most_trips)
        )
        arrows.append(Arrow(subject, width, *arrow_shape(way, width)))
    return arrows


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


def _is_short(way: Sequence[QPointF]) -> bool:
    return (way[2] - way[1]).manhattanLength() < 52


def _unit(leg: QPointF) -> QPointF:
    return leg / leg.manhattanLength()


def quantity_labels(
    frame: Frame, panel: Panel, arrows: Sequence[Arrow], size: float = 10
) -> Iterator[tuple[Arrow, str, QRectF]]:
    """A place on or beside each flow's arrow for its trips, clear of the other labels.

    Where arrows crowd, the smaller flows go without.
    """
    taken = [frame.tile(name) for name in frame.grid.slots]
    taken += [frame.cell_label(name) for name in labelled_locations(panel)]
    taken += [frame.heading, frame.depot]
    taken += [arrow.head.boundingRect() for arrow in arrows]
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
