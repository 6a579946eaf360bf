"""Cells in a hall: tinted blocks that reach across the aisle, each with its number."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QPainterPath, QPolygonF

from dcms_gui.floor.drawing import symbols
from dcms_gui.floor.drawing.hall.scale import Scale
from dcms_gui.floor.drawing.ink import CENTRE, Ink, mix, text_width
from dcms_gui.floor.drawing.panels import Panel
from solver_core.analysis.cell_blocks import Block, outlines
from solver_core.model.floors import HallFloor

# In pixels.
TAG_SIZE, TAG_HEIGHT = 10, 13


def outline_of(scale: Scale, block: Block) -> QPainterPath:
    path = QPainterPath()
    path.setFillRule(Qt.FillRule.OddEvenFill)
    for ring in outlines(block.areas):
        path.addPolygon(QPolygonF(list(map(scale.point, ring))))
        path.closeSubpath()
    return path


def paint_block(ink: Ink, scale: Scale, panel: Panel, block: Block, zoom: float) -> None:
    is_faded = all(panel.tiles[spot.location].dimmed for spot in block.members)
    colour = panel.colours[block.cell]
    tint, edge = symbols.cell_ground(ink, colour, is_faded)
    edge.setWidthF(1.2 / zoom)
    tint = tint if is_faded else mix(ink.line_colour(colour), tint, 0.1)
    ink.use(tint, edge).drawPath(outline_of(scale, block))


def paint_tag(
    ink: Ink,
    floor: HallFloor,
    scale: Scale,
    panel: Panel,
    block: Block,
    taken: Sequence[QRectF],
    zoom: float,
) -> None:
    """Behind the machines, in words if those have room, and else at the aisle's edge."""
    choices = [
        (words, place)
        for words in (f"Cell {block.cell}", str(block.cell))
        for place in _places(floor, scale, block, _size_of(words) / zoom)[
            : None if words.isdigit() else -1
        ]
    ]
    words, place = next((c for c in choices if not any(map(c[1].intersects, taken))), choices[-1])
    with ink.in_pixels(place.center(), zoom):
        tag = QRectF(QPointF(), place.size() * zoom)
        tag.moveCenter(QPointF())
        ink.box(tag, 3.5, ink.line_colour(panel.colours[block.cell]))
        ink.text(tag, words, TAG_SIZE, ink.theme.surface, CENTRE, bold=True)


def _size_of(words: str) -> QSizeF:
    return QSizeF(max(text_width(words, TAG_SIZE, bold=True) + 7, TAG_HEIGHT), TAG_HEIGHT)


def _places(floor: HallFloor, scale: Scale, block: Block, size: QSizeF) -> list[QRectF]:
    """Along the back of each run, and last at the aisle's edge, where the block begins."""
    aisle = floor.hall.aisle_of(block.runs[0].frontage.row)
    turned = size if aisle.runs == "across" else size.transposed()
    length, depth = 1.1 * turned.width() / scale.factor, 1.1 * turned.height() / scale.factor
    middles = []
    for run in block.runs:
        row, start, end = run.frontage
        back = max(abs(aisle.measure(corner)[1]) for corner in run.area.corners)
        count = min(int(2 * (end - start) / length) - 1, 60)
        offset = aisle.outward(row.side) * (back - depth / 2)
        middles += [aisle.point(start + (n + 1) * length / 2, offset) for n in range(count)]
    row, start, _ = block.runs[0].frontage
    middles.append(
        aisle.point(start + length / 2, aisle.outward(row.side) * (aisle.width - depth) / 2)
    )
    corner = QPointF(size.width(), size.height()) / 2
    return [QRectF(scale.point(middle) - corner, size) for middle in middles]
