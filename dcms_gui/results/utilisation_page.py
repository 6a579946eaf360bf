"""The load of machines and cells, their work, and which machines limit the plan."""

from collections.abc import Iterator
from functools import partial

from PySide6.QtWidgets import QSplitter

from dcms_gui.background import Job
from dcms_gui.document import Document
from dcms_gui.results.page import ResultPage, Update
from dcms_gui.results.prices import hour_prices
from dcms_gui.results.views.heat_map import HeatMap
from dcms_gui.results.views.panes import Beside, RowFilter, Tabs, stacked
from dcms_gui.results.views.picking import CellColours
from dcms_gui.results.views.table_view import TableView
from dcms_gui.selection import Selection
from dcms_gui.widgets import Banner
from solver_core.analysis.bottlenecks import bottlenecks, limit_sentence
from solver_core.analysis.colours import cell_colours
from solver_core.analysis.loads import splits_hours
from solver_core.analysis.result_tables import utilisation
from solver_core.analysis.result_tables.matrices import Matrix, load_matrix
from solver_core.analysis.result_tables.table import ResultTable
from solver_core.model import Problem, Solution

PURPOSE = "Here you will see how hard each machine and cell works, and what limits the plan."
NO_MACHINES = "There are no machines on the floor."


class UtilisationPage(ResultPage):
    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__(document, PURPOSE, "utilisation")
        self._colours: CellColours = {}
        self.limit = Banner()
        self.machines, self.cells, self.operations = (
            TableView(selection, NO_MACHINES) for _ in range(3)
        )
        self.limits = TableView(selection, "No machine is full.")
        self.heat_map = HeatMap(selection)
        self.filter = RowFilter(
            selection, [self.machines, self.cells, self.operations, self.limits]
        )
        self._loads = Beside(self.machines, self.heat_map, 59)
        self._over_time = QSplitter()
        self.tabs = Tabs(self.filter)
        self.tabs.add("Machines", self._loads)
        self.tabs.add("Period by period", self._over_time)
        self.tabs.add("Cells and part families", self.cells)
        self.tabs.add("Operations", self.operations)
        self.tabs.add("What limits the plan", self.limits)
        self.set_content(stacked(self.limit, self.tabs, grows=self.tabs))

    def analyse(self, solution: Solution, is_final: bool, job: Job) -> Iterator[Update]:
        problem, plan = solution.problem, solution.plan
        colours = cell_colours(problem, plan.layouts)
        tables = {
            self.machines: utilisation.machine_table(solution),
            self.cells: utilisation.cell_table(solution),
            self.operations: utilisation.operation_table(solution),
        }
        yield partial(self._show_loads, problem, tables, load_matrix(solution), colours)
        if is_final and (prices := hour_prices(solution, job)):
            found = bottlenecks(problem, plan, prices)
            table = utilisation.bottleneck_table(solution, found)
            yield partial(self._show_limits, table, limit_sentence(problem, found))

    def _show_loads(
        self,
        problem: Problem,
        tables: dict[TableView, ResultTable],
        heat: Matrix,
        colours: CellColours,
    ) -> None:
        self._colours = colours
        self.filter.show_periods(problem)
        is_split = splits_hours(problem)
        # Split hours need the whole width, so the heat map then has a tab of its own.
        home = self._over_time if is_split else self._loads
        if self.heat_map.parent() is not home:
            home.addWidget(self.heat_map)
        for view, table in tables.items():
            self._show_table(view, table)
        self.heat_map.show_matrix(heat, colours)
        self.tabs.offer(self._over_time, is_split)
        self.tabs.explain(self._loads, tables[self.machines].note if is_split else heat.note)
        self.tabs.explain(self._over_time, heat.note)
        self.tabs.offer(self.limits, False)
        self.limit.say(self.promise_of("What limits the plan"))

    def _show_table(self, view: TableView, table: ResultTable) -> None:
        view.show_table(table, self._colours)
        self.tabs.explain(view, table.note)

    def _show_limits(self, table: ResultTable, sentence: str) -> None:
        self._show_table(self.limits, table)
        self.tabs.offer(self.limits, True)
        self.limit.say(sentence)
