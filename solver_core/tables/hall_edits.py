"""Drawing, dragging and resizing a hall's shapes. An edit that cannot be made raises InputError."""

from collections.abc import Sequence
from dataclasses import astuple
from typing import Any, Literal

from solver_core.model import Aisle, InputError, Row
from solver_core.model.hall import DISTANCE_TOLERANCE, SIDES, Point, Rectangle, row_names
from solver_core.numerals import rounded_length
from solver_core.tables.cell_edits import set_cells, set_rule
from solver_core.tables.columns import Value
from solver_core.tables.draft import Draft
from solver_core.tables.hall_rows import with_rows, with_rows_cut
from solver_core.tables.hall_sketch import Shape, Sketch, sketch_of
from solver_core.tables.row_edits import delete_rows, free_names, splice
from solver_core.tables.schema import AISLES, OBSTACLES, ROWS

Edge = Literal["left", "top", "right", "bottom"]

USUAL_AISLE_WIDTH = 3  # metres


def aisle_between(draft: Draft, one: Point, other: Point) -> Aisle:
    """From the one point, across or down as far as the other. It is as wide as the last one."""
    aisles = sketch_of(draft).hall.aisles
    width = aisles[-1].width if aisles else round(USUAL_AISLE_WIDTH * draft.metre)
    box, name = Rectangle.between(one, other), next(free_names(draft, AISLES))
    if box.width >= box.height:
        return Aisle(name, "across", *_lengths(one[1], box.left, box.right, width))
    return Aisle(name, "down", *_lengths(one[0], box.top, box.bottom, width))


def with_aisle(draft: Draft, aisle: Aisle) -> Draft:
    draft = _joined(splice(draft, AISLES, len(draft.aisles), [astuple(aisle)]), len(draft.aisles))
    return with_rows_cut(draft, sketch_of(draft).hall.aisles[-1])


def with_row(draft: Draft, area: Rectangle) -> Draft:
    return with_rows(draft, [row_over(draft, area)])


def row_over(draft: Draft, area: Rectangle) -> Row:
    """It faces the aisle that it lies best along, and reaches up to that one's edge."""

    def fit(aisle: Aisle) -> tuple[float, Row]:
        (start, one), (end, other) = aisle.measure(area[:2]), aisle.measure(area[2:])
        side = SIDES[aisle.runs][one + other > 0]
        near, far = sorted(aisle.outward(side) * each - aisle.width / 2 for each in (one, other))
        start, end = max(start, aisle.start), min(end, aisle.end)
        row = Row(name, aisle.name, side, *_lengths(start, end, far))
        return (end - start) / (abs(near) + draft.metre) if min(end - start, far) > 0 else 0, row

    name = next(row_names(set(draft.names(ROWS))))
    merit, row = max(map(fit, sketch_of(draft).hall.aisles), key=lambda f: f[0], default=(0, None))
    if not merit or row is None:
        raise InputError.at("", "A row lies along an aisle. Draw it beside one.")
    return row


def with_obstacles(draft: Draft, areas: Sequence[Rectangle], prefix: str = "Obstacle ") -> Draft:
    """Those that are there already are not added again."""
    present = {thing.area for thing in sketch_of(draft).hall.obstacles}
    new = (edges for area in areas if (edges := _lengths(*area)) not in present)
    names = free_names(draft, OBSTACLES, prefix)
    rows: list[Any] = [(next(names), *edges) for edges in new]
    return splice(draft, OBSTACLES, len(draft.obstacles), rows)


def without(draft: Draft, shape: Shape) -> Draft:
    """An aisle's rows go with it. The floor stays a hall, even with nothing left of it."""
    after = delete_rows(draft, ROWS, rows_lost_with(draft, shape))
    after = after if shape.table is ROWS else delete_rows(after, shape.table, [shape.row])
    return after if after.has_a_hall else set_rule(after, "step", 1)


def rows_lost_with(draft: Draft, shape: Shape) -> list[int]:
    if shape.table is AISLES:
        return [row.row for row in _rows_of(sketch_of(draft), shape.entry)]
    return [shape.row] if shape.table is ROWS else []


def moved(draft: Draft, shape: Shape, by: Point) -> Draft:
    """An aisle takes its rows along, and a row its machines. Aisles that ended in it still do."""
    sketch, entry = sketch_of(draft), shape.entry
    if shape.table is OBSTACLES:
        return _with(draft, shape, **shape.area.moved(*by)._asdict())
    along, across = by if sketch.aisle_of(shape).runs == "across" else by[::-1]
    for each in [shape] if shape.table is ROWS else [shape, *_rows_of(sketch, entry)]:
        draft = _with(draft, each, start=each.entry.start + along, end=each.entry.end + along)
    if shape.table is ROWS:
        return draft
    for other in (s for s in sketch.shapes if s.table is AISLES and entry.crosses(s.entry)):
        for end in ("start", "end"):
            if abs(getattr(other.entry, end) - entry.at) <= DISTANCE_TOLERANCE:
                draft = _with(draft, other, **{end: entry.at + across})
    return _joined(_with(draft, shape, at=entry.at + across), shape.row)


def typed(draft: Draft, shape: Shape, key: str, value: Value) -> Draft:
    """As in its table, but that an aisle's centre line moves as it does when it is dragged."""
    if key == "at" and isinstance(value, int | float) and not AISLES.column(key).complaint(value):
        by = value - shape.entry.at
        return moved(draft, shape, (0, by) if shape.entry.runs == "across" else (by, 0))
    return set_cells(draft, shape.table, {(shape.row, shape.table.index(key)): value})


def edges_of(shape: Shape) -> list[Edge]:
    """Those that can be dragged. A row's front belongs to its aisle."""
    front = {"above": "bottom", "below": "top", "left": "right", "right": "left"}
    edges: list[Edge] = ["left", "top", "right", "bottom"]
    return [e for e in edges if shape.table is not ROWS or e != front[shape.entry.side]]


def resized(draft: Draft, shape: Shape, edge: Edge, value: float) -> Draft:
    """What stands in a row stays where it is. An aisle widens to both sides."""
    sketch, area = sketch_of(draft), shape.area._replace(**{edge: value})
    if (
        min(area.width, area.height) <= DISTANCE_TOLERANCE
        and min(shape.area.width, shape.area.height) > 0
    ):
        raise InputError.at("", f"Nothing would be left of {shape.title}.")
    if shape.table is OBSTACLES:
        return _with(draft, shape, **{edge: value})
    aisle = sketch.aisle_of(shape)
    if (edge in ("left", "right")) != (aisle.runs == "across"):
        reach = abs(value - aisle.at)
        if shape.table is AISLES:
            return _with(draft, shape, width=2 * reach)
        return _with(draft, shape, depth=reach - aisle.width / 2)
    end, inner = ("start", max) if edge in ("left", "top") else ("end", min)
    if shape.table is ROWS:
        return _set(draft, shape, end, inner(value, getattr(aisle, end)))
    for row in _rows_of(sketch, aisle):
        if row.entry.start < value < row.entry.end:
            draft = _set(draft, row, end, value)
    return _joined(_with(draft, shape, **{end: value}), shape.row)


def _joined(draft: Draft, row: int) -> Draft:
    """Where this aisle and another run into each other, their centre lines are made to meet."""
    aisles = [shape for shape in sketch_of(draft).shapes if shape.table is AISLES]
    (own,) = (shape for shape in aisles if shape.row == row)
    for other in (each for each in aisles if each.entry.runs != own.entry.runs):
        pairs = (own, other.entry), (other, own.entry)
        if all(_reaches(shape.entry, aisle) for shape, aisle in pairs):
            for shape, aisle in pairs:
                ends = {"start": shape.entry.start > aisle.at, "end": shape.entry.end < aisle.at}
                draft = _with(draft, shape, **{end: aisle.at for end in ends if ends[end]})
    return draft


def _reaches(aisle: Aisle, other: Aisle) -> bool:
    slack = other.width / 2 + DISTANCE_TOLERANCE
    return aisle.start - slack <= other.at <= aisle.end + slack


def _rows_of(sketch: Sketch, aisle: Aisle) -> list[Shape]:
    return [s for s in sketch.shapes if s.table is ROWS and s.entry.aisle == aisle.name]


def _with(draft: Draft, shape: Shape, **values: float) -> Draft:
    cells = {(shape.row, shape.table.index(key)): rounded_length(v) for key, v in values.items()}
    return draft.with_values(shape.table, cells)


def _set(draft: Draft, shape: Shape, key: str, value: float) -> Draft:
    return typed(draft, shape, key, rounded_length(value))


def _lengths(*lengths: float) -> tuple[float, ...]:
    return tuple(map(rounded_length, lengths))
