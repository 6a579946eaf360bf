"""A sheet together with how it is to be read."""

import re
from dataclasses import dataclass
from functools import cached_property

from solver_core.files.importing.shapes import Shape
from solver_core.files.sheets.sheet import Sheet, text_of


@dataclass(frozen=True)
class Source:
    """Without a shape the sheet is left out. `mapping` has a field's key or None for each column.

    Without a `time_unit`, the header's holds. `is_own` marks a sheet of the program's workbook.
    """

    sheet: Sheet
    shape: Shape | None
    header_row: int
    mapping: tuple[str | None, ...]
    time_unit: str | None = None
    is_own: bool = False
    not_totals: frozenset[str] = frozenset()

    @cached_property
    def headers(self) -> list[str]:
        return [self.sheet.text(self.header_row, column) for column in range(self.sheet.width)]

    @property
    def titles(self) -> list[str]:
        return [text_of(cell) for row in self.sheet.rows[: self.header_row] for cell in row if cell]

    @property
    def has_times(self) -> bool:
        return "hours" in self.mapping or "capacity" in self.mapping

    def columns(self, key: str) -> list[int]:
        return [column for column, field in enumerate(self.mapping) if field == key]

    def steps(self, key: str) -> list[int]:
        """A field's columns in the order of the numbers in their headers, if each has its own."""
        columns = self.columns(key)
        numbers = [re.findall(r"\d{1,9}", self.headers[column])[:1] for column in columns]
        order = {int(found[0]): c for found, c in zip(numbers, columns, strict=True) if found}
        return [order[n] for n in sorted(order)] if len(order) == len(columns) else columns

    def above_header(self) -> list[str]:
        """The row above the header, each text reaching right to the next: years over months."""
        texts, current = [], ""
        for column in range(self.sheet.width):
            current = self.sheet.text(self.header_row - 1, column) or current
            texts.append(current)
        return texts
