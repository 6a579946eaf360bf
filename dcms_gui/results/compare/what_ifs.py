"""Solving what-ifs in the background, one after another, and keeping their plans as runs."""

from collections import deque
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, Signal

from dcms_gui.background import BackgroundTask
from dcms_gui.document.document import Changes, Document
from solver_core.files.project import Run
from solver_core.model import InputError, Solution
from solver_core.scenarios import Outcome, WhatIf, study
from solver_core.settings import Progress


class WhatIfQueue(QObject):
    """`finished` carries the outcome, and the name of its run if it found a plan."""

    changed = Signal()
    finished = Signal(object, str)

    def __init__(self, parent: QObject, document: Document) -> None:
        super().__init__(parent)
        self.running: WhatIf | None = None
        self.waiting: deque[WhatIf] = deque()
        self.progress: Progress | None = None
        self._document = document
        self._task = BackgroundTask(self)
        document.opened.connect(self._drop_all)

    @property
    def refusal(self) -> str | None:
        """Why no what-if can start now, if so."""
        document = self._document
        if document.is_solving:
            return "What-ifs can start once the search ends."
        if document.is_stale:
            return "The plan is out of date. Solve again, so that what-ifs start from today’s data."
        return document.refusal

    def add(self, what_if: WhatIf) -> None:
        if what_if.name not in {each.name for each in (self.running, *self.waiting) if each}:
            self.waiting.append(what_if)
        if self.running is None:
            self._start_next()
        self.changed.emit()

    def stop(self) -> None:
        """The running what-if keeps its best plan so far."""
        self.waiting.clear()
        self._task.stop()
        self.changed.emit()

    def _drop_all(self) -> None:
        self.waiting.clear()
        self._task.cancel()
        self._start_next()

    def _start_next(self) -> None:
        base, settings = self._document.solution, self._document.settings
        self.running = self.progress = None
        if base is None or not self.waiting:
            self.waiting.clear()
        else:
            self.running = what_if = self.waiting.popleft()
            self._task.start(
                lambda job: study(base, what_if, settings, on_progress=job.report, stop=job.stop),
                on_done=partial(self._keep, base),
                on_failure=partial(self._fail, base, what_if),
                on_progress=self._advance,
            )
        self.changed.emit()

    def _advance(self, progress: Progress) -> None:
        self.progress = progress
        self.changed.emit()

    def _keep(self, base: Solution, outcome: Outcome) -> None:
        document, name = self._document, ""
        if outcome.solution is not None:
            name = document.free_run_name(outcome.what_if.name)
            changes = Changes(runs=(*document.runs, Run(name, outcome.solution)))
            # Where the planner has moved on, the comparison offers the better plan instead.
            is_untouched = document.solution is base and self.refusal is None
            if outcome.base_improved and is_untouched:
                changes["solution"] = outcome.base
            else:
                outcome = replace(outcome, base=base, base_improved=False)
            document.edit(f"What if: {name}", **changes)
        self.finished.emit(outcome, name)
        self._start_next()

    def _fail(self, base: Solution, what_if: WhatIf, error: Exception) -> None:
        if isinstance(error, InputError):
            self._keep(base, Outcome(what_if, base, None, reasons=tuple(map(str, error.faults))))
        else:
            self._drop_all()
            raise error
