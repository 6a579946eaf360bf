"""Seeded problems with a random mix of every rule."""

import random
from dataclasses import replace
from itertools import permutations

from solver_core import (
    CellRules,
    KeepApart,
    Limits,
    Location,
    Machine,
    Part,
    Period,
    Pin,
    Placement,
    Problem,
    Start,
)


def tiny_problem(seed):
    """Small enough for brute force: three locations, and a few pieces."""
    return random_problem(seed, locations=3, types=2, parts=2, periods=2, pieces=2)


OPERATING_KEYS = ("setups", "scrap", "container_size", "availability", "shared", "only_at")


def with_operating_data(problem, seed, keys=OPERATING_KEYS):
    """The problem with random values for these keys. Each is given to the first machine or part."""
    chance, places = random.Random(f"operating {seed}"), list(problem.floor.index)

    def varied(records, draws):
        return [
            replace(
                record,
                **{
                    key: value
                    for name in keys
                    if name in draws and (number == 0 or chance.random() < 0.4)
                    for key, value in draws[name](record).items()
                },
            )
            for number, record in enumerate(records)
        ]

    def setups(part):
        hours = [{name: chance.choice([0, 0.5, 1]) for name in step} for step in part.operations]
        return {"batch_size": chance.choice([2, 5]), "setups": hours}

    part_draws = {
        "setups": setups,
        "scrap": lambda part: {"scrap": [chance.choice([0, 0.1, 0.25]) for _ in part.operations]},
        "container_size": lambda _: {"container_size": chance.choice([0.5, 3, 10])},
    }
    machine_draws = {
        "availability": lambda _: {"availability": chance.choice([0.5, 0.8])},
        # The last type stays in cells, so that most problems have some.
        "shared": lambda machine: {"shared": machine != problem.machines[-1]},
        "only_at": lambda _: {"only_at": chance.sample(places, chance.randint(1, len(places) - 1))},
    }
    machines = varied(problem.machines, machine_draws)
    return replace(problem, machines=machines, parts=varied(problem.parts, part_draws))


def with_limits(problem, seed):
    """The problem with machines on the floor today, and limits that often bind."""
    chance, floor = random.Random(f"limits {seed}"), problem.floor
    today, taken = list(problem.start.layout), set()
    for location in [] if today else chance.sample(floor.names, len(floor.names) * 2 // 3):
        spot = Placement(location, chance.choice(problem.machines).name)
        if not floor.misfit(spot) and taken.isdisjoint(floor.covered(spot)):
            today.append(spot)
            taken.update(floor.covered(spot))
    prices = [(kind.purchase_cost or 0) + kind.relocation_cost / 2 for kind in problem.machines]
    limits = Limits(
        chance.choice([None, 0, 0, min(prices), max(prices), sum(prices)]),
        chance.choice([None, None, None, 0, 0, 1, 2]),
    )
    return replace(
        problem,
        start=replace(problem.start, layout=today),
        cells=replace(problem.cells, steady=chance.random() < 0.6 or not limits),
        limits=limits,
    )


def random_problem(seed, *, locations=9, types=4, parts=4, periods=3, pieces=60):
    chance = random.Random(seed)

    def sometimes(value, share=0.25, otherwise=None):
        return value if chance.random() < share else otherwise

    kinds = [f"M{m}" for m in range(types)]
    places = [f"L{i}" for i in range(locations)]
    names = [f"T{t}" for t in range(periods)]
    machines = [
        Machine(
            name,
            capacity=pieces * chance.choice([1, 1.5, 3]),
            relocation_cost=chance.randint(0, 8) * pieces,
            purchase_cost=sometimes(chance.randint(1, 20) * pieces, 0.85),
            overhead_cost=chance.randint(0, 3) * pieces,
            hourly_cost=chance.randint(0, 5),
        )
        for name in kinds
    ]
    made = [
        Part(
            f"P{p}",
            intra_cell_cost=chance.randint(1, 4),
            inter_cell_cost=chance.randint(0, 9),
            outsourcing_cost=sometimes(chance.randint(20, 120), 0.75),
            holding_cost=sometimes(chance.randint(0, 4), 0.7),
            demand=[chance.randint(0, pieces) for _ in names],
            operations=[
                {
                    name: chance.choice([0, 0.3, 0.45, 0.7, 1])
                    for name in chance.sample(kinds, chance.randint(1, 2))
                }
                for _ in range(chance.randint(1, 2 if pieces < 5 else 4))
            ],
            opening_stock=sometimes(chance.randint(1, pieces), otherwise=0),
        )
        for p in range(parts)
    ]
    lopsided = [[chance.randint(1, 5) * (a != b) for b in places] for a in places]
    today = [
        Placement(place, chance.choice(kinds))
        for place in chance.sample(places, chance.randint(0, locations - 1))
    ]
    pins = [
        Pin(place, sometimes(chance.choice(kinds), 0.6), sometimes([chance.choice(names)], 0.5))
        for place in chance.sample(places, 1 + locations // 5)
    ]
    min_size = chance.randint(1, 2)
    return Problem(
        name=f"Random {seed}",
        periods=[Period(name, chance.randint(0, 6) * pieces) for name in names],
        cells=CellRules(
            min_size,
            min_size + chance.randint(0, 2),
            min_count=sometimes(1, otherwise=0),
            max_count=sometimes(1 + locations // 3),
            connected=chance.random() < 0.4,
        ),
        machines=machines,
        parts=made,
        locations=[Location(name, i % 3, i // 3) for i, name in enumerate(places)],
        distances=sometimes(lopsided, 0.4),
        lot_splitting=chance.random() < 0.7,
        start=sometimes(Start(today, {chance.choice(kinds): 1}), 0.5, Start()),
        pins=sometimes(pins, 0.4, ()),
        keep_apart=sometimes([KeepApart(chance.choices(kinds, k=2), 2)], otherwise=()),
    )


def from_to_chart(seed, size=6):
    """Only a layout is to be chosen, for given flows and distances."""
    chance = random.Random(seed)
    flows = [[chance.randint(0, 9) * (a != b) for b in range(size)] for a in range(size)]
    apart = [[chance.randint(1, 9) * (a != b) for b in range(size)] for a in range(size)]
    return Problem(
        periods=[Period("1", 0)],
        cells=CellRules(size, size),
        machines=[Machine(f"M{m}", 1, 0, None, 0, 0) for m in range(size)],
        parts=[
            Part(f"{a}-{b}", 1, 1, None, None, [flows[a][b]], [{f"M{a}": 0}, {f"M{b}": 0}])
            for a, b in permutations(range(size), 2)
        ],
        locations=[Location(f"L{i}") for i in range(size)],
        distances=apart,
        start=Start(depot={f"M{m}": 1 for m in range(size)}),
    )


def several_buildings(seed, size=30, buildings=4):
    """A from-to chart whose flows come in families, and whose places in buildings far apart."""
    chance, chart = random.Random(f"buildings {seed}"), from_to_chart(seed, size)
    sites = [(chance.randint(0, 1000), chance.randint(0, 1000)) for _ in range(buildings)]
    places = [
        Location(f"L{i}", x + chance.randint(0, 60), y + chance.randint(0, 60))
        for i, (x, y) in enumerate(chance.choices(sites, k=size))
    ]
    family = {machine.name: chance.randrange(buildings + 2) for machine in chart.machines}

    def pieces(part):
        (origin,), (target,) = part.operations
        return int(10 ** chance.uniform(-2, 3 if family[origin] == family[target] else 2))

    parts = [replace(part, demand=[pieces(part)]) for part in chart.parts]
    return replace(chart, locations=places, distances=None, parts=parts)
