"""A hall from a few numbers: for a new project, or in place of the floor that one has."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QHBoxLayout,
    QPushButton,
    QSpinBox,
    QVBoxLayout,
    QWidget,
)

from dcms_gui.document import Document
from dcms_gui.editors.hall.underlay_files import choose_drawing, with_drawing_from
from dcms_gui.editors.hall.viewport import HallViewport
from dcms_gui.editors.length_box import LengthBox
from dcms_gui.floor.layout_controls import ValuePicker
from dcms_gui.theme.icons import icon
from dcms_gui.widgets import Banner, messages, plain_label
from solver_core.adjusting.floor_kinds import turned_into_a_hall
from solver_core.analysis.wording import counted
from solver_core.model import InputError
from solver_core.model.plain_hall import MOST_AISLES, PlainHall
from solver_core.tables.cell_edits import set_rule
from solver_core.tables.draft import Draft
from solver_core.tables.hall_proposals import first_hall
from solver_core.tables.hall_today import Placing
from solver_core.tables.starter import FIRST_HALL, new_draft

LONGEST = 1e7
USUAL_COLUMN = 0.5  # metres
_LENGTHS = {
    "length": "&Length, across",
    "width": "&Width, down",
    "aisle_width": "Width of an a&isle",
    "columns_across": "&Columns, across every",
    "columns_down": "Columns, &down every",
    "column_size": "Side of a c&olumn",
}


class QuickStart(QDialog):
    """`outcome` is the draft with the hall that the fields describe, if they make one."""

    def __init__(self, parent: QWidget, draft: Draft, plain: PlainHall, about: str) -> None:
        super().__init__(parent)
        self.setWindowTitle("A hall from a few numbers")
        self.outcome: Placing | None = None
        self.lengths = {key: LengthBox(0, LONGEST) for key in _LENGTHS}
        self.aisles = QSpinBox(minimum=1, maximum=MOST_AISLES)
        self.runs = ValuePicker("The way that the aisles run", 8)
        self.runs.offer([("Across", "across"), ("Down", "down")])
        self.unit = ValuePicker("The unit of all lengths", 8)
        self.from_a_drawing = QPushButton(
            icon("drawing"), " Lay a drawing under it…", autoDefault=False
        )
        self.preview, self.notice = HallViewport(), Banner()
        self._buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.make = self._buttons.addButton("Make the hall", QDialogButtonBox.ButtonRole.AcceptRole)
        self._draft, self._plain = draft, plain
        self._lay_out(about)
        self._start_from(plain)
        for box in self.lengths.values():
            box.setKeyboardTracking(True)
            box.valueChanged.connect(self._draw)
        self.aisles.valueChanged.connect(self._draw)
        self.runs.activated.connect(self._draw)
        self.unit.activated.connect(self._change_unit)
        self.from_a_drawing.clicked.connect(self._lay_a_drawing)
        self._buttons.accepted.connect(self.accept)
        self._buttons.rejected.connect(self.reject)

    def _lay_out(self, about: str) -> None:
        form, (length, width, *others) = QFormLayout(), _LENGTHS
        form.addRow("&Unit", self.unit)
        for key in length, width:
            form.addRow(_LENGTHS[key], self.lengths[key])
        form.addRow("&Aisles", self.aisles)
        form.addRow("They &run", self.runs)
        for key in others:
            form.addRow(_LENGTHS[key], self.lengths[key])
        for key in "columns_across", "columns_down":
            self.lengths[key].setSpecialValueText("no columns")
        for box in self.lengths.values():
            box.setFixedWidth(130)
        form.addRow(self.from_a_drawing)
        body = QHBoxLayout()
        body.setSpacing(16)
        fields = QVBoxLayout()
        fields.addLayout(form)
        fields.addStretch()
        body.addLayout(fields)
        body.addWidget(self.preview, 1)
        column = QVBoxLayout(self)
        column.setSpacing(10)
        column.addWidget(plain_label(about, wrap=True))
        column.addLayout(body, 1)
        column.addWidget(self.notice)
        column.addWidget(self._buttons)
        self.resize(980, 520)

    def _start_from(self, plain: PlainHall) -> None:
        label = self._draft.rule("distance_unit")
        self._plain = replace(
            plain, column_size=plain.column_size or round(USUAL_COLUMN * self._draft.metre, 1)
        )
        # A plant that has its unit keeps it, since its rates and sizes are in that.
        is_free = not label or (
            self._draft.routings == new_draft().routings and not self._draft.has_a_hall
        )
        self.unit.offer([("Metres", "m"), ("Feet", "ft")] if is_free else [(label, label)])
        self.unit.choose(label)
        self.unit.setEnabled(is_free and self._draft.underlay is None)
        self.runs.choose(plain.runs)
        with QSignalBlocker(self.aisles):
            self.aisles.setValue(plain.aisles)
        for key, box in self.lengths.items():
            with QSignalBlocker(box):
                box.setSuffix(f" {self.unit.currentData()}")
                box.setValue(getattr(self._plain, key))
        self.preview.fit()
        self._draw()

    def _change_unit(self) -> None:
        before, self._draft = (
            self._draft.metre,
            set_rule(self._draft, "distance_unit", self.unit.currentData()),
        )
        factor, plain = self._draft.metre / before, self._described()
        sizes: dict[str, Any] = {
            key: float(f"{getattr(plain, key) * factor:.2g}") for key in _LENGTHS
        }
        self._start_from(replace(plain, **sizes))

    def _lay_a_drawing(self) -> None:
        if (path := choose_drawing(self)) and (laid := with_drawing_from(path, self._draft, self)):
            self._draft = laid
            self._start_from(first_hall(laid))

    def _described(self) -> PlainHall:
        sizes: dict[str, Any] = {key: box.value() for key, box in self.lengths.items()}
        return replace(
            self._plain, aisles=self.aisles.value(), runs=self.runs.currentData(), **sizes
        )

    def _draw(self) -> None:
        draft = set_rule(self._draft, "distance_unit", self.unit.currentData())
        try:
            self.outcome = turned_into_a_hall(draft, self._described())
        except InputError as error:
            self.outcome = None
            self.notice.say(str(error), "error")
        else:
            self.preview.show_draft(self.outcome.draft)
            self.notice.say(_caution(self.outcome), "warning")
        self.make.setEnabled(self.outcome is not None)


def _caution(outcome: Placing) -> str:
    underlay = outcome.draft.underlay
    if homeless := list(outcome.places).count(None):
        return f"The rows have no room for {counted(homeless, 'machine')} of today’s floor."
    if underlay and underlay.is_guessed:
        return (
            "The drawing’s scale is a guess. Set it on the Floor page, then use Quick start again."
        )
    return ""


def ask_for_a_new_hall(parent: QWidget, drawing: Path | None = None) -> Draft | None:
    draft = with_drawing_from(drawing, new_draft(), parent) if drawing else new_draft()
    if draft is None:
        return None
    about = (
        "Start from the hall’s size, or from its CAD drawing. You can redraw all of it afterwards."
    )
    outcome = _ask(parent, draft, first_hall(draft) if drawing else FIRST_HALL, about)
    return outcome.draft if outcome else None


def turn_into_a_hall(document: Document, parent: QWidget, drawing: Path | None = None) -> bool:
    """As one step of undo. Returns whether the planner went through with it."""
    draft = with_drawing_from(drawing, document.draft, parent) if drawing else document.draft
    if draft is None:
        return False
    about = (
        "This replaces the aisles, rows and obstacles. Today’s machines go to the nearest rows."
        if draft.has_a_hall
        else "Today’s machines, the pins and Only at go to the nearest rows, and a type without a "
        "size gets a made-up one. Handling rates and keep-apart distances then count in the "
        "hall’s unit, so check them."
    )
    if (outcome := _ask(parent, draft, first_hall(draft), about)) is None:
        return False
    name = "Make the hall anew" if draft.has_a_hall else "Turn the floor into a hall"
    document.replace_tables(name, outcome.draft, document.recipe)
    if outcome.remarks:
        messages.tell(
            parent, "Check these machines in the new hall.", "\n".join(outcome.remarks), "info"
        )
    return True


def _ask(parent: QWidget, draft: Draft, plain: PlainHall, about: str) -> Placing | None:
    dialog = QuickStart(parent, draft, plain, about)
    outcome = dialog.outcome if dialog.exec() else None
    dialog.deleteLater()
    return outcome
