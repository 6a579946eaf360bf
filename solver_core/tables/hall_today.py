"""Today's floor in a hall, from where the machines were seen. Each snaps to the nearest row."""

import math
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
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
_MOVED = ", so every plan will move it."
_NOWHERE = ", and fits nowhere else in this hall. Make a row deeper or longer."
_NO_PLAN = ", and is pinned there. For a plan, change the hall or take the pin away."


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


class _Guest(NamedTuple):
    """Of a row. The `number` is its sighting's; a machine that stays where it is has none."""

    middle: float
    wish: Wish
    number: int | None = None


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
    blocked = {pin.location for pin in pins_of(draft) if pin.machine is None}
    places = _places(floor, sightings, walls, blocked, TOO_FAR * metre)
    shared = draft.shared_types
    new = {
        Placement(at, each.machine, None if each.machine in shared else each.cell): each
        for each, at in zip(sightings, places, strict=True)
        if at is not None
    }
    pins = list(_pins(floor, pins_of(draft), old, new))
    new_spots = _with_their_cells(floor, new, old)
    draft = _with_the_rest_in_the_depot(draft, seen, old, new)
    remarks = _remarks(floor, zip(sightings, places, strict=True), pins, metre)
    draft = with_pins(with_today(draft, [*staying, *new_spots]), pins)
    return Placing(draft, places, list(remarks))


def _places(
    floor: HallFloor,
    sightings: Sequence[Sighting],
    walls: Sequence[Placement],
    blocked: Collection[str],
    reach: float,
) -> list[str | None]:
    """Those that are nearest to a row choose first."""
    queues: dict[Row, list[_Guest]] = defaultdict(list)
    for spot in walls:
        queues[floor.frontage(spot).row].append(_standing(floor, spot))
    choices = {
        number: sorted((_distance(floor, each, row), i) for i, row in enumerate(floor.rows))
        for number, each in enumerate(sightings)
        if floor.knows(each.machine)
    }
    places: dict[int | None, str] = {}
    for number in sorted(choices, key=choices.__getitem__)[: MAX_MACHINES - len(walls)]:
        for row in (floor.rows[i] for distance, i in choices[number] if distance <= reach):
            guest = _arriving(floor, row, sightings[number], blocked)._replace(number=number)
            queue = sorted([*queues[row], guest], key=lambda each: each.middle)
            if (starts := packed([each.wish for each in queue])) is not None:
                queues[row], numbers = queue, floor.numbers_in(row)
                for each, start in zip(queue, starts, strict=True):
                    places[each.number] = floor.names[numbers[start]]
                break
    return [places.get(number) for number in range(len(sightings))]


def _distance(floor: HallFloor, sighting: Sighting, row: Row) -> float:
    """To the nearest place in the row. A row that is too shallow counts as farther."""
    length, depth = floor.length(sighting.machine), floor.depth(sighting.machine)
    position, _ = floor.hall.aisle_of(row).measure(sighting.point)
    start = max(min(position - length / 2, row.end - length), row.start)
    middle = floor.footprint_from(RowPoint(row, start), sighting.machine).centre
    return math.dist(middle, sighting.point) + depth * (depth > row.depth)


def _standing(floor: HallFloor, spot: Placement) -> _Guest:
    frontage = floor.frontage(spot)
    is_there = np.array(floor.numbers_in(frontage.row)) == floor.index[spot.location]
    return _Guest(frontage.middle, Wish(floor.span(spot.machine), np.where(is_there, 0, np.inf)))


def _arriving(floor: HallFloor, row: Row, sighting: Sighting, blocked: Collection[str]) -> _Guest:
    """A machine would rather shift by its own length than touch an obstacle or a block."""
    machine, numbers = sighting.machine, np.array(floor.numbers_in(row), int)
    middle, length = floor.hall.aisle_of(row).measure(sighting.point)[0], floor.length(machine)
    shifts = row.start + floor.hall.step * np.arange(len(numbers)) + length / 2 - middle
    is_clear = (floor.fits(machine) & floor.clear_of(machine, blocked))[numbers]
    return _Guest(middle, Wish(floor.span(machine), shifts**2 + length**2 * ~is_clear))


def _pins(
    floor: HallFloor, pins: Sequence[Pin], old: Sequence[Placement], new: dict[Placement, Sighting]
) -> Iterator[Pin]:
    """A machine that was pinned where it stood hands its pins to the nearest of its type."""
    replaced, heirs = {(spot.location, spot.machine) for spot in old}, set()
    for pin in pins:
        if (pin.location, pin.machine) not in replaced:
            yield pin
        elif pin.location in floor.index and floor.knows(pin.machine):
            heir = _heir(floor, Placement(pin.location, pin.machine or ""), new)
            if heir and new[heir].is_fixed is None and (heir, pin.periods) not in heirs:
                heirs.add((heir, pin.periods))
                yield replace(pin, location=heir.location)
    yield from (Pin(spot.location, spot.machine) for spot in new if new[spot].is_fixed)


def _with_their_cells(
    floor: HallFloor, new: dict[Placement, Sighting], old: Sequence[Placement]
) -> list[Placement]:
    """Where the sightings name no cells, each old machine hands its own on."""
    if any(spot.cell for spot in new):
        return list(new)
    known = (s for s in old if s.location in floor.index and floor.knows(s.machine))
    cells = {_heir(floor, spot, new): spot.cell for spot in known if spot.cell}
    return [replace(spot, cell=cells.get(spot)) for spot in new]


def _heir(floor: HallFloor, old: Placement, new: dict[Placement, Sighting]) -> Placement | None:
    was, twins = floor.footprint(old).centre, (s for s in new if s.machine == old.machine)
    return min(twins, key=lambda spot: math.dist(new[spot].point, was), default=None)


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
    floor: HallFloor,
    outcomes: Iterable[tuple[Sighting, str | None]],
    pins: Sequence[Pin],
    metre: float,
) -> Iterator[str]:
    pinned = {(pin.location, pin.machine) for pin in pins}
    for sighting, location in sorted(outcomes, key=lambda outcome: outcome[1] is not None):
        if location is None:
            why = _why_homeless(floor, sighting, TOO_FAR * metre)
            yield f"{sighting} found no place, and waits in the depot. {why}."
            continue
        spot = Placement(location, sighting.machine)
        if (shift := math.dist(floor.footprint(spot).centre, sighting.point)) > FAR * metre:
            by = floor.length_text(round(shift, 1))
            yield f"{sighting} had to shift by {by}, to {floor.whereabouts(spot)}."
        is_blocked = any((at, None) in pinned for at in floor.covered(spot))
        if misfit := floor.misfit(spot) or (is_blocked and "stands on a blocked location"):
            outlook = _NO_PLAN if (location, spot.machine) in pinned else _MOVED
            outlook = outlook if floor.fits(spot.machine).any() else _NOWHERE
            yield f"{sighting} at {location} {misfit}{outlook}"


def _why_homeless(floor: HallFloor, sighting: Sighting, reach: float) -> str:
    if not floor.knows(sighting.machine):
        return "It has no size"
    if (gap := min(_distance(floor, sighting, row) for row in floor.rows)) > reach:
        return f"It is {floor.length_text(round(gap))} from the nearest row"
    return "No row near it has room"
