"""Saving against the number of moves. A point can be looked at, used, or kept as a run."""

from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import (
    QHBoxLayout,
    QPushButton,
    QSplitter,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from dcms_gui.background import BackgroundTask, Job
from dcms_gui.document import Document
from dcms_gui.floor.canvas import Fit
from dcms_gui.floor.drawing.panels import Panel, plan_panels
from dcms_gui.floor.drawing.sheets import sheet_of
from dcms_gui.floor.view import FloorView
from dcms_gui.results.decision.chart_view import ChartView
from dcms_gui.results.decision.studies import CURVE, Studies, StudyBar
from dcms_gui.results.views.panes import Beside
from dcms_gui.results.views.table_view import TableView
from dcms_gui.selection import Selection
from dcms_gui.widgets import EmptyState
from dcms_gui.widgets.basics import finish_typing
from dcms_gui.widgets.text import wrapped_label
from solver_core.analysis.decision.changes import changes_of
from solver_core.analysis.decision.charts import Chart, curve_chart
from solver_core.analysis.decision.tables import curve_table
from solver_core.analysis.decision.words import point_sentence
from solver_core.analysis.result_tables.table import ResultTable
from solver_core.analysis.runs import Runs, WhatIfQuestion, is_same_plan, with_answer
from solver_core.decision import BusinessCase, MoveCurve
from solver_core.model import Solution
from solver_core.scenarios import move_limit
from solver_core.tables.cell_edits import set_rule

INVITATION = (
    "The curve solves again with a few limits on the number of moves, and shows which machines "
    "bring most of the saving. It takes about as long as one solve."
)


class ShownCurve(NamedTuple):
    case: BusinessCase
    curve: MoveCurve
    chart: Chart
    table: ResultTable

    @classmethod
    def of(cls, case: BusinessCase) -> "ShownCurve | None":
        curve = case.curve
        return (
            cls(case, curve, curve_chart(case, curve), curve_table(case, curve, brief=True))
            if curve
            else None
        )


class CurvePane(QWidget):
    def __init__(self, document: Document, selection: Selection, studies: Studies) -> None:
        super().__init__()
        self._document, self._studies = document, studies
        self.shown: ShownCurve | None = None
        self._picked: int | None = None  # by the planner
        self._plan: Solution | None = None
        self._task = BackgroundTask(self)
        self.bar = StudyBar(studies, CURVE, "Draw the curve")
        self.chart, self.table, self.floor = ChartView(), TableView(selection), FloorView()
        self.words = wrapped_label()
        self.use, self.keep = QPushButton("Use this plan"), QPushButton("Keep as a run")
        self.use.setToolTip("Show it on every page, and set Most moves in Rules to its limit.")
        self.keep.setToolTip("It can then be compared, and faces the next stress test.")
        self._empty = EmptyState("Which few machines are worth moving?", INVITATION, "", "curve")
        self._stack = QStackedWidget()
        self._lay_out()
        self.bar.start.clicked.connect(studies.draw_curve)
        self.chart.point_clicked.connect(self.pick)
        self.table.row_picked.connect(self.pick)
        self.use.clicked.connect(self._use)
        self.keep.clicked.connect(self._keep)
        studies.progressed.connect(self._offer_what_is_possible)

    def show_curve(self, shown: ShownCurve | None) -> None:
        self.shown = shown
        self._stack.setCurrentIndex(int(shown is not None))
        is_left_out = shown is None and self._document.curve is not None
        self.bar.say("The last curve was drawn for other data." if is_left_out else "")
        if shown is None:
            self._picked = None
            return
        self.chart.show_chart(shown.chart)
        self.table.show_table(shown.table)
        last = len(shown.curve.points) - 1
        wanted = (n for n in (self._picked, shown.case.knee) if n is not None and n <= last)
        self._show_point(shown, next(wanted, last))

    def pick(self, number: int) -> None:
        if self.shown is not None:
            self._picked = number
            self._show_point(self.shown, number)

    def _lay_out(self) -> None:
        left = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False, handleWidth=6)
        left.addWidget(self.chart)
        left.addWidget(self.table)
        left.setSizes([900, 1000])
        buttons = QHBoxLayout()
        buttons.addWidget(self.use)
        buttons.addWidget(self.keep)
        buttons.addStretch()
        right = QWidget()
        column = QVBoxLayout(right)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.words)
        column.addWidget(self.floor, 1)
        column.addLayout(buttons)
        self._stack.addWidget(self._empty)
        self._stack.addWidget(Beside(left, right, 50))
        whole = QVBoxLayout(self)
        whole.setContentsMargins(0, 0, 0, 0)
        whole.addWidget(self.bar)
        whole.addWidget(self._stack, 1)

    def _show_point(self, shown: ShownCurve, number: int) -> None:
        self._plan = plan = shown.case.point(number)
        self.chart.ring(number)
        self.table.light_row(number)
        self._offer_what_is_possible()
        if plan is None:
            self._task.cancel()
            self.words.setText(" ".join(shown.curve.points[number].reasons))
            self.floor.show_sheet(None)
            return
        underlay = self._document.draft.underlay

        def prepare(job: Job) -> tuple[str, Panel]:
            panels = plan_panels(plan.problem, plan.plan, plan.period_costs, underlay=underlay)
            return point_sentence(shown.case, plan), panels[1 + changes_of(plan).first_period]

        self._task.start(prepare, self._show_floor)

    def _show_floor(self, prepared: tuple[str, Panel]) -> None:
        self.words.setText(prepared[0])
        self.floor.show_sheet(sheet_of([prepared[1]]))
        self.floor.fit(Fit.ALL)

    def _offer_what_is_possible(self) -> None:
        if self.isVisible():
            document, plan = self._document, self._plan
            is_possible = plan is not None and document.refusal_to_study is None
            is_shown = plan and document.solution and is_same_plan(plan, document.solution)
            self.keep.setEnabled(is_possible)
            self.use.setEnabled(is_possible and not is_shown)

    def showEvent(self, event: QShowEvent) -> None:
        self._offer_what_is_possible()

    def _use(self) -> None:
        document = self._document
        if plan := self._plan_to_take():
            moves, runs = plan.problem.limits.moves, document.runs
            if (own := document.own_solution) and own.problem.limits.moves != moves:
                runs = _with_run(runs, own, asked_of=plan)  # It is the one to compare with.
            draft = set_rule(document.draft, "most_moves", moves)
            document.edit(f"Use “{_name_of(plan)}”", draft=draft, solution=plan, runs=runs)

    def _keep(self) -> None:
        document = self._document
        if (plan := self._plan_to_take()) and (own := document.own_solution):
            document.edit(f"Keep {_name_of(plan)}", runs=_with_run(document.runs, plan, own))
            document.noted.emit(f"“{_name_of(plan)}” is kept. See the Compare page.")

    def _plan_to_take(self) -> Solution | None:
        """None if the data has just changed under it."""
        finish_typing()
        document, shown = self._document, self.shown
        is_current = shown is not None and shown.case.solution is document.solution
        return self._plan if is_current and document.refusal_to_study is None else None


def _name_of(plan: Solution) -> str:
    return move_limit(plan.problem.limits.moves).name


def _with_run(runs: Runs, plan: Solution, asked_of: Solution) -> Runs:
    return with_answer(runs, WhatIfQuestion(_name_of(plan), asked_of.problem), plan)
