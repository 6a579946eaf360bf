"""A list of things to drag onto a floor view."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QMenu

from dcms_gui.floor import menus
from dcms_gui.floor.cargo import Cargo
from dcms_gui.floor.tooltips import type_notes
from dcms_gui.floor.view import FloorView
from dcms_gui.theme.icons import icon
from dcms_gui.widgets import plain_tip
from solver_core.adjusting.machine_types import MachineTypes

ICON_AND_MARGINS = 50


class Shelf(QListWidget):
    """The view draws the drag, so that it looks like a drag within the floor."""

    picked = Signal(object)
    """With the machine type, or None for another ware."""
    paint_wanted = Signal(str)
    """With the type whose places the planner wants to paint."""

    def __init__(self, view: FloorView) -> None:
        super().__init__()
        self._view = view
        self._wares: list[Cargo] = []
        self._held: Cargo | None = None
        self.setAccessibleName("Things to put on the floor")
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setStyleSheet("QListWidget { outline: none; } QListWidget::item { padding: 4px 2px; }")
        self.viewport().setCursor(Qt.CursorShape.OpenHandCursor)

    @property
    def machine(self) -> str | None:
        """The type in the current row."""
        row = self.currentRow()
        return self._wares[row].name if row >= 0 and self._wares[row].is_machine else None

    def choose(self, machine: str) -> None:
        rows = (i for i, ware in enumerate(self._wares) if ware.is_machine and ware.name == machine)
        self.setCurrentRow(next(rows, -1))

    def stock(self, wares: Sequence[tuple[Cargo, str]], types: MachineTypes) -> None:
        """Each with the name of its icon. A name that has no room follows its code."""
        if [cargo.name for cargo, _ in wares] != [cargo.name for cargo in self._wares]:
            self._wares = [cargo for cargo, _ in wares]
            self.clear()
            for _, icon_name in wares:
                QListWidgetItem(icon(icon_name), "", self)
        for row, cargo in enumerate(self._wares):
            name, item = cargo.name, self.item(row)
            fits = self.fontMetrics().horizontalAdvance(name) <= self.width() - ICON_AND_MARGINS
            item.setText(name if fits else f"{types.code(name)} · {name}")
            notes = type_notes(types, name) if cargo.is_machine else []
            item.setToolTip(plain_tip("\n".join([name, *notes])))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        row = self.indexAt(event.position().toPoint()).row()
        if row >= 0 and event.button() == Qt.MouseButton.LeftButton:
            self._held = self._wares[row]
            self.picked.emit(self.machine)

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
        row = self.currentRow()
        super().keyPressEvent(event)
        if self.currentRow() != row:
            self.picked.emit(self.machine)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if (machine := self.machine) is not None:
            menu = QMenu(self)
            menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
            menus.add_paint_entry(menu, machine, self.paint_wanted.emit)
            menu.popup(event.globalPos())

    def _on_floor(self, event: QMouseEvent) -> QPointF:
        return self._view.viewport().mapFromGlobal(event.globalPosition())
