"""A table view with a spreadsheet's keys."""

from PySide6.QtCore import QItemSelection, QItemSelectionModel, QItemSelectionRange, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QAbstractItemDelegate, QHeaderView, QTableView, QWidget

from dcms_gui.editors.cell_delegate import CellDelegate
from dcms_gui.editors.table_model import TableModel

Hint = QAbstractItemDelegate.EndEditHint
Move = QTableView.CursorAction

MEASURED_LINES = 40
WIDEST_COLUMN = 320


def selected_blocks(view: QTableView) -> list[QItemSelectionRange]:
    selection = view.selectionModel().selection()
    return [selection.at(index) for index in range(selection.count())]


class SheetView(QTableView):
    clear_requested = Signal()

    def __init__(self, model: TableModel) -> None:
        super().__init__()
        self._model = model
        self.setModel(model)
        self.setAccessibleName(model.table.title)
        self.setItemDelegate(CellDelegate(model, self))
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
        spans = [range(block.left(), block.right() + 1) for block in self._blocks()]
        return sorted(set().union(*spans))

    @property
    def cells(self) -> list[tuple[int, int]]:
        return [
            (line, column)
            for block in self._blocks()
            for line in range(block.top(), block.bottom() + 1)
            for column in range(block.left(), block.right() + 1)
        ]

    def go_to(self, line: int, column: int) -> None:
        self.select_block([line], [column])
        self.scrollTo(self.currentIndex())

    def select_block(self, lines: list[int], columns: list[int]) -> None:
        """Select the lines across the columns, with the cursor on the first cell."""
        model, flag = self._model, QItemSelectionModel.SelectionFlag
        selection = QItemSelection()
        chosen = set(lines)
        firsts = [line for line in lines if line - 1 not in chosen]
        lasts = [line for line in lines if line + 1 not in chosen]
        for first, last in zip(firsts, lasts, strict=True):
            selection.select(model.index(first, columns[0]), model.index(last, columns[-1]))
        self.selectionModel().setCurrentIndex(model.index(lines[0], columns[0]), flag.NoUpdate)
        self.selectionModel().select(selection, flag.ClearAndSelect)

    def fit_columns(self, *, shrink: bool = False) -> None:
        """Measures a sample of the lines, and by default keeps widths that are wider already."""
        model, measure = self._model, self.fontMetrics().horizontalAdvance
        sample = MEASURED_LINES if len(model.columns) < MEASURED_LINES else 3
        lines = range(0, model.rowCount(), max(1, model.rowCount() // sample))
        for index, column in enumerate(model.columns):
            texts = [
                model.heading(index),
                *(model.data(model.index(line, index)) for line in lines),
            ]
            width = min(max(measure("0" * 6), *map(measure, texts)) + 26, WIDEST_COLUMN)
            if not column.is_numeric:
                width = max(width, measure("0" * 15))
            if shrink or width > self.columnWidth(index):
                self.setColumnWidth(index, width)

    def abandon_typing(self) -> None:
        if editor := self.indexWidget(self.currentIndex()):
            self.closeEditor(editor, Hint.NoHint)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        is_typing = self.state() == QTableView.State.EditingState
        if event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace) and not is_typing:
            self.clear_requested.emit()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            # While typing, the editor's own Enter arrives here too, and `closeEditor` moves on.
            if not is_typing:
                upward = event.modifiers() & Qt.KeyboardModifier.ShiftModifier
                self._step(Move.MoveUp if upward else Move.MoveDown)
        elif event.modifiers() == Qt.KeyboardModifier.ControlModifier and event.key() in _EDGES:
            self._go_to_edge(*_EDGES[Qt.Key(event.key())])
        else:
            super().keyPressEvent(event)

    def closeEditor(self, editor: QWidget, hint: Hint) -> None:
        super().closeEditor(editor, Hint.NoHint)
        if hint in _AFTER_TYPING:
            self._step(_AFTER_TYPING[hint])

    def _step(self, move: QTableView.CursorAction) -> None:
        index = self.moveCursor(move, Qt.KeyboardModifier.NoModifier)
        if index.isValid():
            self.go_to(index.row(), index.column())

    def _go_to_edge(self, down: int, across: int) -> None:
        here, model = self.currentIndex(), self._model
        if here.isValid():
            line = {-1: 0, 0: here.row(), 1: max(len(model.rows) - 1, 0)}[down]
            self.go_to(line, {-1: 0, 0: here.column(), 1: len(model.columns) - 1}[across])

    def _blocks(self) -> list[QItemSelectionRange]:
        here = self.currentIndex()
        return selected_blocks(self) or ([QItemSelectionRange(here)] if here.isValid() else [])

    def _keep_names_in_view(self, scrolled: int) -> None:
        self._model.set_names_in_margin(scrolled > 0)


_AFTER_TYPING = {
    Hint.SubmitModelCache: Move.MoveDown,
    Hint.EditNextItem: Move.MoveNext,
    Hint.EditPreviousItem: Move.MovePrevious,
}
_EDGES = {
    Qt.Key.Key_Up: (-1, 0),
    Qt.Key.Key_Down: (1, 0),
    Qt.Key.Key_Left: (0, -1),
    Qt.Key.Key_Right: (0, 1),
}
