"""The planner's tables as they stand, finished or not."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from solver_core.model.hall import Rectangle
from solver_core.model.underlay import Underlay
from solver_core.tables.columns import MADE_UP_TYPES, Column, Row, Rows, Table, Value, is_made_up
from solver_core.tables.schema import MACHINES, OF_A_HALL, OF_EQUAL_PLACES, RULES, TABLES
from solver_core.tables.units import TIME_UNITS, metres_in


@dataclass(frozen=True, eq=False)
class Draft:
    """One field for each table of `schema`. Edits return a new draft that shares the rest.

    `demand` and `distances` hold numbers only, in the order of the parts, periods and locations.
    A draft without a distance matrix has no rows in `distances`. Times are held in hours, and
    `time_units` has the unit of each column, by its key, that is shown in another. The `underlay`
    is for the eye only, and is no part of a problem.
    """

    machines: Rows = ()
    parts: Rows = ()
    routings: Rows = ()
    demand: Rows = ()
    periods: Rows = ()
    locations: Rows = ()
    distances: Rows = ()
    aisles: Rows = ()
    hall_rows: Rows = ()
    obstacles: Rows = ()
    rules: Rows = (RULES.row(),)
    today: Rows = ()
    pins: Rows = ()
    keep_apart: Rows = ()
    time_units: Mapping[str, str] = field(default_factory=dict)
    underlay: Underlay | None = None

    def __eq__(self, other: object) -> bool:
        """A made-up number equals a confirmed one, but their drafts differ."""
        if not isinstance(other, Draft):
            return NotImplemented
        return (self.time_units, self.underlay) == (other.time_units, other.underlay) and all(
            self.stored(table) == other.stored(table)
            and self.made_up_cells(table) == other.made_up_cells(table)
            for table in TABLES
            if self.stored(table) is not other.stored(table)
        )

    @property
    def has_a_hall(self) -> bool:
        """A hall that is rubbed out, to be drawn anew, still has its step."""
        is_being_drawn = not self.locations and self.rule("step") is not None
        return is_being_drawn or any(map(self.stored, OF_A_HALL))

    @property
    def underlay_bounds(self) -> Rectangle | None:
        return self.underlay.bounds if self.underlay else None

    @property
    def metre(self) -> float:
        """In the plant's unit of distance. One that is not known is taken for metres."""
        return 1 / (metres_in(self.rule("distance_unit")) or 1)

    @property
    def shared_types(self) -> frozenset[str]:
        rows = self.select(MACHINES, "name", "shared")
        return frozenset(name for name, is_so in rows if is_so is True)

    def without_hall_rules(self) -> "Draft":
        idle = {(0, index): None for index, rule in enumerate(RULES.columns) if rule.in_a_hall}
        return self.with_values(RULES, idle)

    def in_place_of(self, old: "Draft") -> "Draft":
        """Tables that come from a workbook or a run have no underlay, so a hall keeps the old."""
        return replace(self, underlay=self.underlay or old.underlay) if self.has_a_hall else self

    @property
    def tables(self) -> tuple[Table, ...]:
        """All but the empty ones of the other kind of floor."""
        idle = OF_EQUAL_PLACES if self.has_a_hall else OF_A_HALL
        return tuple(table for table in TABLES if table not in idle or self.stored(table))

    def stored(self, table: Table) -> Rows:
        """A table's field. It is the same object for as long as the table is not edited."""
        return getattr(self, table.key)

    def with_values(self, table: Table, changes: Mapping[tuple[int, int], Value]) -> "Draft":
        """Values at (row, column), just as they are. What is typed goes through `cell_edits`."""
        first, rows = 1 if table.rows_from else 0, list(self.stored(table))
        by_row: dict[int, dict[int, Value]] = defaultdict(dict)
        for (row, column), value in changes.items():
            by_row[row][column] = value
        for row, values in by_row.items():
            rows[row] = tuple(values.get(i, old) for i, old in enumerate(rows[row], first))
        return self.with_stored(table, tuple(rows)) if changes else self

    def with_stored(self, table: Table, rows: Rows) -> "Draft":
        change: dict[str, Any] = {table.key: rows}
        return replace(self, **change)

    def columns(self, table: Table) -> tuple[Column, ...]:
        """The columns as they are shown: in the planner's units, and a matrix's all of them."""
        columns = tuple(map(self._in_own_unit, table.columns))
        if table.columns_from is None:
            return columns
        name, number = columns
        # A matrix says its unit once, in the corner.
        corner = replace(name, unit=number.unit and f"{table.title.lower()} in {number.unit}")
        titles = self.names(table.columns_from)
        return (corner, *(replace(number, title=title or "?", unit="") for title in titles))

    def with_time_unit(self, key: str, unit: str) -> "Draft":
        chosen = {**self.time_units, key: unit}
        return replace(self, time_units={k: u for k, u in chosen.items() if TIME_UNITS[u] != 1})

    def uses(self, table: Table, key: str) -> bool:
        column = table.index(key)
        return any(row[column] is not None for row in self.stored(table))

    def made_up_cells(self, table: Table) -> list[tuple[int, int]]:
        """Their rows and columns, as `value` counts them."""
        first = 1 if table.rows_from else 0
        return [
            (row, column)
            for row, values in enumerate(self.stored(table))
            if not MADE_UP_TYPES.isdisjoint(map(type, values))
            for column, value in enumerate(values, first)
            if is_made_up(value)
        ]

    def row_count(self, table: Table) -> int:
        return len(self.stored(table))

    def value(self, table: Table, row: int, column: int) -> Value:
        if table.rows_from is None:
            return self.stored(table)[row][column]
        return self.stored(table)[row][column - 1] if column else self.stored(table.owner)[row][0]

    def rows(self, table: Table) -> Rows:
        """The table as it is shown: a matrix has its names in front."""
        if table.rows_from is None:
            return self.stored(table)
        named = zip(self.names(table), self.stored(table), strict=False)
        return tuple((name, *numbers) for name, numbers in named)

    def names(self, table: Table) -> list[str]:
        """Each row's name; "" where it has none yet."""
        return [str(row[0] or "") for row in self.stored(table.owner)]

    def values(self, table: Table, key: str) -> list[Any]:
        column = table.index(key)
        return [row[column] for row in self.stored(table)]

    def select(self, table: Table, *keys: str) -> list[tuple[Any, ...]]:
        """Each row's values in these columns."""
        return list(zip(*(self.values(table, key) for key in keys), strict=True))

    def records(self, table: Table) -> list[dict[str, Any]]:
        return [record(table, row) for row in self.stored(table)]

    def rule(self, key: str) -> Any:
        return self.rules[0][RULES.index(key)]

    def _in_own_unit(self, column: Column) -> Column:
        if column.key in self.time_units:
            return replace(column, unit=self.time_units[column.key])
        return column.labelled(self.rule("currency") or "", self.rule("distance_unit") or "")


def record(table: Table, row: Row) -> dict[str, Any]:
    return {column.key: value for column, value in zip(table.columns, row, strict=True)}
