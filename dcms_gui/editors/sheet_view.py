"""A table view with a spreadsheet's keys."""

from collections.abc import Sequence
from itertools import product

from PySide6.QtCore import (
    QEvent,
    QItemSelection,
    QItemSelectionModel,
    QItemSelectionRange,
    QKeyCombination,
    Qt,
    Signal,
)
from PySide6.QtGui import QInputMethodEvent, QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QAbstractItemDelegate, QHeaderView, QLineEdit, QTableView

from dcms_gui.editors.cell_delegate import CellDelegate
from dcms_gui.editors.cell_field import TAB_KEYS, is_leaving
from dcms_gui.editors.table_model import Index, TableModel
from solver_core.tables.columns import Kind

Hint = QAbstractItemDelegate.EndEditHint
Move = QTableView.CursorAction
Flag = QItemSelectionModel.SelectionFlag
Modifier = Qt.KeyboardModifier
Place = tuple[int, int]

MEASURED_LINES = 40
WIDEST_COLUMN = 320
WIDEST_LIST = 160
_ARROWS = {
    Qt.Key.Key_Up: (-1, 0),
    Qt.Key.Key_Down: (1, 0),
    Qt.Key.Key_Left: (0, -1),
    Qt.Key.Key_Right: (0, 1),
}
_REACHING = (
    Modifier.ControlModifier,
    Modifier.ShiftModifier,
    Modifier.ControlModifier | Modifier.ShiftModifier,
)


def selected_blocks(view: QTableView) -> list[QItemSelectionRange]:
    selection = view.selectionModel().selection()
    return [selection.at(index) for index in range(selection.count())]


class SheetView(QTableView):
    clear_requested = Signal()
    fill_requested = Signal(str)

    # The column in which a run of Tabs began, to which Enter returns.
    _run_began_in: int | None = None

    def __init__(self, model: TableModel) -> None:
        super().__init__()
        self._model = model
        self.setModel(model)
        self.setAccessibleName(model.table.title)
        delegate = CellDelegate(model, self)
        delegate.left.connect(self._leave_cell)
        self.setItemDelegate(delegate)
        self.setSelectionMode(QTableView.SelectionMode.ExtendedSelection)
        self.setWordWrap(False)
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 10)
        self.verticalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignCenter)
        self.verticalHeader().setMinimumWidth(36)
        for header in self.horizontalHeader(), self.verticalHeader():
            header.setHighlightSections(False)
        self.horizontalScrollBar().valueChanged.connect(self._keep_names_in_view)
        model.columnsInserted.connect(self.fit_columns)
        self.fit_columns()

    @property
    def lines(self) -> list[int]:
        """The selected lines, or the cursor's. Read from ranges: whole columns can be long."""
        spans = [range(block.top(), block.bottom() + 1) for block in self._blocks()]
        return sorted(set().union(*spans))

    @property
    def columns(self) -> list[int]:
        return sorted(set().union(*map(self._columns_of, self._blocks())))

    @property
    def hidden_columns(self) -> list[int]:
        return [
            column for column in range(self._model.columnCount()) if self.isColumnHidden(column)
        ]

    @property
    def cells(self) -> list[tuple[int, int]]:
        return [
            (line, column)
            for block in self._blocks()
            for line, column in product(
                range(block.top(), block.bottom() + 1), self._columns_of(block)
            )
        ]

    def go_to(self, line: int, column: int) -> None:
        self.select_block([line], [column])
        self.scrollTo(self.currentIndex())

    def select_block(self, lines: list[int], columns: list[int]) -> None:
        """Select the lines across the columns, with the cursor on the first cell."""
        model = self._model
        selection = QItemSelection()
        chosen = set(lines)
        firsts = [line for line in lines if line - 1 not in chosen]
        lasts = [line for line in lines if line + 1 not in chosen]
        for first, last in zip(firsts, lasts, strict=True):
            selection.select(model.index(first, columns[0]), model.index(last, columns[-1]))
        self._put_cursor((lines[0], columns[0]))
        self.selectionModel().select(selection, Flag.ClearAndSelect)

    def fit_columns(self, *, shrink: bool = False) -> None:
        """Measures a sample of the lines, and by default keeps widths that are wider already."""
        model, measure = self._model, self.fontMetrics().horizontalAdvance
        sample = MEASURED_LINES if len(model.columns) < MEASURED_LINES else 3
        lines = range(0, model.rowCount(), max(1, model.rowCount() // sample))
        for index, column in enumerate(model.columns):
            texts = [
                *model.headerData(index, Qt.Orientation.Horizontal).splitlines(),
                *(model.data(model.index(line, index)) for line in lines),
            ]
            if column.kind is Kind.REFERENCE and column.refers_to:
                texts.append(max(model.draft.names(column.refers_to), key=len, default=""))
            widest = WIDEST_LIST if column.kind is Kind.REFERENCES else WIDEST_COLUMN
            width = min(max(measure("0" * 6), *map(measure, texts)) + 26, widest)
            if column.kind in (Kind.NAME, Kind.REFERENCE):
                width = max(width, measure("0" * 15))
            if shrink or width > self.columnWidth(index):
                self.setColumnWidth(index, width)

    def abandon_typing(self) -> None:
        if editor := self.indexWidget(self.currentIndex()):
            self.closeEditor(editor, Hint.NoHint)

    def event(self, event: QEvent) -> bool:
        # Qt would hand Tab to the focus chain before `keyPressEvent` sees it.
        if isinstance(event, QKeyEvent) and is_leaving(event) and self.currentIndex().isValid():
            is_tab = event.key() in TAB_KEYS
            if not (is_tab and event.modifiers() & Modifier.ControlModifier):
                self._leave_cell(event.keyCombination())
                return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        is_typing = self.state() == QTableView.State.EditingState
        modifiers = event.modifiers() & ~Modifier.KeypadModifier
        if event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace) and not is_typing:
            self.clear_requested.emit()
        elif event.key() in _ARROWS and modifiers in _REACHING and self.currentIndex().isValid():
            self._reach(_ARROWS[Qt.Key(event.key())], modifiers)
        else:
            super().keyPressEvent(event)

    def inputMethodEvent(self, event: QInputMethodEvent) -> None:
        """Qt opens the field for a composed letter, such as É, but may drop the letter."""
        super().inputMethodEvent(event)
        field, letters = self.indexWidget(self.currentIndex()), event.commitString()
        if letters and isinstance(field, QLineEdit) and not field.isModified():
            key = QKeyEvent(QEvent.Type.KeyPress, Qt.Key.Key_unknown, Modifier.NoModifier, letters)
            field.keyPressEvent(key)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        """The cursor stays where a drag began, so that typing starts there."""
        super().mouseReleaseEvent(event)
        if event.button() == Qt.MouseButton.LeftButton and self.currentIndex().isValid():
            self._put_cursor(self._far_corner())

    def updateGeometries(self) -> None:
        """Names in the margin take room, and Qt would leave the last column out of reach."""
        super().updateGeometries()
        bar = self.horizontalScrollBar()
        if 0 < bar.value() == bar.maximum():
            self.horizontalHeader().setOffsetToLastSection()
            self.viewport().update()

    def currentChanged(self, current: Index, previous: Index) -> None:
        super().currentChanged(current, previous)
        self._run_began_in = None

    @property
    def _cursor(self) -> Place:
        return self.currentIndex().row(), self.currentIndex().column()

    def _put_cursor(self, place: Place) -> None:
        """The selection stays as it is."""
        self.selectionModel().setCurrentIndex(self._model.index(*place), Flag.NoUpdate)

    def _leave_cell(self, keys: QKeyCombination) -> None:
        """Enter or Tab, with or without typing before it."""
        is_tab, modifiers = keys.key() in TAB_KEYS, keys.keyboardModifiers()
        stays = not is_tab and bool(modifiers & Modifier.ControlModifier)
        if isinstance(editor := self.indexWidget(self.currentIndex()), QLineEdit):
            if stays and len(self.cells) > 1:
                self.closeEditor(editor, Hint.NoHint)
                self.fill_requested.emit(editor.text())
                return
            self.commitData(editor)
            self.closeEditor(editor, Hint.NoHint)
        if stays:
            return
        step = -1 if keys.key() == Qt.Key.Key_Backtab or modifiers & Modifier.ShiftModifier else 1
        if len(cells := self.cells) > 1 and self._cursor in cells:
            order = cells if is_tab else sorted(cells, key=lambda cell: cell[::-1])
            self._put_cursor(order[(order.index(self._cursor) + step) % len(order)])
        elif is_tab:
            self._tab(step)
        else:
            self._enter(step)

    def _tab(self, step: int) -> None:
        (line, column), began_in = self._cursor, self._run_began_in
        there = self.moveCursor(
            Move.MoveNext if step > 0 else Move.MovePrevious, Modifier.NoModifier
        )
        if there.isValid():
            self.go_to(there.row(), there.column())
            if there.row() == line:
                self._run_began_in = column if began_in is None else began_in

    def _enter(self, step: int) -> None:
        line, column = self._cursor
        if step > 0 and self._run_began_in is not None:
            column = self._run_began_in
        self.go_to(max(0, min(line + step, self._model.rowCount() - 1)), column)

    def _reach(self, direction: Place, modifiers: Qt.KeyboardModifier) -> None:
        """Ctrl leaps to the edge of the data. Shift moves the selection's far corner instead."""
        cursor, extends = self._cursor, bool(modifiers & Modifier.ShiftModifier)
        start = self._far_corner() if extends else cursor
        way = self._way(start, direction)
        if modifiers & Modifier.ControlModifier:
            # As in Excel, the cursor's own line or column says where the data ends.
            probes = [(line, cursor[1]) if direction[0] else (cursor[0], c) for line, c in way]
            end = way[edge_of_data([self._model.value(*at) is not None for at in probes])]
        else:
            end = way[min(1, len(way) - 1)]
        if not extends:
            self.go_to(*end)
            return
        (top, bottom), (left, right) = map(sorted, zip(cursor, end, strict=True))
        block = QItemSelection(self._model.index(top, left), self._model.index(bottom, right))
        self.selectionModel().select(block, Flag.ClearAndSelect)
        self.scrollTo(self._model.index(*end))

    def _way(self, start: Place, direction: Place) -> list[Place]:
        """The cells from `start` to the table's edge, without the spare line below it."""
        (line, column), (down, across) = start, direction
        if down:
            lines = range(line + down, len(self._model.rows) if down > 0 else -1, down)
            return [start, *((other, column) for other in lines)]
        columns = range(column + across, len(self._model.columns) if across > 0 else -1, across)
        return [start, *((line, other) for other in columns if not self.isColumnHidden(other))]

    def _far_corner(self) -> Place:
        """The corner of the cursor's block that lies opposite the cursor."""
        line, column = self._cursor
        for block in self._blocks():
            if block.contains(self.currentIndex()):
                return (
                    block.top() if line == block.bottom() else block.bottom(),
                    block.left() if column == block.right() else block.right(),
                )
        return line, column

    def _columns_of(self, block: QItemSelectionRange) -> list[int]:
        return [c for c in range(block.left(), block.right() + 1) if not self.isColumnHidden(c)]

    def _blocks(self) -> list[QItemSelectionRange]:
        here = self.currentIndex()
        return selected_blocks(self) or ([QItemSelectionRange(here)] if here.isValid() else [])

    def _keep_names_in_view(self, scrolled: int) -> None:
        self._model.set_names_in_margin(scrolled > 0)


def edge_of_data(filled: Sequence[bool]) -> int:
    """From the first cell: the last of its run of filled cells, or else the next filled one."""
    last = len(filled) - 1
    if last and filled[0] and filled[1]:
        return next((i - 1 for i in range(2, last + 1) if not filled[i]), last)
    return next((i for i in range(1, last + 1) if filled[i]), last)
