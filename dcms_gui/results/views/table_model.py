"""An analysis table as a read-only Qt model, with its totals as the last row."""

from collections.abc import Mapping
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, QPersistentModelIndex, Qt
from PySide6.QtGui import QColor, QFont

from dcms_gui import theme
from dcms_gui.results.views.picking import CellColours, colour_of, is_picked, line_colour
from dcms_gui.selection import Selection
from dcms_gui.widgets import plain_tip
from solver_core.analysis.tables.table import Column, Kind, Subject, Table

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole

# Looking up Qt's enums takes longer than all the rest of `data`, which runs for every cell.
DISPLAY, ALIGNMENT, TOOL_TIP = Role.DisplayRole, Role.TextAlignmentRole, Role.ToolTipRole
FONT, FOREGROUND, BACKGROUND = Role.FontRole, Role.ForegroundRole, Role.BackgroundRole
DECORATION = Role.DecorationRole
LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


class TableModel(QAbstractTableModel):
    """`row_help` explains rows by the text in their first column."""

    def __init__(self, parent: QObject, selection: Selection) -> None:
        super().__init__(parent)
        self.columns: tuple[Column, ...] = ()
        self.rows: list[list[Any]] = []
        self.subjects: list[Subject] = []
        self.row_help: Mapping[str, str] = {}
        self._colours: CellColours = {}
        self._selection = selection
        self._total_row = -1
        self._bold = QFont()
        self._bold.setWeight(QFont.Weight.DemiBold)

    def show_table(self, table: Table, colours: CellColours) -> None:
        self.beginResetModel()
        self.columns, self._colours = table.columns, colours
        self.rows, self.subjects, self._total_row = table.rows, table.row_subjects, -1
        if table.totals:
            self.rows = [*table.rows, ["Total", *table.totals[1:]]]
            self.subjects, self._total_row = [*table.row_subjects, Subject()], len(table)
        self.endResetModel()

    def text(self, row: int, column: int) -> str:
        return self.columns[column].kind.shown(self.rows[row][column])

    def rowCount(self, parent: Index | None = None) -> int:
        return len(self.rows)

    def columnCount(self, parent: Index | None = None) -> int:
        return len(self.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = DISPLAY) -> Any:
        if orientation != Qt.Orientation.Horizontal or section >= len(self.columns):
            return None
        column = self.columns[section]
        if role == DISPLAY:
            return column.title
        if role == ALIGNMENT:
            return LEFT if column.kind.is_text else RIGHT
        return plain_tip(column.help or column.title) if role == TOOL_TIP else None

    def data(self, index: Index, role: int = DISPLAY) -> Any:
        row, column = index.row(), index.column()
        kind = self.columns[column].kind
        if role == DISPLAY:
            return self.text(row, column)
        if role == ALIGNMENT:
            return LEFT if kind.is_text else RIGHT
        if role == FONT:
            return self._bold if row == self._total_row else None
        if role == FOREGROUND:
            return _ink(kind, self.rows[row][column])
        if role == BACKGROUND:
            return self._background(row)
        if role == DECORATION and kind is Kind.CELL:
            colour = colour_of(self._colours, self.subjects[row])
            return colour and line_colour(colour)
        if role == TOOL_TIP:
            text = self.text(row, column) if kind.is_text else ""
            return plain_tip(self.row_help.get(self.rows[row][0], text))
        return None

    def _background(self, row: int) -> QColor | None:
        if row == self._total_row:
            return QColor(theme.current().surface_alt)
        picked = is_picked(self._selection, self.subjects[row])
        return QColor(theme.current().accent_soft) if picked else None


def _ink(kind: Kind, value: Any) -> QColor | None:
    if kind.is_text or value is None:
        return None
    colours = theme.current()
    if kind.shown(value) == kind.shown(0):
        return QColor(colours.faint)
    if kind is Kind.CHANGE:
        return QColor(colours.error if value > 0 else colours.good)
    return None
