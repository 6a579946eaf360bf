"""Typing and filling. A new name reaches everything that refers to the old one."""

from collections import Counter
from collections.abc import Mapping, Sequence

from solver_core.model import InputError
from solver_core.model.value_faults import shown
from solver_core.tables import schema
from solver_core.tables.columns import Column, Kind, Table, Value
from solver_core.tables.draft import Draft
from solver_core.tables.hall_tables import with_places_kept
from solver_core.tables.operations import spread_scrap
from solver_core.tables.references import follow, names_in_use
from solver_core.tables.row_edits import rearrange

Changes = Mapping[tuple[int, int], Value]


def set_cells(draft: Draft, table: Table, changes: Changes) -> Draft:
    """Put values at (row, column). Raises InputError if a rename would merge two things."""
    described = draft.columns(table)
    changes = {
        (row, column): _entered(described[column], value, draft.value(table, row, column))
        for (row, column), value in changes.items()
    }
    if table.has_names:
        names = {row: value for (row, column), value in changes.items() if column == 0}
        draft = _rename(draft, table.owner, names)
        changes = {(row, column): value for (row, column), value in changes.items() if column}
    before, draft = draft, draft.with_values(table, changes)
    if table in (schema.ROWS, schema.RULES):
        return with_places_kept(before, draft)
    if table is schema.ROUTINGS:
        scrap = table.index("scrap")
        return spread_scrap(draft, {row for row, column in changes if column == scrap})
    return draft


def set_rule(draft: Draft, key: str, value: Value) -> Draft:
    return set_cells(draft, schema.RULES, {(0, schema.RULES.index(key)): value})


def fill_down(draft: Draft, table: Table, rows: Sequence[int], columns: Sequence[int]) -> Draft:
    """Copy the first of the rows into the others. Names, which must differ, are left alone."""
    described = draft.columns(table)
    changes = {
        (row, column): draft.value(table, rows[0], column)
        for row in rows[1:]
        for column in columns
        if described[column].kind is not Kind.NAME
    }
    return set_cells(draft, table, changes)


def _entered(column: Column, value: Value, old: Value) -> Value:
    """What reads the same in the column's unit is the same, so that no stored value drifts."""
    value = column.admit(value)
    is_same = column.scale != 1 and column.in_unit(value) == column.in_unit(old)
    return column.admit(old) if is_same else value


def _rename(draft: Draft, table: Table, typed: Mapping[int, Value]) -> Draft:
    """A name that only changes rows, as when a sorted block is pasted back, keeps what it has."""
    if not typed:
        return draft
    old = draft.names(table)
    new = [str(typed[row] or "") if row in typed else name for row, name in enumerate(old)]
    if new == old:
        return draft
    was_at, counts = {name: row for row, name in enumerate(old) if name}, Counter(new)
    sources: list[int | None] = []
    fates: dict[str, str | None] = {}
    for row, (before, after) in enumerate(zip(old, new, strict=True)):
        vanishes = bool(before) and before not in counts
        if vanishes and after and counts[after] > 1 and before in names_in_use(draft, table):
            message = f"{shown(after)} is taken by another {table.noun}. Choose another name."
            raise InputError.at(f"{table.title}, row {row + 1}", message)
        if after != before and after in was_at and counts[after] == 1:
            sources.append(was_at[after])
        elif before and before != after and not vanishes and old.count(before) == 1:
            sources.append(None)
        else:
            sources.append(row)
            if vanishes and after:
                fates[before] = after
    stored = draft.stored(table)
    rows = tuple(
        (new[row] or None, *stored[row if source is None else source][1:])
        for row, source in enumerate(sources)
    )
    return follow(rearrange(draft, table, rows, sources), table, fates)
