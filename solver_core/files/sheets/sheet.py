"""A grid of cells as a file holds it, and the limits on its size."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import datetime, time, timedelta
from functools import cached_property

from solver_core.files import file_limits
from solver_core.files.sheets.decoding import LegacyText
from solver_core.model import InputError
from solver_core.numerals import figure

# Enough for titles, a header and some data: what a sheet is recognised by.
HEAD_ROWS = 60
_BLANKS = " \u200b\ufeff\x00"


@dataclass(frozen=True)
class Unreadable:
    """A cell that holds no value that can be trusted."""

    text: str
    reason: str


@dataclass(frozen=True)
class Percentage(Unreadable):
    """A number that its format shows as per cent. Only a column of shares can take it."""

    share: float


class Padded(int):
    """A number that its format shows with leading zeros, as in part 0042."""

    digits = 0


Cell = str | int | float | bool | datetime | timedelta | Unreadable | None


@dataclass(frozen=True, eq=False)
class Sheet:
    """Rows and columns count from 0. Only a text file has a `separator`."""

    name: str
    rows: Sequence[Sequence[Cell]]
    hidden: bool = False
    separator: str | None = None
    legacy: LegacyText | None = None

    @property
    def stem(self) -> str:
        """The name without a text file's extension."""
        return self.name.rpartition(".")[0] if self.separator else self.name

    @property
    def height(self) -> int:
        return len(self.rows)

    @cached_property
    def width(self) -> int:
        return max(map(len, self.rows), default=0)

    @cached_property
    def filled_rows(self) -> list[int]:
        return [row for row, cells in enumerate(self.rows) if cells]

    def cell(self, row: int, column: int) -> Cell:
        cells = self.rows[row] if 0 <= row < len(self.rows) else ()
        return cells[column] if column < len(cells) else None

    def text(self, row: int, column: int) -> str:
        return text_of(self.cell(row, column))

    def place(self, row: int, column: int | None = None) -> str:
        where = f"row {row + 1}" if column is None else f"cell {address(row, column)}"
        return f"{self.name}, {where}"


# Given the head of a sheet: the most rows that it may have, and what to say if it has more.
Guard = Callable[[Sheet], tuple[int, str] | None]


class SheetBuilder:
    """Collects rows, and refuses a sheet as soon as it is known to be too large."""

    def __init__(self, name: str, guard: Guard, cells_spent: int = 0) -> None:
        self.name = name
        self.rows: list[list[Cell]] = []
        self._guard = guard
        self._limit: tuple[int, str] | None = None
        self._filled = 0
        self.cells_spent = cells_spent

    def add(self, row: int, cells: list[Cell]) -> None:
        if cells.count(None) == len(cells):
            return
        self.check_position(row, len(cells) - 1)
        self.rows += [[]] * (row + 1 - len(self.rows))
        self.rows[row] = cells
        self._filled += 1
        self.spend(len(cells))
        if self._filled == HEAD_ROWS:
            self._limit = self._guard(Sheet(self.name, tuple(self.rows)))
        if self._limit and self._filled > self._limit[0]:
            raise InputError.at(self.name, self._limit[1])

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


def too_many_cells(name: str) -> InputError:
    cure = "Copy just your tables into a new workbook."
    cells, rows = file_limits.MAX_CELLS, file_limits.MAX_SHEET_ROWS
    most = f"{figure(cells)} cells, or {figure(rows)} rows in a sheet"
    return InputError.at(name, f"There are more than {most}, empty ones included. {cure}")


def trimmed(text: str) -> str:
    return text.strip().strip(_BLANKS).strip()


def text_of(cell: Cell) -> str:
    if cell is None or isinstance(cell, str):
        return cell or ""
    if isinstance(cell, Unreadable):
        return cell.text
    if isinstance(cell, Padded):
        return f"{cell:0{cell.digits}d}"
    if isinstance(cell, datetime) and cell.time() == time():
        return cell.date().isoformat()
    return str(cell).upper() if isinstance(cell, bool) else str(cell)


def column_letters(column: int) -> str:
    rest, last = divmod(column, 26)
    return (column_letters(rest - 1) if rest else "") + chr(ord("A") + last)


def address(row: int, column: int) -> str:
    return f"{column_letters(column)}{row + 1}"
