"""The curve and the stress test in the background, one at a time, each with its button."""

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QProgressBar, QPushButton, QWidget

from dcms_gui.background import BackgroundTask, Job
from dcms_gui.document import Document
from dcms_gui.document.state import Renamings
from dcms_gui.widgets import ElidedLabel
from dcms_gui.widgets.basics import finish_typing
from solver_core.analysis.runs import for_reports
from solver_core.decision import (
    MoveCurve,
    Spread,
    StressTest,
    business_case,
    move_curve,
    stress_test,
)
from solver_core.decision.case import own_curve
from solver_core.model import NoPlanError, Solution

CURVE, STRESS = "curve", "stress test"
PROGRESS_STEPS = 1000


class Studies(QObject):
    """`growing` is the curve that is being drawn. A study that ends becomes one step of undo."""

    progressed = Signal()
    grown = Signal()

    def __init__(self, parent: QObject, document: Document) -> None:
        super().__init__(parent)
        self.running: str | None = None
        self.fraction = 0.0
        self.growing: MoveCurve | None = None
        self._document = document
        self._task = BackgroundTask(self)
        document.plant_replaced.connect(self._drop)
        for signal in (
            document.solving_changed,
            document.solution_changed,
            document.hand_draft_changed,
        ):
            signal.connect(self.progressed)

    @property
    def refusal(self) -> str | None:
        if self.running:
            return f"This can start once the {self.running} is done."
        return self._document.refusal_to_study

    def draw_curve(self) -> None:
        settings, earlier = self._document.settings, self._document.curve

        def work(solution: Solution, job: Job) -> MoveCurve | None:
            found = move_curve(
                solution, settings, on_progress=lambda *news: job.report(news), stop=job.stop
            )
            if found.is_complete:
                return found
            held = own_curve(solution, earlier)
            return found if len(found.points) > (len(held.points) if held else 0) else None

        self._start(CURVE, work)

    def run_stress_test(self, spread: Spread) -> None:
        runs, earlier = self._document.runs, self._document.stress

        def work(solution: Solution, job: Job) -> StressTest | None:
            found = stress_test(
                solution,
                spread,
                others=[run.solution.plan for run in for_reports(runs, solution.problem)[0]],
                on_progress=lambda fraction: job.report((None, fraction)),
                stop=job.stop,
            )
            held = (
                None if found.spread == spread else business_case(solution, stress=earlier).stress
            )
            return None if held and held.spread.draws > found.spread.draws else found

        self._start(STRESS, work)

    def stop(self) -> None:
        self._task.stop()

    def _start(self, name: str, work: Callable[[Solution, Job], Any]) -> None:
        finish_typing()
        solution, since = self._document.own_solution, self._document.renamings
        if solution is not None and self.refusal is None:
            self.running, self.fraction = name, 0.0
            self._task.start(
                partial(work, solution),
                on_done=partial(self._keep, since),
                on_failure=self._fail,
                on_progress=partial(self._advance, since),
            )
        self.progressed.emit()

    def _advance(self, since: Renamings, news: tuple[MoveCurve | None, float]) -> None:
        curve, self.fraction = news
        if curve and len(curve.points) > (len(self.growing.points) if self.growing else 0):
            self.growing = self._document.renamed_since(curve, since)
            self.grown.emit()
        self.progressed.emit()

    def _keep(self, since: Renamings, found: MoveCurve | StressTest | None) -> None:
        """A study that was stopped short of the one before does not displace it."""
        document, name = self._document, self.running
        if isinstance(found, StressTest):
            document.edit("Stress test", stress=document.renamed_since(found, since))
        elif found is not None:
            document.edit("Draw the curve", curve=document.renamed_since(found, since))
        end = "has ended. See the Decision page." if found else "was stopped, and is not kept."
        document.noted.emit(f"The {name} {end}")
        self._drop()

    def _fail(self, error: Exception) -> None:
        self._drop()
        if not isinstance(error, NoPlanError):  # It was stopped before it began.
            raise error

    def _drop(self) -> None:
        self._task.cancel()
        self.running = self.growing = None
        self.grown.emit()
        self.progressed.emit()


class StudyBar(QWidget):
    """Starts one kind of study, and shows its progress or why it cannot start."""

    def __init__(self, studies: Studies, study: str, button: str, *fields: QWidget) -> None:
        super().__init__()
        self._studies, self._study = studies, study
        self.start, self.stop = QPushButton(button), QPushButton("Stop")
        self.start.setProperty("role", "primary")
        self.stop.setToolTip("Keep what is finished.")
        self.stop.clicked.connect(studies.stop)
        self.status, self._progress = ElidedLabel(role="muted"), QProgressBar()
        self._progress.setMaximum(PROGRESS_STEPS)
        self._progress.setFixedWidth(200)
        self._idle_words = ""
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 2, 0, 0)
        for widget in *fields, self.start, self.stop, self._progress:
            row.addWidget(widget)
        row.addWidget(self.status, 1)
        studies.progressed.connect(self.refresh)

    def say(self, words: str) -> None:
        self._idle_words = words
        self.refresh()

    def refresh(self) -> None:
        if not self.isVisible():
            return
        studies = self._studies
        is_running, refusal = studies.running == self._study, studies.refusal
        self.start.setVisible(not is_running)
        self.start.setEnabled(refusal is None)
        self.stop.setVisible(is_running)
        self._progress.setVisible(is_running)
        self._progress.setValue(round(PROGRESS_STEPS * studies.fraction))
        meanwhile = "You can use the other pages meanwhile."
        self.status.setText(meanwhile if is_running else refusal or self._idle_words)

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()
