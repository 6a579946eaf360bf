"""The nine costs by period, the saving against today's floor, and trips and distance."""

from collections.abc import Iterator
from functools import partial

from PySide6.QtCore import Qt

from dcms_gui.background import Job
from dcms_gui.document import Document
from dcms_gui.results.page import ResultPage, Update
from dcms_gui.results.views.cost_chart import CostChart
from dcms_gui.results.views.panes import Beside, Tabs, stacked
from dcms_gui.results.views.saving_pane import ROW_HELP, SavingPane
from dcms_gui.results.views.table_view import TableView
from dcms_gui.results.views.travel_chart import TravelChart
from dcms_gui.selection import Selection
from dcms_gui.widgets import Banner
from solver_core.analysis.made_up import cost_text, made_up_sentence
from solver_core.analysis.result_tables.costs import cost_table, saving_table
from solver_core.analysis.result_tables.table import ResultTable
from solver_core.analysis.result_tables.travel import travel_table
from solver_core.analysis.saving import (
    THIS_PLAN,
    saving_sentence,
    standstill_travel,
)
from solver_core.analysis.travel import Travel, travel, travel_sentence
from solver_core.decision import BusinessCase, business_case
from solver_core.model import Problem, Solution

MOST_PERIODS_BESIDE_THE_CHART = 4
PURPOSE = "Here you will see the nine costs of the plan, period by period."


class CostsPage(ResultPage):
    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__(document, PURPOSE, "costs")
        self.saving = Banner()
        self.table, self.chart = TableView(selection), CostChart()
        self.table.table_model.row_help = ROW_HELP
        self.chart.bar_clicked.connect(selection.select_period)
        self._by_period = Beside(self.table, self.chart)
        self.against_today = SavingPane(selection)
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
        problem, is_quick = solution.problem, solution.baseline is not None
        words = travel_sentence(THIS_PLAN, problem, solution.plan)
        yield partial(self._show_costs, solution, cost_table(solution), words, is_quick)
        travels = [travel(problem, [period]) for period in solution.plan.periods]
        if not is_quick:
            yield partial(self._show_travel, problem, travel_table(solution), travels)
        if problem.start.layout and (is_quick or is_final):
            case = business_case(solution, stop=job.stop)
            yield partial(self._show_travel, problem, travel_table(solution, case.today), travels)
            table = saving_table(case)
            note = "" if table is None else f"{table.note}\n{standstill_travel(case)} {words}"
            yield partial(self._show_saving, case, table, note)

    def _show_costs(
        self, solution: Solution, table: ResultTable, travelled: str, saving_is_near: bool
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
        if not saving_is_near:
            self.tabs.offer(self.against_today, False)
            self.saving.say(self.promise_of("The saving") if problem.start.layout else "")

    def _show_travel(self, problem: Problem, table: ResultTable, travels: list[Travel]) -> None:
        self.travel_table.show_table(table)
        self.travel_chart.show_distances(problem, problem.periods, travels)
        self.tabs.explain(self.travel, table.note)

    def _show_saving(self, case: BusinessCase, table: ResultTable | None, note: str) -> None:
        self.saving.say(saving_sentence(case), "good" if (case.saving or 0) > 0 else "warning")
        self.against_today.show_case(case, table)
        self.tabs.explain(self.against_today, note)
        self.tabs.offer(self.against_today, True)
