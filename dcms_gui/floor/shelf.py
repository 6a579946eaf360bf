"""A list of things to drag onto a floor view."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QListWidget, QListWidgetItem

from dcms_gui.floor.hit import Cargo
from dcms_gui.floor.view import FloorView
from dcms_gui.theme.icons import icon
from dcms_gui.widgets import plain_tip


class Shelf(QListWidget):
    """The view draws the drag, so that it looks like a drag within the floor."""

    def __init__(self, view: FloorView) -> None:
        super().__init__()
        self._view = view
        self._wares: list[Cargo] = []
        self._held: Cargo | None = None
        self.setAccessibleName("Things to put on the floor")
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setStyleSheet("QListWidget { outline: none; } QListWidget::item { padding: 4px 2px; }")
        self.viewport().setCursor(Qt.CursorShape.OpenHandCursor)

    def stock(self, wares: Sequence[tuple[Cargo, str]]) -> None:
        """Each with the name of its icon."""
        if [cargo.name for cargo, _ in wares] != [cargo.name for cargo in self._wares]:
            self._wares = [cargo for cargo, _ in wares]
            self.clear()
            for cargo, icon_name in wares:
                QListWidgetItem(icon(icon_name), cargo.name, self).setToolTip(plain_tip(cargo.name))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        row = self.indexAt(event.position().toPoint()).row()
        if row >= 0 and event.button() == Qt.MouseButton.LeftButton:
            self._held = self._wares[row]

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._held is not None:
            self._view.carry(self._held, self._on_floor(event))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        if self._held is not None:
            self._view.carry(self._held, self._on_floor(event))
            self._held = None
            self._view.drop()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._held = None
            self._view.carry(None, QPointF())
        super().keyPressEvent(event)

    def _on_floor(self, event: QMouseEvent) -> QPointF:
        return self._view.viewport().mapFromGlobal(event.globalPosition())
