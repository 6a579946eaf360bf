"""The body of the window: the side list, the current page, and what frames it."""

from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QHBoxLayout, QMenu, QPushButton, QVBoxLayout, QWidget

from dcms_gui.editors.problem_list import ProblemList
from dcms_gui.shell.page_stack import PageStack
from dcms_gui.shell.pages import DATA_PAGES, LAYOUT, Context, Page
from dcms_gui.shell.side_list import SideList
from dcms_gui.shell.start_page import StartPage
from dcms_gui.solving.commands import SolveCommands
from dcms_gui.solving.controls import SolveControls
from dcms_gui.solving.news import SolveNews
from dcms_gui.solving.panel import SolvePanel
from dcms_gui.theme.icons import icon
from dcms_gui.widgets import Banner, ElidedLabel

SIDE_WIDTH_IN_DIGITS = 21


class Workspace(QWidget):
    def __init__(self, context: Context, solving: SolveCommands, export_menu: QMenu) -> None:
        super().__init__()
        self._document, self._checks, _ = context
        self.side_list = SideList()
        self.pages = PageStack(context)
        self.start_page = StartPage()
        self.start_page.hide()
        self.title = ElidedLabel(role="title")
        self.subtitle = ElidedLabel(role="muted")
        self.controls = SolveControls(context.document, context.checks, solving)
        self.stale_notice = Banner()
        self.solve_news = SolveNews(context.document, solving.runner)
        self.problems = ProblemList()
        self.panel = SolvePanel(context.document, solving)
        self.import_button = QPushButton(icon("import"), " Import…")
        self.keep_button = QPushButton(icon("keep"), " Keep plan…")
        self.keep_button.setToolTip(solving.keep.toolTip())
        self.export_button = QPushButton(icon("export"), " Export…")
        self._lay_out()
        self._export_menu = export_menu
        self.export_button.clicked.connect(self._offer_exports)
        self.side_list.chosen.connect(self.pages.show_page)
        self.pages.changed.connect(self._follow_page)
        self.problems.chosen.connect(self.pages.reveal)
        self.stale_notice.clicked.connect(solving.solve.trigger)
        self.keep_button.clicked.connect(solving.keep.trigger)
        self.keep_button.setEnabled(solving.keep.isEnabled())
        solving.keep.enabledChanged.connect(self.keep_button.setEnabled)
        solving.blocked.connect(self.pages.reveal)
        self._checks.changed.connect(self._follow_checks)
        self._document.solution_changed.connect(self._show_notices)
        self._document.solving_changed.connect(self._follow_solve)
        self._document.plant_replaced.connect(self._start_afresh)
        self.pages.show_page(DATA_PAGES[0])

    def go_to(self, page: Page) -> None:
        self.pages.show_page(page)
        self.pages.widget.setFocus()

    def show_start_page(self) -> None:
        """It gives way to whichever page is shown next."""
        self.pages.hide()
        self.start_page.show()
        self.start_page.setFocus()
        self.side_list.select(None)
        self.title.setText("Welcome")
        self.subtitle.setText(
            f"Choose where to start, or click Solve to plan “{self._document.title}”."
        )
        self._show_notices()

    def move_focus(self) -> None:
        """Tab stays inside a table, so this is the way on to the next part of the window."""
        if self.side_list.hasFocus():
            self.pages.widget.setFocus()
        else:
            (self.side_list if self.controls.button.hasFocus() else self.controls.button).setFocus()

    def _lay_out(self) -> None:
        side = QWidget()
        side.setFixedWidth(self.fontMetrics().horizontalAdvance("0" * SIDE_WIDTH_IN_DIGITS))
        side_column = QVBoxLayout(side)
        side_column.setContentsMargins(0, 0, 0, 0)
        side_column.addWidget(self.side_list, 1)
        for button in self.import_button, self.keep_button, self.export_button:
            button.setProperty("role", "side")
            side_column.addWidget(button)
        words = QVBoxLayout()
        words.setSpacing(0)
        words.addWidget(self.title)
        words.addWidget(self.subtitle)
        header = QHBoxLayout()
        header.setSpacing(20)
        header.addLayout(words, 1)
        header.addWidget(self.controls)
        column = QVBoxLayout()
        column.setSpacing(8)
        column.addLayout(header)
        column.addWidget(self.stale_notice)
        column.addWidget(self.solve_news)
        column.addWidget(self.start_page, 1)
        column.addWidget(self.pages, 1)
        column.addWidget(self.problems)
        column.addWidget(self.panel)
        row = QHBoxLayout(self)
        row.setContentsMargins(10, 2, 14, 0)
        row.setSpacing(16)
        row.addWidget(side)
        row.addLayout(column, 1)

    def _offer_exports(self) -> None:
        above = QPoint(0, -self._export_menu.sizeHint().height())
        self._export_menu.popup(self.export_button.mapToGlobal(above))

    def _start_afresh(self) -> None:
        self.panel.toggle.setChecked(False)
        self.pages.show_page(LAYOUT if self._document.solution else DATA_PAGES[0])

    def _follow_page(self) -> None:
        # First, since a side list with no row would take its first as the focus falls to it.
        self.side_list.select(self.pages.page)
        self.pages.show()
        self.start_page.hide()
        self.title.setText(self.pages.page.title)
        self.subtitle.setText(self.pages.tab.help)
        if not self._document.is_solving:
            self.panel.toggle.setChecked(False)
        self._show_notices()

    def _follow_checks(self) -> None:
        self.problems.show_findings(self._checks.findings)
        self.side_list.show_findings(self._checks.findings)
        self._show_notices()

    def _follow_solve(self) -> None:
        if self._document.is_solving and (self.pages.page in DATA_PAGES or self.pages.isHidden()):
            self.pages.show_page(LAYOUT)
        self._show_notices()

    def _show_notices(self) -> None:
        on_data = self.pages.page in DATA_PAGES
        self.problems.setVisible(on_data and not (self.problems.is_empty or self.pages.isHidden()))
        # Until the checks have made the problem, asking would make it here and stall the typing.
        if self._checks.is_current:
            self.panel.set_stale(self._document.is_stale)
        self.stale_notice.say(
            "This plan is out of date: the data has changed since it was solved."
            if self.panel.is_stale and not on_data
            else "",
            "warning",
            "" if self._document.is_solving else "Solve again",
        )
