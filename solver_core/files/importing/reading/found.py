"""What the tables hold, before it is made into a draft."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple, TypeVar

from solver_core.files.importing.cutout import Cutout
from solver_core.tables.columns import Column, Kind, Table, Value
from solver_core.tables.name_lists import join_names, split_names
from solver_core.tables.schema import MACHINES, PARTS, PERIODS

# The period of a lone column that is just called Demand.
UNNAMED_PERIOD = ""

Item = TypeVar("Item")


class Entry(NamedTuple):
    """A table's row, with only the values that the file gave, and the columns they were in."""

    values: dict[str, Value]
    cutout: Cutout
    row: int
    columns: Mapping[str, int]

    def place(self, key: str) -> str:
        return self.cutout.place(self.row, self.columns.get(key))


class Numbers(NamedTuple):
    """A row of a matrix: its name, and a value under each column's name."""

    name: str
    values: dict[str, Value]
    place: str


class Matrix(NamedTuple):
    """`headings` has the place of each period or location that is named along the top. `span` is
    how long a period is, where the table says so."""

    rows: list[Numbers]
    headings: Mapping[str, str]
    span: str | None = None


@dataclass
class Found:
    """A table with a key in `entries` or `matrices` was imported, even if it has no rows."""

    entries: dict[Table, list[Entry]] = field(default_factory=dict)
    matrices: dict[Table, Matrix] = field(default_factory=dict)
    time_units: dict[str, str] = field(default_factory=dict)
    length_unit: str | None = None
    # Routings and demand by the number of their table, until it is settled which of them count.
    routings: dict[int, list[Entry]] = field(default_factory=dict)
    demands: dict[int, Matrix] = field(default_factory=dict)
    # Times for the routings of another table: by part and step, or by part and machine.
    step_times: list[Entry] = field(default_factory=list)
    machine_times: list[Entry] = field(default_factory=list)
    # For each operation by name, the groups of machines that it needs.
    loads: dict[str, dict[str, list[Entry]]] = field(default_factory=dict)
    # Batch and container sizes from tables other than Parts, each with its part's name.
    part_sizes: list[Entry] = field(default_factory=list)
    # For each part that has one, the number of its routing.
    routing_of: dict[str, str] = field(default_factory=dict)
    # For each machine type: how many there are, the span that its capacity is for, and the set-up
    # and the pieces at once that hold for all of its operations.
    owned: dict[str, int] = field(default_factory=dict)
    capacity_spans: dict[str, str] = field(default_factory=dict)
    machine_setups: dict[str, float] = field(default_factory=dict)
    pieces_at_once: dict[str, float] = field(default_factory=dict)
    # For each from-to chart, the flow from one machine to another; and all of their machines.
    charts: dict[str, dict[tuple[str, str], float]] = field(default_factory=dict)
    stations: dict[str, None] = field(default_factory=dict)
    # Whether a table could not be read at all.
    lacks_a_table: bool = False
    # Whether a list of machines says which are fixed, even if none is.
    tells_pins: bool = False
    # In a hall: for each machine type with positions, a digest of them.
    positions: list[str] = field(default_factory=list)

    @property
    def has_data(self) -> bool:
        return bool(self.entries or self.matrices or self.charts)

    def of(self, table: Table) -> list[Entry]:
        return self.entries.get(table, [])

    def add(self, table: Table, entries: list[Entry]) -> None:
        self.entries.setdefault(table, []).extend(entries)

    def rows_of(self, table: Table) -> list[Numbers]:
        return self.matrices[table].rows if table in self.matrices else []

    def add_matrix(self, table: Table, matrix: Matrix) -> None:
        before = self.matrices.get(table, Matrix([], {}))
        self.matrices[table] = Matrix(
            before.rows + matrix.rows,
            {**before.headings, **matrix.headings},
            before.span or matrix.span,
        )

    def names(self) -> dict[Table, dict[str, None]]:
        """Those of parts, machines, locations and periods, wherever they stand."""
        names: dict[Table, dict[str, None]] = defaultdict(dict)

        def note(table: Table, name: str) -> str:
            names[table][name] = None
            return name

        self.rename(note)
        return names

    def rename(self, new_name: Callable[[Table, str], str]) -> None:
        """For use once the tables have been joined. A lone chart is for a period with no name."""
        for table, entries in [*self.entries.items(), (PARTS, self.part_sizes)]:
            for column in table.columns:
                if kind := table if column.kind is Kind.NAME else column.refers_to:
                    _rename_in(entries, column, partial(new_name, kind))
        for table, matrix in self.matrices.items():
            self.matrices[table] = _renamed(matrix, table, new_name)
        machine = partial(new_name, MACHINES)
        self.owned = _rekeyed(self.owned, machine)
        self.capacity_spans = _rekeyed(self.capacity_spans, machine)
        self.stations = _rekeyed(self.stations, machine)
        self.charts = {
            new_name(PERIODS, period if len(self.charts) > 1 else UNNAMED_PERIOD): {
                (machine(origin), machine(target)): flow for (origin, target), flow in flows.items()
            }
            for period, flows in self.charts.items()
        }


def _rename_in(entries: list[Entry], column: Column, new_name: Callable[[str], str]) -> None:
    for values in (entry.values for entry in entries if entry.values.get(column.key)):
        text = str(values[column.key])
        if column.kind is not Kind.REFERENCES:
            values[column.key] = new_name(text)
        elif (names := [new_name(name) for name in split_names(text)]) != list(split_names(text)):
            values[column.key] = join_names(names)


def _renamed(matrix: Matrix, table: Table, new_name: Callable[[Table, str], str]) -> Matrix:
    assert table.rows_from and table.columns_from
    down, across = partial(new_name, table.rows_from), partial(new_name, table.columns_from)
    rows = [Numbers(down(row.name), _rekeyed(row.values, across), row.place) for row in matrix.rows]
    return Matrix(rows, _rekeyed(matrix.headings, across), matrix.span)


def _rekeyed(values: Mapping[str, Item], new_key: Callable[[str], str]) -> dict[str, Item]:
    return {new_key(key): value for key, value in values.items()}
