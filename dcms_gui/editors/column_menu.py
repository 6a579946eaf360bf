"""Which of a table's extra columns are on view, and the unit of each column of times."""

from collections.abc import Collection
from functools import partial

from PySide6.QtWidgets import QMenu

from dcms_gui.editors.sheet_view import SheetView
from dcms_gui.editors.table_commands import TableCommands
from dcms_gui.editors.table_model import TableModel
from dcms_gui.widgets import make_action
from dcms_gui.widgets.basics import finish_typing
from solver_core.tables.columns import Column
from solver_core.tables.units import TIME_UNITS, Measure


class ColumnMenu(QMenu):
    """A column comes into view once it is needed, and stays until the planner puts it away."""

    def __init__(self, commands: TableCommands, model: TableModel, view: SheetView) -> None:
        super().__init__("Columns", view)
        self._commands, self._model, self._view = commands, model, view
        self._extras = {i: column for i, column in enumerate(model.table.columns) if column.extra}
        self._times = [column for column in model.table.columns if column.measure is Measure.TIME]
        self._faulty: Collection[int] = ()
        self.setToolTipsVisible(True)
        self.aboutToShow.connect(self._fill)
        self.put_unused_away()

    @property
    def has_choices(self) -> bool:
        return bool(self._extras or self._times)

    def put_unused_away(self) -> None:
        self._faulty = ()
        for index in self._extras:
            self._set_on_view(index, self._is_needed(index))

    def show_needed(self, faulty: Collection[int]) -> None:
        self._faulty = faulty
        for index in self._extras:
            if self._view.isColumnHidden(index) and self._is_needed(index):
                self.show_column(index)

    def show_column(self, index: int) -> None:
        self._set_on_view(index, True)

    def _is_needed(self, index: int) -> bool:
        model = self._model
        return index in self._faulty or model.draft.uses(model.table, self._extras[index].key)

    def _set_on_view(self, index: int, wanted: bool) -> None:
        if wanted == self._view.isColumnHidden(index):
            self._view.setColumnHidden(index, not wanted)
            self._view.fit_columns()

    def _fill(self) -> None:
        finish_typing()
        self.clear()
        for index, column in self._extras.items():
            action = make_action(self, column.title, partial(self._toggle, index))
            action.setCheckable(True)
            action.setChecked(not self._view.isColumnHidden(index))
            action.setEnabled(not self._is_needed(index))
            action.setToolTip(column.explanation)
            self.addAction(action)
        for column in self._times:
            if not self._view.isColumnHidden(index := self._model.table.index(column.key)):
                self.addSeparator()
                self._offer_units(self._model.columns[index])

    def _offer_units(self, column: Column) -> None:
        for unit in TIME_UNITS:
            action = make_action(
                self, f"{column.title} in {unit}", partial(self._choose, column, unit)
            )
            action.setCheckable(True)
            action.setChecked(unit == column.unit)
            self.addAction(action)

    def _toggle(self, index: int) -> None:
        is_wanted = self._view.isColumnHidden(index)
        self._set_on_view(index, is_wanted)
        self._view.updateGeometries()  # Or the scroll bar would not reach the new column yet.
        self._view.go_to(max(self._view.currentIndex().row(), 0), index if is_wanted else 0)
        self._view.setFocus()

    def _choose(self, column: Column, unit: str) -> None:
        name = f"Show {column.title} in {unit}"
        self._commands.edit(name, lambda draft: draft.with_time_unit(column.key, unit))
