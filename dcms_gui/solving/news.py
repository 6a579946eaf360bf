"""What the planner must know of a finished search. It stays over every page until it is closed."""

from dcms_gui.document import Document
from dcms_gui.solving.runner import SolveRunner
from dcms_gui.widgets import Banner
from solver_core.analysis.comparison import cost_against, is_cheaper
from solver_core.analysis.made_up import total_text
from solver_core.analysis.runs import is_same_plan, run_holding
from solver_core.model import Solution


class SolveNews(Banner):
    """The search's notes, and what became of a plan that was cheaper or made by hand."""

    def __init__(self, document: Document, runner: SolveRunner) -> None:
        super().__init__(closable=True)
        self._document = document
        self._displaced: Solution | None = None
        runner.succeeded.connect(self._tell)
        document.solution_changed.connect(self._clear)
        document.solving_changed.connect(self._clear)
        document.hand_draft_changed.connect(self._clear)
        self.clicked.connect(self._go_back)

    def _tell(self, found: Solution, before: Solution | None, mended: Solution | None) -> None:
        if before and self._document.solution is before and is_cheaper(before, found):
            self.say(
                f"The search was stopped at {total_text(found)}, so your cheaper plan "
                f"stays. The search’s plan {self._whereabouts(found)}"
            )
            return
        lines = list(found.search.notes) if found.search else []
        is_dearer = before is not None and is_cheaper(before, found)
        if before and is_same_plan(before, found):
            self._document.noted.emit("The search found no cheaper plan.")
        elif before and (is_dearer or before.search is None):
            lines.append(self._displacement(before, found))
            self._displaced = before if before.problem == found.problem else None
        elif before:
            self._document.noted.emit(self._displacement(before, found))
        button = "Go back to it" if self._displaced else ""
        if mended and not self._displaced:
            self._displaced, button = mended, "Use the mended plan"
        self.say("\n".join(lines), "warning" if is_dearer else "info", button)

    def _displacement(self, before: Solution, found: Solution) -> str:
        which = "the plan before" if before.search else "your hand-made plan"
        if before.problem != found.problem:
            return f"{which.capitalize()} {self._whereabouts(before)}"
        return f"This plan {cost_against(before, found, which)}, which {self._whereabouts(before)}"

    def _whereabouts(self, solution: Solution) -> str:
        run = run_holding(self._document.runs, solution)
        assert run is not None
        return f"is kept on the Compare page as “{run.name}”."

    def _go_back(self) -> None:
        if self._displaced is not None:
            self._document.edit("Go back to an earlier plan", solution=self._displaced)

    def _clear(self) -> None:
        self._displaced = None
        self.say("")
