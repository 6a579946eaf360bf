"""Writing the input workbook: one plain sheet for each table. `importing` reads it."""

from collections.abc import Sequence
from pathlib import Path

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from solver_core.files.cells import put
from solver_core.files.importing.headers import is_total
from solver_core.files.workbook_format import FORMAT, GUIDE_SHEET, NOT_A_TOTAL, VERSION
from solver_core.files.workbook_saving import save_book
from solver_core.model import Problem
from solver_core.numerals import POINT
from solver_core.tables import schema
from solver_core.tables.cell_text import format_cell
from solver_core.tables.columns import Column, Row, Table
from solver_core.tables.conversion import to_draft
from solver_core.tables.draft import Draft

_HEADER_FONT = Font(name="Calibri", size=11, bold=True, color="FFFFFF")
_TITLE_FONT = Font(name="Calibri", size=11, bold=True)
_HEADER_FILL = PatternFill("solid", fgColor="44546A")
_WRAPPED = Alignment(wrap_text=True, vertical="top")
_CENTRED = Alignment(horizontal="center")
_TEXT = "@"
_WIDEST = 40
_GUIDE_WIDTH = 100


def write_workbook(data: Problem | Draft, path: str | Path) -> None:
    book = Workbook()
    book.remove(book.worksheets[0])
    add_input_sheets(book, data)
    save_book(book, path)


def write_template(path: str | Path) -> None:
    """An empty workbook to fill in, with three periods."""
    write_workbook(Draft(periods=tuple(schema.PERIODS.row(name=name) for name in "123")), path)


def add_input_sheets(book: Workbook, data: Problem | Draft) -> None:
    """Append a sheet for each table, under its title, and the guide. Other sheets may be beside
    them: the importer leaves those alone."""
    draft = to_draft(data) if isinstance(data, Problem) else data
    for table in schema.TABLES:
        sheet = book.create_sheet(table.title)
        if table is schema.RULES:
            _write_rules(sheet, draft)
        else:
            _write_table(sheet, table, draft)
    _write_guide(book.create_sheet(GUIDE_SHEET), draft)


def _write_table(sheet: Worksheet, table: Table, draft: Draft) -> None:
    columns, rows = draft.columns(table), draft.rows(table)
    if table is schema.DISTANCES and not rows:
        columns = columns[:1]
    _write_rows(sheet, [column.heading for column in columns], rows)
    sheet.freeze_panes = "B2"
    for number, column in enumerate(columns, 1):
        letter = get_column_letter(number)
        if not column.is_numeric:
            # As text, Excel leaves names such as 01 and 1-2 as they are typed.
            sheet.column_dimensions[letter].number_format = _TEXT
            for row in range(2, len(rows) + 2):
                sheet.cell(row, number).number_format = _TEXT
        elif column.key == "operation":
            for row in range(1, len(rows) + 2):
                sheet.cell(row, number).alignment = _CENTRED
        elif not table.columns_from:
            sheet.cell(1, number).alignment = Alignment(horizontal="right")
        if number <= len(table.columns):
            last = get_column_letter(len(columns)) if table.columns_from and number > 1 else letter
            _add_hint(sheet, f"{letter}1:{last}1", table.columns[number - 1])
    for cell in sheet[1][1:] if table.columns_from else ():
        cell.alignment, cell.number_format = Alignment(horizontal="right"), _TEXT


def _add_hint(sheet: Worksheet, cells: str, column: Column) -> None:
    hint = DataValidation(
        promptTitle=column.title, prompt=column.explanation, showInputMessage=True
    )
    hint.add(cells)
    sheet.add_data_validation(hint)


def _write_rules(sheet: Worksheet, draft: Draft) -> None:
    rows = [
        (rule.heading, format_cell(v, POINT) if isinstance(v, bool) else v, rule.explanation)
        for rule, v in zip(schema.RULES.columns, draft.rules[0], strict=True)
    ]
    _write_rows(sheet, ["Rule", "Value", "Explanation"], rows)
    sheet.column_dimensions["C"].width = 70
    for cell in sheet["B"][1:]:
        cell.alignment = Alignment(horizontal="left", wrap_text=True)


def _write_guide(sheet: Worksheet, draft: Draft) -> None:
    rows: list[Row] = [
        ("Format", FORMAT, "The input of DCMS Planner. Leave this row and the next as they are."),
        ("Version", VERSION, "Use one currency and one unit of distance throughout."),
    ]
    for table in schema.TABLES:
        rows += [(None, None, None), (table.title, None, table.help)]
        rows += [(None, column.heading, column.explanation) for column in table.columns]
    named = (name for table in schema.TABLES if table.has_names for name in draft.names(table))
    rows += [(None, name, NOT_A_TOTAL) for name in dict.fromkeys(filter(is_total, named))]
    _write_rows(sheet, ["Sheet", "Column", "What it holds"], rows)
    sheet.column_dimensions["C"].width = _GUIDE_WIDTH
    for line, (title, heading, explanation) in enumerate(sheet.iter_rows(min_row=2), 2):
        sheet.row_dimensions[line].height = 15 * (1 + len(str(explanation.value)) // _GUIDE_WIDTH)
        title.font = _TITLE_FONT
        title.alignment = explanation.alignment = _WRAPPED
        heading.alignment = Alignment(horizontal="left", vertical="top")


def _write_rows(sheet: Worksheet, headings: Sequence[str], rows: Sequence[Row]) -> None:
    for number, heading in enumerate(headings, 1):
        cell = put(sheet, 1, number, heading)
        cell.font, cell.fill = _HEADER_FONT, _HEADER_FILL
        longest = max(len(str(row[number - 1] or "")) for row in [headings, *rows[:200]])
        sheet.column_dimensions[get_column_letter(number)].width = min(max(longest, 7) + 3, _WIDEST)
    for line, row in enumerate(rows, 2):
        for number, value in enumerate(row, 1):
            if value is not None:
                cell = put(sheet, line, number, value)
                if isinstance(value, int) and value >= 1000:
                    cell.number_format = "#,##0"
    sheet.page_setup.orientation = "landscape"
    sheet.page_setup.fitToHeight = 0
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=len(headings) <= 20)
    sheet.print_title_rows = "1:1"
    if sheet.oddHeader is not None:
        sheet.oddHeader.left.text = "&A"
