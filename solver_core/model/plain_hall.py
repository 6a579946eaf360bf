"""A hall from a few numbers: parallel aisles with a row on each side, joined at both ends."""

import math
from dataclasses import dataclass
from itertools import count, product, takewhile

from solver_core.model.errors import InputError
from solver_core.model.hall import SIDES, Aisle, Hall, Obstacle, Rectangle, Row, Runs, row_names
from solver_core.model.size_limits import MAX_AISLES, MAX_OBSTACLES
from solver_core.numerals import figure, rounded_length

MOST_AISLES = MAX_AISLES - 2
_ENDS = {"across": ("West", "East"), "down": ("North", "South")}


@dataclass(frozen=True)
class PlainHall:
    """`length` runs across the drawing, and `width` down it, from the corner (`left`, `top`).

    Columns stand on a grid of these spacings, if both are given.
    """

    length: float
    width: float
    aisles: int
    aisle_width: float
    runs: Runs = "across"
    columns_across: float = 0
    columns_down: float = 0
    column_size: float = 0
    left: float = 0
    top: float = 0

    @classmethod
    def holding(
        cls, frontage: float, shortest_row: float, depth: float, aisle_width: float
    ) -> "PlainHall":
        """About twice as long as it is wide."""
        pitch = aisle_width + 2 * depth
        aisles = min(max(1, round(math.sqrt(frontage / pitch / 4))), MOST_AISLES)
        row = math.ceil(max(frontage / aisles / 2, shortest_row))
        return cls(row + 2 * aisle_width * (aisles > 1), aisles * pitch, aisles, aisle_width)

    @property
    def area(self) -> Rectangle:
        return Rectangle(self.left, self.top, self.left + self.length, self.top + self.width)

    def hall(self, step: float = 1) -> Hall:
        """Raises InputError if the numbers leave no room for rows."""
        first, near, last, far = self.area
        if self.runs == "down":
            near, first, far, last = self.area
        pitch, margin = (far - near) / self.aisles, self.aisle_width * (self.aisles > 1)
        depth, (start, end) = (pitch - self.aisle_width) / 2, (first + margin, last - margin)
        if depth < step / 2:
            cure = "Enter fewer or narrower aisles, or a larger hall."
            raise InputError.at("", f"The aisles leave no room for rows between them. {cure}")
        if end - start < step:
            raise InputError.at("", "The rows would be too short. Enter a longer hall.")
        ends = first + margin / 2, last - margin / 2
        aisles = [
            Aisle(
                f"Aisle {n + 1}",
                self.runs,
                *_lengths(near + (n + 0.5) * pitch, *ends, self.aisle_width),
            )
            for n in range(self.aisles)
        ]
        # Down to a hundredth, so that rows that stand back to back do not overlap by a rounding.
        depth = math.floor(round(depth * 100, 6)) / 100
        rows = [
            Row(name, aisle.name, side, *_lengths(start, end, depth))
            for (aisle, side), name in zip(
                product(aisles, SIDES[self.runs]), row_names(), strict=False
            )
        ]
        runs: Runs = "down" if self.runs == "across" else "across"
        aisles += [
            Aisle(
                f"{name} aisle", runs, *_lengths(at, aisles[0].at, aisles[-1].at, self.aisle_width)
            )
            for name, at in zip(_ENDS[self.runs], ends, strict=True)
            if self.aisles > 1
        ]
        return Hall(tuple(aisles), tuple(rows), self._columns(), step)

    def _columns(self) -> tuple[Obstacle, ...]:
        across, down, size = self.columns_across, self.columns_down, self.column_size
        if min(across, down, size) <= 0:
            return ()
        if self.length / across * self.width / down > MAX_OBSTACLES or size >= min(across, down):
            message = f"The columns must stand apart, and be no more than {figure(MAX_OBSTACLES)}."
            raise InputError.at("", f"{message} Enter a wider grid.")

        def lines(start: float, spacing: float, extent: float) -> list[tuple[int, float]]:
            numbers = takewhile(lambda n: n * spacing < extent - size, count(1))
            return [(n, start + n * spacing) for n in numbers]

        return tuple(
            Obstacle(f"Column {line}.{number}", *_lengths(*Rectangle(x, y, x, y).grown(size / 2)))
            for line, y in lines(self.top, down, self.width)
            for number, x in lines(self.left, across, self.length)
        )


def _lengths(*lengths: float) -> list[float]:
    return [rounded_length(round(length, 3)) for length in lengths]
