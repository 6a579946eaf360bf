"""The Layout page: the document's plan, to look through and to change by hand."""

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QMenu, QStackedLayout, QVBoxLayout, QWidget

from dcms_gui.document import Document
from dcms_gui.floor import hand_actions
from dcms_gui.floor.cargo import Cargo
from dcms_gui.floor.cost_strip import CostStrip
from dcms_gui.floor.drawing.hit import Hit
from dcms_gui.floor.hand_editor import HandEditor
from dcms_gui.floor.panel_maker import PanelMaker, ShownPlan
from dcms_gui.floor.plan_browser import PlanBrowser
from dcms_gui.selection import Selection
from dcms_gui.widgets import Banner, EmptyState
from dcms_gui.widgets.messages import tell
from solver_core.analysis.wording import counted
from solver_core.numerals import figure


class LayoutPage(QWidget):
    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__()
        self.browser = PlanBrowser(selection)
        self.view, controls = self.browser.view, self.browser.controls
        self.costs = CostStrip()
        self.banner = Banner()
        self.empty = EmptyState("", "")
        self._document = document
        self._editor = HandEditor(document, self)
        self._maker = PanelMaker(self)
        self._source: object = None
        self._underlay: object = None

        self._content = QWidget()
        column = QVBoxLayout(self._content)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(4)
        column.addWidget(self.browser, 1)
        column.addWidget(self.banner)
        column.addWidget(self.costs)
        self._stack = QStackedLayout(self)
        self._stack.addWidget(self.empty)
        self._stack.addWidget(self._content)
        self.setFocusProxy(self.view)

        self.view.pick_up = self._pick_up
        self.view.fill_menu = self._fill_menu
        self._maker.made.connect(self._show)
        self.empty.clicked.connect(document.request_solve)
        self.banner.clicked.connect(self._list_faults)
        controls.scope.currentIndexChanged.connect(self._set_scope)
        for signal in (
            document.draft_changed,
            document.solution_changed,
            document.hand_draft_changed,
            document.solving_changed,
        ):
            signal.connect(self._follow)
        self._follow()

    def copy(self) -> None:
        self.view.copy()

    def showEvent(self, event: QShowEvent) -> None:
        self._follow()

    def _pick_up(self, hit: Hit) -> Cargo | None:
        """Nothing is dragged on a picture that is about to be replaced."""
        return None if self._maker.is_busy else hand_actions.pick_up(self._editor, hit)

    def _fill_menu(self, menu: QMenu, hit: Hit) -> None:
        if not self._maker.is_busy:
            hand_actions.fill_menu(self._editor, menu, hit)

    def _follow(self) -> None:
        document = self._document
        if document.is_solving:
            self.empty.say("Searching…", "The floor appears here as soon as there is a first plan.")
        else:
            text = "Solve to see each period’s floor: its cells, machines, flows and depot."
            self.empty.say("No plan yet", text, "Solve")
        self.browser.controls.scope.setEnabled(not document.is_solving)
        self._show_hand_edits()
        source = document.hand_draft or document.solution
        underlay = document.draft.underlay
        is_new = source is not self._source or underlay is not self._underlay
        if is_new and (self.isVisible() or source is None):
            self._source, self._underlay = source, underlay
            self._maker.request(source, underlay, streaming=document.is_solving)

    def _show(self, shown: ShownPlan | None) -> None:
        self._stack.setCurrentWidget(self.empty if shown is None else self._content)
        self.browser.show_plan(shown)

    def _show_hand_edits(self) -> None:
        draft, change = self._document.hand_draft, self._editor.cost_change
        faults, solution = draft.known_faults if draft else (), self._document.solution
        self.costs.setVisible(change is not None)
        if change is not None and solution is not None:
            self.costs.show_change(solution.problem, *change, valid=not faults)
        if faults:
            text = f"Not valid yet, so it cannot be kept or exported. {faults[0]}"
            self.banner.say(text, "error", f"Show all {figure(len(faults))}" if faults[1:] else "")
        elif draft is None or draft.plan is not None:
            self.banner.say("")
        elif self.banner.text:
            self.banner.say("Checking the layout…")

    def _list_faults(self) -> None:
        faults = self._document.hand_draft.known_faults
        tell(self, f"The layout breaks {counted(len(faults), 'rule')}", "\n".join(map(str, faults)))

    def _set_scope(self) -> None:
        self._editor.onward = self.browser.controls.scope.currentData()
