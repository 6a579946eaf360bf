"""The planner's tables as they stand, finished or not."""

from dataclasses import dataclass, replace
from typing import Any

from solver_core.tables.columns import Column, Row, Rows, Table, Value
from solver_core.tables.schema import RULES


@dataclass(frozen=True)
class Draft:
    """One field for each table of `schema`. Edits return a new draft that shares the rest.

    `demand` and `distances` hold numbers only, in the order of the parts, periods and locations.
    A draft without a distance matrix has no rows in `distances`.
    """

    machines: Rows = ()
    parts: Rows = ()
    routings: Rows = ()
    demand: Rows = ()
    periods: Rows = ()
    locations: Rows = ()
    distances: Rows = ()
    rules: Rows = (RULES.row(),)
    today: Rows = ()
    pins: Rows = ()
    keep_apart: Rows = ()

    def stored(self, table: Table) -> Rows:
        """A table's field. It is the same object for as long as the table is not edited."""
        return getattr(self, table.key)

    def with_stored(self, table: Table, rows: Rows) -> "Draft":
        return replace(self, **{table.key: rows})

    def columns(self, table: Table) -> tuple[Column, ...]:
        if table.columns_from is None:
            return table.columns
        name, number = table.columns
        titles = self.names(table.columns_from)
        return (name, *(replace(number, title=title or "?") for title in titles))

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


def record(table: Table, row: Row) -> dict[str, Any]:
    return {column.key: value for column, value in zip(table.columns, row, strict=True)}
