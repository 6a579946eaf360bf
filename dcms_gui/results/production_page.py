"""How demand is met and why, the routes of the lots, and the flows between machines."""

from collections.abc import Iterator
from functools import partial

from dcms_gui.background import Job
from dcms_gui.document import Document
from dcms_gui.results.page import ResultPage, Update
from dcms_gui.results.prices import hour_prices
from dcms_gui.results.views.bar_chart import BarChart, Series
from dcms_gui.results.views.heat_map import HeatMap
from dcms_gui.results.views.panes import Beside, RowFilter, Tabs
from dcms_gui.results.views.picking import CellColours
from dcms_gui.results.views.table_view import TableView
from dcms_gui.selection import Selection
from solver_core.analysis.bottlenecks import supply_reasons
from solver_core.analysis.colours import cell_colours
from solver_core.analysis.costs import COST_COLOURS
from solver_core.analysis.production import Supply, supplies, total_supply
from solver_core.analysis.result_tables.matrices import Matrix, from_to_matrix
from solver_core.analysis.result_tables.production import flow_table, production_table, route_table
from solver_core.analysis.result_tables.table import ResultTable
from solver_core.model import Period, Problem, Solution

PURPOSE = "Here you will see what is made, stocked and outsourced, and the way each part takes."
CHART_NOTE = "Pick a row to chart its part, and press Esc for all parts again."


class ProductionPage(ResultPage):
    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__(document, PURPOSE, "production")
        self._selection = selection
        self._periods: tuple[Period, ...] = ()
        self._supplies: dict[str | None, tuple[Supply, ...]] = {}
        self._from_to_charts: list[Matrix] = []
        self._colours: CellColours = {}
        self.table = TableView(selection, "There is no demand.")
        self.routes = TableView(selection, "Nothing is made on the floor.")
        self.flows = TableView(selection, "No piece travels from one machine to another.")
        self.from_to = HeatMap(selection)
        self.chart = BarChart()
        self.chart.bar_clicked.connect(selection.select_period)
        self.filter = RowFilter(selection, [self.table, self.routes, self.flows])
        self._plan = Beside(self.table, self.chart, 69)
        self.tabs = Tabs(self.filter)
        self.tabs.add("Plan", self._plan)
        self.tabs.add("Routes", self.routes)
        self.tabs.add("Flows", self.flows)
        self.tabs.add("From-to chart", self.from_to)
        self.tabs.bar.currentChanged.connect(self._turned)
        self.set_content(self.tabs)
        selection.changed.connect(self._follow_selection)

    def analyse(self, solution: Solution, is_final: bool, job: Job) -> Iterator[Update]:
        problem, plan = solution.problem, solution.plan
        periods = supplies(problem, plan)
        by_part = {each[0].part: each for each in zip(*periods, strict=True)}
        charted = {None: tuple(map(total_supply, periods)), **by_part}
        tables = production_table(solution, {}), route_table(solution), flow_table(solution)
        charts = [from_to_matrix(solution, t) for t in range(len(periods))]
        colours = cell_colours(problem, plan.layouts)
        yield partial(self._show, problem, tables, charted, charts, colours)
        needs_reasons = any(period.outsourced or period.inventory for period in plan.periods)
        if not needs_reasons:
            return
        yield lambda: self.tabs.explain(self._plan, self.promise_of("The Why column"))
        if is_final:
            if prices := hour_prices(solution, job):
                explained = production_table(solution, supply_reasons(problem, plan, prices))
                yield partial(self.table.show_table, explained)
            yield partial(self._explain_plan, tables[0])

    def _show(
        self,
        problem: Problem,
        tables: tuple[ResultTable, ResultTable, ResultTable],
        charted: dict[str | None, tuple[Supply, ...]],
        from_to_charts: list[Matrix],
        colours: CellColours,
    ) -> None:
        self._periods, self._supplies = problem.periods, charted
        self._from_to_charts, self._colours = from_to_charts, colours
        self.filter.show_periods(problem)
        for view, table in zip((self.table, self.routes, self.flows), tables, strict=True):
            view.show_table(table, colours)
            self.tabs.explain(view, table.note)
        self._explain_plan(tables[0])
        self._follow_selection()

    def _explain_plan(self, table: ResultTable) -> None:
        self.tabs.explain(self._plan, f"{table.note} {CHART_NOTE}")

    def _turned(self) -> None:
        self.filter.insist_on_one_period(self.tabs.current is self.from_to)

    def _follow_selection(self) -> None:
        if self._supplies:
            part = self._selection.part
            self._chart_part(part if part in self._supplies else None)
        if self._from_to_charts:
            matrix = self._from_to_charts[self.filter.one_period]
            if matrix is not self.from_to.matrix:
                self.from_to.show_matrix(matrix, self._colours)
                self.tabs.explain(self.from_to, matrix.note)

    def _chart_part(self, part: str | None) -> None:
        _, demand, stock_in, made, outsourced, _ = zip(*self._supplies[part], strict=True)
        series = [
            Series("From stock", stock_in, COST_COLOURS["inventory_holding"]),
            Series("Made", made, COST_COLOURS["processing"]),
            Series("Outsourced", outsourced, COST_COLOURS["outsourcing"]),
            Series("Demand (what rises above goes to stock)", demand),
        ]
        title = f"Pieces of {part or 'all parts'} by period"
        self.chart.show_bars(title, self._periods, series)
