"""Writing the input workbook: one plain sheet for each table. `importing` reads it."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path

from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from solver_core.files import made_up_sheet
from solver_core.files.cells import put
from solver_core.files.importing.headers import is_total
from solver_core.files.long_book import CellContent, LongBook, Look
from solver_core.files.workbook_format import (
    FORMAT,
    GUIDE_SHEET,
    MADE_UP_SHEET,
    NOT_A_TOTAL,
    VERSION,
)
from solver_core.model import Problem
from solver_core.numerals import POINT
from solver_core.tables import schema
from solver_core.tables.cell_text import format_cell
from solver_core.tables.columns import Column, Row, Table, Value, is_made_up, made_up
from solver_core.tables.conversion import to_draft
from solver_core.tables.draft import Draft
from solver_core.tables.starter import as_new_project
from solver_core.tables.units import Measure, scaled_down, scaled_up

_HEADER_FONT = Font(name="Calibri", size=11, bold=True, color="FFFFFF")
_TITLE_FONT = Font(name="Calibri", size=11, bold=True)
_HEADER_FILL = PatternFill("solid", fgColor="44546A")
_MADE_UP_FONT = Font(name="Calibri", size=11, italic=True, color="8A5A00")
_MADE_UP_FILL = PatternFill("solid", fgColor="FDF2D6")
_ADD_IT = "Add it where you need it. "
_WRAPPED = Alignment(wrap_text=True, vertical="top")
_CENTRED = Alignment(horizontal="center")
_TEXT = "@"  # As text, Excel leaves names such as 01 and 1-2 as they are typed.
_PLAIN, _NAME, _OPERATION = Look(), Look(number_format=_TEXT), Look(alignment=_CENTRED)
_RULE = Look(alignment=Alignment(horizontal="left", wrap_text=True))
_GUIDE_TITLE, _EXPLANATION = Look(font=_TITLE_FONT, alignment=_WRAPPED), Look(alignment=_WRAPPED)
_GUIDE_COLUMN = Look(alignment=Alignment(horizontal="left", vertical="top"))
_WIDEST = 40
_GUIDE_WIDTH = 100


def write_workbook(data: Problem | Draft, path: str | Path) -> None:
    book = LongBook()
    add_input_sheets(book, data)
    book.save(path)


def write_template(path: str | Path) -> None:
    """An empty workbook to fill in, with three periods."""
    periods = tuple(schema.PERIODS.row(name=name) for name in "123")
    write_workbook(as_new_project(Draft(periods=periods)), path)


def add_input_sheets(book: LongBook, data: Problem | Draft) -> None:
    """Append a sheet for each table, under its title, and the guide. Other sheets may be beside
    them: the importer leaves those alone."""
    draft = _in_exact_time_units(to_draft(data) if isinstance(data, Problem) else data)
    has_a_floor = draft.locations or draft.has_a_hall
    for table in draft.tables if has_a_floor else schema.TABLES:
        sheet = book.create_sheet(table.title)
        if table is schema.RULES:
            _write_rules(book, sheet, draft)
        else:
            _write_table(book, sheet, table, draft)
    if lines := list(made_up_sheet.made_up_lines(draft)):
        _write_rows(book, book.create_sheet(MADE_UP_SHEET), made_up_sheet.HEADINGS, lines)
    _write_guide(book, book.create_sheet(GUIDE_SHEET), draft, has_made_up=bool(lines))


def _in_exact_time_units(draft: Draft) -> Draft:
    for table in schema.TABLES:
        for column in draft.columns(table):
            if column.measure is Measure.TIME:
                draft = draft.with_time_unit(column.key, _exact(column, draft, table).unit)
    return draft


def _exact(column: Column, draft: Draft, table: Table) -> Column:
    """The column in its unit if every digit comes back from that, and else as it is stored."""
    scale = column.scale
    values = set(draft.values(table, column.key)) if scale != 1 else ()
    numbers = (value for value in values if isinstance(value, int | float))
    if all(scaled_down(scaled_up(number, scale), scale) == number for number in numbers):
        return column
    return replace(column, unit=next(iter(column.measure.units)))


def _written_columns(draft: Draft, table: Table) -> dict[int, Column]:
    return {
        index: _exact(column, draft, table)
        for index, column in enumerate(draft.columns(table))
        if not column.extra or draft.uses(table, column.key)
    }


def _written_value(column: Column, value: Value) -> Value:
    if isinstance(value, bool):
        return format_cell(value, POINT)
    return made_up(column.in_unit(value)) if is_made_up(value) else column.in_unit(value)


def _write_table(book: LongBook, sheet: Worksheet, table: Table, draft: Draft) -> None:
    written = _written_columns(draft, table)
    columns = list(written.values())
    rows = [
        tuple(_written_value(column, row[index]) for index, column in written.items())
        for row in draft.rows(table)
    ]
    if table is schema.DISTANCES and not rows:
        columns = columns[:1]
    _write_rows(
        book, sheet, [column.heading for column in columns], rows, list(map(_look_of, columns))
    )
    sheet.freeze_panes = "B2"
    for number, column in enumerate(columns, 1):
        letter = get_column_letter(number)
        if not column.is_numeric:
            sheet.column_dimensions[letter].number_format = _TEXT
        elif column.key == "operation":
            sheet.cell(1, number).alignment = _CENTRED
        elif not table.columns_from:
            sheet.cell(1, number).alignment = Alignment(horizontal="right")
        if number <= len(table.columns):
            last = get_column_letter(len(columns)) if table.columns_from and number > 1 else letter
            _add_hint(sheet, f"{letter}1:{last}1", table.column(column.key))
    for cell in sheet[1][1:] if table.columns_from else ():
        cell.alignment, cell.number_format = Alignment(horizontal="right"), _TEXT


def _look_of(column: Column) -> Look:
    if not column.is_numeric:
        return _NAME
    return _OPERATION if column.key == "operation" else _PLAIN


def _add_hint(sheet: Worksheet, cells: str, column: Column) -> None:
    hint = DataValidation(
        promptTitle=column.title, prompt=column.explanation, showInputMessage=True
    )
    hint.add(cells)
    sheet.add_data_validation(hint)


def _write_rules(book: LongBook, sheet: Worksheet, draft: Draft) -> None:
    rows = [
        (rule.heading, _written_value(rule, draft.rule(rule.key)), rule.explanation)
        for rule in (schema.RULES.columns[at] for at in _written_columns(draft, schema.RULES))
    ]
    _write_rows(book, sheet, ["Rule", "Value", "Explanation"], rows, [_PLAIN, _RULE, _PLAIN])
    sheet.column_dimensions["C"].width = 70


def _write_guide(book: LongBook, sheet: Worksheet, draft: Draft, *, has_made_up: bool) -> None:
    extras = ((table, c.key) for table in schema.TABLES for c in table.columns if c.extra)
    # What fits version 1 is written as version 1, so that earlier releases can read it.
    is_newer = has_made_up or draft.has_a_hall or any(draft.uses(*extra) for extra in extras)
    version = VERSION if is_newer else 1
    rows: list[Row] = [
        ("Format", FORMAT, "The input of DCMS Planner. Leave this row and the next as they are."),
        ("Version", version, "Use one currency and one unit of distance throughout."),
    ]
    for table in schema.TABLES:
        rows += [(None, None, None), (table.title, None, table.help)]
        rows += [
            (None, column.heading, f"{_ADD_IT if column.extra else ''}{column.explanation}")
            for column in (table.columns if table.columns_from else draft.columns(table))
        ]
    if has_made_up:
        rows += [(None, None, None), (MADE_UP_SHEET, None, made_up_sheet.HELP)]
    named = (name for table in schema.TABLES if table.has_names for name in draft.names(table))
    rows += [(None, name, NOT_A_TOTAL) for name in dict.fromkeys(filter(is_total, named))]
    looks = [_GUIDE_TITLE, _GUIDE_COLUMN, _EXPLANATION]
    _write_rows(book, sheet, ["Sheet", "Column", "What it holds"], rows, looks)
    sheet.column_dimensions["C"].width = _GUIDE_WIDTH


def _write_rows(
    book: LongBook,
    sheet: Worksheet,
    headings: Sequence[str],
    rows: Sequence[Row],
    looks: Sequence[Look] = (),
) -> None:
    def entry_for(index: int, value: Value) -> CellContent:
        look = looks[index] if looks else _PLAIN
        height = 15 * (1 + len(str(value)) // _GUIDE_WIDTH) if look is _EXPLANATION else 0
        is_large = isinstance(value, int) and value >= 1000
        return CellContent(value, _varied(look, is_made_up(value), is_large), height)

    for number, heading in enumerate(headings, 1):
        cell = put(sheet, 1, number, heading)
        cell.font, cell.fill = _HEADER_FONT, _HEADER_FILL
        longest = max(len(str(row[number - 1] or "")) for row in [headings, *rows[:200]])
        sheet.column_dimensions[get_column_letter(number)].width = min(max(longest, 7) + 3, _WIDEST)
    book.add_body(sheet, 2, rows, entry_for)
    sheet.page_setup.orientation = "landscape"
    sheet.page_setup.fitToHeight = 0
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=len(headings) <= 20)
    sheet.print_title_rows = "1:1"
    if sheet.oddHeader is not None:
        sheet.oddHeader.left.text = "&A"


@cache
def _varied(look: Look, is_marked: bool, is_large: bool) -> Look:
    marks = {"font": _MADE_UP_FONT, "fill": _MADE_UP_FILL} if is_marked else {}
    grouped = {"number_format": "#,##0"} if is_large else {}
    return Look(**(grouped | marks | look.attributes))
