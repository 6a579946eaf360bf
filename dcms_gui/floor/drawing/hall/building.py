"""What is fixed in a hall: rows, aisles and obstacles; and the rulers and bar that measure it."""

from collections.abc import Iterator
from math import ceil, floor, log10

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPainterPath

from dcms_gui.floor.drawing.hall.scale import Scale
from dcms_gui.floor.drawing.ink import CENTRE, RIGHT, Ink, mix, pen, text_width
from solver_core.model import Hall
from solver_core.numerals import figure

AISLE_STRENGTH = 0.16
# In pixels.
NAME_SIZE = 10
LEAST_TICK_SPACING = 56


def aisle_colour(ink: Ink) -> str:
    return mix(ink.theme.muted, ink.theme.surface, AISLE_STRENGTH)


def paint_rows(ink: Ink, scale: Scale, hall: Hall, zoom: float) -> None:
    edge = pen(mix(ink.theme.faint, ink.theme.surface, 0.7), 1 / zoom, (4 / zoom, 3 / zoom))
    for row in hall.rows:
        ink.use(None, edge).drawRect(scale.rect(hall.area_of(row)))


def paint_aisles(ink: Ink, scale: Scale, hall: Hall, zoom: float) -> None:
    """What lies beneath shows through."""
    paving = QPainterPath()
    paving.setFillRule(Qt.FillRule.WindingFill)
    for aisle in hall.aisles:
        paving.addRect(scale.rect(hall.paving_of(aisle)))
    ink.painter.setOpacity(AISLE_STRENGTH)
    ink.use(ink.theme.muted).drawPath(paving)
    ink.painter.setOpacity(1)
    for aisle in (aisle for aisle in hall.aisles if aisle.width * scale.factor * zoom < 2):
        ends = (scale.point(aisle.point(end)) for end in (aisle.start, aisle.end))
        ink.use(None, pen(ink.theme.faint, 2 / zoom)).drawLine(*ends)


def paint_row_names(ink: Ink, scale: Scale, hall: Hall, zoom: float) -> None:
    """Just before each row's start, and at its back, where no flow passes."""
    for row in hall.rows:
        aisle, depth = hall.aisle_of(row), row.depth * scale.factor * zoom
        width = min(text_width(row.name, NAME_SIZE, bold=True) + 1, max(depth, NAME_SIZE))
        back = aisle.outward(row.side) * (aisle.width / 2 + row.depth)
        inward = -aisle.outward(row.side) * min(width / 2 + 4, depth / 2) / scale.factor / zoom
        at = aisle.point(row.start - 0.65 * NAME_SIZE / scale.factor / zoom, back + inward)
        with ink.in_pixels(
            scale.point(at), zoom, turned=aisle.runs == "across" and len(row.name) > 1
        ):
            room = QRectF(-width / 2, -NAME_SIZE / 2, width, NAME_SIZE)
            ink.text(room, row.name, NAME_SIZE, ink.theme.muted, CENTRE, bold=True)


def paint_obstacles(ink: Ink, scale: Scale, hall: Hall, zoom: float) -> None:
    """A column is solid. What is large enough to bear its name is only shaded."""
    theme = ink.theme
    for thing in hall.obstacles:
        rect = scale.rect(thing.area)
        width, height = rect.width() * zoom, rect.height() * zoom
        if min(width, height) < 2.2 * NAME_SIZE or max(width, height) < 5 * NAME_SIZE:
            ink.use(theme.text, pen(theme.text, 0.5 / zoom)).drawRect(rect)
            continue
        ink.use(mix(theme.text, theme.surface, 0.3), pen(theme.text, 1.2 / zoom)).drawRect(rect)
        with ink.in_pixels(rect.center(), zoom, turned=height > 2 * width):
            room = (height if height > 2 * width else width) - 6
            ink.text(QRectF(-room / 2, -6, room, 12), thing.name, NAME_SIZE, theme.text, CENTRE)


def paint_rulers(ink: Ink, scale: Scale, ground: QRectF, zoom: float, size: float) -> None:
    """Along the top and the left of the `ground`, with figures of this size."""
    area, colour = scale.area_in_hall(ground), ink.theme.muted
    spacing = round_above(LEAST_TICK_SPACING / zoom / scale.factor)
    ticks = []
    for x in _multiples(spacing, area.left, area.right):
        at = QPointF(scale.point((x, 0)).x(), ground.top())
        ticks.append(QLineF(at, at - QPointF(0, 0.3 * size)))
        ink.text(
            QRectF(at.x() - 4 * size, at.y() - 1.4 * size, 8 * size, size),
            _text(x),
            size,
            colour,
            CENTRE,
        )
    for y in _multiples(spacing, area.top, area.bottom):
        at = QPointF(ground.left(), scale.point((0, y)).y())
        ticks.append(QLineF(at, at - QPointF(0.3 * size, 0)))
        room = QRectF(at.x() - 3.4 * size, at.y() - size / 2, 2.9 * size, size)
        ink.text(room, _text(y), size, colour, RIGHT, smallest=0.6 * size)
    ink.use(None, pen(ink.theme.faint, 0.1 * size)).drawLines(ticks)


def paint_scale_bar(ink: Ink, scale: Scale, room: QRectF, unit: str, size: float) -> None:
    """At the right of the room, with its length before it."""
    length = round_above(0.27 * room.width() / scale.factor)
    bar = QRectF(0, 0, length * scale.factor, 0.4 * size)
    bar.moveCenter(room.center())
    bar.moveRight(room.right())
    ink.use(ink.theme.surface, pen(ink.theme.text, 0.08 * size)).drawRect(bar)
    ink.use(ink.theme.text).drawRect(bar.adjusted(0, 0, -bar.width() / 2, 0))
    words = room.adjusted(0, 0, -bar.width() - 0.5 * size, 0)
    ink.text(words, f"{_text(length)} {unit}", size, ink.theme.muted, RIGHT, smallest=0.7 * size)


def round_above(length: float) -> float:
    """1, 2 or 5 times a power of ten."""
    power = 10.0 ** floor(log10(length))
    return next(digit * power for digit in (1, 2, 5, 10) if digit * power >= length)


def _multiples(spacing: float, low: float, high: float) -> Iterator[float]:
    return (number * spacing for number in range(ceil(low / spacing), floor(high / spacing) + 1))


def _text(length: float) -> str:
    return figure(round(length, 6) + 0.0, ",.10g").replace("-", "−")
