"""Sheets with one row for each row of a table, and the rules."""

from collections.abc import Iterator, Sequence
from datetime import datetime

from solver_core.files.importing import headers
from solver_core.files.importing.cell_reader import CellReader
from solver_core.files.importing.found import Entry, Found
from solver_core.files.importing.period_names import period_names
from solver_core.model.value_faults import shown
from solver_core.tables import schema
from solver_core.tables.columns import Column, Table, Value


def read_plain(reader: CellReader, found: Found) -> None:
    table = reader.shape.table
    found.add(table, read_entries(reader, table, reader.rows))


def read_entries(reader: CellReader, table: Table, rows: Sequence[int]) -> list[Entry]:
    mapping = reader.source.mapping
    fields = [column for column in table.columns if column.key in mapping]
    columns = {field.key: mapping.index(field.key) for field in fields}
    entries = [Entry({}, reader.sheet, row, columns) for row in rows]
    for field in fields:
        for entry, value in zip(entries, _column(reader, table, field, rows), strict=True):
            entry.values[field.key] = value
    return entries


def _column(
    reader: CellReader, table: Table, field: Column, rows: Sequence[int]
) -> Iterator[Value]:
    column = reader.source.mapping.index(field.key)
    cells = [reader.sheet.cell(row, column) for row in rows]
    names_periods = field is schema.PERIODS.columns[0] or field.refers_to is schema.PERIODS
    dates = period_names(cells) if names_periods else {}
    for row, cell in zip(rows, cells, strict=True):
        if cell is None and table is schema.LOCATIONS:
            yield None  # Whether coordinates are needed depends on the distance matrix.
        elif dates and isinstance(cell, datetime):
            yield dates[cell]
        else:
            yield reader.value(row, column, field)


def read_rules(reader: CellReader, found: Found) -> None:
    """Each rule becomes an entry of its own, since each has a row of its own."""
    name_column, value_column = (reader.source.mapping.index(key) for key in ("rule", "value"))
    for row in reader.rows:
        name = reader.name(row, name_column) or ""
        rule = next((r for r in schema.RULES.columns if headers.rank(name, r) is not None), None)
        if rule is None:
            titles = ", ".join(rule.title for rule in schema.RULES.columns)
            message = f"{shown(name)} is not a rule. Use one of {titles}."
            if reader.source.is_own:
                reader.fault(row, name_column, message)
            else:
                reader.findings.note("ignored", reader.sheet.place(row, name_column), message)
        elif any(rule.key in entry.values for entry in found.of(schema.RULES)):
            reader.fault(row, name_column, f"{rule.title} is given twice. Keep one.", blocks=True)
        else:
            values = {rule.key: reader.value(row, value_column, rule)}
            found.add(schema.RULES, [Entry(values, reader.sheet, row, {rule.key: value_column})])
