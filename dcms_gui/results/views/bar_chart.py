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
from solver_core.analysis.wording import measure, period_title
from solver_core.model import Period
from solver_core.numerals import figure

BAR_WIDTH = 0.62
NARROWEST_LABEL = 70
# Qt would ask for the room that the legend needs with one entry on each line.
LEAST_HEIGHT = 150


class Series(NamedTuple):
    """One layer of each bar. Without a colour, it is a line across each bar instead.

    `shown` turns a value into the text of its tooltip.
    """

    label: str
    values: Sequence[float]
    colour: Colour | None = None
    shown: Callable[[float], str] = measure


class _AmountAxis(pg.AxisItem):
    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        return [figure(value, ",.0f") if value % 1 == 0 else "" for value in values]


class BarChart(Card):
    bar_clicked = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self.bars: Sequence[str] = ()
        self.series: Sequence[Series] = ()
        self._short_names: Sequence[str] = ()
        self.setMinimumHeight(LEAST_HEIGHT)
        self._title = ElidedLabel(role="heading")
        self._legend = QLabel(textFormat=Qt.TextFormat.RichText, wordWrap=True)
        self._legend.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Minimum)
        self.plot = pg.PlotWidget(axisItems={"left": _AmountAxis("left")}, enableMenu=False)
        self.plot.setMouseEnabled(x=False, y=False)
        self.plot.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.plot.setMinimumHeight(60)
        self.plot.hideButtons()
        self.plot.plotItem.layout.setContentsMargins(0, 4, 0, 0)
        self.plot.showGrid(y=True, alpha=0.5)
        self.plot.getAxis("left").setStyle(maxTickLevel=0)
        self.plot.getAxis("left").setTickDensity(1.5)
        self.plot.getAxis("left").setZValue(-1000)
        self.plot.getAxis("bottom").setStyle(tickLength=0, tickTextOffset=5)
        self.plot.getAxis("bottom").setHeight(self.fontMetrics().height() + 10)
        self.plot.viewport().installEventFilter(self)
        self.plot.getViewBox().sigResized.connect(self._name_bars)
        column = QVBoxLayout(self)
        column.setContentsMargins(12, 8, 12, 8)
        column.addWidget(self._title)
        column.addWidget(self.plot, 1)
        column.addWidget(self._legend)
        theme.notifier.changed.connect(self._redraw)
        self._redraw()

    def show_bars(self, title: str, bars: Sequence[str | Period], series: Sequence[Series]) -> None:
        self._title.setText(title)
        self._short_names = [bar if isinstance(bar, str) else bar.name for bar in bars]
        self.bars = [bar if isinstance(bar, str) else period_title(bar.name) for bar in bars]
        self.series = [each for each in series if any(each.values)]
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
        bar = round(self.plot.getViewBox().mapSceneToView(self.plot.mapToScene(point)).x())
        return bar if 0 <= bar < len(self.bars) else None

    def _tip(self, bar: int) -> str:
        lines = (f"{each.label}: {each.shown(each.values[bar])}" for each in self.series[::-1])
        return "\n".join([self.bars[bar], *lines])

    def _redraw(self) -> None:
        colours = theme.current()
        self.plot.clear()
        self.plot.setBackground(colours.surface)
        for axis in map(self.plot.getAxis, ("left", "bottom")):
            axis.setPen(colours.border)
            axis.setTextPen(colours.muted)
        places, tops, keys = np.arange(len(self.bars)), np.zeros(len(self.bars)), []
        for label, values, colour, _ in self.series:
            if colour is None:
                ends = (places[:, None] + 0.6 * BAR_WIDTH * np.array([-1, 1])).ravel()
                pen = pg.mkPen(colours.text, width=2)
                self.plot.plot(ends, np.repeat(values, 2), pen=pen, connect="pairs")
                keys.append(_key("━", colours.text, label))
                continue
            brush, pen = line_colour(colour), pg.mkPen(f"{colours.surface}60")
            self.plot.addItem(
                pg.BarGraphItem(
                    x=places, y0=tops, height=values, width=BAR_WIDTH, brush=brush, pen=pen
                )
            )
            tops = tops + values
            keys.append(_key("■", brush.name(), label))
        legend = "&nbsp;&nbsp; ".join(keys) or ("All of these are zero." if self.bars else "")
        self._legend.setText(f'<span style="color:{colours.muted}">{legend}</span>')
        spare = 0.5 if len(self.bars) > 1 else 1
        top = 1.06 * (tops.max(initial=0) or 1)
        amounts = self.plot.getAxis("left")
        amounts.setStyle(showValues=bool(keys))
        amounts.setWidth(self.fontMetrics().horizontalAdvance(figure(top, ",.0f")) + 12)
        self.plot.setRange(xRange=(-spare, len(self.bars) - 1 + spare), yRange=(0, top), padding=0)
        self._name_bars()

    def _name_bars(self) -> None:
        """Shorten the names where they are tight, and leave some out where that is not enough."""
        metrics = self.fontMetrics()
        room = max(self.plot.getViewBox().width() / max(len(self.bars), 1), 1)
        fit = all(metrics.horizontalAdvance(name) + 6 <= room for name in self.bars)
        names = self.bars if fit else self._short_names
        longest = max(map(metrics.horizontalAdvance, names), default=0)
        step = ceil((min(longest, NARROWEST_LABEL) + 6) / room)
        ticks = [
            (bar, metrics.elidedText(name, Qt.TextElideMode.ElideRight, int(room * step) - 4))
            for bar, name in enumerate(names)
        ]
        self.plot.getAxis("bottom").setTicks([ticks[::step]])


def _key(symbol: str, colour: str, label: str) -> str:
    words = escape(label).replace(" ", "&nbsp;")
    return f'<span style="color:{colour}">{symbol}</span>&nbsp;{words}'
