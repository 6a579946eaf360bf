"""Today's floor in a hall, from where the machines were seen. Each snaps to the nearest row."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from solver_core.model import Pin, Placement, Row
from solver_core.model.floors import HallFloor, RowPoint
from solver_core.model.floors.row_packing import Wish, packed
from solver_core.model.hall import Point
from solver_core.model.size_limits import MAX_MACHINES
from solver_core.tables.conversion import pins_of, today_of, with_pins, with_today
from solver_core.tables.draft import Draft
from solver_core.tables.schema import MACHINES

# In metres: a shift that is worth telling, and one that is too long to make.
FAR, TOO_FAR = 2, 20


class Sighting(NamedTuple):
    """The middle of a machine, in the hall's coordinates. None for `is_fixed` is not known."""

    machine: str
    point: Point
    label: str = ""
    cell: int | None = None
    is_fixed: bool | None = None

    def __str__(self) -> str:
        is_telling = self.label and self.label != self.machine
        return f"{self.machine} ({self.label})" if is_telling else self.machine


class Placing(NamedTuple):
    """`places` has each sighting's location, or None. `remarks` are for the planner to read."""

    draft: Draft
    places: Sequence[str | None]
    remarks: Sequence[str]


def placed_today(
    draft: Draft, floor: HallFloor, sightings: Sequence[Sighting], *, is_to_scale: bool = True
) -> Placing:
    """They replace today's machines of their types. One that finds no place goes to the depot.

    Unless the sightings are to scale, no shift is too far, or worth telling.
    """
    seen = Counter(each.machine for each in sightings)
    old = [spot for spot in today_of(draft) if spot.machine in seen]
    staying = [spot for spot in today_of(draft) if spot.machine not in seen]
    walls = [s for s in staying if s.location in floor.index and floor.knows(s.machine)]
    metre = draft.metre if is_to_scale else math.inf
    places = _places(floor, sightings, walls, TOO_FAR * metre)
    shared = {name for name, is_so in draft.select(MACHINES, "name", "shared") if is_so is True}
    new = {
        Placement(at, each.machine, None if each.machine in shared else each.cell): each
        for each, at in zip(sightings, places, strict=True)
        if at is not None
    }
    pins = list(_pins(floor, pins_of(draft), old, new))
    draft = _with_the_rest_in_the_depot(draft, seen, old, new)
    remarks = _remarks(floor, zip(sightings, places, strict=True), FAR * metre)
    return Placing(with_pins(with_today(draft, [*staying, *new]), pins), places, list(remarks))


def _places(
    floor: HallFloor, sightings: Sequence[Sighting], walls: Sequence[Placement], reach: float
) -> list[str | None]:
    """Those that are nearest to a row choose first."""
    room = {row: len(floor.numbers_in(row)) for row in floor.rows}
    for spot in walls:
        room[floor.frontage(spot).row] -= floor.span(spot.machine)
    choices = {
        number: sorted((_distance(floor, each, row), i) for i, row in enumerate(floor.rows))
        for number, each in enumerate(sightings)
        if floor.knows(each.machine)
    }
    guests: dict[Row, list[int]] = defaultdict(list)
    for number in sorted(choices, key=choices.__getitem__)[: MAX_MACHINES - len(walls)]:
        span = floor.span(sightings[number].machine)
        near = (floor.rows[i] for distance, i in choices[number] if distance <= reach)
        if row := next((row for row in near if room[row] >= span), None):
            room[row] -= span
            guests[row].append(number)
    places: dict[int, str] = {}
    for row, numbers in guests.items():
        own_walls = [spot for spot in walls if floor.frontage(spot).row == row]
        while (found := _packed(floor, row, [sightings[n] for n in numbers], own_walls)) is None:
            numbers.pop()
        places.update(zip(numbers, found, strict=True))
    return [places.get(number) for number in range(len(sightings))]


def _distance(floor: HallFloor, sighting: Sighting, row: Row) -> float:
    """To the nearest place in the row. A row that is too shallow counts as farther."""
    length, depth = floor.length(sighting.machine), floor.depth(sighting.machine)
    position, _ = floor.hall.aisle_of(row).measure(sighting.point)
    start = max(min(position - length / 2, row.end - length), row.start)
    middle = floor.footprint_from(RowPoint(row, start), sighting.machine).centre
    return math.dist(middle, sighting.point) + depth * (depth > row.depth)


def _packed(
    floor: HallFloor, row: Row, sightings: Sequence[Sighting], walls: Sequence[Placement]
) -> list[str] | None:
    """A machine would rather shift by its own length than touch an obstacle."""
    if not sightings:
        return []
    numbers, step = np.array(floor.numbers_in(row)), floor.hall.step
    starts, queue = row.start + step * (numbers - numbers[0]), []
    for each in sightings:
        middle, length = floor.hall.aisle_of(row).measure(each.point)[0], floor.length(each.machine)
        regrets = (starts + length / 2 - middle) ** 2 + length**2 * ~floor.fits(each.machine)[
            numbers
        ]
        queue.append((middle, Wish(floor.span(each.machine), regrets)))
    for spot in walls:
        regrets = np.where(numbers == floor.index[spot.location], 0, np.inf)
        queue.append((floor.frontage(spot).middle, Wish(floor.span(spot.machine), regrets)))
    order = sorted(range(len(queue)), key=lambda number: queue[number][0])
    if (found := packed([queue[number][1] for number in order])) is None:
        return None
    first_steps = dict(zip(order, found, strict=True))
    return [floor.names[numbers[first_steps[number]]] for number in range(len(sightings))]


def _pins(
    floor: HallFloor, pins: Sequence[Pin], old: Sequence[Placement], new: dict[Placement, Sighting]
) -> Iterator[Pin]:
    """A machine that was pinned where it stood hands its pins to the nearest of its type."""
    replaced, heirs = {(spot.location, spot.machine) for spot in old}, set()
    for pin in pins:
        if (pin.location, pin.machine) not in replaced:
            yield pin
        elif pin.location in floor.index and floor.knows(pin.machine):
            was = floor.footprint(Placement(pin.location, pin.machine or "")).centre
            twins = (spot for spot in new if spot.machine == pin.machine)
            heir = min(twins, key=lambda spot: math.dist(new[spot].point, was), default=None)
            if heir and new[heir].is_fixed is None and (heir, pin.periods) not in heirs:
                heirs.add((heir, pin.periods))
                yield replace(pin, location=heir.location)
    yield from (Pin(spot.location, spot.machine) for spot in new if new[spot].is_fixed)


def _with_the_rest_in_the_depot(
    draft: Draft, seen: Counter[str], old: Iterable[Placement], new: Iterable[Placement]
) -> Draft:
    """The plant owns as many as before, or as were seen if those are more."""
    stood, stand = (Counter(spot.machine for spot in spots) for spots in (old, new))
    depots = {
        (row, MACHINES.index("depot")): max((depot or 0) + stood[name], seen[name]) - stand[name]
        or None
        for row, (name, depot) in enumerate(draft.select(MACHINES, "name", "depot"))
        if name in seen and isinstance(depot, int | None)
    }
    return draft.with_values(MACHINES, depots)


def _remarks(
    floor: HallFloor, outcomes: Iterable[tuple[Sighting, str | None]], far: float
) -> Iterator[str]:
    for sighting, location in sorted(outcomes, key=lambda outcome: outcome[1] is not None):
        if location is None:
            why = "No row near it has room" if floor.knows(sighting.machine) else "It has no size"
            yield f"{sighting} found no place, and waits in the depot. {why}."
            continue
        spot = Placement(location, sighting.machine)
        if (shift := math.dist(floor.footprint(spot).centre, sighting.point)) > far:
            by = floor.length_text(round(shift, 1))
            yield f"{sighting} had to shift by {by}, to {floor.whereabouts(spot)}."
        if misfit := floor.misfit(spot):
            yield f"{sighting} at {location} {misfit}, so every plan will move it."
