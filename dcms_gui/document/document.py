"""The open project. It knows no view: views subscribe to its signals."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any, Unpack

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from dcms_gui.document.review import Review
from dcms_gui.document.state import Changes, Home, Renamings, Result, State
from solver_core.analysis.comparison import is_cheaper, with_better_baseline
from solver_core.analysis.runs import Runs, is_same_plan, with_named, with_set_aside
from solver_core.decision import MoveCurve, StressTest
from solver_core.files.importing import Recipe
from solver_core.files.project import Project
from solver_core.model import Plan, Problem, Solution
from solver_core.model.presentation import differ_in_presentation_only, solution_presented_as
from solver_core.settings import Settings
from solver_core.tables.draft import Draft
from solver_core.tables.starter import new_draft

UNDO_STEPS = 500
UNFINISHED_SEARCH = "Unfinished search"
MENDED_PLAN = "Mended plan"


class _Step(QUndoCommand):
    """Undo and redo both swap the document's state with the one held here."""

    def __init__(self, name: str, state: State, swap: Callable[[State], State]) -> None:
        super().__init__(name)
        self._state = state
        self._swap = swap

    def redo(self) -> None:
        self._state = self._swap(self._state)

    def undo(self) -> None:
        self.redo()


class Document(QObject):
    """`solution` is the shown plan. `hand_draft` is an unfinished hand edit of it, if any.

    A search shows its `best_so_far`, but the planner's `own_solution` stands until it ends.
    """

    draft_changed = Signal()
    solution_changed = Signal()
    runs_changed = Signal()
    studies_changed = Signal()
    hand_draft_changed = Signal()
    settings_changed = Signal()
    solving_changed = Signal()
    # Anything that a project file holds has changed, or has been saved.
    content_changed = Signal()
    opened = Signal()
    # By opening, by an import, or by undoing one. Work for the plant before must end.
    plant_replaced = Signal()
    # News for the status bar, from a page that may be out of view.
    noted = Signal(str)
    solve_requested = Signal(object)
    import_requested = Signal()

    def __init__(self, project: Project | None = None) -> None:
        super().__init__()
        project = project or Project(new_draft())
        self.undo_stack = QUndoStack(self, undoLimit=UNDO_STEPS)
        self.undo_stack.indexChanged.connect(self.content_changed)
        self._state = _state_of(project, None)
        self._review = Review(project.draft)
        self._settings = self._saved_settings = project.settings
        self._is_solving = False
        self._best_so_far: Solution | None = None
        self._renamings_at_start: Renamings = ()

    @property
    def path(self) -> Path | None:
        """The project file that Save writes to."""
        return self._state.home.path

    @property
    def title(self) -> str:
        return self.path.stem if self.path else self.draft.rule("name") or "Untitled"

    @property
    def draft(self) -> Draft:
        return self._state.draft

    @property
    def recipe(self) -> Recipe | None:
        """How the tables were imported, if they were."""
        return self._state.recipe

    @property
    def review(self) -> Review:
        return self._review

    @property
    def problem(self) -> Problem | None:
        """None while the draft has faults."""
        return self._review.problem

    @property
    def solution(self) -> Solution | None:
        return self._best_so_far or self._state.solution

    @property
    def own_solution(self) -> Solution | None:
        return self._state.solution

    @property
    def best_so_far(self) -> Solution | None:
        return self._best_so_far

    @property
    def renamings(self) -> Renamings:
        """Long work notes these when it starts, and hands them to `in_current_names` at its end."""
        return self._state.renamings

    @property
    def is_stale(self) -> bool:
        """The shown plan was made for other data than the draft's."""
        return self.solution is not None and not self._review.describes(self.solution.problem)

    @property
    def runs(self) -> Runs:
        return self._state.runs

    @property
    def curve(self) -> MoveCurve | None:
        """The latest. Whether it suits a plan is for that plan's business case to say."""
        return self._state.curve

    @property
    def stress(self) -> StressTest | None:
        return self._state.stress

    @property
    def hand_draft(self) -> Any:
        return None if self._best_so_far else self._state.hand_draft

    @property
    def hand_draft_fault(self) -> str | None:
        return None if self._best_so_far else self._state.hand_draft_fault

    @property
    def settings(self) -> Settings:
        return self._settings

    @property
    def is_solving(self) -> bool:
        return self._is_solving

    @property
    def is_modified(self) -> bool:
        return (
            not self.undo_stack.isClean()
            or self._settings != self._saved_settings
            or self._best_so_far is not None
            # A project file has no room for it.
            or self._state.hand_draft is not None
        )

    @property
    def project(self) -> Project:
        """What is saved. A running search's plan goes beside the planner's, never in its place."""
        own, best, runs = self.own_solution, self._best_so_far, self.runs
        if own and best and not is_same_plan(own, best):
            runs = with_set_aside(runs, best, UNFINISHED_SEARCH)
        return Project(
            self.draft, self._settings, own or best, runs, self.recipe, self.curve, self.stress
        )

    @property
    def refusal(self) -> str | None:
        """Why the shown plan cannot be exported or kept, if so."""
        if self.solution is None:
            return "There is no plan yet. Click Solve first."
        if self.hand_draft is None:
            return None
        if self.hand_draft_fault is None:
            return "Your last change to the layout is still being priced. Try again in a moment."
        return (
            f"The layout that you changed by hand is not valid yet.\n{self.hand_draft_fault}\n"
            "Finish the change on the Layout page, or undo it."
        )

    @property
    def refusal_to_study(self) -> str | None:
        """Why no what-if, curve or stress test can start from the shown plan, if so."""
        if self.is_solving:
            return "This can start once the search ends."
        if self.is_stale:
            return "The plan is out of date. Solve again, so that this starts from today’s data."
        return self.refusal

    def edit(self, name: str, **changes: Unpack[Changes]) -> None:
        """Make one step of undo. A plan that it displaces is kept as a run."""
        self._step(name, self._state.edited(changes))

    def revise(self, name: str, **changes: Unpack[Changes]) -> None:
        """Make one step of undo, whose plan is the shown one worked on by hand."""
        self._step(name, self._state.revised(changes))

    def amend(self, **changes: Unpack[Changes]) -> None:
        """Complete the current step by hand with something that took time to work out."""
        self._swap(self._state.revised(changes))
        if self.undo_stack.isClean():
            self.undo_stack.resetClean()
        self.content_changed.emit()

    def replace_tables(self, name: str, draft: Draft, recipe: Recipe | None) -> None:
        """One step of undo. A new name in the row of an old one is a new thing, not a rename."""
        self._step(name, replace(self._state, draft=draft.in_place_of(self.draft), recipe=recipe))

    def replace_plant(self, name: str, draft: Draft, recipe: Recipe | None) -> None:
        """One step of undo. Another plant takes over no plan, no run and no project file."""
        self._step(name, State(draft, recipe=recipe))

    def keep_run(self, name: str) -> None:
        """Keep the shown plan under the name, numbered if that is taken."""
        if self.solution is not None and self.refusal is None:
            runs = with_named(self.runs, self.solution, name)
            self.edit(f"Keep {runs[-1].name}", runs=runs)

    def in_current_names(self, solution: Solution, since: Renamings) -> Solution:
        """With the labels and row order too, which may have changed while it was worked out."""
        solution, problem = self.renamed_since(solution, since), self.problem
        if problem and differ_in_presentation_only(solution.problem, problem):
            return solution_presented_as(problem, solution)
        return solution

    def renamed_since(self, result: Result, since: Renamings) -> Result:
        return self._state.in_its_names(result, since)

    def in_names_since_solve(self, solution: Solution) -> Solution:
        return self.in_current_names(solution, self._renamings_at_start)

    def match_presentation(self) -> None:
        """Data that has come back to a plan's by any detour makes that plan current again."""
        if self.problem is not None:
            self._swap(self._state.presented_as(self.problem))

    def set_settings(self, settings: Settings) -> None:
        if settings != self._settings:
            self._settings = settings
            self.settings_changed.emit()
            self.content_changed.emit()

    def request_solve(self, start: Plan | None = None) -> None:
        self.solve_requested.emit(start)

    def begin_solve(self) -> None:
        self._is_solving, self._renamings_at_start = True, self.renamings
        self.solving_changed.emit()

    def show_best_so_far(self, solution: Solution) -> None:
        had_hand_draft = self.hand_draft is not None
        self._best_so_far = self.in_names_since_solve(solution)
        if had_hand_draft:
            self.hand_draft_changed.emit()
        self.solution_changed.emit()
        self.content_changed.emit()

    def end_solve(
        self, solution: Solution | None, mended: Solution | None = None
    ) -> Solution | None:
        """The whole solve becomes one step of undo, if it gave a plan. Returns that plan.

        `mended`, the plan that it went on from after a repair, is kept as a run.
        """
        shown, self._best_so_far, self._is_solving = self.solution, None, False
        kept = self._state.solution
        if solution is not None:
            solution = self.in_names_since_solve(solution)
            self._take_result(solution, mended)
        if self.solution is kept and shown is not kept:
            self.hand_draft_changed.emit()
            self.solution_changed.emit()
            self.content_changed.emit()
        self.solving_changed.emit()
        return solution

    def open(self, project: Project, path: Path | None = None, *, unsaved: bool = False) -> None:
        """Start again with this project. `path` is the project file that Save writes to."""
        self._settings = self._saved_settings = project.settings
        self._swap(_state_of(project, path))
        self.solution_changed.emit()
        self.undo_stack.clear()
        if unsaved:
            self.undo_stack.resetClean()
        self.settings_changed.emit()
        self.opened.emit()
        self.content_changed.emit()

    def mark_saved(self, project: Project, path: Path) -> None:
        """`project` has been written to `path`. The document may have moved on meanwhile."""
        state = self._state
        state.home.path, self._saved_settings = path, project.settings
        saved = ("draft", "solution", "runs", "recipe", "curve", "stress")
        if all(getattr(project, name) is getattr(state, name) for name in saved):
            self.undo_stack.setClean()
        else:
            self.undo_stack.resetClean()
        self.content_changed.emit()

    def _take_result(self, found: Solution, mended: Solution | None) -> None:
        """A search that was stopped short of the planner's plan does not displace it."""
        own, is_cut_short = self.own_solution, found.search and found.search.stopped
        runs = with_set_aside(self.runs, mended, MENDED_PLAN) if mended else self.runs
        found = with_better_baseline(found, own) if own else found
        if own and is_cut_short and self.hand_draft is None and is_cheaper(own, found):
            self.edit("Solve", runs=with_set_aside(runs, found, UNFINISHED_SEARCH))
        else:
            self.edit("Solve", solution=found, runs=runs)

    def _step(self, name: str, state: State) -> None:
        if state != self._state:
            self.undo_stack.push(_Step(" ".join(name.split()), state, self._swap))

    def _swap(self, new: State) -> State:
        old, shown, self._state = self._state, self.solution, new
        if new.home is not old.home:
            self._best_so_far = None
        elif self._best_so_far is not None:
            self._best_so_far = new.in_its_names(self._best_so_far, old.renamings)
        if new.draft is not old.draft:
            self._review = Review(new.draft)
            self.draft_changed.emit()
        if self.solution is not shown:
            self.solution_changed.emit()
        if new.runs is not old.runs:
            self.runs_changed.emit()
        if new.curve is not old.curve or new.stress is not old.stress:
            self.studies_changed.emit()
        if new.hand_draft is not old.hand_draft or new.hand_draft_fault != old.hand_draft_fault:
            self.hand_draft_changed.emit()
        if new.home is not old.home:
            self.plant_replaced.emit()
        return old


def _state_of(project: Project, path: Path | None) -> State:
    return State(
        project.draft,
        project.solution,
        project.runs,
        recipe=project.recipe,
        home=Home(path),
        curve=project.curve,
        stress=project.stress,
    )
