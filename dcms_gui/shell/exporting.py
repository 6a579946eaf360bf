"""File > Export: the plan for others to read, or the data alone."""

import threading
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QMenu, QWidget

from dcms_gui.document import Document
from dcms_gui.shell.saving import FileKind, Saving
from dcms_gui.widgets import make_action, messages
from dcms_gui.widgets.basics import finish_typing
from solver_core.analysis.made_up import total_text
from solver_core.files import save_problem
from solver_core.files.cad import NO_TRUE_SIZE
from solver_core.files.plan_json import write_plan
from solver_core.files.project import Project
from solver_core.model import Problem, Solution
from solver_core.tables.draft import Draft

WORKBOOK = FileKind("Excel workbook", ".xlsx")
JSON = FileKind("JSON file", ".json")
DXF = FileKind("CAD drawing", ".dxf")
PLAN_KINDS = {
    "&Excel workbook…": WORKBOOK,
    "&PDF report…": FileKind("PDF report", ".pdf"),
    "Floors as P&NG…": FileKind("PNG picture", ".png"),
    "Floors as &SVG…": FileKind("SVG drawing", ".svg"),
    "Hall as D&XF…": DXF,
    "Plan as &JSON…": JSON,
}


class Exporting(QObject):
    exported = Signal(Path)

    def __init__(self, document: Document, saving: Saving, window: QWidget) -> None:
        super().__init__(window)
        self._document = document
        self._saving = saving
        self._window = window
        self.menu = QMenu("&Export", window)
        for text, kind in PLAN_KINDS.items():
            shortcut = "Ctrl+E" if kind is WORKBOOK else None
            self.menu.addAction(make_action(self, text, partial(self.plan, kind), shortcut))
        self.menu.addSeparator()
        self.menu.addAction(make_action(self, "&Data alone, as a workbook…", self.data_workbook))
        self.menu.addAction(make_action(self, "Data alone, as JS&ON…", self.data_json))

    def plan(self, kind: FileKind) -> None:
        finish_typing()
        document = self._document
        if document.refusal:
            messages.tell(self._window, "The plan cannot be exported.", document.refusal)
            return
        project, solution = document.project, self._choose_plan()
        if solution is None:
            return
        if kind is DXF and solution.problem.hall is None:
            messages.tell(self._window, "Only a hall can be exported as DXF.", NO_TRUE_SIZE)
            return
        draft = document.draft if document.review.describes(solution.problem) else None
        if draft or self._accepts_stale_plan():
            writer = partial(_write_plan, solution, project, draft)
            self._report(self._saving.write(kind, f"{document.title} plan", writer))

    def data_workbook(self) -> None:
        finish_typing()
        writer = partial(_write_data, self._document.draft)
        self._report(self._saving.write(WORKBOOK, f"{self._document.title} data", writer))

    def data_json(self) -> None:
        finish_typing()
        if (problem := self._document.problem) is None:
            headline = "JSON holds only finished data. Mend it, or export a workbook."
            messages.tell(self._window, headline, "\n".join(self._document.review.objections))
        else:
            writer = partial(_write_problem, problem)
            self._report(self._saving.write(JSON, f"{self._document.title} data", writer))

    def template(self) -> None:
        self._report(self._saving.write(WORKBOOK, "DCMS template", partial(_write_data, None)))

    def _choose_plan(self) -> Solution | None:
        own, best = self._document.own_solution, self._document.best_so_far
        if best is None:
            return own
        text = f"Its best plan so far costs {total_text(best)}."
        plans = {"Export the best so far": best}
        if own is not None:
            text += f" Your plan from before the search costs {total_text(own)}."
            plans = {"Export my plan": own, **plans}
        choice = messages.ask(self._window, "The search is still running.", text, list(plans))
        return plans[choice] if choice else None

    def _accepts_stale_plan(self) -> bool:
        text = (
            "The data has changed since it was solved. The export shows the plan with the data "
            "of that time, not with your changes."
        )
        return bool(
            messages.ask(self._window, "This plan is out of date.", text, ["Export anyway"])
        )

    def _report(self, path: Path | None) -> None:
        if path is not None:
            self.exported.emit(path)


# The writers are imported late, on the worker thread, because they are slow to load.


def _write_plan(
    solution: Solution, project: Project, draft: Draft | None, path: Path, stop: threading.Event
) -> None:
    if path.suffix.lower() == JSON.suffix:
        write_plan(solution, path)
    else:
        from dcms_gui.report import export

        export(
            solution,
            path,
            project.runs,
            stop,
            draft=draft,
            underlay=project.draft.underlay,
            curve=project.curve,
            stress=project.stress,
        )


def _write_problem(problem: Problem, path: Path, _: threading.Event) -> None:
    save_problem(problem, path)


def _write_data(draft: Draft | None, path: Path, _: threading.Event) -> None:
    from solver_core.files.workbook import write_template, write_workbook

    if draft is None:
        write_template(path)
    else:
        write_workbook(draft, path)
