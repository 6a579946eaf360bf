"""Demand, with a column or a row for each period."""

import re
from collections import Counter

from solver_core.files.importing.cell_reader import CellReader
from solver_core.files.importing.findings import listed, rows_place
from solver_core.files.importing.found import Found, Numbers
from solver_core.files.importing.headers import rank, words
from solver_core.files.importing.period_names import looks_like_period, period_names
from solver_core.files.importing.period_order import order_across, periods_down
from solver_core.files.importing.plain_tables import read_plain
from solver_core.files.sheets.sheet import Unreadable
from solver_core.model.value_faults import shown
from solver_core.tables.schema import DEMAND

# The period of a lone column that is just called Demand.
UNNAMED_PERIOD = ""


def read_parts(reader: CellReader, found: Found) -> None:
    read_plain(reader, found)
    read_wide_demand(reader, found)


def read_wide_demand(reader: CellReader, found: Found) -> None:
    if not (periods := _periods_across(reader)):
        return
    field, name_column = DEMAND.columns[1], reader.source.mapping.index(reader.shape.fields[0].key)
    rows = [
        Numbers(
            required_name(reader, row, name_column),
            {period: reader.value(row, column, field) for period, column in periods.items()},
            reader.sheet.place(row, name_column),
        )
        for row in reader.rows
    ]
    places = {name: reader.sheet.place(reader.source.header_row, c) for name, c in periods.items()}
    found.add_matrix(DEMAND, rows, places)


def read_long_demand(reader: CellReader, found: Found) -> None:
    part_at, period_at, pieces_at = map(reader.source.mapping.index, ("part", "period", "pieces"))
    cells = (reader.sheet.cell(row, period_at) for row in reader.rows)
    names = period_names(cells, are_dates="date" in words(reader.source.headers[period_at]))
    period_of = periods_down(reader, [name for name in dict.fromkeys(names.values()) if name])
    parts: dict[str, Numbers] = {}
    places: dict[str, str] = {}
    added = []
    for row, part in zip(reader.rows, names_carried_down(reader, part_at), strict=True):
        cell = reader.sheet.cell(row, period_at)
        pieces = reader.value(row, pieces_at, DEMAND.columns[1])
        if cell is None or isinstance(cell, Unreadable):
            required_name(reader, row, period_at)
            continue
        period = period_of[names[cell]]
        places.setdefault(period, reader.sheet.place(row, period_at))
        values = parts.setdefault(part, Numbers(part, {}, reader.sheet.place(row, part_at))).values
        before = values.get(period)
        if before is not None and pieces is not None:
            added.append(row + 1)
            if isinstance(before, str) or isinstance(pieces, str) or min(before, pieces) < 0:
                pieces = f"{before} + {pieces}"  # Left as text, so that it cannot pass unseen.
            else:
                pieces += before
        values[period] = before if pieces is None else pieces
    if added:
        message = "The part and period came before, so the pieces were added to those."
        reader.findings.note("warning", rows_place(reader.sheet.name, added), message)
    ordered = {period: places[period] for period in period_of.values() if period in places}
    found.add_matrix(DEMAND, list(parts.values()), ordered)


def required_name(reader: CellReader, row: int, column: int) -> str:
    if (name := reader.name(row, column)) is None:
        reader.fault(row, column, "The name is missing. Enter it, or delete the row.", blocks=True)
    return name or ""


def names_carried_down(reader: CellReader, column: int) -> list[str]:
    """A column of names in which an empty cell means the same as above."""
    names: list[str] = []
    carried = []
    for row in reader.rows:
        if names and reader.sheet.cell(row, column) is None:
            names.append(names[-1])
            carried.append(row + 1)
        else:
            names.append(required_name(reader, row, column))
    if carried:
        place = rows_place(reader.sheet.name, carried)
        reader.findings.note("default", place, "The part is empty, so the one above was taken.")
    return names


def _periods_across(reader: CellReader) -> dict[str, int]:
    source, row = reader.source, reader.source.header_row
    cells = {column: reader.sheet.cell(row, column) for column in source.columns("pieces")}
    by_cell = period_names(cells.values())
    names = {column: by_cell[cell] for column, cell in cells.items()}
    if not source.is_own:
        if len(names) == 1 and rank(min(names.values()), DEMAND.columns[1]) is not None:
            return {UNNAMED_PERIOD: next(iter(names))}
        above = source.above_header() if len(set(names.values())) < len(names) else None
        for column, name in names.items():
            name = re.sub(r"^demand\W*(in |for )?|\W+demand$", "", name, flags=re.I) or name
            names[column] = f"{name} {above[column]}".strip() if above else name
        if odd := [name for name in names.values() if not looks_like_period(name)]:
            message = f"These columns were taken as periods of demand: {listed(odd)}."
            reader.findings.note("warning", reader.sheet.name, message)
    counts = Counter(names.values())
    for column, name in names.items():
        if not name or isinstance(cells[column], Unreadable):
            required_name(reader, row, column)
        elif counts[name] > 1:
            message = f"{shown(name)} heads {counts[name]} columns. Give each period its own name."
            reader.fault(row, column, message, blocks=True)
    columns = {name: column for column, name in names.items()}
    order = list(columns) if source.is_own else order_across(reader, list(columns))
    return {name: columns[name] for name in order}
