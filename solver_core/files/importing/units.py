"""The units that a sheet gives its numbers in."""

import re
from datetime import timedelta

from solver_core.files.importing import headers
from solver_core.files.importing.body import Body
from solver_core.files.importing.findings import Findings
from solver_core.files.importing.source import Source

_SCALE = re.compile(r"thousand|million|\b000s?\b|\bk[€$£]|\b[kt]eur\b", re.I)


def time_divisors(source: Source, body: Body, findings: Findings) -> dict[int, int]:
    """For each column of times, how many of its unit make an hour."""
    divisors, is_unstated = {}, False
    # In a sheet with both, the planner's choice is for the operations, not for the capacities.
    chosen_for = "hours" if "hours" in source.mapping else "capacity"
    for column in body.numeric_columns:
        key, header = source.mapping[column], _header(source, body.units_row, column)
        if key in ("hours", "capacity"):
            unit = (source.time_unit if key == chosen_for else None) or _stated(source, key, header)
            divisors[column] = headers.TIME_UNITS[unit or "hours"]
            is_unstated |= key == "hours" and unit is None
    if is_unstated and body.rows:
        message = (
            "The times name no unit, and were taken as hours. If they are not, choose their unit "
            "under “Times are in”, or with --time-unit."
        )
        findings.note("warning", source.sheet.name, message)
    return divisors


def note_doubtful_units(source: Source, body: Body, findings: Findings) -> None:
    assert source.shape
    sheet = source.sheet
    for column in body.numeric_columns:
        key, header = source.mapping[column], _header(source, body.units_row, column)
        place, is_time = sheet.place(source.header_row, column), key in ("hours", "capacity")
        # Along the top of a matrix stand names, and those may have brackets of any kind.
        is_name = key in source.shape.repeated and not re.search("time|demand|qty", header, re.I)
        if not is_name and (odd := headers.strange_unit(header, is_time=is_time)):
            message = f"The unit {odd} is not known, so the numbers were taken as they stand."
            findings.note("warning", place, message)
        if is_time and any(isinstance(sheet.cell(row, column), timedelta) for row in body.rows):
            message = "Clock times were read as Excel stores them: 2:30 is two and a half hours."
            findings.note("warning", place, message)
    for title in filter(_SCALE.search, source.titles):
        message = f"A title says “{title}”, but the numbers were taken as they stand."
        findings.note("warning", sheet.name, message)


def _header(source: Source, units_row: int | None, column: int) -> str:
    unit = "" if units_row is None else source.sheet.text(units_row, column)
    return source.headers[column] + (f" ({unit.strip('()[]')})" if unit else "")


def _stated(source: Source, key: str, header: str) -> str | None:
    assert source.shape
    # A matrix has names for headers, and a machine may be called S or H.
    is_name = key in source.shape.repeated and not re.search(r"[(\[]|time|minutes", header, re.I)
    if not is_name and (unit := headers.time_unit_in(header)):
        return unit
    for title in [*source.titles, source.sheet.name] if key == "hours" else []:
        spelt_out = " ".join(word for word in headers.words(title) if len(word) > 2)
        if "time" in spelt_out and (unit := headers.time_unit_in(spelt_out)):
            return unit
    return None
