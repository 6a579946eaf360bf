"""A sheet as the file holds it, showing how it will be read."""

from collections.abc import Mapping
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QObject, Qt
from PySide6.QtGui import QColor, QFont

from dcms_gui import theme
from dcms_gui.editors.table_model import ROOT, Index, Role
from dcms_gui.widgets import plain_tip
from solver_core.files.importing import Source
from solver_core.files.sheets.sheet import address

IGNORED = "not imported"


class SheetModel(QAbstractTableModel):
    def __init__(self, source: Source, parent: QObject) -> None:
        super().__init__(parent)
        self.source = source
        self._faults: Mapping[str, str] = {}

    def show_source(self, source: Source) -> None:
        if source.sheet is self.source.sheet:
            self.source = source
            self._announce()
        else:
            self.beginResetModel()
            self.source = source
            self.endResetModel()

    def show_faults(self, by_place: Mapping[str, str]) -> None:
        self._faults = by_place
        self._announce()

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else self.source.sheet.height

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else self.source.sheet.width

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        row, column, source = index.row(), index.column(), self.source
        is_header = row == source.header_row and source.shape is not None
        if role == Role.DisplayRole:
            return source.sheet.text(row, column)
        if role == Role.ToolTipRole:
            return plain_tip(self._fault(row, column) or source.sheet.text(row, column))
        if role == Role.BackgroundRole and self._fault(row, column):
            return QColor(theme.current().error_soft)
        if role == Role.BackgroundRole and is_header:
            return QColor(theme.current().hover)
        if role == Role.ForegroundRole and (row < source.header_row or not self._field(column)):
            return QColor(theme.current().faint)
        if role == Role.FontRole and is_header:
            font = QFont()
            font.setBold(True)
            return font
        return None

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole
    ) -> Any:
        if role != Role.DisplayRole:
            return None
        if orientation == Qt.Orientation.Vertical:
            return str(section + 1)
        letter = address(0, section).removesuffix("1")
        return f"{letter}: {self._field(section) or IGNORED} ▾" if self.source.shape else letter

    def _field(self, column: int) -> str | None:
        shape, mapping = self.source.shape, self.source.mapping
        key = mapping[column] if 0 <= column < len(mapping) else None
        return shape.field(key).title if shape and key else None

    def _fault(self, row: int, column: int) -> str | None:
        return self._faults.get(self.source.sheet.place(row, column))

    def _announce(self) -> None:
        last = self.index(self.rowCount() - 1, self.columnCount() - 1)
        self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, last.column())
        self.dataChanged.emit(self.index(0, 0), last)
