"""What is painted over the panels: the current period, picked machines, a zone, a drag."""

from collections.abc import Container

from PySide6.QtCore import QPointF, QRectF, Qt

from dcms_gui.floor.drawing import symbols, tiles
from dcms_gui.floor.drawing.floor_sheet import FloorSheet
from dcms_gui.floor.drawing.frame import TILE_HEIGHT, TILE_WIDTH, Frame, labelled_locations
from dcms_gui.floor.drawing.ink import CENTRE, Ink, pen, text_width, wrapped
from dcms_gui.floor.drawing.painting import CARD_RADIUS, COARSE_BELOW, paint_arrow
from dcms_gui.floor.drawing.panels import Panel, Tile
from dcms_gui.floor.hit import Drop, Hit
from solver_core.adjusting.machine_types import MachineTypes

WIDEST_OUTCOME = 520


def draw_mark(ink: Ink, sheet: FloorSheet, index: int, marked: Hit) -> None:
    """The current period, the location picked in it, and that machine in the other periods."""
    frame, panel = sheet.frame, sheet.panels[index]
    if marked.panel is panel and len(sheet.panels) > 1:
        edge = pen(ink.theme.accent, 1.6 / ink.painter.transform().m11())
        ink.box(frame.card, CARD_RADIUS * frame.chrome, None, edge)
    if marked.panel is panel and marked.location is not None:
        _ring(ink, frame.tile(marked.location), ink.theme.text)
    elif place := _place_of_unit(frame, panel, marked.unit):
        _ring(ink, place, ink.theme.text)


def draw_hover(ink: Ink, sheet: FloorSheet, index: int, hover: Hit) -> None:
    panel = sheet.panels[index]
    if place := _place_of_unit(sheet.frame, panel, hover.unit):
        _ring(ink, place, ink.theme.accent, glow=True)
    if hover.panel is panel and hover.arrow is not None:
        paint_arrow(ink, hover.arrow, ink.theme.text)


def draw_target(ink: Ink, sheet: FloorSheet, index: int, target: Hit, drop: Drop) -> None:
    if target.panel is sheet.panels[index]:
        place = sheet.frame.depot if target.location is None else sheet.frame.tile(target.location)
        _ring(ink, place, ink.theme.error if drop.objection else ink.theme.accent, glow=True)


def _ring(ink: Ink, rect: QRectF, colour: str, *, glow: bool = False) -> None:
    """As thick on screen at any zoom."""
    pixel = 1 / ink.painter.transform().m11()
    if glow:
        ink.painter.setOpacity(0.28)
        halo = rect.adjusted(-3 * pixel, -3 * pixel, 3 * pixel, 3 * pixel)
        ink.box(halo, tiles.RADIUS + 3 * pixel, None, pen(colour, 6 * pixel))
        ink.painter.setOpacity(1)
    ink.box(rect, tiles.RADIUS, None, pen(colour, 2.2 * pixel))


def _place_of_unit(frame: Frame, panel: Panel, unit: int | None) -> QRectF | None:
    """The machine's tile, or its chip in the depot."""
    if unit is None:
        return None
    for location, tile in panel.tiles.items():
        if tile.unit == unit:
            return frame.tile(location)
    depot = (panel.depot or {}).values()
    return next((frame.chip(i) for i, parked in enumerate(depot) if unit in parked.units), None)


def draw_zone(
    ink: Ink, sheet: FloorSheet, index: int, places: Container[str], *, in_hand: bool
) -> None:
    """The places that a type may use. While it is dragged or painted, the others fade."""
    pixel, panel = 1 / ink.painter.transform().m11(), sheet.panels[index]
    badges = {(at, Qt.Corner.TopLeftCorner) for at in labelled_locations(panel)}
    badges |= {(pin.location, Qt.Corner.BottomLeftCorner) for pin in panel.pins if pin.machine}
    if 1 / pixel < COARSE_BELOW:
        badges |= {(at, Qt.Corner.TopRightCorner) for at, tile in panel.tiles.items() if tile.mark}
    for location in sheet.frame.grid.slots:
        rect = sheet.frame.tile(location)
        if location in places:
            free = [corner for corner in Qt.Corner if (location, corner) not in badges]
            symbols.draw_zone_marks(ink, rect.adjusted(-5, -4, 5, 5), 17, max(3, 2.2 * pixel), free)
        if in_hand:
            wash, share = (ink.theme.good, 0.14) if location in places else (ink.theme.surface, 0.5)
            ink.painter.setOpacity(share)
            ink.box(rect.adjusted(-1, -1, 1, 2), tiles.RADIUS, wash)
            ink.painter.setOpacity(1)


def draw_zone_caption(ink: Ink, text: str) -> None:
    """Over the view's upper edge, so that nothing shifts under the hand as it appears."""
    ink.painter.resetTransform()
    room = ink.painter.device()
    pill = QRectF(0, 0, min(room.width(), text_width(text, 12) + 48), 24)
    pill.moveCenter(QPointF(room.width() / 2, 14))
    ink.box(pill, 6, ink.theme.good_soft, ink.theme.good)
    symbols.draw_zone_marks(ink, QRectF(pill.left() + 10, pill.top() + 6, 18, 12), 4, 1.8)
    ink.whole(pill.adjusted(36, 0, -8, 0), text, 12, ink.theme.text)


def draw_ghost(ink: Ink, centre: QPointF, scale: float, name: str, types: MachineTypes) -> None:
    """The dragged thing. `centre` is in pixels."""
    painter = ink.painter
    painter.resetTransform()
    painter.translate(centre)
    painter.scale(_ghost_scale(scale), _ghost_scale(scale))
    rect = QRectF(-TILE_WIDTH / 2, -TILE_HEIGHT / 2, TILE_WIDTH, TILE_HEIGHT)
    painter.setOpacity(0.88)
    tiles.draw_machine(ink, rect, "", Tile(name), types, None, coarse=True)
    painter.resetTransform()


def draw_outcome(ink: Ink, centre: QPointF, scale: float, drop: Drop) -> None:
    """Under the ghost: what a drop would do, and what speaks against it."""
    theme, room = ink.theme, ink.painter.device()
    widest = min(WIDEST_OUTCOME, room.width() - 18)
    lines = [
        line for text in (drop.words, drop.objection) if text for line in wrapped(text, 12, widest)
    ]
    label = QRectF(0, 0, max(text_width(line, 12) for line in lines) + 18, 6 + 16 * len(lines))
    clearance = TILE_HEIGHT * _ghost_scale(scale) / 2 + 6
    label.moveTop(centre.y() + clearance)
    label.moveLeft(max(0, min(centre.x() - label.width() / 2, room.width() - label.width())))
    if label.bottom() > room.height():
        label.moveBottom(centre.y() - clearance)
    ink.box(label, 6, theme.error if drop.objection else theme.accent)
    for number, line in enumerate(lines):
        strip = QRectF(label.left(), label.top() + 3 + 16 * number, label.width(), 16)
        ink.text(strip, line, 12, theme.on_accent, CENTRE)


def _ghost_scale(scale: float) -> float:
    return min(1.0, max(0.6, scale))
