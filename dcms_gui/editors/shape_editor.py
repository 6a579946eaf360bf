"""The floor's shape, with the editor for its kind."""

from PySide6.QtWidgets import QStackedLayout, QTabWidget

from dcms_gui.document import Document
from dcms_gui.document.live_checks import LiveChecks
from dcms_gui.editors.draft_widget import DraftWidget
from dcms_gui.editors.floor_editor import FloorEditor
from dcms_gui.editors.table_editor import TableEditor
from solver_core.tables.columns import Table
from solver_core.tables.schema import OF_A_HALL


class ShapeEditor(DraftWidget):
    def __init__(self, document: Document, checks: LiveChecks) -> None:
        super().__init__(document, checks)
        self.equal_places = FloorEditor(document, checks)
        self.hall = QTabWidget()
        self.hall_tables = {table: TableEditor(document, checks, table) for table in OF_A_HALL}
        for table, editor in self.hall_tables.items():
            self.hall.setTabToolTip(self.hall.addTab(editor, table.title), table.help)
        self._stack = QStackedLayout(self)
        self._stack.addWidget(self.equal_places)
        self._stack.addWidget(self.hall)

    def refresh(self) -> None:
        draft = self.document.draft
        is_a_hall = draft.has_a_hall and not draft.locations
        self._stack.setCurrentWidget(self.hall if is_a_hall else self.equal_places)

    def reveal(self, table: Table, row: int | None, column: int | None) -> None:
        if table in self.hall_tables:
            self._stack.setCurrentWidget(self.hall)
            self.hall.setCurrentWidget(self.hall_tables[table])
            self.hall_tables[table].reveal(table, row, column)
        else:
            self._stack.setCurrentWidget(self.equal_places)
            self.equal_places.reveal(table, row, column)
