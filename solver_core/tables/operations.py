"""Edits of a part's sequence. An operation is all the routing rows that share its number."""

from collections.abc import Collection
from typing import Any

from solver_core.tables.draft import Draft
from solver_core.tables.schema import PARTS, ROUTINGS


def distinct(draft: Draft) -> set[tuple[Any, ...]]:
    """The part and number of each operation."""
    return set(draft.select(ROUTINGS, "part", "operation"))


def insert_operations(draft: Draft, at: int, number: int) -> Draft:
    """New operations after that of the row above; the part's later ones make room if they must."""
    rows, steps = list(draft.routings), draft.select(ROUTINGS, "part", "operation")
    if 0 < at <= len(rows):
        part, previous = steps[at - 1]
    else:
        parts = draft.values(ROUTINGS, "part") or draft.values(PARTS, "name")
        part, previous = next(iter(parts), None), 0
    if not isinstance(previous, int):
        previous = 0
    later = {row: step for row, step in _numbers_of(draft, part).items() if step > previous}
    if any(step <= previous + number for step in later.values()):
        for row, step in later.items():
            rows[row] = ROUTINGS.changed(rows[row], operation=step + number)
    rows[at:at] = [ROUTINGS.row(part=part, operation=previous + 1 + n) for n in range(number)]
    return draft.with_stored(ROUTINGS, tuple(rows))


def move_operation(draft: Draft, row: int, by: int) -> tuple[Draft, int]:
    """Swap the row's operation with the one before (`by` = -1) or after it (1).

    Also gives the row's new place, since the part's rows are put in their new order.
    """
    number_at = _numbers_of(draft, draft.values(ROUTINGS, "part")[row])
    numbers = sorted(set(number_at.values()))
    if row not in number_at or not 0 <= numbers.index(number_at[row]) + by < len(numbers):
        return draft, row
    number = number_at[row]
    other = numbers[numbers.index(number) + by]
    swapped = {number: other, other: number}
    moved = {place: swapped.get(old, old) for place, old in number_at.items()}
    rows, places, order = list(draft.routings), list(moved), sorted(moved, key=moved.__getitem__)
    for place, source in zip(places, order, strict=True):
        rows[place] = ROUTINGS.changed(draft.routings[source], operation=moved[source])
    return draft.with_stored(ROUTINGS, tuple(rows)), places[order.index(row)]


def spread_scrap(draft: Draft, rows: Collection[int]) -> Draft:
    """Scrap belongs to the operation, so that of these rows goes to their alternatives too."""
    if not rows:
        return draft
    steps, column = draft.select(ROUTINGS, "part", "operation"), ROUTINGS.index("scrap")
    given = {steps[row]: draft.value(ROUTINGS, row, column) for row in sorted(rows)}
    changes = {
        (row, column): given[step]
        for row, step in enumerate(steps)
        if step in given and None not in step and row not in rows
    }
    return draft.with_values(ROUTINGS, changes)


def _numbers_of(draft: Draft, part: object) -> dict[int, int]:
    """The operation number in each of the part's rows that has one."""
    return {
        row: number
        for row, (owner, number) in enumerate(draft.select(ROUTINGS, "part", "operation"))
        if owner == part and isinstance(number, int)
    }
