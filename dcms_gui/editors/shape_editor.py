"""The floor's shape, with the editor for its kind."""

from pathlib import Path

from PySide6.QtWidgets import QStackedLayout

from dcms_gui.document import Document
from dcms_gui.document.live_checks import LiveChecks
from dcms_gui.editors.draft_widget import DraftWidget
from dcms_gui.editors.floor_editor import FloorEditor
from dcms_gui.editors.hall.editor import HallEditor
from dcms_gui.editors.hall.quick_start import turn_into_a_hall
from solver_core.tables.columns import Table
from solver_core.tables.schema import OF_A_HALL


class ShapeEditor(DraftWidget):
    def __init__(self, document: Document, checks: LiveChecks) -> None:
        super().__init__(document, checks)
        self.equal_places = FloorEditor(document, checks)
        self.hall = HallEditor(document, checks)
        self._stack = QStackedLayout(self)
        self._stack.addWidget(self.equal_places)
        self._stack.addWidget(self.hall)

    def refresh(self) -> None:
        draft = self.document.draft
        self._show(self.hall if draft.has_a_hall and not draft.locations else self.equal_places)

    def reveal(self, table: Table, row: int | None, column: int | None) -> None:
        editor = self.hall if table in OF_A_HALL else self.equal_places
        self._show(editor)
        editor.reveal(table, row, column)

    def lay_under(self, drawing: Path) -> None:
        """Equal places are first turned into a hall."""
        if self.document.draft.has_a_hall:
            self.hall.lay_under(drawing)
        else:
            turn_into_a_hall(self.document, self, drawing)

    def _show(self, editor: DraftWidget) -> None:
        self._stack.setCurrentWidget(editor)
        self.setFocusProxy(editor)
