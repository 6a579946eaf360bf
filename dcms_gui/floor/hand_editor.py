"""Edits by hand as steps of undo. Each shows at once; its flows and price follow."""

import weakref
from collections.abc import Callable, Sequence
from dataclasses import replace

from PySide6.QtCore import QObject

from dcms_gui.background import BackgroundTask, Job
from dcms_gui.document import Document
from solver_core.adjusting.edits import Edit, edit_periods
from solver_core.adjusting.hand_draft import HandDraft
from solver_core.adjusting.pins import carried_over
from solver_core.adjusting.zones import allowing
from solver_core.model import Costs, Pin, Problem, Solution
from solver_core.model.checker import layout_faults
from solver_core.tables.conversion import pins_of, with_pins
from solver_core.tables.draft import Draft

PinChange = Callable[[Sequence[Pin]], tuple[Pin, ...]]


class HandEditor(QObject):
    """A draft that turns out valid becomes the document's plan; any other stays its hand draft."""

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self.document = document
        self.onward = False
        self._pricing = BackgroundTask(self)
        # By the id of each living solution that was made by hand, so that undo finds it again.
        self._costs_before: dict[int, Costs] = {}
        document.hand_draft_changed.connect(self._price_if_needed)

    @property
    def current(self) -> HandDraft | None:
        """What the next edit would start from; None while there is nothing to edit."""
        solution = self.document.solution
        if solution is None or self.document.is_solving:
            return None
        before = self._costs_before.get(id(solution), solution.costs)
        return self.document.hand_draft or HandDraft(
            solution.problem, solution.plan.layouts, before
        )

    @property
    def cost_change(self) -> tuple[Costs, Costs | None] | None:
        """The costs before the hand edits and now (None until priced), if there are any edits."""
        draft, solution = self.document.hand_draft, self.document.solution
        if draft is not None:
            return draft.costs_before, draft.costs if draft.plan else None
        if solution is not None and id(solution) in self._costs_before:
            return self._costs_before[id(solution)], solution.costs
        return None

    def apply(self, name: str, edit: Edit, period: int) -> None:
        current = self.current
        if current is None:
            return
        layouts, reached = edit_periods(
            current.problem, current.layouts, edit, period, onward=self.onward
        )
        if layouts != current.layouts:
            periods = current.problem.periods
            span = periods[period].name + (f" to {periods[reached[-1]].name}" * (len(reached) > 1))
            draft = HandDraft(current.problem, layouts, current.costs_before)
            self.document.edit(f"{name} (period {span})", hand_draft=draft, hand_draft_fault=None)

    def change_pins(self, name: str, change: PinChange) -> None:
        if (current := self.current) is not None:
            data = with_pins(self.document.draft, change(pins_of(self.document.draft)))
            self._change_rules(
                name, data, replace(current.problem, pins=change(current.problem.pins))
            )

    def allow(self, name: str, machine: str, location: str) -> None:
        if (current := self.current) is not None:
            self._change_rules(
                name, *allowing(self.document.draft, current.problem, machine, location)
            )

    def _change_rules(self, name: str, data: Draft, problem: Problem) -> None:
        """In the data and in the shown plan alike, so that it stays up to date."""
        document, current, solution = self.document, self.current, self.document.solution
        if current is None or solution is None:
            return
        if document.hand_draft is None and not any(layout_faults(problem, current.layouts)):
            pinned = carried_over(solution, problem, solution.plan)
            if id(solution) in self._costs_before:
                self._remember(pinned, current.costs_before)
            document.revise(name, draft=data, solution=pinned)
        else:
            draft = HandDraft(problem, current.layouts, current.costs_before)
            document.edit(name, draft=data, hand_draft=draft, hand_draft_fault=None)

    def _price_if_needed(self) -> None:
        draft, solution = self.document.hand_draft, self.document.solution
        if draft is None or draft.plan is not None or solution is None:
            self._pricing.cancel()
            return

        def price(job: Job) -> HandDraft | Solution:
            priced = draft.priced(solution.plan, job.stop)
            return priced if priced.faults else carried_over(solution, priced.problem, priced.plan)

        self._pricing.start(price, self._finish)

    def _finish(self, result: HandDraft | Solution) -> None:
        if isinstance(result, HandDraft):
            self.document.amend(hand_draft=result, hand_draft_fault=str(result.faults[0]))
        else:
            self._remember(result, self.document.hand_draft.costs_before)
            self.document.amend(solution=result)

    def _remember(self, solution: Solution, before: Costs) -> None:
        self._costs_before[id(solution)] = before
        weakref.finalize(solution, self._costs_before.pop, id(solution), None)
