"""How far a name reaches: the cells of other tables that refer to it."""

from collections.abc import Iterator, Mapping

from solver_core.model.hall import row_in, with_row_renamed
from solver_core.tables.columns import Kind, Table, Value
from solver_core.tables.draft import Draft
from solver_core.tables.name_lists import join_names, split_names
from solver_core.tables.schema import LOCATIONS, ROWS, TABLES


def referring_columns(target: Table) -> Iterator[tuple[Table, int]]:
    for table in TABLES:
        for index, column in enumerate(table.columns):
            if column.refers_to is target:
                yield table, index


def names_in_use(draft: Draft, target: Table) -> set[Value]:
    used: set[Value] = set()
    for table, index in referring_columns(target):
        values = {row[index] for row in draft.stored(table)} - {None}
        if table.columns[index].kind is Kind.REFERENCES:
            values = {name for value in values for name in split_names(str(value))}
        used |= values
    if target is ROWS:
        rows = set(draft.names(ROWS))
        used |= {row_in(str(name), rows) for name in names_in_use(draft, LOCATIONS)} - {None}
    return used


def follow(draft: Draft, target: Table, fates: Mapping[str, str | None]) -> Draft:
    """Give references their new names. A row goes with a name whose fate is None, unless it has a
    name of its own: a machine type outlives the last place where it may stand."""
    if target is ROWS and fates:
        return follow(draft, LOCATIONS, _location_fates(draft, fates))
    for table, index in referring_columns(target) if fates else ():
        before = draft.stored(table)
        listed = table.columns[index].kind is Kind.REFERENCES
        new: Mapping[str, str | None] = (
            _list_fates({row[index] for row in before}, fates) if listed else fates
        )
        nothing = join_names(()) if listed else None
        after = []
        for row in before:
            name = row[index]
            if not isinstance(name, str) or name not in new:
                after.append(row)
            elif new[name] is not None or table.has_names:
                after.append((*row[:index], new[name] or nothing, *row[index + 1 :]))
        if tuple(after) != before:
            draft = draft.with_stored(table, tuple(after))
    return draft


def _location_fates(draft: Draft, rows: Mapping[str, str | None]) -> dict[str, str | None]:
    """A hall's locations bear the names of their rows."""
    kept = {old: new for old, new in rows.items() if new}
    return {
        name: with_row_renamed(name, kept) if row in kept else None
        for name in map(str, names_in_use(draft, LOCATIONS))
        if (row := row_in(name, rows))
    }


def _list_fates(lists: set[Value], fates: Mapping[str, str | None]) -> dict[str, str | None]:
    changed: dict[str, str | None] = {}
    for text in lists:
        if isinstance(text, str) and not fates.keys().isdisjoint(names := split_names(text)):
            kept = [new for name in names if (new := fates.get(name, name))]
            changed[text] = join_names(kept) if kept else None
    return changed
