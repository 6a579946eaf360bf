"""A draft's tables in a project file: the values of each column, under the column's key.

A column that may be empty is left out while it is, and a column or table that is left out reads
as empty. So a new one needs no migration. A number that the program made up is `{"made_up": 5}`.
"""

from collections.abc import Iterable, Mapping
from typing import Any

from solver_core.model import InputError
from solver_core.model.value_faults import shown
from solver_core.tables.columns import Column, Rows, Table, Value, is_made_up, made_up
from solver_core.tables.draft import Draft
from solver_core.tables.schema import DISTANCES, RULES, TABLES
from solver_core.tables.units import Measure

StoredTables = Mapping[str, Mapping[str, tuple[object, ...]]]

_MADE_UP = "made_up"
# Version 1 stored rows, in this order of columns. A matrix has one column, whose values are rows.
_VERSION_1_COLUMNS = {
    "machines": "name capacity purchase_cost relocation_cost overhead_cost hourly_cost depot",
    "parts": "name intra_cell_cost inter_cell_cost outsourcing_cost holding_cost opening_stock",
    "routings": "part operation machine hours",
    "periods": "name cell_cost",
    "locations": "name x y",
    "rules": "name min_size max_size min_count max_count connected lot_splitting",
    "today": "location machine cell",
    "pins": "location machine periods",
    "keep_apart": "first second distance",
}
_VERSION_1_MATRICES = {"demand": "pieces", "distances": "distance"}


def encode_tables(draft: Draft) -> dict[str, dict[str, Any]]:
    return {table.key: _encode(draft, table) for table in TABLES}


def decode_tables(tables: StoredTables, time_units: Mapping[str, str]) -> Draft:
    _refuse_unknown("tables", "table", tables, [table.key for table in TABLES])
    draft = Draft()
    # A matrix takes its size from other tables, so those come first.
    for table in sorted(TABLES, key=lambda table: table.rows_from is not None):
        stored = tables.get(table.key, {})
        keys = [column.key for column in table.columns[1 if table.rows_from else 0 :]]
        _refuse_unknown(f"tables, {table.key}", "column", stored, keys)
        rows = _matrix(table, stored, draft) if table.rows_from else _rows(table, stored)
        draft = draft.with_stored(table, rows)
    times = [c.key for table in TABLES for c in table.columns if c.measure is Measure.TIME]
    _refuse_unknown("time_units", "column", time_units, times)
    _refuse_unknown("time_units", "unit", time_units.values(), Measure.TIME.units)
    for key, unit in time_units.items():
        draft = draft.with_time_unit(key, unit)
    return draft


def tables_of_version_1(tables: Any) -> dict[str, dict[str, Any]]:
    """The tables of a version 1 file, as they are stored now."""
    keys = _VERSION_1_COLUMNS.keys() | _VERSION_1_MATRICES.keys()
    if odd := keys ^ (tables.keys() if isinstance(tables, dict) else set()):
        raise damaged("tables", f"The table {shown(min(odd))} is unknown or missing.")
    stored = {table: {key: tables[table]} for table, key in _VERSION_1_MATRICES.items()}
    for table, listed in _VERSION_1_COLUMNS.items():
        columns, rows = listed.split(), tables[table]
        if not isinstance(rows, list) or not all(_has_length(row, len(columns)) for row in rows):
            raise _wrong_size(table)
        stored[table] = {key: [row[index] for row in rows] for index, key in enumerate(columns)}
    return stored


def damaged(place: str, reason: str) -> InputError:
    return InputError.at(place, f"{reason} The project file is damaged; open an earlier copy.")


def _encode(draft: Draft, table: Table) -> dict[str, Any]:
    if table.rows_from:
        return {table.columns[1].key: list(map(_encode_values, draft.stored(table)))}
    return {
        column.key: _encode_values(draft.values(table, column.key))
        for column in table.columns
        if not column.blank or draft.uses(table, column.key)
    }


def _encode_values(values: Iterable[Value]) -> list[object]:
    return [{_MADE_UP: value} if is_made_up(value) else value for value in values]


def _rows(table: Table, stored: Mapping[str, tuple[object, ...]]) -> Rows:
    height = 1 if table is RULES else max(map(len, stored.values()), default=0)
    columns = []
    for column in table.columns:
        if height and column.key not in stored and not column.blank:
            raise damaged(f"tables, {table.key}", f"The column {column.key!r} is missing.")
        values = stored.get(column.key, (None,) * height)
        if len(values) != height:
            raise _wrong_size(table.key)
        columns.append([_value(column, value) for value in values])
    return tuple(zip(*columns, strict=True))


def _matrix(table: Table, stored: Mapping[str, tuple[Any, ...]], draft: Draft) -> Rows:
    assert table.columns_from
    column = table.columns[1]
    rows, width = stored.get(column.key, ()), draft.row_count(table.columns_from)
    fits = len(rows) == draft.row_count(table.owner) or (table is DISTANCES and not rows)
    if not fits or not all(_has_length(row, width) for row in rows):
        raise _wrong_size(table.key)
    return tuple(tuple(_value(column, value) for value in row) for row in rows)


def _value(column: Column, value: object) -> Value:
    if value is None or isinstance(value, str | int | float):
        return column.admit(value)
    if column.made_up_as and isinstance(value, dict) and value.keys() == {_MADE_UP}:
        return made_up(_value(column, value[_MADE_UP]))
    raise damaged(f"tables, {column.title}", f"{shown(value)} cannot stand in this column.")


def _refuse_unknown(place: str, noun: str, found: Iterable[str], known: Iterable[str]) -> None:
    if unknown := set(found) - set(known):
        cure = "A newer DCMS Planner may have saved the file: update the program to open it."
        raise InputError.at(place, f"The {noun} {shown(min(unknown))} is unknown. {cure}")


def _has_length(row: object, length: int) -> bool:
    return isinstance(row, list) and len(row) == length


def _wrong_size(table: str) -> InputError:
    return damaged(f"tables, {table}", "The table has the wrong size.")
