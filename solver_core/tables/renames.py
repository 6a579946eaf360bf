"""Edits of the tables that leave a plan as good as it was: new names, labels and row order."""

from collections import Counter

from solver_core.model.renaming import LISTED_KINDS, PLANT, Renaming
from solver_core.tables.columns import Table
from solver_core.tables.draft import Draft
from solver_core.tables.schema import RULES, TABLES


def renaming_between(before: Draft, after: Draft) -> Renaming | None:
    """The names that were typed or pasted over in one edit, if any."""
    names = {t.key: _new_names(before, after, t) for t in TABLES if t.key in LISTED_KINDS}
    old, new = (draft.rule("name") or "" for draft in (before, after))
    if old != new and not RULES.column("name").complaint(new):
        names[PLANT] = {old: new}
    changed = {kind: new_names for kind, new_names in names.items() if new_names}
    return Renaming(changed) if changed else None


def only_presents(before: Draft, after: Draft) -> bool:
    """A quick guess that an edit changed labels or the order of rows, and no name or number."""
    for table in (table for table in TABLES if before.stored(table) != after.stored(table)):
        if table.rows_from:
            owners = table.rows_from, table.columns_from
            if all(before.names(owner) == after.names(owner) for owner in owners if owner):
                return False
            continue
        keys = [column.key for column in table.columns if column.changes_plans]
        if Counter(before.select(table, *keys)) != Counter(after.select(table, *keys)):
            return False
    return True


def _new_names(before: Draft, after: Draft, table: Table) -> dict[str, str]:
    """A row is renamed where its name is gone, and it bears one that no row had before."""
    old_rows, new_rows = before.stored(table), after.stored(table)
    if old_rows is new_rows:
        return {}
    old_names, new_names = before.names(table), after.names(table)
    was_at, is_at = ({n: row for row, n in enumerate(names)} for names in (old_names, new_names))
    uses = Counter(new_names)
    # Where rows have shifted, as when a grid is reshaped, another thing may stand in the row.
    has_shifted = any(was_at[name] != is_at[name] for name in was_at.keys() & is_at.keys() if name)
    return {
        old: new
        for row, (old, new) in enumerate(zip(old_names, new_names, strict=False))
        if old and old not in is_at and new not in was_at and uses[new] == 1
        if not table.columns[0].complaint(new or None)
        if not has_shifted or old_rows[row][1:] == new_rows[row][1:]
    }
