"""One location: a machine's tile, or an empty or blocked place.

Seen from afar (`coarse`), small print gives way to a larger name.
"""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF

from dcms_gui.floor.drawing import symbols
from dcms_gui.floor.drawing.ink import CENTRE, RIGHT, Ink, mix, pen, text_width
from dcms_gui.floor.drawing.panels import Tile
from dcms_gui.floor.drawing.places.frame import TILE_WIDTH
from dcms_gui.floor.drawing.type_names import Lettering
from solver_core.adjusting.machine_types import MachineTypes
from solver_core.analysis.colours import Colour
from solver_core.analysis.loads import MachineLoad
from solver_core.model import Pin
from solver_core.numerals import figure

RADIUS = 8
STATION_CORNER = 9


def lettering(coarse: bool) -> Lettering:
    return Lettering(TILE_WIDTH - 8, *((27, 15) if coarse else (18, 11)))


def draw_machine(
    ink: Ink,
    rect: QRectF,
    location: str,
    tile: Tile,
    types: MachineTypes,
    colour: Colour | None,
    coarse: bool,
) -> None:
    if tile.machine in types.shared:
        symbols.draw_station(ink, rect, STATION_CORNER, 0.35 if tile.dimmed else 1)
    else:
        _draw_face(ink, rect, tile, colour)
    ink.painter.setOpacity(0.4 if tile.dimmed else 1)
    if coarse:
        _draw_from_afar(ink, rect, tile, types, ink.line_colour(colour))
    else:
        _draw_in_full(ink, rect, location, tile, types, ink.line_colour(colour))
    ink.painter.setOpacity(1)


def _draw_face(ink: Ink, rect: QRectF, tile: Tile, colour: Colour | None) -> None:
    theme, line = ink.theme, ink.line_colour(colour)
    ground = theme.surface if colour is None else ink.tint(colour)
    if not tile.dimmed:
        ink.box(
            rect.translated(0, 2), RADIUS, mix("#000000" if theme.is_dark else line, ground, 0.22)
        )
    face = mix(theme.surface, ground, 0.45) if tile.dimmed else theme.surface
    ink.box(rect, RADIUS, face, pen(mix(line, ground, 0.25 if tile.dimmed else 0.65), 1.1))


def _draw_in_full(
    ink: Ink, rect: QRectF, location: str, tile: Tile, types: MachineTypes, line: str
) -> None:
    theme, left, top = ink.theme, rect.left() + 7, rect.top()
    room = rect.width() - 14
    badge = 0.0
    if tile.mark and text_width(location, 9) > 30:
        badge = 13
        symbols.draw_round_badge(ink, tile.mark, rect.topRight() + QPointF(-10.5, 10.5), 6)
    elif tile.mark:
        badge = symbols.draw_worded_badge(ink, tile.mark, rect.topRight() + QPointF(-4, 4))
    ink.text(QRectF(left, top + 4, room - badge + 2, 13), location, 10, theme.muted, smallest=8)
    down = 0 if tile.note or tile.load else 3
    lettering(False).draw(ink, QRectF(left, top + 19 + down, room, 24), types, tile.machine)
    foot = QRectF(left, rect.bottom() - 16, room, 12)
    if tile.note:
        ink.whole(foot, tile.note, 11, theme.text)
    elif tile.load:
        bar = QRectF(left, foot.center().y() - 2.5, room - 33, 5)
        _draw_load(ink, bar, tile.load, types, line)
        ink.text(foot, figure(tile.load.utilisation, ".0%"), 10, theme.muted, RIGHT)


def _draw_from_afar(ink: Ink, rect: QRectF, tile: Tile, types: MachineTypes, line: str) -> None:
    theme = ink.theme
    foot = 14 if tile.note or tile.load else 0
    lettering(True).draw(ink, rect.adjusted(0, 6 if foot else 0, 0, -foot), types, tile.machine)
    if tile.note:
        note = QRectF(rect.left() + 3, rect.bottom() - 19, rect.width() - 6, 16)
        ink.whole(note, tile.note, 16, theme.text)
    elif tile.load:
        bar = QRectF(rect.left() + 12, rect.bottom() - 13, rect.width() - 24, 7)
        _draw_load(ink, bar, tile.load, types, line)
    if tile.mark:
        symbols.draw_round_badge(ink, tile.mark, rect.topRight() + QPointF(-2, 1), 11)


def _draw_load(ink: Ink, bar: QRectF, load: MachineLoad, types: MachineTypes, line: str) -> None:
    """The empty part of the bar must show on a station's grey face too."""
    ground = ink.theme.border if load.machine in types.shared else ink.theme.surface
    symbols.draw_load_bar(ink, bar, load.utilisation, line, ground)


def draw_vacancy(
    ink: Ink, rect: QRectF, location: str, pins: Sequence[Pin], types: MachineTypes, coarse: bool
) -> None:
    """A location with no machine. It says what it is blocked or kept for."""
    theme = ink.theme
    kept_for = [_kept_for(types, pin.machine, coarse) for pin in pins if pin.machine is not None]
    blocked = len(kept_for) < len(pins)
    if blocked:
        symbols.draw_hatching(ink, rect, RADIUS, 14 if coarse else 10)
    else:
        edge = pen(mix(theme.faint, theme.surface, 0.65), 1.4 if coarse else 1, (4, 4))
        ink.box(rect, RADIUS, None, edge)
    size, inner = _vacancy_size(coarse), rect.adjusted(5, 0, -5, 0)
    if not pins:
        ink.name(inner, location, size, size * 0.8, mix(theme.faint, theme.surface, 0.85))
        return
    lines = [location, f"for {', '.join(kept_for)}" if kept_for else "blocked"]
    for line, down in zip(lines, (-0.6, 0.6), strict=True):
        strip = QRectF(0, 0, min(inner.width(), text_width(line, size) + 8), size * 1.25)
        strip.moveCenter(rect.center() + QPointF(0, down * size))
        if blocked:
            ink.box(strip, 3, theme.surface_alt)
        if down > 0:
            ink.whole(strip, line, size, theme.muted)
        else:
            ink.text(strip, line, size, theme.muted, CENTRE, smallest=size * 0.8)


def vacancy_needs_code(types: MachineTypes, machine: str, coarse: bool) -> bool:
    too_long = text_width(f"for {machine}", 0.8 * _vacancy_size(coarse)) > TILE_WIDTH - 10
    return too_long or types.is_mistakable(machine)


def _kept_for(types: MachineTypes, machine: str, coarse: bool) -> str:
    return types.code(machine) if vacancy_needs_code(types, machine, coarse) else machine


def _vacancy_size(coarse: bool) -> int:
    return 19 if coarse else 12


def draw_bare_location(ink: Ink, rect: QRectF, location: str) -> None:
    """Where the locations themselves are the subject."""
    theme = ink.theme
    ink.box(rect, RADIUS, theme.accent_soft, pen(mix(theme.accent, theme.surface, 0.5), 1.4))
    ink.name(rect.adjusted(5, 0, -5, 0), location, 24, 16, theme.text)


def draw_pins(ink: Ink, rect: QRectF, pins: Sequence[Pin], always: bool, coarse: bool) -> None:
    if any(pin.machine is not None for pin in pins) or not always:
        symbols.draw_pin(
            ink, rect.bottomLeft() + QPointF(0, -1), 11 if coarse else 8, always=always
        )
