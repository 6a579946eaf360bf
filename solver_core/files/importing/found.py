"""What the sheets hold, by table, before it is made into a draft."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from solver_core.files.sheets.sheet import Sheet
from solver_core.tables.columns import Table, Value


class Entry(NamedTuple):
    """A table's row, with only the values that the sheet gave, and the columns they were in."""

    values: dict[str, Value]
    sheet: Sheet
    row: int
    columns: Mapping[str, int]

    def place(self, key: str) -> str:
        return self.sheet.place(self.row, self.columns.get(key))


class Numbers(NamedTuple):
    """A row of a matrix: its name, and a value under each column's name."""

    name: str
    values: dict[str, Value]
    place: str


@dataclass
class Found:
    """A table with a key here was imported, even if it has no rows.

    `headings` has the place of each period and location that a matrix names along its top.
    """

    entries: dict[Table, list[Entry]] = field(default_factory=dict)
    matrices: dict[Table, list[Numbers]] = field(default_factory=dict)
    headings: dict[Table, dict[str, str]] = field(default_factory=dict)
    # Batch and container sizes from sheets other than Parts, each with its part's name.
    part_sizes: list[Entry] = field(default_factory=list)
    time_units: dict[str, str] = field(default_factory=dict)
    step_times: list[Entry] = field(default_factory=list)
    # For each from-to chart, the flow from one machine to another; and all of their machines.
    charts: dict[str, dict[tuple[str, str], float]] = field(default_factory=dict)
    stations: dict[str, None] = field(default_factory=dict)

    def of(self, table: Table) -> list[Entry]:
        return self.entries.get(table, [])

    def add(self, table: Table, entries: list[Entry]) -> None:
        self.entries.setdefault(table, []).extend(entries)

    def add_matrix(self, table: Table, rows: list[Numbers], headings: Mapping[str, str]) -> None:
        self.matrices.setdefault(table, []).extend(rows)
        self.headings[table] = self.headings.get(table, {}) | dict(headings)
