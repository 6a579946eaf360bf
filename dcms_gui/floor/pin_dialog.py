"""Asks what a location is fixed to, and in which periods."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QListWidget,
    QListWidgetItem,
    QWidget,
)

from dcms_gui.floor.layout_controls import ValuePicker
from dcms_gui.widgets import Banner
from solver_core.adjusting.machine_types import MachineTypes
from solver_core.analysis.wording import period_title
from solver_core.model import Pin


class PinDialog(QDialog):
    def __init__(
        self, parent: QWidget, pin: Pin, types: MachineTypes, periods: Sequence[str]
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"Pin or block {pin.location}")
        self._location, self._types, machines = pin.location, types, list(types.codes)
        letters = min(60, max([24, *map(len, machines)]))
        self.machine = ValuePicker("What must stand at the location", letters)
        self.objection = Banner()
        self.machine.offer([("Nothing: it is blocked", None), *((name, name) for name in machines)])
        self.machine.choose(pin.machine)
        self.periods = QListWidget()
        self.periods.setSpacing(2)
        self._names = periods
        for name in periods:
            state = Qt.CheckState.Checked if pin.holds_in(name) else Qt.CheckState.Unchecked
            QListWidgetItem(period_title(name), self.periods).setCheckState(state)
        standard = QDialogButtonBox.StandardButton
        buttons = QDialogButtonBox(standard.Ok | standard.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        form = QFormLayout(self)
        form.addRow("&What stands here", self.machine)
        form.addRow(self.objection)
        form.addRow("&In", self.periods)
        form.addRow(buttons)
        self.machine.currentIndexChanged.connect(self._object)
        self._object()

    def answer(self) -> tuple[str | None, list[str]]:
        states = (self.periods.item(row).checkState() for row in range(self.periods.count()))
        ticked = zip(self._names, states, strict=True)
        return self.machine.currentData(), [
            name for name, state in ticked if state == Qt.CheckState.Checked
        ]

    def _object(self) -> None:
        why = self._types.objection(self.machine.currentData(), self._location)
        self.objection.say(why, "error")


def ask_for_pin(
    parent: QWidget, pin: Pin, types: MachineTypes, periods: Sequence[str]
) -> tuple[str | None, list[str]] | None:
    """The machine (None to block) and the periods, starting from those of `pin`."""
    dialog = PinDialog(parent, pin, types, periods)
    accepted = dialog.exec() == QDialog.DialogCode.Accepted
    dialog.deleteLater()
    return dialog.answer() if accepted else None
