"""How a cell of a result table looks."""

from typing import Any

from PySide6.QtCore import QRect, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPainter
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QStyleOptionViewItem

from dcms_gui import theme
from dcms_gui.results.views.picking import CellColours, colour_of, is_picked, line_colour
from dcms_gui.results.views.result_model import SWATCH, Index, ResultModel, alignment, fitting
from dcms_gui.selection import Selection
from solver_core.analysis.result_tables.table import SHARED, Display

MARGIN, BAR_HEIGHT, STACK_HEIGHT = 8, 3, 12


class CellPainter(QStyledItemDelegate):
    def __init__(self, model: ResultModel, selection: Selection) -> None:
        super().__init__(model)
        self.colours: CellColours = {}
        self._model, self._selection = model, selection

    def is_lit(self, row: int) -> bool:
        return is_picked(self._selection, self._model.subjects[row])

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        model, colours, row = self._model, theme.current(), index.row()
        kind, value = model.columns[index.column()].kind, model.rows[row][index.column()]
        font = QFont(option.font)
        if row == model.total_row:
            font.setWeight(QFont.Weight.DemiBold)
            painter.fillRect(option.rect, colours.surface_alt)
        if self.is_lit(row) or option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(option.rect, colours.accent_soft)
        if value is None:
            return
        area = option.rect.adjusted(MARGIN, 0, -MARGIN, 0)
        if kind is Display.CELL:
            swatch = QRect(area.left(), area.center().y() - SWATCH // 2 + 1, SWATCH, SWATCH)
            if colour := colour_of(self.colours, model.subjects[row]):
                painter.fillRect(swatch, line_colour(colour))
            elif value == SHARED:
                painter.setPen(QColor(colours.muted))
                painter.drawRect(swatch.adjusted(0, 0, -1, -1))
            area.setLeft(area.left() + SWATCH + MARGIN // 2)
        if kind is Display.LOAD and model.bar_parts:
            percent = option.fontMetrics.horizontalAdvance(kind.shown(type(value)(1)))
            self._stack(painter, area.adjusted(0, 0, -percent - MARGIN, 0), row)
        elif kind is Display.LOAD:
            top = area.center().y() + option.fontMetrics.height() // 2 + 1
            bar = QRect(area.left(), top, area.width(), BAR_HEIGHT)
            painter.fillRect(bar, colours.grid)
            bar.setWidth(round(bar.width() * min(value, 1)))
            painter.fillRect(bar, colours.accent)
        text, flags = kind.shown(value), int(alignment(kind))
        painter.setFont(font)
        painter.setPen(QColor(_ink(kind, value)))
        if kind is Display.PROSE:
            flags |= Qt.TextFlag.TextWordWrap
        else:
            line = " ".join(fitting(text, painter.fontMetrics(), area.width()).splitlines())
            text = painter.fontMetrics().elidedText(line, option.textElideMode, area.width())
        painter.drawText(area, flags, text)

    def _stack(self, painter: QPainter, area: QRect, row: int) -> None:
        """The row's parts in proportion. The column headers are the legend."""
        values, parts = self._model.rows[row], self._model.bar_parts
        whole = sum(values[position] for position in parts) or 1
        piece = QRectF(area.left(), area.center().y() + 1 - STACK_HEIGHT / 2, 0, STACK_HEIGHT)
        for position, colour in parts.items():
            piece.setWidth(area.width() * values[position] / whole)
            painter.fillRect(piece, line_colour(colour))
            piece.moveLeft(piece.right())


def _ink(kind: Display, value: Any) -> str:
    colours = theme.current()
    if not kind.is_text and kind.shown(value) == kind.shown(type(value)(0)):
        return colours.faint
    if kind is Display.CHANGE:
        return colours.error if value > 0 else colours.good
    return colours.text
