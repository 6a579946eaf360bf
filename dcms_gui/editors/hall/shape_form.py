"""The values of the selected shape, to read as it is dragged and to type."""

from functools import partial
from itertools import pairwise

from PySide6.QtWidgets import QFormLayout, QHBoxLayout, QLineEdit, QPushButton, QVBoxLayout

from dcms_gui.editors.hall.canvas import HallCanvas
from dcms_gui.editors.hall.painting import length_text
from dcms_gui.widgets import Card, ElidedLabel, named, set_style_property
from dcms_gui.widgets.text import wrapped_label
from solver_core.analysis.wording import counted
from solver_core.numerals import number_style, rounded_length
from solver_core.tables import hall_edits
from solver_core.tables.cell_text import format_cell, parse_cell
from solver_core.tables.columns import Column, Kind, Value, is_made_up
from solver_core.tables.hall_edits import Edge
from solver_core.tables.hall_sketch import Shape, Sketch
from solver_core.tables.schema import OBSTACLES, ROWS

_SIZE = Column("size", "Size", Kind.NUMBER, "", excluded=0)
_EMPTY_HALL = "Choose Aisle and drag along its centre line, or use Quick start."


class ShapeForm(Card):
    """Besides its table's columns it has the shape's sizes. Typing one moves the far edge."""

    def __init__(self, canvas: HallCanvas) -> None:
        super().__init__()
        self.title, self.note = ElidedLabel(role="heading"), wrapped_label(role="muted")
        self.fields: dict[str, QLineEdit] = {}
        self.add_rows, self.delete = QPushButton(), QPushButton("Delete")
        self.add_rows.setProperty("role", "primary")
        self._canvas, self._form = canvas, QFormLayout()
        self._shape: Shape | None = None
        self._form.setVerticalSpacing(3)
        buttons = QHBoxLayout()
        buttons.addWidget(self.add_rows, 1)
        buttons.addWidget(self.delete)
        column = QVBoxLayout(self)
        column.setSpacing(5)
        column.addWidget(self.title)
        column.addWidget(self.note)
        column.addLayout(self._form)
        column.addLayout(buttons)
        self.add_rows.clicked.connect(lambda: canvas.add_rows(canvas.offers))
        self.delete.clicked.connect(canvas.delete)
        canvas.changed.connect(self.follow)

    def follow(self) -> None:
        canvas, old = self._canvas, self._shape
        self._shape = shape = canvas.selected
        fault, offers = canvas.faults.get(shape.key, "") if shape else "", len(canvas.offers)
        self.title.setText(shape.title if shape else "The hall")
        self.note.setText(
            fault or (_lie_of(shape) if shape else _summary(canvas.sketch, canvas.unit))
        )
        self.note.setVisible(bool(self.note.text()))
        set_style_property(self.note, "role", "error" if fault else "muted")
        self.add_rows.setText(f"Add {counted(offers, 'row')}")
        self.add_rows.setVisible(offers > 0)
        self.delete.setVisible(shape is not None)
        values = _values(canvas.sketch, shape) if shape else {}
        if list(values) != list(self.fields):
            self._make_fields(list(values))
        for title, value in values.items():
            field = self.fields[title]
            if not field.isModified() or shape != old:
                field.setText(format_cell(value, number_style()))
                field.setCursorPosition(0)
            set_style_property(field, "madeUp", is_made_up(value))

    def _make_fields(self, titles: list[str]) -> None:
        for field in self.fields.values():
            field.setModified(False)
            taken = self._form.takeRow(field)
            for item in taken.labelItem, taken.fieldItem:
                if widget := item.widget():
                    widget.hide()
                    widget.deleteLater()
        self.fields = {title: named(QLineEdit(), title) for title in titles}
        for title, field in self.fields.items():
            field.editingFinished.connect(partial(self._accept, title, field))
            self._form.addRow(title, field)
        for one, other in pairwise(
            [self._canvas, *self.fields.values(), self.add_rows, self.delete]
        ):
            self.setTabOrder(one, other)

    def _accept(self, title: str, field: QLineEdit) -> None:
        shape, canvas = self._shape, self._canvas
        if shape is None or not field.isModified():
            return
        field.setModified(False)
        column = _columns(shape).get(title, _SIZE)
        value = parse_cell(column, field.text(), number_style())
        if complaint := column.complaint(value):
            canvas.refused.emit(complaint)
        elif column is _SIZE and isinstance(value, int | float):
            edge = _far_edges(canvas.sketch, shape)[title]
            far = value + (shape.area.left if edge == "right" else shape.area.top)
            canvas.edit(f"Resize {shape.title}", lambda d: hall_edits.resized(d, shape, edge, far))
        else:
            canvas.edit(
                f"Edit {shape.title}", lambda d: hall_edits.typed(d, shape, column.key, value)
            )
        self.follow()


def _columns(shape: Shape) -> dict[str, Column]:
    titles = {"name": "Name", "at": "Centre line"}
    typed = (each for each in shape.table.columns if each.kind in (Kind.NAME, Kind.NUMBER))
    return {titles.get(column.key, column.title): column for column in typed}


def _far_edges(sketch: Sketch, shape: Shape) -> dict[str, Edge]:
    if shape.table is OBSTACLES:
        return {"Across": "right", "Down": "bottom"}
    return {"Length": "right" if sketch.aisle_of(shape).runs == "across" else "bottom"}


def _values(sketch: Sketch, shape: Shape) -> dict[str, Value]:
    sizes = {"right": shape.area.width, "bottom": shape.area.height}
    return {
        **{title: getattr(shape.entry, column.key) for title, column in _columns(shape).items()},
        **{title: rounded_length(sizes[edge]) for title, edge in _far_edges(sketch, shape).items()},
    }


def _lie_of(shape: Shape) -> str:
    if shape.table is ROWS:
        side = {"left": "Left of", "right": "Right of"}.get(
            shape.entry.side, shape.entry.side.title()
        )
        return f"{side} {shape.entry.aisle}"
    return ""


def _summary(sketch: Sketch, unit: str) -> str:
    hall = sketch.hall
    if not hall.aisles:
        return _EMPTY_HALL
    size = f"{length_text(hall.bounds.width, '')} × {length_text(hall.bounds.height, unit)}"
    frontage = length_text(sum(row.end - row.start for row in hall.rows), unit)
    return f"{size}, with {frontage} of frontage in {counted(len(hall.rows), 'row')}"
