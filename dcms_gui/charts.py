"""Draws the key figures and the charts of a business case, on the screen and on paper alike."""

from collections.abc import Iterable, Iterator, Sequence
from math import ceil, floor

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainterPath, QPainterPathStroker

from dcms_gui.floor.drawing.ink import CENTRE, RIGHT, Ink, pen, text_width
from solver_core.analysis.decision.charts import Chart, Mark, round_step
from solver_core.analysis.decision.words import KeyFigure
from solver_core.analysis.wording import whole_money

DOT = 4.0
FIGURES_HEIGHT, FIGURE, REMARK = 54, 18, 11


def figure_rooms(room: QRectF, figures: Sequence[KeyFigure]) -> Iterator[QRectF]:
    """Side by side, each with a share of the width that suits its longest line."""
    needs = [
        max(text_width(value, FIGURE, True), text_width(label, REMARK), text_width(note, REMARK))
        + 2 * FIGURE
        for label, value, note, _ in figures
    ]
    left = room.left()
    for need in needs:
        width = room.width() * need / sum(needs)
        yield QRectF(left, room.top(), width - REMARK, room.height())
        left += width


def paint_figures(ink: Ink, room: QRectF, figures: Sequence[KeyFigure]) -> None:
    colours = ink.theme
    for figure, own in zip(figures, figure_rooms(room, figures), strict=True):
        label, value, note = (_strip(own, own.top() + down, REMARK) for down in (0, 19, 38))
        ink.text(label, figure.label, REMARK, colours.muted, smallest=8)
        ink.text(value, figure.value, FIGURE, colours.text, bold=True, smallest=9)
        ink.text(note, figure.note, REMARK, colours.muted, smallest=8)


class _Axis:
    """It takes in all the values and some `spare` of their range, in up to so many round steps."""

    def __init__(self, values: Sequence[float], steps: float, spare: float = 0.0) -> None:
        low, high = min(values), max(*values, min(values) + 1)
        margin = spare * (high - low)
        self.low, self.high = low - margin * (low < 0), high + margin
        step = round_step(max((high - low) / max(steps, 1), 1))
        numbers = range(ceil(self.low / step), floor(self.high / step) + 1)
        self.ticks = {number * step: whole_money(number * step) for number in numbers}

    def share(self, value: float) -> float:
        return (value - self.low) / (self.high - self.low)


class ChartDrawing:
    """A chart laid out in a room, with letters of this `size`."""

    def __init__(self, chart: Chart, room: QRectF, size: int) -> None:
        self._chart, self._room, self._size = chart, room, size
        points = [*chart.line, *((mark.x, mark.y) for mark in chart.marks)]
        points += [(x, band.draws) for band in chart.bands for x in (band.low, band.high)]
        xs, ys = zip(*points, strict=True)
        below = size * (3.2 if chart.x_title else 1.8)
        plot = room.adjusted(0, 2.8 * size, -size, -below)
        self._y = _Axis([0, *ys], plot.height() / (1.8 * size), 0.25 if chart.bands else 0.06)
        plot.setLeft(room.left() + self._widest(self._y.ticks.values()) + size / 2)
        label = self._widest(whole_money(x) for x in (min(xs), max(xs))) + 3 * size
        from_zero = () if chart.bands else (0,)
        self._x = _Axis([*xs, *from_zero], plot.width() / label)
        self._plot = plot

    def place_of(self, mark: Mark) -> QPointF:
        """Among bars, a mark stands at the top of a line."""
        at = self._at(mark.x, mark.y)
        return QPointF(at.x(), self._plot.top()) if self._chart.bands else at

    def mark_at(self, point: QPointF) -> Mark | None:
        def gap(mark: Mark) -> float:
            return (self.place_of(mark) - point).manhattanLength()

        nearest = min(self._chart.marks, key=gap, default=None)
        return nearest if nearest and gap(nearest) <= 5 * DOT else None

    def paint(self, ink: Ink, picked: int | None = None) -> None:
        chart, room, size, colours = self._chart, self._room, self._size, ink.theme
        ink.text(_strip(room, room.top(), size), chart.title, size + 1, colours.text, bold=True)
        self._paint_axes(ink)
        for band in chart.bands:
            bar = QRectF(self._at(band.low, band.draws), self._at(band.high, 0))
            colour = colours.error if band.high <= 0 else colours.accent
            ink.box(bar.adjusted(0.5, 0, -0.5, 0), 0, colour)
        ink.use(None, pen(colours.accent, 2)).drawPolyline([self._at(*each) for each in chart.line])
        labelled: list[QRectF] = []
        for mark in chart.marks:
            at, colour = self.place_of(mark), colours.warning if mark.set_off else colours.accent
            if chart.bands:
                ink.use(None, pen(colour, 1.5, (4, 3))).drawLine(at, self._at(mark.x, 0))
            if picked is not None and mark.point == picked:
                ink.use(None, pen(colours.text, 1.5)).drawEllipse(at, 2 * DOT, 2 * DOT)
            ink.use(colour, pen(colours.surface)).drawEllipse(at, DOT, DOT)
            if mark.label:
                labelled.append(self._label_room(mark.label, at, labelled))
                ink.text(labelled[-1], mark.label, size, colour, CENTRE, bold=True)

    def _paint_axes(self, ink: Ink) -> None:
        chart, plot, size, colours = self._chart, self._plot, self._size, ink.theme
        for amount, text in self._y.ticks.items():
            y = self._at(0, amount).y()
            line = colours.faint if amount == 0 else colours.grid
            ink.use(None, line).drawLine(QPointF(plot.left(), y), QPointF(plot.right(), y))
            margin = QRectF(
                self._room.left(), y - size, plot.left() - self._room.left() - 4, 2 * size
            )
            ink.text(margin, text, size, colours.muted, RIGHT, smallest=size - 1)
        under = _strip(plot, plot.bottom() + size / 3, size)
        for x, text, width in self._x_labels():
            centred = self._at(x, 0).x() - width / 2
            left = min(centred, self._room.right() - width)
            place = QRectF(left, under.top(), width, under.height())
            ink.text(place, text, size, colours.muted, CENTRE)
        ink.text(under.translated(0, 1.4 * size), chart.x_title, size, colours.muted, CENTRE)

    def _x_labels(self) -> list[tuple[float, str, float]]:
        """Each with its room. Of names that would crowd each other, some are left out."""
        names = self._chart.x_names
        if not names:
            return [(x, text, self._widest([text]) + 2) for x, text in self._x.ticks.items()]
        width = self._plot.width() / len(names)
        step = ceil(min(self._widest(names) + 8, 8 * self._size) / width)
        return [(t + 0.5, names[t], width * step - 4) for t in range(0, len(names), step)]

    def _label_room(self, text: str, dot: QPointF, taken: Sequence[QRectF]) -> QRectF:
        """The nearest that is clear of the line, the axes and the other labels."""
        width, height, gap = text_width(text, self._size, True) + 2, 1.4 * self._size, 2 * DOT
        heights = [-height / 2] if self._chart.bands else [-height - DOT, DOT]
        rooms = [
            QRectF(dot.x() + x, dot.y() + y, width, height)
            for away in range(0, round(self._plot.width()), self._size)
            for x in (-width - gap - away, gap + away)
            for y in heights
        ]
        inside = self._plot.adjusted(0, -height - DOT, self._size, 0)
        line = QPainterPath()
        line.addPolygon([self._at(*each) for each in self._chart.line])
        stroke = QPainterPathStroker().createStroke(line)
        free = (
            room
            for room in filter(inside.contains, rooms)
            if not stroke.intersects(room) and not any(map(room.intersects, taken))
        )
        return next(free, rooms[0])

    def _at(self, x: float, y: float) -> QPointF:
        plot = self._plot
        return QPointF(
            plot.left() + self._x.share(x) * plot.width(),
            plot.bottom() - self._y.share(y) * plot.height(),
        )

    def _widest(self, texts: Iterable[str]) -> float:
        return max((text_width(text, self._size) for text in texts), default=0)


def _strip(room: QRectF, top: float, size: int) -> QRectF:
    return QRectF(room.left(), top, room.width(), 1.4 * size)
