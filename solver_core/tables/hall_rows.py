"""Rows for a hall that is being drawn: where there is room for them, and what a new aisle cuts."""

from collections.abc import Iterator, Sequence
from dataclasses import astuple, replace

from solver_core.model import Aisle, Hall, Row
from solver_core.model.hall import (
    DISTANCE_TOLERANCE,
    SIDES,
    Rectangle,
    Side,
    location_name,
    row_names,
    split_location,
)
from solver_core.numerals import rounded_length
from solver_core.tables.draft import Draft
from solver_core.tables.hall_sketch import is_a_size, sketch_of, step_of
from solver_core.tables.name_lists import join_names, split_names
from solver_core.tables.references import follow, names_in_use
from solver_core.tables.row_edits import splice
from solver_core.tables.schema import LOCATIONS, MACHINES, PINS, ROWS, TODAY

# In metres.
USUAL_DEPTH, LEAST_SIDE = 5, 1

Interval = tuple[float, float]


def rows_offered(draft: Draft, aisle: Aisle) -> list[Row]:
    """One for each free stretch of the aisle's sides, as deep as machines need and room allows."""
    hall, names = sketch_of(draft).hall, row_names(set(draft.names(ROWS)))
    depths = filter(is_a_size, draft.values(MACHINES, "depth"))
    usual, least = max([round(USUAL_DEPTH * draft.metre), *depths]), LEAST_SIDE * draft.metre
    walls = draft.underlay_bounds
    shortest = min(filter(is_a_size, draft.values(MACHINES, "length")), default=0)
    return [
        Row(next(names), aisle.name, side, *map(rounded_length, (start, end, depth)))
        for side in SIDES[aisle.runs]
        for start, end, depth in _free_stretches(hall, aisle, side, walls, (least, usual))
        if end - start >= shortest
    ]


def _free_stretches(
    hall: Hall, aisle: Aisle, side: Side, walls: Rectangle | None, depths: Interval
) -> Iterator[tuple[float, float, float]]:
    def seen(area: Rectangle) -> tuple[Interval, Interval]:
        """Its stretch along the aisle, and its distances from the aisle's edge on this side."""
        (start, one), (end, other) = aisle.measure(area[:2]), aisle.measure(area[2:])
        near, far = sorted(
            aisle.outward(side) * offset - aisle.width / 2 for offset in (one, other)
        )
        return (start, end), (near, far)

    (least, deepest), free, limits = depths, [(aisle.start, aisle.end)], []
    if walls and walls.overlaps(aisle.area):
        deepest = min(deepest, round(seen(walls)[1][1], 2))
    others = [other for other in hall.aisles if other != aisle]
    for other, area in (
        *((o, o.area) for o in others),
        *((None, hall.area_of(r)) for r in hall.rows),
    ):
        stretch, (near, far) = seen(area)
        if far <= DISTANCE_TOLERANCE:
            continue
        if near < (deepest if other and other.runs != aisle.runs else least):
            free = [piece for each in free for piece in _without(each, stretch)]
        else:
            # Half of the gap to a parallel aisle is left for that one's row.
            limits.append(
                (stretch, near / 2 if other and not _has_a_row_toward(hall, other, aisle) else near)
            )
    for start, end in free:
        facing = (room for (low, high), room in limits if min(end, high) > max(start, low))
        if min(end - start, depth := min([deepest, *facing])) >= least:
            yield start, end, depth


def _has_a_row_toward(hall: Hall, aisle: Aisle, other: Aisle) -> bool:
    side = SIDES[aisle.runs][other.at > aisle.at]
    return any((row.aisle, row.side) == (aisle.name, side) for row in hall.rows)


def _without(whole: Interval, gap: Interval) -> list[Interval]:
    pieces = (whole[0], min(whole[1], gap[0])), (max(whole[0], gap[1]), whole[1])
    return [(start, end) for start, end in pieces if end > start]


def with_rows(draft: Draft, rows: Sequence[Row]) -> Draft:
    return splice(draft, ROWS, len(draft.hall_rows), [astuple(row) for row in rows])


def with_rows_cut(draft: Draft, aisle: Aisle) -> Draft:
    """Rows that the aisle runs through end there, and go on behind it under a new name.

    A row stays whole where something stands or is pinned in the way, so that the overlap shows.
    """
    sketch = sketch_of(draft)
    for shape in sketch.shapes:
        is_crossed = shape.table is ROWS and sketch.aisle_of(shape).runs != aisle.runs
        if is_crossed and shape.area.overlaps(aisle.area):
            gap = aisle.at - aisle.width / 2, aisle.at + aisle.width / 2
            draft = _cut(draft, shape.row, shape.entry, gap)
    return draft


def _cut(draft: Draft, number: int, row: Row, gap: Interval) -> Draft:
    step = step_of(draft)
    names = [row.name, next(row_names(set(draft.names(ROWS))))]
    stretches = [
        piece for piece in _without((row.start, row.end), gap) if piece[1] - piece[0] >= step
    ]
    pieces = [
        replace(row, name=name, start=rounded_length(start), end=rounded_length(end))
        for name, (start, end) in zip(names, stretches, strict=False)
    ]
    lengths = {
        name: size for name, size in draft.select(MACHINES, "name", "length") if is_a_size(size)
    }

    def new_name(location: str, length: float) -> str | None:
        where = split_location(location)
        if where is None or where[0] != row.name:
            return location
        for piece in pieces:
            steps = round((row.start - piece.start) / step + where[1])
            if steps >= 0 and piece.start + steps * step + length <= piece.end + DISTANCE_TOLERANCE:
                return location_name(piece.name, steps)
        return None

    standing = [
        *draft.select(TODAY, "location", "machine"),
        *draft.select(PINS, "location", "machine"),
    ]
    if not pieces or not all(new_name(at or "?", lengths.get(kind, step)) for at, kind in standing):
        return draft
    fates = {at: new_name(at, step) for at in map(str, names_in_use(draft, LOCATIONS))}
    draft = follow(draft, LOCATIONS, {at: new for at, new in fates.items() if new != at})
    zones = {
        (machine, MACHINES.index("only_at")): join_names(
            [*split_names(zone), *names[1 : len(pieces)]]
        )
        for machine, zone in enumerate(draft.values(MACHINES, "only_at"))
        if row.name in split_names(zone or "")
    }
    stored = list(draft.hall_rows)
    stored[number] = astuple(pieces[0])
    return with_rows(
        draft.with_values(MACHINES, zones).with_stored(ROWS, tuple(stored)), pieces[1:]
    )
