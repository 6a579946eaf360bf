"""The rules that hold for the whole plant."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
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
from dcms_gui.editors.rule_fields import RuleLine, RuleSwitch
from dcms_gui.widgets import Card, plain_label, set_style_property
from solver_core.tables.columns import Column, Kind, Table, is_made_up
from solver_core.tables.made_up import confirm
from solver_core.tables.schema import RULES

NUMBER_WIDTH = 110
_HEADING_ABOVE = {
    "min_size": "Cells and production",
    "most_moves": "Limits on change",
    "currency": "For reports",
}
_ELSEWHERE = (
    "To forbid buying a machine type, leave its Purchase cost empty in Machines. To forbid "
    "outsourcing or stocking a part, leave that cost empty in Parts.\n"
    "Machines that you own go on today’s floor (Floor) or In depot (Machines). Opening stock is "
    "in Parts."
)


class RulesForm(DraftWidget):
    def __init__(self, document: Document, checks: LiveChecks) -> None:
        super().__init__(document, checks)
        self.fields: dict[str, RuleLine | RuleSwitch] = {}
        self._notes: list[QLabel] = []
        self._titles: list[QLabel] = []
        card = Card()
        grid = QGridLayout(card)
        grid.setContentsMargins(20, 12, 20, 18)
        grid.setHorizontalSpacing(18)
        grid.setVerticalSpacing(9)
        for column in RULES.columns:
            if heading := _HEADING_ABOVE.get(column.key):
                grid.addWidget(plain_label(heading, "heading"), grid.rowCount(), 0, 1, 2)
            self.fields[column.key] = field = self._field(column)
            row = grid.rowCount()
            self._notes.append(plain_label(role="muted", wrap=True))
            self._titles.append(plain_label())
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
        columns = self.document.draft.columns(RULES)
        for index, (column, note) in enumerate(zip(columns, self._notes, strict=True)):
            self._titles[index].setText(column.heading)
            field, fault = self.fields[column.key], marks.get((0, index))
            note.setText(fault or column.help.replace("Yes: ", "If ticked, ", 1))
            applies = self.document.draft.has_a_hall or not column.in_a_hall or bool(fault)
            for widget in self._titles[index], field, note:
                widget.setVisible(applies)
            set_style_property(note, "role", "error" if fault else "muted")
            set_style_property(field, "faulty", bool(fault))
            set_style_property(field, "madeUp", is_made_up(values[index]))
            field.refresh()
        self.made_up.follow(self.document.draft)

    def reveal(self, table: Table, row: int | None, column: int | None) -> None:
        self.fields[RULES.columns[column or 0].key].setFocus(Qt.FocusReason.TabFocusReason)

    def _field(self, column: Column) -> RuleLine | RuleSwitch:
        if column.kind is Kind.SWITCH:
            switch = RuleSwitch(self.document, column)
            switch.setFixedSize(NUMBER_WIDTH, QLineEdit().sizeHint().height())
            return switch
        line = RuleLine(self.document, column)
        line.setFixedWidth(3 * NUMBER_WIDTH if column.key == "name" else NUMBER_WIDTH)
        return line

    def _confirm(self) -> None:
        self.document.edit(f"Confirm {RULES.title}", draft=confirm(self.document.draft, RULES))
