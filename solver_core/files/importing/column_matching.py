"""Which column of a sheet is which field of a shape."""

import math
import re
from collections.abc import Callable, Collection
from dataclasses import replace
from functools import cached_property, partial

from solver_core.files.importing import headers, shapes
from solver_core.files.importing.cell_kinds import amounts_in, is_dash, is_number, is_sum
from solver_core.files.importing.period_names import looks_like_period, period_kind
from solver_core.files.importing.shapes import Shape
from solver_core.files.sheets.sheet import Cell, Sheet
from solver_core.model.size_limits import MAX_LOCATIONS
from solver_core.tables.columns import Column
from solver_core.tables.units import Measure

Fields = list[str | None]

_SAMPLE_ROWS = 20
_STEP_MACHINE = re.compile(r"(\D+\d+)?(machine|station|workcent(er|re)|wc)(no)?(?(1)|\d+)")
_STEP = re.compile(r"(step|op|operation|process)(no)?\d+")
_STEP_TIME = re.compile(r"(?!.*setup)((\D*(time|hours|minutes)|t)\d*|\D+\d+(time|hours|minutes))")
_PART_AND_OPERATION = re.compile(
    r"(.+?)[\s_./-]+(?:op(?:eration)?[\s.]*|o)?([0-9]{1,3})", re.I | re.S
)
_MAY_LACK_A_FIRST_HEADER = (
    *(shapes.MACHINES, shapes.PARTS, shapes.LOCATIONS, shapes.DEMAND_WIDE),
    *(shapes.ROUTING_STEPS, shapes.STEP_TIMES, shapes.MACHINE_MATRIX),
)


class HeaderRow:
    """A row taken as the header. `known` are names that are sure to be periods or locations."""

    def __init__(self, sheet: Sheet, row: int, known: Collection[str] = ()) -> None:
        self.sheet, self.row, self.known = sheet, row, known
        self.texts = [sheet.text(row, column) for column in range(sheet.width)]
        self._below = [r for r in sheet.filled_rows[: MAX_LOCATIONS + 100] if r > row]

    def match(self, shape: Shape) -> tuple[str | None, ...]:
        if shape in (shapes.FROM_TO_CHART, shapes.DISTANCES):
            return tuple(self._square(shape))
        mapping = self._by_name(shape)
        first = shape.fields[0].key
        if first not in mapping and shape in _MAY_LACK_A_FIRST_HEADER:
            corner = self._first_filled_column
            if corner is not None and not self.texts[corner]:
                mapping[corner] = first
        if first in mapping and shape.repeated:
            self._add_repeated(shape, mapping)
        return tuple(mapping)

    def sample(self, column: int) -> list[Cell]:
        cells = (self.sheet.cell(row, column) for row in self._below[:_SAMPLE_ROWS])
        return [cell for cell in cells if cell is not None and not is_dash(cell)]

    def holds_numbers(self, column: int) -> bool:
        cells = self.sample(column)
        return 2 * sum(map(is_number, cells)) >= len(cells)

    @cached_property
    def shared_labels(self) -> float:
        """The share of the labels that are both along the top and down the side."""
        corner = self._label_column
        if corner is None:
            return 0
        top = [headers.loosely(text) for c, text in enumerate(self.texts) if text and c != corner]
        side = {headers.loosely(self.sheet.text(row, corner)) for row in self._below} - {""}
        shared = len(side.intersection(top))
        are_distinct = len(set(top)) > 0.8 * len(top)
        return shared / min(len(top), len(side)) if shared > 1 and are_distinct else 0

    @cached_property
    def _first_filled_column(self) -> int | None:
        rows = [self.sheet.rows[row] for row in self._below[:_SAMPLE_ROWS]]
        filled = (c for cells in rows for c, cell in enumerate(cells) if cell is not None)
        return min(filled, default=None)

    @cached_property
    def _label_column(self) -> int | None:
        """The side of a square table: its first column, unless only the last has words."""
        first, last = self._first_filled_column, self.sheet.width - 1
        if first is not None and self.holds_numbers(first) and not self.holds_numbers(last):
            return first if self.sheet.text(self._below[0], first) in self.texts else last
        return first

    def _by_name(self, shape: Shape) -> Fields:
        mapping: Fields = [None] * len(self.texts)
        matches = sorted(
            (rank, column, field.key)
            for column, text in enumerate(self.texts)
            if text and not text[0].isdigit()
            for field in shape.fields
            if field.key not in shape.repeated and (rank := headers.rank(text, field)) is not None
            if not field.extra or self._suits(column, field)
        )
        best: dict[str, int] = {}
        for rank, column, key in matches:
            # Twins are both mapped, so that the planner is asked to choose.
            is_twin = best.get(key) == rank and self.texts[column] not in self.known
            if mapping[column] is None and (key not in best or is_twin):
                mapping[column], best[key] = key, rank
        return mapping

    def _suits(self, column: int, field: Column) -> bool:
        """An extra column is better left out, with a note, than taken for what it is not."""
        text = self.texts[column]
        if text in self.known:
            return False
        units = field.measure.units or [field.unit]
        if not field.is_numeric or text in (replace(field, unit=unit).heading for unit in units):
            return True
        if not headers.has_fitting_unit(text, field):
            return False
        cells = self.sample(column)
        if field.measure is Measure.SHARE and cells:
            return any(0 <= number <= 100 for cell in cells for number in amounts_in(cell))
        return self.holds_numbers(column)

    def _square(self, shape: Shape) -> Fields:
        mapping: Fields = [None] * len(self.texts)
        corner = self._label_column
        if corner is None:
            corner = next((column for column, text in enumerate(self.texts) if text), None)
        if corner is not None:
            mapping[corner] = "name"
            self._fill(mapping, shape.repeated[0], self.holds_numbers)
            self._fill(mapping, shape.repeated[0], lambda c: self.texts[c] in self.known)
        return mapping

    def _add_repeated(self, shape: Shape, mapping: Fields) -> None:
        if shape is shapes.ROUTING_STEPS:
            self._add_steps(mapping)
        elif shape is shapes.STEP_TIMES:
            self._fill(mapping, "hours", self._is_step_time)
        elif shape is shapes.OPERATION_MATRIX:
            self._fill(mapping, "hours", self._is_machine)
        elif shape is shapes.MACHINE_MATRIX:
            self._fill(mapping, "hours", self._is_operation)
        if "pieces" in shape.repeated:
            self._add_demand(shape, mapping)

    def _add_demand(self, shape: Shape, mapping: Fields) -> None:
        """Columns named after periods; or else one column of quantities; or else any numbers."""
        is_wide, field = shape is shapes.DEMAND_WIDE, shape.field("pieces")
        self._fill(mapping, "pieces", lambda c: self._is_period(c) and self.holds_numbers(c))
        if not self.known:
            self._drop_subtotals(mapping)
        if is_wide and self.known:
            self._fill(mapping, "pieces", lambda c: self.texts[c] in self.known)
        elif "pieces" not in mapping:
            ranks = {
                column: math.inf if (rank := headers.rank(text, field)) is None else rank
                for column, text in enumerate(self.texts)
                if mapping[column] is None and self.holds_numbers(column)
                if headers.rank(text, field) is not None or "demand" in headers.words(text)
            }
            self._fill(mapping, "pieces", lambda c: ranks.get(c) == min(ranks.values(), default=0))
        if is_wide and (self.known or "pieces" not in mapping):
            self._fill(mapping, "pieces", lambda c: self.holds_numbers(c) and bool(self.sample(c)))

    def _drop_subtotals(self, mapping: Fields) -> None:
        """A Q1 after Jan, Feb and Mar is not a period if it holds their sums."""
        periods: list[int] = []
        for column in [column for column, key in enumerate(mapping) if key == "pieces"]:
            kinds = {period_kind(self.sheet.cell(self.row, c)) for c in [column, *periods[-1:]]}
            runs = (periods[-length:] for length in (2, 3, 4, 6, 12, len(periods)))
            if len(kinds) > 1 and any(self._sums(column, run) for run in runs if len(run) > 1):
                mapping[column] = None
            else:
                periods.append(column)

    def _sums(self, total: int, columns: list[int]) -> bool:
        cell = self.sheet.cell
        rows = self._below[:_SAMPLE_ROWS]
        return all(is_sum(cell(row, total), [cell(row, c) for c in columns]) for row in rows)

    def _add_steps(self, mapping: Fields) -> None:
        # Beside "Machine 1", a column "Operation 1" only describes the step.
        for is_step in (
            partial(self._matches, _STEP_MACHINE),
            partial(self._matches, _STEP),
            lambda column: self._is_numbered(column) and not self.holds_numbers(column),
        ):
            if "step" not in mapping and "route" not in mapping:
                self._fill(mapping, "step", is_step)
        if "step" in mapping:
            self._fill(mapping, "hours", partial(self._matches, _STEP_TIME))

    def _fill(self, mapping: Fields, key: str, wanted: Callable[[int], bool]) -> None:
        for column, text in enumerate(self.texts):
            is_free = text and mapping[column] is None
            if is_free and (text in self.known or not headers.is_total(text)) and wanted(column):
                mapping[column] = key

    def _matches(self, pattern: re.Pattern[str], column: int) -> bool:
        return any(map(pattern.fullmatch, headers.readings(self.texts[column])))

    def _is_numbered(self, column: int) -> bool:
        return self.texts[column].isdecimal()

    def _is_step_time(self, column: int) -> bool:
        named = self._matches(_STEP, column) or self._matches(_STEP_TIME, column)
        has_number = any(map(str.isdecimal, headers.words(self.texts[column])))
        return (self._is_numbered(column) or (named and has_number)) and self.holds_numbers(column)

    def _is_machine(self, column: int) -> bool:
        fields = (*shapes.ROUTING_ROWS.fields, *shapes.PARTS.fields)
        is_field = any(headers.rank(self.texts[column], field) is not None for field in fields)
        return not is_field and self.holds_numbers(column)

    def _is_operation(self, column: int) -> bool:
        text = self.texts[column]
        has_parts_above = any(self.sheet.text(self.row - 1, c) for c in range(column + 1))
        numbered = has_parts_above and operation_number(text) is not None
        return bool(numbered or part_and_operation(text)) and self.holds_numbers(column)

    def _is_period(self, column: int) -> bool:
        return looks_like_period(self.sheet.cell(self.row, column))


def operation_number(text: str) -> int | None:
    match = re.fullmatch(r"(?:o|op|operation|step)?[\s.]*([0-9]{1,6})", text, re.I)
    return int(match[1]) if match else None


def part_and_operation(header: str) -> tuple[str, int] | None:
    """From a header such as "P1 op 2" or "P1-2"."""
    match = operation_number(header) is None and _PART_AND_OPERATION.fullmatch(header[:200])
    return (match[1], int(match[2])) if match else None
