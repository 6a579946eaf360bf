"""The stress test: its spread, and how the plans fare."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSpinBox, QSplitter, QStackedWidget, QVBoxLayout, QWidget

from dcms_gui.document import Document
from dcms_gui.results.decision.chart_view import ChartView
from dcms_gui.results.decision.studies import STRESS, Studies, StudyBar
from dcms_gui.results.views.panes import Beside, stacked
from dcms_gui.results.views.table_view import TableView
from dcms_gui.selection import Selection
from dcms_gui.widgets import EmptyState, plain_label, plain_tip
from dcms_gui.widgets.basics import finish_typing, named
from dcms_gui.widgets.text import wrapped_label
from solver_core.analysis.decision.charts import Chart, stress_chart
from solver_core.analysis.decision.tables import strain_table, stress_table
from solver_core.analysis.decision.words import stress_sentence
from solver_core.analysis.result_tables.table import ResultTable
from solver_core.analysis.runs import Run
from solver_core.decision import BusinessCase, Spread
from solver_core.decision.stress import MOST_DRAWS, WIDEST_SPREAD

INVITATION = (
    "The test keeps the plan’s machines where they are, draws many demands around the forecast, "
    "and solves the flows again for each. Today’s floor and your kept runs face the same draws."
)
SPREAD_HELP = "A standard deviation: about two draws in three lie within it."


class ShownStress(NamedTuple):
    spread: Spread
    words: str
    chart: Chart | None
    plans: ResultTable
    strains: ResultTable

    @classmethod
    def of(cls, case: BusinessCase, runs: Sequence[Run]) -> "ShownStress | None":
        if case.stress is None or case.outlook is None:
            return None
        return cls(
            case.stress.spread,
            stress_sentence(case),
            stress_chart(case, case.outlook),
            stress_table(case, case.stress, runs),
            strain_table(case.solution.problem, case.outlook),
        )


class StressPane(QWidget):
    def __init__(self, document: Document, selection: Selection, studies: Studies) -> None:
        super().__init__()
        self._document, self._studies = document, studies
        self.shown: ShownStress | None = None
        widest = round(100 * WIDEST_SPREAD)
        self.part = named(QSpinBox(suffix=" %", maximum=widest), "Spread of each part")
        self.market = named(QSpinBox(suffix=" %", maximum=widest), "Spread of the market")
        self.draws = named(QSpinBox(minimum=1, maximum=MOST_DRAWS, singleStep=50), "Draws")
        self.part.setToolTip(plain_tip(f"Each part misses its forecast by itself. {SPREAD_HELP}"))
        self.market.setToolTip(plain_tip(f"All parts miss it together. {SPREAD_HELP}"))
        boxes = (self.part, self.market, self.draws)
        fields = [each for box in boxes for each in (plain_label(box.accessibleName()), box)]
        self.bar = StudyBar(studies, STRESS, "Run the test", *fields)
        self.words, self.chart = wrapped_label(), ChartView()
        self.plans, self.strains = TableView(selection), TableView(selection, "No machine works.")
        self._spread = Spread()
        self._show_spread(self._spread)
        self.draws.setValue(self._spread.draws)
        self._stack = QStackedWidget()
        self._lay_out()
        self.bar.start.clicked.connect(self._run)

    def show_stress(self, shown: ShownStress | None) -> None:
        self.shown = shown
        self._stack.setCurrentIndex(int(shown is not None))
        is_left_out = shown is None and self._document.stress is not None
        self.bar.say("The last test was of another plan or other data." if is_left_out else "")
        if shown is not None:
            if shown.spread != self._spread:
                self._show_spread(shown.spread)
            self.words.setText(shown.words)
            self.chart.show_chart(shown.chart)
            self.chart.setVisible(shown.chart is not None)
            self.plans.show_table(shown.plans)
            self.strains.show_table(shown.strains)

    def _lay_out(self) -> None:
        results = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False, handleWidth=6)
        results.addWidget(Beside(self.chart, self.strains, 58))
        results.addWidget(self.plans)
        results.setSizes([1700, 1000])
        self._stack.addWidget(
            EmptyState("What if the forecast is wrong?", INVITATION, "", "demand")
        )
        self._stack.addWidget(stacked(self.words, results, grows=results))
        whole = QVBoxLayout(self)
        whole.setContentsMargins(0, 0, 0, 0)
        whole.addWidget(self.bar)
        whole.addWidget(self._stack, 1)

    def _show_spread(self, spread: Spread) -> None:
        self._spread = spread
        self.part.setValue(round(100 * spread.part))
        self.market.setValue(round(100 * spread.market))

    def _run(self) -> None:
        finish_typing()
        self._studies.run_stress_test(
            Spread(
                part=self.part.value() / 100,
                market=self.market.value() / 100,
                draws=self.draws.value(),
                seed=self._document.settings.seed,
            )
        )
