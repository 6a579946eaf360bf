"""The units that a sheet gives its numbers in."""

import re
from datetime import timedelta

from solver_core.files.importing import headers
from solver_core.files.importing.body import Body
from solver_core.files.importing.cell_kinds import amounts_in
from solver_core.files.importing.findings import Findings
from solver_core.files.importing.source import Source
from solver_core.numerals import figure
from solver_core.tables.columns import Column
from solver_core.tables.units import SHARE_UNITS, TIME_UNITS, Measure

_SCALE = re.compile(r"thousand|million|\b000s?\b|\bk[€$£]|\b[kt]eur\b", re.I)
# Below this, a bare scrap is far more likely a share than a tiny percentage.
_LIKELY_SCRAP_SHARE = 0.1


def column_units(key: str, source: Source, body: Body, findings: Findings) -> dict[int, str]:
    """The unit of the bare numbers in each column of times or shares."""
    assert source.shape
    units = _time_units(source, body, findings)
    for column in body.numeric_columns:
        field = source.shape.field(source.mapping[column] or "")
        if field.extra and field.measure.units:
            doubt = _Doubt(f"unit:{key}:{column}", source, body, column, field, findings)
            units[column] = (
                doubt.share_unit() if field.measure is Measure.SHARE else doubt.time_unit()
            )
    return units


def _time_units(source: Source, body: Body, findings: Findings) -> dict[int, str]:
    units, is_unstated = {}, False
    # In a sheet with both, the planner's choice is for the operations, not for the capacities.
    chosen_for = "hours" if "hours" in source.mapping else "capacity"
    for column in body.numeric_columns:
        key, header = source.mapping[column], _header(source, body.units_row, column)
        if key in ("hours", "capacity"):
            unit = (source.time_unit if key == chosen_for else None) or _stated(source, key, header)
            units[column] = unit or "hours"
            is_unstated |= key == "hours" and unit is None
    if is_unstated and body.rows:
        message = (
            "The times name no unit, and were taken as hours. If they are not, choose their unit "
            "under “Times are in”, or with --time-unit."
        )
        findings.note("warning", source.sheet.name, message)
    return units


class _Doubt:
    """The unit of a set-up, scrap or availability: from its header or its numbers, or asked."""

    def __init__(
        self, key: str, source: Source, body: Body, column: int, field: Column, findings: Findings
    ) -> None:
        self._key, self._source, self._field, self._findings = key, source, field, findings
        self._column, self._header = column, _header(source, body.units_row, column)
        self._place = source.sheet.place(source.header_row, column)
        # The rows whose number is not 0 and brings no unit of its own.
        self._bare = {
            row: min(amounts)
            for row in body.rows
            if not source.sheet.text(row, column).endswith("%")
            if any(amounts := amounts_in(source.sheet.cell(row, column)))
        }

    def time_unit(self) -> str:
        """Set-ups are often in another unit than the times beside them."""
        stated = headers.time_unit_in(self._header)
        if stated or not self._bare:
            return stated or "hours"
        options = {unit: f"{self._sample} {unit}" for unit in TIME_UNITS}
        return self._ask(options, self._source.time_unit, "(minutes)") or "hours"

    def share_unit(self) -> str:
        stated, field = headers.share_unit_in(self._header), self._field
        if not self._bare or stated == "share" or (stated and self._source.is_own):
            return stated or "%"
        is_never_tiny, largest = field.is_never_tiny, max(self._bare.values())
        if largest > 1 or (stated and not is_never_tiny):
            for row in (row for row, n in self._bare.items() if is_never_tiny and n <= 1):
                message = "The column's other numbers are per cent. Write this one so too."
                self._findings.fault(self._source.sheet.place(row, self._column), message)
            return "%" if stated else self._noted("%")
        if is_never_tiny and not stated:
            return self._noted("share")
        likely = "share" if is_never_tiny or largest < _LIKELY_SCRAP_SHARE else None
        return self._ask(self._meanings(), likely, "(%) or (share)") or "share"

    @property
    def _sample(self) -> str:
        return self._source.sheet.text(next(iter(self._bare)), self._column)

    def _meanings(self) -> dict[str, str]:
        number = next(iter(self._bare.values()))
        return {
            unit: f"{self._sample} is {figure(100 * number / scale, 'g')}%"
            for unit, scale in SHARE_UNITS.items()
        }

    def _noted(self, unit: str) -> str:
        message = f"“{self._header}” was read so that {self._meanings()[unit]}."
        self._findings.note("default", self._place, message)
        return unit

    def _ask(self, options: dict[str, str], likely: str | None, example: str) -> str | None:
        answer = self._findings.ask(
            self._key,
            f"{self._place}: what does {self._sample} mean under “{self._header}”?",
            options,
            default=likely,
            cure=f"End the header with its unit, such as {example}.",
        )
        if answer:
            self._findings.note("default", self._place, f"“{self._header}”: {options[answer]}.")
        return answer


def note_doubtful_units(source: Source, body: Body, findings: Findings) -> None:
    assert source.shape
    sheet = source.sheet
    for column in body.numeric_columns:
        key, header = source.mapping[column], _header(source, body.units_row, column)
        field, place = source.shape.field(key or ""), sheet.place(source.header_row, column)
        is_time = field.measure is Measure.TIME
        # Along the top of a matrix stand names, and those may have brackets of any kind.
        is_name = key in source.shape.repeated and not re.search("time|demand|qty", header, re.I)
        is_known = is_name or (field.extra and headers.has_fitting_unit(header, field))
        if not is_known and (odd := headers.strange_unit(header, is_time=is_time)):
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
