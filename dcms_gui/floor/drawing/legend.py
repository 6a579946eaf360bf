"""The legend. It explains what is in the drawing, and nothing that is not."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF

from dcms_gui.floor.drawing import symbols
from dcms_gui.floor.drawing.arrows import HAUL_WIDTH, arrow_shape, arrow_width
from dcms_gui.floor.drawing.floor_sheet import FloorSheet
from dcms_gui.floor.drawing.ink import CENTRE, Ink, mix, pen, text_width
from dcms_gui.floor.drawing.painting import between_cells_colour
from dcms_gui.floor.drawing.panels import Mark, Panel
from solver_core.analysis.colours import PALETTE
from solver_core.model.lineage import TODAY
from solver_core.numerals import figure

LINE_HEIGHT = 22
TEXT_SIZE = 11
SPACING = 16


class LegendEntry(NamedTuple):
    text: str
    width: float = 0
    draw: Callable[[Ink, QRectF], None] | None = None


class Legend:
    """Wrapped to a width. `scale` is the drawing's size beside it, so that arrow widths match."""

    def __init__(
        self,
        sheet: FloorSheet,
        width: float,
        scale: float,
        *,
        coarse: bool,
        only: int | None = None,
    ) -> None:
        panels = sheet.panels if only is None else [sheet.panels[only]]
        self.places: list[tuple[LegendEntry, QPointF]] = []
        x = y = 0.0
        for group in _groups(sheet, panels, scale, coarse):
            widths = [each.width + 5 + text_width(each.text, TEXT_SIZE) + 8 for each in group]
            if x and x + sum(widths) - 8 > width:
                x, y = 0, y + LINE_HEIGHT
            for entry, taken in zip(group, widths, strict=True):
                self.places.append((entry, QPointF(x, y)))
                x += taken
            x += SPACING - 8
        self.height = y + LINE_HEIGHT if self.places else 0.0

    def paint(self, ink: Ink) -> None:
        for entry, corner in self.places:
            sign = QRectF(corner.x(), corner.y() + 4, entry.width, LINE_HEIGHT - 8)
            if entry.draw:
                entry.draw(ink, sign)
            room = QRectF(sign.right() + 5, sign.top(), 1000, sign.height())
            ink.text(room, entry.text, TEXT_SIZE, ink.theme.muted)


def _groups(
    sheet: FloorSheet, panels: Sequence[Panel], scale: float, coarse: bool
) -> Iterator[list[LegendEntry]]:
    """Entries that stay on one line."""
    tiles = [tile for panel in panels for tile in panel.tiles.values()]
    flows = [flow for panel in panels for flow in panel.flows[: sheet.most_flows]]
    pins = [(pin, panel.period == TODAY) for panel in panels for pin in panel.pins]
    marks = {tile.mark for tile in tiles}
    if any(tile.cell for tile in tiles):
        # The same width at any scale: the legend's height must not feed back into the zoom.
        yield [LegendEntry("Cell", 16, _cell_number if coarse else _region)]
    if any(not flow.between_cells for flow in flows):
        yield [LegendEntry("Within a cell", 30, partial(_flow, False))]
    if any(flow.between_cells for flow in flows):
        yield [LegendEntry("Between cells", 30, partial(_flow, True))]
    if flows:
        yield _widths(sheet, scale)
    if any(panel.hauls for panel in panels):
        yield [LegendEntry("From its old place", 30, _haul)]
    if any(tile.load and not tile.note for tile in tiles):
        yield [LegendEntry("Load", 26, _load)]
    for mark in Mark:
        if mark in marks:
            yield [LegendEntry(mark.meaning, 14, partial(_badge, mark))]
    if any(pin.machine is not None for pin, _ in pins):
        yield [LegendEntry("Pinned", 14, partial(_pin, True))]
    if any(today and pin.periods is not None for pin, today in pins):
        yield [LegendEntry("In some periods only", 14, partial(_pin, False))]
    if any(pin.machine is None for pin, _ in pins):
        yield [LegendEntry("Blocked", 22, lambda ink, rect: symbols.draw_hatching(ink, rect, 3, 5))]
    if any(fault.locations for panel in panels for fault in panel.faults):
        yield [LegendEntry("Breaks a rule", 22, _fault)]
    if not sheet.frame.grid.to_scale:
        yield [LegendEntry("Positions are not to scale")]


def _widths(sheet: FloorSheet, scale: float) -> list[LegendEntry]:
    most_pieces = sheet.most_pieces
    step = 10 ** max(0, len(str(most_pieces)) - 1)
    top = most_pieces // step * step
    samples = sorted({max(1, top // 10), max(1, top // 2), top})
    return [
        LegendEntry(
            figure(pieces) + (" pieces" if pieces == top else ""),
            18,
            partial(
                _stroke,
                min(LINE_HEIGHT - 4, arrow_width(sheet.frame, pieces / most_pieces) * scale),
            ),
        )
        for pieces in samples
    ]


def _sample_arrow(ink: Ink, rect: QRectF, width: float, colour: str, dashed: bool) -> None:
    y = rect.center().y()
    line, head = arrow_shape([QPointF(rect.left() - 1, y), QPointF(rect.right() + 2, y)], width)
    symbols.draw_shaft(ink, line, width, colour, dashed=dashed)
    symbols.draw_head(ink, head, colour, hollow=dashed)


def _flow(between_cells: bool, ink: Ink, rect: QRectF) -> None:
    colour = between_cells_colour(ink) if between_cells else ink.line_colour(PALETTE[0])
    _sample_arrow(ink, rect, 2, colour, between_cells)


def _haul(ink: Ink, rect: QRectF) -> None:
    _sample_arrow(ink, rect, HAUL_WIDTH, ink.theme.accent, False)


def _stroke(width: float, ink: Ink, rect: QRectF) -> None:
    bar = QRectF(rect.left(), rect.center().y() - width / 2, rect.width(), width)
    ink.box(bar, width / 2, mix(ink.theme.text, ink.theme.surface, 0.7))


def _load(ink: Ink, rect: QRectF) -> None:
    bar = rect.adjusted(0, 4.5, 0, -4.5)
    symbols.draw_load_bar(ink, bar, 0.65, ink.line_colour(PALETTE[0]), ink.theme.surface)


def _badge(mark: Mark, ink: Ink, rect: QRectF) -> None:
    symbols.draw_round_badge(ink, mark, rect.center(), 7)


def _pin(always: bool, ink: Ink, rect: QRectF) -> None:
    symbols.draw_pin(ink, rect.center(), 7, always=always)


def _fault(ink: Ink, rect: QRectF) -> None:
    ink.box(rect, 3, None, pen(ink.theme.error, 2, (4, 2)))


def _region(ink: Ink, rect: QRectF) -> None:
    tint = ink.tint(PALETTE[0])
    ink.box(rect, 4, tint, mix(ink.line_colour(PALETTE[0]), tint, 0.4))


def _cell_number(ink: Ink, rect: QRectF) -> None:
    ink.box(rect, 4, ink.line_colour(PALETTE[0]))
    ink.text(rect, "1", 10, ink.theme.surface, CENTRE, bold=True)
