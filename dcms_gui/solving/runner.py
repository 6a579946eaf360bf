"""One solve at a time, on a worker thread, with its news passed on to the document."""

import threading
import time
from dataclasses import replace

from PySide6.QtCore import QObject, QTimer, Signal

from dcms_gui.background import BackgroundTask, Job
from dcms_gui.document import Document
from dcms_gui.solving.engine import Engine
from solver_core.methods.history import extend_history
from solver_core.model import InputError, NoPlanError, Plan, Problem, Sample, Solution
from solver_core.settings import Progress, Settings
from solver_core.solve import solve

REDRAW_PAUSE_MS = 400
# The pause grows with the time that the pages take to redraw, so that the window stays quick.
PAUSE_PER_REDRAW = 8


class SolveRunner(QObject):
    progressed = Signal()
    # The new plan, and the one shown before it, if any.
    succeeded = Signal(object, object)
    # An InputError or NoPlanError; None where the planner stopped before there was a plan.
    failed = Signal(object)

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self.engine = Engine(self)
        self.progress: Progress | None = None
        self.history: list[Sample] = []
        self.is_stopping = False
        self._document = document
        self._task = BackgroundTask(self)
        self._before: Solution | None = None
        self._best: Solution | None = None
        self._pause = QTimer(self, singleShot=True)
        self._pause.timeout.connect(self._show_best)
        document.opened.connect(self.cancel)

    def start(self, problem: Problem, start: Plan | None = None) -> None:
        self.progress, self.history, self.is_stopping = None, [], False
        self._before, self._best = self._document.solution, None
        settings, may_solve = self._document.settings, self.engine.may_solve
        self._task.start(
            lambda job: _solve(problem, settings, start, may_solve, job),
            self._succeed,
            self._fail,
            self._note,
        )
        self._document.begin_solve()

    def stop(self) -> None:
        """End the search, and keep its best plan."""
        if self._task.is_busy:
            self.is_stopping = True
            self._task.stop()
            self.progressed.emit()

    def cancel(self) -> None:
        """End the search, and drop what it found."""
        if self._task.is_busy:
            self._task.cancel()
            self._end(None)

    def _note(self, progress: Progress) -> None:
        self.progress = replace(progress, improved=None)
        extend_history(self.history, progress.sample)
        if progress.improved is not None:
            self._best = progress.improved
            if not self._pause.isActive():
                self._show_best()
        self.progressed.emit()

    def _show_best(self) -> None:
        if self._best is not None and self._best is not self._document.solution:
            began = time.perf_counter()
            self._document.show_best_so_far(self._best)
            spent_ms = 1000 * (time.perf_counter() - began)
            self._pause.start(max(REDRAW_PAUSE_MS, round(PAUSE_PER_REDRAW * spent_ms)))

    def _succeed(self, solution: Solution) -> None:
        before = self._before
        self._end(solution)
        self.succeeded.emit(solution, before)

    def _fail(self, error: Exception) -> None:
        self._end(self._best)
        if not isinstance(error, InputError | NoPlanError):
            raise error
        gave_up = self.is_stopping and isinstance(error, NoPlanError) and not error.proved
        self.failed.emit(None if gave_up else error)

    def _end(self, solution: Solution | None) -> None:
        self._pause.stop()
        self._before = self._best = None
        self._document.end_solve(solution)


def _solve(
    problem: Problem, settings: Settings, start: Plan | None, may_solve: threading.Event, job: Job
) -> Solution:
    while not may_solve.wait(0.05):
        if job.stop.is_set():
            raise NoPlanError((), proved=False)

    def report(progress: Progress) -> None:
        if progress.improved is not None:
            _priced(progress.improved)
        job.report(progress)

    return _priced(solve(problem, settings, start=start, on_progress=report, stop=job.stop))


def _priced(solution: Solution) -> Solution:
    """A solution keeps its costs once asked, which spares the GUI thread the work."""
    _ = solution.costs
    return solution
