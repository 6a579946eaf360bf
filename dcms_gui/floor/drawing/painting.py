"""Paints one panel: heading, cells, arrows, tiles, depot and cost."""

from collections import defaultdict
from collections.abc import Sequence

from PySide6.QtCore import QRectF, Qt

from dcms_gui.floor.drawing import symbols, tiles
from dcms_gui.floor.drawing.arrows import Arrow, quantity_labels
from dcms_gui.floor.drawing.floor_sheet import FloorSheet
from dcms_gui.floor.drawing.frame import DEPOT_LABEL_WIDTH, Frame, cell_members, labelled_locations
from dcms_gui.floor.drawing.ink import CENTRE, RIGHT, Ink, mix, pen, text_width
from dcms_gui.floor.drawing.panels import Panel
from dcms_gui.floor.drawing.type_names import Lettering
from solver_core.analysis.flows import Flow
from solver_core.analysis.moves import Move
from solver_core.analysis.wording import counted
from solver_core.model.lineage import TODAY
from solver_core.numerals import figure

COARSE_BELOW = 0.68
"""The scale, in screen pixels a unit, below which the small print cannot be read."""

THUMBNAIL_BELOW = 0.42
"""The same for a panel's heading."""

CARD_RADIUS = 10
COUNT_SIZE = 0.42  # of a chip's height


def paint_panel(
    ink: Ink, sheet: FloorSheet, index: int, *, coarse: bool = False, thumbnail: bool = False
) -> None:
    """The panel's top left corner is at the painter's origin."""
    frame, panel, arrows = sheet.frame, sheet.panels[index], sheet.arrows(index)
    paint_card(ink, sheet, index, thumbnail=thumbnail)
    for cell, members in cell_members(panel).items():
        colour = panel.colours[cell]
        faded = all(panel.tiles[at].dimmed for at in members)
        tint = mix(ink.tint(colour), ink.theme.surface, 0.55 if faded else 1)
        edge = pen(mix(ink.line_colour(colour), tint, 0.2 if faded else 0.4), 1.2)
        ink.use(tint, edge).drawPath(frame.region(members))
    _paint_arrows(ink, panel, arrows)
    _paint_locations(ink, frame, panel, coarse)
    for location in labelled_locations(panel):
        _paint_cell_label(ink, frame, panel, location, coarse)
    if sheet.quantities:
        size = 17 if coarse else 10
        for arrow, text, place in quantity_labels(frame, panel, arrows, size):
            ink.box(place, 5, ink.theme.surface, _arrow_colour(ink, panel, arrow))
            ink.text(place, text, size, ink.theme.text, CENTRE, bold=True, smallest=0.8 * size)
    _paint_depot(ink, frame, panel)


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


def _paint_arrows(ink: Ink, panel: Panel, arrows: Sequence[Arrow]) -> None:
    """The largest on top. A casing in the cell's tint shows which passes over which."""
    for arrow in reversed(arrows):
        flow, colour = arrow.subject, _arrow_colour(ink, panel, arrow)
        if (
            isinstance(flow, Flow)
            and (cell := panel.tiles[flow.origin].cell)
            and not _is_dashed(arrow)
        ):
            casing = pen(ink.tint(panel.colours[cell]), arrow.width + 3)
            casing.setCapStyle(Qt.PenCapStyle.FlatCap)
            ink.use(None, casing).drawPath(arrow.line)
        symbols.draw_shaft(ink, arrow.line, arrow.width, colour, dashed=_is_dashed(arrow))
    for arrow in reversed(arrows):
        symbols.draw_head(
            ink, arrow.head, _arrow_colour(ink, panel, arrow), hollow=_is_dashed(arrow)
        )


def paint_arrow(ink: Ink, arrow: Arrow, colour: str) -> None:
    symbols.draw_shaft(ink, arrow.line, arrow.width, colour, dashed=_is_dashed(arrow))
    symbols.draw_head(ink, arrow.head, colour, hollow=_is_dashed(arrow))


def _is_dashed(arrow: Arrow) -> bool:
    return isinstance(arrow.subject, Flow) and arrow.subject.between_cells


def between_cells_colour(ink: Ink) -> str:
    return mix(ink.theme.text, ink.theme.surface, 0.78)


def _arrow_colour(ink: Ink, panel: Panel, arrow: Arrow) -> str:
    if isinstance(arrow.subject, Move):
        return ink.theme.accent
    cell = panel.tiles[arrow.subject.origin].cell
    if arrow.subject.between_cells or cell is None:
        return between_cells_colour(ink)
    return ink.line_colour(panel.colours[cell])


def _paint_locations(ink: Ink, frame: Frame, panel: Panel, coarse: bool) -> None:
    pins = defaultdict(list)
    for pin in panel.pins:
        pins[pin.location].append(pin)
    faulty = {location for fault in panel.faults for location in fault.locations}
    for location in frame.grid.slots:
        rect, here = frame.tile(location), pins[location]
        if tile := panel.tiles.get(location):
            colour = None if tile.cell is None else panel.colours[tile.cell]
            if any(pin.machine is None for pin in here):
                symbols.draw_hatching(ink, rect.adjusted(-9, -1, 9, 10), tiles.RADIUS, 7)
            tiles.draw_machine(ink, rect, location, tile, panel.types, colour, coarse)
        elif not panel.title and not here:
            tiles.draw_bare_location(ink, rect, location)
        else:
            tiles.draw_vacancy(ink, rect, location, here, panel.types, coarse)
        if location in faulty:
            ink.box(rect, tiles.RADIUS, None, pen(ink.theme.error, 3, (7, 3)))
        always = panel.period != TODAY or all(pin.periods is None for pin in here)
        tiles.draw_pins(ink, rect, here, always, coarse)


def _paint_cell_label(ink: Ink, frame: Frame, panel: Panel, location: str, coarse: bool) -> None:
    cell, place = panel.tiles[location].cell or 0, frame.cell_label(location)
    line = ink.line_colour(panel.colours[cell])
    if coarse:
        place = QRectF(place.left() - 9, place.top() - 1, 20 + 8 * len(str(cell)), 25)
        ink.box(place, 8, line)
        ink.text(place, str(cell), 19, ink.theme.surface, CENTRE, bold=True, smallest=12)
    else:
        colour = mix(line, ink.theme.text, 0.72)
        ink.text(place.adjusted(3, 0, 0, 0), f"Cell {cell}", 12, colour, bold=True, smallest=9)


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
