"""The ground that each cell takes up in a hall: one block for each piece of it."""

from collections.abc import Iterator, Sequence
from itertools import groupby, product
from typing import NamedTuple

import numpy as np

from solver_core.model import Layout, Placement
from solver_core.model.floors import Frontage, HallFloor
from solver_core.model.hall import DISTANCE_TOLERANCE, POSITION_DIGITS, Point, Rectangle

# Behind its deepest machine, as a share of that depth, where the row has so much room.
MARGIN_BEHIND = 0.3


class CellSide(NamedTuple):
    """Machines of one cell that follow one another on one side of an aisle."""

    members: Layout
    frontage: Frontage
    area: Rectangle

    def faces(self, other: "CellSide") -> bool:
        own, opposite = self.frontage, other.frontage
        overlap = min(own.end, opposite.end) - max(own.start, opposite.start)
        return own.row.aisle == opposite.row.aisle and overlap > DISTANCE_TOLERANCE


class Block(NamedTuple):
    """`bridges` are the pieces of aisle between runs that face each other."""

    cell: int
    runs: Sequence[CellSide]
    bridges: Sequence[Rectangle]

    @property
    def members(self) -> Layout:
        return tuple(spot for run in self.runs for spot in run.members)

    @property
    def areas(self) -> list[Rectangle]:
        return [*(run.area for run in self.runs), *self.bridges]


def cell_blocks(floor: HallFloor, layout: Layout) -> list[Block]:
    pieces: list[list[CellSide]] = []
    for run in _runs(floor, layout):
        cell = run.members[0].cell
        facing = [p for p in pieces if p[0].members[0].cell == cell and any(map(run.faces, p))]
        pieces = [piece for piece in pieces if piece not in facing]
        pieces.append([*(each for piece in facing for each in piece), run])
    return [Block(runs[0].members[0].cell or 0, runs, _bridges(floor, runs)) for runs in pieces]


def _runs(floor: HallFloor, layout: Layout) -> Iterator[CellSide]:
    def company(spot: Placement) -> tuple[int | None, str, str]:
        row = floor.frontage(spot).row
        return spot.cell, row.aisle, row.side

    in_order = sorted(layout, key=lambda spot: floor.index[spot.location])
    for (cell, _, side), group in groupby(in_order, company):
        if cell is not None:
            members = tuple(group)
            first, last = floor.frontage(members[0]), floor.frontage(members[-1])
            deepest = max(floor.depth(spot.machine) for spot in members)
            room = min(floor.frontage(spot).row.depth for spot in members)
            depth = max(deepest, min(room, (1 + MARGIN_BEHIND) * deepest))
            area = floor.hall.aisle_of(first.row).beside(side, first.start, last.end, depth)
            yield CellSide(members, first._replace(end=last.end), area)


def _bridges(floor: HallFloor, runs: Sequence[CellSide]) -> list[Rectangle]:
    aisle = floor.hall.aisle_of(runs[0].frontage.row)
    return [
        aisle.band(
            max(one.frontage.start, other.frontage.start),
            min(one.frontage.end, other.frontage.end),
            -aisle.width / 2,
            aisle.width / 2,
        )
        for one, other in product(runs, runs)
        if one.frontage.row.side < other.frontage.row.side and one.faces(other)
    ]


def outlines(areas: Sequence[Rectangle]) -> list[list[Point]]:
    """The corners of each ring around the ground that the rectangles cover together."""
    edges = np.array(areas, float).round(POSITION_DIGITS)
    xs, ys = np.unique(edges[:, ::2]), np.unique(edges[:, 1::2])
    sides: set[tuple[tuple[int, int], tuple[int, int]]] = set()
    covered = {
        square
        for left, top, right, bottom in edges
        for square in product(
            range(*xs.searchsorted([left, right])), range(*ys.searchsorted([top, bottom]))
        )
    }
    for x, y in covered:
        corners = (x, y), (x + 1, y), (x + 1, y + 1), (x, y + 1)
        sides.update(zip(corners, (*corners[1:], corners[0]), strict=True))
    # A side that two squares share is run through both ways, and lies inside.
    outer = sorted(side for side in sides if side[::-1] not in sides)
    rings = []
    while outer:
        ring = list(outer.pop(0))
        while ring[-1] != ring[0]:
            onward = next(side for side in outer if side[0] == ring[-1])
            outer.remove(onward)
            ring.append(onward[1])
        triples = zip([ring[-2], *ring], ring, ring[1:], strict=False)
        turns = (
            at for before, at, after in triples if before[0] != after[0] and before[1] != after[1]
        )
        rings.append([(xs.item(x), ys.item(y)) for x, y in turns])
    return rings
