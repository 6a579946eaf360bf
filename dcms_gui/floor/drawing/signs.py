"""The entries of a legend that tell the flows."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from math import floor, log10
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF

from dcms_gui.floor.drawing import symbols
from dcms_gui.floor.drawing.arrows import HAUL_WIDTH, arrow_shape, between_cells_colour
from dcms_gui.floor.drawing.ink import Ink, mix
from dcms_gui.floor.drawing.panels import Panel
from solver_core.analysis.colours import PALETTE
from solver_core.analysis.flows import Flow
from solver_core.analysis.wording import measure

LINE_HEIGHT = 22
THICKEST_SAMPLE = LINE_HEIGHT - 4


class LegendEntry(NamedTuple):
    text: str
    width: float = 0
    draw: Callable[[Ink, QRectF], None] | None = None


# Entries that stay on one line.
Group = list[LegendEntry]

HAUL = LegendEntry(
    "From its old place", 30, lambda ink, rect: _arrow(ink, rect, HAUL_WIDTH, ink.theme.accent)
)


def arrow_signs(flows: Sequence[Flow]) -> Iterator[Group]:
    if any(not flow.between_cells for flow in flows):
        yield [LegendEntry("Within a cell", 30, partial(_flow, False))]
    if any(flow.between_cells for flow in flows):
        yield [LegendEntry("Between cells", 30, partial(_flow, True))]


def round_below(amount: float) -> float:
    """With one digit that is not 0."""
    step = 10.0 ** floor(log10(amount))
    return amount // step * step


def width_signs(most: float, width_of: Callable[[float], float], panels: Sequence[Panel]) -> Group:
    """Three round amounts up to the `most`, each as thick as it is drawn."""
    top = round_below(most)
    samples = sorted({max(1, top // 10), max(1, top // 2), top}) if top >= 1 else [top]
    noun = "trip" if any(panel.in_trips for panel in panels) else "piece"
    return [
        LegendEntry(
            measure(count) + (f" {noun}{'s' * (top != 1)}" if count == top else ""),
            18,
            partial(_stroke, min(THICKEST_SAMPLE, width_of(count))),
        )
        for count in samples
    ]


def _arrow(ink: Ink, rect: QRectF, width: float, colour: str, *, dashed: bool = False) -> None:
    y = rect.center().y()
    line, head = arrow_shape([QPointF(rect.left() - 1, y), QPointF(rect.right() + 2, y)], width)
    symbols.draw_shaft(ink, line, width, colour, dashed=dashed)
    symbols.draw_head(ink, head, colour, hollow=dashed)


def _flow(between_cells: bool, ink: Ink, rect: QRectF) -> None:
    colour = between_cells_colour(ink) if between_cells else ink.line_colour(PALETTE[0])
    _arrow(ink, rect, 2, colour, dashed=between_cells)


def _stroke(width: float, ink: Ink, rect: QRectF) -> None:
    bar = QRectF(rect.left(), rect.center().y() - width / 2, rect.width(), width)
    ink.box(bar, min(width / 2, 3), mix(ink.theme.text, ink.theme.surface, 0.7))
