"""A table's cells as the values of a draft. What cannot be read is reported, and kept as text."""

import re
from collections.abc import Iterator
from datetime import datetime, timedelta
from functools import cached_property

from solver_core.files.importing import headers
from solver_core.files.importing.cell_kinds import is_dash
from solver_core.files.importing.findings import Findings
from solver_core.files.importing.reading import states
from solver_core.files.importing.reading.body import data_rows
from solver_core.files.importing.reading.decimal_marks import (
    Written,
    decimal_mark,
    misread_by_excel,
)
from solver_core.files.importing.reading.numbers import Number, read_number, split_unit
from solver_core.files.importing.reading.table_findings import TableFindings
from solver_core.files.importing.reading.units import column_units
from solver_core.files.importing.source import Source
from solver_core.files.sheets import Watch
from solver_core.files.sheets.sheet import Cell, Unreadable, text_of
from solver_core.model.value_faults import shown
from solver_core.numerals import POINT
from solver_core.tables.cell_text import parse_cell
from solver_core.tables.columns import Column, Kind, Value
from solver_core.tables.units import TIME_UNITS

_SPREADSHEET_ERROR = re.compile(r"#(N/A|NAME\?|(DIV/0|REF|VALUE|NUM|NULL|SPILL)!)")
_ROWS_BETWEEN_LOOKS = 20_000


class CellReader:
    """`rows` are those that count. A reader may narrow them further before it reads a number."""

    def __init__(self, table: int, source: Source, findings: Findings, watch: Watch) -> None:
        assert source.shape
        self.source, self.shape, self.cutout = source, source.shape, source.cutout
        self.say = TableFindings(table, self.cutout, findings)
        self._watch, self._cells_read = watch, 0
        self._numbers: dict[tuple[object, ...], Number] = {}
        self.rows = self._all_rows = data_rows(source, self.say)
        watch(0.3)
        self._leave_out_by_state()

    @property
    def time_units(self) -> dict[str, str]:
        """The unit that the table has for each of its kinds of time."""
        keys = self.source.meanings
        units = {keys[c] or "": unit for c, unit in self._units.items() if unit in TIME_UNITS}
        for key in "hours", "setup":
            if (column := self.source.unit_column(key)) is not None and self.rows:
                units[key] = headers.time_unit_of(self.cutout.text(self.rows[0], column)) or "hours"
        return {key: unit for key, unit in units.items() if key in ("hours", "setup", "capacity")}

    def is_empty(self, row: int, column: int) -> bool:
        cell = self.cutout.cell(row, column)
        return cell is None or is_dash(cell)

    def name(self, row: int, column: int) -> str | None:
        cell = self.cutout.cell(row, column)
        if isinstance(cell, str) and not cell.startswith("#"):
            return cell
        if isinstance(cell, Unreadable):
            self.say.fault(row, column, f"{cell.text} {cell.reason}", blocks=True)
        elif isinstance(cell, datetime | timedelta):
            message = (
                f"{text_of(cell)} is a date or a time; Excel makes those of names such as 1-2. "
                "Format the column as text and type the name again."
            )
            self.say.fault(row, column, message, blocks=True)
        elif self.cutout.sheet.separator and _SPREADSHEET_ERROR.fullmatch(text_of(cell)):
            self.say.fault(
                row, column, f"{cell} is a spreadsheet error. Type the name.", blocks=True
            )
        return text_of(cell) or None

    def required_name(self, row: int, column: int) -> str:
        if (name := self.name(row, column)) is None:
            message = "The name is missing. Enter it, or delete the row."
            self.say.fault(row, column, message, blocks=True)
        return name or ""

    def parts(self) -> list[str]:
        """Each row's part. An empty cell means the same as above."""
        (column,) = self.source.columns("part")
        origins = self.origins(column, lead=column)
        carried = [row for row, origin in zip(self.rows, origins, strict=True) if row != origin]
        self.say.note_rows("default", carried, "The part is empty, so the one above was taken.")
        cells = self.cutout.cells(origins, column)
        return [
            cell if isinstance(cell, str) and cell[0] != "#" else self.required_name(origin, column)
            for origin, cell in zip(origins, cells, strict=True)
        ]

    def origins(self, column: int, lead: int | None = None) -> list[int]:
        """The row from which each takes its cell. Exports write an order's or a part's own values
        on its first line only, and leave the `lead` column empty on the others."""
        if lead is None:
            lead = [*self.source.columns("order"), *self.source.columns(self.shape.label)][0]
        cells, leads = (self.cutout.cells(self._all_rows, c) for c in (column, lead))
        if None not in cells:
            return self.rows
        origin_of, origin = {}, None
        for row, cell, leading in zip(self._all_rows, cells, leads, strict=True):
            if origin is None or cell is not None or leading is not None:
                origin = row
            origin_of[row] = origin
        return [origin_of[row] for row in self.rows]

    def texts(self, column: int) -> list[str]:
        """Each row's text, or that of the line which it continues."""
        return list(map(text_of, self.cutout.cells(self.origins(column), column)))

    def value(self, row: int, column: int, field: Column | None = None) -> Value:
        field = field or self.shape.field(self.source.meanings[column] or "")
        self._look_up_now_and_then()
        if field.is_numeric:
            cell = self.cutout.cell(row, column)
            if isinstance(cell, int) and (row, column) in self._in_thousands:
                cell /= 1000
            return self._number(
                cell, row, column, field, self._unit(row, column, field), self._mark
            )
        text = self.name(row, column)
        value = parse_cell(field, text or "", POINT) if field.kind is Kind.SWITCH else text
        if complaint := field.complaint(value):
            self.say.fault(row, column, complaint)
        return value

    def values(self, column: int) -> Iterator[Value]:
        """Each row's. A cell like one that has been read without a fault is not read again."""
        sound: dict[Cell, Value] = {}
        faults = self.say.findings.faults
        for row, cell in zip(self.rows, self.cutout.cells(self.rows, column), strict=True):
            if cell in sound and not isinstance(cell, bool):
                self._look_up_now_and_then()
                yield sound[cell]
                continue
            before, value = len(faults), self.value(row, column)
            if len(faults) == before:
                sound[cell] = value
            yield value

    def amount(self, row: int, meaning: str) -> float | None:
        """A number to calculate with. A fault in it cannot be mended later, and so blocks."""
        column = self.source.column(meaning)
        if column is None:
            return None
        value = self.value(row, column)
        if isinstance(value, str) or self.shape.field(meaning).complaint(value):
            self.say.findings.is_blocked = True
            return None
        return value

    def in_its_own_unit(self, row: int, column: int, field: Column) -> Value:
        """For a column of mixed values, whose unit is the field's and not the header's."""
        if not field.measure.units:
            return self.value(row, column, field)
        return self._number(
            self.cutout.cell(row, column), row, column, field, field.unit, self._mark
        )

    def listed_number(self, text: str, row: int, column: int, field: Column, unit: str) -> Value:
        """One of several in a cell. Nobody groups thousands in such a list."""
        return self._number(text, row, column, field, unit, "comma" if "," in text else "point")

    def _number(
        self, cell: Cell, row: int, column: int, field: Column, unit: str, mark: str
    ) -> Value:
        key = field.key, field.blank, unit, mark, type(cell), cell
        if (number := self._numbers.get(key)) is None:
            number = read_number(cell, field, unit, mark, is_own=self.source.is_own)
            self._numbers[key] = number
        if number.complaint:
            self.say.fault(row, column, number.complaint)
        return number.value

    def _unit(self, row: int, column: int, field: Column) -> str:
        unit_at = self._unit_columns.get(field.key)
        if unit_at is None or not (text := self.cutout.text(row, unit_at)):
            return self._units.get(column, "")
        if (unit := headers.time_unit_of(text)) is None and self.cutout.text(row, column).strip(
            "0.,"
        ):
            message = f"{shown(text)} is not a unit of time. Write h, min or s."
            self.say.fault(row, unit_at, message, blocks=True)
        return unit or "hours"

    @cached_property
    def _unit_columns(self) -> dict[str, int | None]:
        return {key: self.source.unit_column(key) for key in ("hours", "setup")}

    @cached_property
    def _units(self) -> dict[int, str]:
        return column_units(self.source, self.rows, self.say)

    @cached_property
    def _mark(self) -> str:
        return decimal_mark(self._written, self.say)

    @cached_property
    def _in_thousands(self) -> set[tuple[int, int]]:
        return misread_by_excel(self.rows, self._written, self.say)

    @cached_property
    def _written(self) -> list[Written]:
        found = []
        for column in self.source.numeric_columns:
            is_whole = self.shape.field(self.source.meanings[column] or "").kind is Kind.WHOLE
            is_whole &= self.source.recipe.columns[column].unit is None
            first_rows = dict(
                zip(self.cutout.cells(self.rows[::-1], column), self.rows[::-1], strict=True)
            )
            found += [
                (
                    row,
                    Written(
                        column, self.cutout.address(row, column), split_unit(cell)[0], is_whole
                    ),
                )
                for cell, row in first_rows.items()
                if isinstance(cell, str) and ("." in cell or "," in cell)
            ]
        return [written for _, written in sorted(found)]

    def _leave_out_by_state(self) -> None:
        for column in self.source.columns("deleted"):
            marks = self.texts(column)
            void = {mark for mark in set(marks) if states.is_marked(mark)}
            marked = [row for row, mark in zip(self.rows, marks, strict=True) if mark in void]
            self.say.note_rows("ignored", marked, "Left out, being marked as deleted or rejected.")
            self.rows = [
                row for row, mark in zip(self.rows, marks, strict=True) if mark not in void
            ]
        for number, column in enumerate(self.source.columns("status"), 1):
            texts, name = self.texts(column), "status" + f"-{number}" * (number > 1)
            kept = states.states_that_count(texts, self.cutout.headers[column], name, self.say)
            self.rows = [row for row, state in zip(self.rows, texts, strict=True) if state in kept]

    def _look_up_now_and_then(self) -> None:
        self._cells_read += 1
        if not self._cells_read % _ROWS_BETWEEN_LOOKS:
            cells = len(self.rows) * max(1, len(self.source.numeric_columns))
            self._watch(0.3 + 0.7 * min(1, self._cells_read / cells))
