"""Editing the periods from the Demand table, where they are the columns."""

from dcms_gui.editors.sheet_view import SheetView
from dcms_gui.editors.table_commands import TableCommands, confirm_deletion
from dcms_gui.editors.table_model import TableModel
from dcms_gui.widgets import messages
from solver_core.tables import row_edits
from solver_core.tables.cell_edits import set_cells
from solver_core.tables.schema import PERIODS


class PeriodCommands:
    def __init__(self, commands: TableCommands, model: TableModel, view: SheetView) -> None:
        self._edit = commands.edit
        self._model = model
        self._view = view

    @property
    def selected(self) -> list[int]:
        return [column - 1 for column in self._view.columns if column]

    def add(self) -> None:
        end = self._model.draft.row_count(PERIODS)
        if self._edit("Add period", lambda draft: row_edits.insert_rows(draft, PERIODS, end)):
            self._go_to(end)

    def rename(self) -> None:
        if not (periods := self.selected):
            return
        old = self._model.draft.names(PERIODS)[periods[0]]
        if name := messages.ask_text(self._view, "Rename period", "Name:", old):
            self._edit("Rename period", lambda d: set_cells(d, PERIODS, {(periods[0], 0): name}))

    def duplicate(self) -> None:
        if periods := self.selected:
            name = f"Duplicate {PERIODS.count(len(periods))}"
            self._edit(name, lambda draft: row_edits.duplicate_rows(draft, PERIODS, periods))

    def move(self, by: int) -> None:
        if periods := self.selected:
            self._edit("Move period", lambda d: row_edits.move_rows(d, PERIODS, periods, by))
            self._go_to(periods[0] + by)

    def delete(self) -> None:
        periods = self.selected
        if periods and confirm_deletion(self._view, self._model.draft, PERIODS, periods):
            name = f"Delete {PERIODS.count(len(periods))}"
            self._edit(name, lambda draft: row_edits.delete_rows(draft, PERIODS, periods))

    def _go_to(self, period: int) -> None:
        column = max(1, min(period + 1, len(self._model.columns) - 1))
        self._view.go_to(max(self._view.currentIndex().row(), 0), column)
        self._view.setFocus()
