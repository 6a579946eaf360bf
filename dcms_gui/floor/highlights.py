"""What is painted over the panels: the current period, picked machines, a zone, a drag."""

from PySide6.QtCore import QPointF, QRectF

from dcms_gui.floor.cargo import Drop
from dcms_gui.floor.drawing import symbols
from dcms_gui.floor.drawing.arrows import paint_arrow
from dcms_gui.floor.drawing.floor_sheet import FloorSheet
from dcms_gui.floor.drawing.hall import footprints
from dcms_gui.floor.drawing.hall.sheet import HallSheet
from dcms_gui.floor.drawing.hit import Hit
from dcms_gui.floor.drawing.ink import CENTRE, Ink, mix, pen, text_width, wrapped
from dcms_gui.floor.drawing.painting import CARD_RADIUS
from dcms_gui.floor.drawing.panels import Panel, Tile
from dcms_gui.floor.drawing.places import tiles
from dcms_gui.floor.drawing.places.frame import TILE_HEIGHT, TILE_WIDTH
from solver_core.adjusting.machine_types import MachineTypes

WIDEST_OUTCOME = 520


def draw_mark(ink: Ink, sheet: FloorSheet, index: int, marked: Hit) -> None:
    """The current period, the location picked in it, and that machine in the other periods."""
    frame, panel = sheet.frame, sheet.panels[index]
    if marked.panel is panel and len(sheet.panels) > 1:
        edge = pen(ink.theme.accent, 1.6 * _pixel(ink))
        ink.box(frame.card, CARD_RADIUS * frame.chrome, None, edge)
    if marked.panel is panel and marked.location is not None:
        _ring(ink, sheet, sheet.area(panel, marked.location), ink.theme.text)
    elif place := _place_of_unit(sheet, panel, marked.unit):
        _ring(ink, sheet, place, ink.theme.text)


def draw_hover(ink: Ink, sheet: FloorSheet, index: int, hover: Hit) -> None:
    panel = sheet.panels[index]
    if place := _place_of_unit(sheet, panel, hover.unit):
        _ring(ink, sheet, place, ink.theme.accent, glow=True)
    if hover.panel is panel and hover.arrow is not None:
        paint_arrow(ink, hover.arrow, ink.theme.text)
    if hover.panel is panel and hover.band is not None and isinstance(sheet, HallSheet):
        edge = pen(ink.theme.text, 1.6 * _pixel(ink))
        ink.use(None, edge).drawRect(sheet.bands(index).outline(hover.band, 4 * _pixel(ink)))


def draw_target(ink: Ink, sheet: FloorSheet, index: int, target: Hit, drop: Drop) -> None:
    panel, colour = sheet.panels[index], ink.theme.error if drop.objection else ink.theme.accent
    if target.panel is not panel:
        return
    if drop.ghosts and isinstance(sheet, HallSheet):
        _draw_ghosts(ink, sheet, drop, colour)
    else:
        place = sheet.frame.depot if target.location is None else sheet.area(panel, target.location)
        _ring(ink, sheet, place, colour, glow=True)


def _draw_ghosts(ink: Ink, sheet: HallSheet, drop: Drop, colour: str) -> None:
    """Each machine where it would stand. One that cannot be put there lets the floor show."""
    zoom = 1 / _pixel(ink)
    for machine, area, is_pushed in sorted(drop.ghosts, key=lambda ghost: not ghost.is_pushed):
        rect = sheet.scale.rect(area)
        edge = pen(
            colour, (1.4 if is_pushed else 2.4) / zoom, (4 / zoom, 3 / zoom) if is_pushed else None
        )
        ink.painter.setOpacity(0.94 if drop.run else 0.7)
        ink.box(rect, 2 / zoom, mix(colour, ink.theme.surface, 0.05 if is_pushed else 0.2), edge)
        footprints.draw_contents(ink, rect, "", Tile(machine), sheet.types, None, zoom)


def _pixel(ink: Ink) -> float:
    return 1 / ink.painter.transform().m11()


def _ring(ink: Ink, sheet: FloorSheet, rect: QRectF, colour: str, *, glow: bool = False) -> None:
    """As thick on screen at any zoom."""
    pixel = _pixel(ink)
    radius = 2 * pixel if isinstance(sheet, HallSheet) else tiles.RADIUS
    if glow:
        ink.painter.setOpacity(0.28)
        halo = rect.adjusted(-3 * pixel, -3 * pixel, 3 * pixel, 3 * pixel)
        ink.box(halo, radius + 3 * pixel, None, pen(colour, 6 * pixel))
        ink.painter.setOpacity(1)
    ink.box(rect, radius, None, pen(colour, 2.2 * pixel))


def _place_of_unit(sheet: FloorSheet, panel: Panel, unit: int | None) -> QRectF | None:
    """The machine's place, or its chip in the depot."""
    if unit is None:
        return None
    for location, tile in panel.tiles.items():
        if tile.unit == unit:
            return sheet.area(panel, location)
    chips = (i for i, parked in enumerate((panel.depot or {}).values()) if unit in parked.units)
    return next(map(sheet.frame.chip, chips), None)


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
    ink.painter.resetTransform()
    theme, room = ink.theme, ink.painter.device()
    widest = min(WIDEST_OUTCOME, room.width() - 18)
    lines = [
        line for text in (drop.words, drop.objection) if text for line in wrapped(text, 12, widest)
    ]
    label = QRectF(0, 0, max(text_width(line, 12) for line in lines) + 18, 6 + 16 * len(lines))
    clearance = (1.6 if drop.ghosts else 1) * TILE_HEIGHT * _ghost_scale(scale) / 2 + 6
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
