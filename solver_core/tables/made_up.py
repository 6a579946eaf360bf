"""Values that the program made up. They stay marked until the planner edits or confirms them."""

from collections.abc import Collection, Iterable, Iterator
from itertools import chain

from solver_core.model.data import INPUT_WORDS
from solver_core.tables.columns import MADE_UP_TYPES, Column, Table, is_made_up, made_up
from solver_core.tables.draft import Draft
from solver_core.tables.schema import TABLES

Cells = Iterable[tuple[int, int]]


def has_made_up(draft: Draft, table: Table) -> bool:
    return any(_made_up_columns(draft, table))


def made_up_inputs(draft: Draft) -> tuple[str, ...]:
    """The draft's marks, as coarsely as `Problem.made_up` holds them."""
    found = {column.made_up_as for table in TABLES for column in _made_up_columns(draft, table)}
    return tuple(key for key in INPUT_WORDS if key in found)


def mark_inputs(draft: Draft, inputs: Collection[str]) -> Draft:
    """Mark every number of these kinds of input."""
    for table in TABLES:
        columns = [i for i, c in enumerate(draft.columns(table)) if c.made_up_as in inputs]
        rows = range(draft.row_count(table))
        draft = mark(draft, table, ((row, column) for column in columns for row in rows))
    return draft


def mark(draft: Draft, table: Table, cells: Cells) -> Draft:
    return draft.with_values(table, {at: made_up(draft.value(table, *at)) for at in cells})


def confirm(draft: Draft, table: Table, cells: Cells | None = None) -> Draft:
    """Take the mark off these cells, or off the whole table."""
    if not has_made_up(draft, table):
        return draft
    columns = draft.columns(table)
    changes = {
        (row, column): columns[column].admit(value)
        for row, column in (draft.made_up_cells(table) if cells is None else cells)
        if is_made_up(value := draft.value(table, row, column))
    }
    return draft.with_values(table, changes)


def _made_up_columns(draft: Draft, table: Table) -> Iterator[Column]:
    rows = draft.stored(table)
    for column in (column for column in table.columns if column.made_up_as):
        values = chain.from_iterable(rows) if table.rows_from else draft.values(table, column.key)
        if not MADE_UP_TYPES.isdisjoint(map(type, values)):
            yield column
