"""A hall that is being edited: its shapes and faults, and what the selected one offers."""

from collections.abc import Collection, Sequence

from PySide6.QtCore import QLineF, QPointF, QRectF

from dcms_gui.floor.drawing.hall import building, footprints
from dcms_gui.floor.drawing.hall.scale import Scale
from dcms_gui.floor.drawing.ink import CENTRE, Ink, mix, pen, text_width
from dcms_gui.floor.drawing.panels import Tile
from solver_core.adjusting.machine_types import MachineTypes
from solver_core.model import Layout, Row
from solver_core.model.floors import HallFloor
from solver_core.numerals import figure
from solver_core.tables.hall_edits import Edge, edges_of
from solver_core.tables.hall_sketch import Shape, Sketch
from solver_core.tables.schema import AISLES, OBSTACLES, ROWS

UNDERLAY_STRENGTH = 0.6
HANDLE = 4  # From its middle to its edge.
TEXT_SIZE = 11


def paint_sketch(ink: Ink, scale: Scale, sketch: Sketch) -> None:
    theme, hall = ink.theme, sketch.hall
    for shape in (shape for shape in sketch.shapes if shape.table is ROWS):
        rect = scale.rect(shape.area)
        ink.painter.setOpacity(0.1)
        ink.use(theme.accent).drawRect(rect)
        ink.painter.setOpacity(1)
        ink.use(None, pen(mix(theme.accent, theme.surface, 0.55))).drawRect(rect)
    building.paint_aisles(ink, scale, hall, 1)
    for aisle in hall.aisles:
        ends = (scale.point(aisle.point(end)) for end in (aisle.start, aisle.end))
        ink.use(None, pen(theme.muted, 1, (9, 5))).drawLine(*ends)


def paint_today(
    ink: Ink, scale: Scale, floor: HallFloor, layout: Layout, types: MachineTypes
) -> None:
    for spot in layout:
        rect, tile = scale.rect(floor.footprint(spot)), Tile(spot.machine, dimmed=True)
        footprints.draw_face(ink, rect, tile, types, None, 1)
        footprints.draw_contents(ink, rect, "", tile, types, None, 1)


def paint_names(ink: Ink, scale: Scale, sketch: Sketch, *, rows_are_free: bool) -> None:
    """Obstacles bear their own. A row's name stands in its middle, unless machines stand there."""
    building.paint_obstacles(ink, scale, sketch.hall, 1)
    if not rows_are_free:
        building.paint_row_names(ink, scale, sketch.hall, 1)
    for shape in sketch.shapes:
        if shape.table is AISLES or (shape.table is ROWS and rows_are_free):
            rect, is_turned = scale.rect(shape.area), sketch.aisle_of(shape).runs == "down"
            length, room = (rect.size().transposed() if is_turned else rect.size()).toTuple()
            width = min(text_width(shape.title, TEXT_SIZE) + 10, length)
            if room >= TEXT_SIZE + 2 and width > 30:
                with ink.in_pixels(rect.center(), 1, turned=is_turned):
                    strip = QRectF(-width / 2, -7, width, 14)
                    if shape.table is AISLES:
                        ink.box(strip, 3, building.aisle_colour(ink))
                    ink.text(strip, shape.title, TEXT_SIZE, ink.theme.muted, CENTRE)


def paint_faults(ink: Ink, scale: Scale, sketch: Sketch, faulty: Collection[Shape]) -> None:
    """Each is outlined, and what it overlaps is filled."""
    error = ink.theme.error
    for shape in faulty:
        others = (s for s in sketch.shapes if s is not shape and s.table is not OBSTACLES)
        ink.painter.setOpacity(0.45)
        for other in others if shape.table is ROWS else ():
            if other.area.overlaps(shape.area):
                ink.use(error).drawRect(scale.rect(other.area.shared_with(shape.area)))
        ink.painter.setOpacity(1)
        rect = scale.rect(shape.area)
        ink.use(None, pen(error, 2, (6, 3))).drawRect(rect)
        ink.use(error).drawEllipse(rect.topLeft(), 8, 8)
        ink.text(
            QRectF(rect.topLeft(), rect.topLeft()).adjusted(-8, -8, 8, 8),
            "!",
            12,
            ink.theme.on_accent,
            CENTRE,
            bold=True,
        )


def paint_offers(ink: Ink, scale: Scale, sketch: Sketch, rows: Sequence[Row]) -> None:
    for row in rows:
        rect, good = scale.rect(sketch.hall.area_of(row)), ink.theme.good
        ink.painter.setOpacity(0.1)
        ink.use(good).drawRect(rect)
        ink.painter.setOpacity(1)
        ink.use(None, pen(good, 1.4, (6, 4))).drawRect(rect)
        is_turned = sketch.hall.aisle_of(row).runs == "down"
        length = rect.height() if is_turned else rect.width()
        words = "+ Click to add this row" if length > 170 else "+"
        with ink.in_pixels(rect.center(), 1, turned=is_turned):
            ink.text(QRectF(-length / 2, -8, length, 16), words, 12, good, CENTRE, bold=True)


def handles(scale: Scale, shape: Shape) -> dict[Edge, QPointF]:
    """Those of a small shape stand off from it, so that it can still be picked up."""
    rect = scale.rect(shape.area)
    across, down = (max(0, 3 * HANDLE - side / 2) for side in (rect.width(), rect.height()))
    rect, (x, y) = rect.adjusted(-across, -down, across, down), rect.center().toTuple()
    middles = {
        "left": (rect.left(), y),
        "top": (x, rect.top()),
        "right": (rect.right(), y),
        "bottom": (x, rect.bottom()),
    }
    return {edge: QPointF(*middles[edge]) for edge in edges_of(shape)}


def paint_selection(ink: Ink, scale: Scale, shape: Shape, unit: str, room: QRectF) -> None:
    """With its handles, and its two dimensions where they are in view."""
    theme, rect = ink.theme, scale.rect(shape.area)
    ink.use(None, pen(theme.accent, 2)).drawRect(rect)
    seen = rect.adjusted(-1, -1, 1, 1) & room
    y = rect.top() - 20 if rect.top() - 30 > room.top() else rect.bottom() + 20
    x = rect.right() + 16 if rect.right() + 70 < room.right() else rect.left() - 16
    across, down = QLineF(rect.left(), y, rect.right(), y), QLineF(x, rect.top(), x, rect.bottom())
    for line, tick in (across, QPointF(0, 4)), (down, QPointF(4, 0)):
        ticks = (QLineF(end - tick, end + tick) for end in (line.p1(), line.p2()))
        ink.use(None, pen(theme.accent)).drawLines([line, *ticks])
    # Off the middle, where the handles and the names are.
    along = seen.left() + seen.width() * (0.3 if seen.width() > 200 else 0.5)
    paint_pill(ink, QPointF(along, y), length_text(shape.area.width, unit))
    words = length_text(shape.area.height, unit)
    beside = (text_width(words, TEXT_SIZE, True) / 2 + 10) * (1 if x > rect.right() else -1)
    paint_pill(ink, QPointF(x + beside, seen.center().y()), words)
    for at in handles(scale, shape).values():
        square = QRectF(at, at).adjusted(-HANDLE, -HANDLE, HANDLE, HANDLE)
        ink.box(square, 1.5, theme.surface, pen(theme.accent, 1.6))


def paint_measure(ink: Ink, line: QLineF, words: str) -> None:
    ink.use(None, pen(ink.theme.accent, 1.6)).drawLine(line)
    for end in line.p1(), line.p2():
        ink.use(ink.theme.surface, pen(ink.theme.accent, 1.6)).drawEllipse(end, 3.5, 3.5)
    paint_pill(ink, line.center() - QPointF(0, 16), words)


def paint_pill(ink: Ink, centre: QPointF, words: str, fill: str | None = None) -> None:
    pill = QRectF(0, 0, text_width(words, TEXT_SIZE, True) + 12, 18)
    pill.moveCenter(centre)
    pill.moveLeft(max(0, min(pill.left(), ink.painter.device().width() - pill.width())))
    ink.box(pill, 5, fill or ink.theme.accent)
    ink.text(pill, words, TEXT_SIZE, ink.theme.on_accent, CENTRE, bold=True)


def length_text(length: float, unit: str) -> str:
    return f"{figure(round(length, 2), ',.10g')} {unit}".strip()
