"""Two runs side by side: costs, inputs, floors and the course of their searches."""

from functools import partial
from typing import NamedTuple

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QScrollArea, QScrollBar, QSplitter, QVBoxLayout, QWidget

from dcms_gui.background import BackgroundTask
from dcms_gui.floor.floors_widget import FloorsWidget
from dcms_gui.results.views.cost_chart import CostChart
from dcms_gui.results.views.panes import Tabs, beside, stacked
from dcms_gui.results.views.table_view import TableView
from dcms_gui.selection import Selection
from dcms_gui.solving.convergence_plot import ConvergencePlot
from dcms_gui.widgets import Banner, Card, ElidedLabel
from solver_core.analysis.comparison import (
    adopted,
    comparison_sentence,
    is_false_saving,
    search_sentence,
)
from solver_core.analysis.tables.costs import comparison_table, input_table
from solver_core.analysis.tables.table import Table
from solver_core.analysis.wording import money
from solver_core.files.project import Run
from solver_core.model import Solution

SAME_INPUTS = (
    "Both runs have the same inputs. They differ in their search, or in a rule of the what-if."
)


class _Findings(NamedTuple):
    base: Run
    other: Run
    sentence: str
    costs: Table
    inputs: Table
    better_base: Solution | None


def _compare(base: Run, other: Run) -> _Findings:
    old, new, others = base.solution, other.solution, {other.name: other.solution}
    return _Findings(
        base,
        other,
        f"{other.name}: {comparison_sentence(old, new, f'“{base.name}”')}",
        comparison_table(base.name, old, others),
        input_table(base.name, old, others),
        adopted(old, new) if is_false_saving(old, new) else None,
    )


def _scroll_together(one: QScrollBar, other: QScrollBar) -> None:
    """Keep the same periods above one another, while both floors are drawn equally long."""
    for leader, follower in ((one, other), (other, one)):
        leader.valueChanged.connect(partial(_follow, leader, follower))


def _follow(leader: QScrollBar, follower: QScrollBar, value: int) -> None:
    if abs(leader.maximum() - follower.maximum()) <= leader.maximum() // 10:
        follower.setValue(value)


class ComparisonView(QWidget):
    """`base_beaten` carries the plan that the planner has chosen to give to the base."""

    base_beaten = Signal(object)

    def __init__(self, selection: Selection, base_picker: QWidget) -> None:
        super().__init__()
        self._findings: _Findings | None = None
        self._floors_drawn: _Findings | None = None
        self._task = BackgroundTask(self)
        self.headline = Banner()
        self.headline.clicked.connect(self._hand_over)
        self.costs, self.inputs = TableView(selection), TableView(selection, SAME_INPUTS)
        self.chart = CostChart()
        self.curves = ConvergencePlot()
        self.floors = FloorsWidget(), FloorsWidget()
        self._captions = ElidedLabel(role="heading"), ElidedLabel(role="heading")
        figures = beside(self.costs, self.chart, 58)
        self._costs_pane = stacked(self.headline, figures, grows=figures)
        self._floors_pane = QScrollArea(widgetResizable=True)
        self._floors_pane.setWidget(above_one_another := QSplitter(Qt.Orientation.Vertical))
        for caption, floors in zip(self._captions, self.floors, strict=True):
            above_one_another.addWidget(stacked(caption, floors, grows=floors))
        _scroll_together(*(floors.view.horizontalScrollBar() for floors in self.floors))
        self._curves_pane = Card()
        QVBoxLayout(self._curves_pane).addWidget(self.curves)
        self.tabs = Tabs(base_picker)
        self.tabs.add("Costs", self._costs_pane)
        self.tabs.add("Inputs", self.inputs)
        self.tabs.add("Floors", self._floors_pane)
        self.tabs.add("Search", self._curves_pane)
        self.tabs.bar.currentChanged.connect(self._draw_floors)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.tabs, 1)

    def compare(self, base: Run, other: Run) -> None:
        self.headline.button.setEnabled(False)
        self._task.start(lambda job: _compare(base, other), self._show)

    def _show(self, findings: _Findings) -> None:
        self._findings, runs = findings, (findings.base, findings.other)
        if findings.better_base is None:
            self.headline.say(findings.sentence)
        else:
            self.headline.say(findings.sentence, "warning", "Give it this plan")
        self.headline.button.setEnabled(True)
        self.costs.show_table(findings.costs)
        self.inputs.show_table(findings.inputs)
        self.tabs.bar.setTabText(1, f"Inputs that differ ({len(findings.inputs):,})")
        costs = [run.solution.costs for run in runs]
        self.chart.show_costs("Cost of all periods", [run.name for run in runs], costs)
        verdicts = (f"{run.name}: {run.solution.verdict}" for run in runs)
        self.tabs.explain(self._costs_pane, "\n".join(verdicts))
        self._show_searches(runs)
        self._draw_floors()

    def _show_searches(self, runs: tuple[Run, Run]) -> None:
        histories = {run.name: search.history for run in runs if (search := run.solution.search)}
        self.curves.show_histories(histories)
        self.tabs.offer(self._curves_pane, any(histories.values()))
        origins = (f"{run.name}: {search_sentence(run.solution)}" for run in runs)
        self.tabs.explain(self._curves_pane, "\n".join(origins))

    def _draw_floors(self) -> None:
        findings = self._findings
        if findings is None or findings is self._floors_drawn:
            return
        if self.tabs.current is self._floors_pane:
            self._floors_drawn, runs = findings, (findings.base, findings.other)
            for run, caption, floors in zip(runs, self._captions, self.floors, strict=True):
                caption.setText(f"{run.name} · {money(run.solution.costs.total)}")
                floors.show_solution(run.solution)

    def _hand_over(self) -> None:
        if self._findings and self._findings.better_base:
            self.base_beaten.emit(self._findings.better_base)
