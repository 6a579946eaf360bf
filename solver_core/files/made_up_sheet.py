"""The workbook's list of made-up values.

Each line holds the value itself, so a cell that is changed in Excel is marked no longer. Where
every cell of a column with that value is made up, one line stands for them all.
"""

from collections import defaultdict
from collections.abc import Iterator

from solver_core.files.sheets.sheet import Sheet
from solver_core.tables.columns import Row, Table, Value, is_made_up
from solver_core.tables.draft import Draft
from solver_core.tables.made_up import has_made_up, mark
from solver_core.tables.name_lists import join_names
from solver_core.tables.schema import TABLES

HEADINGS = ("Sheet", "Column", "Row", "Value")
HELP = (
    "The values that the program made up, which are tinted in the tables. With no column or row, "
    "a line holds for all. Change the value in its table, or delete the line here to confirm it."
)

_Place = tuple[str, str]


def made_up_lines(draft: Draft) -> Iterator[Row]:
    for table in (table for table in TABLES if has_made_up(draft, table)):
        marked: dict[tuple[str, Value], list[_Place]] = defaultdict(list)
        confirmed = set()
        for at, (title, row), number in _numbers(draft, table):
            group = "" if table.columns_from else title, number
            if is_made_up(draft.value(table, *at)):
                marked[group].append((title, row))
            else:
                confirmed.add(group)
        for (column, number), places in marked.items():
            for title, row in places if (column, number) in confirmed else [(column, "")]:
                yield table.title, title or None, row or None, number


def marked_as_listed(draft: Draft, sheet: Sheet) -> Draft:
    lines = {
        (*(sheet.text(row, column) for column in range(3)), sheet.cell(row, 3))
        for row in sheet.filled_rows
    }
    for table in (table for table in TABLES if any(line[0] == table.title for line in lines)):
        cells = [
            at
            for at, (title, row), number in _numbers(draft, table)
            if any((table.title, *place, number) in lines for place in _reaching(title, row))
        ]
        draft = mark(draft, table, cells)
    return draft


def _reaching(title: str, row: str) -> tuple[_Place, ...]:
    return (title, row), (title, ""), ("", "")


def _numbers(draft: Draft, table: Table) -> Iterator[tuple[tuple[int, int], _Place, Value]]:
    """Each cell that could be made up: where it is, its column and row by name, and its value."""
    columns = [(i, column) for i, column in enumerate(draft.columns(table)) if column.made_up_as]
    for row, values in enumerate(draft.rows(table)):
        name = ", ".join(join_names([str(v or "")]) for v in values[: table.identified_by])
        for index, column in columns:
            yield (row, index), (column.title, name), column.in_unit(column.admit(values[index]))
