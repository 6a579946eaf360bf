"""A matrix of figures, shaded by size."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, QRect, QRectF, Qt
from PySide6.QtGui import (
    QColor,
    QGuiApplication,
    QPainter,
    QPen,
    QResizeEvent,
    QShowEvent,
)
from PySide6.QtWidgets import (
    QHeaderView,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
)

from dcms_gui import theme
from dcms_gui.results.views.picking import CellColours, colour_of, is_picked, line_colour, pick
from dcms_gui.results.views.result_model import DISPLAY, TOOL_TIP, Index, fitting, shortened
from dcms_gui.selection import Selection
from dcms_gui.widgets import plain_tip
from solver_core.analysis.result_tables.matrices import Matrix
from solver_core.numerals import number_style
from solver_core.tables.cell_text import format_block

WIDEST_COLUMN, TALLEST_ROW, WIDEST_HEADING, PADDING = 160, 56, 220, 18
# The strongest shade still leaves the theme's text readable on it.
FAINTEST, STRONGEST = 0.06, 0.6


class _MatrixModel(QAbstractTableModel):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.matrix = Matrix("", "", (), (), {})
        self.colours: CellColours = {}
        self.column_width = WIDEST_COLUMN

    def rowCount(self, parent: Index | None = None) -> int:
        return len(self.matrix.rows)

    def columnCount(self, parent: Index | None = None) -> int:
        return len(self.matrix.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = DISPLAY) -> Any:
        across = orientation == Qt.Orientation.Horizontal
        headings = self.matrix.columns if across else self.matrix.rows
        if role not in (DISPLAY, TOOL_TIP) or section >= len(headings):
            return None
        text = headings[section].text
        if role == TOOL_TIP:
            return plain_tip(text)
        return shortened(text, self.column_width - PADDING + 2 if across else WIDEST_HEADING)

    def data(self, index: Index, role: int = DISPLAY) -> Any:
        entry = self.matrix.entries.get((index.row(), index.column()))
        if entry is None or role not in (DISPLAY, TOOL_TIP):
            return None
        return entry.text if role == DISPLAY else plain_tip(entry.explanation)


class _Shading(QStyledItemDelegate):
    def __init__(self, model: _MatrixModel, selection: Selection) -> None:
        super().__init__(model)
        self._model, self._selection = model, selection

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        matrix, colours, area = self._model.matrix, theme.current(), option.rect
        entry = matrix.entries.get((index.row(), index.column()))
        if entry is not None:
            shade = QColor(colours.accent)
            shade.setAlphaF(FAINTEST + (STRONGEST - FAINTEST) * min(entry.heat, 1))
            painter.fillRect(area, shade)
            painter.setPen(colours.text)
            painter.drawText(area, Qt.AlignmentFlag.AlignCenter, entry.text)
        self._outline_cell(painter, area, index.row(), index.column())
        picked = entry is not None and is_picked(self._selection, entry.subject)
        if picked or option.state & QStyle.StateFlag.State_HasFocus:
            painter.setPen(QPen(QColor(colours.text), 2 if picked else 1))
            painter.drawRect(QRectF(area).adjusted(1, 1, -1, -1))

    def _outline_cell(self, painter: QPainter, area: QRect, row: int, column: int) -> None:
        """Draw this square's share of the frame around a cell's rows and columns."""
        matrix = self._model.matrix
        subject = matrix.rows[row].subject
        colour = colour_of(self._model.colours, subject)
        if colour is None or matrix.columns[column].subject.cell != subject.cell:
            return
        left, top, width, height = area.x(), area.y(), area.width() + 1, area.height() + 1
        for headings, neighbour, edge in (
            (matrix.rows, row - 1, QRect(left, top, width, 2)),
            (matrix.rows, row + 1, QRect(left, area.bottom() - 1, width, 2)),
            (matrix.columns, column - 1, QRect(left, top, 2, height)),
            (matrix.columns, column + 1, QRect(area.right() - 1, top, 2, height)),
        ):
            if (
                not 0 <= neighbour < len(headings)
                or headings[neighbour].subject.cell != subject.cell
            ):
                painter.fillRect(edge, line_colour(colour))


class HeatMap(QTableView):
    def __init__(self, selection: Selection) -> None:
        super().__init__()
        self._selection = selection
        self._model = _MatrixModel(self)
        self._narrowest = 0
        self.setModel(self._model)
        self.setItemDelegate(_Shading(self._model, selection))
        self.setSelectionMode(QTableView.SelectionMode.NoSelection)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setVerticalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setTabKeyNavigation(False)
        self.setCornerButtonEnabled(False)
        for header in (self.horizontalHeader(), self.verticalHeader()):
            header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
            header.setSectionsClickable(False)
            header.setMinimumSectionSize(PADDING)
        self.clicked.connect(self._pick)
        self.activated.connect(self._pick)
        selection.changed.connect(self._follow_selection)

    @property
    def matrix(self) -> Matrix:
        return self._model.matrix

    def show_matrix(self, matrix: Matrix, colours: CellColours) -> None:
        self._model.beginResetModel()
        self._model.matrix, self._model.colours = matrix, colours
        self._model.endResetModel()
        self.setAccessibleName(matrix.title)
        advance = self.fontMetrics().horizontalAdvance
        shortest = (fitting(heading.text, self.fontMetrics(), 0) for heading in matrix.columns)
        titles = {line for text in shortest for line in text.split("\n")}
        texts = {entry.text for entry in matrix.entries.values()}
        widths = [*(advance(title) + PADDING for title in titles), *(advance(t) + 6 for t in texts)]
        self._narrowest = min(max(widths, default=0), WIDEST_COLUMN)
        self._fit()
        self._follow_selection()

    def copy(self) -> None:
        matrix, group = self.matrix, number_style().group
        lines = [["", *(" ".join(heading.text.split()) for heading in matrix.columns)]]
        for row, heading in enumerate(matrix.rows):
            entries = (matrix.entries.get((row, column)) for column in range(len(matrix.columns)))
            lines.append([heading.text, *(e.text.replace(group, "") if e else "" for e in entries)])
        QGuiApplication.clipboard().setText(format_block(lines, number_style()))

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._follow_selection()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def _fit(self) -> None:
        room, matrix = self.viewport().size(), self.matrix
        width = min(room.width() // max(len(matrix.columns), 1), WIDEST_COLUMN)
        height = min(room.height() // max(len(matrix.rows), 1), TALLEST_ROW)
        self._model.column_width = max(width, self._narrowest)
        self.horizontalHeader().setDefaultSectionSize(self._model.column_width)
        self.verticalHeader().setDefaultSectionSize(max(height, self.fontMetrics().height() + 4))

    def _pick(self, index: QModelIndex) -> None:
        if entry := self.matrix.entries.get((index.row(), index.column())):
            pick(self._selection, entry.subject)

    def _follow_selection(self) -> None:
        self.viewport().update()
        if self.isVisible() and not self.hasFocus():
            for place, entry in self.matrix.entries.items():
                if is_picked(self._selection, entry.subject):
                    self.scrollTo(self._model.index(*place))
                    break
