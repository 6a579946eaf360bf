"""Putting a value in a worksheet cell so that it reads back the same, and never as a formula."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING, Any

from solver_core.model import InputError
from solver_core.model.value_faults import shown

if TYPE_CHECKING:
    from openpyxl.cell import Cell
    from openpyxl.worksheet.worksheet import Worksheet

_MOST_CHARACTERS = 32_767
# What XML cannot hold, outer spaces that readers trim, and text that looks like an escape itself.
_UNSAFE = re.compile(
    r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4})"
    r"|\A[\s\u200b\ufeff]|[\s\u200b\ufeff]\Z"
)
_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")


def put(sheet: Worksheet, row: int, column: int, value: Any) -> Cell:
    """Write text, a number or None at a row and column that count from 1."""
    cell: Any = sheet.cell(row, column)
    if isinstance(value, str):
        cell.value, cell.data_type = escaped(sheet, value), "s"
        if passes_for_a_formula(value):
            cell.quotePrefix = True
    elif isinstance(value, float) and float(f"{value:.16g}") != value:
        # openpyxl writes 16 digits, and some numbers need 17.
        cell.value, cell.data_type = repr(float(value)), "n"
    else:
        cell.value = value
    return cell


def escaped(sheet: Worksheet, text: str) -> str:
    safe = _UNSAFE.sub(lambda match: f"_x{ord(match[0]):04X}_", text)
    if len(safe) > _MOST_CHARACTERS:
        raise InputError.at(sheet.title, f"{shown(text)} is too long for Excel. Shorten it.")
    return safe


def passes_for_a_formula(value: object) -> bool:
    """Such text needs a quote prefix, to stay text when it is edited in Excel."""
    return isinstance(value, str) and value.startswith(("=", "+", "-", "@", "'"))


def unescape(text: str) -> str:
    """Undo the workbook format's _x000A_ escapes."""
    if "_x" not in text:
        return text
    joined = _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text)
    return joined.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
