"""What a drag on the hall's drawing does. Each gives the draft as it would be on letting go."""

from collections.abc import Callable
from dataclasses import replace
from enum import Enum
from typing import NamedTuple

from solver_core.model.hall import Point, Rectangle
from solver_core.model.value_faults import with_article
from solver_core.tables import hall_edits
from solver_core.tables.columns import Table
from solver_core.tables.draft import Draft
from solver_core.tables.hall_edits import Edge
from solver_core.tables.hall_sketch import Shape
from solver_core.tables.hall_snapping import Snapping
from solver_core.tables.schema import AISLES, OBSTACLES, ROWS


class Tool(Enum):
    """Its name, its key, and what it says to do."""

    SELECT = (
        "Select",
        "V",
        "Click a shape to type its values. Drag it or its edges, or the ground to pan.",
    )
    AISLE = "Aisle", "A", "Drag along the centre line of the new aisle. Hold Shift not to snap."
    ROW = "Row", "R", "Drag over the new row, beside an aisle. Hold Shift not to snap."
    OBSTACLE = "Obstacle", "O", "Drag over a column, a pit or an office. Hold Shift not to snap."
    MEASURE = "Measure", "M", "Click two points of the drawing whose distance you know."
    MOVE = "Move", "U", "Drag the drawing until it lies under the hall, or use the arrow keys."

    def __init__(self, title: str, key: str, hint: str) -> None:
        self.title, self.key, self.hint = title, key, hint


DRAWN_BY = {Tool.AISLE: AISLES, Tool.ROW: ROWS, Tool.OBSTACLE: OBSTACLES}


class Gesture(NamedTuple):
    """`outcome` takes where the mouse is, and may raise InputError. `subject` is then selected."""

    name: str
    outcome: Callable[[Point, Snapping], Draft]
    subject: tuple[Table, int] | None


def drawing(draft: Draft, table: Table, start: Point) -> Gesture:
    def outcome(point: Point, snapping: Snapping) -> Draft:
        one, other = snapping.point(start), snapping.point(point)
        area = Rectangle.between(one, other)
        if table is AISLES:
            aisle = hall_edits.aisle_between(draft, one, other)
            return hall_edits.with_aisle(draft, aisle) if aisle.end > aisle.start else draft
        if not (area.width and area.height):
            return draft
        return (
            hall_edits.with_row(draft, area)
            if table is ROWS
            else hall_edits.with_obstacles(draft, [area])
        )

    return Gesture(f"Draw {with_article(table.noun)}", outcome, (table, draft.row_count(table)))


def moving(draft: Draft, shape: Shape, start: Point) -> Gesture:
    def outcome(point: Point, snapping: Snapping) -> Draft:
        by = snapping.shift(shape, (point[0] - start[0], point[1] - start[1]))
        return hall_edits.moved(draft, shape, by) if any(by) else draft

    return Gesture(f"Move {shape.title}", outcome, shape.key)


def resizing(draft: Draft, shape: Shape, edge: Edge) -> Gesture:
    def outcome(point: Point, snapping: Snapping) -> Draft:
        value = snapping.point(point)[edge in ("top", "bottom")]
        return hall_edits.resized(draft, shape, edge, value)

    return Gesture(f"Resize {shape.title}", outcome, shape.key)


def moving_the_underlay(draft: Draft, start: Point) -> Gesture:
    def outcome(point: Point, snapping: Snapping) -> Draft:
        by = point[0] - start[0], point[1] - start[1]
        return replace(draft, underlay=draft.underlay and draft.underlay.moved(*by))

    return Gesture("Move the drawing", outcome, None)
