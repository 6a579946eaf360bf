"""How a cell of a result table looks."""

from typing import Any

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QColor, QFont, QPainter
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QStyleOptionViewItem

from dcms_gui import theme
from dcms_gui.results.views.picking import CellColours, colour_of, is_picked, line_colour
from dcms_gui.results.views.result_model import Index, ResultModel, alignment
from dcms_gui.selection import Selection
from solver_core.analysis.result_tables.table import Display

MARGIN, SWATCH, BAR_HEIGHT = 8, 10, 3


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
        if kind is Display.CELL and (colour := colour_of(self.colours, model.subjects[row])):
            top = area.center().y() - SWATCH // 2 + 1
            painter.fillRect(QRect(area.left(), top, SWATCH, SWATCH), line_colour(colour))
            area.setLeft(area.left() + SWATCH + MARGIN // 2)
        if kind is Display.LOAD:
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
            line = " ".join(text.splitlines())
            text = painter.fontMetrics().elidedText(line, option.textElideMode, area.width())
        painter.drawText(area, flags, text)


def _ink(kind: Display, value: Any) -> str:
    colours = theme.current()
    if not kind.is_text and kind.shown(value) == kind.shown(0):
        return colours.faint
    if kind is Display.CHANGE:
        return colours.error if value > 0 else colours.good
    return colours.text
