"""The editor of one table: its tools, its cells, and a line that explains the cursor's cell."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QLineEdit, QVBoxLayout

from dcms_gui.document import Document
from dcms_gui.document.live_checks import LiveChecks
from dcms_gui.editors.draft_widget import DraftWidget
from dcms_gui.editors.made_up_notice import MadeUpNotice
from dcms_gui.editors.sheet_view import SheetView
from dcms_gui.editors.table_commands import TableCommands
from dcms_gui.editors.table_model import TableModel
from dcms_gui.editors.table_tools import TableTools
from dcms_gui.theme.icons import icon
from dcms_gui.widgets import Banner, ElidedLabel, plain_label, set_style_property
from solver_core.numerals import figure
from solver_core.tables.columns import Table


class TableEditor(DraftWidget):
    """The Edit menu calls `copy`, `cut`, `paste`, `fill_down` and `start_filtering` by name."""

    def __init__(
        self, document: Document, checks: LiveChecks, table: Table, *, narrow: bool = False
    ) -> None:
        super().__init__(document, checks)
        self.table = table
        self.model = TableModel(table, document.draft, self)
        self.view = SheetView(self.model)
        self.commands = commands = TableCommands(document, self.model, self.view)
        self.copy, self.cut, self.paste = commands.copy, commands.cut, commands.paste
        self.fill_down = commands.fill_down
        self.tools = TableTools(commands, self.model, self.view, narrow=narrow)
        self.filter = QLineEdit(placeholderText="Filter", clearButtonEnabled=True)
        self.filter.addAction(icon("search"), QLineEdit.ActionPosition.LeadingPosition)
        self.filter.setFixedWidth(130 if narrow else 200)
        self.notice = Banner()
        self.made_up = MadeUpNotice(table, commands.confirm_table)
        if not narrow:
            self.made_up.offer("Confirm selected", commands.confirm_selection)
        self.hint = ElidedLabel(role="muted")
        self.count = plain_label(role="muted")
        self._needs_fitting = False
        self._lay_out()
        self.setFocusProxy(self.view)
        self.filter.textChanged.connect(self._apply_filter)
        self.filter.returnPressed.connect(self.view.setFocus)
        self.view.selectionModel().currentChanged.connect(self._explain_cursor)
        commands.refused.connect(self._show_refusal)
        commands.landed.connect(self._select_rows)
        document.opened.connect(self._start_afresh)
        self.view.fit_columns(shrink=True)
        self.view.go_to(0, 0)

    def start_filtering(self) -> None:
        self.filter.setFocus()
        self.filter.selectAll()

    def refresh(self) -> None:
        if self.model.draft is not self.document.draft:
            # The cell being typed in may now be another one.
            self.view.abandon_typing()
            self.notice.say("")
            self.model.show_draft(self.document.draft)
            self.view.fit_columns()
        if self._needs_fitting:
            self._needs_fitting = False
            self.tools.columns.put_unused_away()
            self.view.fit_columns(shrink=True)
            self.view.go_to(0, 0)
        if self.checks.is_current:
            self.model.set_marks(self.checks.findings.marks(self.table))
        self.tools.columns.show_needed(self.model.faulty_columns)
        self.made_up.follow(self.document.draft)
        self._show_count()
        self._explain_cursor()

    def reveal(self, table: Table, row: int | None, column: int | None) -> None:
        self.refresh()
        self.tools.columns.show_column(column or 0)
        self._select_rows([row or 0], column or 0)

    def _lay_out(self) -> None:
        top = QHBoxLayout()
        top.addWidget(self.tools, 1)
        top.addWidget(self.filter)
        bottom = QHBoxLayout()
        bottom.setSpacing(16)
        bottom.addWidget(self.hint, 1)
        bottom.addWidget(self.count, 0, Qt.AlignmentFlag.AlignRight)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addLayout(top)
        column.addWidget(self.notice)
        column.addWidget(self.view, 1)
        column.addWidget(self.made_up)
        column.addLayout(bottom)

    def _start_afresh(self) -> None:
        self.filter.clear()
        self.model.set_marks({})
        self._needs_fitting = True
        self._refresh_if_visible()

    def _apply_filter(self, text: str) -> None:
        self.model.set_filter(text)
        self.view.go_to(0, max(self.view.currentIndex().column(), 0))
        self._show_count()

    def _show_refusal(self, reason: str) -> None:
        self.notice.say(reason and f"Nothing was changed. {reason}", "warning")

    def _select_rows(self, rows: Sequence[int], column: int | None) -> None:
        wanted = set(rows)
        if not wanted <= set(self.model.rows):
            self.filter.clear()
        lines = [line for line, row in enumerate(self.model.rows) if row in wanted]
        last = len(self.model.columns) - 1
        columns = (self.view.columns or [0]) if column is None else [min(column, last)]
        self.view.select_block(lines or [0], columns)
        self.view.scrollTo(self.view.currentIndex())
        self.view.setFocus()

    def _show_count(self) -> None:
        shown, total = len(self.model.rows), self.model.draft.row_count(self.table)
        self.count.setText(
            ("" if shown == total else f"{figure(shown)} of ") + self.table.count(total)
        )

    def _explain_cursor(self) -> None:
        line, column = self.view.currentIndex().row(), self.view.currentIndex().column()
        if line < 0 or not 0 <= column < len(self.model.columns):
            self.hint.setText("")
            return
        described, fault = self.model.columns[column], self.model.mark(line, column)
        self.hint.setText(fault or f"{self.model.heading(column)}: {described.explanation}")
        set_style_property(self.hint, "role", "error" if fault else "muted")
