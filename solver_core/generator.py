"""Seeded problems of any size, for trying the program and for measuring it."""

import math
from dataclasses import replace

import numpy as np

from solver_core.model import (
    CellRules,
    Hall,
    InputError,
    Location,
    Machine,
    Part,
    Period,
    Pin,
    Placement,
    Problem,
    Start,
    size_limits,
)
from solver_core.model.hall import location_name
from solver_core.model.plain_hall import PlainHall
from solver_core.model.value_faults import number_faults, positive_faults

CAPACITY = 500
AVAILABILITY = 0.85
FLOOR_IN_USE = 0.6
SMALLEST_FLOOR_WITH_DOCKS = 8
TYPES_A_FAMILY = 6
LARGEST_PAPER_FLOOR = 12

# A hall, in metres.
LENGTHS, DEPTHS = (2, 2.5, 3, 4, 4, 5, 6, 8), (2, 2.5, 3, 3.5, 4, 4.5)
AISLE_WIDTH, ROW_DEPTH = 3, 4.5
COLUMN_SPACING, COLUMN_WIDTH = 12, 0.6
LONGEST_CELL = 24
GRID_SPACING = 4  # what the handling rates were made up for
SPARE_FRONTAGE = 1.15


def generate(
    *,
    parts: int = 20,
    periods: int = 4,
    machines: int = 10,
    locations: int = 20,
    operations: int = 4,
    max_cells: int | None = None,
    seed: int = 0,
    operating_data: bool = False,
    hall: bool = False,
    step: float | None = None,
) -> Problem:
    """A plant on a grid, whose parts form families and whose demand fills most of the floor.

    Floors of up to twelve locations get the paper's cell sizes and rates. The same arguments
    give the same problem. `operating_data` adds set-ups, scrap, containers, availability and a
    type that keeps to half the floor; and, where there is room, two docks and a furnace.
    With `hall`, the machines get sizes in metres, and the grid becomes a hall that holds about as
    many of them. `step` is the length of its locations.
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
    faults = [
        *number_faults("seed", seed, whole=True),
        *positive_faults("step", step, optional=True),
    ]
    if faults:
        raise InputError(faults)
    if step is not None and not hall:
        raise InputError.at("step", "Only a hall has a step. Ask for a hall too, or leave it out.")
    # numpy keeps this generator's stream the same in every release, unlike default_rng's.
    chance = np.random.RandomState(seed % 2**32)
    like_paper, columns = locations <= LARGEST_PAPER_FLOOR, math.ceil(math.sqrt(locations))
    largest_cell = 3 if like_paper else min(8, 4 + locations // 20)
    made = [_part(chance, p, machines, operations, like_paper, periods) for p in range(parts)]
    plant = Problem(
        name=f"Generated, {locations} locations, seed {seed}",
        periods=tuple(Period(str(t + 1), 20_000 if like_paper else 8_000) for t in range(periods)),
        cells=CellRules(min(2, locations), largest_cell, max_count=max_cells),
        machines=tuple(_machine(chance, m) for m in range(machines)),
        parts=tuple(made),
        locations=tuple(Location(f"L{i + 1}", i % columns, i // columns) for i in range(locations)),
    )
    if operating_data:
        plant = _with_operating_data(chance, plant)
        if locations >= SMALLEST_FLOOR_WITH_DOCKS:
            plant = _with_shared_stations(chance, plant)
    room = min(locations - len(plant.shared_types), (max_cells or locations) * largest_cell)
    plant = _with_demand(chance, plant, FLOOR_IN_USE * room * plant.machines[0].usable_hours)
    return _in_a_hall(chance, plant, 1 if step is None else step) if hall else plant


def _machine(chance: np.random.RandomState, number: int) -> Machine:
    price = 1000 * chance.randint(12, 21)
    return Machine(f"M{number + 1}", CAPACITY, price / 20, price, price / 10, chance.randint(5, 11))


def _part(
    chance: np.random.RandomState,
    number: int,
    types: int,
    operations: int,
    like_paper: bool,
    periods: int,
) -> Part:
    family = (chance.randint(0, types) // 4 * 4 + np.arange(min(types, TYPES_A_FAMILY))) % types
    steps = []
    for _ in range(operations):
        pool = family if chance.random_sample() < 0.85 else np.arange(types)
        count = min(len(pool), 2 if like_paper else chance.randint(1, 4))
        able = sorted(chance.choice(pool, count, replace=False))
        steps.append({f"M{m + 1}": chance.randint(15, 100) / 100 for m in able})
    name, no_demand = f"P{number + 1}", (0,) * periods
    if like_paper:
        return Part(name, 5, 50, 200, 20, no_demand, tuple(steps))
    intra, outsourcing = chance.randint(1, 4), 10 * operations * chance.randint(6, 13)
    inter, holding = intra * chance.randint(3, 6), 5 * chance.randint(1, 5)
    return Part(name, intra, inter, outsourcing, holding, no_demand, tuple(steps))


def _with_operating_data(chance: np.random.RandomState, plant: Problem) -> Problem:
    def as_it_runs(part: Part) -> Part:
        container = int(chance.choice([5, 10, 20]))
        return replace(
            part,
            intra_cell_cost=part.intra_cell_cost * container,
            inter_cell_cost=part.inter_cell_cost * container,
            container_size=container,
            batch_size=container * chance.randint(2, 6),
            setups=tuple({m: chance.randint(1, 9) / 4 for m in step} for step in part.operations),
            scrap=tuple(float(chance.choice([0, 0, 0.01, 0.03])) for _ in part.operations),
        )

    places = [location.name for location in plant.locations]
    first, *others = (replace(machine, availability=AVAILABILITY) for machine in plant.machines)
    if others:
        first = replace(first, only_at=tuple(places[: math.ceil(len(places) / 2)]))
    return replace(plant, machines=(first, *others), parts=tuple(map(as_it_runs, plant.parts)))


def _with_shared_stations(chance: np.random.RandomState, plant: Problem) -> Problem:
    """Every route runs from dock to dock, and some end with the furnace."""

    def from_dock_to_dock(part: Part) -> Part:
        heated = [{"Furnace": 0.05}] if chance.random_sample() < 0.3 else []
        after = [*heated, {"Shipping": 0.0}]
        return replace(
            part,
            operations=({"Receiving": 0.0}, *part.operations, *after),
            setups=({}, *(part.setups or ()), *({} for _ in after)),
            scrap=(0, *(part.scrap or ()), *(0 for _ in after)),
        )

    docks = {"Receiving": plant.locations[0].name, "Shipping": plant.locations[-1].name}
    shared = [
        *(Machine(name, CAPACITY, 0, None, 0, 0, shared=True) for name in docks),
        Machine("Furnace", CAPACITY, 2000, 20_000, 1000, 10, shared=True),
    ]
    return replace(
        plant,
        machines=(*plant.machines, *shared),
        parts=tuple(map(from_dock_to_dock, plant.parts)),
        start=Start(tuple(Placement(at, name) for name, at in docks.items())),
        pins=tuple(Pin(at, name) for name, at in docks.items()),
    )


def _with_demand(chance: np.random.RandomState, plant: Problem, hours_a_period: float) -> Problem:
    parts, periods = plant.parts, len(plant.periods)
    shape = (len(parts), periods)
    season = 1 + 0.25 * np.sin(2 * np.pi * (np.arange(periods) / 4 + chance.random_sample()))
    demand = chance.uniform(0.4, 1.6, (len(parts), 1)) * chance.uniform(0.4, 1.6, shape) * season
    demand *= chance.random_sample(shape) > 0.1
    hours = np.array([sum(min(step.hours.values()) for step in part.steps) for part in parts])
    demand *= hours_a_period / max((hours @ demand).mean(), 1e-9)
    rows = demand.round().astype(int).tolist()
    wanted = (replace(part, demand=tuple(row)) for part, row in zip(parts, rows, strict=True))
    return replace(plant, parts=tuple(wanted))


def _in_a_hall(chance: np.random.RandomState, plant: Problem, step: float) -> Problem:
    """The docks go to opposite corners, and a confined type keeps to the first half of the rows."""
    lengths = [float(chance.choice(LENGTHS)) for _ in plant.machines]
    taken = [step * math.ceil(length / step) for length in lengths]
    frontage = SPARE_FRONTAGE * len(plant.locations) * sum(taken) / len(taken)
    hall = _hall(frontage, shortest_row=2 * max(taken), step=step)
    half = tuple(row.name for row in hall.rows[: len(hall.rows) // 2])
    machines = {
        machine.name: replace(
            machine,
            length=length,
            depth=float(chance.choice(DEPTHS[:-1] if machine.shared else DEPTHS)),
            only_at=machine.only_at and half,
        )
        for machine, length in zip(plant.machines, lengths, strict=True)
    }
    first, last = hall.rows[0], hall.rows[-1]
    docks = tuple(
        Placement(location_name(first.name, 0), dock.machine)
        if dock is plant.start.layout[0]
        else Placement(
            location_name(
                last.name, hall.steps_in(last) - hall.span(machines[dock.machine].length or 0)
            ),
            dock.machine,
        )
        for dock in plant.start.layout
    )
    return replace(
        plant,
        name=plant.name.replace(f"{len(plant.locations)} locations", "a hall"),
        cells=replace(plant.cells, connected=True, max_length=max(LONGEST_CELL, 2 * max(taken))),
        machines=tuple(machines.values()),
        parts=tuple(
            replace(
                part,
                intra_cell_cost=part.intra_cell_cost / GRID_SPACING,
                inter_cell_cost=part.inter_cell_cost / GRID_SPACING,
            )
            for part in plant.parts
        ),
        locations=(),
        hall=hall,
        start=Start(docks),
        pins=tuple(Pin(dock.location, dock.machine) for dock in docks),
        distance_unit="m",
    )


def _hall(frontage: float, shortest_row: float, step: float) -> Hall:
    """With columns between the rows that stand back to back."""
    plain = PlainHall.holding(frontage, shortest_row, ROW_DEPTH, AISLE_WIDTH)
    pitch = plain.width / plain.aisles
    plain = replace(
        plain, columns_across=COLUMN_SPACING, columns_down=pitch, column_size=COLUMN_WIDTH
    )
    return plain.hall(step)
