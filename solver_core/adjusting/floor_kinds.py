"""Giving a plant another floor, with as much as can be kept of what stood and was pinned on it."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from solver_core.adjusting.today import ground_of_draft
from solver_core.analysis.positions import Ground, SlotGrid
from solver_core.model import InputError, Pin, Placement
from solver_core.model.floors import HallFloor, RowPoint
from solver_core.model.hall import Point, Rectangle
from solver_core.model.hall_faults import shape_faults
from solver_core.model.plain_hall import PlainHall
from solver_core.model.size_limits import MAX_LOCATIONS
from solver_core.tables.conversion import pins_of, today_of, with_pins, with_today
from solver_core.tables.draft import Draft
from solver_core.tables.floor_edits import Grid, set_grid
from solver_core.tables.hall_proposals import machines_wanted, with_plain_hall, without_a_floor
from solver_core.tables.hall_sketch import hall_floor_of
from solver_core.tables.hall_tables import hall_of
from solver_core.tables.hall_today import Placing, Sighting, placed_today
from solver_core.tables.made_up import mark_inputs
from solver_core.tables.name_lists import join_names, split_names
from solver_core.tables.schema import MACHINES


def turned_into_a_hall(draft: Draft, plain: PlainHall) -> Placing:
    """Equal places are spread over the hall. Where one hall replaces another, all stays in place.

    Raises InputError if the numbers make no hall.
    """
    old = _OldFloor(ground_of_draft(draft), plain.area)
    today, pins = [spot for spot in today_of(draft) if spot.machine], pins_of(draft)
    new = with_plain_hall(with_pins(with_today(draft, ()), ()), plain)
    if (floor := hall_floor_of(new)) is None:
        hall = hall_of(new)
        assert hall is not None
        raise InputError.at("", shape_faults(hall, 1)[0].message)
    new = _with_zones(_in_the_depot(new, today), old, floor)
    floor = hall_floor_of(new) or floor
    seen = [
        Sighting(s.machine, old.point(s.location, s.machine), s.location, s.cell) for s in today
    ]
    new, places, remarks = placed_today(new, floor, seen, is_to_scale=draft.has_a_hall)
    went_to = {(spot.location, spot.machine): at for spot, at in zip(today, places, strict=True)}
    pins = tuple(
        replace(
            pin,
            location=went_to.get((pin.location, pin.machine or "")) or _nearest(pin, old, floor),
        )
        for pin in pins
    )
    return Placing(with_pins(new, dict.fromkeys(pins)), places, remarks)


def turned_into_equal_places(draft: Draft) -> Draft:
    """A made-up grid. Today's machines go to the depot; pins and zones are dropped."""
    wanted = min(math.ceil(1.25 * machines_wanted(draft).total()) + 1, MAX_LOCATIONS)
    rows = math.isqrt(wanted)
    grid = Grid(rows, min(math.ceil(wanted / rows), MAX_LOCATIONS // rows), round(5 * draft.metre))
    bare = replace(_in_the_depot(without_a_floor(draft), today_of(draft)), underlay=None)
    return mark_inputs(set_grid(bare, grid), ["locations"])


class _OldFloor:
    """Where its locations lie in the new hall. One that cannot be told lies in the middle."""

    def __init__(self, ground: Ground | None, area: Rectangle) -> None:
        self._ground, self._area = ground, area

    def point(self, location: str, machine: str | None = None) -> Point:
        ground, area = self._ground, self._area
        if isinstance(ground, SlotGrid) and location in ground.slots:
            line, column = ground.slots[location]
            across, down = (column + 0.5) / ground.columns, (line + 0.5) / ground.rows
            return area.left + across * area.width, area.top + down * area.height
        if isinstance(ground, HallFloor) and location in ground.index:
            if machine and ground.knows(machine):
                return ground.footprint(Placement(location, machine)).centre
            row, start = ground.start_of(location)
            end = start + ground.hall.step
            return ground.hall.aisle_of(row).beside(row.side, start, end, row.depth).centre
        return area.centre

    def points(self, name: str) -> Iterator[Point]:
        """Of a location, or of all of a row's."""
        ground = self._ground
        return map(
            self.point, ground.locations_named(name) if isinstance(ground, HallFloor) else [name]
        )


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


def _nearest(pin: Pin, old: _OldFloor, floor: HallFloor) -> str:
    row, middle = floor.nearest_row(old.point(pin.location, pin.machine))
    length = floor.length(pin.machine) if pin.machine and floor.knows(pin.machine) else 0
    return floor.location_at(RowPoint(row, min(middle - length / 2, row.end - length)))
