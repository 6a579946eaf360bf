"""Routings as a matrix of machines and operations, either way round."""

import re
from collections.abc import Mapping

from solver_core.files.importing.cell_reader import CellReader
from solver_core.files.importing.column_matching import (
    operation_number,
    part_and_operation,
)
from solver_core.files.importing.demand import names_carried_down, required_name
from solver_core.files.importing.findings import listed
from solver_core.files.importing.found import Entry, Found, Numbers
from solver_core.files.importing.plain_tables import read_entries
from solver_core.files.importing.routings import operation_numbers
from solver_core.files.sheets.sheet import Unreadable, address
from solver_core.tables.columns import Value
from solver_core.tables.schema import DEMAND, MACHINES, ROUTINGS

_HOURS = ROUTINGS.column("hours")
_DEMAND_ROW = re.compile(r"(?:demand|period|D_?\{?pt\}?)\b\W*(?:in |for )?(?:period )?(.*)", re.I)


def read_operation_matrix(reader: CellReader, found: Found) -> None:
    source = reader.source
    parts = names_carried_down(reader, source.mapping.index("part"))
    machines = {c: required_name(reader, source.header_row, c) for c in source.columns("hours")}
    operations = zip(parts, operation_numbers(reader, parts), strict=True)
    cells = {
        (row, column): (part, number, machine)
        for row, (part, number) in zip(reader.rows, operations, strict=True)
        for column, machine in machines.items()
    }
    found.add(ROUTINGS, _matrix_entries(reader, cells))


def read_machine_matrix(reader: CellReader, found: Found) -> None:
    source, name_at = reader.source, reader.source.mapping.index("name")
    above = source.above_header()
    operations = {
        column: part_and_operation(header) or (above[column], operation_number(header))
        for column, header in enumerate(source.headers)
        if source.mapping[column] == "hours"
    }
    periods = _demand_rows(reader, name_at)
    rows = [row for row in reader.rows if row not in periods]
    labels = {row: required_name(reader, row, name_at) for row in rows}
    cells = {
        (row, column): (part, number, labels[row])
        for column, (part, number) in operations.items()
        for row in rows
    }
    found.add(ROUTINGS, _matrix_entries(reader, cells))
    if set(source.mapping) - {"name", "hours", None}:
        found.add(MACHINES, read_entries(reader, MACHINES, rows))
    if periods:
        _read_demand_rows(reader, found, periods, {c: part for c, (part, _) in operations.items()})


def _demand_rows(reader: CellReader, name_at: int) -> dict[int, str]:
    """The paper puts each period's demand in a row under the matrix. Rows with no period's name
    are numbered."""
    periods: dict[int, str] = {}
    for row in reader.rows:
        label = reader.sheet.text(row, name_at)
        if (match := _DEMAND_ROW.fullmatch(label)) or (periods and not label):
            periods[row] = (match and match[1]) or str(len(periods) + 1)
    return periods


def _read_demand_rows(
    reader: CellReader, found: Found, periods: dict[int, str], part_at: dict[int, str]
) -> None:
    parts: dict[str, Numbers] = {}
    for column, part in part_at.items():
        numbers = parts.setdefault(
            part, Numbers(part, {}, reader.sheet.place(min(periods), column))
        )
        for row, period in periods.items():
            if (
                not isinstance(reader.sheet.cell(row, column), Unreadable)
                or period not in numbers.values
            ):
                pieces = reader.value(row, column, DEMAND.columns[1])
                if pieces is not None and numbers.values.setdefault(period, pieces) != pieces:
                    reader.fault(
                        row, column, f"{part} has two demands here. Keep one.", blocks=True
                    )
    places = {period: reader.sheet.place(row) for row, period in periods.items()}
    found.add_matrix(DEMAND, list(parts.values()), places)


def _matrix_entries(
    reader: CellReader, cells: Mapping[tuple[int, int], tuple[str, Value, str]]
) -> list[Entry]:
    hours = {at: reader.value(*at, _HOURS) for at in cells if not reader.is_empty(*at)}
    if zeros := [at for at, value in hours.items() if value == 0]:
        cells_named = listed(address(*at) for at in zeros)
        meaning = reader.findings.ask(
            f"zeros:{reader.key}",
            f"{reader.sheet.name}: what does a 0 mean, as in {cells_named}?",
            {
                "cannot": "The machine cannot do the operation",
                "free": "The operation takes no time",
            },
            default="cannot" if len(hours) == len(cells) else None,
            cure="Empty the cells of machines that cannot do an operation.",
        )
        if meaning != "free":
            hours = {at: value for at, value in hours.items() if value != 0}
    possible = {cells[at][:2] for at in hours}
    first_cells = {step[:2]: at for at, step in reversed(list(cells.items()))}
    for (part, number), at in first_cells.items():
        if (part, number) not in possible:
            message = f"Operation {number} of {part} has no time on any machine, and was left out."
            reader.findings.note("warning", reader.sheet.place(*at), message)
    keys = ("part", "operation", "machine", "hours")
    return [
        Entry(
            dict(zip(keys, (*cells[at], value), strict=True)),
            reader.sheet,
            at[0],
            dict.fromkeys(keys, at[1]),
        )
        for at, value in hours.items()
    ]
