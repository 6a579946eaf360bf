"""Two runs side by side: costs, inputs, floors, trips and the course of their searches."""

from typing import NamedTuple

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QVBoxLayout, QWidget

from dcms_gui.background import BackgroundTask
from dcms_gui.results.compare.floor_pair import FloorPair
from dcms_gui.results.views.cost_chart import CostChart
from dcms_gui.results.views.panes import Beside, Tabs, stacked
from dcms_gui.results.views.table_view import TableView
from dcms_gui.selection import Selection
from dcms_gui.solving.convergence_plot import ConvergencePlot
from dcms_gui.widgets import Banner, Card
from solver_core.analysis.comparison import (
    adopted,
    comparison_sentence,
    search_sentence,
)
from solver_core.analysis.made_up import made_up_key
from solver_core.analysis.result_tables.costs import comparison_table, input_table
from solver_core.analysis.result_tables.table import ResultTable
from solver_core.analysis.result_tables.travel import NamedPlan, travel_comparison
from solver_core.analysis.runs import Run
from solver_core.analysis.travel import travel_sentence
from solver_core.model import Solution
from solver_core.numerals import figure

SAME_INPUTS = (
    "Both runs have the same inputs. They differ in their search, or in a rule of the what-if."
)


class _Findings(NamedTuple):
    base: Run
    other: Run
    sentence: str
    costs: ResultTable
    inputs: ResultTable
    trips: ResultTable
    remarks: str
    better_base: Solution | None


def _compare(base: Run, other: Run, may_adopt: bool) -> _Findings:
    old, new, others = base.solution, other.solution, {other.name: other.solution}
    plans = [NamedPlan(run.name, run.solution.problem, run.solution.plan) for run in (base, other)]
    remarks = [
        f"{travel_sentence(*plan)} {run.solution.verdict}"
        for plan, run in zip(plans, (base, other), strict=True)
    ]
    keys = dict.fromkeys(made_up_key(each.problem) for each in plans if each.problem.made_up)
    return _Findings(
        base,
        other,
        f"{other.name}: {comparison_sentence(old, new, f'“{base.name}”')}",
        comparison_table(base.name, old, others),
        input_table(base.name, old, others),
        travel_comparison(plans),
        "\n".join([*remarks, *keys]),
        adopted(old, new) if may_adopt else None,
    )


def _is_in_a_hall(findings: _Findings | None) -> bool:
    return findings is not None and findings.base.solution.problem.hall is not None


class ComparisonView(QWidget):
    """`base_beaten` carries the plan that the planner has chosen in place of the base."""

    base_beaten = Signal(object)

    def __init__(self, selection: Selection, base_picker: QWidget) -> None:
        super().__init__()
        self._findings: _Findings | None = None
        self._task = BackgroundTask(self)
        self.headline = Banner()
        self.headline.button.setToolTip("Make it the current plan. Yours is kept as a run.")
        self.headline.say("Comparing…")
        self.headline.clicked.connect(self._hand_over)
        self.costs, self.inputs = TableView(selection), TableView(selection, SAME_INPUTS)
        self.chart = CostChart()
        self.trips = TableView(selection)
        self.curves = ConvergencePlot()
        self.floors = FloorPair()
        self.side_by_side = QCheckBox("Side by side")
        self.side_by_side.setToolTip("Shows a large floor larger, one period at a time.")
        self.side_by_side.toggled.connect(self.floors.set_side_by_side)
        figures = Beside(self.costs, self.chart, 58)
        self._costs_pane = stacked(self.headline, figures, grows=figures)
        self._curves_pane = Card()
        QVBoxLayout(self._curves_pane).addWidget(self.curves)
        self.tabs = Tabs(self.side_by_side, base_picker)
        self.tabs.add("Costs", self._costs_pane)
        self.tabs.add("Inputs", self.inputs)
        self.tabs.add("Floors", self.floors)
        self.tabs.add("Trips", self.trips)
        self.tabs.add("Search", self._curves_pane)
        self.tabs.bar.currentChanged.connect(self._offer_side_by_side)
        self._offer_side_by_side()
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.tabs, 1)

    def compare(self, base: Run, other: Run, *, may_adopt: bool) -> None:
        """With `may_adopt`, the other's plan is offered if it suits the base, and is cheaper."""
        if other.name == base.name:
            other = Run(f"{other.name} (2)", other.solution)
        self.headline.button.setEnabled(False)
        self._task.start(lambda job: _compare(base, other, may_adopt), self._show)

    def _show(self, findings: _Findings) -> None:
        if _is_in_a_hall(findings) != _is_in_a_hall(self._findings):
            self.side_by_side.setChecked(_is_in_a_hall(findings))
        self._findings, runs = findings, (findings.base, findings.other)
        if findings.better_base is None:
            self.headline.say(findings.sentence)
        else:
            self.headline.say(findings.sentence, "warning", "Use this plan")
        self.headline.button.setEnabled(True)
        self.costs.show_table(findings.costs)
        self.inputs.show_table(findings.inputs)
        self.tabs.bar.setTabText(1, f"Inputs that differ ({figure(len(findings.inputs))})")
        problem, names = findings.base.solution.problem, [run.name for run in runs]
        costs = [run.solution.costs for run in runs]
        self.chart.show_costs(problem, "Cost of all periods", names, costs)
        self.tabs.explain(self._costs_pane, findings.remarks)
        self.trips.show_table(findings.trips)
        self.tabs.explain(self.trips, findings.trips.note)
        self._show_searches(runs)
        self.floors.show_runs(runs)

    def _show_searches(self, runs: tuple[Run, Run]) -> None:
        histories = {run.name: search.history for run in runs if (search := run.solution.search)}
        self.curves.show_histories(histories, runs[0].solution.problem.currency)
        self.tabs.offer(self._curves_pane, any(histories.values()))
        origins = (f"{run.name}: {search_sentence(run.solution)}" for run in runs)
        self.tabs.explain(self._curves_pane, "\n".join(origins))

    def _offer_side_by_side(self) -> None:
        self.side_by_side.setVisible(self.tabs.current is self.floors)

    def _hand_over(self) -> None:
        if self._findings and self._findings.better_base:
            self.base_beaten.emit(self._findings.better_base)
