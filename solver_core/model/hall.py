"""A hall to scale: aisles, the rows along them, and what is in the way. y grows downward."""

import math
from collections.abc import Container, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from solver_core.model.frozen import freeze_fields

DISTANCE_TOLERANCE = 1e-9

Side = Literal["above", "below", "left", "right"]
# The sides of an aisle that runs each way; the one toward the origin comes first.
SIDES: Mapping[str, tuple[Side, Side]] = {"across": ("above", "below"), "down": ("left", "right")}


class Rectangle(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def overlaps(self, other: "Rectangle") -> bool:
        """Touching is not overlapping, but a line that runs through a rectangle is."""
        across = min(self.right - other.left, other.right - self.left)
        down = min(self.bottom - other.top, other.bottom - self.top)
        return min(across, down) > DISTANCE_TOLERANCE


@dataclass(frozen=True)
class Aisle:
    """A centre line at y = `at` if it runs across, or at x = `at` if it runs down."""

    name: str
    runs: Literal["across", "down"]
    at: float
    start: float
    end: float
    width: float

    @property
    def area(self) -> Rectangle:
        return self._band(self.start, self.end, -self.width / 2, self.width / 2)

    def beside(self, side: str, start: float, end: float, depth: float) -> Rectangle:
        """The rectangle that stands flush with one of the aisle's edges."""
        edge = self.width / 2
        if side == SIDES[self.runs][0]:
            return self._band(start, end, -edge - depth, -edge)
        return self._band(start, end, edge, edge + depth)

    def holds(self, position: float) -> bool:
        return self.start - DISTANCE_TOLERANCE <= position <= self.end + DISTANCE_TOLERANCE

    def is_in_line_with(self, other: "Aisle") -> bool:
        return self.runs == other.runs and abs(self.at - other.at) <= DISTANCE_TOLERANCE

    def _band(self, start: float, end: float, near: float, far: float) -> Rectangle:
        if self.runs == "across":
            return Rectangle(start, self.at + near, end, self.at + far)
        return Rectangle(self.at + near, start, self.at + far, end)


@dataclass(frozen=True)
class Row:
    """A strip along one side of an aisle. `start` and `end` are measured as the aisle's are."""

    name: str
    aisle: str
    side: Side
    start: float
    end: float
    depth: float


@dataclass(frozen=True)
class Obstacle:
    """A column, a pit, an office: no machine may stand on it."""

    name: str
    left: float
    top: float
    right: float
    bottom: float

    @property
    def area(self) -> Rectangle:
        return Rectangle(self.left, self.top, self.right, self.bottom)


@dataclass(frozen=True)
class Hall:
    """Each row is cut into locations of one `step`: those of row A are A-1, A-2 and so on."""

    aisles: tuple[Aisle, ...]
    rows: tuple[Row, ...]
    obstacles: tuple[Obstacle, ...] = ()
    step: float = 1

    def __post_init__(self) -> None:
        freeze_fields(self, "aisles", "rows", "obstacles")

    def aisle_of(self, row: Row) -> Aisle:
        return self._aisle_named[row.aisle]

    def area_of(self, row: Row) -> Rectangle:
        return self.aisle_of(row).beside(row.side, row.start, row.end, row.depth)

    def steps_in(self, row: Row) -> int:
        return math.floor((row.end - row.start) / self.step + DISTANCE_TOLERANCE)

    def span(self, length: float) -> int:
        """How many locations a machine of this length covers."""
        return max(1, math.ceil(length / self.step - DISTANCE_TOLERANCE))

    def locations_in(self, row: Row) -> list[str]:
        return [location_name(row.name, number) for number in range(self.steps_in(row))]

    @cached_property
    def _aisle_named(self) -> Mapping[str, Aisle]:
        return {aisle.name: aisle for aisle in self.aisles}


def location_name(row: str, steps_before: int) -> str:
    return f"{row}-{steps_before + 1}"


def split_location(name: str) -> tuple[str, int] | None:
    """The row and the steps before it, if this is written like a location in a hall."""
    row, _, number = name.rpartition("-")
    is_number = number.isascii() and number.isdecimal() and len(number) < 10 and number[0] != "0"
    return (row, int(number) - 1) if row and is_number else None


def row_in(name: str, rows: Container[str]) -> str | None:
    """The one of these rows that is named, or one of whose locations is."""
    row, _ = (name, 0) if name in rows else split_location(name) or (name, 0)
    return row if row in rows else None


def with_row_renamed(name: str, rows: Mapping[str, str]) -> str:
    row = row_in(name, rows)
    return name if row is None else rows[row] + name.removeprefix(row)
