"""What follows from a draft. Each answer is worked out once, on whichever thread asks first."""

from functools import cached_property

from solver_core.feasibility import cautions, contradictions
from solver_core.model import InputError, Problem
from solver_core.tables.cell_fault import CellFault
from solver_core.tables.checks import draft_faults
from solver_core.tables.conversion import to_problem
from solver_core.tables.draft import Draft
from solver_core.tables.overload import overload_warnings
from solver_core.tables.underlay_edits import doubts_about_scale


class Review:
    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self._compared: tuple[Problem, bool] | None = None

    @cached_property
    def faults(self) -> list[CellFault]:
        return draft_faults(self.draft)

    @property
    def problem(self) -> Problem | None:
        return self._outcome if isinstance(self._outcome, Problem) else None

    @cached_property
    def objections(self) -> tuple[str, ...]:
        """Why there is no point in solving: the draft makes no problem, or that has no plan."""
        if isinstance(self._outcome, InputError):
            return tuple(map(str, self._outcome.faults))
        return tuple(contradictions(self._outcome))

    @cached_property
    def overloads(self) -> tuple[str, ...]:
        return tuple(overload_warnings(self.problem)) if self.problem else ()

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        if self.problem is None:
            return ()
        return (*self.overloads, *cautions(self.problem), *doubts_about_scale(self.draft))

    def describes(self, problem: Problem) -> bool:
        compared = self._compared
        if compared is None or compared[0] is not problem:
            compared = self._compared = problem, problem is self.problem or problem == self.problem
        return compared[1]

    @cached_property
    def _outcome(self) -> Problem | InputError:
        if self.faults:
            return InputError(fault.as_input_fault(self.draft) for fault in self.faults[:100])
        try:
            return to_problem(self.draft)
        except InputError as error:
            return error.with_traceback(None)
