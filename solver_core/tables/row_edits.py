"""Adding, copying, moving and deleting rows. On Demand and Distances these edit the parts and
locations themselves. An edit that would pass a limit raises InputError."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import count

from solver_core.model import InputError
from solver_core.numerals import figure
from solver_core.tables import operations, schema
from solver_core.tables.columns import Row, Rows, Table, Value
from solver_core.tables.draft import Draft
from solver_core.tables.name_lists import join_names
from solver_core.tables.references import follow


def insert_rows(draft: Draft, table: Table, at: int, number: int = 1) -> Draft:
    """New rows before row `at`, with free names and default values."""
    table = table.owner
    refuse_past_limit(table, draft.row_count(table) + number)
    if table is schema.ROUTINGS:
        return operations.insert_operations(draft, at, number)
    names = free_names(draft, table)
    if table is schema.PERIODS and draft.periods:
        like = draft.periods[-1]
        return splice(
            draft, table, at, [table.changed(like, name=next(names)) for _ in range(number)]
        )
    return splice(draft, table, at, [table.row(name=next(names)) for _ in range(number)])


def duplicate_rows(draft: Draft, table: Table, rows: Collection[int]) -> Draft:
    """Copies after the last of the rows. A part's copy has its demand and routing too."""
    table = table.owner
    stored, chosen = draft.stored(table), sorted(rows)
    copies = [stored[row] for row in chosen]
    if table.has_names:
        taken = set(draft.names(table))
        copies = [(_name_of_copy(row[0], taken), *row[1:]) for row in copies]
    if table is schema.MACHINES:
        copies = [table.changed(row, code=None) for row in copies]
    if table is schema.PARTS:
        copy_of = {stored[row][0]: copy[0] for row, copy in zip(chosen, copies, strict=True)}
        steps = [(copy_of[s[0]], *s[1:]) for s in draft.routings if s[0] and s[0] in copy_of]
        draft = splice(draft, schema.ROUTINGS, len(draft.routings), steps)
    return splice(draft, table, max(chosen, default=-1) + 1, copies, chosen)


def move_rows(draft: Draft, table: Table, rows: Collection[int], by: int) -> Draft:
    """Move the rows up (`by` < 0) or down, as far as there is room.

    The order of routing rows means nothing: `operations.move_operation` changes a sequence.
    """
    size, chosen = draft.row_count(table.owner), sorted(set(rows))
    if not chosen:
        return draft
    by = max(-chosen[0], min(by, size - 1 - chosen[-1]))
    landing = {row + by: row for row in chosen}
    others = iter(sorted(set(range(size)) - set(chosen)))
    return _reorder(
        draft, table, [landing[r] if r in landing else next(others) for r in range(size)]
    )


def sort_rows(draft: Draft, table: Table, column: int, *, descending: bool = False) -> Draft:
    keys = [sort_key(row[column]) for row in draft.rows(table)]
    order = sorted(range(len(keys)), key=keys.__getitem__, reverse=descending)
    return _reorder(draft, table, order) if order else draft


def sort_key(value: Value) -> tuple[int, float, list[tuple[int, str]]]:
    """Numbers, then text with P2 before P10, then empty cells."""
    if not isinstance(value, str):
        return (2, 0, []) if value is None else (0, value, [])
    pieces = re.findall(r"([0-9]+)|([^0-9]+)", value.casefold())
    return 1, 0, [(len(digits), digits or text) for digits, text in pieces]


def delete_rows(draft: Draft, table: Table, rows: Collection[int]) -> Draft:
    """Delete the rows, and the rows of other tables that refer to them."""
    table, gone = table.owner, set(rows)
    after = _reorder(draft, table, [r for r in range(draft.row_count(table)) if r not in gone])
    if not table.has_names:
        return after
    lost = set(draft.names(table)) - set(after.names(table))
    return follow(after, table, dict.fromkeys(lost))


def deletion_reach(draft: Draft, table: Table, rows: Collection[int]) -> list[str]:
    """What else would go with these rows, a phrase each; empty if nothing would."""
    table, after = table.owner, delete_rows(draft, table, rows)
    reach = [
        f"{other.count(lost)} in {other.title}"
        for other in schema.TABLES
        if other.owner is not table and other.rows_from is None
        if (lost := draft.row_count(other) - after.row_count(other))
    ]
    if pieces := _pieces(draft) - _pieces(after):
        reach.append(f"demand for {figure(pieces, ',.0f')} pieces")
    if table is schema.LOCATIONS and draft.distances:
        reach.append("the distances to and from there")
    if table in (schema.LOCATIONS, schema.ROWS) and (
        machines := left_without_a_place(draft, after)
    ):
        reach.append(f"the last place where {', '.join(machines)} may stand")
    if table is schema.MACHINES:
        lost_steps = operations.distinct(draft) - operations.distinct(after)
        if parts := sorted({str(part) for part, _ in lost_steps}, key=sort_key):
            listed = ", ".join(parts[:5]) + (
                f" and {figure(len(parts) - 5)} more" if parts[5:] else ""
            )
            reach.append(f"operations of {listed} that no other machine type can do")
    return reach


def left_without_a_place(before: Draft, after: Draft) -> list[str]:
    """The machine types whose Only at has lost all of its locations."""
    was, now = (dict(d.select(schema.MACHINES, "name", "only_at")) for d in (before, after))
    nowhere = join_names(())
    return [str(name) for name in now if now[name] == nowhere and was.get(name) != nowhere]


def splice(
    draft: Draft, table: Table, at: int, rows: Sequence[Row], like: Sequence[int | None] = ()
) -> Draft:
    """Put rows before row `at`. They take the demand or distances of the rows `like`, if given."""
    stored = draft.stored(table)
    refuse_past_limit(table, len(stored) + len(rows))
    kept = range(len(stored))
    sources = [*kept[:at], *(like or [None for _ in rows]), *kept[at:]]
    return rearrange(draft, table, (*stored[:at], *rows, *stored[at:]), sources)


def rearrange(draft: Draft, table: Table, rows: Rows, sources: Sequence[int | None]) -> Draft:
    """Replace a table's rows; each takes the demand or distances of its source row, if any."""
    changed = draft.with_stored(table, rows)
    if list(sources) == list(range(draft.row_count(table))):
        return changed
    if table is schema.PARTS:
        nothing = (0,) * len(draft.periods)
        demand = tuple(nothing if row is None else draft.demand[row] for row in sources)
        return replace(changed, demand=demand)
    if table is schema.PERIODS:
        demand = tuple(tuple(0 if t is None else row[t] for t in sources) for row in draft.demand)
        return replace(changed, demand=demand)
    if table is schema.LOCATIONS and draft.distances:
        distances = tuple(
            tuple(
                (0 if i == j else None) if a is None or b is None else draft.distances[a][b]
                for j, b in enumerate(sources)
            )
            for i, a in enumerate(sources)
        )
        return replace(changed, distances=distances)
    return changed


def refuse_past_limit(table: Table, rows: int) -> None:
    if rows > table.most_rows:
        message = f"That makes {table.count(rows)}. Keep to {figure(table.most_rows)} or fewer."
        raise InputError.at(table.title, message)


def _reorder(draft: Draft, table: Table, order: Sequence[int]) -> Draft:
    stored = draft.stored(table.owner)
    return rearrange(draft, table.owner, tuple(stored[row] for row in order), order)


def free_names(draft: Draft, table: Table, prefix: str = "") -> Iterator[str]:
    """With a `prefix` of their own, they count from 1."""
    taken, first = set(draft.names(table)), 1 if prefix else draft.row_count(table) + 1
    names = (f"{prefix or table.prefix}{number}" for number in count(first))
    return (name for name in names if name not in taken)


def _name_of_copy(name: Value, taken: set[str]) -> str:
    names = (f"{name or ''} ({number})".strip() for number in count(2))
    free = next(name for name in names if name not in taken)
    taken.add(free)
    return free


def _pieces(draft: Draft) -> float:
    return sum(pieces for row in draft.demand for pieces in row if isinstance(pieces, int))
