"""Paints one panel: its heading, its floor, its depot and its cost."""

from PySide6.QtCore import QRectF

from dcms_gui.floor.drawing import symbols
from dcms_gui.floor.drawing.floor_sheet import FloorSheet
from dcms_gui.floor.drawing.frame import DEPOT_LABEL_WIDTH, Frame
from dcms_gui.floor.drawing.ink import RIGHT, Ink, pen, text_width
from dcms_gui.floor.drawing.panels import Panel
from dcms_gui.floor.drawing.type_names import Lettering
from solver_core.analysis.wording import counted
from solver_core.model.lineage import TODAY
from solver_core.numerals import figure

THUMBNAIL_BELOW = 0.42
"""The zoom below which a panel's heading cannot be read."""

CARD_RADIUS = 10
COUNT_SIZE = 0.42  # of a chip's height


def paint_panel(
    ink: Ink, sheet: FloorSheet, index: int, zoom: float, *, thumbnail: bool = False
) -> None:
    """The panel's top left corner is at the painter's origin."""
    paint_card(ink, sheet, index, thumbnail=thumbnail)
    sheet.paint_floor(ink, index, zoom)
    _paint_depot(ink, sheet.frame, sheet.panels[index])


def paint_card(ink: Ink, sheet: FloorSheet, index: int, *, thumbnail: bool = False) -> None:
    """The panel without its floor: quick to draw. A thumbnail has a large title and cost only."""
    frame, panel = sheet.frame, sheet.panels[index]
    theme, k = ink.theme, frame.chrome
    dashes = (6 * k, 4 * k) if panel.period == TODAY and panel.cost_label else None
    edge = pen(theme.faint if dashes else theme.border, k, dashes)
    ink.box(frame.card, CARD_RADIUS * k, theme.surface, edge)

    heading = frame.heading
    if thumbnail:
        used = ink.text(heading, panel.cost, 30 * k, theme.muted, RIGHT)
        room = heading.adjusted(0, 0, -used - 10 * k, 0)
        ink.text(room, panel.title, 32 * k, theme.error if panel.faults else theme.text, bold=True)
        return
    title_room = heading.adjusted(0, 0, -0.35 * heading.width() * bool(panel.caption), 0)
    used = ink.text(title_room, panel.title, 16 * k, theme.text, bold=True, smallest=13 * k)
    caption, colour = panel.caption, theme.muted
    if panel.faults:
        caption, colour = f"Breaks {counted(len(panel.faults), 'rule')}", theme.error
    elif 0 < sheet.most_flows < len(panel.flows):
        caption += f" · {figure(sheet.most_flows)} of {figure(len(panel.flows))} flows"
    rest = heading.adjusted(used + 10 * k, 0, 0, 0)
    ink.text(rest, caption, 12 * k, colour, RIGHT, bold=bool(panel.faults), smallest=9 * k)

    used = ink.text(frame.cost, panel.cost, 15 * k, theme.text, RIGHT, bold=True)
    rest = frame.cost.adjusted(0, 0, -used - 8 * k, 0)
    ink.text(rest, panel.cost_label, 12 * k, theme.muted, smallest=9 * k)


def _paint_depot(ink: Ink, frame: Frame, panel: Panel) -> None:
    if panel.depot is None:
        return
    theme, k = ink.theme, frame.chrome
    ink.box(frame.depot, 7 * k, theme.window)
    first = frame.chip(0)
    label = QRectF(
        frame.depot.left() + 10 * k, first.top(), (DEPOT_LABEL_WIDTH - 12) * k, first.height()
    )
    ink.text(label, "Depot", 12 * k, theme.muted, bold=True)
    if not panel.depot:
        ink.text(first.adjusted(0, 0, 40 * k, 0), "empty", 12 * k, theme.faint)
    for index, (machine, parked) in enumerate(panel.depot.items()):
        chip = frame.chip(index)
        if machine in panel.types.shared:
            symbols.draw_station(ink, chip, 5 * k)
        else:
            ink.box(chip, 5 * k, theme.surface, pen(theme.faint, k))
        room = chip.adjusted(4 * k, 0, -4 * k, 0)
        lettering = chip_lettering(frame, parked.number)
        if parked.number > 1:
            rest = room.adjusted(lettering.width, 0, 0, 0)
            ink.text(rest, _times(parked.number), COUNT_SIZE * chip.height(), theme.muted, RIGHT)
        room.setWidth(lettering.width)
        lettering.draw(ink, room, panel.types, machine)


def chip_lettering(frame: Frame, number: int) -> Lettering:
    """For the name on a chip of the depot, beside the number of such machines."""
    chip, k = frame.chip(0), frame.chrome
    room = chip.width() - 8 * k
    if number > 1:
        room -= min(0.7 * room, text_width(_times(number), COUNT_SIZE * chip.height()) + 2 * k)
    return Lettering(room, chip.height() / 2, chip.height() / 3)


def _times(number: int) -> str:
    return f"×{figure(number)}"
