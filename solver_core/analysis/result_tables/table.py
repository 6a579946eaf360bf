"""A data frame that knows how its columns read, and what each row is about."""

from __future__ import annotations

import re
from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cached_property
from math import fsum
from typing import TYPE_CHECKING, Any, NamedTuple

from solver_core.analysis.colours import Colour
from solver_core.analysis.made_up import is_rough
from solver_core.analysis.wording import about, measure, money, signed_money, titled
from solver_core.model import COST_NAMES, Problem
from solver_core.numerals import figure

if TYPE_CHECKING:
    from pandas import DataFrame


class Rough(float):
    """A figure that rests on made-up values. It is shown marked, and money without its cents."""


def marked(value: float | None, rough: bool) -> float | None:
    return Rough(value) if rough and value is not None else value


class MachineName(str):
    """Text that names a machine type. `short` has its code instead, for where there is no room."""

    short: str

    @classmethod
    def of(
        cls, problem: Problem, machine: str, *, before: str = "", after: str = ""
    ) -> MachineName:
        name = cls(f"{before}{machine}{after}")
        name.short = f"{before}{problem.machine_code[machine]}{after}"
        return name


class Display(Enum):
    NAME = auto()
    PROSE = auto()
    PERIOD = auto()
    CELL = auto()
    COUNT = auto()
    NUMBER = auto()
    HOURS = auto()
    MEASURE = auto()
    LENGTH = auto()
    MONEY = auto()
    CHANGE = auto()
    SHARE = auto()
    SHARE_CHANGE = auto()
    LOAD = auto()

    @property
    def is_text(self) -> bool:
        return self in (Display.NAME, Display.PROSE, Display.PERIOD, Display.CELL)

    @property
    def is_name(self) -> bool:
        return self in (Display.NAME, Display.PERIOD)

    def shown(self, value: Any) -> str:
        """Figures stand bare: their unit is in the column's title."""
        if value is None or isinstance(value, str):
            return value or ""
        rough = isinstance(value, Rough)
        match self:
            case Display.MONEY:
                return money(value, rough=rough)
            case Display.CHANGE:
                return signed_money(value, rough=rough)
            case Display.CELL:
                text = f"Cell {value}"
            case Display.NUMBER:
                text = figure(value, ",.1f") if value >= 1 or value == 0 else figure(value, ".2g")
            case Display.HOURS:
                text = figure(value, ",.1f")
            case Display.MEASURE:
                text = measure(value)
            case Display.LENGTH:
                text = figure(value, ",.2f")
            case Display.SHARE | Display.LOAD:
                text = figure(value, ".1%")
            case Display.SHARE_CHANGE:
                text = (
                    figure(value, "+.1%").replace("-", "−") if round(value, 3) else figure(0, ".1%")
                )
            case _:
                text = figure(value)
        return about(text, rough)


class ResultColumn(NamedTuple):
    """All figures of a `rough` column are marked.

    Columns with a `colour` are the parts of one whole, and are drawn as one bar in each row.
    """

    title: str
    kind: Display = Display.NAME
    help: str = ""
    summed: bool = False
    rough: bool = False
    colour: Colour | None = None


def money_column(
    problem: Problem, title: str, costs: Iterable[str] = COST_NAMES, help: str = ""
) -> ResultColumn:
    """For sums of these costs. Where each row is another cost, name none and mark the rows."""
    rough = is_rough(problem, costs)
    return ResultColumn(titled(title, problem.currency), Display.MONEY, help, True, rough)


class Subject(NamedTuple):
    """What a row is about, in the terms of the window's selection. `period` is an index.

    Picking one of its `other_locations` or `other_parts` lights the row too.
    """

    period: int | None = None
    location: str | None = None
    part: str | None = None
    cell: int | None = None
    other_locations: Container[str | None] = ()
    other_parts: Container[str] = ()


ResultRow = tuple[Subject, Sequence[Any]]


@dataclass(frozen=True, eq=False)
class ResultTable:
    """The frame's columns go by position, as titles may repeat; its index finds the subjects."""

    title: str
    note: str
    columns: tuple[ResultColumn, ...]
    frame: DataFrame
    subjects: tuple[Subject, ...]

    @classmethod
    def of(
        cls, title: str, note: str, columns: Sequence[ResultColumn], rows: Iterable[ResultRow]
    ) -> ResultTable:
        # pandas is slow to load, so the window leaves that to the thread that makes the tables.
        from pandas import DataFrame

        listed = list(rows)
        values = [list(row) for _, row in listed]
        for position in (i for i, column in enumerate(columns) if column.rough):
            for row in values:
                row[position] = marked(row[position], True)
        # Plain objects keep None as None, and a name such as "01" as it was typed.
        frame = DataFrame(values, columns=range(len(columns)), dtype=object)
        return cls(title, note, tuple(columns), frame, tuple(subject for subject, _ in listed))

    def __len__(self) -> int:
        return len(self.frame)

    @cached_property
    def rows(self) -> list[list[Any]]:
        return self.frame.to_numpy().tolist()

    @cached_property
    def row_subjects(self) -> list[Subject]:
        return [self.subjects[row] for row in self.frame.index]

    @cached_property
    def totals(self) -> list[Any] | None:
        """The bottom line, if there is anything to add up."""
        if not len(self) or not any(column.summed for column in self.columns):
            return None
        line: list[Any] = [None] * len(self.columns)
        for position, column in enumerate(self.columns):
            if column.summed:
                values = self.frame[position].dropna()
                total = sum(values) if column.kind is Display.COUNT else fsum(values)
                line[position] = marked(total, any(isinstance(each, Rough) for each in values))
        return line

    @property
    def is_rough(self) -> bool:
        return any(isinstance(value, Rough) for row in self.rows for value in row)

    def in_period(self, period: int) -> ResultTable:
        keep = [subject.period in (period, None) for subject in self.row_subjects]
        return replace(self, frame=self.frame.loc[keep])

    def containing(self, text: str) -> ResultTable:
        """The rows in whose names or notes the text occurs, in any letter case."""
        wanted = text.casefold()
        texts = [(i, column.kind) for i, column in enumerate(self.columns) if column.kind.is_text]
        keep = [
            any(wanted in kind.shown(row[i]).casefold() for i, kind in texts) for row in self.rows
        ]
        return replace(self, frame=self.frame.loc[keep])

    def sorted_by(self, position: int, *, descending: bool = False) -> ResultTable:
        """Periods sort by time, and names as people count: L2 before L10."""
        kind, keys = self.columns[position].kind, self.frame[position]
        if kind is Display.PERIOD:
            keys = self.frame.index.to_series().map(lambda row: self.subjects[row].period)
        elif kind.is_text:
            keys = keys.map(lambda value: _in_counting_order(kind.shown(value)))
        order = keys.sort_values(ascending=not descending, kind="stable").index
        return replace(self, frame=self.frame.loc[order])


def _in_counting_order(name: str) -> str:
    return re.sub(r"\d+", lambda digits: digits[0].zfill(20), name.casefold())


SHARED = "Shared"
"""Stands for the cell of a shared station."""

PERIOD = ResultColumn("Period", Display.PERIOD)
CELL = ResultColumn("Cell", Display.CELL)
LOCATION = ResultColumn("Location")
MACHINE = ResultColumn("Machine")
PART = ResultColumn("Part")
