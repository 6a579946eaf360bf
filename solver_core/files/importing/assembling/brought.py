"""What the files brought, as a recipe notes it. Whatever else is in the tables is the planner's.

For a table with names, that is each name in the files with the name that it bears now. For other
tables it is the rows' identities, and for a part's size, the parts that were given one. For the
machines' positions in a hall, it is a digest for each type.
"""

import json
from collections.abc import Iterable, Mapping
from itertools import product
from typing import Any

from solver_core.files.importing import shapes
from solver_core.files.importing.findings import Findings, listed
from solver_core.files.importing.names import Names
from solver_core.files.importing.reading.found import UNNAMED_PERIOD, Found
from solver_core.model.hall import with_row_renamed
from solver_core.tables.columns import Column, Row, Table
from solver_core.tables.draft import Draft
from solver_core.tables.references import follow
from solver_core.tables.schema import (
    KEEP_APART,
    LOCATIONS,
    MACHINES,
    OF_A_HALL,
    PARTS,
    PERIODS,
    PINS,
    ROUTINGS,
    ROWS,
)

Brought = Mapping[str, Mapping[str, str]]
NewNames = Mapping[Table, Mapping[str, str]]

NAMED = (MACHINES, PARTS, LOCATIONS, PERIODS, *OF_A_HALL)
# Not Today, where a machine that the planner has moved would then stand twice.
NOTED_BY_ROW = (ROUTINGS, PINS, KEEP_APART)

POSITIONS = "positions"
_CHART, _SCALE, _COLUMNS = "chart", "scale", "optional columns"


def identity(table: Table, row: Mapping[str, Any]) -> Row:
    return tuple(row.get(column.key) for column in _identifying(table))


def note_rows(found: Found) -> Brought:
    """All that is noted besides the names. `found` is in the files' names."""
    given: dict[str, Iterable[str]] = {
        table.key: [json.dumps(identity(table, e.values), ensure_ascii=False) for e in entries]
        for table, entries in found.entries.items()
        if table in NOTED_BY_ROW
    }
    for size in shapes.PART_SIZES:
        entries = [*found.of(PARTS), *found.part_sizes]
        if parts := [str(e.values["name"]) for e in entries if e.values.get(size.key) is not None]:
            given[size.key] = parts
    return {kind: dict.fromkeys(keys, "") for kind, keys in given.items()}


def note_optional_columns(found: Found) -> Brought:
    """Our own workbook has these only while they are in use."""
    keys = (
        _column_key(table, column)
        for table, entries in found.entries.items()
        for column in table.columns
        if column.extra and entries and column.key in entries[0].values
    )
    return {_COLUMNS: dict.fromkeys(keys, "")}


def note_names(new_names: NewNames, draft: Draft, before: Brought, flow_scale: int) -> Brought:
    """For the assembled draft. A name that the files lack for now is still theirs."""
    brought: dict[str, Mapping[str, str]] = {}
    for table, names in new_names.items():
        if table in OF_A_HALL and not names:
            continue
        kept = Names(draft.names(table), Findings({}))
        pairs = {**before.get(table.key, {}), **names}
        if UNNAMED_PERIOD in names and draft.periods and table is PERIODS:
            pairs[UNNAMED_PERIOD] = names[UNNAMED_PERIOD] or draft.names(PERIODS)[0]
        resolved = {given: kept.resolve(now) for given, now in pairs.items()}
        brought[table.key] = {given: now for given, now in resolved.items() if now in kept.known}
    return brought | ({_CHART: {_SCALE: str(flow_scale)}} if flow_scale != 1 else {})


def rows_of(table: Table, brought: Brought) -> set[Row]:
    """In the planner's names."""
    names = [brought.get(c.refers_to.key, {}) if c.refers_to else {} for c in _identifying(table)]
    return {
        tuple(now.get(value, value) for now, value in zip(names, json.loads(key), strict=True))
        for key in brought.get(table.key, ())
    }


def flow_scale_of(brought: Brought) -> int:
    return int(brought.get(_CHART, {}).get(_SCALE, 1))


def is_damaged(brought: Brought) -> bool:
    try:
        for table in NOTED_BY_ROW:
            rows_of(table, brought)
        return flow_scale_of(brought) < 1
    except (ValueError, TypeError, RecursionError):
        return True


def without_clashes(
    found: Found, draft: Draft, brought: Brought, findings: Findings
) -> tuple[Draft, Brought]:
    """A renaming is undone once the files use its new name for something else."""
    in_the_files, settled = found.names(), dict(brought)
    for table in NAMED:
        given, now = in_the_files[table], dict(brought.get(table.key, {}))
        taken = given.keys() - now.keys()
        undone: dict[str, str] = {}
        while clashes := {n: now[n] for n in given if now.get(n, n) != n and now[n] in taken}:
            undone |= clashes
            now |= {name: name for name in clashes}
            taken = set(clashes)
        if undone:
            message = f"The files use your new name for {listed(undone)} too, so it was undone."
            findings.note("warning", table.title, message)
            draft = _renamed(draft, table, {new: name for name, new in undone.items()})
            settled[table.key] = now
    return draft, settled


def planners_names(found: Found, draft: Draft, brought: Brought, findings: Findings) -> NewNames:
    """For each name in the files, the one that it bears in the draft."""
    new_names, in_the_files = {}, found.names()
    for table in NAMED:
        given, now = in_the_files[table], brought.get(table.key, {})
        known = dict.fromkeys([*now, *draft.names(table)])
        # An export may change a name's case or drop its zeros, unless it has both spellings.
        earlier = Names((name for name in known if name not in given), findings)
        meant = {name: name if name in known else earlier.resolve(name) for name in given}
        new_names[table] = {name: now.get(old, old) for name, old in meant.items()}
    places = new_names[LOCATIONS].items()
    rows = {given: now for given, now in new_names[ROWS].items() if given != now}
    new_names[LOCATIONS] = {given: with_row_renamed(now, rows) for given, now in places}
    return new_names


def without_stale_values(found: Found, draft: Draft, brought: Brought) -> Draft:
    """Empties the sizes and optional columns that the files gave, and may no longer give."""
    for table, entries in found.entries.items():
        keys = [c.key for c in table.columns if _column_key(table, c) in brought.get(_COLUMNS, ())]
        for entry, key in product(entries, keys):
            entry.values.setdefault(key, None)
    now = brought.get(PARTS.key, {})
    for size in shapes.PART_SIZES:
        parts = {now.get(name, name) for name in brought.get(size.key, ())}
        rows = (row for row, name in enumerate(draft.names(PARTS)) if name in parts)
        draft = draft.with_values(PARTS, {(row, PARTS.index(size.key)): None for row in rows})
    return draft


def _identifying(table: Table) -> tuple[Column, ...]:
    """A location may be pinned to one machine in some periods, and to another in others."""
    return table.columns[:2] if table is PINS else table.identity


def _column_key(table: Table, column: Column) -> str:
    return f"{table.key}.{column.key}"


def _renamed(draft: Draft, table: Table, new_names: Mapping[str, str]) -> Draft:
    """A name stays if its new one is taken."""
    names = draft.names(table)
    staying = set(names) - new_names.keys()
    fates = {old: new for old, new in new_names.items() if new not in staying}
    changes = {(row, 0): fates[name] for row, name in enumerate(names) if name in fates}
    return follow(draft.with_values(table, changes), table, fates)
