"""Solve, Stop and Keep, with the questions and explanations that go with them."""

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from dcms_gui.document import Document
from dcms_gui.document.review import Review
from dcms_gui.solving.advanced_dialog import AdvancedDialog
from dcms_gui.solving.runner import SolveRunner
from dcms_gui.widgets import make_action, messages
from dcms_gui.widgets.basics import finish_typing
from solver_core.adjusting.renumbering import renumbered
from solver_core.analysis.runs import free_name
from solver_core.analysis.wording import counted
from solver_core.model import Layout, NoPlanError, PeriodPlan, Plan


def _bare(layouts: tuple[Layout, ...]) -> Plan:
    return Plan(tuple(map(PeriodPlan, layouts)))


class SolveCommands(QObject):
    noted = Signal(str)
    # Solve was asked for, but this cell of the data has a fault.
    blocked = Signal(object)

    def __init__(self, document: Document, window: QWidget) -> None:
        super().__init__(window)
        self._document = document
        self._window = window
        self._accepted_warnings: tuple[str, ...] = ()
        self.runner = SolveRunner(document, self)
        self.solve = make_action(self, "&Solve", self.start, "F5", "play")
        self.resume = make_action(self, "&Continue from this plan", self._resume, "Ctrl+F5")
        self.stop = make_action(self, "S&top", self.runner.stop, "Shift+F5", "stop")
        self.keep = make_action(self, "&Keep this plan…", self._keep, "Ctrl+K", "keep")
        self.advanced = make_action(self, "&Advanced…", self._show_advanced, None, "advanced")
        for action in self.solve, self.resume, self.stop:
            action.setAutoRepeat(False)
        self.resume.setToolTip("Search on from the shown plan. The result is never worse (Ctrl+F5)")
        self.keep.setToolTip("Keep the shown plan under a name, to compare with others (Ctrl+K)")
        document.solve_requested.connect(self.start)
        document.solving_changed.connect(self._enable)
        document.solution_changed.connect(self._enable)
        self.runner.failed.connect(self._report_failure)
        self._enable()

    def start(self, start: Plan | None = None) -> None:
        finish_typing()
        if self._document.is_solving:
            return
        review = self._document.review
        if review.faults:
            self.blocked.emit(review.faults[0])
            self.noted.emit(
                f"Solve waits for {counted(len(review.faults), 'problem')} in the data."
            )
        elif review.objections or review.problem is None:
            messages.tell(self._window, "No plan can meet this data.", "\n".join(review.objections))
        elif self._may_start(start) and self._accepts(review):
            self.runner.start(review.problem, start)

    def _resume(self) -> None:
        document = self._document
        finish_typing()
        if solution := document.solution:
            hand = document.hand_draft
            by_hand = hand and (hand.plan or _bare(hand.layouts))
            plan, now = by_hand or solution.plan, document.review.problem
            self.start(renumbered(plan, solution.problem, now) if now else plan)

    def _may_start(self, start: Plan | None) -> bool:
        if start is not None or self._document.hand_draft is None:
            return True
        headline = "Solve starts afresh, without your unfinished change to the layout."
        text = (
            "Your last valid plan is kept as a run, but the change cannot be. "
            "“Continue from this plan” would search on from it instead."
        )
        return bool(messages.ask(self._window, headline, text, ["Solve afresh"]))

    def _accepts(self, review: Review) -> bool:
        if (warnings := review.warnings) and warnings != self._accepted_warnings:
            headline = "Check the floor before you solve."
            if review.overloads:
                headline = "The demand is more than the floor can make."
            if not messages.ask(self._window, headline, "\n".join(warnings), ["Solve anyway"]):
                return False
            self._accepted_warnings = warnings
        return True

    def _keep(self) -> None:
        document = self._document
        if document.refusal:
            messages.tell(self._window, "The plan cannot be kept.", document.refusal)
            return
        suggestion = free_name(document.runs, f"Plan {len(document.runs) + 1}")
        if name := messages.ask_text(self._window, "Keep this plan", "Name:", suggestion):
            document.keep_run(name)
            self.noted.emit(f"Kept as {document.runs[-1].name}. It is on the Compare page.")

    def _show_advanced(self) -> None:
        dialog = AdvancedDialog(self._document.settings, self._window)
        if dialog.exec():
            self._document.set_settings(dialog.settings)
        dialog.deleteLater()

    def _enable(self) -> None:
        solving, has_plan = self._document.is_solving, self._document.solution is not None
        self.solve.setEnabled(not solving)
        self.advanced.setEnabled(not solving)
        self.stop.setEnabled(solving)
        self.resume.setEnabled(has_plan and not solving)
        self.keep.setEnabled(has_plan and not solving)

    def _report_failure(self, error: Exception | None) -> None:
        if error is None:
            self.noted.emit("Stopped before a plan was found.")
        elif isinstance(error, NoPlanError):
            headline, _, reasons = str(error).partition("\n")
            messages.tell(self._window, headline, reasons)
        else:
            messages.tell(self._window, "The search cannot start.", str(error))
