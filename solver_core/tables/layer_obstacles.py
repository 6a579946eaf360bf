"""A layer's shapes as obstacles. A small closed shape is solid; any other line is a wall."""

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from solver_core.model import InputError
from solver_core.model.hall import Rectangle
from solver_core.model.size_limits import MAX_OBSTACLES
from solver_core.model.underlay import Layer, Lines, Underlay, bounds_of
from solver_core.numerals import figure

MOST_LINES = 100_000
# A closed shape with more of the drawing's area than this is a room, and machines may stand in it.
LARGEST_SOLID = 0.15
# In metres. Ends that are nearer than the first meet.
GAP, WALL, SLANTED_PIECE = 0.005, 0.1, 0.5


def obstacles_in(underlay: Underlay, layer: Layer, metre: float) -> list[Rectangle]:
    """Raises InputError if there are none, or too many."""
    if not len(layer.lines):
        raise InputError.at(layer.name, "The layer has only text. Choose one with shapes.")
    if len(layer.lines) > MOST_LINES:
        raise _too_many(layer)
    lines = underlay.in_hall(layer.lines)
    whole = bounds_of(np.concatenate([underlay.lines, lines]))
    areas: list[Rectangle] = []
    for shape, is_closed in _shapes(lines, GAP * metre):
        area = bounds_of(shape)
        is_small = max(area.width, area.height) <= 2 * SLANTED_PIECE * metre
        is_a_room = area.width * area.height > LARGEST_SOLID * whole.width * whole.height
        is_solid = is_small or (is_closed and not is_a_room and _fills(shape, area))
        pieces = [area] if is_solid else _walls(shape, metre)
        for piece in pieces:
            areas.append(_at_least(piece, WALL * metre))
            if len(areas) > 4 * MAX_OBSTACLES:
                raise _too_many(layer)
    if len(areas := _outermost(areas)) > MAX_OBSTACLES:
        raise _too_many(layer)
    return areas


def _too_many(layer: Layer) -> InputError:
    message = (
        f"The layer would make over {figure(MAX_OBSTACLES)} obstacles. In CAD, put the columns on "
        "a layer of their own."
    )
    return InputError.at(layer.name, message)


def _shapes(lines: Lines, gap: float) -> Iterator[tuple[Lines, bool]]:
    """The lines that hang together, and whether they close."""
    _, points = np.unique((lines / gap).round(), return_inverse=True)
    ends = points.reshape(-1, 2).tolist()
    leader = list(range(points.max() + 1))

    def leader_of(point: int) -> int:
        while leader[point] != point:
            leader[point] = leader[leader[point]]
            point = leader[point]
        return point

    for one, other in ends:
        leader[leader_of(one)] = leader_of(other)
    members = defaultdict(list)
    for number, (one, _) in enumerate(ends):
        members[leader_of(one)].append(number)
    for numbers in members.values():
        sides = {frozenset(ends[number]) for number in numbers if len(set(ends[number])) == 2}
        yield lines[numbers], len(sides) >= len(frozenset().union(*sides))


def _fills(lines: Lines, area: Rectangle) -> bool:
    """As a box or a circle does, and the outline of a wall that turns a corner does not."""
    corners = np.array([complex(*corner) for corner in area.corners])
    rim = np.linspace(corners, np.roll(corners, 1), 8).reshape(-1, 1)
    starts, ways = lines[:, 0], lines[:, 1] - lines[:, 0]
    nearest = starts + ways * ((rim - starts) / ways).real.clip(0, 1)
    return bool(np.abs(rim - nearest).min(axis=1).max() <= min(area.width, area.height) / 4)


def _walls(lines: Lines, metre: float) -> Iterator[Rectangle]:
    """A slanted one becomes a staircase."""
    for start, end in lines:
        drift = min(abs((end - start).real), abs((end - start).imag))
        pieces = min(math.floor(drift / (SLANTED_PIECE * metre)) + 1, MOST_LINES)
        yield from (
            bounds_of(np.array(ends)) for ends in pairwise(np.linspace(start, end, pieces + 1))
        )


def _at_least(area: Rectangle, side: float) -> Rectangle:
    across, down = (max(side - size, 0) / 2 for size in (area.width, area.height))
    grown = area.left - across, area.top - down, area.right + across, area.bottom + down
    return Rectangle(*(round(edge, 3) for edge in grown))


def _outermost(areas: list[Rectangle]) -> list[Rectangle]:
    """In reading order, without those that lie within another."""
    areas = sorted(set(areas), key=lambda area: (area.top, area.left))
    edges = np.array(areas) * (1, 1, -1, -1)
    return [a for a, own in zip(areas, edges, strict=True) if (edges <= own).all(axis=1).sum() == 1]
