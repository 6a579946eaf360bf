"""The rows under a header that hold data, as against units, totals, remarks and further tables."""

from collections import defaultdict

from solver_core.files.importing import headers, shapes
from solver_core.files.importing.cell_kinds import is_number, is_sum
from solver_core.files.importing.findings import Findings, rows_place
from solver_core.files.importing.source import Source
from solver_core.files.sheets.sheet import Cell

_WORDS_IN_A_REMARK = 5


class Body:
    def __init__(self, source: Source, findings: Findings) -> None:
        assert source.shape
        self._source, self._shape, self._findings = source, source.shape, findings
        self._mapped = [column for column, key in enumerate(source.mapping) if key]
        numeric = {field.key for field in source.shape.fields if field.is_numeric}
        self.numeric_columns = [c for c in self._mapped if source.mapping[c] in numeric]
        self._label_column = source.mapping.index(source.shape.fields[0].key)
        self.rows: list[int] = []
        self.units_row: int | None = None
        self._collect()

    def _collect(self) -> None:
        sheet, previous = self._source.sheet, self._source.header_row
        header = list(sheet.rows[previous]) if previous < sheet.height else []
        skipped: dict[str, list[int]] = defaultdict(list)
        if self._shape is not shapes.MACHINE_MATRIX:
            skipped["titles"] = [row + 1 for row in sheet.filled_rows if row < previous]
        for row in (row for row in sheet.filled_rows if row > self._source.header_row):
            cells, after_gap, previous = sheet.rows[row], row > previous + 1, row
            if not self.rows and self.units_row is None and self._is_units(row):
                self.units_row = row
                skipped["units"].append(row + 1)
            elif self._is_total(row):
                skipped["totals"].append(row + 1)
            elif (cells == header and not self._source.is_own) or self._is_remark(row, after_gap):
                skipped["headings or remarks"].append(row + 1)
            elif after_gap and self.rows and self._begins_another_table(row):
                message = "Another table begins here. It and all below it were left out."
                self._findings.note("ignored", sheet.place(row), message)
                break
            elif any(sheet.cell(row, column) is not None for column in self._mapped):
                self.rows.append(row)
                if sheet.separator and any(cells[len(header) :]):
                    self._refuse_long_row(row)
        for what, rows in skipped.items():
            if rows:
                self._findings.note("ignored", rows_place(sheet.name, rows), f"Left out as {what}.")

    def _filled(self, row: int) -> list[Cell]:
        return [cell for cell in self._source.sheet.rows[row] if cell is not None]

    def _is_units(self, row: int) -> bool:
        label = self._source.sheet.text(row, self._label_column)
        if label and (self._source.is_own or label.casefold() not in ("unit", "units", "-")):
            return False
        cells = self._filled(row)
        return all(isinstance(cell, str) and not is_number(cell) for cell in cells) and any(
            self._source.sheet.cell(row, column) for column in self.numeric_columns
        )

    def _is_total(self, row: int) -> bool:
        sheet = self._source.sheet
        label = sheet.cell(row, self._label_column)
        if label is None:
            texts = [cell for cell in sheet.rows[row] if isinstance(cell, str)]
            is_last = row == sheet.filled_rows[-1]
            return any(map(headers.is_total, texts)) or (is_last and self._adds_up(row))
        if (
            not isinstance(label, str)
            or label in self._source.not_totals
            or not headers.is_total(label)
        ):
            return False
        if self._adds_up(row) or not (self._source.is_own or self._is_longer_name(label, row)):
            return True
        message = f"{label!r} was read as a name, since the row does not add up those above it."
        self._findings.note("warning", sheet.place(row, self._label_column), message)
        return False

    def _is_longer_name(self, label: str, row: int) -> bool:
        """A part may be called "Total station mount", if its row is as full as the one before."""
        plain = len(headers.words(label)) == 1 or label.casefold().startswith(("grand", "sub"))
        before = len(self._filled(self.rows[-1])) if self.rows else 0
        return not plain and len(self._filled(row)) >= before

    def _adds_up(self, row: int) -> bool:
        """Whether the row's numbers are the sums of all rows, or of the run just above it."""
        cell = self._source.sheet.cell
        columns = [column for column in self.numeric_columns if is_number(cell(row, column))]
        run = [r for n, r in enumerate(reversed(self.rows[-1000:]), 1) if r == row - n]
        return bool(columns) and any(
            all(is_sum(cell(row, column), [cell(r, column) for r in rows]) for column in columns)
            for rows in (self.rows, run)
            if len(rows) > 1
        )

    def _is_remark(self, row: int, after_gap: bool) -> bool:
        cells = self._source.sheet.rows[row]
        if len(cells) - cells.count(None) != 1 or len(self._mapped) == 1:
            return False
        (text,) = self._filled(row)
        if not isinstance(text, str) or is_number(text):
            return False
        is_sentence = len(text.split()) >= _WORDS_IN_A_REMARK or text.startswith(("#", "*"))
        if self._source.is_own or self._shape is shapes.PINS:
            return is_sentence and after_gap
        return is_sentence or (after_gap and len(text.split()) > 1)

    def _begins_another_table(self, row: int) -> bool:
        cells = self._filled(row)
        texts = [cell for cell in cells if isinstance(cell, str) and not is_number(cell)]
        if len(cells) < 2 or cells[0] not in texts or self._shape is shapes.RULES:
            return False
        firsts = {shape.fields[0] for shape in shapes.SHAPES}
        if any(headers.rank(texts[0], field) is not None for field in firsts):
            return True
        numbers = [self._source.sheet.cell(row, column) for column in self.numeric_columns]
        return len(texts) == len(cells) and sum(map(_is_heading, numbers)) > 1

    def _refuse_long_row(self, row: int) -> None:
        sheet = self._source.sheet
        message = (
            f"The row has more values than the header, so some may be in the wrong column. Put "
            f"quotes round any value that contains {sheet.separator!r}, or name the extra column."
        )
        self._findings.fault(sheet.place(row), message, blocks=True)


def _is_heading(cell: Cell) -> bool:
    """Words, rather than a mark such as n/a or a dash where a number is missing."""
    return isinstance(cell, str) and any(len(word) > 3 for word in headers.words(cell))
