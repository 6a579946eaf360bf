"""Working out the handling rates from an hourly cost and a speed."""

from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QGridLayout,
    QLineEdit,
    QRadioButton,
    QVBoxLayout,
    QWidget,
)

from dcms_gui.editors.table_commands import TableCommands
from dcms_gui.editors.table_model import TableModel
from dcms_gui.widgets import named, plain_label, set_style_property
from solver_core.numerals import number_style
from solver_core.tables import handling_rates
from solver_core.tables.cell_text import format_cell, parse_cell
from solver_core.tables.columns import Column
from solver_core.tables.draft import Draft
from solver_core.tables.schema import PARTS

FIELD_WIDTH = 130
_ABOUT = (
    "Enter what a driver and vehicle cost for an hour, and how far they get in a minute. "
    "Leave a line empty to keep that rate."
)
_TRIPS = (
    "A rate is for one trip. Unless a part has a Container size (under Columns), each of its "
    "pieces makes a trip of its own."
)


def ask_for_handling_rates(commands: TableCommands, model: TableModel, parent: QWidget) -> None:
    draft, selected = model.draft, commands.rows
    dialog = HandlingDialog(draft, len(selected), parent)
    if dialog.exec():
        rows = selected if dialog.for_selected.isChecked() else range(draft.row_count(PARTS))
        rates = dialog.rates
        commands.edit(
            "Set handling rates", lambda d: handling_rates.set_handling_rates(d, rows, rates)
        )
    dialog.deleteLater()


class _Carrier:
    """The line of one rate."""

    def __init__(self, rate: Column, inputs: tuple[Column, ...]) -> None:
        self.rate = rate
        self.fields = {c: named(QLineEdit(), f"{rate.title}: {c.heading}") for c in inputs}
        self.result = plain_label(wrap=True)

    def work_out(self, *, returns_empty: bool) -> float | None:
        """Also shows the rate, or what keeps it from being known."""
        style = number_style()
        values = [parse_cell(c, field.text(), style) for c, field in self.fields.items()]
        fault = next(filter(None, map(Column.complaint, self.fields, values)), None)
        cost, speed = values
        if (
            self.is_empty
            or fault
            or not isinstance(cost, int | float)
            or not isinstance(speed, int | float)
        ):
            self._say("" if self.is_empty else fault or "", "error")
            return None
        rate = handling_rates.handling_rate(cost, speed, returns_empty=returns_empty)
        self._say(f"{format_cell(rate, style)} {self.rate.unit}", "heading")
        return rate

    @property
    def is_empty(self) -> bool:
        return not any(field.text().strip() for field in self.fields.values())

    def _say(self, text: str, role: str) -> None:
        self.result.setText(text)
        set_style_property(self.result, "role", role)


class HandlingDialog(QDialog):
    """`rates` go by the keys of their columns."""

    def __init__(self, draft: Draft, selected: int, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Handling rates")
        self.rates: dict[str, float] = {}
        self._inputs = handling_rates.inputs(draft)
        self.carriers = [
            _Carrier(rate, self._inputs) for rate in handling_rates.rate_columns(draft)
        ]
        self.returns_empty = QCheckBox("The driver comes back empty, which doubles the way")
        self.for_all = QRadioButton("For all parts")
        self.for_selected = QRadioButton(f"For the selection ({PARTS.count(selected)})")
        self.for_selected.setEnabled(selected > 0)
        (self.for_selected if selected > 1 else self.for_all).setChecked(True)
        self._buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.apply = self._buttons.addButton(
            "Set the rates", QDialogButtonBox.ButtonRole.AcceptRole
        )
        self._buttons.accepted.connect(self.accept)
        self._buttons.rejected.connect(self.reject)
        self.returns_empty.toggled.connect(self._work_out)
        self._lay_out()
        self._work_out()

    def _lay_out(self) -> None:
        grid = QGridLayout()
        grid.setHorizontalSpacing(14)
        for place, title in enumerate([*(c.heading for c in self._inputs), "Rate for a trip"], 1):
            grid.addWidget(plain_label(title, "muted"), 0, place)
        for line, carrier in enumerate(self.carriers, 1):
            grid.addWidget(plain_label(carrier.rate.title), line, 0)
            for place, field in enumerate(carrier.fields.values(), 1):
                field.setMinimumWidth(FIELD_WIDTH)
                field.textChanged.connect(self._work_out)
                grid.addWidget(field, line, place)
            carrier.result.setFixedWidth(2 * FIELD_WIDTH)
            grid.addWidget(carrier.result, line, len(self._inputs) + 1)
        column = QVBoxLayout(self)
        column.setSpacing(12)
        column.addWidget(plain_label(_ABOUT, wrap=True))
        column.addLayout(grid)
        column.addWidget(self.returns_empty)
        column.addWidget(plain_label(_TRIPS, "muted", wrap=True))
        for widget in self.for_all, self.for_selected, self._buttons:
            column.addWidget(widget)

    def _work_out(self) -> None:
        returns_empty = self.returns_empty.isChecked()
        found = {c.rate.key: c.work_out(returns_empty=returns_empty) for c in self.carriers}
        self.rates = {key: rate for key, rate in found.items() if rate is not None}
        begun = sum(not carrier.is_empty for carrier in self.carriers)
        self.apply.setEnabled(bool(begun) and begun == len(self.rates))
