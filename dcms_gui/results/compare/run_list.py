"""The current plan and the kept runs, to pick from, rename, delete and go back to."""

from dataclasses import replace
from typing import NamedTuple

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QToolBar, QVBoxLayout, QWidget

from dcms_gui.document import Document
from dcms_gui.results.compare.restoring import restore
from dcms_gui.widgets import make_action, plain_tip
from dcms_gui.widgets.messages import ask_text
from solver_core.analysis.comparison import search_sentence
from solver_core.analysis.made_up import total_text
from solver_core.analysis.runs import Run, Standing, free_name, standing, with_replaced
from solver_core.model import Solution
from solver_core.scenarios import Outcome

CURRENT = "Current plan"
# What a run's line says of it, and why.
REMARKS = {
    Standing.OTHER_DATA: ("other data", "It was solved on other data than the current plan."),
    Standing.OUT_OF_DATE: ("out of date", "It was asked of other data than the current plan’s."),
    Standing.OTHER_PLANT: ("another plant", "It is a plan for another plant."),
}
SET_ASIDE = "It was kept for you. Rename it, and the reports include it."


class ListedPlan(NamedTuple):
    """The current plan, a kept `run`, or a what-if that ended in `failure`."""

    name: str
    solution: Solution | None
    run: Run | None = None
    failure: Outcome | None = None

    @property
    def key(self) -> tuple[str, bool, bool]:
        return self.name, self.run is None, self.failure is None

    @property
    def as_run(self) -> Run | None:
        return self.run or (Run(self.name, self.solution) if self.solution else None)


class RunList(QWidget):
    chosen_changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._failures: dict[str, Outcome] = {}
        self.choices: list[ListedPlan] = []
        self.list = QListWidget()
        self.list.setAccessibleName("Runs")
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.setStyleSheet("QListWidget::item { padding: 5px 6px; }")
        self.list.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.list.currentRowChanged.connect(self._choose)
        self.restore = make_action(self, "Restore", self._restore)
        self.restore.setToolTip("Make this run the current plan. The present one is kept as a run.")
        self.rename = make_action(self, "Rename…", self._rename, "F2")
        self.delete = make_action(self, "Delete", self._delete, QKeySequence.StandardKey.Delete)
        tools = QToolBar()
        for action in (self.restore, self.rename, self.delete):
            action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
            tools.addAction(action)
            self.list.addAction(action)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(2)
        column.addWidget(self.list, 1)
        column.addWidget(tools)
        document.plant_replaced.connect(self._forget_failures)

    @property
    def chosen(self) -> ListedPlan | None:
        return self.choices[self.list.currentRow()] if self.choices else None

    def refresh(self) -> None:
        """List what the document holds. The choice stays, or else falls on the latest run."""
        document, before, current = self._document, self.chosen, self._document.own_solution
        choices = [
            *([ListedPlan(CURRENT, current)] if current else []),
            *(ListedPlan(run.name, run.solution, run) for run in document.runs),
            *(ListedPlan(name, None, failure=outcome) for name, outcome in self._failures.items()),
        ]
        keys = [choice.key for choice in choices]
        is_first_run = len(self.choices) < 2
        stays = before is not None and before.key in keys and not is_first_run
        self.choices = choices
        self.list.blockSignals(True)
        self.list.clear()
        for choice in choices:
            self.list.addItem(_item(choice, current))
        self.list.setCurrentRow(keys.index(before.key) if before and stays else len(choices) - 1)
        self.list.blockSignals(False)
        self._choose()

    def show_outcome(self, outcome: Outcome, run_name: str) -> None:
        """A what-if without a plan is listed too, though only until the project is closed."""
        name = outcome.what_if.name
        self._failures.pop(name, None)
        if outcome.solution is None:
            self._failures[name] = outcome
        self.refresh()
        self.choose(run_name or name, is_run=outcome.solution is not None)

    def choose(self, name: str, *, is_run: bool = True) -> None:
        for row, choice in enumerate(self.choices):
            if choice.name == name and (choice.run if is_run else choice.failure):
                self.list.setCurrentRow(row)

    def _forget_failures(self) -> None:
        self._failures.clear()
        self.refresh()

    def _choose(self) -> None:
        choice, document = self.chosen, self._document
        is_run = choice is not None and choice.run is not None
        self.restore.setEnabled(is_run and not document.is_solving)
        self.rename.setEnabled(is_run)
        self.delete.setEnabled(is_run or (choice is not None and choice.failure is not None))
        self.chosen_changed.emit()

    def _restore(self) -> None:
        if (choice := self.chosen) and (run := choice.run):
            restore(self, self._document, run)

    def _rename(self) -> None:
        document, run = self._document, self.chosen and self.chosen.run
        name = run and ask_text(self, "Rename the run", "Name of the run:", run.name)
        if run and name and (name != run.name or run.set_aside):
            row = self.list.currentRow()
            name = name if name == run.name else free_name(document.runs, name)
            runs = with_replaced(document.runs, run, replace(run, name=name, set_aside=False))
            document.edit(f"Rename {run.name}", runs=runs)
            self.list.setCurrentRow(row)

    def _delete(self) -> None:
        choice = self.chosen
        if choice and choice.failure:
            del self._failures[choice.name]
            self.refresh()
        elif choice and choice.run:
            runs = tuple(run for run in self._document.runs if run is not choice.run)
            self._document.edit(f"Delete {choice.name}", runs=runs)


def _item(choice: ListedPlan, current: Solution | None) -> QListWidgetItem:
    name, solution = " ".join(choice.name.split()), choice.solution
    if solution is None:
        assert choice.failure is not None
        finding = "No plan exists" if choice.failure.proved else "No plan was found"
        is_old = current is None or current.problem != choice.failure.base.problem
        return QListWidgetItem(f"{name}\n{finding}{' (earlier data)' if is_old else ''}")
    run, remark, tips = choice.run, "", [name, search_sentence(solution), solution.verdict]
    if run and current and (found := standing(run, current.problem)) in REMARKS:
        remark, reason = REMARKS[found]
        tips.append(reason)
    elif solution.search and solution.search.stopped:
        remark = "stopped early"
    if run and run.set_aside:
        tips.append(SET_ASIDE)
    item = QListWidgetItem(f"{name}\n{total_text(solution)}{remark and ' · '}{remark}")
    item.setToolTip(plain_tip("\n".join(tips)))
    return item
