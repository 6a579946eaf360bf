"""The program's own workbook, in which a sheet's title says what it is."""

from dataclasses import replace
from itertools import pairwise

from solver_core.files.importing import shapes
from solver_core.files.importing.opened_file import OpenedFile
from solver_core.files.importing.recipe import TableRecipe
from solver_core.files.importing.recognising import segments
from solver_core.files.importing.recognising.known_names import NOBODY
from solver_core.files.importing.recognising.proposing import with_best_header
from solver_core.files.importing.shapes import Shape
from solver_core.files.importing.source import Source
from solver_core.files.json_text import check_version
from solver_core.files.sheets.sheet import Cell, Sheet, text_of
from solver_core.files.workbook_format import FORMAT, GUIDE_SHEET, NOT_A_TOTAL, VERSION
from solver_core.numerals import POINT
from solver_core.tables.columns import Kind, Table
from solver_core.tables.draft import Draft
from solver_core.tables.schema import RULES

_TITLES = {shape.table.title.casefold(): shape for shape in shapes.OWN_SHAPES}
_GUIDE_ROWS = 30


def shape_titled(name: str) -> Shape | None:
    return _TITLES.get(name.strip().casefold())


def sources(file: OpenedFile) -> list[Source]:
    """Empty, unless the file is such a workbook."""
    titled = {name.strip().casefold(): sheet for name, sheet in file.sheets.items()}
    guide = titled.get(GUIDE_SHEET.casefold())
    if guide is None or not _is_guide(guide):
        return []
    names = frozenset(text_of(cell) for row in guide.rows if NOT_A_TOTAL in row for cell in row)
    units, found = _units(titled.get(RULES.title.casefold())), []
    for name, sheet in file.sheets.items():
        if sheet is guide:
            continue
        if shape := shape_titled(name):
            sheet = _without_units(sheet, shape.table, units)
        across = shape and shape.table.columns_from
        listing = titled.get(across.title.casefold()) if across else None
        labels = {text_of(cell) for row in listing.rows[1:] for cell in row[:1]} if listing else ()
        source = Source(sheet, TableRecipe(file.path, name), is_own=True, not_totals=names)
        found.append(_without_tables_below(with_best_header(source, shape, NOBODY, labels)))
    return found


def _without_tables_below(source: Source) -> Source:
    """Only a gap ends one of our tables, since its names may be any words."""
    sheet, recipe = source.sheet, source.recipe
    bands = segments.bands(sheet, recipe.area) if source.shape not in (None, shapes.RULES) else []
    for band, below in pairwise(bands):
        if band.bottom is not None and not all(sheet.rows[band.bottom : below.top]):
            return replace(
                source, recipe=replace(recipe, area=replace(recipe.area, bottom=band.bottom))
            )
    return source


def _is_guide(sheet: Sheet) -> bool:
    for row in sheet.filled_rows[:_GUIDE_ROWS]:
        if FORMAT in sheet.rows[row]:
            column = list(sheet.rows[row]).index(FORMAT)
            text = sheet.text(row + 1, column)
            check_version(sheet.place(row + 1, column), POINT.parse(text) or text, VERSION)
            return True
    return False


def _units(rules: Sheet | None) -> Draft:
    """A draft with just the workbook's currency and its unit of distance."""
    given = {rules.text(row, 0): rules.text(row, 1) for row in rules.filled_rows} if rules else {}
    units = {rule.key: given.get(rule.title) for rule in RULES.columns if rule.kind is Kind.TEXT}
    return Draft(rules=(RULES.row(**units),))


def _without_units(sheet: Sheet, table: Table, units: Draft) -> Sheet:
    """Those may be any text, and must not pass for units that change a number."""
    pairs = zip(units.columns(table), Draft().columns(table), strict=True)
    plain: dict[Cell, str] = {labelled.heading: column.heading for labelled, column in pairs}
    if not sheet.rows:
        return sheet
    header, count = sheet.rows[0], 1 if table.columns_from else sheet.width
    renamed = [*(plain.get(cell, cell) for cell in header[:count]), *header[count:]]
    return replace(sheet, rows=[renamed, *sheet.rows[1:]])
