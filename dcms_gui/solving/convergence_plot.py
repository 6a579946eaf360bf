"""Cost against time, live or for finished runs."""

from collections.abc import Mapping, Sequence
from html import escape

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QVBoxLayout, QWidget

# isort: split
# pyqtgraph takes whichever Qt binding is imported already.
import pyqtgraph as pg

from dcms_gui import theme
from dcms_gui.widgets import plain_tip
from solver_core.analysis.colours import PALETTE
from solver_core.analysis.wording import with_currency
from solver_core.model import Sample
from solver_core.numerals import figure

SECONDS, CURRENT, BEST, BOUND = range(len(Sample._fields))
WARM_UP_SHARE = 0.1
LONGEST_NAME = 40


def readable_range(curves: Sequence[NDArray[np.float64]]) -> tuple[float, float] | None:
    """The costs to show. A search's first, dearest plans may run off the top: on a scale that
    held them, everything after would be a flat line."""
    lows, highs = [], []
    for curve in curves:
        found = curve[~np.isnan(curve[:, BEST])]
        if not len(found):
            continue
        settled = found[int(len(found) * WARM_UP_SHARE) :]
        best = found[-1, BEST]
        low = np.nanmin([best, found[-1, BOUND]])
        wandering = settled[~np.isnan(settled[:, CURRENT]), CURRENT]
        high = max(settled[0, BEST], np.percentile(wandering, 85) if len(wandering) else best)
        # The recent curve stays in view, however far the search has yet to fall.
        recent = np.nanmax(found[-1, [CURRENT, BEST]])
        lows.append(low)
        highs.append(max(min(high, 1.6 * best), recent))
    if not lows:
        return None
    low, high = min(lows), max(highs)
    margin = max(0.12 * (high - low), 0.002 * high, 1)
    return max(low - margin, 0), high + margin


class _CostAxis(pg.AxisItem):
    currency = ""

    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        spec = ",.0f" if spacing >= 1 else ",.2f"
        return [with_currency(figure(value, spec), self.currency) for value in values]


class _TimeAxis(pg.AxisItem):
    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        return [f"{figure(value, 'g')} s" for value in values]


class ConvergencePlot(QWidget):
    """One search in full, or the best costs of several laid over one another."""

    def __init__(self) -> None:
        super().__init__()
        self._costs, self._times = _CostAxis("left"), _TimeAxis("bottom")
        axes = {"left": self._costs, "bottom": self._times}
        self._plot = pg.PlotWidget(axisItems=axes, enableMenu=False)
        self._plot.setMouseEnabled(x=False, y=False)
        self._plot.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._plot.hideButtons()
        self._plot.showGrid(y=True, alpha=0.5)
        self._plot.plotItem.layout.setContentsMargins(0, 6, 14, 0)
        for axis in self._costs, self._times:
            axis.setZValue(-1000)  # The grid lies under the curves.
            axis.setStyle(maxTickLevel=0, hideOverlappingLabels=True)
        self._costs.setTickDensity(2)
        self._legend = QLabel(textFormat=Qt.TextFormat.RichText, wordWrap=True)
        self._legend.setAlignment(Qt.AlignmentFlag.AlignRight)
        self._legend.setToolTip(plain_tip(_LEGEND_HELP))
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self._legend)
        column.addWidget(self._plot, 1)
        self.setMinimumHeight(110)
        self._curves: dict[str | None, NDArray[np.float64]] = {}
        self._lines: list[pg.PlotCurveItem] = []
        self._until = 0.0
        theme.notifier.changed.connect(self._restyle)
        self._restyle()

    def show_history(self, history: Sequence[Sample], until: float = 0, currency: str = "") -> None:
        """Current cost, best cost and lower bound, on a time axis of at least `until` seconds."""
        self._curves, self._until = {None: _array(history)}, until
        self._label_costs(currency)
        self._redraw()

    def show_histories(self, histories: Mapping[str, Sequence[Sample]], currency: str = "") -> None:
        self._curves = {name: _array(history) for name, history in histories.items()}
        self._until = 0
        self._label_costs(currency)
        self._redraw()

    def _label_costs(self, currency: str) -> None:
        if currency != self._costs.currency:
            # The axis keeps its picture for as long as its range stays.
            self._costs.currency, self._costs.picture = currency, None

    def _restyle(self) -> None:
        colours = theme.current()
        self._plot.setBackground(colours.surface)
        for axis in self._costs, self._times:
            axis.setPen(colours.border)
            axis.setTickPen(colours.border)
            axis.setTextPen(colours.muted)
        self._redraw()

    def _redraw(self) -> None:
        series = self._series()
        while len(self._lines) > len(series):
            self._plot.removeItem(self._lines.pop())
        while len(self._lines) < len(series):
            self._lines.append(pg.PlotCurveItem(antialias=True))
            self._plot.addItem(self._lines[-1])
        keys = []
        for line, (label, curve, field, colour) in zip(self._lines, series, strict=True):
            known = curve[~np.isnan(curve[:, field])]
            style = Qt.PenStyle.DashLine if field == BOUND else Qt.PenStyle.SolidLine
            pen = pg.mkPen(colour, width=2 if field == BEST else 1, style=style)
            # The best cost and the bound hold until they jump.
            steps = None if field == CURRENT or not len(known) else "right"
            line.setData(known[:, SECONDS], known[:, field], pen=pen, stepMode=steps)
            if label and (len(known) or np.isnan(curve[:, BEST]).all()):
                stroke = {CURRENT: "──", BEST: "━━", BOUND: "╌╌"}[field]
                words = escape(label).replace(" ", "&nbsp;")
                keys.append(f'<span style="color:{colour}">{stroke}</span>&nbsp;{words}')
        self._legend.setText(
            f'<span style="color:{theme.current().muted}">{"&nbsp;&nbsp; ".join(keys)}</span>'
        )
        curves = list(self._curves.values())
        end = max([self._until, *(curve[-1, SECONDS] for curve in curves if len(curve))])
        costs = readable_range(curves)
        for axis in self._costs, self._times:
            axis.setStyle(showValues=costs is not None)
        self._plot.setRange(xRange=(0, end or 1), yRange=costs or (0, 1), padding=0)

    def _series(self) -> list[tuple[str, NDArray[np.float64], int, str]]:
        colours = theme.current()
        series = []
        for index, (name, curve) in enumerate(self._curves.items()):
            if name is None:
                series += [
                    ("Cost being tried", curve, CURRENT, colours.faint),
                    ("Best cost", curve, BEST, colours.accent),
                    ("Lower bound", curve, BOUND, colours.good),
                ]
                continue
            shade = PALETTE[index % len(PALETTE)]
            colour = shade.dark_line if colours.is_dark else shade.line
            label = name if len(name) <= LONGEST_NAME else f"{name[:LONGEST_NAME]}…"
            series += [(label, curve, BEST, colour), ("its lower bound", curve, BOUND, colour)]
        return series


_LEGEND_HELP = (
    "The search tries dearer plans on purpose, to get out of dead ends, and keeps the best it "
    "has seen. No plan can cost less than the lower bound."
)


def _array(history: Sequence[Sample]) -> NDArray[np.float64]:
    return np.array(history, dtype=float).reshape(-1, len(Sample._fields))
