"""Drawing and typing in one cell."""

from PySide6.QtCore import QAbstractItemModel, QEvent, QKeyCombination, QObject, QPoint, Qt, Signal
from PySide6.QtGui import QColor, QPainter, QPen
from PySide6.QtWidgets import (
    QLineEdit,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from dcms_gui import theme
from dcms_gui.editors.cell_field import CellField, is_leaving
from dcms_gui.editors.table_model import Index, TableModel

FLAG = 8


class CellDelegate(QStyledItemDelegate):
    """A faulty cell has a flag in its corner, so that it shows without colour and when selected."""

    left = Signal(QKeyCombination)

    def __init__(self, model: TableModel, view: QTableView) -> None:
        super().__init__(view)
        self._model = model

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        has_cursor = bool(option.state & QStyle.StateFlag.State_HasFocus)
        option.state &= ~(QStyle.StateFlag.State_HasFocus | QStyle.StateFlag.State_MouseOver)
        box = option.rect
        super().paint(painter, option, index)
        if self._model.starts_group(index.row()):
            painter.fillRect(box.x(), box.y(), box.width(), 1, QColor(theme.current().faint))
        if self._model.mark(index.row(), index.column()):
            corner = box.topRight() + QPoint(1, 0)
            painter.save()
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(theme.current().error))
            painter.drawPolygon([corner, corner - QPoint(FLAG, 0), corner + QPoint(0, FLAG)])
            painter.restore()
        if has_cursor:
            painter.save()
            painter.setPen(QPen(QColor(theme.current().accent), 2, j=Qt.PenJoinStyle.MiterJoin))
            painter.drawRect(box.adjusted(1, 1, 0, 0))
            painter.restore()

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        editor = CellField(parent)
        column = self._model.columns[index.column()]
        if column.is_numeric:
            editor.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        if column.choices:
            editor.offer(list(column.choices))
        elif column.refers_to is not None:
            editor.offer(self._model.draft.names(column.refers_to))
        editor.left.connect(self.left)
        return editor

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        return not is_leaving(event) and super().eventFilter(watched, event)

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        assert isinstance(editor, QLineEdit)
        # The checks report while the next cell is being typed, and must not wipe it.
        if editor.property("original") is None:
            editor.setText(index.data(Qt.ItemDataRole.EditRole))
            editor.setProperty("original", editor.text())

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        assert isinstance(editor, QLineEdit)
        # Typing a made-up value again confirms it.
        if editor.isModified() or editor.text() != editor.property("original"):
            editor.setModified(False)
            editor.setProperty("original", editor.text())
            model.setData(index, editor.text())

    def updateEditorGeometry(
        self, editor: QWidget, option: QStyleOptionViewItem, index: Index
    ) -> None:
        editor.setGeometry(option.rect)
