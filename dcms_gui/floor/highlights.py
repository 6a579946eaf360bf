"""What is painted over the panels: the current period, picked machines, and a drag."""

from PySide6.QtCore import QPointF, QRectF

from dcms_gui.floor.drawing import tiles
from dcms_gui.floor.drawing.floor_sheet import FloorSheet
from dcms_gui.floor.drawing.frame import TILE_HEIGHT, TILE_WIDTH, Frame
from dcms_gui.floor.drawing.ink import CENTRE, Ink, pen, text_width
from dcms_gui.floor.drawing.painting import CARD_RADIUS, paint_arrow
from dcms_gui.floor.drawing.panels import Panel, Tile
from dcms_gui.floor.hit import Hit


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


def draw_target(ink: Ink, sheet: FloorSheet, index: int, target: Hit) -> None:
    if target.panel is sheet.panels[index]:
        place = sheet.frame.depot if target.location is None else sheet.frame.tile(target.location)
        _ring(ink, place, ink.theme.accent, glow=True)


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


def draw_ghost(ink: Ink, centre: QPointF, scale: float, name: str, outcome: str) -> None:
    """The dragged thing, and under it what a drop would do. `centre` is in pixels."""
    painter, scale = ink.painter, min(1.0, max(0.6, scale))
    painter.resetTransform()
    if outcome:
        label = QRectF(0, 0, min(300, text_width(outcome, 12) + 18), 22)
        label.moveCenter(centre + QPointF(0, TILE_HEIGHT * scale / 2 + 17))
        label.moveLeft(max(0, min(label.left(), painter.device().width() - label.width())))
        if label.bottom() > painter.device().height():
            label.moveBottom(centre.y() - TILE_HEIGHT * scale / 2 - 6)
        ink.box(label, 6, ink.theme.accent)
        ink.text(label.adjusted(6, 0, -6, 0), outcome, 12, ink.theme.on_accent, CENTRE)
    painter.translate(centre)
    painter.scale(scale, scale)
    rect = QRectF(-TILE_WIDTH / 2, -TILE_HEIGHT / 2, TILE_WIDTH, TILE_HEIGHT)
    painter.setOpacity(0.88)
    tiles.draw_machine(ink, rect, "", Tile(name), None, coarse=True)
    painter.resetTransform()
