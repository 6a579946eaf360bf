"""Solving what-ifs in the background, one after another, and keeping their plans as runs."""

from collections import deque
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, Signal

from dcms_gui.background import BackgroundTask
from dcms_gui.document import Document
from dcms_gui.document.state import Renamings
from solver_core.analysis.runs import WhatIfQuestion, is_same_plan, with_answer
from solver_core.model import InputError, Solution
from solver_core.scenarios import Outcome, WhatIf, study
from solver_core.settings import Progress


class WhatIfQueue(QObject):
    """`finished` carries the outcome, and the name of its run if it found a plan.

    The planner's plan is never touched, even where the outcome holds a cheaper one.
    """

    changed = Signal()
    finished = Signal(object, str)

    def __init__(self, parent: QObject, document: Document) -> None:
        super().__init__(parent)
        self.running: WhatIf | None = None
        self.waiting: deque[WhatIf] = deque()
        self.progress: Progress | None = None
        self._document = document
        self._task = BackgroundTask(self)
        document.plant_replaced.connect(self._drop_all)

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
        document = self._document
        base, settings, since = document.own_solution, document.settings, document.renamings
        self.running = self.progress = None
        if base is None or not self.waiting:
            self.waiting.clear()
        else:
            self.running = what_if = self.waiting.popleft()
            self._task.start(
                lambda job: study(base, what_if, settings, on_progress=job.report, stop=job.stop),
                on_done=partial(self._keep, base, since),
                on_failure=partial(self._fail, base, since, what_if),
                on_progress=self._advance,
            )
        self.changed.emit()

    def _advance(self, progress: Progress) -> None:
        self.progress = progress
        self.changed.emit()

    def _keep(self, base: Solution, since: Renamings, outcome: Outcome) -> None:
        document, name = self._document, ""
        if outcome.solution is not None:
            base, answer = (document.in_current_names(s, since) for s in (base, outcome.solution))
            question = WhatIfQuestion(outcome.what_if.name, base.problem)
            runs = with_answer(document.runs, question, answer)
            name = next(run.name for run in runs if run.question == question)
            document.edit(f"What if: {name}", runs=runs)
            if not (document.own_solution and is_same_plan(document.own_solution, base)):
                outcome = replace(outcome, base_improved=False)
        self.finished.emit(outcome, name)
        self._start_next()

    def _fail(self, base: Solution, since: Renamings, what_if: WhatIf, error: Exception) -> None:
        if isinstance(error, InputError):
            self._keep(
                base, since, Outcome(what_if, base, None, reasons=tuple(map(str, error.faults)))
            )
        else:
            self._drop_all()
            raise error
