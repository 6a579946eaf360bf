"""An analysis table as a read-only Qt model, with its totals as the last row."""

from collections.abc import Mapping
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, QPersistentModelIndex, Qt
from PySide6.QtGui import QFont, QFontMetrics, QPixmap

from dcms_gui.results.views.picking import line_colour
from dcms_gui.widgets import plain_tip
from solver_core.analysis.colours import Colour
from solver_core.analysis.result_tables.table import (
    Display,
    MachineName,
    ResultColumn,
    ResultTable,
    Subject,
)

Index = QModelIndex | QPersistentModelIndex

WIDEST_TITLE, SWATCH = 160, 10
DISPLAY, TOOL_TIP = Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.ToolTipRole


def alignment(kind: Display) -> Qt.AlignmentFlag:
    side = Qt.AlignmentFlag.AlignLeft if kind.is_text else Qt.AlignmentFlag.AlignRight
    return side | Qt.AlignmentFlag.AlignVCenter


def fitting(text: str, metrics: QFontMetrics, width: int) -> str:
    """A machine's code stands in for a name that has no room."""
    if isinstance(text, MachineName) and metrics.size(0, text).width() > width:
        return text.short
    return text


def _swatch(colour: Colour) -> QPixmap:
    swatch = QPixmap(SWATCH, SWATCH)
    swatch.fill(line_colour(colour))
    return swatch


def shortened(heading: str, width: int) -> str:
    """Line by line: a header view would shorten two lines as if they were one."""
    metrics, mode = QFontMetrics(QFont()), Qt.TextElideMode.ElideRight
    heading = fitting(heading, metrics, width)
    return "\n".join(metrics.elidedText(line, mode, width) for line in heading.split("\n"))


class ResultModel(QAbstractTableModel):
    """`row_help` explains rows by the text in their first column."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.columns: tuple[ResultColumn, ...] = ()
        self.rows: list[list[Any]] = []
        self.subjects: list[Subject] = []
        self.total_row: int | None = None
        self.row_help: Mapping[str, str] = {}

    def show_table(self, table: ResultTable) -> None:
        self.beginResetModel()
        self.columns = table.columns
        self.rows, self.subjects, self.total_row = table.rows, table.row_subjects, None
        if table.totals:
            self.rows = [*table.rows, ["Total", *table.totals[1:]]]
            self.subjects, self.total_row = [*table.row_subjects, Subject()], len(table)
        self.endResetModel()

    @property
    def bar_parts(self) -> dict[int, Colour]:
        """The columns that each row's bar is stacked from, if any."""
        return {i: column.colour for i, column in enumerate(self.columns) if column.colour}

    def text(self, row: int, column: int) -> str:
        return str(self.columns[column].kind.shown(self.rows[row][column]))

    def rowCount(self, parent: Index | None = None) -> int:
        return len(self.rows)

    def columnCount(self, parent: Index | None = None) -> int:
        return len(self.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = DISPLAY) -> Any:
        if orientation == Qt.Orientation.Vertical:
            return self.data(self.index(section, 0), role) if section < len(self.rows) else None
        if section >= len(self.columns):
            return None
        column = self.columns[section]
        if role == DISPLAY:
            return shortened(column.title, WIDEST_TITLE)
        if role == Qt.ItemDataRole.DecorationRole and column.colour:
            return _swatch(column.colour)
        if role == Qt.ItemDataRole.TextAlignmentRole:
            return alignment(column.kind)
        return plain_tip(column.help or column.title) if role == TOOL_TIP else None

    def data(self, index: Index, role: int = DISPLAY) -> Any:
        row, column = index.row(), index.column()
        if role == DISPLAY:
            return self.text(row, column)
        if role == TOOL_TIP:
            name = self.text(row, column) if self.columns[column].kind.is_name else ""
            return plain_tip(self.row_help.get(self.rows[row][0], name))
        return None
