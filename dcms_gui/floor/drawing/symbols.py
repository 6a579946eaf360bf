"""The small signs that tiles and the legend share. They are shapes, so no font can lack them."""

from collections.abc import Iterable

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPainterPath, QPen, QPolygonF

from dcms_gui.floor.drawing.ink import Ink, mix, pen, text_width
from dcms_gui.floor.drawing.panels import Mark
from solver_core.analysis.colours import Colour

# Strokes within a square from -1 to 1.
_GLYPHS: dict[Mark, list[tuple[float, ...]]] = {
    Mark.BOUGHT: [(-1, 0, 1, 0), (0, -1, 0, 1)],
    Mark.MOVED: [(-1, 0, 1, 0), (0.1, -0.9, 1, 0), (0.1, 0.9, 1, 0)],
    Mark.FETCHED: [(0, 1, 0, -1), (-0.9, -0.1, 0, -1), (0.9, -0.1, 0, -1)],
    Mark.PARKED: [(0, -1, 0, 1), (-0.9, 0.1, 0, 1), (0.9, 0.1, 0, 1)],
    Mark.REGROUPED: [
        (-1, -0.5, 1, -0.5),
        (0.4, -1, 1, -0.5),
        (-1, 0.5, 1, 0.5),
        (-0.4, 1, -1, 0.5),
    ],
}


def _mark_colours(ink: Ink, mark: Mark) -> tuple[str, str]:
    theme = ink.theme
    return {
        Mark.BOUGHT: (theme.good, theme.good_soft),
        Mark.MOVED: (theme.accent, theme.accent_soft),
        Mark.REGROUPED: (theme.muted, theme.hover),
    }.get(mark, (theme.warning, theme.warning_soft))


def _glyph(ink: Ink, mark: Mark, centre: QPointF, reach: float, colour: str) -> None:
    strokes = [QLineF(*(reach * end for end in ends)).translated(centre) for ends in _GLYPHS[mark]]
    ink.use(None, pen(colour, reach * 0.48)).drawLines(strokes)


def draw_round_badge(ink: Ink, mark: Mark, centre: QPointF, radius: float) -> None:
    ink.use(_mark_colours(ink, mark)[0]).drawEllipse(centre, radius, radius)
    _glyph(ink, mark, centre, radius * 0.52, ink.theme.surface)


def draw_worded_badge(ink: Ink, mark: Mark, top_right: QPointF) -> float:
    """Returns its width."""
    strong, soft = _mark_colours(ink, mark)
    width = text_width(mark.word, 9, bold=True) + 19
    pill = QRectF(top_right.x() - width, top_right.y(), width, 13)
    ink.box(pill, 6.5, soft)
    draw_round_badge(ink, mark, pill.topLeft() + QPointF(6.5, 6.5), 6)
    ink.text(pill.adjusted(14.5, -0.5, 0, -0.5), mark.word, 9, strong, bold=True)
    return width


def draw_pin(ink: Ink, centre: QPointF, radius: float, *, always: bool = True) -> None:
    """A drawing pin; hollow if it holds in some periods only."""
    theme = ink.theme
    ground, figure = (theme.text, theme.surface) if always else (theme.surface, theme.text)
    ink.use(ground, pen(theme.text, radius / 8)).drawEllipse(centre, radius, radius)
    half = [(0.3, -0.62), (0.2, -0.45), (0.22, -0.1), (0.48, 0.2), (0.07, 0.2), (0.02, 0.75)]
    outline = [*half, *((-x, y) for x, y in reversed(half))]
    leaning = [centre + QPointF(0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y) * radius for x, y in outline]
    ink.use(figure).drawPolygon(QPolygonF(leaning))


def draw_hatching(ink: Ink, rect: QRectF, radius: float, spacing: int) -> None:
    """A blocked location."""
    theme = ink.theme
    ink.box(rect, radius, theme.surface_alt, theme.faint)
    inner = rect.adjusted(2, 2, -2, -2)
    width, height = inner.width(), inner.height()
    strokes = QPainterPath()
    for reach in range(spacing, int(width + height) - spacing // 2, spacing):
        strokes.moveTo(min(reach, width), max(0, reach - width))
        strokes.lineTo(max(0, reach - height), min(reach, height))
    hatch = pen(mix(theme.faint, theme.surface, 0.6), 1.2)
    ink.use(None, hatch).drawPath(strokes.translated(inner.topLeft()))


def cell_ground(ink: Ink, colour: Colour, is_faded: bool) -> tuple[str, QPen]:
    """The fill and the edge of the ground that a cell takes up."""
    tint = mix(ink.tint(colour), ink.theme.surface, 0.55 if is_faded else 1)
    return tint, pen(mix(ink.line_colour(colour), tint, 0.2 if is_faded else 0.4), 1.2)


def draw_station(ink: Ink, rect: QRectF, corner: float, strength: float = 1) -> None:
    """A shared station: grey, with cut corners and a heavy edge."""
    theme, left, right = ink.theme, rect.left(), rect.right()
    top, bottom = rect.top(), rect.bottom()
    side = [(corner, top), (0, top + corner), (0, bottom - corner), (corner, bottom)]
    points = [QPointF(left + x, y) for x, y in side] + [
        QPointF(right - x, y) for x, y in side[::-1]
    ]
    face = mix(theme.muted, theme.surface, 0.2 * strength)
    edge = pen(mix(theme.text, theme.surface, 0.8 * strength), 1 + corner / 8)
    ink.use(face, edge).drawPolygon(QPolygonF(points))


def draw_zone_marks(
    ink: Ink, rect: QRectF, arm: float, width: float, corners: Iterable[Qt.Corner] = Qt.Corner
) -> None:
    """Corners, as they are painted on a shop's floor, round a place that a type may use."""
    marks = QPainterPath()
    for corner in corners:
        x, across = (rect.left(), arm) if "Left" in corner.name else (rect.right(), -arm)
        y, down = (rect.top(), arm) if "Top" in corner.name else (rect.bottom(), -arm)
        marks.moveTo(x + across, y)
        marks.lineTo(x, y)
        marks.lineTo(x, y + down)
    ink.use(None, pen(ink.theme.good, width)).drawPath(marks)


def draw_load_bar(ink: Ink, rect: QRectF, share: float, colour: str, ground: str) -> None:
    radius = rect.height() / 2
    ink.box(rect, radius, mix(colour, ground, 0.2))
    if share > 0:
        width = max(rect.height(), rect.width() * min(1.0, share))
        ink.box(QRectF(rect.left(), rect.top(), width, rect.height()), radius, colour)


def draw_shaft(ink: Ink, line: QPainterPath, width: float, colour: str, *, dashed: bool) -> None:
    dashes = (4 + width, 2.5 + width / 4) if dashed else None
    ink.use(None, pen(colour, width, dashes)).drawPath(line)


def draw_head(ink: Ink, head: QPolygonF, colour: str, *, hollow: bool) -> None:
    fill, edge = (ink.theme.surface, 1.4) if hollow else (colour, 0.8)
    ink.use(fill, pen(colour, edge)).drawPolygon(head)
