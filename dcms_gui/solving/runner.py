"""One solve at a time, on a worker thread, with its news passed on to the document."""

import time
from dataclasses import replace
from typing import NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal

from dcms_gui.background import BackgroundTask, Job
from dcms_gui.document import Document
from dcms_gui.solving.engine import Engine
from solver_core.methods.history import extend_history
from solver_core.model import InputError, NoPlanError, Plan, Problem, Sample, Search, Solution
from solver_core.settings import Progress, Settings
from solver_core.solve import FITTING, solve

REDRAW_PAUSE_MS = 400
# The pause grows with the time that the pages take to redraw, so that the window stays quick.
PAUSE_PER_REDRAW = 8


class _Result(NamedTuple):
    found: Solution
    # The plan that was continued from, as mended to keep the rules, if the search moved on from it.
    mended: Solution | None


class SolveRunner(QObject):
    progressed = Signal()
    # The plan found; then the planner's own before it and that plan as mended, if any.
    succeeded = Signal(object, object, object)
    # An InputError or NoPlanError; None where the planner stopped before there was a plan.
    failed = Signal(object)

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self.engine = Engine(self)
        self.problem: Problem | None = None
        self.progress: Progress | None = None
        self.history: list[Sample] = []
        self.is_stopping = False
        self._document = document
        self._task = BackgroundTask(self)
        self._best: Solution | None = None
        self._is_best_shown = True
        self._pause = QTimer(self, singleShot=True)
        self._pause.timeout.connect(self._show_best)
        document.plant_replaced.connect(self.cancel)

    def start(self, problem: Problem, start: Plan | None = None) -> None:
        self.progress, self.history, self.is_stopping = None, [], False
        self.problem, self._best = problem, None
        settings = self._document.settings
        self._task.start(
            lambda job: _solve(problem, settings, start, job),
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
            self._best, self._is_best_shown = progress.improved, False
            if not self._pause.isActive():
                self._show_best()
        self.progressed.emit()

    def _show_best(self) -> None:
        if self._best is not None and not self._is_best_shown:
            began, self._is_best_shown = time.perf_counter(), True
            self._document.show_best_so_far(self._best)
            spent_ms = 1000 * (time.perf_counter() - began)
            self._pause.start(max(REDRAW_PAUSE_MS, round(PAUSE_PER_REDRAW * spent_ms)))

    def _succeed(self, result: _Result) -> None:
        before = self._document.own_solution
        mended = result.mended and self._document.in_names_since_solve(result.mended)
        self.succeeded.emit(self._end(result.found, mended), before, mended)

    def _fail(self, error: Exception) -> None:
        self._end(self._best)
        if not isinstance(error, InputError | NoPlanError):
            raise error
        gave_up = self.is_stopping and isinstance(error, NoPlanError) and not error.proved
        self.failed.emit(None if gave_up else error)

    def _end(self, solution: Solution | None, mended: Solution | None = None) -> Solution | None:
        self._pause.stop()
        self._best = None
        return self._document.end_solve(solution, mended)


def _solve(problem: Problem, settings: Settings, start: Plan | None, job: Job) -> _Result:
    fitted: Solution | None = None

    def report(progress: Progress) -> None:
        nonlocal fitted
        if progress.improved is not None:
            found = replace(progress.improved, search=_search_so_far(settings, progress))
            progress = replace(progress, improved=_priced(found))
            if progress.phase == FITTING:
                fitted = found
        job.report(progress)

    found = _priced(solve(problem, settings, start=start, on_progress=report, stop=job.stop))
    if (
        start
        and fitted
        and fitted.plan.layouts != start.layouts
        and _machines_differ(fitted, found)
    ):
        return _Result(found, _priced(replace(fitted, lower_bound=found.lower_bound)))
    return _Result(found, None)


def _machines_differ(one: Solution, other: Solution) -> bool:
    pairs = zip(one.plan.periods, other.plan.periods, strict=True)
    return any(first.machine_at != second.machine_at for first, second in pairs)


def _search_so_far(settings: Settings, progress: Progress) -> Search:
    """A plan that is saved or exported in mid-search must not pass for one made by hand.

    What only the search's end can tell, its moves and the threads that it chose, is 0.
    """
    return Search(
        method=settings.method,
        seed=settings.seed,
        threads=settings.threads or 0,
        seconds=progress.sample.seconds,
        moves=0,
        stopped=True,
    )


def _priced(solution: Solution) -> Solution:
    """A solution keeps its costs once asked, which spares the GUI thread the work."""
    _ = solution.costs
    return solution
