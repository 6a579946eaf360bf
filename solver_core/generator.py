"""Seeded problems of any size, for trying the program and for measuring it."""

import math
from dataclasses import replace

import numpy as np

from solver_core.model import (
    CellRules,
    InputError,
    Location,
    Machine,
    Part,
    Period,
    Problem,
    size_limits,
)
from solver_core.model.validation import number_faults

CAPACITY = 500
FLOOR_IN_USE = 0.6
TYPES_A_FAMILY = 6
LARGEST_PAPER_FLOOR = 12


def generate(
    *,
    parts: int = 20,
    periods: int = 4,
    machines: int = 10,
    locations: int = 20,
    operations: int = 4,
    max_cells: int | None = None,
    seed: int = 0,
) -> Problem:
    """A plant on a grid, whose parts form families and whose demand fills most of the floor.

    Floors of up to twelve locations get the paper's cell sizes and rates. The same arguments
    give the same problem.
    """
    sizes = {
        "parts": (parts, size_limits.MAX_PARTS),
        "periods": (periods, size_limits.MAX_PERIODS),
        "machines": (machines, size_limits.MAX_MACHINE_TYPES),
        "locations": (locations, size_limits.MAX_LOCATIONS),
        "operations": (operations, size_limits.MAX_OPERATIONS_PER_PART),
    }
    for name, (size, most) in sizes.items():
        if not 1 <= size <= most:
            raise InputError.at(name, f"{size} is out of range. Enter 1 to {most:,}.")
    if faults := list(number_faults("seed", seed, whole=True)):
        raise InputError(faults)
    # numpy keeps this generator's stream the same in every release, unlike default_rng's.
    chance = np.random.RandomState(seed % 2**32)
    like_paper, columns = locations <= LARGEST_PAPER_FLOOR, math.ceil(math.sqrt(locations))
    largest_cell = 3 if like_paper else min(8, 4 + locations // 20)
    room = min(locations, (max_cells or locations) * largest_cell)
    made = [_part(chance, p, machines, operations, like_paper) for p in range(parts)]
    return Problem(
        name=f"Generated, {locations} locations, seed {seed}",
        periods=tuple(Period(str(t + 1), 20_000 if like_paper else 8_000) for t in range(periods)),
        cells=CellRules(min(2, locations), largest_cell, max_count=max_cells),
        machines=tuple(_machine(chance, m) for m in range(machines)),
        parts=_with_demand(chance, made, periods, FLOOR_IN_USE * room * CAPACITY),
        locations=tuple(Location(f"L{i + 1}", i % columns, i // columns) for i in range(locations)),
    )


def _machine(chance: np.random.RandomState, number: int) -> Machine:
    price = 1000 * chance.randint(12, 21)
    return Machine(f"M{number + 1}", CAPACITY, price / 20, price, price / 10, chance.randint(5, 11))


def _part(
    chance: np.random.RandomState, number: int, types: int, operations: int, like_paper: bool
) -> Part:
    family = (chance.randint(0, types) // 4 * 4 + np.arange(min(types, TYPES_A_FAMILY))) % types
    steps = []
    for _ in range(operations):
        pool = family if chance.random_sample() < 0.85 else np.arange(types)
        count = min(len(pool), 2 if like_paper else chance.randint(1, 4))
        able = sorted(chance.choice(pool, count, replace=False))
        steps.append({f"M{m + 1}": chance.randint(15, 100) / 100 for m in able})
    if like_paper:
        return Part(f"P{number + 1}", 5, 50, 200, 20, (), tuple(steps))
    intra, outsourcing = chance.randint(1, 4), 10 * operations * chance.randint(6, 13)
    inter, holding = intra * chance.randint(3, 6), 5 * chance.randint(1, 5)
    return Part(f"P{number + 1}", intra, inter, outsourcing, holding, (), tuple(steps))


def _with_demand(
    chance: np.random.RandomState, parts: list[Part], periods: int, hours_a_period: float
) -> tuple[Part, ...]:
    shape = (len(parts), periods)
    season = 1 + 0.25 * np.sin(2 * np.pi * (np.arange(periods) / 4 + chance.random_sample()))
    demand = chance.uniform(0.4, 1.6, (len(parts), 1)) * chance.uniform(0.4, 1.6, shape) * season
    demand *= chance.random_sample(shape) > 0.1
    hours = np.array([sum(min(step.values()) for step in part.operations) for part in parts])
    demand *= hours_a_period / max((hours @ demand).mean(), 1e-9)
    rows = demand.round().astype(int).tolist()
    return tuple(replace(part, demand=tuple(row)) for part, row in zip(parts, rows, strict=True))
