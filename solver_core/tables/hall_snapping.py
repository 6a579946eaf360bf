"""What a point snaps to while a hall is drawn: a shape, the drawing beneath, or the grid."""

from collections.abc import Iterable

import numpy as np

from solver_core.model.hall import Point, Rectangle
from solver_core.model.underlay import Underlay
from solver_core.numerals import rounded_length
from solver_core.tables.hall_sketch import Shape
from solver_core.tables.schema import AISLES, OBSTACLES

# An obstacle or a line of the drawing draws only what is within so many reaches of it.
NEIGHBOURHOOD = 12
MOST_LINES = 50_000


class Snapping:
    """What is within `reach` of a guide goes to it. All else goes to a multiple of `grid`."""

    def __init__(
        self, shapes: Iterable[Shape], underlay: Underlay | None, reach: float, grid: float
    ) -> None:
        self.grid, self._reach, self._shapes = grid, reach, list(shapes)
        lines = underlay.lines[:MOST_LINES] if underlay else np.empty((0, 2), complex)
        self._lines = np.stack([lines.real, lines.imag])  # [axis, line, end]

    def point(self, point: Point) -> Point:
        near = Rectangle(*point, *point)
        x, y = (point[axis] + self._pull([point[axis]], axis, near) for axis in (0, 1))
        return rounded_length(x), rounded_length(y)

    def shift(self, shape: Shape, by: Point) -> Point:
        """For a shape that is dragged. Any of its edges may snap, or an aisle's centre line."""
        area = shape.area.moved(*by)
        across, down = (
            by[axis] + self._pull([edge + by[axis] for edge in _guides(shape, axis)], axis, area)
            if abs(by[axis]) > self._reach / 2
            else 0
            for axis in (0, 1)
        )
        return rounded_length(across), rounded_length(down)

    def _pull(self, values: list[float], axis: int, near: Rectangle) -> float:
        around = near.grown(NEIGHBOURHOOD * self._reach)
        shapes = (s for s in self._shapes if s.table is not OBSTACLES or s.area.overlaps(around))
        own = np.array([guide for shape in shapes for guide in _guides(shape, axis)], float)
        for guides in own, self._drawn_guides(axis, around):
            pulls = np.subtract.outer(guides, values).ravel()
            if pulls.size and np.abs(pulls).min() <= self._reach:
                return pulls.item(np.abs(pulls).argmin())
        return round(values[0] / self.grid) * self.grid - values[0]

    def _drawn_guides(self, axis: int, around: Rectangle) -> np.ndarray:
        """The lines nearby that lie square to the axis."""
        own, other = self._lines[axis], self._lines[1 - axis]
        is_square = np.abs(own[:, 0] - own[:, 1]) < self._reach / 20
        passes = (other.min(axis=1) <= around[3 - axis]) & (other.max(axis=1) >= around[1 - axis])
        return own[is_square & passes, 0].round(3)


def _guides(shape: Shape, axis: int) -> list[float]:
    """The one that keeps to the grid comes first."""
    is_crosswise = shape.table is AISLES and (shape.entry.runs == "across") == bool(axis)
    return [*([shape.entry.at] if is_crosswise else []), *shape.area[axis::2]]
