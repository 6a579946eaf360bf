"""The open project. It knows no view: views subscribe to its signals."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path
from typing import Any, TypedDict, Unpack

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from dcms_gui.document.review import Review
from solver_core.files.project import Project, Run
from solver_core.model import Plan, Problem, Solution
from solver_core.settings import Settings
from solver_core.tables.draft import Draft
from solver_core.tables.starter import new_draft

UNDO_STEPS = 500


@dataclass(frozen=True)
class _State:
    draft: Draft
    solution: Solution | None
    runs: tuple[Run, ...]
    hand_draft: Any = None
    hand_draft_fault: str | None = None


class Changes(TypedDict, total=False):
    draft: Draft
    solution: Solution | None
    runs: tuple[Run, ...]
    hand_draft: Any
    hand_draft_fault: str | None


class _Step(QUndoCommand):
    """Undo and redo both swap the document's state with the one held here."""

    def __init__(self, name: str, state: _State, swap: Callable[[_State], _State]) -> None:
        super().__init__(name)
        self._state = state
        self._swap = swap

    def redo(self) -> None:
        self._state = self._swap(self._state)

    def undo(self) -> None:
        self.redo()


class Document(QObject):
    """`solution` is the shown plan. `hand_draft` is an unfinished hand edit of it, if any."""

    draft_changed = Signal()
    solution_changed = Signal()
    runs_changed = Signal()
    hand_draft_changed = Signal()
    settings_changed = Signal()
    solving_changed = Signal()
    # Anything that a project file holds has changed, or has been saved.
    content_changed = Signal()
    opened = Signal()
    plant_replaced = Signal()
    # News for the status bar, from a page that may be out of view.
    noted = Signal(str)
    solve_requested = Signal(object)

    def __init__(self, project: Project | None = None) -> None:
        super().__init__()
        project = project or Project(new_draft())
        self.undo_stack = QUndoStack(self, undoLimit=UNDO_STEPS)
        self.undo_stack.indexChanged.connect(self.content_changed)
        self.path: Path | None = None
        self._state = _State(project.draft, project.solution, project.runs)
        self._review = Review(project.draft)
        self._settings = self._saved_settings = project.settings
        self._is_solving = False
        self._best_so_far: Solution | None = None

    @property
    def title(self) -> str:
        return self.path.stem if self.path else self.draft.rule("name") or "Untitled"

    @property
    def draft(self) -> Draft:
        return self._state.draft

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
    def is_stale(self) -> bool:
        """The shown plan was made for other data than the draft's."""
        return self.solution is not None and not self._review.describes(self.solution.problem)

    @property
    def runs(self) -> tuple[Run, ...]:
        return self._state.runs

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
        return Project(self.draft, self._settings, self.solution, self.runs)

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

    def edit(self, name: str, **changes: Unpack[Changes]) -> None:
        """Make one step of undo. A new solution ends the hand draft, unless one comes with it."""
        state = self._with(changes)
        if state != self._state:
            self.undo_stack.push(_Step(" ".join(name.split()), state, self._swap))

    def replace_plant(self, name: str, draft: Draft) -> None:
        """One step of undo. Another plant takes over neither the plan nor the project file."""
        self.path = None
        self.edit(name, draft=draft, solution=None)
        self.plant_replaced.emit()

    def amend(self, **changes: Unpack[Changes]) -> None:
        """Complete the current step with something that took time to work out."""
        self._swap(self._with(changes))
        if self.undo_stack.isClean():
            self.undo_stack.resetClean()
        self.content_changed.emit()

    def keep_run(self, name: str) -> None:
        """Keep the shown plan under the name, numbered if that is taken."""
        if self.solution is not None and self.refusal is None:
            run = Run(self.free_run_name(name), self.solution)
            self.edit(f"Keep {run.name}", runs=(*self.runs, run))

    def free_run_name(self, name: str) -> str:
        taken = {run.name for run in self.runs}
        names = (name if number == 1 else f"{name} ({number})" for number in count(1))
        return next(name for name in names if name not in taken)

    def set_settings(self, settings: Settings) -> None:
        if settings != self._settings:
            self._settings = settings
            self.settings_changed.emit()
            self.content_changed.emit()

    def request_solve(self, start: Plan | None = None) -> None:
        self.solve_requested.emit(start)

    def begin_solve(self) -> None:
        self._is_solving = True
        self.solving_changed.emit()

    def show_best_so_far(self, solution: Solution) -> None:
        had_hand_draft = self.hand_draft is not None
        self._best_so_far = solution
        if had_hand_draft:
            self.hand_draft_changed.emit()
        self.solution_changed.emit()
        self.content_changed.emit()

    def end_solve(self, solution: Solution | None) -> None:
        """The whole solve becomes one step of undo, if it gave a plan."""
        shown, self._best_so_far, self._is_solving = self.solution, None, False
        kept = self._state.solution
        if solution is not None:
            self.edit("Solve", solution=solution)
        if self.solution is kept and shown is not kept:
            self.hand_draft_changed.emit()
            self.solution_changed.emit()
            self.content_changed.emit()
        self.solving_changed.emit()

    def open(self, project: Project, path: Path | None = None, *, unsaved: bool = False) -> None:
        """Start again with this project. `path` is the project file that Save writes to."""
        self.path, self._best_so_far = path, None
        self._settings = self._saved_settings = project.settings
        self._swap(_State(project.draft, project.solution, project.runs))
        self.solution_changed.emit()
        self.undo_stack.clear()
        if unsaved:
            self.undo_stack.resetClean()
        self.settings_changed.emit()
        self.opened.emit()
        self.content_changed.emit()

    def mark_saved(self, project: Project, path: Path) -> None:
        """`project` has been written to `path`. The document may have moved on meanwhile."""
        self.path = path
        self._saved_settings = project.settings
        state = self._state
        same_plans = project.solution is state.solution and project.runs is state.runs
        if project.draft is state.draft and same_plans:
            self.undo_stack.setClean()
        else:
            self.undo_stack.resetClean()
        self.content_changed.emit()

    def _with(self, changes: Changes) -> _State:
        state = self._state
        if "solution" in changes:
            state = replace(state, hand_draft=None, hand_draft_fault=None)
        return replace(state, **changes)

    def _swap(self, new: _State) -> _State:
        old, self._state = self._state, new
        if new.draft is not old.draft:
            self._review = Review(new.draft)
            self.draft_changed.emit()
        if new.solution is not old.solution:
            self.solution_changed.emit()
        if new.runs is not old.runs:
            self.runs_changed.emit()
        if new.hand_draft is not old.hand_draft or new.hand_draft_fault != old.hand_draft_fault:
            self.hand_draft_changed.emit()
        return old
