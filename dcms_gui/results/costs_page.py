"""The nine costs by period, the saving against today's floor, and trips and distance."""

from collections.abc import Iterator
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPlainTextEdit, QSplitter

from dcms_gui.background import Job
from dcms_gui.document import Document
from dcms_gui.results.page import ResultPage, Update
from dcms_gui.results.views.cost_chart import CostChart
from dcms_gui.results.views.panes import Beside, Tabs, stacked
from dcms_gui.results.views.table_view import TableView
from dcms_gui.results.views.travel_chart import TravelChart
from dcms_gui.selection import Selection
from dcms_gui.widgets import Banner
from solver_core.analysis.costs import COST_HELP, COST_LABELS
from solver_core.analysis.made_up import cost_text, made_up_sentence
from solver_core.analysis.result_tables.costs import cost_table, saving_table
from solver_core.analysis.result_tables.table import ResultTable
from solver_core.analysis.result_tables.travel import travel_table
from solver_core.analysis.saving import saving_sentence, standstill_remarks, standstill_travel
from solver_core.analysis.travel import Travel, travel, travel_sentence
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
        self._by_period = Beside(self.table, self.chart)
        findings = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False, handleWidth=8)
        findings.addWidget(self.saving_table)
        findings.addWidget(self.remarks)
        findings.setSizes([3000, 1000])
        self.against_today = Beside(findings, self.saving_chart)
        self.travel_table, self.travel_chart = TableView(selection), TravelChart()
        self.travel_chart.bar_clicked.connect(selection.select_period)
        self.travel = Beside(self.travel_table, self.travel_chart)
        self.tabs = Tabs()
        self.tabs.add("By period", self._by_period)
        self.tabs.add("Against today’s floor", self.against_today)
        self.tabs.add("Trips and distance", self.travel)
        self.set_content(stacked(self.saving, self.tabs, grows=self.tabs))

    def own_up(self, problem: Problem) -> str:
        return made_up_sentence(problem)

    def analyse(self, solution: Solution, is_final: bool, job: Job) -> Iterator[Update]:
        problem, known = solution.problem, self._standstill
        standstill = known[1] if known and known[0] is problem else None
        periods = solution.plan.periods
        words = travel_sentence("This plan", problem, solution.plan)
        yield partial(
            self._show_costs, solution, cost_table(solution), words, standstill is not None
        )
        travels = [travel(problem, [period]) for period in periods]
        yield partial(self._show_travel, problem, travel_table(solution, standstill), travels)
        if standstill is None and problem.start.layout and is_final:
            standstill = price_standstill(problem, job.stop)
            yield partial(self._show_travel, problem, travel_table(solution, standstill), travels)
        if standstill is not None:
            costs, table, note = standstill.costs, None, ""
            if costs is not None:
                table = saving_table(problem, solution.costs, costs)
                note = f"{table.note}\n{standstill_travel(problem, standstill)} {words}"
            yield partial(self._show_saving, solution, standstill, table, note)

    def _show_costs(
        self, solution: Solution, table: ResultTable, travelled: str, has_standstill: bool
    ) -> None:
        problem, bound = solution.problem, solution.lower_bound
        self.table.show_table(table)
        is_wide = len(problem.periods) > MOST_PERIODS_BESIDE_THE_CHART
        self.table.freeze_first_column(is_wide)
        self._by_period.setOrientation(
            Qt.Orientation.Vertical if is_wide else Qt.Orientation.Horizontal
        )
        self.chart.show_costs(
            problem, "Cost of each period", problem.periods, solution.period_costs
        )
        least = "" if bound is None else f" No plan can cost less than {cost_text(problem, bound)}."
        self.tabs.explain(self._by_period, f"{travelled} Point at a cost to see what it is.{least}")
        if not has_standstill:
            self.tabs.offer(self.against_today, False)
            self.saving.say(self.promise_of("The saving") if problem.start.layout else "")

    def _show_travel(self, problem: Problem, table: ResultTable, travels: list[Travel]) -> None:
        self.travel_table.show_table(table)
        self.travel_chart.show_distances(problem, problem.periods, travels)
        self.tabs.explain(self.travel, table.note)

    def _show_saving(
        self, solution: Solution, standstill: Standstill, table: ResultTable | None, note: str
    ) -> None:
        self._standstill = solution.problem, standstill
        problem, costs = solution.problem, standstill.costs
        is_cheaper = costs is not None and solution.costs.total < costs.total
        sentence = saving_sentence(problem, solution.costs, costs)
        self.saving.say(sentence, "good" if is_cheaper else "warning")
        remarks = standstill_remarks(standstill)
        lists = ("\n• ".join([f"{heading}:", *lines]) for heading, lines in remarks.items())
        self.remarks.setPlainText("\n\n".join(lists))
        self.remarks.setVisible(bool(remarks))
        self.saving_table.setVisible(costs is not None)
        self.saving_chart.setVisible(costs is not None)
        if costs is not None and table is not None:
            self.saving_table.show_table(table)
            bars = ["Floor as it is", "This plan"]
            self.saving_chart.show_costs(
                problem, "Cost of all periods", bars, [costs, solution.costs]
            )
        self.tabs.explain(self.against_today, note)
        self.tabs.offer(self.against_today, True)
