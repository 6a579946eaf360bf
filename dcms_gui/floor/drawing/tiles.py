"""One location: a machine's tile, or an empty or blocked place.

Seen from afar (`coarse`), small print gives way to a larger name.
"""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF

from dcms_gui.floor.drawing import symbols
from dcms_gui.floor.drawing.ink import CENTRE, RIGHT, Ink, mix, pen, text_width
from dcms_gui.floor.drawing.panels import Tile
from solver_core.analysis.colours import Colour
from solver_core.model import Pin
from solver_core.numerals import figure

RADIUS = 8


def draw_machine(
    ink: Ink, rect: QRectF, location: str, tile: Tile, colour: Colour | None, coarse: bool
) -> None:
    theme, line = ink.theme, ink.line_colour(colour)
    ground = theme.surface if colour is None else ink.tint(colour)
    if not tile.dimmed:
        ink.box(
            rect.translated(0, 2), RADIUS, mix("#000000" if theme.is_dark else line, ground, 0.22)
        )
    face = mix(theme.surface, ground, 0.45) if tile.dimmed else theme.surface
    ink.box(rect, RADIUS, face, pen(mix(line, ground, 0.25 if tile.dimmed else 0.65), 1.1))
    ink.painter.setOpacity(0.4 if tile.dimmed else 1)
    (_draw_from_afar if coarse else _draw_in_full)(ink, rect, location, tile, line)
    ink.painter.setOpacity(1)


def _draw_in_full(ink: Ink, rect: QRectF, location: str, tile: Tile, line: str) -> None:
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
    ink.name(QRectF(left - 3, top + 19 + down, room + 6, 24), tile.machine, 18, 11, theme.text)
    foot = QRectF(left, rect.bottom() - 16, room, 12)
    if tile.note:
        ink.text(foot, tile.note, 11, theme.text, CENTRE, smallest=8)
    elif tile.load:
        bar = QRectF(left, foot.center().y() - 2.5, room - 33, 5)
        symbols.draw_load_bar(ink, bar, tile.load.utilisation, line, theme.surface)
        ink.text(foot, figure(tile.load.utilisation, ".0%"), 10, theme.muted, RIGHT)


def _draw_from_afar(ink: Ink, rect: QRectF, location: str, tile: Tile, line: str) -> None:
    theme = ink.theme
    foot = 14 if tile.note or tile.load else 0
    ink.name(rect.adjusted(4, 6 if foot else 0, -4, -foot), tile.machine, 27, 15, theme.text)
    if tile.note:
        note = QRectF(rect.left() + 3, rect.bottom() - 19, rect.width() - 6, 16)
        ink.text(note, tile.note, 16, theme.text, CENTRE, smallest=11)
    elif tile.load:
        bar = QRectF(rect.left() + 12, rect.bottom() - 13, rect.width() - 24, 7)
        symbols.draw_load_bar(ink, bar, tile.load.utilisation, line, theme.surface)
    if tile.mark:
        symbols.draw_round_badge(ink, tile.mark, rect.topRight() + QPointF(-2, 1), 11)


def draw_vacancy(ink: Ink, rect: QRectF, location: str, pins: Sequence[Pin], coarse: bool) -> None:
    """A location with no machine. It says what it is blocked or kept for."""
    theme = ink.theme
    kept_for = [pin.machine for pin in pins if pin.machine is not None]
    blocked = len(kept_for) < len(pins)
    if blocked:
        symbols.draw_hatching(ink, rect, RADIUS, 14 if coarse else 10)
    else:
        edge = pen(mix(theme.faint, theme.surface, 0.65), 1.4 if coarse else 1, (4, 4))
        ink.box(rect, RADIUS, None, edge)
    size, inner = (19 if coarse else 12), rect.adjusted(5, 0, -5, 0)
    if not pins:
        ink.name(inner, location, size, size * 0.8, mix(theme.faint, theme.surface, 0.85))
        return
    lines = [location, f"for {', '.join(kept_for)}" if kept_for else "blocked"]
    for line, down in zip(lines, (-0.6, 0.6), strict=True):
        strip = QRectF(0, 0, min(inner.width(), text_width(line, size) + 8), size * 1.25)
        strip.moveCenter(rect.center() + QPointF(0, down * size))
        if blocked:
            ink.box(strip, 3, theme.surface_alt)
        ink.text(strip, line, size, theme.muted, CENTRE, smallest=size * 0.8)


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
