"""Clipboard text into a table. It may come from a program with another decimal mark."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

from solver_core.model import InputError
from solver_core.numerals import NumberStyle
from solver_core.tables import schema
from solver_core.tables.cell_edits import set_cells
from solver_core.tables.cell_text import parse_block, parse_cell, split_unit
from solver_core.tables.columns import Column, Kind, Table
from solver_core.tables.decimal_marks import STYLES, is_unclear, readings, suits, weigh
from solver_core.tables.draft import Draft
from solver_core.tables.floor_edits import use_distances
from solver_core.tables.row_edits import insert_rows, splice


class OpenDecimalMarkError(Exception):
    """The block holds numbers such as `sample`, and nothing in it says how to read them.

    `meanings` is the sample under each mark, the likely one first. Paste again with one as `mark`.
    """

    def __init__(self, sample: str, cells: int, likely: str) -> None:
        super().__init__(f"{sample} can be read in two ways.")
        self.sample, self.cells = sample, cells
        self.meanings = {likely: readings(sample)[likely]} | readings(sample)


class _Pasted(NamedTuple):
    text: str
    is_whole: bool


def paste(
    draft: Draft,
    table: Table,
    rows: Sequence[int],
    column: int,
    text: str,
    style: NumberStyle,
    *,
    mark: str | None = None,
    hidden: Collection[int] = (),
) -> Draft:
    """Paste clipboard text with its first cell at (`rows[0]`, `column`), past `hidden` columns.

    `rows` are the rows on view from there down. The table grows when they run out, and Demand and
    Distances grow to the right too. A first line that repeats the headings is left out.
    """
    block = parse_block(text)
    if table is schema.DISTANCES and not draft.distances:
        draft = use_distances(draft if draft.locations else insert_rows(draft, table, 0), True)
        rows = range(len(draft.distances))
    described = draft.columns(table)
    columns = [index for index in range(column, len(described)) if index not in hidden]
    # Periods named 1, 2, 3 look just like a row of numbers.
    may_have_headings = len(block) > 1 and not (table.columns_from and column)
    if may_have_headings and _repeats_headings([described[i] for i in columns], block[0]):
        block = block[1:]
    if (extra := max(map(len, block), default=0) - len(columns)) > 0:
        if table.columns_from is None:
            cure = "show more under Columns" if hidden else "paste further left"
            message = (
                f"The block is too wide: it has {len(columns) + extra} columns, and there is room "
                f"for {len(columns)}. Copy fewer columns, or {cure}."
            )
            raise InputError.at(table.title, message)
        known = draft.row_count(table)
        draft = insert_rows(draft, table.columns_from, draft.row_count(table.columns_from), extra)
        rows = [*rows, *range(known, draft.row_count(table))]
        columns += range(len(described), len(described) + extra)
    if (extra := len(block) - len(rows)) > 0:
        end = draft.row_count(table)
        rows = [*rows, *range(end, end + extra)]
        if table.has_names:
            draft = insert_rows(draft, table, end, extra)
        else:
            draft = splice(draft, table, end, [table.row()] * extra)
    texts = {
        (row, index): cell
        for row, cells in zip(rows, block, strict=False)
        for index, cell in zip(columns, cells, strict=False)
    }
    return paste_cells(draft, table, texts, style, mark=mark)


def paste_cells(
    draft: Draft,
    table: Table,
    texts: Mapping[tuple[int, int], str],
    style: NumberStyle,
    *,
    mark: str | None = None,
) -> Draft:
    """Put text at (row, column). `style` is the planner's own. Raises OpenDecimalMarkError."""
    described = draft.columns(table)
    mark = mark or _decimal_mark(((described[at[1]], text) for at, text in texts.items()), style)

    def style_of(column: Column, text: str) -> NumberStyle:
        digits, _ = split_unit(column, text)
        if not column.is_numeric or not (marks := readings(digits)):
            return style
        return STYLES[mark if mark and is_unclear(digits) else next(iter(marks))]

    changes = {
        (row, index): parse_cell(described[index], text, style_of(described[index], text))
        for (row, index), text in texts.items()
    }
    return set_cells(draft, table, changes)


def _decimal_mark(cells: Iterable[tuple[Column, str]], style: NumberStyle) -> str | None:
    unclear, proof, mark = weigh(
        [
            _Pasted(split_unit(column, text)[0], column.kind is Kind.WHOLE)
            for column, text in cells
            if column.is_numeric and ("." in text or "," in text)
        ]
    )
    if mark or not unclear:
        return mark
    # Counts with the planner's own thousands mark have no other likely meaning.
    own = own_mark(style)
    if not proof and all(cell.is_whole for cell in unclear) and suits(own, unclear):
        return own
    # Beside other decimals, it is likely to be one too.
    sample, meanings = unclear[0], readings(unclear[0].text)
    likely = min(meanings, key=lambda m: abs(meanings[m])) if proof and not sample.is_whole else own
    raise OpenDecimalMarkError(sample.text, len(unclear), likely)


def own_mark(style: NumberStyle) -> str:
    return "comma" if style.decimal == "," else "point"


def _repeats_headings(columns: Sequence[Column], cells: list[str]) -> bool:
    return len(cells) <= len(columns) and all(
        cell.strip().casefold() in (column.title.casefold(), column.heading.casefold())
        for cell, column in zip(cells, columns, strict=False)
    )
