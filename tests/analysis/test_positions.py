import numpy as np
import pytest

from solver_core.analysis.positions import arrange
from solver_core.model import Location


def placed(points):
    return tuple(Location(f"L{i}", float(x), float(y)) for i, (x, y) in enumerate(points))


def from_matrix(matrix):
    names = tuple(Location(f"L{i}") for i in range(len(matrix)))
    return arrange(names, tuple(map(tuple, np.asarray(matrix, dtype=float).tolist())))


def reading_order(count, columns):
    return [divmod(i, columns) for i in range(count)]


def differences(slots):
    points = np.array(slots, dtype=float)
    return np.abs(points[:, None] - points[None])


@pytest.mark.parametrize(
    ("count", "columns"),
    [(8, 3), (30, 6), (30, 5), (120, 12), (7, 7), (2, 2), (1, 1)],
    ids=["the paper's Table 2", "nug30", "tall", "plant", "line", "pair", "one"],
)
def test_a_matrix_of_walking_distances_comes_out_as_its_grid(count, columns):
    slots = reading_order(count, columns)
    grid = from_matrix(7.5 * differences(slots).sum(axis=2))
    assert list(grid.slots.values()) == slots
    assert grid.to_scale


def test_a_matrix_of_straight_lines_comes_out_as_its_grid_but_not_to_scale():
    slots = reading_order(20, 5)
    grid = from_matrix(np.linalg.norm(differences(slots), axis=2))
    assert list(grid.slots.values()) == slots
    assert not grid.to_scale


def test_surveyed_coordinates_fall_into_rows_and_keep_their_aisle():
    points = [(0, 0.2), (5.1, 0), (20, 0.1), (25, 0), (0.2, 8), (5, 8.3), (20.2, 8), (25, 7.9)]
    grid = arrange(placed(points))
    assert list(grid.slots.values()) == [(row, c) for row in (0, 1) for c in (0, 1, 3, 4)]


@pytest.mark.parametrize("seed", range(5))
def test_scattered_locations_get_a_slot_each_and_keep_their_side(seed):
    points = np.random.default_rng(seed).uniform(0, (90, 40), (40, 2))
    grid = arrange(placed(points))
    rows, columns = np.array(list(grid.slots.values())).T
    assert len(set(grid.slots.values())) == 40
    assert grid.rows * grid.columns <= 120
    assert np.corrcoef(columns, points[:, 0])[0, 1] > 0.9
    assert np.corrcoef(rows, points[:, 1])[0, 1] > 0.9


@pytest.mark.parametrize("matrix", [np.zeros((9, 9)), 1 - np.eye(9), np.arange(81).reshape(9, 9)])
def test_distances_that_fit_no_floor_still_give_each_location_a_slot(matrix):
    assert len(set(from_matrix(matrix).slots.values())) == 9


def test_locations_on_one_spot_are_drawn_apart():
    assert len(set(arrange(placed([(1, 1)] * 3 + [(2, 1)])).slots.values())) == 4
