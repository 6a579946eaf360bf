"""The legend. It explains what is in the drawing, and nothing that is not."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from math import inf

from PySide6.QtCore import QPointF, QRectF

from dcms_gui.floor.drawing import symbols
from dcms_gui.floor.drawing.floor_sheet import FloorSheet
from dcms_gui.floor.drawing.ink import CENTRE, Ink, mix, one_line, pen, text_width, wrapped
from dcms_gui.floor.drawing.painting import chip_lettering
from dcms_gui.floor.drawing.panels import Mark, Panel
from dcms_gui.floor.drawing.signs import HAUL, LINE_HEIGHT, Group, LegendEntry
from solver_core.analysis.colours import PALETTE
from solver_core.model.lineage import TODAY
from solver_core.numerals import figure

CODE_LINE_HEIGHT = 17
TEXT_SIZE = 11
SPACING = 16


Line = list[tuple[LegendEntry, float]]


class Legend:
    """Wrapped to a width. `scale` is the drawing's size beside it, so that arrow widths match.

    The `codes` that the drawing has at this `zoom` follow the signs, with their names, on at most
    `code_lines` lines.
    """

    def __init__(
        self,
        sheet: FloorSheet,
        width: float,
        scale: float,
        *,
        zoom: float,
        only: int | None = None,
        code_lines: int | None = None,
    ) -> None:
        panels = sheet.panels if only is None else [sheet.panels[only]]
        self.codes = _codes(sheet, panels, zoom)
        self.places: list[tuple[LegendEntry, QPointF]] = []
        self.height = 0.0
        signs = list(_groups(sheet, panels, scale, zoom))
        codes = [_code_entries(code, name, width) for code, name in self.codes.items()]
        lines, with_codes = _lines(signs, width), _lines([*signs, *codes], width)
        if len(with_codes) == len(lines):
            self._add(with_codes, LINE_HEIGHT)
        elif code_lines == 1 and (used := _end_of(lines)) < width / 2:
            rest = _code_lines(codes, width - used, 1)[0]
            self._add(
                [*lines[:-1], lines[-1] + [(each, used + x) for each, x in rest]], LINE_HEIGHT
            )
        else:
            self._add(lines, LINE_HEIGHT)
            self._add(_code_lines(codes, width, code_lines), CODE_LINE_HEIGHT)

    def paint(self, ink: Ink) -> None:
        for entry, corner in self.places:
            sign = QRectF(corner.x(), corner.y() + 4, entry.width, LINE_HEIGHT - 8)
            if entry.draw:
                entry.draw(ink, sign)
            room = QRectF(sign.right() + 5, sign.top(), 10_000, sign.height())
            ink.text(room, entry.text, TEXT_SIZE, ink.theme.muted)

    def _add(self, lines: Iterable[Line], height: float) -> None:
        for line in lines:
            top = self.height + (height - LINE_HEIGHT) / 2
            self.places += [(entry, QPointF(x, top)) for entry, x in line]
            self.height += height


def _lines(groups: Iterable[list[LegendEntry]], width: float) -> list[Line]:
    lines: list[Line] = []
    x = 0.0
    for group in groups:
        widths = [each.width + 5 + text_width(each.text, TEXT_SIZE) + 8 for each in group]
        if not lines or x + sum(widths) - 8 > width:
            lines.append([])
            x = 0
        for entry, taken in zip(group, widths, strict=True):
            lines[-1].append((entry, x))
            x += taken
        x += SPACING - 8
    return lines


def _end_of(lines: Sequence[Line]) -> float:
    if not lines:
        return inf
    entry, x = lines[-1][-1]
    return x + entry.width + 5 + text_width(entry.text, TEXT_SIZE) + SPACING


def _codes(sheet: FloorSheet, panels: Sequence[Panel], zoom: float) -> dict[str, str]:
    """Each code that stands for a name in the drawing, with that name."""
    types, coded = sheet.types, sheet.coded_types(panels, zoom)
    for panel in panels:
        for name, parked in (panel.depot or {}).items():
            if chip_lettering(sheet.frame, parked.number).needs_code(types, name):
                coded.add(name)
    return dict(sorted((types.code(name), name) for name in coded if types.code(name) != name))


def _code_lines(codes: Sequence[list[LegendEntry]], width: float, most: int | None) -> list[Line]:
    lines = _lines(([entry] for group in codes for entry in group), width)
    groups = list(codes[: sum(map(len, lines[:most]))])
    while most is not None and len(lines) > most and groups:
        groups.pop()
        more = f"and {figure(len(codes) - len(groups))} more" if groups else "For the codes’ names"
        rest = LegendEntry(f"{more}: point here")
        lines = _lines(([entry] for group in (*groups, [rest]) for entry in group), width)
    return lines


def _code_entries(code: str, name: str, width: float) -> list[LegendEntry]:
    """Several, where the name is longer than a line."""
    taken = min(text_width(one_line(code), TEXT_SIZE, bold=True) + 1, width / 2)
    first, *rest = wrapped(name, TEXT_SIZE, max(60, width - taken - 5))
    return [LegendEntry(first, taken, partial(_code, code)), *(LegendEntry(x, taken) for x in rest)]


def _groups(
    sheet: FloorSheet, panels: Sequence[Panel], scale: float, zoom: float
) -> Iterator[Group]:
    machines = [tile for panel in panels for tile in panel.tiles.values()]
    pins = [(pin, panel.period == TODAY) for panel in panels for pin in panel.pins]
    marks = {tile.mark for tile in machines}
    drawn = {tile.machine for tile in machines}.union(*(panel.depot or () for panel in panels))
    if any(tile.cell for tile in machines):
        # The same width at any scale: the legend's height must not feed back into the zoom.
        yield [LegendEntry("Cell", 16, _cell_number if sheet.numbers_cells(zoom) else _region)]
    if drawn & sheet.types.shared:
        yield [LegendEntry("Shared station", 22, _station)]
    yield from sheet.flow_signs(panels, scale)
    if any(panel.hauls for panel in panels):
        yield [HAUL]
    if any(tile.load and not tile.note for tile in machines):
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
    yield from sheet.floor_signs()


def _load(ink: Ink, rect: QRectF) -> None:
    bar = rect.adjusted(0, 4.5, 0, -4.5)
    symbols.draw_load_bar(ink, bar, 0.65, ink.line_colour(PALETTE[0]), ink.theme.surface)


def _badge(mark: Mark, ink: Ink, rect: QRectF) -> None:
    symbols.draw_round_badge(ink, mark, rect.center(), 7)


def _pin(always: bool, ink: Ink, rect: QRectF) -> None:
    symbols.draw_pin(ink, rect.center(), 7, always=always)


def _fault(ink: Ink, rect: QRectF) -> None:
    ink.box(rect, 3, None, pen(ink.theme.error, 2, (4, 2)))


def _station(ink: Ink, rect: QRectF) -> None:
    symbols.draw_station(ink, rect, 3.5)


def _code(code: str, ink: Ink, rect: QRectF) -> None:
    ink.whole(rect, code, TEXT_SIZE, ink.theme.text, bold=True)


def _region(ink: Ink, rect: QRectF) -> None:
    tint = ink.tint(PALETTE[0])
    ink.box(rect, 4, tint, mix(ink.line_colour(PALETTE[0]), tint, 0.4))


def _cell_number(ink: Ink, rect: QRectF) -> None:
    ink.box(rect, 4, ink.line_colour(PALETTE[0]))
    ink.text(rect, "1", 10, ink.theme.surface, CENTRE, bold=True)
