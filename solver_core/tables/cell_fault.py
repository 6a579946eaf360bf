"""A fault at a place in the tables."""

from collections.abc import Iterator
from dataclasses import dataclass

from solver_core.model import InputFault
from solver_core.tables import schema
from solver_core.tables.columns import Table
from solver_core.tables.draft import Draft


@dataclass(frozen=True)
class CellFault:
    """Rows and columns count from 0. A fault of the whole table has neither."""

    table: Table
    row: int | None
    column: int | None
    message: str

    def place(self, draft: Draft) -> str:
        """Such as "Demand, row 4 (P4), period 3"."""
        table = self.table
        if self.row is None or self.column is None:
            return table.title
        if (across := table.columns_from) and self.column:
            column = f"{across.noun} {draft.value(across, self.column - 1, 0) or '?'}"
        else:
            column = table.columns[self.column].title
        if table is schema.RULES:
            return f"{table.title}, {column}"
        name = self.column and draft.value(table, self.row, 0)
        return f"{table.title}, row {self.row + 1}{f' ({name})' if name else ''}, {column}"

    def as_input_fault(self, draft: Draft) -> InputFault:
        return InputFault(self.place(draft), self.message)


Faults = Iterator[CellFault]
