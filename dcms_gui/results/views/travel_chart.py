"""The distance travelled within and between cells, stacked."""

from collections.abc import Sequence
from functools import partial

from dcms_gui.results.views.bar_chart import BarChart, Series
from solver_core.analysis.costs import COST_COLOURS
from solver_core.analysis.made_up import HANDLING, is_rough
from solver_core.analysis.travel import Travel
from solver_core.analysis.wording import about, distance, titled
from solver_core.model import Period, Problem


class TravelChart(BarChart):
    def show_distances(
        self, problem: Problem, bars: Sequence[str | Period], travels: Sequence[Travel]
    ) -> None:
        layers = {
            "Within cells": [each.distance_within_cells for each in travels],
            "Between cells": [each.distance_between_cells for each in travels],
        }
        shown = partial(distance, unit=problem.distance_unit)
        rough = is_rough(problem, ["distance"])
        series = [
            Series(about(label, rough), values, COST_COLOURS[cost], shown)
            for (label, values), cost in zip(layers.items(), HANDLING, strict=True)
        ]
        self.show_bars(titled("Distance travelled", problem.distance_unit), bars, series)
