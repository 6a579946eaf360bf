"""Tables with one row for each row of the draft's, and the rules."""

from collections.abc import Iterator, Sequence
from datetime import datetime

from solver_core.files.importing import headers
from solver_core.files.importing.period_names import period_names
from solver_core.files.importing.reading.cell_reader import CellReader
from solver_core.files.importing.reading.found import Entry, Found
from solver_core.files.importing.reading.lengths import in_one_unit
from solver_core.files.importing.vocabulary import squashed
from solver_core.model.value_faults import shown
from solver_core.tables import schema
from solver_core.tables.columns import Column, Table, Value


def read_plain(reader: CellReader, found: Found) -> None:
    table = reader.shape.table
    found.add(table, read_entries(reader, table, reader.rows, found))


def read_entries(
    reader: CellReader, table: Table, rows: Sequence[int], found: Found
) -> list[Entry]:
    meanings = {field.key: field.key for field in table.columns}
    if table.has_names:
        meanings["name"] = reader.shape.label
    columns = {
        key: at
        for key, meaning in meanings.items()
        if (at := reader.source.column(meaning)) is not None
    }
    entries = [Entry({}, reader.cutout, row, columns) for row in rows]
    for key, column in columns.items():
        values = _column(reader, table, table.column(key), column, rows)
        for entry, value in zip(entries, values, strict=True):
            entry.values[key] = in_one_unit(value, reader, column, found)
    return entries


def _column(
    reader: CellReader, table: Table, field: Column, column: int, rows: Sequence[int]
) -> Iterator[Value]:
    cells = [reader.cutout.cell(row, column) for row in rows]
    names_periods = field is schema.PERIODS.columns[0] or field.refers_to is schema.PERIODS
    dates = period_names(cells) if names_periods else {}
    for row, cell in zip(rows, cells, strict=True):
        if cell is None and table is schema.LOCATIONS:
            yield None  # Whether coordinates are needed depends on the distance matrix.
        elif dates and isinstance(cell, datetime):
            yield dates[cell]
        elif field.choices:
            yield field.admit(reader.value(row, column, field))
        else:
            yield reader.value(row, column, field)


def read_rules(reader: CellReader, found: Found) -> None:
    """Each rule becomes an entry of its own, since each has a row of its own."""
    name_at, value_at = map(reader.source.meanings.index, ("rule", "value"))
    for row in reader.rows:
        name = reader.name(row, name_at) or ""
        rule = next((rule for rule in schema.RULES.columns if _names(name, rule)), None)
        if rule is None:
            titles = ", ".join(rule.title for rule in schema.RULES.columns)
            message = f"{shown(name)} is not a rule. Use one of {titles}."
            if reader.source.is_own:
                reader.say.fault(row, name_at, message)
            else:
                reader.say.note_rows("ignored", [row], message)
        elif any(rule.key in entry.values for entry in found.of(schema.RULES)):
            reader.say.fault(row, name_at, f"{rule.title} is given twice. Keep one.", blocks=True)
        else:
            values = {rule.key: reader.in_its_own_unit(row, value_at, rule)}
            found.add(schema.RULES, [Entry(values, reader.cutout, row, {rule.key: value_at})])


def _names(text: str, rule: Column) -> bool:
    spellings = map(squashed, (rule.title, rule.heading, rule.key))
    return squashed(text) in spellings or headers.heading(text).is_surely(rule.key)
