"""The nine costs, stacked."""

from collections.abc import Sequence
from functools import partial

from dcms_gui.results.views.bar_chart import BarChart, Series
from solver_core.analysis.costs import COST_COLOURS, COST_LABELS
from solver_core.analysis.made_up import cost_text, is_rough
from solver_core.analysis.wording import about, titled
from solver_core.model import COST_NAMES, Costs, Period, Problem


class CostChart(BarChart):
    def __init__(self, names: Sequence[str] = COST_NAMES) -> None:
        super().__init__()
        self._names = names

    def show_costs(
        self, problem: Problem, title: str, bars: Sequence[str | Period], costs: Sequence[Costs]
    ) -> None:
        series = [
            Series(
                about(COST_LABELS[name], is_rough(problem, [name])),
                [getattr(each, name) for each in costs],
                COST_COLOURS[name],
                partial(cost_text, problem, costs=[name]),
            )
            for name in self._names
        ]
        self.show_bars(titled(title, problem.currency), bars, series)
