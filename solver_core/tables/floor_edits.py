"""The three ways to give a floor: a grid, coordinates, or a distance matrix."""

import math
from dataclasses import replace
from itertools import count
from typing import Any, NamedTuple

from solver_core.numerals import rounded_length
from solver_core.tables.columns import Rows, Value, is_made_up, made_up
from solver_core.tables.draft import Draft
from solver_core.tables.row_edits import delete_rows, refuse_past_limit
from solver_core.tables.schema import LOCATIONS


class Grid(NamedTuple):
    rows: int
    columns: int
    spacing: float = 1

    def points(self) -> list[tuple[float, float]]:
        """Row by row, from the top left."""
        return [
            (rounded_length(column * self.spacing), rounded_length(row * self.spacing))
            for row in range(self.rows)
            for column in range(self.columns)
        ]


def grid_of(draft: Draft) -> Grid | None:
    """The grid that the locations lie on, if any. Its last row may be short."""
    points = _points(draft)
    if draft.distances or not points or not all(map(_is_placed, points)):
        return None
    columns = len({x for x, _ in points})
    spacing = min((value for point in points for value in point if value > 0), default=1)
    grid = Grid(-(-len(points) // columns), columns, spacing)
    return grid if set(points) == set(grid.points()[: len(points)]) else None


def square_grid(places: int) -> Grid:
    """Near to square, with so many places if the limit allows."""
    rows = math.isqrt(min(places, LOCATIONS.most_rows))
    return Grid(rows, min(math.ceil(places / rows), LOCATIONS.most_rows // rows))


def set_grid(draft: Draft, grid: Grid) -> Draft:
    """Lay the floor out as a grid. Locations keep their names, and if it was one, their places.

    `dropped_by_grid` gives the rows that go, for `deletion_reach`.
    """
    refuse_past_limit(LOCATIONS, grid.rows * grid.columns)
    kept = _slots(draft, grid)
    taken = set(draft.names(LOCATIONS))
    free = (name for number in count(1) if (name := f"{LOCATIONS.prefix}{number}") not in taken)
    rows = tuple(
        LOCATIONS.changed(draft.locations[kept[slot]], x=x, y=y)
        if slot in kept
        else LOCATIONS.row(name=next(free), x=x, y=y)
        for slot, (x, y) in enumerate(grid.points())
    )
    draft = delete_rows(replace(draft, distances=()), LOCATIONS, dropped_by_grid(draft, grid))
    return replace(draft, locations=rows)


def dropped_by_grid(draft: Draft, grid: Grid) -> list[int]:
    return sorted(set(range(len(draft.locations))) - set(_slots(draft, grid).values()))


def use_distances(draft: Draft, wanted: bool) -> Draft:
    """Start a distance matrix from the coordinates, or drop it."""
    if wanted == bool(draft.distances):
        return draft
    return replace(draft, distances=_aisle_distances(draft) if wanted else ())


def _slots(draft: Draft, grid: Grid) -> dict[int, int]:
    """The row of the floor table that goes to each place of the grid."""
    if (old := grid_of(draft)) is None:
        return {row: row for row in range(min(len(draft.locations), grid.rows * grid.columns))}
    place_of = {point: divmod(slot, old.columns) for slot, point in enumerate(old.points())}
    return {
        down * grid.columns + across: row
        for row, (down, across) in enumerate(place_of[point] for point in _points(draft))
        if down < grid.rows and across < grid.columns
    }


def _aisle_distances(draft: Draft) -> Rows:
    points = [point if _is_placed(point) else None for point in _points(draft)]

    def distance(a: tuple[Any, ...], b: tuple[Any, ...]) -> Value:
        length = rounded_length(abs(a[0] - b[0]) + abs(a[1] - b[1]))
        return made_up(length) if any(map(is_made_up, a + b)) else length

    return tuple(
        tuple(distance(a, b) if a and b else (0 if i == j else None) for j, b in enumerate(points))
        for i, a in enumerate(points)
    )


def _points(draft: Draft) -> list[tuple[Any, ...]]:
    return draft.select(LOCATIONS, "x", "y")


def _is_placed(point: tuple[object, ...]) -> bool:
    return all(isinstance(value, int | float) and abs(value) < 1e15 for value in point)
