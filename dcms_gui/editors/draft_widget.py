"""The base of the editors."""

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from dcms_gui.document import Document
from dcms_gui.document.live_checks import LiveChecks
from solver_core.tables.columns import Table


class DraftWidget(QWidget):
    """Follows the draft and its checks, but only while on view: hidden editors cost nothing."""

    def __init__(self, document: Document, checks: LiveChecks) -> None:
        super().__init__()
        self.document = document
        self.checks = checks
        document.draft_changed.connect(self._refresh_if_visible)
        checks.changed.connect(self._refresh_if_visible)

    def refresh(self) -> None:
        raise NotImplementedError

    def reveal(self, table: Table, row: int | None, column: int | None) -> None:
        """Put the cursor on a cell."""
        raise NotImplementedError

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def _refresh_if_visible(self) -> None:
        if self.isVisible():
            self.refresh()
