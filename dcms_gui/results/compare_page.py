"""Kept runs and what-ifs, each set beside a base."""

from dataclasses import replace

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import (
    QHBoxLayout,
    QPlainTextEdit,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from dcms_gui.document import Document
from dcms_gui.results.compare.comparison_view import ComparisonView
from dcms_gui.results.compare.run_list import ListedPlan, RunList
from dcms_gui.results.compare.what_if_bar import WhatIfBar
from dcms_gui.results.compare.what_ifs import WhatIfQueue
from dcms_gui.results.views.panes import picker, stacked
from dcms_gui.selection import Selection
from dcms_gui.widgets import Banner, EmptyState
from dcms_gui.widgets.messages import tell
from solver_core.analysis.comparison import run_title
from solver_core.analysis.runs import Standing, standing, standing_between
from solver_core.model import Solution
from solver_core.scenarios import Outcome, WhatIf, what_if_named

LIST_WIDTH = 236
CAVEATS = {
    Standing.OUT_OF_DATE: (
        "This what-if is out of date: the data has changed since it was asked. "
        "It is not compared with the current plan."
    ),
    Standing.OTHER_PLANT: "This run is of another plant. It is not compared with the current plan.",
}


class ComparePage(QWidget):
    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__()
        self._document = document
        self._bases: list[ListedPlan] = []
        self._wanted_base: tuple[str, bool, bool] | None = None
        self.queue = WhatIfQueue(self, document)
        self.what_ifs = WhatIfBar(document, self.queue)
        # The run whose what-if came upon a cheaper plan, until the planner has seen the offer.
        self._offer = ""
        self.news, self.caveat = Banner(), Banner()
        self.runs = RunList(document)
        self.runs.setFixedWidth(LIST_WIDTH)
        self.base_picker = picker("Compare against")
        self.comparison = ComparisonView(selection, self.base_picker)
        self.empty = EmptyState("", "", icon_name="compare")
        self.failure, self.reasons = Banner(), QPlainTextEdit(readOnly=True)
        self._no_plan = stacked(self.failure, self.reasons, grows=self.reasons)
        self._stack = QStackedWidget()
        for pane in (self.empty, self.comparison, self._no_plan):
            self._stack.addWidget(pane)
        self._lay_out()
        self._connect()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._refresh()

    def _lay_out(self) -> None:
        body = QHBoxLayout()
        body.setSpacing(10)
        body.addWidget(self.runs)
        right = QVBoxLayout()
        right.addWidget(self.caveat)
        right.addWidget(self._stack, 1)
        body.addLayout(right, 1)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.what_ifs)
        column.addWidget(self.news)
        column.addLayout(body, 1)

    def _connect(self) -> None:
        document = self._document
        document.runs_changed.connect(self._refresh)
        document.solving_changed.connect(self._refresh)
        document.solution_changed.connect(self._follow_plan)
        document.draft_changed.connect(self.what_ifs.refresh)
        document.hand_draft_changed.connect(self.what_ifs.refresh)
        self.queue.finished.connect(self._show_outcome)
        self.queue.changed.connect(self._follow_queue)
        self.runs.chosen_changed.connect(self._compare)
        self.base_picker.activated.connect(self._pick_base)
        self.comparison.base_beaten.connect(self._adopt)
        self.empty.clicked.connect(self._ask_for_solve)
        self.news.clicked.connect(self._show_offer)
        self.caveat.clicked.connect(self._ask_again)

    def _refresh(self) -> None:
        if self.isVisible():
            self.what_ifs.refresh()
            self.runs.refresh()

    def _follow_plan(self) -> None:
        self._offer = ""
        # Comparing every passing plan of a search would only slow the search down.
        if not self._document.is_solving:
            self._refresh()

    def _follow_queue(self) -> None:
        if self._stack.currentWidget() is self.empty:
            self._show_empty()

    def _show_outcome(self, outcome: Outcome, run_name: str) -> None:
        self._wanted_base = None
        if outcome.base_improved and not self._offer:
            self._offer = run_name
        self.runs.show_outcome(outcome, run_name)
        if not self.isVisible():
            offer = ", and has found a cheaper plan for you" * outcome.base_improved
            self._document.noted.emit(
                f"The what-if “{outcome.what_if.name}” has ended{offer}. See the Compare page."
            )

    def _show_offer(self) -> None:
        name, self._offer, self._wanted_base = self._offer, "", None
        self.runs.choose(name)
        self._compare()

    def _compare(self) -> None:
        chosen = self.runs.chosen
        if not self.isVisible():
            return
        self.comparison.floors.underlay = self._document.draft.underlay
        self._list_bases(chosen)
        self._show_notices(chosen)
        other, base = chosen and chosen.as_run, self._base
        if chosen is not None and chosen.failure is not None:
            self._show_failure(chosen.failure)
        elif other and base and (base_run := base.as_run):
            other = replace(other, name=run_title(other, standing_between(base_run, other)))
            may_adopt = base.run is None and not self._document.is_stale
            self.comparison.compare(base_run, other, may_adopt=may_adopt)
            self._stack.setCurrentWidget(self.comparison)
        else:
            self._show_empty()

    def _show_notices(self, chosen: ListedPlan | None) -> None:
        run, current = chosen and chosen.run, self._document.own_solution
        elsewhere = {each.name for each in self._document.runs if each is not run}
        offer = f"“{self._offer}” has found a plan that suits your data too, and costs less."
        self.news.say(offer if self._offer in elsewhere else "", "good", "Show it")
        found = standing(run, current.problem) if run and current else Standing.CURRENT
        can_ask = self._chosen_what_if is not None and self._document.refusal_to_study is None
        button = "Ask again" if found is Standing.OUT_OF_DATE and can_ask else ""
        self.caveat.say(CAVEATS.get(found, ""), "warning", button)

    @property
    def _chosen_what_if(self) -> WhatIf | None:
        run = self.runs.chosen and self.runs.chosen.run
        return what_if_named(run.question.what_if) if run and run.question else None

    def _ask_again(self) -> None:
        if what_if := self._chosen_what_if:
            self.queue.add(what_if)

    @property
    def _base(self) -> ListedPlan | None:
        return self._bases[self.base_picker.currentIndex()] if self._bases else None

    def _list_bases(self, chosen: ListedPlan | None) -> None:
        other = chosen and chosen.as_run
        self._bases = [
            each
            for each in self.runs.choices
            if other and each is not chosen and (base := each.as_run)
            if standing_between(base, other).is_comparable
        ]
        keys = [base.key for base in self._bases]
        self.base_picker.clear()
        self.base_picker.addItems([f"Against: {base.name}" for base in self._bases])
        if self._wanted_base in keys:
            self.base_picker.setCurrentIndex(keys.index(self._wanted_base))

    def _pick_base(self, row: int) -> None:
        self._wanted_base = self._bases[row].key
        self._compare()

    def _show_failure(self, outcome: Outcome) -> None:
        headline, _, reasons = outcome.summary.partition("\n")
        self.failure.say(headline, "warning")
        self.reasons.setPlainText(reasons)
        self._stack.setCurrentWidget(self._no_plan)

    def _show_empty(self) -> None:
        document = self._document
        if document.solution is None:
            text = (
                "Solve first. Then ask a what-if, or keep the plan to compare it with later ones."
            )
            self.empty.say("No plan yet", text, "" if document.is_solving else "Solve")
        elif what_if := self.queue.running:
            text = (
                "The comparison appears here when it ends. You can use the other pages meanwhile."
            )
            self.empty.say(f"Solving “{what_if.name}”…", text)
        else:
            text = (
                "Click a what-if above: it is solved in the background and set beside this plan.\n"
                "Or click “Keep plan…” on the left, change the data, and solve again."
            )
            self.empty.say("Nothing to compare yet", text)
        self._stack.setCurrentWidget(self.empty)

    def _ask_for_solve(self) -> None:
        self._document.request_solve()

    def _adopt(self, better: Solution) -> None:
        document = self._document
        if document.is_solving or document.refusal:
            reason = document.refusal or "Wait for the search to end, or stop it."
            tell(self, "The current plan cannot be replaced just now.", reason)
        else:
            document.edit("Use the cheaper plan", solution=better)
