"""Collecting a sheet's rows as they are read, within the limits on its size."""

from typing import NamedTuple

from solver_core.files import file_limits
from solver_core.files.sheets.sheet import Cell, Unreadable, address
from solver_core.model import InputError
from solver_core.numerals import figure

_MERGED = "is merged across several columns. Unmerge it, and give each column its own value."


class MergedBlock(NamedTuple):
    """A block of cells, with its last row and column."""

    top: int
    left: int
    bottom: int
    right: int


class SheetBuilder:
    """Refuses a sheet as soon as it is known to be too large."""

    def __init__(self, name: str, cells_spent: int = 0) -> None:
        self.name = name
        self.rows: list[list[Cell]] = []
        self.cells_spent = cells_spent

    def add(self, row: int, cells: list[Cell]) -> None:
        if not cells or (cells[0] is None and cells.count(None) == len(cells)):
            return
        self.check_position(row, len(cells) - 1)
        empty_rows = max(row - len(self.rows), 0)
        self.spend(empty_rows + len(cells))
        self.rows += [[]] * (row + 1 - len(self.rows))
        self.rows[row] = cells

    def merge(self, area: MergedBlock) -> None:
        """A merged value holds for each of its rows. Across columns it is unclear what it means."""
        rows, (top, left, bottom, right) = self.rows, area
        value = rows[top][left] if 0 <= top < len(rows) and left < len(rows[top]) else None
        if value is None:
            return
        for row in range(top, min(bottom + 1, len(rows))):
            if rows[row]:
                self.spend(right - left + 1)
                put(rows[row], left, value)
                for column in range(left + 1, right + 1) if isinstance(value, int | float) else ():
                    put(rows[row], column, Unreadable(str(value), _MERGED))

    def spend(self, cells: int) -> None:
        self.cells_spent += cells
        if self.cells_spent > file_limits.MAX_CELLS:
            raise too_many_cells(self.name)

    def check_position(self, row: int, column: int) -> None:
        if row >= file_limits.MAX_SHEET_ROWS or column >= file_limits.MAX_SHEET_COLUMNS:
            rows, columns = file_limits.MAX_SHEET_ROWS, file_limits.MAX_SHEET_COLUMNS
            size = f"{figure(rows)} rows and {figure(columns)} columns"
            message = f"A sheet may reach to {size}. Delete what lies beyond your table."
            raise InputError.at(f"{self.name}, cell {address(row, column)}", message)


def put(cells: list[Cell], column: int, value: Cell) -> None:
    if column == len(cells):
        cells.append(value)
    else:
        cells += [None] * (column + 1 - len(cells))
        cells[column] = value


def check_sheet_count(name: str, count: int) -> None:
    if count > file_limits.MAX_SHEETS:
        raise InputError.at(name, f"It has {count} sheets. Keep {file_limits.MAX_SHEETS} or fewer.")


def too_many_cells(name: str) -> InputError:
    cure = "Copy just your tables into a new workbook."
    cells, rows = file_limits.MAX_CELLS, file_limits.MAX_SHEET_ROWS
    most = f"{figure(cells)} cells, or {figure(rows)} rows in a sheet"
    return InputError.at(name, f"There are more than {most}, empty ones included. {cure}")
