"""What a table and a column are. `schema` describes the program's own."""

import re
import sys
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cached_property

from solver_core.model.size_limits import MAX_NUMBER
from solver_core.model.value_faults import shown
from solver_core.numerals import figure, number_style, tidy
from solver_core.tables.units import Measure, scaled_up

# Text in a number column is what the planner typed and could not be read; the checks mark it.
Value = str | int | float | bool | None
Row = tuple[Value, ...]
Rows = tuple[Row, ...]


class _MadeUpInt(int):
    __slots__ = ()


class _MadeUpFloat(float):
    __slots__ = ()


# A number that the program made up says so itself, and so stays marked wherever its row goes.
MADE_UP_TYPES = frozenset({_MadeUpInt, _MadeUpFloat})

_HALF_A_CHARACTER = re.compile(r"[\ud800-\udfff]")
_DIGITS_AROUND_A_MARK = re.compile(r"\d[.,]\d")


def made_up(value: Value) -> Value:
    """The same number, marked. Arithmetic and `Column.admit` give unmarked numbers."""
    if isinstance(value, bool) or not isinstance(value, int | float):
        return value
    return _MadeUpInt(value) if isinstance(value, int) else _MadeUpFloat(value)


def is_made_up(value: Value) -> bool:
    return type(value) in MADE_UP_TYPES


class Kind(Enum):
    TEXT = auto()
    NAME = auto()  # Names its row.
    REFERENCE = auto()  # Names a row of the table `refers_to`.
    REFERENCES = auto()  # Names several, as in `name_lists`.
    NUMBER = auto()
    WHOLE = auto()
    SWITCH = auto()
    CHOICE = auto()  # One of the column's `choices`.


@dataclass(frozen=True)
class Column:
    """`blank` says what an empty cell means; without it, the cell must be filled.

    `default` goes into new rows, and into imports that lack the column. An `extra` column stays out
    of sight, and out of workbooks, until it is used.
    """

    key: str
    title: str
    kind: Kind
    help: str
    unit: str = ""
    blank: str | None = None
    default: Value = None
    least: float = 0
    most: float = MAX_NUMBER
    excluded: float | None = None  # `least` or `most`, where that itself is not allowed.
    measure: Measure = Measure.PLAIN
    is_never_tiny: bool = False  # Nobody means 1% or less here, so a bare 0.85 is 85%.
    extra: bool = False
    made_up_as: str = ""  # Its key in `Problem.made_up`.
    refers_to: "Table | None" = None
    choices: tuple[str, ...] = ()
    in_a_hall: bool = False  # It means nothing on equal places.
    only_reported: bool = False  # A number that changes no plan.

    @property
    def is_numeric(self) -> bool:
        return self.kind in (Kind.NUMBER, Kind.WHOLE)

    @property
    def changes_plans(self) -> bool:
        return self.kind is not Kind.TEXT and not self.only_reported

    @property
    def heading(self) -> str:
        return f"{self.title} ({self.unit})" if self.unit else self.title

    @property
    def explanation(self) -> str:
        return f"{self.help} Empty: {self.blank}." if self.blank else self.help

    @property
    def scale(self) -> int:
        return self.measure.units.get(self.unit, 1)

    def in_unit(self, value: Value) -> Value:
        """A stored value as the planner reads it."""
        if isinstance(value, bool) or not isinstance(value, int | float):
            return value
        return scaled_up(value, self.scale)

    def labelled(self, currency: str, distance_unit: str) -> "Column":
        """The column with the plant's own words in its unit."""
        words = {
            Measure.MONEY: [currency, self.unit],
            Measure.LENGTH: [distance_unit],
            Measure.MONEY_PER_LENGTH: [currency, distance_unit and f"per {distance_unit}"],
        }.get(self.measure, [self.unit])
        return replace(self, unit=" ".join(filter(None, words)))

    def admit(self, value: Value) -> Value:
        """The value as a draft holds it: as text, if it is not of this column's type."""
        if isinstance(value, str) and value.strip().casefold() in self.choices:
            return value.strip().casefold()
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
        if self.kind is Kind.CHOICE and self.admit(value) not in self.choices:
            return f"{shown(value)} is unknown. Enter {' or '.join(self.choices)}."
        if not self.is_numeric:
            is_broken = _HALF_A_CHARACTER.search(str(value))
            return "The text holds a broken character. Type it again." if is_broken else None
        if isinstance(value, str):
            return f"{shown(value)} is not a number. {self._cure_for_text(value)}"
        return self._range_complaint(value)

    def _cure_for_text(self, text: str) -> str:
        if self.measure is Measure.TIME and ":" in text:
            return f"Enter {self.unit}, or a number with its unit, such as 90 s."
        if _DIGITS_AROUND_A_MARK.search(text):
            return f"Enter a number such as {figure(1234.5)}."
        return "Enter a number."

    def _range_complaint(self, number: float) -> str | None:
        def text(amount: float) -> str:
            sign = "%" if self.unit == "%" else ""
            return number_style().format(scaled_up(amount, self.scale), grouped=True) + sign

        if number <= self.least and self.least == self.excluded:
            return f"{text(number)} is too small. Enter more than {text(self.least)}."
        if number < self.least:
            return f"{text(number)} is too small. Enter {text(self.least)} or more."
        if number >= self.most and self.most == self.excluded:
            return f"{text(number)} is too large. Enter less than {text(self.most)}."
        if number > self.most:
            return f"{text(number)} is too large. Enter {text(self.most)} or less."
        if self.kind is Kind.WHOLE and number % 1:
            return f"{text(number)} is not a whole number. Round it."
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
        """A row with these values, and defaults for the rest, which count as made up."""
        return tuple(map(values.get, self._defaults, self._defaults.values()))

    def changed(self, row: Row, **values: Value) -> Row:
        """The row with these values in place of its own."""
        return tuple(values.get(c.key, old) for c, old in zip(self.columns, row, strict=True))

    @cached_property
    def _defaults(self) -> dict[str, Value]:
        return {c.key: made_up(c.default) if c.made_up_as else c.default for c in self.columns}

    def count(self, rows: int) -> str:
        return f"{figure(rows)} {self.noun}{'' if rows == 1 else 's'}"
