"""The nine costs, stacked."""

from collections.abc import Sequence

from dcms_gui.results.views.bar_chart import BarChart, Series
from solver_core.analysis.costs import COST_COLOURS, COST_LABELS
from solver_core.analysis.wording import money
from solver_core.model import COST_NAMES, Costs, Period


class CostChart(BarChart):
    def __init__(self, names: Sequence[str] = COST_NAMES) -> None:
        super().__init__(money)
        self._names = names

    def show_costs(self, title: str, bars: Sequence[str | Period], costs: Sequence[Costs]) -> None:
        series = [
            Series(COST_LABELS[name], [getattr(each, name) for each in costs], COST_COLOURS[name])
            for name in self._names
        ]
        self.show_bars(title, bars, series)
