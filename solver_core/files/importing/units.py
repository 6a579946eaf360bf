"""The units that a sheet gives its numbers in."""

import re

from solver_core.files.importing import headers
from solver_core.files.importing.body import Body
from solver_core.files.importing.findings import Findings
from solver_core.files.importing.source import Source
from solver_core.files.sheets.sheet import text_of


def time_divisors(source: Source, body: Body, findings: Findings) -> dict[int, int]:
    """For each column of times, how many of its unit make an hour."""
    assert source.shape
    divisors, is_unstated = {}, False
    # In a sheet with both, the planner's choice is for the operations, not for the capacities.
    chosen_for = "hours" if "hours" in source.mapping else "capacity"
    for column in body.numeric_columns:
        key, header = source.mapping[column], _header(source, body.units_row, column)
        is_name = key in source.shape.repeated and key != "hours"
        if not is_name and (odd := headers.strange_unit(header)):
            message = f"The unit {odd} is not known, so the numbers were taken as they stand."
            findings.note("warning", source.sheet.place(source.header_row, column), message)
        if key in ("hours", "capacity"):
            unit = (source.time_unit if key == chosen_for else None) or _stated(source, key, header)
            divisors[column] = headers.TIME_UNITS[unit or "hours"]
            is_unstated |= key == "hours" and unit is None
    if is_unstated and body.rows:
        message = "The times name no unit, and were taken as hours. If they are not, choose one."
        findings.note("warning", source.sheet.name, message)
    return divisors


def _header(source: Source, units_row: int | None, column: int) -> str:
    unit = "" if units_row is None else source.sheet.text(units_row, column)
    return source.headers[column] + (f" ({unit.strip('()[]')})" if unit else "")


def _stated(source: Source, key: str, header: str) -> str | None:
    assert source.shape
    # A matrix has names for headers, and a machine may be called S or H.
    is_name = key in source.shape.repeated and not re.search(r"[(\[]|time|minutes", header, re.I)
    if not is_name and (unit := headers.time_unit_in(header)):
        return unit
    titles = [text_of(cell) for row in source.sheet.rows[: source.header_row] for cell in row]
    for title in [*titles, source.sheet.name] if key == "hours" else []:
        spelt_out = " ".join(word for word in headers.words(title) if len(word) > 2)
        if "time" in spelt_out and (unit := headers.time_unit_in(spelt_out)):
            return unit
    return None
