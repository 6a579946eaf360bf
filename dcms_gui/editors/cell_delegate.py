"""Drawing and typing in one cell."""

from PySide6.QtCore import QAbstractItemModel, QPoint, Qt
from PySide6.QtGui import QColor, QKeyEvent, QPainter, QPen
from PySide6.QtWidgets import (
    QCompleter,
    QLineEdit,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from dcms_gui import theme
from dcms_gui.editors.table_model import Index, TableModel

FLAG = 8


class _CellField(QLineEdit):
    """As in a spreadsheet: once a cell has been typed over, Left and Right go on to the next."""

    _is_typed_over = False

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self._is_typed_over and event.key() in (Qt.Key.Key_Left, Qt.Key.Key_Right):
            event.ignore()
            return
        if event.key() == Qt.Key.Key_F2:
            self._is_typed_over = False
        elif event.text() and self.selectedText() == self.text():
            self._is_typed_over = True
        super().keyPressEvent(event)


class CellDelegate(QStyledItemDelegate):
    """A faulty cell has a flag in its corner, so that it shows without colour and when selected."""

    def __init__(self, model: TableModel, view: QTableView) -> None:
        super().__init__(view)
        self._model = model
        self._view = view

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
        editor = _CellField(parent)
        column = self._model.columns[index.column()]
        if column.is_numeric:
            editor.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        if column.refers_to is not None:
            completer = QCompleter(self._model.draft.names(column.refers_to), editor)
            completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
            completer.setFilterMode(Qt.MatchFlag.MatchContains)
            editor.setCompleter(completer)
            completer.activated.connect(self._accept_completion, Qt.ConnectionType.QueuedConnection)
        return editor

    def _accept_completion(self) -> None:
        """One Enter, or one click, both picks the name and finishes the cell."""
        if editor := self._view.indexWidget(self._view.currentIndex()):
            self.commitData.emit(editor)
            self.closeEditor.emit(editor, QStyledItemDelegate.EndEditHint.SubmitModelCache)

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        assert isinstance(editor, QLineEdit)
        # The checks report while the next cell is being typed, and must not wipe it.
        if editor.property("original") is None:
            editor.setText(index.data(Qt.ItemDataRole.EditRole))
            editor.setProperty("original", editor.text())

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        assert isinstance(editor, QLineEdit)
        if editor.text() != editor.property("original"):
            editor.setProperty("original", editor.text())
            model.setData(index, editor.text())

    def updateEditorGeometry(
        self, editor: QWidget, option: QStyleOptionViewItem, index: Index
    ) -> None:
        editor.setGeometry(option.rect)
