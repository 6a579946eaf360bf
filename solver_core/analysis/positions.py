"""Where each of equal places is drawn: a row and a column of its own, however it was given."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import product

import numpy as np
from numpy.typing import NDArray

from solver_core.model import Location, Problem
from solver_core.model.floors import HallFloor

Points = NDArray[np.float64]
Slots = NDArray[np.int64]

# Coordinates that differ by less than this share of the usual spacing form one row or column.
ALIGNMENT = 0.3
MOST_SLOTS_A_LOCATION = 3
SCATTER_SLOTS_A_LOCATION = 1.7


@dataclass(frozen=True)
class SlotGrid:
    """`slots` gives each location's (row, column), from 0; some slots may be unused.

    Where `to_scale` is false the grid shows what lies near what, but not true distances.
    """

    slots: Mapping[str, tuple[int, int]]
    rows: int
    columns: int
    to_scale: bool


# What a floor is drawn on.
Ground = SlotGrid | HallFloor


def ground_of(problem: Problem) -> Ground:
    floor = problem.floor
    return floor if isinstance(floor, HallFloor) else arrange(problem.locations, problem.distances)


@lru_cache(maxsize=8)
def arrange(
    locations: tuple[Location, ...], distances: tuple[tuple[float, ...], ...] | None = None
) -> SlotGrid:
    """Place the locations by their coordinates, or by the distances if any has none."""
    if not locations:
        return SlotGrid({}, 0, 0, True)
    if all(spot.x is not None and spot.y is not None for spot in locations):
        points = np.array([(spot.x, spot.y) for spot in locations], dtype=float)
        gaps = _walking_distances(points) if distances is None else _symmetric(distances)
        slots = _snap(points)
    else:
        gaps = np.zeros((len(locations),) * 2) if distances is None else _symmetric(distances)
        points = _unfold_exactly(gaps)
        slots = _in_reading_order(_snap(points if len(points) else _unfold_roughly(gaps)))
    columns, rows = slots.max(axis=0) + 1
    named = {spot.name: (int(y), int(x)) for spot, (x, y) in zip(locations, slots, strict=True)}
    return SlotGrid(named, int(rows), int(columns), _is_to_scale(slots, gaps))


def _symmetric(distances: Sequence[Sequence[float]]) -> Points:
    matrix = np.array(distances, dtype=float)
    np.fill_diagonal(matrix, 0)
    return np.minimum(matrix, matrix.T)


def _walking_distances(points: Points | Slots) -> Points:
    return np.abs(points[:, None] - points[None]).sum(axis=2).astype(float)


def _is_to_scale(slots: Slots, gaps: Points) -> bool:
    """Whether one spacing across and one down explain every distance."""
    steps = np.abs(slots[:, None] - slots[None]).reshape(-1, 2)
    spacing = np.linalg.lstsq(steps, gaps.ravel())[0]
    return bool(np.allclose(steps @ spacing, gaps.ravel(), rtol=0.02, atol=1e-9 * gaps.max()))


def _unfold_exactly(gaps: Points) -> Points:
    """Coordinates whose |dx| + |dy| are the gaps, or none.

    The distances from two corners on one wall fix every point, so try such pairs.
    """
    tolerance = 1e-6 * gaps.max()
    for corner in np.argsort(-gaps.max(axis=1), kind="stable")[:4]:
        for other, wall in enumerate(gaps[corner]):
            x = (gaps[corner] - gaps[other] + wall) / 2
            points = np.column_stack([x, gaps[corner] - x])
            from_last = np.abs(points - points[-1]).sum(axis=1)
            if np.allclose(from_last, gaps[-1], atol=tolerance) and np.allclose(
                _walking_distances(points), gaps, atol=tolerance
            ):
                return points
    return np.empty((0, 2))


def _unfold_roughly(gaps: Points) -> Points:
    """Classical scaling, turned so that nearest neighbours lie across or down."""
    squares = (gaps / gaps.max()) ** 2
    centred = squares - squares.mean(axis=0) - squares.mean(axis=1)[:, None] + squares.mean()
    spreads, axes = np.linalg.eigh(-centred / 2)
    plane = (axes[:, -2:] * np.sqrt(np.maximum(spreads[-2:], 0))) @ np.array([1j, 1])
    nearest = np.argmin(gaps + np.diag(np.full(len(gaps), np.inf)), axis=1)
    tilt = np.angle(np.exp(4j * np.angle(plane[nearest] - plane)).sum()) / 4
    plane = plane * np.exp(-1j * tilt)
    return np.column_stack([plane.real, plane.imag])


def _snap(points: Points) -> Slots:
    apart = np.abs(points[:, None] - points[None]).max(axis=2)
    apart[apart <= 1e-9 * apart.max()] = np.inf
    spacing = float(np.median(apart.min(axis=1)))
    for keep_aisles in (True, False):
        slots = np.column_stack([_lines(axis, spacing, keep_aisles) for axis in points.T])
        compact = np.prod(slots.max(axis=0) + 1) <= MOST_SLOTS_A_LOCATION * len(points)
        if compact and len(np.unique(slots, axis=0)) == len(points):
            return slots
    return _scatter(points)


def _lines(values: Points, spacing: float, keep_aisles: bool) -> Slots:
    """Each value's row or column. An aisle, a gap well above the usual, leaves one empty."""
    order = np.argsort(values)
    gaps = np.diff(values[order])
    steps = (gaps > ALIGNMENT * spacing).astype(int)
    if keep_aisles and steps.any():
        steps += gaps > 1.75 * np.quantile(gaps[steps > 0], 0.5, method="lower")
    lines = np.zeros(len(values), dtype=np.int64)
    lines[order[1:]] = np.cumsum(steps)
    return lines


def _scatter(points: Points) -> Slots:
    """Give points that form no rows the nearest slots of a grid that has room to spare."""
    extent = np.ptp(points, axis=0)
    room = SCATTER_SLOTS_A_LOCATION * len(points)
    aspect = np.clip(extent[0] / extent[1], 1 / 4, 4) if extent.all() else 1.5
    columns = max(1, round(np.sqrt(room * aspect)))
    shape = np.array([columns, int(np.ceil(room / columns))])
    # Half by rank, so that one far outlier does not crowd all the rest into a corner.
    ranks = (points[:, None] > points[None]).sum(axis=1) / max(1, len(points) - 1)
    shares = (points - points.min(axis=0)) / np.where(extent > 0, extent, 1)
    wanted = (ranks + shares) / 2 * (shape - 1)
    slots = np.array([(x, y) for y in range(shape[1]) for x in range(shape[0])])
    chosen = slots[_assign(((wanted[:, None] - slots[None]) ** 2).sum(axis=2))]
    return np.column_stack([np.unique(axis, return_inverse=True)[1] for axis in chosen.T])


def _assign(costs: Points) -> Slots:
    """A column for each row, improved by exchanges until none lowers the cost."""
    rows, columns = costs.shape
    costs = np.vstack([costs, np.zeros((columns - rows, columns))])
    everyone, held = np.arange(columns), np.arange(columns)
    improved = True
    while improved:
        improved = False
        for row in range(rows):
            mine = held[row]
            change = costs[row, held] + costs[:, mine] - costs[everyone, held] - costs[row, mine]
            other = int(change.argmin())
            if change[other] < -1e-9:
                held[row], held[other] = held[other], mine
                improved = True
    return held[:rows]


def _in_reading_order(slots: Slots) -> Slots:
    """Of the eight ways to turn and mirror a grid, the one that reads most like the list."""
    turned = [
        (slots[:, ::axes] * (across, down)) for axes, across, down in product((1, -1), repeat=3)
    ]

    def disorder_and_height(points: Slots) -> tuple[int, int]:
        reading = np.lexsort((points[:, 0], points[:, 1]))
        return int(np.abs(reading - np.arange(len(points))).sum()), int(np.ptp(points[:, 1]))

    best = min(turned, key=disorder_and_height)
    return best - best.min(axis=0)
