"""A field for one of the plant's rules, wherever it stands."""

from PySide6.QtWidgets import QCheckBox, QLineEdit, QWidget

from dcms_gui.document import Document
from dcms_gui.widgets import messages
from solver_core.model import InputError
from solver_core.numerals import number_style
from solver_core.tables.cell_edits import set_rule
from solver_core.tables.cell_text import format_cell, parse_cell
from solver_core.tables.columns import Column, Value


class RuleSwitch(QCheckBox):
    def __init__(self, document: Document, column: Column) -> None:
        super().__init__()
        self._document, self._column = document, column
        self.setAccessibleName(column.title)
        self.clicked.connect(self._accept)

    def refresh(self) -> None:
        self.setChecked(self._document.draft.rule(self._column.key) is True)

    def _accept(self) -> None:
        off = None if self._column.blank else False
        _set(self, self._document, self._column, self.isChecked() or off)
        self.refresh()


class RuleLine(QLineEdit):
    def __init__(self, document: Document, column: Column) -> None:
        super().__init__(placeholderText=column.blank or "")
        self._document, self._column = document, column
        self._shown: tuple[Value, ...] = ()
        self.setAccessibleName(column.title)
        self.editingFinished.connect(self._accept)

    def refresh(self) -> None:
        """What is being typed stays, unless the rules have changed, as by undo."""
        draft = self._document.draft
        if not self.isModified() or draft.rules[0] != self._shown:
            text = format_cell(self._column.in_unit(draft.rule(self._column.key)), number_style())
            if text != self.text():
                self.setText(text)
                self.setCursorPosition(0)
        self._shown = draft.rules[0]

    def _accept(self) -> None:
        if self.isModified():
            self.setModified(False)
            value = parse_cell(self._column, self.text(), number_style())
            _set(self, self._document, self._column, value)
            self.refresh()


def _set(field: QWidget, document: Document, column: Column, value: Value) -> None:
    try:
        draft = set_rule(document.draft, column.key, value)
    except InputError as error:
        messages.tell(field, f"{column.title} was not changed.", str(error))
    else:
        document.edit(f"Edit {column.title}", draft=draft)
