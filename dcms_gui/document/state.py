"""What undo brings back, and the rules by which one state follows from another."""

from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any, TypedDict, TypeVar

from solver_core.adjusting.hand_draft import HandDraft
from solver_core.analysis.runs import Run, Runs, is_same_plan, with_set_aside
from solver_core.decision import MoveCurve, StressTest
from solver_core.files.importing import Recipe
from solver_core.model import InputError, Problem, Solution
from solver_core.model.presentation import differ_in_presentation_only, solution_presented_as
from solver_core.model.renaming import Renaming
from solver_core.tables.conversion import to_problem
from solver_core.tables.draft import Draft
from solver_core.tables.renames import only_presents, renaming_between

Renamings = tuple[Renaming, ...]
Result = TypeVar("Result", Solution, MoveCurve, StressTest)


class Changes(TypedDict, total=False):
    draft: Draft
    solution: Solution | None
    runs: Runs
    hand_draft: Any
    hand_draft_fault: str | None
    curve: MoveCurve | None
    stress: StressTest | None


@dataclass(eq=False)
class Home:
    """The project file of one plant. All its states share it, so undo never mixes up two files."""

    path: Path | None = None


@dataclass(frozen=True)
class State:
    """`renamings` are those made so far, for work that began under earlier names.

    The `curve` and the `stress` test are the latest, whichever plan they were computed for.
    """

    draft: Draft
    solution: Solution | None = None
    runs: Runs = ()
    hand_draft: Any = None
    hand_draft_fault: str | None = None
    renamings: Renamings = ()
    recipe: Recipe | None = None
    home: Home = field(default_factory=Home)
    curve: MoveCurve | None = None
    stress: StressTest | None = None

    def edited(self, changes: Changes) -> "State":
        """A plan that is displaced is kept as a run. A new name reaches every plan."""
        state = self._with(changes)
        if "solution" in changes:
            return state._keeping(self.solution)
        renaming = renaming_between(self.draft, state.draft)
        if renaming:
            return state._renamed(renaming)
        has_plans = state.solution or state.runs
        if has_plans and state.draft != self.draft and only_presents(self.draft, state.draft):
            with suppress(InputError):
                return state.presented_as(to_problem(state.draft))
        return state

    def revised(self, changes: Changes) -> "State":
        """The planner works on their plan. Only what a search found is kept, not every step."""
        old, state = self.solution, self._with(changes)
        if old and old.search and state.solution and state.solution.plan != old.plan:
            return state._keeping(old)
        return state

    def in_its_names(self, result: Result, since: Renamings) -> Result:
        """A result in the names of a state that had these renamings, undone since or not."""
        steps = [each.reversed() for each in reversed(since) if each not in self.renamings]
        for renaming in steps + [each for each in self.renamings if each not in since]:
            result = renaming.of(result, result.problem)
        return result

    def presented_as(self, now: Problem) -> "State":
        """A currency, a code, a confirmed value or a sort puts no current plan out of date."""
        is_current = partial(differ_in_presentation_only, now)

        def presented(run: Run) -> Run:
            question = run.question and replace(run.question, problem=now)
            return replace(
                run, solution=solution_presented_as(now, run.solution), question=question
            )

        runs = tuple(presented(run) if is_current(run.basis) else run for run in self.runs)
        state = self if runs == self.runs else replace(self, runs=runs)
        if self.solution and is_current(self.solution.problem):
            state = replace(state, solution=solution_presented_as(now, self.solution))
        if (hand := self.hand_draft) and is_current(hand.problem):
            state = replace(state, hand_draft=replace(hand, problem=now))
        return state

    def _with(self, changes: Changes) -> "State":
        """A new solution ends the hand draft, unless one comes with it."""
        ends_draft = "solution" in changes
        state = replace(self, hand_draft=None, hand_draft_fault=None) if ends_draft else self
        return replace(state, **changes)

    def _keeping(self, displaced: Solution | None) -> "State":
        if displaced is None or (self.solution and is_same_plan(self.solution, displaced)):
            return self
        return replace(self, runs=with_set_aside(self.runs, displaced))

    def _renamed(self, renaming: Renaming) -> "State":
        hand = self.hand_draft
        if hand is not None:
            # Its faults speak of the old names, so it is left to be priced again.
            problem, layouts = renaming.of((hand.problem, hand.layouts), hand.problem)
            hand = HandDraft(problem, layouts, hand.costs_before)
        return replace(
            self,
            solution=self.solution and renaming.of_solution(self.solution),
            runs=tuple(run.renamed(renaming) for run in self.runs),
            hand_draft=hand,
            hand_draft_fault=None,
            recipe=self.recipe and self.recipe.renamed(renaming),
            renamings=(*self.renamings, renaming),
            curve=self.curve and renaming.of(self.curve, self.curve.problem),
            stress=self.stress and renaming.of(self.stress, self.stress.problem),
        )
