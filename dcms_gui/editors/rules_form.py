"""The rules that hold for the whole plant."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QScrollArea,
    QVBoxLayout,
)

from dcms_gui.document import Document
from dcms_gui.document.live_checks import LiveChecks
from dcms_gui.editors.draft_widget import DraftWidget
from dcms_gui.editors.made_up_notice import MadeUpNotice
from dcms_gui.widgets import Card, messages, plain_label, set_style_property
from solver_core.model import InputError
from solver_core.numerals import number_style
from solver_core.tables.cell_edits import set_rule
from solver_core.tables.cell_text import format_cell, parse_cell
from solver_core.tables.columns import Column, Kind, Table, Value, is_made_up
from solver_core.tables.made_up import confirm
from solver_core.tables.schema import RULES

NUMBER_WIDTH = 110
_ELSEWHERE = (
    "To forbid buying a machine type, leave its Purchase cost empty in Machines. To forbid "
    "outsourcing or stocking a part, leave that cost empty in Parts.\n"
    "Machines that you own go on today’s floor (Floor) or In depot (Machines). Opening stock is "
    "in Parts."
)


class RulesForm(DraftWidget):
    def __init__(self, document: Document, checks: LiveChecks) -> None:
        super().__init__(document, checks)
        self.fields: dict[str, QLineEdit | QCheckBox] = {}
        self._notes: list[QLabel] = []
        self._titles: list[QLabel] = []
        self._shown: tuple[Value, ...] = ()
        card = Card()
        grid = QGridLayout(card)
        grid.setContentsMargins(20, 18, 20, 18)
        grid.setHorizontalSpacing(18)
        grid.setVerticalSpacing(12)
        for row, column in enumerate(RULES.columns):
            self.fields[column.key] = field = self._field(column)
            field.setAccessibleName(column.title)
            self._notes.append(plain_label(role="muted", wrap=True))
            self._titles.append(plain_label(column.heading))
            grid.addWidget(self._titles[-1], row, 0)
            line = QHBoxLayout()
            line.setSpacing(14)
            line.addWidget(field)
            line.addWidget(self._notes[-1], 1)
            grid.addLayout(line, row, 1)
        end = grid.rowCount()
        grid.setRowMinimumHeight(end, 4)
        grid.addWidget(plain_label("Rules that are set elsewhere", "heading"), end + 1, 0, 1, 2)
        grid.addWidget(plain_label(_ELSEWHERE, "muted", wrap=True), end + 2, 0, 1, 2)
        grid.setRowStretch(end + 3, 1)
        grid.setColumnStretch(1, 1)
        scroller = QScrollArea(widgetResizable=True)
        scroller.setWidget(card)
        outer = QVBoxLayout(self)
        outer.setContentsMargins(0, 0, 0, 0)
        outer.addWidget(scroller)
        self.made_up = MadeUpNotice(RULES, self._confirm)
        outer.addWidget(self.made_up)

    def refresh(self) -> None:
        values, marks = self.document.draft.rules[0], self.checks.findings.marks(RULES)
        for index, (column, note) in enumerate(zip(RULES.columns, self._notes, strict=True)):
            field, fault = self.fields[column.key], marks.get((0, index))
            note.setText(fault or column.help.replace("Yes: ", "If ticked, ", 1))
            applies = self.document.draft.has_a_hall or not column.in_a_hall or bool(fault)
            for widget in self._titles[index], field, note:
                widget.setVisible(applies)
            set_style_property(note, "role", "error" if fault else "muted")
            set_style_property(field, "faulty", bool(fault))
            set_style_property(field, "madeUp", is_made_up(values[index]))
            if isinstance(field, QCheckBox):
                field.setChecked(values[index] is True)
            elif not field.isModified() or values != self._shown:
                text = format_cell(values[index], number_style())
                if text != field.text():
                    field.setText(text)
                    field.setCursorPosition(0)
        self._shown = values
        self.made_up.follow(self.document.draft)

    def reveal(self, table: Table, row: int | None, column: int | None) -> None:
        self.fields[RULES.columns[column or 0].key].setFocus(Qt.FocusReason.TabFocusReason)

    def _field(self, column: Column) -> QLineEdit | QCheckBox:
        if column.kind is Kind.SWITCH:
            switch, off = QCheckBox(), None if column.blank else False
            switch.setFixedSize(NUMBER_WIDTH, QLineEdit().sizeHint().height())
            switch.clicked.connect(lambda: self._set(column, switch.isChecked() or off))
            return switch
        line = QLineEdit(placeholderText=column.blank or "")
        line.setFixedWidth(3 * NUMBER_WIDTH if column.key == "name" else NUMBER_WIDTH)
        line.editingFinished.connect(partial(self._accept, column, line))
        return line

    def _accept(self, column: Column, line: QLineEdit) -> None:
        if line.isModified():
            line.setModified(False)
            self._set(column, parse_cell(column, line.text(), number_style()))

    def _confirm(self) -> None:
        self.document.edit(f"Confirm {RULES.title}", draft=confirm(self.document.draft, RULES))

    def _set(self, column: Column, value: Value) -> None:
        try:
            draft = set_rule(self.document.draft, column.key, value)
        except InputError as error:
            messages.tell(self, f"{column.title} was not changed.", str(error))
            self.refresh()
        else:
            self.document.edit(f"Edit {column.title}", draft=draft)
