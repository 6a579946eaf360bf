"""What can be done to the selected cells and rows of a table. Each is one step of undo."""

from collections.abc import Callable, Iterable, Sequence

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QWidget

from dcms_gui.document import Document
from dcms_gui.editors.sheet_view import SheetView
from dcms_gui.editors.table_model import TableModel
from dcms_gui.widgets import messages
from solver_core.analysis.wording import counted, listed
from solver_core.model import InputError
from solver_core.numerals import number_style
from solver_core.tables import cell_edits, made_up, pasting, row_edits
from solver_core.tables.cell_text import format_block, parse_block, parse_cell
from solver_core.tables.columns import Kind, Table
from solver_core.tables.draft import Draft
from solver_core.tables.operations import move_operation
from solver_core.tables.schema import ROUTINGS


def ask_decimal_mark(parent: QWidget, question: pasting.OpenDecimalMarkError) -> str | None:
    style, sample = number_style(), question.sample
    choices = {f"{style.format(n)} (decimal {mark})": mark for mark, n in question.meanings.items()}
    text = "The pasted cells do not show whether that is a decimal mark or a thousands mark."
    if question.cells > 1:
        text += f" Your answer holds for {counted(question.cells, 'such number')}."
    answer = messages.ask(parent, f"Which number is {sample}?", text, list(choices), tone="info")
    return answer and choices[answer]


def confirm_deletion(parent: QWidget, draft: Draft, table: Table, rows: Sequence[int]) -> bool:
    """Asks only where something else would go with the rows."""
    if not rows or not (reach := row_edits.deletion_reach(draft, table, rows)):
        return True
    names = draft.names(table)
    headline = f"Delete {listed([names[row] or 'a row without a name' for row in rows])}?"
    text = "\n".join(["This also deletes:", *(f"  •  {phrase}" for phrase in reach)])
    return (
        messages.ask(parent, headline, f"{text}\n\nUndo brings it all back.", ["Delete"])
        is not None
    )


class TableCommands(QObject):
    refused = Signal(str)
    # These rows of the draft should be selected, in the cursor's column unless one is given.
    landed = Signal(object, object)

    # What was copied from any of the tables has the planner's own decimal mark.
    _last_copied = ""

    def __init__(self, document: Document, model: TableModel, view: SheetView) -> None:
        super().__init__(view)
        self._document = document
        self._model = model
        self._view = view
        self._table = model.table
        model.typed.connect(self._type)
        view.clear_requested.connect(self.clear)
        view.fill_requested.connect(self._fill_selection)

    @property
    def rows(self) -> list[int]:
        """The draft's rows that are selected."""
        shown = self._model.rows
        return [shown[line] for line in self._view.lines if line < len(shown)]

    def copy(self, *, headings: bool = False) -> None:
        model, columns = self._model, self._view.columns
        lines = (line for line in self._view.lines if line < len(model.rows))
        block = [[model.in_unit(line, column) for column in columns] for line in lines]
        if headings:
            block.insert(0, [model.columns[column].heading for column in columns])
        if block:
            TableCommands._last_copied = format_block(block, model.style)
            QGuiApplication.clipboard().setText(self._last_copied)

    def cut(self) -> None:
        self.copy()
        self._fill("Cut", self._view.cells, "")

    def clear(self) -> None:
        self._fill("Clear cells", self._view.cells, "")

    def paste(self) -> None:
        text = QGuiApplication.clipboard().text()
        is_own = text.splitlines() == self._last_copied.splitlines()
        try:
            self._paste(text, pasting.own_mark(self._model.style) if is_own else None)
        except pasting.OpenDecimalMarkError as question:
            if mark := ask_decimal_mark(self._view, question):
                self._paste(text, mark)

    def _paste(self, text: str, mark: str | None) -> None:
        model, table = self._model, self._table
        if not (block := parse_block(text)):
            return
        if len(self._view.cells) > 1 and [len(row) for row in block] == [1]:
            # As in a spreadsheet, one value fills the selection.
            texts = dict.fromkeys(self._in_draft(self._fillable_cells()), block[0][0])
            self._edit_cells(
                "Paste",
                lambda draft: pasting.paste_cells(draft, table, texts, model.style, mark=mark),
            )
            return
        line, column = min(self._view.lines, default=0), min(self._view.columns, default=0)
        rows, hidden = model.rows[line:], self._view.hidden_columns
        if self._edit_cells(
            f"Paste into {table.title}",
            lambda draft: pasting.paste(
                draft, table, rows, column, text, model.style, mark=mark, hidden=hidden
            ),
        ):
            lines = list(range(line, min(line + len(block), len(model.rows))))
            if lines:
                shown = [c for c in range(column, len(model.columns)) if c not in hidden]
                self._view.select_block(lines, shown[: max(map(len, block))])
            self._view.fit_columns()

    def fill_down(self) -> None:
        """With one line selected, it is filled from the line above."""
        rows, lines, columns = self.rows, self._view.lines, self._view.columns
        if len(rows) == 1 and lines[0] > 0:
            rows.insert(0, self._model.rows[lines[0] - 1])
        if len(rows) > 1:
            self._edit_cells(
                "Fill down", lambda draft: cell_edits.fill_down(draft, self._table, rows, columns)
            )

    def confirm_selection(self) -> None:
        cells = self._in_draft(self._view.cells)
        self._edit_cells("Confirm values", lambda draft: made_up.confirm(draft, self._table, cells))

    def confirm_table(self) -> None:
        """Only the rows that the filter shows, as with every other command."""
        table, rows = self._table, set(self._model.rows)
        cells = [cell for cell in self._model.draft.made_up_cells(table) if cell[0] in rows]
        self._edit_cells(f"Confirm {table.title}", lambda d: made_up.confirm(d, table, cells))

    def add(self) -> None:
        """Operations go after the cursor's, to insert a step; other rows go to the end."""
        table, rows = self._table, self.rows
        at = rows[-1] + 1 if rows and table is ROUTINGS else self._model.draft.row_count(table)
        self.insert(at)

    def insert_above(self) -> None:
        self.insert(min(self.rows, default=self._model.draft.row_count(self._table)))

    def insert(self, at: int) -> None:
        table = self._table
        if self.edit(f"Add {table.noun}", lambda draft: row_edits.insert_rows(draft, table, at)):
            self.landed.emit([at], table.index("machine") if table is ROUTINGS else 0)

    def duplicate(self) -> None:
        table, rows = self._table, self.rows
        if rows and self.edit(
            f"Duplicate {table.count(len(rows))}",
            lambda draft: row_edits.duplicate_rows(draft, table, rows),
        ):
            self.landed.emit(range(rows[-1] + 1, rows[-1] + 1 + len(rows)), None)

    def delete(self) -> None:
        table, rows = self._table, self.rows
        if not rows or not confirm_deletion(self._view, self._document.draft, table, rows):
            return
        line, column = self._view.lines[0], self._view.columns[0]
        name = f"Delete {table.count(len(rows))}"
        self.edit(name, lambda draft: row_edits.delete_rows(draft, table, rows))
        last_line = max(len(self._model.rows) - 1, 0)
        self._view.go_to(min(line, last_line), min(column, len(self._model.columns) - 1))

    def move(self, by: int) -> None:
        table, rows = self._table, self.rows
        if not rows:
            return
        if table is ROUTINGS:
            moved, row = move_operation(self._document.draft, rows[0], by)
            self.edit("Reorder operations", lambda _: moved)
            self.landed.emit([row], None)
        elif rows[0] + by >= 0 and rows[-1] + by < self._model.draft.row_count(table):
            name = f"Move {table.count(len(rows))}"
            self.edit(name, lambda draft: row_edits.move_rows(draft, table, rows, by))
            self.landed.emit([row + by for row in rows], None)

    def sort(self, *, descending: bool) -> None:
        column = min(self._view.columns, default=0)
        self.edit(
            f"Sort by {self._model.columns[column].title}",
            lambda draft: row_edits.sort_rows(draft, self._table, column, descending=descending),
        )

    def edit(self, name: str, change: Callable[[Draft], Draft]) -> bool:
        if (draft := self._attempt(change)) is not None:
            self._document.edit(name, draft=draft)
        return draft is not None

    def _edit_cells(self, name: str, change: Callable[[Draft], Draft]) -> bool:
        if (draft := self._attempt(change)) is not None and draft != self._document.draft:
            self._model.show_draft(draft, keep_lines=True)
            self._document.edit(name, draft=draft)
        return draft is not None

    def _attempt(self, change: Callable[[Draft], Draft]) -> Draft | None:
        try:
            draft = change(self._document.draft)
        except InputError as error:
            self.refused.emit(str(error))
            return None
        self.refused.emit("")
        return draft

    def _fill(self, name: str, cells: Iterable[tuple[int, int]], text: str) -> None:
        model = self._model
        values = [parse_cell(column, text, model.style) for column in model.columns]
        changes = {(row, column): values[column] for row, column in self._in_draft(cells)}
        self._edit_cells(name, lambda draft: cell_edits.set_cells(draft, self._table, changes))

    def _fill_selection(self, text: str) -> None:
        if self._in_draft(cells := self._fillable_cells()):
            self._fill("Fill cells", cells, text)
            self._view.fit_columns()
        else:
            cursor = self._view.currentIndex()
            self._type(cursor.row(), cursor.column(), text)

    def _fillable_cells(self) -> list[tuple[int, int]]:
        """Names must differ, so one value does not go into them."""
        columns = self._model.columns
        return [cell for cell in self._view.cells if columns[cell[1]].kind is not Kind.NAME]

    def _in_draft(self, cells: Iterable[tuple[int, int]]) -> list[tuple[int, int]]:
        rows = self._model.rows
        return [(rows[line], column) for line, column in cells if line < len(rows)]

    def _type(self, line: int, column: int, text: str) -> None:
        model, table = self._model, self._table
        described = model.columns[column]
        if line < len(model.rows):
            self._fill(f"Edit {described.title} in {table.title}", [(line, column)], text)
        elif (value := parse_cell(described, text, model.style)) is not None:
            end = model.draft.row_count(table)
            self._edit_cells(
                f"Add {table.noun}",
                lambda draft: cell_edits.set_cells(
                    row_edits.insert_rows(draft, table, end), table, {(end, column): value}
                ),
            )
        if not described.is_numeric:
            self._view.fit_columns()
