"""Stacked bars with a legend, and their figures under the pointer."""

from collections.abc import Callable, Sequence
from html import escape
from math import ceil
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QEvent, QObject, QPoint, Qt, Signal
from PySide6.QtGui import QHelpEvent, QMouseEvent
from PySide6.QtWidgets import QLabel, QSizePolicy, QToolTip, QVBoxLayout

# isort: split
# pyqtgraph takes whichever Qt binding is imported already.
import pyqtgraph as pg

from dcms_gui import theme
from dcms_gui.results.views.picking import line_colour
from dcms_gui.widgets import Card, ElidedLabel, plain_tip
from solver_core.analysis.colours import Colour

BAR_WIDTH = 0.62
NARROWEST_LABEL = 70


class Series(NamedTuple):
    """One layer of each bar. Without a colour, it is a line across each bar instead."""

    label: str
    values: Sequence[float]
    colour: Colour | None = None


class _AmountAxis(pg.AxisItem):
    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        return [f"{value:,.0f}" if value % 1 == 0 else "" for value in values]


class BarChart(Card):
    """`shown` turns a value into the text of its tooltip."""

    bar_clicked = Signal(int)

    def __init__(self, shown: Callable[[float], str]) -> None:
        super().__init__()
        self.bars: Sequence[str] = ()
        self.series: Sequence[Series] = ()
        self._shown = shown
        self._title = ElidedLabel(role="heading")
        self._legend = QLabel(textFormat=Qt.TextFormat.RichText, wordWrap=True)
        self._legend.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Minimum)
        self._plot = pg.PlotWidget(axisItems={"left": _AmountAxis("left")}, enableMenu=False)
        self._plot.setMouseEnabled(x=False, y=False)
        self._plot.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._plot.setMinimumHeight(60)
        self._plot.hideButtons()
        self._plot.showGrid(y=True, alpha=0.5)
        self._plot.getAxis("left").setStyle(maxTickLevel=0)
        self._plot.getAxis("left").setTickDensity(1.5)
        self._plot.getAxis("left").setZValue(-1000)
        self._plot.getAxis("bottom").setStyle(tickLength=0, tickTextOffset=5)
        self._plot.viewport().installEventFilter(self)
        self._plot.getViewBox().sigResized.connect(self._name_bars)
        column = QVBoxLayout(self)
        column.setContentsMargins(12, 8, 12, 8)
        column.addWidget(self._title)
        column.addWidget(self._plot, 1)
        column.addWidget(self._legend)
        theme.notifier.changed.connect(self._redraw)
        self._redraw()

    def show_bars(self, title: str, bars: Sequence[str], series: Sequence[Series]) -> None:
        self._title.setText(title)
        self.bars, self.series = bars, [each for each in series if any(each.values)]
        self._redraw()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent):
            bar = self._bar_at(event.pos())
            QToolTip.showText(event.globalPos(), "" if bar is None else plain_tip(self._tip(bar)))
            return True
        if isinstance(event, QMouseEvent) and event.type() == QEvent.Type.MouseButtonPress:
            bar = self._bar_at(event.position().toPoint())
            if bar is not None:
                self.bar_clicked.emit(bar)
        return False

    def _bar_at(self, point: QPoint) -> int | None:
        bar = round(self._plot.getViewBox().mapSceneToView(self._plot.mapToScene(point)).x())
        return bar if 0 <= bar < len(self.bars) else None

    def _tip(self, bar: int) -> str:
        lines = (f"{each.label}: {self._shown(each.values[bar])}" for each in self.series[::-1])
        return "\n".join([self.bars[bar], *lines])

    def _redraw(self) -> None:
        colours = theme.current()
        self._plot.clear()
        self._plot.setBackground(colours.surface)
        for axis in map(self._plot.getAxis, ("left", "bottom")):
            axis.setPen(colours.border)
            axis.setTextPen(colours.muted)
        places, tops, keys = np.arange(len(self.bars)), np.zeros(len(self.bars)), []
        for label, values, colour in self.series:
            if colour is None:
                ends = (places[:, None] + 0.6 * BAR_WIDTH * np.array([-1, 1])).ravel()
                pen = pg.mkPen(colours.text, width=2)
                self._plot.plot(ends, np.repeat(values, 2), pen=pen, connect="pairs")
                keys.append(_key("━", colours.text, label))
                continue
            brush, pen = line_colour(colour), pg.mkPen(colours.surface)
            self._plot.addItem(
                pg.BarGraphItem(
                    x=places, y0=tops, height=values, width=BAR_WIDTH, brush=brush, pen=pen
                )
            )
            tops = tops + values
            keys.append(_key("■", brush.name(), label))
        legend = "&nbsp;&nbsp; ".join(keys) or "There is nothing to chart."
        self._legend.setText(f'<span style="color:{colours.muted}">{legend}</span>')
        spare = 0.5 if len(self.bars) > 1 else 1
        top = 1.06 * (tops.max(initial=0) or 1)
        self._plot.setRange(xRange=(-spare, len(self.bars) - 1 + spare), yRange=(0, top), padding=0)
        self._name_bars()

    def _name_bars(self) -> None:
        """Shorten the names where they are tight, and leave some out where that is not enough."""
        metrics = self.fontMetrics()
        room = max(self._plot.getViewBox().width() / max(len(self.bars), 1), 1)
        longest = max(map(metrics.horizontalAdvance, self.bars), default=0)
        step = ceil((min(longest, NARROWEST_LABEL) + 6) / room)
        ticks = [
            (bar, metrics.elidedText(name, Qt.TextElideMode.ElideRight, int(room * step) - 4))
            for bar, name in enumerate(self.bars)
        ]
        self._plot.getAxis("bottom").setTicks([ticks[::step]])


def _key(symbol: str, colour: str, label: str) -> str:
    words = escape(label).replace(" ", "&nbsp;")
    return f'<span style="color:{colour}">{symbol}</span>&nbsp;{words}'
