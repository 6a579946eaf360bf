"""One table of a draft, for a Qt view."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from PySide6.QtCore import (
    QAbstractTableModel,
    QModelIndex,
    QObject,
    QPersistentModelIndex,
    Qt,
    Signal,
)
from PySide6.QtGui import QColor, QFont

from dcms_gui import theme
from dcms_gui.widgets import plain_tip
from solver_core.analysis.wording import period_title
from solver_core.numerals import number_style, tidy
from solver_core.tables.cell_text import format_cell
from solver_core.tables.columns import Column, Kind, Table, Value, is_made_up
from solver_core.tables.conversion import proposed_codes
from solver_core.tables.draft import Draft
from solver_core.tables.name_lists import split_names
from solver_core.tables.schema import DEMAND, DISTANCES, ROUTINGS
from solver_core.tables.units import Measure

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole

ROOT = QModelIndex()
LONGEST_ROW_NAME = 24
TIME_DECIMALS = 6
MADE_UP = "The program made this value up. Type your own, or confirm it."
_EDITABLE = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsEditable
_LEFT = (Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter).value
_RIGHT = (Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter).value


class TableModel(QAbstractTableModel):
    """Shows a draft and never changes it: what is typed leaves through `typed`.

    A line is a row of the view, and `rows[line]` is the draft's row on it. After the last comes
    a spare line, in which typing adds a row.
    """

    typed = Signal(int, int, str)

    def __init__(self, table: Table, draft: Draft, parent: QObject) -> None:
        super().__init__(parent)
        self.table = table
        self.draft = draft
        self.rows: Sequence[int] = range(draft.row_count(table))
        self.columns: Sequence[Column] = draft.columns(table)
        self.style = number_style()
        self._spare_lines = 0 if table is DISTANCES else 1
        self._height, self._width = len(self.rows) + self._spare_lines, len(self.columns)
        self._filter = ""
        self._codes: Mapping[str, str] | None = None
        self._names_in_margin = False
        self._marks: Mapping[tuple[int, int], str] = {}
        self._answers: dict[int, Callable[[int, int], Any]] = {
            Role.DisplayRole: self._shown_text,
            Role.EditRole: self._editable_text,
            Role.TextAlignmentRole: self._alignment,
            Role.FontRole: self._font,
            Role.ForegroundRole: self._ink,
            Role.BackgroundRole: self._paper,
            Role.ToolTipRole: self._tip,
        }

    def show_draft(self, draft: Draft, *, keep_lines: bool = False) -> None:
        """With `keep_lines`, edited and added rows stay on view although the filter hides them."""
        before, after = self.draft.row_count(self.table), draft.row_count(self.table)
        if keep_lines and self._filter and after >= before:
            self._show(draft, [*self.rows, *range(before, after)])
        else:
            self._show(draft, self._matching_rows(draft))

    def set_filter(self, text: str) -> None:
        self._filter = text.strip().casefold()
        self.show_draft(self.draft)

    def set_marks(self, marks: Mapping[tuple[int, int], str]) -> None:
        if marks != self._marks:
            self._marks = marks
            self._announce_cells()

    @property
    def faulty_columns(self) -> set[int]:
        return {column for _, column in self._marks}

    def set_names_in_margin(self, wanted: bool) -> None:
        if wanted != self._names_in_margin and self.rows:
            self._names_in_margin = wanted
            self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, len(self.rows) - 1)

    def value(self, line: int, column: int) -> Value:
        if line >= len(self.rows):
            return None
        return self.draft.value(self.table, self.rows[line], column)

    def in_unit(self, line: int, column: int) -> Value:
        return self.columns[column].in_unit(self.value(line, column))

    def is_made_up(self, line: int, column: int) -> bool:
        return is_made_up(self.value(line, column))

    def mark(self, line: int, column: int) -> str | None:
        return self._marks.get((self.rows[line], column)) if line < len(self.rows) else None

    def heading(self, column: int) -> str:
        heading = self.columns[column].heading
        return period_title(heading) if self.table is DEMAND else heading

    def starts_group(self, line: int) -> bool:
        """Whether another part's routing begins here."""
        return (
            self.table is ROUTINGS and line > 0 and self.value(line, 0) != self.value(line - 1, 0)
        )

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else self._height

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else self._width

    def flags(self, index: Index) -> Qt.ItemFlag:
        return _EDITABLE if index.isValid() else Qt.ItemFlag.NoItemFlags

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        answer = self._answers.get(role)
        return answer(index.row(), index.column()) if answer and index.isValid() else None

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        at = index.row(), index.column()
        if value != self._editable_text(*at) or self.is_made_up(*at):
            self.typed.emit(*at, value)
        return True

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole
    ) -> Any:
        if orientation == Qt.Orientation.Vertical:
            return self._margin_text(section) if role == Role.DisplayRole else None
        if not 0 <= section < len(self.columns):
            return None
        column = self.columns[section]
        if role == Role.DisplayRole:
            # With its unit underneath, a column is half as wide.
            return f"{column.title}\n({column.unit})" if column.unit else self.heading(section)
        if role == Role.ToolTipRole:
            return plain_tip(f"{self.heading(section)}\n{column.explanation}")
        return self._alignment(0, section) if role == Role.TextAlignmentRole else None

    def _margin_text(self, line: int) -> str:
        if not 0 <= line < len(self.rows):
            return "+"
        if self._names_in_margin:
            # Real names often differ only at the end.
            name, half = " ".join(self._editable_text(line, 0).split()), LONGEST_ROW_NAME // 2
            return name if len(name) <= LONGEST_ROW_NAME else f"{name[:half]}…{name[-half:]}"
        return str(self.rows[line] + 1)

    def _editable_text(self, line: int, column: int) -> str:
        return format_cell(self.in_unit(line, column), self.style)

    def _shown_text(self, line: int, column: int) -> str:
        if line >= len(self.rows):
            return "" if column else "Type to add"
        described, value = self.columns[column], self.in_unit(line, column)
        if value is None:
            return self._proposed_code(line) if described.key == "code" else described.blank or ""
        if described.kind is Kind.REFERENCES and not split_names(str(value)):
            return "none"
        if described.measure is Measure.TIME and isinstance(value, float):
            # Five minutes, seen in hours, need not fill the column.
            value = tidy(round(value, TIME_DECIMALS)) or value
        return format_cell(value, self.style, grouped=True)

    def _proposed_code(self, line: int) -> str:
        if self._codes is None:
            self._codes = proposed_codes(self.draft)
        return self._codes.get(str(self.value(line, 0)), "")

    def _font(self, line: int, column: int) -> QFont | None:
        if not self.is_made_up(line, column):
            return None
        font = QFont()
        font.setItalic(True)
        return font

    def _alignment(self, line: int, column: int) -> int:
        return _RIGHT if self.columns[column].is_numeric else _LEFT

    def _ink(self, line: int, column: int) -> QColor | None:
        if self.mark(line, column):
            return QColor(theme.current().error)
        if self.is_made_up(line, column):
            return QColor(theme.current().warning)
        return QColor(theme.current().faint) if self.value(line, column) is None else None

    def _paper(self, line: int, column: int) -> QColor | None:
        if self.mark(line, column):
            return QColor(theme.current().error_soft)
        return QColor(theme.current().warning_soft) if self.is_made_up(line, column) else None

    def _tip(self, line: int, column: int) -> str:
        if remark := self.mark(line, column) or (self.is_made_up(line, column) and MADE_UP):
            return plain_tip(remark)
        text = self._editable_text(line, column)
        return plain_tip(text if len(text) > LONGEST_ROW_NAME else "")

    def _matching_rows(self, draft: Draft) -> Sequence[int]:
        if not self._filter:
            return range(draft.row_count(self.table))
        matching: set[int] = set()
        rows, columns = draft.rows(self.table), draft.columns(self.table)
        for index, column in enumerate(columns[:1] if self.table.rows_from else columns):
            matches = {
                value
                for value in {row[index] for row in rows}
                if self._filter in format_cell(column.in_unit(value), self.style).casefold()
            }
            matching.update(at for at, row in enumerate(rows) if row[index] in matches)
        return sorted(matching)

    def _show(self, draft: Draft, rows: Sequence[int]) -> None:
        """Grows and shrinks at the edges, since a reset would lose the cursor and the scroll."""
        columns = draft.columns(self.table)
        height, width = len(rows) + self._spare_lines, len(columns)
        if height < self._height:
            self.beginRemoveRows(ROOT, height, self._height - 1)
            self._height = height
            self.endRemoveRows()
        if width < self._width:
            self.beginRemoveColumns(ROOT, width, self._width - 1)
            self._width = width
            self.endRemoveColumns()
        self.draft, self.rows, self.columns = draft, rows, columns
        self._codes = None
        if height > self._height:
            self.beginInsertRows(ROOT, self._height, height - 1)
            self._height = height
            self.endInsertRows()
        if width > self._width:
            self.beginInsertColumns(ROOT, self._width, width - 1)
            self._width = width
            self.endInsertColumns()
        self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, len(columns) - 1)
        if self.rowCount():
            self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, self.rowCount() - 1)
        self._announce_cells()

    def _announce_cells(self) -> None:
        if self.rowCount():
            last = self.index(self.rowCount() - 1, self.columnCount() - 1)
            self.dataChanged.emit(self.index(0, 0), last)
