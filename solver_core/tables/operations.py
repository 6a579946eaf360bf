"""Edits of a part's sequence. An operation is all the routing rows that share its number."""

from typing import Any

from solver_core.tables.draft import Draft
from solver_core.tables.schema import PARTS, ROUTINGS


def insert_operations(draft: Draft, at: int, number: int) -> Draft:
    """New operations after that of the row above; the part's later ones make room if they must."""
    rows: list[Any] = list(draft.routings)
    if 0 < at <= len(rows):
        part, previous = rows[at - 1][:2]
    else:
        part, previous = (rows[0][0] if rows else next(iter(draft.names(PARTS)), None) or None), 0
    if not isinstance(previous, int):
        previous = 0
    later = [i for i in _rows_of(draft, part) if rows[i][1] > previous]
    if any(rows[i][1] <= previous + number for i in later):
        for i in later:
            rows[i] = (part, rows[i][1] + number, *rows[i][2:])
    rows[at:at] = [ROUTINGS.row(part=part, operation=previous + 1 + n) for n in range(number)]
    return draft.with_stored(ROUTINGS, tuple(rows))


def move_operation(draft: Draft, row: int, by: int) -> tuple[Draft, int]:
    """Swap the row's operation with the one before (`by` = -1) or after it (1).

    Also gives the row's new place, since the part's rows are put in their new order.
    """
    rows: list[Any] = list(draft.routings)
    part, number = rows[row][:2]
    places = _rows_of(draft, part)
    numbers = sorted({rows[i][1] for i in places})
    if number not in numbers or not 0 <= numbers.index(number) + by < len(numbers):
        return draft, row
    other = numbers[numbers.index(number) + by]
    swapped = {number: other, other: number}
    moved = {i: (part, swapped.get(rows[i][1], rows[i][1]), *rows[i][2:]) for i in places}
    order = sorted(places, key=lambda i: moved[i][1])
    for place, source in zip(places, order, strict=True):
        rows[place] = moved[source]
    return draft.with_stored(ROUTINGS, tuple(rows)), places[order.index(row)]


def _rows_of(draft: Draft, part: object) -> list[int]:
    return [i for i, row in enumerate(draft.routings) if row[0] == part and isinstance(row[1], int)]
