"""The nine costs by period, and the saving against leaving the floor as it is."""

from collections.abc import Iterator
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPlainTextEdit, QSplitter

from dcms_gui.background import Job
from dcms_gui.document import Document
from dcms_gui.results.page import ResultPage, Update
from dcms_gui.results.views.cost_chart import CostChart
from dcms_gui.results.views.panes import Tabs, beside, stacked
from dcms_gui.results.views.table_view import TableView
from dcms_gui.selection import Selection
from dcms_gui.widgets import Banner
from solver_core.analysis.costs import COST_HELP, COST_LABELS
from solver_core.analysis.result_tables.costs import cost_table, saving_table
from solver_core.analysis.result_tables.table import ResultTable
from solver_core.analysis.saving import saving_sentence, standstill_remarks
from solver_core.analysis.wording import money
from solver_core.model import Problem, Solution
from solver_core.standstill import Standstill, price_standstill

MOST_PERIODS_BESIDE_THE_CHART = 4
ROW_HELP = {COST_LABELS[name]: text for name, text in COST_HELP.items()}
PURPOSE = "Here you will see the nine costs of the plan, period by period."


class CostsPage(ResultPage):
    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__(document, PURPOSE, "costs")
        self._standstill: tuple[Problem, Standstill] | None = None
        self.saving = Banner()
        self.table, self.saving_table = TableView(selection), TableView(selection)
        self.table.table_model.row_help = self.saving_table.table_model.row_help = ROW_HELP
        self.chart, self.saving_chart = CostChart(), CostChart()
        self.chart.bar_clicked.connect(selection.select_period)
        self.remarks = QPlainTextEdit(readOnly=True)
        self._by_period = beside(self.table, self.chart)
        findings = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False, handleWidth=8)
        findings.addWidget(self.saving_table)
        findings.addWidget(self.remarks)
        findings.setSizes([3000, 1000])
        self.against_today = beside(findings, self.saving_chart)
        self.tabs = Tabs()
        self.tabs.add("By period", self._by_period)
        self.tabs.add("Against today’s floor", self.against_today)
        self.set_content(stacked(self.saving, self.tabs, grows=self.tabs))

    def analyse(self, solution: Solution, is_final: bool, job: Job) -> Iterator[Update]:
        problem, known = solution.problem, self._standstill
        standstill = known[1] if known and known[0] is problem else None
        yield partial(self._show_costs, solution, cost_table(solution), standstill is not None)
        if standstill is None and problem.start.layout and is_final:
            standstill = price_standstill(problem, job.stop)
        if standstill is not None:
            costs = standstill.costs
            table = None if costs is None else saving_table(solution.costs, costs)
            yield partial(self._show_saving, solution, standstill, table)

    def _show_costs(self, solution: Solution, table: ResultTable, has_standstill: bool) -> None:
        problem, bound = solution.problem, solution.lower_bound
        self.table.show_table(table)
        is_wide = len(problem.periods) > MOST_PERIODS_BESIDE_THE_CHART
        self.table.freeze_first_column(is_wide)
        self._by_period.setOrientation(
            Qt.Orientation.Vertical if is_wide else Qt.Orientation.Horizontal
        )
        self.chart.show_costs("Cost of each period", problem.periods, solution.period_costs)
        least = "" if bound is None else f" No plan can cost less than {money(bound)}."
        self.tabs.explain(self._by_period, f"Point at a cost to see what it is.{least}")
        if not has_standstill:
            self.tabs.offer(self.against_today, False)
            self.saving.say(self.promise_of("The saving") if problem.start.layout else "")

    def _show_saving(
        self, solution: Solution, standstill: Standstill, table: ResultTable | None
    ) -> None:
        self._standstill = solution.problem, standstill
        costs = standstill.costs
        is_cheaper = costs is not None and solution.costs.total < costs.total
        self.saving.say(saving_sentence(solution.costs, costs), "good" if is_cheaper else "warning")
        remarks = standstill_remarks(standstill)
        lists = ("\n• ".join([f"{heading}:", *lines]) for heading, lines in remarks.items())
        self.remarks.setPlainText("\n\n".join(lists))
        self.remarks.setVisible(bool(remarks))
        self.saving_table.setVisible(costs is not None)
        self.saving_chart.setVisible(costs is not None)
        if costs is not None and table is not None:
            self.saving_table.show_table(table)
            bars = ["Floor as it is", "This plan"]
            self.saving_chart.show_costs("Cost of all periods", bars, [costs, solution.costs])
        self.tabs.explain(self.against_today, "" if table is None else table.note)
        self.tabs.offer(self.against_today, True)
