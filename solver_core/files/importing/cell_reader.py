"""A source's cells as the values of a draft. What cannot be read is reported, and kept as text."""

import re
from datetime import datetime, timedelta

from solver_core.files.importing import headers
from solver_core.files.importing.body import Body
from solver_core.files.importing.cell_kinds import is_dash
from solver_core.files.importing.decimal_marks import (
    QUESTION,
    Written,
    decimal_mark,
    misread_by_excel,
)
from solver_core.files.importing.findings import Findings
from solver_core.files.importing.source import Source
from solver_core.files.importing.units import column_units, note_doubtful_units
from solver_core.files.sheets.sheet import Percentage, Unreadable, text_of
from solver_core.model.value_faults import shown
from solver_core.numerals import POINT, tidy
from solver_core.tables.cell_text import parse_cell
from solver_core.tables.columns import Column, Kind, Value
from solver_core.tables.decimal_marks import is_unclear, readings
from solver_core.tables.units import SHARE_UNITS, TIME_UNITS, Measure, scaled_down

_UNIT_AFTER = re.compile(r"(.*\d)\s*([^\d\s.,][^\d]{0,20})", re.S)
_CLOCK = re.compile(r"([0-9]{1,6}):([0-5][0-9]):([0-5][0-9](?:\.[0-9]{1,6})?)")
_SPREADSHEET_ERROR = re.compile(r"#(N/A|NAME\?|(DIV/0|REF|VALUE|NUM|NULL|SPILL)!)")
# In these a dash can only mean nothing. Among costs it might mean "free" or "not allowed".
_DASH_IS_BLANK = ("pieces", "flow", "depot", "opening_stock", "cell", "setup", "scrap")
# Exports write 0 where there is none.
_ZERO_IS_BLANK = ("setup", "batch_size", "container_size")
_LENGTHS = ("x", "y", "distance")


class CellReader:
    """`key` tells this source's questions from those of the others."""

    def __init__(self, key: str, source: Source, findings: Findings) -> None:
        assert source.shape
        self.key, self.source, self.shape, self.findings = key, source, source.shape, findings
        self.sheet = source.sheet
        body = Body(source, findings)
        self.rows = body.rows
        written = self._written_numbers(body.numeric_columns)
        self._mark = decimal_mark(key, self.sheet, written, findings)
        self._in_thousands = misread_by_excel(key, self.sheet, self.rows, written, findings)
        note_doubtful_units(source, body, findings)
        self._units = column_units(key, source, body, findings)

    @property
    def time_units(self) -> dict[str, str]:
        """The unit that the sheet has for each of its kinds of time."""
        keys = self.source.mapping
        return {keys[c] or "": unit for c, unit in self._units.items() if unit in TIME_UNITS}

    def is_empty(self, row: int, column: int) -> bool:
        cell = self.sheet.cell(row, column)
        return cell is None or is_dash(cell)

    def name(self, row: int, column: int) -> str | None:
        cell = self.sheet.cell(row, column)
        if isinstance(cell, Unreadable):
            self.fault(row, column, f"{cell.text} {cell.reason}", blocks=True)
        elif isinstance(cell, datetime | timedelta):
            message = (
                f"{text_of(cell)} is a date or a time; Excel makes those of names such as 1-2. "
                "Format the column as text and type the name again."
            )
            self.fault(row, column, message, blocks=True)
        elif self.sheet.separator and _SPREADSHEET_ERROR.fullmatch(text_of(cell)):
            self.fault(row, column, f"{cell} is a spreadsheet error. Type the name.", blocks=True)
        return text_of(cell) or None

    def value(self, row: int, column: int, field: Column) -> Value:
        if not field.is_numeric:
            text = self.name(row, column)
            value = parse_cell(field, text or "", POINT) if field.kind is Kind.SWITCH else text
        else:
            value = self._number(row, column, field)
            if value == 0 and field.key in _ZERO_IS_BLANK and not self.source.is_own:
                return None
        if complaint := field.complaint(value):
            if field.blank and isinstance(value, str):
                complaint = f"{complaint[:-1]}, or leave the cell empty for “{field.blank}”."
            self.fault(row, column, complaint)
        return value

    def fault(self, row: int, column: int, message: str, *, blocks: bool = False) -> None:
        self.findings.fault(self.sheet.place(row, column), message, blocks=blocks)

    def _number(self, row: int, column: int, field: Column) -> Value:
        cell, scale = self.sheet.cell(row, column), self._scale(column, field)
        if isinstance(cell, str):
            return self._number_in_text(row, column, field, cell)
        if isinstance(cell, int | float) and not isinstance(cell, bool):
            return _scaled(
                cell / 1000 if (row, column) in self._in_thousands else cell, scale, field
            )
        if isinstance(cell, Percentage) and field.measure is Measure.SHARE:
            return tidy(cell.share)
        if isinstance(cell, timedelta) and field.measure is Measure.TIME:
            return tidy(round(cell.total_seconds(), 3) / 3600)
        if isinstance(cell, Unreadable):
            self.fault(row, column, f"{cell.text} {cell.reason}")
        elif isinstance(cell, datetime):
            message = f"{text_of(cell)} is a date. Format the cell as a number and type it again."
            self.fault(row, column, message)
        return text_of(cell) or None

    def _number_in_text(self, row: int, column: int, field: Column, text: str) -> Value:
        scale, is_time = self._scale(column, field), field.measure is Measure.TIME
        says_blank = text.casefold() == field.blank and not text.isdecimal()
        if says_blank or (is_dash(text) and field.key in _DASH_IS_BLANK):
            return None
        if is_time and (clock := _CLOCK.fullmatch(text)):
            return tidy((int(clock[1]) * 3600 + int(clock[2]) * 60 + float(clock[3])) / 3600)
        digits, unit = _split_unit(text)
        if unit == "%":
            if field.measure is not Measure.SHARE:
                return text
            scale = SHARE_UNITS[unit]
        elif unit and field.measure is Measure.SHARE:
            return text
        elif time_unit := headers.time_unit_in(unit):
            if not is_time and (field.key, time_unit) != ("hourly_cost", "hours"):
                return text
            scale = TIME_UNITS[time_unit]
        elif unit.casefold() in ("m", "ft") and field.key not in _LENGTHS:
            return text  # It may stand for minutes, or for millions.
        found = readings(digits)
        if is_unclear(digits):
            if self._mark is not None:
                return _scaled(found[self._mark], scale, field)
            if QUESTION + self.key in self.findings.questions:
                self.findings.explained.add(self.sheet.place(row, column))
            else:
                self.fault(
                    row, column, f"{shown(text)} can be read in two ways. Leave out the mark."
                )
            return text
        return _scaled(next(iter(found.values())), scale, field) if found else text

    def _scale(self, column: int, field: Column) -> int:
        return field.measure.units.get(self._units.get(column, ""), 1)

    def _written_numbers(self, columns: list[int]) -> list[Written]:
        whole = {
            c for c in columns if self.shape.field(self.source.mapping[c] or "").kind is Kind.WHOLE
        }
        return [
            Written(row, column, _split_unit(cell)[0], column in whole)
            for row in self.rows
            for column in columns
            if isinstance(cell := self.sheet.cell(row, column), str)
            and ("." in cell or "," in cell)
        ]


def _split_unit(text: str) -> tuple[str, str]:
    match = len(text) < 100 and not text[-1].isdigit() and _UNIT_AFTER.fullmatch(text)
    if match and (match[2] == "%" or headers.is_unit(match[2])):
        return match[1], match[2]
    return text, ""


def _scaled(number: float, scale: int, field: Column) -> int | float:
    # A formula's 299.99999999999994 shows as 300, and is meant as 300.
    if field.kind is Kind.WHOLE and abs(number - round(number)) < 1e-9:
        number = round(number)
    return scaled_down(number, scale)
