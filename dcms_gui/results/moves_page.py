"""The riggers' move list, and the purchases and depot by machine type."""

from collections.abc import Iterator
from functools import partial

from dcms_gui.background import Job
from dcms_gui.document import Document
from dcms_gui.results.page import ResultPage, Update
from dcms_gui.results.views.cost_chart import CostChart
from dcms_gui.results.views.panes import Beside, RowFilter, Tabs
from dcms_gui.results.views.table_view import TableView
from dcms_gui.selection import Selection
from solver_core.analysis.result_tables.moves import fleet_table, move_table
from solver_core.analysis.result_tables.table import ResultTable
from solver_core.model import Solution

PURPOSE = "Here you will see which machines to buy, move, park and bring back, and when."


class MovesPage(ResultPage):
    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__(document, PURPOSE, "moves")
        self.moves = TableView(selection, "No machine is bought or moved in this plan.")
        self.fleet = TableView(selection, "The plan has no machines.")
        self.chart = CostChart(("relocation", "purchase"))
        self.chart.bar_clicked.connect(selection.select_period)
        self.filter = RowFilter(selection, [self.moves, self.fleet])
        self._by_type = Beside(self.fleet, self.chart, 69)
        self.tabs = Tabs(self.filter)
        self.tabs.add("Move list", self.moves)
        self.tabs.add("Purchases and depot", self._by_type)
        self.set_content(self.tabs)

    def analyse(self, solution: Solution, is_final: bool, job: Job) -> Iterator[Update]:
        yield partial(self._show, solution, move_table(solution), fleet_table(solution))

    def _show(self, solution: Solution, moves: ResultTable, fleet: ResultTable) -> None:
        self.filter.show_periods(solution.problem)
        self.moves.show_table(moves)
        self.fleet.show_table(fleet)
        problem, costs = solution.problem, solution.period_costs
        self.chart.show_costs(problem, "Spent as each period begins", problem.periods, costs)
        self.tabs.explain(self.moves, moves.note)
        self.tabs.explain(self._by_type, fleet.note)
