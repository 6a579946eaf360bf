"""Asks which of a drawing's named blocks are machines, and puts those on today's floor."""

from collections.abc import Sequence

from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from dcms_gui.document import Document
from dcms_gui.floor.layout_controls import ValuePicker
from dcms_gui.widgets import Card, ElidedLabel, messages, plain_label
from solver_core.analysis.wording import counted
from solver_core.numerals import figure
from solver_core.tables.hall_sketch import hall_floor_of
from solver_core.tables.hall_today import placed_today
from solver_core.tables.named_blocks import BlockKinds
from solver_core.tables.schema import MACHINES

MOST_KINDS = 300
_ABOUT = (
    "Say which blocks are machines. Each snaps to the nearest row. They take the place of the "
    "machines of those types that stand on today’s floor now."
)


class BlocksDialog(QDialog):
    def __init__(self, parent: QWidget, kinds: BlockKinds, machines: Sequence[str]) -> None:
        super().__init__(parent)
        self.setWindowTitle("Machines from the drawing")
        self.pickers: dict[str, ValuePicker] = {}
        card, choices = Card(), [("Not a machine", None), *((name, name) for name in machines)]
        form = QFormLayout(card)
        for kind, likely in list(kinds.likely.items())[:MOST_KINDS]:
            picker = self.pickers[kind] = ValuePicker(f"The machine type of {kind}", 22)
            picker.offer(choices)
            picker.choose(likely)
            picker.currentIndexChanged.connect(self._count)
            label = ElidedLabel(f"{figure(kinds.counts[kind])} × {kind}")
            label.setFixedWidth(260)
            form.addRow(label, picker)
        scroller = QScrollArea(widgetResizable=True)
        scroller.setWidget(card)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.place = buttons.addButton("", QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        column = QVBoxLayout(self)
        column.addWidget(plain_label(_ABOUT, wrap=True))
        column.addWidget(scroller, 1)
        if (unlisted := len(kinds.likely) - MOST_KINDS) > 0:
            text = f"{counted(unlisted, 'more block')} are not listed. Name them as your machines."
            column.addWidget(plain_label(text, "muted", wrap=True))
        column.addWidget(buttons)
        self.resize(600, min(560, 170 + 36 * len(self.pickers)))
        self._kinds = kinds
        self._count()

    @property
    def chosen(self) -> dict[str, str | None]:
        return {kind: picker.currentData() for kind, picker in self.pickers.items()}

    def _count(self) -> None:
        count = sum(self._kinds.counts[kind] for kind, machine in self.chosen.items() if machine)
        self.place.setText(f"Place {counted(count, 'machine')}")
        self.place.setEnabled(count > 0)


def take_machines_from_blocks(document: Document, parent: QWidget) -> None:
    draft = document.draft
    if draft.underlay is None:
        return
    kinds = BlockKinds(draft, draft.underlay)
    dialog = BlocksDialog(parent, kinds, list(filter(None, draft.names(MACHINES))))
    chosen = dialog.chosen if dialog.exec() else None
    dialog.deleteLater()
    if chosen is None or (floor := hall_floor_of(draft)) is None:
        return
    draft, places, remarks = placed_today(draft, floor, list(kinds.sightings(chosen)))
    document.edit("Take machines from the drawing", draft=draft)
    placed = sum(place is not None for place in places)
    outcome = f"{figure(placed)} of {counted(len(places), 'machine')} stand on today’s floor."
    document.noted.emit(outcome)
    if remarks:
        messages.tell(parent, outcome, "\n".join(remarks), "info")
