"""Seeded halls with aisles both ways, obstacles, odd lengths and a random mix of every rule."""

import random
from dataclasses import replace

from solver_core import Aisle, Hall, KeepApart, Obstacle, Pin, Placement, Row, Start
from solver_core.model.hall import SIDES
from tests.random_problems import random_problem, with_operating_data

KEYS = ("setups", "scrap", "container_size", "availability", "shared")


def random_hall(seed, **sizes):
    chance = random.Random(f"hall {seed}")
    hall = replace(
        chance.choice([_one_aisle, _ring, _comb])(chance), step=chance.choice([0.5, 0.7, 1])
    )
    obstacles = [_obstacle(chance, hall, f"Column {n}") for n in range(chance.randint(0, 4))]
    hall = replace(hall, obstacles=obstacles)
    lengths = chance.sample([0.4, 1, 1.3, 2, 2.5, 3, 4.2], 7)
    return _furnished(random_problem(seed, **sizes), seed, chance, hall, lengths, reach=7)


def tiny_hall(seed):
    """Small enough for brute force: five locations, and a few pieces."""
    chance = random.Random(f"tiny hall {seed}")
    runs, other = chance.sample(list(SIDES), 2)
    aisles = [Aisle("Main", runs, 0, 0, 6, chance.choice([0, 1]))]
    rows = [Row("A", "Main", SIDES[runs][0], 0, 3, 2), Row("B", "Main", SIDES[runs][1], 1, 3, 1)]
    if seed % 3 == 0:
        aisles.append(Aisle("Side", other, 6, 0, 4, 2))
        rows[1] = Row("B", "Side", SIDES[other][0], 1, 3, 1)
    hall = Hall(aisles, rows)
    hall = replace(hall, obstacles=[_obstacle(chance, hall, "Column")][: seed % 2])
    problem = random_problem(seed, locations=3, types=2, parts=2, periods=2, pieces=2)
    problem = replace(problem, cells=replace(problem.cells, max_count=2))
    return _furnished(
        problem, seed, chance, hall, chance.sample([chance.choice([1, 2]), 1.5], 2), reach=2
    )


def _one_aisle(chance):
    """Its two halves are aisles of their own, and one side has two rows of different depths."""
    runs = chance.choice(list(SIDES))
    near, far = SIDES[runs]
    aisles = [Aisle("First", runs, -3, -4, 9, 2), Aisle("Second", runs, -3, 9, 16, 1)]
    rows = [
        Row("B", "First", near, 3.3, 9, 1.5),
        Row("A", "First", near, -4, 2.6, 3),
        Row("C", "First", far, -1.2, 8, 2),
        Row("D", "Second", far, 10, 16, 3),
    ]
    return Hall(aisles, rows)


def _ring(chance):
    length = chance.choice([11, 14.5])
    aisles = [
        Aisle("North", "across", 0, 0, length, 2),
        Aisle("West", "down", 0, 0, 9, 1),
        Aisle("South", "across", 9, 0, length, 3),
        Aisle("East", "down", length, 0, 9, 0),
    ]
    rows = [
        Row("A", "North", "above", 0, length, 3),
        Row("B", "North", "below", 1, length - 1, 3),
        Row("C", "South", "above", 0.5, length, 3),
        Row("D", "East", "right", 0.5, 7, 2),
    ]
    return Hall(aisles, rows)


def _comb(chance):
    """A cross aisle cuts a row in two, and the second tooth is a dead end."""
    aisles = [
        Aisle("Spine", "down", 0, 0, 15, chance.choice([0, 2])),
        Aisle("Tooth 1", "across", 6, -2, 11, 2),
        Aisle("Tooth 2", "across", 15, 0, 12, 1),
    ]
    rows = [
        Row("A", "Spine", "left", 0, 5, 3),
        Row("B", "Spine", "left", 7, 14, 3),
        Row("C", "Tooth 1", "above", 1, 11, 2),
        Row("D", "Tooth 1", "below", 2, 9.5, 3),
        Row("E", "Tooth 2", "below", 1, 12, 3),
    ]
    return Hall(aisles, rows)


def _obstacle(chance, hall, name):
    area = hall.area_of(chance.choice(hall.rows))
    x, y = chance.uniform(area.left, area.right), chance.uniform(area.top, area.bottom)
    return Obstacle(name, x - 0.2, y - 0.2, x + 0.2, y + 0.2)


def _furnished(problem, seed, chance, hall, lengths, reach):
    problem = replace(problem, start=Start(depot=problem.start.depot), pins=())
    if seed % 2:
        problem = with_operating_data(problem, seed, KEYS)
    rows, places = [row.name for row in hall.rows], hall.locations_in(hall.rows[0])
    machines = [
        replace(
            machine,
            length=length,
            depth=chance.choice([0.8, 1, 1, 2, 3][: 4 + (reach > 2)]),
            only_at=chance.choice([None, None, None, [rows[-1], *places[: len(places) // 2 + 1]]]),
        )
        for machine, length in zip(problem.machines, lengths, strict=False)
    ]
    connected = chance.random() < 0.6
    problem = replace(
        problem,
        locations=(),
        distances=None,
        hall=hall,
        machines=machines,
        cells=replace(
            problem.cells,
            connected=connected,
            steady=chance.random() < 0.4,
            max_length=chance.choice([None, reach]) if connected else None,
        ),
        keep_apart=[KeepApart(rule.machines, reach / 3) for rule in problem.keep_apart],
    )
    today, pinned = (scattered(problem, chance, chance.choice([0, most])) for most in (reach, 1))
    periods = [None, [chance.choice(problem.periods).name]]
    pins = [Pin(spot.location, spot.machine, chance.choice(periods)) for spot in pinned]
    if chance.random() < 0.4:
        pins.append(Pin(chance.choice(problem.floor.names), None, chance.choice(periods)))
    return replace(problem, start=replace(problem.start, layout=today), pins=pins)


def scattered(problem, chance, tries):
    """Machines without cells, which stay within their rows and off one another."""
    floor, layout, taken = problem.floor, [], set()
    for _ in range(tries):
        spot = Placement(chance.choice(floor.names), chance.choice(problem.machines).name)
        covered = floor.covered(spot)
        if len(covered) == floor.span(spot.machine) and taken.isdisjoint(covered):
            layout.append(spot)
            taken.update(covered)
    return layout
