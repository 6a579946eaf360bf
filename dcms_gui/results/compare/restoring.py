"""Going back to a run, without its data taking the place of the planner's tables unasked."""

from PySide6.QtWidgets import QWidget

from dcms_gui.document import Document
from dcms_gui.widgets import messages
from dcms_gui.widgets.basics import finish_typing
from solver_core.analysis.comparison import repriced
from solver_core.analysis.inputs import input_changes
from solver_core.analysis.made_up import total_text
from solver_core.analysis.runs import Run
from solver_core.analysis.wording import listed
from solver_core.model import Solution
from solver_core.tables.conversion import to_draft

PLAN_ALONE, WITH_DATA = "Keep my tables", "Restore its data too"


def restore(parent: QWidget, document: Document, run: Run) -> None:
    finish_typing()
    if document.hand_draft is not None and not _may_drop_hand_draft(parent):
        return
    step, solution = f"Restore {run.name}", run.solution
    if document.review.describes(solution.problem):
        document.edit(step, solution=solution)
        return
    on_my_data = repriced(solution, document.problem) if document.problem else None
    headline = f"“{run.name}” was solved on other data than your tables hold."
    text = _consequences(document, solution, on_my_data)
    choice = messages.ask(parent, headline, text, [PLAN_ALONE, WITH_DATA])
    if choice == PLAN_ALONE:
        document.edit(step, solution=on_my_data or solution)
    elif choice == WITH_DATA:
        draft = to_draft(solution.problem).in_place_of(document.draft)
        document.edit(step, draft=draft, solution=solution)


def _may_drop_hand_draft(parent: QWidget) -> bool:
    headline = "Restoring drops your unfinished change to the layout."
    text = "Your last valid plan is kept as a run, but the change cannot be."
    return bool(messages.ask(parent, headline, text, ["Restore anyway"]))


def _consequences(document: Document, solution: Solution, on_my_data: Solution | None) -> str:
    changes = input_changes(document.problem, solution.problem) if document.problem else []
    subjects = listed(list(dict.fromkeys(change.subject for change in changes)))
    outcome = f"costs {total_text(on_my_data)}" if on_my_data else "shows as out of date"
    return (
        f"With your tables as they are, the plan {outcome}.\n"
        f"Restoring its data overwrites your tables{subjects and ', which differ in: '}{subjects}."
    )
