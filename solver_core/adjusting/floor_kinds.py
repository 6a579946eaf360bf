"""Giving a plant another floor, with as much as can be kept of what stood and was pinned on it."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from solver_core.adjusting.today import ground_of_draft
from solver_core.analysis.positions import SlotGrid
from solver_core.model import InputError, Pin, Placement
from solver_core.model.floors import HallFloor, RowPoint
from solver_core.model.hall import Point, Rectangle, location_name, split_location
from solver_core.model.hall_faults import shape_faults
from solver_core.model.plain_hall import PlainHall
from solver_core.tables.conversion import pins_of, today_of, with_pins, with_today
from solver_core.tables.draft import Draft
from solver_core.tables.floor_edits import set_grid, square_grid
from solver_core.tables.hall_proposals import machines_wanted, with_plain_hall, without_a_floor
from solver_core.tables.hall_sketch import hall_floor_of, sizes_of, sketch_of, step_of
from solver_core.tables.hall_tables import hall_of
from solver_core.tables.hall_today import Placing, Sighting, placed_today
from solver_core.tables.made_up import mark_inputs
from solver_core.tables.name_lists import join_names, split_names
from solver_core.tables.schema import MACHINES


def turned_into_a_hall(draft: Draft, plain: PlainHall) -> Placing:
    """Equal places are spread over the hall. Where one hall replaces another, all stays in place.

    Raises InputError if the numbers make no hall.
    """
    old = _OldFloor(draft, plain.area)
    today = [spot for spot in today_of(draft) if spot.machine]
    pins = tuple(pin for pin in pins_of(draft) if pin.location)
    new = with_plain_hall(with_pins(with_today(draft, ()), ()), plain)
    if (floor := hall_floor_of(new)) is None:
        hall = hall_of(new)
        assert hall is not None
        raise InputError.at("", shape_faults(hall, 1)[0].message)
    new = _with_zones(_in_the_depot(new, today), old, floor)
    floor = hall_floor_of(new) or floor
    blocks = [
        replace(pin, location=at)
        for pin in pins
        if pin.machine is None
        for at in _blocked_for(pin, old, floor, 1 if draft.has_a_hall else floor.typical_span)
    ]
    seen = [
        Sighting(s.machine, old.point(s.location or "", s.machine), s.location, s.cell)
        for s in today
    ]
    new, places, remarks = placed_today(
        with_pins(new, blocks), floor, seen, is_to_scale=draft.has_a_hall
    )
    went_to = {(spot.location, spot.machine): at for spot, at in zip(today, places, strict=True)}
    pins = tuple(
        replace(
            pin,
            location=went_to.get((pin.location, pin.machine or "")) or _nearest(pin, old, floor),
        )
        for pin in pins
        if pin.machine is not None
    )
    zones = zip(
        draft.values(MACHINES, "only_at"), new.select(MACHINES, "name", "only_at"), strict=True
    )
    rezoned = (
        f"Only at of {name} is now these whole rows: {now}."
        for was, (name, now) in zones
        if now != was
    )
    return Placing(with_pins(new, dict.fromkeys([*pins, *blocks])), places, [*remarks, *rezoned])


def turned_into_equal_places(draft: Draft) -> Draft:
    """A made-up grid. Today's machines go to the depot; pins and zones are dropped."""
    grid = square_grid(math.ceil(1.25 * machines_wanted(draft).total()) + 1)
    grid = grid._replace(spacing=round(5 * draft.metre))
    bare = replace(_in_the_depot(without_a_floor(draft), today_of(draft)), underlay=None)
    return mark_inputs(set_grid(bare, grid), ["locations"])


class _OldFloor:
    """Where its locations lie in the new hall. One that cannot be told lies in the middle.

    An old hall may have faults, since starting anew is one way to be rid of them.
    """

    def __init__(self, draft: Draft, area: Rectangle) -> None:
        self._grid = None if draft.has_a_hall else ground_of_draft(draft)
        self._hall = replace(sketch_of(draft).hall, step=step_of(draft))
        self._rows, self._area = {row.name: row for row in self._hall.rows}, area
        self._sizes = sizes_of(draft)

    def point(self, location: str, machine: str | None = None) -> Point:
        grid, hall, area = self._grid, self._hall, self._area
        if isinstance(grid, SlotGrid) and location in grid.slots:
            line, column = grid.slots[location]
            across, down = (column + 0.5) / grid.columns, (line + 0.5) / grid.rows
            return area.left + across * area.width, area.top + down * area.height
        name, steps_before = split_location(location) or ("", 0)
        if (row := self._rows.get(name)) is None:
            return area.centre
        length, depth = self._sizes.get(machine, (hall.step, row.depth))
        start = row.start + steps_before * hall.step
        end = start + hall.span(length) * hall.step
        return hall.aisle_of(row).beside(row.side, start, end, depth).centre

    def points(self, name: str) -> Iterator[Point]:
        """Of a location, or all along a row."""
        if (row := self._rows.get(name)) is None:
            return iter([self.point(name)])
        steps = self._hall.steps_in(row)
        return (self.point(location_name(name, n)) for n in range(0, steps, steps // 50 + 1))


def _in_the_depot(draft: Draft, spots: Sequence[Placement]) -> Draft:
    counts = Counter(spot.machine for spot in spots)
    depots = {
        (row, MACHINES.index("depot")): (depot or 0) + counts[name]
        for row, (name, depot) in enumerate(draft.select(MACHINES, "name", "depot"))
        if counts[name] and isinstance(depot, int | None)
    }
    return draft.with_values(MACHINES, depots)


def _with_zones(draft: Draft, old: _OldFloor, floor: HallFloor) -> Draft:
    """A type may stand in the rows that are nearest to its old places."""
    zones = {
        (row, MACHINES.index("only_at")): join_names(
            sorted({floor.nearest_row(at).row.name for name in names for at in old.points(name)})
        )
        for row, zone in enumerate(draft.values(MACHINES, "only_at"))
        if (names := split_names(zone or ""))
    }
    return draft.with_values(MACHINES, zones)


def _blocked_for(pin: Pin, old: _OldFloor, floor: HallFloor, steps: float) -> Sequence[str]:
    row, middle = floor.nearest_row(old.point(pin.location))
    numbers, count = floor.numbers_in(row), round(steps)
    first = floor.index[floor.location_at(RowPoint(row, middle))] - count // 2
    first = max(min(first, numbers.stop - count), numbers.start)
    return floor.names[first : min(first + count, numbers.stop)]


def _nearest(pin: Pin, old: _OldFloor, floor: HallFloor) -> str:
    row, middle = floor.nearest_row(old.point(pin.location, pin.machine))
    length = floor.length(pin.machine) if pin.machine and floor.knows(pin.machine) else 0
    return floor.location_at(RowPoint(row, min(middle - length / 2, row.end - length)))
