"""The business case: what the plan asks for, what it brings, and how sure that is."""

from collections.abc import Iterator
from functools import partial

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QHBoxLayout, QScrollArea, QStackedWidget, QWidget

from dcms_gui.background import Job
from dcms_gui.document import Document
from dcms_gui.editors.rule_fields import RuleLine
from dcms_gui.floor.drawing.before_and_after import BeforeAndAfter
from dcms_gui.floor.footer import FloorFooter
from dcms_gui.floor.view import FloorView
from dcms_gui.results.decision.chart_view import ChartView
from dcms_gui.results.decision.curve_pane import CurvePane, ShownCurve
from dcms_gui.results.decision.figure_strip import FigureStrip
from dcms_gui.results.decision.stress_pane import ShownStress, StressPane
from dcms_gui.results.decision.studies import Studies
from dcms_gui.results.page import ResultPage, Update
from dcms_gui.results.views.panes import Beside, Tabs, picker, stacked
from dcms_gui.results.views.saving_pane import SavingPane
from dcms_gui.results.views.table_view import TableView
from dcms_gui.selection import Selection
from dcms_gui.widgets import Banner, EmptyState, plain_label, plain_tip, set_style_property
from solver_core.analysis.decision.charts import Chart, cash_chart
from solver_core.analysis.decision.tables import cash_table, measures_table
from solver_core.analysis.decision.words import KeyFigure, floor_figures, money_figures, verdict
from solver_core.analysis.result_tables.costs import saving_table
from solver_core.analysis.result_tables.table import ResultTable
from solver_core.analysis.wording import period_title
from solver_core.decision import BusinessCase, business_case
from solver_core.model import Solution
from solver_core.tables.schema import RULES

PURPOSE = "Here you will see what the plan saves against today’s floor, and when it pays back."
NO_FLOOR = (
    "A business case sets the plan against the floor that you have. Place today’s machines under "
    "Floor, Today and pins, and solve again."
)
TERMS = ("period_months", "interest_rate")
TERM_WIDTH, LEAST_HEIGHT = 90, 470


class _Squeezable(QWidget):
    """It takes the height that it is given, down to a least one, whatever its parts would like."""

    def __init__(self, *parts: QWidget) -> None:
        super().__init__()
        self.setMinimumHeight(LEAST_HEIGHT)
        self._column = stacked(*parts, grows=parts[-1])
        self._column.setParent(self)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._column.resize(self.size())


class DecisionPage(ResultPage):
    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__(document, PURPOSE, "decision")
        self.studies = Studies(self, document)
        self.verdict, self.figures = Banner(), FigureStrip()
        self.terms = {key: self._term(key) for key in TERMS}
        self.floors, self.period = FloorView(), picker("Period")
        self._pairs: BeforeAndAfter | None = None
        self._chosen_period: int | None = None
        self.measures, self.cash_table = TableView(selection), TableView(selection)
        self.saving, self.cash_chart = SavingPane(selection), ChartView()
        self.curve = CurvePane(document, selection, self.studies)
        self.stress = StressPane(document, selection, self.studies)
        self._lay_out()
        self.period.activated.connect(self._choose_period)
        self.tabs.bar.currentChanged.connect(self._offer_period)
        document.draft_changed.connect(self._show_terms)
        for signal in document.studies_changed, document.runs_changed, self.studies.grown:
            signal.connect(self.analyse_again)

    def analyse(self, solution: Solution, is_final: bool, job: Job) -> Iterator[Update]:
        problem, document = solution.problem, self.document
        if not problem.start.layout:
            yield partial(self._say_instead, "There is no floor of today", NO_FLOOR)
            return
        if solution.baseline is None:
            yield partial(self._say_instead, self.promise_of("The business case"), PURPOSE)
            if not is_final:
                return
        curve = self.studies.growing or document.curve
        case = business_case(solution, curve=curve, stress=document.stress, stop=job.stop)
        figures = [*money_figures(case), *floor_figures(case)]
        yield partial(self._show_case, case, verdict(case), figures)
        yield partial(self._show_saving, case, saving_table(case))
        yield partial(self._show_measures, measures_table(case))
        if cash := case.cash:
            yield partial(self._show_cash, cash_table(case, cash), cash_chart(problem, cash))
        yield partial(self._show_curve, ShownCurve.of(case))
        yield partial(self._show_stress, ShownStress.of(case, document.runs))
        yield partial(self._show_floors, BeforeAndAfter(case, document.draft.underlay), solution)

    def _term(self, key: str) -> RuleLine:
        line = RuleLine(self.document, RULES.column(key))
        line.setFixedWidth(TERM_WIDTH)
        return line

    def _lay_out(self) -> None:
        terms = QWidget()
        row = QHBoxLayout(terms)
        row.setContentsMargins(0, 2, 0, 0)
        for key, line in self.terms.items():
            row.addWidget(plain_label(RULES.column(key).heading))
            row.addWidget(line)
            row.addSpacing(12)
        row.addStretch()
        self.tabs = Tabs(self.period)
        self._floors = stacked(self.floors, FloorFooter(self.floors), grows=self.floors)
        cash = Beside(self.cash_table, self.cash_chart)
        self.cash = stacked(terms, cash, grows=cash)
        self.tabs.add("Before and after", self._floors)
        self.tabs.add("Saving", self.saving)
        self.tabs.add("Cash flow", self.cash)
        self.tabs.add("Travel and room", self.measures)
        self.tabs.add("Moves and saving", self.curve)
        self.tabs.add("Stress test", self.stress)
        self.instead = EmptyState("", "", icon_name="decision")
        self._content = QStackedWidget()
        self._content.addWidget(self.instead)
        # While a search shows its progress below, a small window has too little room for all this.
        scroller = QScrollArea(widgetResizable=True)
        scroller.setWidget(_Squeezable(self.verdict, self.figures, self.tabs))
        self._content.addWidget(scroller)
        self.set_content(self._content)

    def _say_instead(self, title: str, text: str) -> None:
        self.instead.say(title, text)
        self._content.setCurrentWidget(self.instead)

    def _show_case(self, case: BusinessCase, words: str, figures: list[KeyFigure]) -> None:
        self._content.setCurrentIndex(1)
        self.verdict.say(words, "good" if (case.saving or 0) > 0 else "warning")
        self.figures.show_figures(figures)
        self.tabs.offer(self.cash, case.cash is not None)
        self._show_terms()

    def _show_terms(self) -> None:
        for key, line in self.terms.items():
            column = RULES.column(key)
            fault = column.complaint(self.document.draft.rule(key))
            line.refresh()
            line.setToolTip(plain_tip(fault or column.help))
            set_style_property(line, "faulty", bool(fault))

    def _show_saving(self, case: BusinessCase, table: ResultTable | None) -> None:
        self.saving.show_case(case, table)
        self.tabs.explain(self.saving, "" if table is None else table.note)

    def _show_measures(self, table: ResultTable) -> None:
        self.measures.show_table(table)
        self.tabs.explain(self.measures, f"{table.note} The Costs page has each period’s travel.")

    def _show_cash(self, table: ResultTable, chart: Chart) -> None:
        self.cash_table.show_table(table)
        self.cash_chart.show_chart(chart)
        self.tabs.explain(self.cash, table.note)

    def _show_curve(self, shown: ShownCurve | None) -> None:
        self.curve.show_curve(shown)
        self.tabs.explain(self.curve, shown.table.note if shown else "")

    def _show_stress(self, shown: ShownStress | None) -> None:
        self.stress.show_stress(shown)
        self.tabs.explain(self.stress, f"{shown.plans.note} {shown.strains.note}" if shown else "")

    def _show_floors(self, pairs: BeforeAndAfter, solution: Solution) -> None:
        self._pairs, chosen = pairs, self._chosen_period
        self.period.clear()
        self.period.addItems([period_title(period.name) for period in solution.problem.periods])
        if chosen is None or chosen >= self.period.count():
            chosen = pairs.first_change
        self.period.setCurrentIndex(chosen)
        self.floors.show_sheet(pairs.sheet(chosen))
        self._offer_period()

    def _choose_period(self, period: int) -> None:
        self._chosen_period = period
        if self._pairs is not None:
            self.floors.show_sheet(self._pairs.sheet(period))

    def _offer_period(self) -> None:
        self.period.setVisible(self.tabs.current is self._floors and self.period.count() > 1)
