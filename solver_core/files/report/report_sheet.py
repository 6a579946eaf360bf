"""A sheet of the report, written from top to bottom and set up for printing."""

from collections.abc import Sequence
from copy import copy
from functools import partial
from math import ceil
from textwrap import wrap
from typing import Any
from unicodedata import east_asian_width

from openpyxl.cell import Cell
from openpyxl.formatting.rule import DataBarRule
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.page import PageMargins
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.properties import PageSetupProperties

from solver_core.analysis.result_tables.table import Display, ResultColumn, ResultTable, Rough
from solver_core.analysis.wording import ABOUT
from solver_core.files.cells import put
from solver_core.files.long_book import CellContent, LongBook
from solver_core.files.report import styles
from solver_core.files.report.styles import style_of
from solver_core.numerals import figure

# Far below Excel's own limit, so that the largest plan still opens, and imports again.
MOST_ROWS = 100_000
HEADER_LINE = 12
LINE_POINTS, TALLEST_ROW_POINTS = 13.5, 409
# Widths are in Excel's unit, the width of a digit.
WIDEST, WIDEST_PROSE, PADDING, PAGE_WIDTH, PLAIN_WIDTH = 40, 60, 5, 135, 9
PIXELS_A_PLAIN_ROW = 20


class ReportSheet:
    """`row` is the next free row. `about` describes the sheet in the summary's list."""

    def __init__(self, book: LongBook, name: str, about: str) -> None:
        book.cancel_if_stopped()
        self.name, self.about, self._book = name, about, book
        self.cells = cells = book.create_sheet(name)
        self.row = 1
        self._widths: dict[int, float] = {}
        self._looks: dict[str, Any] = {}
        cells.sheet_view.showGridLines = False
        cells.sheet_properties.tabColor = styles.ACCENT
        cells.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        cells.page_setup.orientation = "landscape"
        cells.page_setup.paperSize = cells.PAPERSIZE_A4
        cells.page_setup.fitToHeight = 0
        cells.page_margins = PageMargins(0.5, 0.5, 0.5, 0.7, 0.3, 0.35)
        if (footer := cells.oddFooter) is not None:
            footer.left.text, footer.right.text = "&F: &A", "Page &P of &N"

    def put(self, column: int, value: Any, style: str, row: int | None = None) -> Cell:
        self._book.cancel_if_stopped()
        row = row or self.row
        cell: Any = self.cells.cell(row, column)
        # openpyxl searches its list for a style by name, which is slow for a million cells.
        if style not in self._looks:
            cell.style = style
            self._looks[style] = copy(cell._style)
        cell._style = copy(self._looks[style])
        return put(self.cells, row, column, value)

    def put_value(self, column: int, value: Any, kind: Display, role: str) -> None:
        """A cell of a table. A rough figure keeps its whole value, and is marked by its format."""
        cell = self.put(column, _written(value, kind), style_of(kind, role))
        if isinstance(value, Rough):
            cell.number_format = styles.rough_format(kind)

    def widen(self, column: int, width: float) -> None:
        self._widths[column] = width = max(width, self._widths.get(column, 0))
        self.cells.column_dimensions[get_column_letter(column)].width = width

    def fit(self, table: ResultTable) -> None:
        """Make room for a table. Do so before writing any text, which wraps to the widths."""
        prose_columns = sum(column.kind is Display.PROSE for column in table.columns)
        for position, column in enumerate(table.columns):
            values = set(table.frame[position].tolist() + (table.totals or [])[position:][:1])
            values -= {None}
            if values and not column.kind.is_text:
                values = {min(values), max(values)}
            texts = [column.kind.shown(value) for value in values]
            for line in column.title.splitlines():
                texts += wrap(line, HEADER_LINE, break_long_words=False)
            is_only_prose = column.kind is Display.PROSE and prose_columns == 1
            longest = max(map(_length, texts), default=0)
            self.widen(
                position + 1, min(longest, WIDEST_PROSE if is_only_prose else WIDEST) + PADDING
            )

    def heading(self, text: str, *, main: bool = False) -> None:
        self.put(1, text, "Plan title" if main else "Plan heading")
        self.cells.row_dimensions[self.row].height = 28 if main else 22
        self.row += 1

    def paragraph(self, text: str, style: str = "Plan note", column: int = 1) -> Cell:
        """Text that wraps across the sheet, from this column on."""
        last, width = column, self._widths.get(column, PLAIN_WIDTH)
        while width < PAGE_WIDTH / 2 or (last + 1 in self._widths and width < PAGE_WIDTH):
            last += 1
            width += self._widths.get(last, PLAIN_WIDTH)
        cell = self.put(column, text, style)
        self.cells.merge_cells(None, self.row, column, self.row, last)
        self._make_room(_lines(text, width))
        self.row += 1
        return cell

    def open_with(self, table: ResultTable, lead: str = "", *, is_long: bool = False) -> int:
        """Begin the sheet with a table whose header stays in view, and return that row."""
        self.fit(table)
        self.heading(table.title, main=True)
        if lead:
            self.paragraph(lead, "Plan text")
        key = f" Figures marked {ABOUT} rest on made-up values: see Summary."
        self.paragraph(table.note + key if table.is_rough else table.note)
        header = self.table(table, is_long=is_long)
        self.freeze(header)
        return header

    def table(self, table: ResultTable, *, is_long: bool = False) -> int:
        """Write the table, and return the row of its header. A sheet has one long table at most."""
        header = self.row
        self._line(table.columns, [column.title for column in table.columns], "header")
        rows = table.rows[:MOST_ROWS]
        if is_long:
            self._book.add_body(self.cells, self.row, rows, partial(self._entry, table.columns))
            self.row += len(rows)
        else:
            for values in rows:
                self._line(table.columns, values, "body")
        for number, column in enumerate(table.columns, 1):
            if column.kind is Display.LOAD and len(table):
                letter = get_column_letter(number)
                bar = DataBarRule("num", 0, "num", 1, styles.LOAD_BAR, minLength=0, maxLength=100)
                self.cells.conditional_formatting.add(
                    f"{letter}{header + 1}:{letter}{self.row - 1}", bar
                )
        if table.totals:
            # Excel would sort and filter a total that touched the rows along with them.
            self.gap()
            self._line(table.columns, ["Total", *table.totals[1:]], "total")
        if not len(table):
            self.paragraph("There are none.")
        elif len(table) > MOST_ROWS:
            rest = f"{figure(len(table) - MOST_ROWS)} more rows are left out"
            self.paragraph(f"{rest}. Totals count them, and the program shows them all.")
        self.row += 1
        return header

    def long_table(self, table: ResultTable) -> None:
        """Fill the sheet with one table, whose header filters, stays in view and prints on top."""
        header = self.open_with(table, is_long=True)
        last = f"{get_column_letter(len(table.columns))}{header + min(len(table), MOST_ROWS)}"
        self.cells.auto_filter.ref = f"A{header}:{last}"
        self.cells.print_title_rows = f"{header}:{header}"
        if sum(self._widths.values()) < 0.7 * PAGE_WIDTH:
            self.cells.page_setup.orientation = "portrait"

    def freeze(self, rows: int, columns: int = 0) -> None:
        self.cells.freeze_panes = f"{get_column_letter(columns + 1)}{rows + 1}"

    def skip(self, pixels: float) -> None:
        """Leave room for a chart or a picture."""
        for _ in range(ceil(pixels / PIXELS_A_PLAIN_ROW) + 1):
            self.cells.row_dimensions[self.row].height = 0.75 * PIXELS_A_PLAIN_ROW
            self.row += 1

    def gap(self) -> None:
        self.cells.row_dimensions[self.row].height = 3
        self.row += 1

    def new_page(self) -> None:
        self.cells.row_breaks.append(Break(self.row - 1))

    def _line(self, columns: Sequence[ResultColumn], values: Sequence[Any], role: str) -> None:
        lines = 1
        for number, (column, value) in enumerate(zip(columns, values, strict=True), 1):
            self.put_value(number, value, column.kind, role)
            if isinstance(value, str):
                lines = max(
                    lines, _lines(value, self._widths[number] - (4 if role == "header" else 2))
                )
        self._make_room(lines)
        self.row += 1

    def _entry(self, columns: Sequence[ResultColumn], index: int, value: Any) -> CellContent:
        kind = columns[index].kind
        lines = _lines(value, self._widths[index + 1] - 2) if isinstance(value, str) else 1
        look = styles.body_look(kind, rough=isinstance(value, Rough))
        return CellContent(_written(value, kind), look, _height(lines))

    def _make_room(self, lines: int) -> None:
        self.cells.row_dimensions[self.row].height = _height(lines)


def _written(value: Any, kind: Display) -> Any:
    if isinstance(value, float) and kind in (Display.MONEY, Display.CHANGE):
        # Drops the dust of binary fractions, which would show as -0.00, and nothing more.
        return round(value, 6)
    return None if value == "" else value


def _height(lines: int) -> float:
    return min(lines * LINE_POINTS + 4, TALLEST_ROW_POINTS)


def _length(text: str) -> int:
    """In digits. A Chinese or Japanese character is as wide as two."""
    return len(text) + (0 if text.isascii() else sum(east_asian_width(c) in "WF" for c in text))


def _lines(text: str, width: float) -> int:
    """Excel does not size merged cells or set rows by itself, so count the wrapped lines here."""
    if _length(text) <= width and "\n" not in text:
        return 1
    return sum(
        len(wrap(line, max(1, int(width * len(text) / _length(text))))) or 1
        for line in text.split("\n")
    )
