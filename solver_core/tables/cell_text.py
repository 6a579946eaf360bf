"""A cell's value as text, and blocks of such text as spreadsheets put them on the clipboard."""

import re
from collections.abc import Iterable

from solver_core.numerals import NumberStyle
from solver_core.tables.columns import Column, Kind, Value

_SWITCHES = {
    **dict.fromkeys(["yes", "y", "true", "on", "1", "x", "ja", "wahr", "oui", "vrai"], True),
    **dict.fromkeys(["no", "n", "false", "off", "0", "nein", "falsch", "non", "faux"], False),
}
_FIELD = re.compile(r'(?:"((?:[^"]|"")*)"|([^\t\r\n]*))(\t|\r\n|\r|\n|\Z)')
_NEEDS_QUOTES = re.compile(r'[\t\r\n]|^"')


def parse_cell(column: Column, text: str, style: NumberStyle) -> Value:
    """What the planner typed. Text that does not fit the column is kept, for the checks to mark."""
    text = text.strip()
    if not text:
        return None
    if column.kind is Kind.SWITCH:
        return _SWITCHES.get(text.casefold(), text)
    if column.is_numeric and (number := style.parse(text)) is not None:
        return number
    return text


def format_cell(value: Value, style: NumberStyle, *, grouped: bool = False) -> str:
    if value is None or isinstance(value, str):
        return value or ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    return style.format(value, grouped=grouped)


def parse_block(text: str) -> list[list[str]]:
    """Rows of cells from clipboard text. A stray quote, as in 3" pipe, is just a character."""
    rows: list[list[str]] = [[]]
    for quoted, bare, ending in _FIELD.findall(text):
        # Excel quotes only cells with line breaks or tabs; other quotes belong to the text.
        cell = quoted.replace('""', '"')
        rows[-1].append(bare or (cell if not cell or _NEEDS_QUOTES.search(cell) else f'"{quoted}"'))
        if not ending:
            break
        if ending != "\t":
            rows.append([])
    return rows[:-1] if rows[-1] == [""] else rows


def format_block(rows: Iterable[Iterable[Value]], style: NumberStyle) -> str:
    lines = ("\t".join(_quoted(format_cell(value, style)) for value in row) for row in rows)
    return "".join(f"{line}\n" for line in lines)


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text
