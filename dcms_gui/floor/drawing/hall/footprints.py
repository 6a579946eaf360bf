"""One machine in a hall: its footprint, and as much about it as there is room to read."""

from PySide6.QtCore import QPointF, QRectF, QSizeF

from dcms_gui.floor.drawing import symbols
from dcms_gui.floor.drawing.hall.labels import LEADING, Label, label_for
from dcms_gui.floor.drawing.ink import CENTRE, Ink, mix, pen, text_width
from dcms_gui.floor.drawing.panels import Tile
from solver_core.adjusting.machine_types import MachineTypes
from solver_core.analysis.colours import Colour

# In pixels.
PADDING = 1.5
SMALL_PRINT = 9
BAR_HEIGHT = 3.5
BADGE_RADIUS = 5.5


def label_of(types: MachineTypes, machine: str, size: QSizeF, zoom: float) -> Label:
    name = None if types.is_mistakable(machine) else machine
    width, height = (int(side * zoom - 2 * PADDING) for side in (size.width(), size.height()))
    return label_for(name, types.code(machine), width, height)


def draw_face(
    ink: Ink, rect: QRectF, tile: Tile, types: MachineTypes, colour: Colour | None, zoom: float
) -> None:
    theme, inner = ink.theme, rect.adjusted(0.6 / zoom, 0.6 / zoom, -0.6 / zoom, -0.6 / zoom)
    if tile.machine in types.shared:
        corner = min(5 / zoom, rect.width() / 4, rect.height() / 4)
        symbols.draw_station(ink, inner, corner, 0.35 if tile.dimmed else 1)
        return
    ground = theme.surface if colour is None else ink.tint(colour)
    face = mix(theme.surface, ground, 0.45) if tile.dimmed else theme.surface
    edge = mix(ink.line_colour(colour), ground, 0.3 if tile.dimmed else 0.9)
    ink.box(inner, 2 / zoom, face, pen(edge, 1.2 / zoom))


def draw_contents(
    ink: Ink,
    rect: QRectF,
    location: str,
    tile: Tile,
    types: MachineTypes,
    colour: Colour | None,
    zoom: float,
) -> None:
    """The name comes first. A note or the load, and then the location, take what room is left."""
    theme, label = ink.theme, label_of(types, tile.machine, rect.size(), zoom)
    size = (rect.size().transposed() if label.is_turned else rect.size()) * zoom
    width, spare = size.width() - 2 * PADDING, size.height() - 2 * PADDING - label.height
    has_a_note = 0 < text_width(tile.note, SMALL_PRINT) <= 1.3 * width and spare >= SMALL_PRINT
    has_a_bar = not tile.note and tile.load is not None and spare >= BAR_HEIGHT + 2 and width > 12
    foot = SMALL_PRINT + 1 if has_a_note else BAR_HEIGHT + 2 if has_a_bar else 0
    has_a_place = (
        spare - foot >= 2.2 * SMALL_PRINT and text_width(location, SMALL_PRINT) + 14 <= width
    )
    head = SMALL_PRINT * has_a_place
    ink.painter.setOpacity(0.4 if tile.dimmed else 1)
    with ink.in_pixels(rect.center(), zoom, turned=label.is_turned):
        top, bottom = -size.height() / 2 + PADDING, size.height() / 2 - PADDING
        for number, line in enumerate(label.lines):
            y = (head - foot - label.height) / 2 + number * label.size * LEADING
            strip = QRectF(-width / 2 - 1, y, width + 2, label.size * LEADING)
            ink.text(strip, line, label.size, theme.text, CENTRE, bold=label.is_bold)
        if has_a_place:
            strip = QRectF(-width / 2 + 4, top + 3, width, SMALL_PRINT)
            ink.text(strip, location, SMALL_PRINT, theme.muted)
        if has_a_note:
            strip = QRectF(-width / 2, bottom - SMALL_PRINT - 1, width, SMALL_PRINT)
            ink.whole(strip, tile.note, SMALL_PRINT, theme.text, bold=True)
        elif has_a_bar and tile.load:
            length = min(width - 6, 56)
            bar = QRectF(
                -length / 2, bottom - BAR_HEIGHT - min(spare - foot, 5) / 2 - 1, length, BAR_HEIGHT
            )
            ground = theme.border if tile.machine in types.shared else theme.surface
            symbols.draw_load_bar(ink, bar, tile.load.utilisation, ink.line_colour(colour), ground)
    ink.painter.setOpacity(1)


def badge_radius(rect: QRectF, zoom: float) -> float:
    return min(BADGE_RADIUS / max(zoom, 0.7), 0.22 * max(rect.width(), rect.height()))


def badge_corner(rect: QRectF, side: str, *, is_first: bool, radius: float) -> QPointF:
    """Badges straddle a machine's back edge, clear of its name and of the flows at its front."""
    if side in ("above", "below"):
        x = rect.left() + 1.3 * radius if is_first else rect.right() - 1.3 * radius
        return QPointF(
            x, rect.top() - radius / 3 if side == "above" else rect.bottom() + radius / 3
        )
    y = rect.top() + 1.3 * radius if is_first else rect.bottom() - 1.3 * radius
    return QPointF(rect.left() - radius / 3 if side == "left" else rect.right() + radius / 3, y)
