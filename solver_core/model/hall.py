"""A hall to scale: aisles, the rows along them, and what is in the way. y grows downward."""

import math
from collections.abc import Container, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import count, product
from string import ascii_uppercase
from typing import Literal, NamedTuple

from solver_core.model.frozen import freeze_fields

DISTANCE_TOLERANCE = 1e-9
POSITION_DIGITS = 6  # In a drawing, positions that are nearer are the same.

Point = tuple[float, float]
Runs = Literal["across", "down"]
Side = Literal["above", "below", "left", "right"]
# The sides of an aisle that runs each way; the one toward the origin comes first.
SIDES: Mapping[str, tuple[Side, Side]] = {"across": ("above", "below"), "down": ("left", "right")}


class Rectangle(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def around(cls, areas: Iterable["Rectangle"]) -> "Rectangle":
        lefts, tops, rights, bottoms = zip(*areas, strict=True)
        return cls(min(lefts), min(tops), max(rights), max(bottoms))

    @classmethod
    def between(cls, one: Point, other: Point) -> "Rectangle":
        return cls.around([cls(*one, *one), cls(*other, *other)])

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def centre(self) -> Point:
        return (self.left + self.right) / 2, (self.top + self.bottom) / 2

    @property
    def corners(self) -> list[Point]:
        left, top, right, bottom = self
        return [(left, top), (right, top), (right, bottom), (left, bottom)]

    def moved(self, across: float, down: float) -> "Rectangle":
        return Rectangle(
            self.left + across, self.top + down, self.right + across, self.bottom + down
        )

    def grown(self, by: float) -> "Rectangle":
        return Rectangle(self.left - by, self.top - by, self.right + by, self.bottom + by)

    def distance_to(self, point: Point) -> float:
        x, y = point
        return math.hypot(
            max(self.left - x, 0, x - self.right), max(self.top - y, 0, y - self.bottom)
        )

    def shared_with(self, other: "Rectangle") -> "Rectangle":
        """For two that overlap."""
        return Rectangle(*map(max, self[:2], other[:2]), *map(min, self[2:], other[2:]))

    def overlaps(self, other: "Rectangle") -> bool:
        """Touching is not overlapping, but a line that runs through a rectangle is."""
        across = min(self.right - other.left, other.right - self.left)
        down = min(self.bottom - other.top, other.bottom - self.top)
        return min(across, down) > DISTANCE_TOLERANCE


@dataclass(frozen=True)
class Aisle:
    """A centre line at y = `at` if it runs across, or at x = `at` if it runs down."""

    name: str
    runs: Runs
    at: float
    start: float
    end: float
    width: float

    @property
    def area(self) -> Rectangle:
        return self.band(self.start, self.end, -self.width / 2, self.width / 2)

    def point(self, position: float, offset: float = 0) -> Point:
        """So far along it, and so far below or to the right of its centre line."""
        across = self.at + offset
        return (position, across) if self.runs == "across" else (across, position)

    def measure(self, point: Point) -> tuple[float, float]:
        """The reverse of `point`."""
        position, across = point if self.runs == "across" else point[::-1]
        return position, across - self.at

    def outward(self, side: str) -> int:
        """The sign of the offsets on a side."""
        return -1 if side == SIDES[self.runs][0] else 1

    def beside(self, side: str, start: float, end: float, depth: float) -> Rectangle:
        """The rectangle that stands flush with one of the aisle's edges."""
        edge, outward = self.width / 2, self.outward(side)
        return self.band(start, end, outward * edge, outward * (edge + depth))

    def band(self, start: float, end: float, offset: float, other_offset: float) -> Rectangle:
        return Rectangle.between(self.point(start, offset), self.point(end, other_offset))

    def holds(self, position: float) -> bool:
        return self.start - DISTANCE_TOLERANCE <= position <= self.end + DISTANCE_TOLERANCE

    def is_in_line_with(self, other: "Aisle") -> bool:
        return self.runs == other.runs and abs(self.at - other.at) <= DISTANCE_TOLERANCE

    def is_barred_by(self, thing: "Obstacle") -> bool:
        (start, one), (end, other) = self.measure(thing.area[:2]), self.measure(thing.area[2:])
        reach = self.width / 2 - DISTANCE_TOLERANCE
        return self.start < start and end < self.end and one <= -reach and other >= reach

    def crosses(self, other: "Aisle") -> bool:
        """Whether their centre lines meet at a right angle."""
        return self.runs != other.runs and self.holds(other.at) and other.holds(self.at)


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

    def paving_of(self, aisle: Aisle) -> Rectangle:
        """Its area, with the corners where it ends in another."""
        crossings = (other for other in self.aisles if aisle.crosses(other))
        edges = [other.at + way * other.width / 2 for other in crossings for way in (-1, 1)]
        edges += aisle.start, aisle.end
        return aisle.band(min(edges), max(edges), -aisle.width / 2, aisle.width / 2)

    @cached_property
    def bounds(self) -> Rectangle:
        paved, things = map(self.paving_of, self.aisles), (each.area for each in self.obstacles)
        return Rectangle.around([*paved, *map(self.area_of, self.rows), *things])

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


def row_names(taken: Container[str] = ()) -> Iterator[str]:
    """A to Z, then AA and so on."""
    names = ("".join(each) for size in count(1) for each in product(ascii_uppercase, repeat=size))
    return (name for name in names if name not in taken)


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
