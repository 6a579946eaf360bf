"""What a table and a column are. `schema` describes the program's own."""

import re
import sys
from dataclasses import dataclass
from enum import Enum, auto

from solver_core.model.size_limits import MAX_NUMBER
from solver_core.model.validation import shown
from solver_core.numerals import figure, tidy

# Text in a number column is what the planner typed and could not be read; the checks mark it.
Value = str | int | float | bool | None
Row = tuple[Value, ...]
Rows = tuple[Row, ...]

_HALF_A_CHARACTER = re.compile(r"[\ud800-\udfff]")


class Kind(Enum):
    TEXT = auto()
    NAME = auto()  # Names its row.
    REFERENCE = auto()  # Names a row of the table `refers_to`.
    REFERENCES = auto()  # Names several, as in `name_lists`.
    NUMBER = auto()
    WHOLE = auto()
    SWITCH = auto()


@dataclass(frozen=True)
class Column:
    """`blank` says what an empty cell means; without it, the cell must be filled.

    `default` goes into new rows, and into imports that lack the column.
    """

    key: str
    title: str
    kind: Kind
    help: str
    unit: str = ""
    blank: str | None = None
    default: Value = None
    least: float = 0
    refers_to: "Table | None" = None
    aliases: str = ""  # Other headers that mean this column, with commas between.

    @property
    def is_numeric(self) -> bool:
        return self.kind in (Kind.NUMBER, Kind.WHOLE)

    @property
    def heading(self) -> str:
        return f"{self.title} ({self.unit})" if self.unit else self.title

    @property
    def explanation(self) -> str:
        return f"{self.help} Empty: {self.blank}." if self.blank else self.help

    def admit(self, value: Value) -> Value:
        """The value as a draft holds it: as text, if it is not of this column's type."""
        if value is None or isinstance(value, str):
            return value or None
        if isinstance(value, bool):
            return value if self.kind is Kind.SWITCH else str(value)
        return tidy(value) if self.is_numeric and abs(value) <= sys.float_info.max else str(value)

    def complaint(self, value: Value) -> str | None:
        """What is wrong with this value on its own, and the cure."""
        if value is None or (self.kind is Kind.NAME and not str(value).strip()):
            wanted = "a number" if self.is_numeric else "a value"
            return None if self.blank else f"{self.title} is empty. Enter {wanted}."
        if self.kind is Kind.SWITCH:
            return (
                None if isinstance(value, bool) else f"{shown(value)} is unclear. Enter yes or no."
            )
        if not self.is_numeric:
            is_broken = _HALF_A_CHARACTER.search(str(value))
            return "The text holds a broken character. Type it again." if is_broken else None
        if isinstance(value, str):
            return f"{shown(value)} is not a number. Enter a number."
        if value < self.least:
            return f"{shown(value)} is too small. Enter {figure(self.least, ',.0f')} or more."
        if value > MAX_NUMBER:
            return f"{shown(value)} is too large. Enter {figure(MAX_NUMBER, ',.0f')} or less."
        if self.kind is Kind.WHOLE and value % 1:
            return f"{shown(value)} is not a whole number. Round it."
        return None


@dataclass(frozen=True, eq=False, repr=False)
class Table:
    """`key` is the draft's field. `prefix` starts the names of new rows.

    A matrix has a row for each row of `rows_from`. Its first column shows that row's name, and
    its last stands for one column for each row of `columns_from`.
    """

    key: str
    title: str
    noun: str
    help: str
    columns: tuple[Column, ...]
    most_rows: int
    prefix: str = ""
    identified_by: int = 1
    rows_from: "Table | None" = None
    columns_from: "Table | None" = None

    def __repr__(self) -> str:
        return self.key.upper()

    @property
    def owner(self) -> "Table":
        """The table in which this one's rows are added, named and deleted."""
        return self.rows_from or self

    @property
    def has_names(self) -> bool:
        return self.columns[0].kind is Kind.NAME

    @property
    def identity(self) -> tuple[Column, ...]:
        """The first columns, which say what a row is about."""
        return self.columns[: self.identified_by]

    def index(self, key: str) -> int:
        return [column.key for column in self.columns].index(key)

    def column(self, key: str) -> Column:
        return self.columns[self.index(key)]

    def row(self, **values: Value) -> Row:
        """A row with these values, and defaults for the rest."""
        return tuple(values.get(column.key, column.default) for column in self.columns)

    def changed(self, row: Row, **values: Value) -> Row:
        """The row with these values in place of its own."""
        return tuple(values.get(c.key, old) for c, old in zip(self.columns, row, strict=True))

    def count(self, rows: int) -> str:
        return f"{figure(rows)} {self.noun}{'' if rows == 1 else 's'}"
