"""What a cell looks like, before it is known what it should hold."""

import math
import re
from collections.abc import Sequence

from solver_core.files.sheets.sheet import Cell, Unreadable, text_of
from solver_core.numerals import COMMA, POINT, NumberStyle
from solver_core.tables.decimal_marks import readings


def is_dash(cell: Cell) -> bool:
    return cell in ("-", "–", "—", "--")


def is_number(cell: Cell) -> bool:
    """Also true of what is in a number's place, but broken or followed by its unit."""
    if not isinstance(cell, str):
        return isinstance(cell, int | float | Unreadable) or ":" in text_of(cell)
    digits = re.sub(r"\s+[^\W\d]+$", "", cell[:100])
    return POINT.parse(digits) is not None or COMMA.parse(digits) is not None


def amounts_in(cell: Cell) -> list[float]:
    """What the cell's number may be, with either decimal mark, and whatever a % sign says."""
    return list(readings(text_of(cell).removesuffix("%")).values())


def is_sum(total: Cell, terms: Sequence[Cell]) -> bool:
    """With either decimal mark, and allowing for a total that was rounded."""

    def value(cell: Cell, style: NumberStyle) -> float:
        return cell if isinstance(cell, int | float) else style.parse(text_of(cell)) or 0

    return any(
        math.isclose(value(total, style), sum(value(term, style) for term in terms), rel_tol=1e-3)
        for style in (POINT, COMMA)
        if isinstance(total, int | float | None) or style.parse(text_of(total)) is not None
    )
