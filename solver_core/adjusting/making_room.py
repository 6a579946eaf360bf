"""Setting machines down in a hall. Their neighbours give way, no farther than they must."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from statistics import fmean
from typing import NamedTuple

import numpy as np

from solver_core.model import Layout, Pin, Placement, Row
from solver_core.model.floors import HallFloor, RowPoint
from solver_core.model.floors.row_packing import Wish, packed

# What is in the hand keeps to its wish so many times more than a neighbour keeps to its place.
WEIGHT_OF_THE_HAND = 1000
# How far from its wish it may end, in its own lengths.
REACH = 1.5


class Landing(NamedTuple):
    """A machine, as it stood, and where it should begin. A new one has no location."""

    spot: Placement
    start: RowPoint


class NoRoomError(Exception):
    """Its message says why."""


class RoomMaker:
    """A pinned machine is a wall. Today's floor `may_be_untidy`, as real floors are: a machine
    that is too deep or touches an obstacle can still be put there.
    """

    def __init__(self, floor: HallFloor, pins: Sequence[Pin], *, may_be_untidy: bool) -> None:
        self._floor, self._may_be_untidy = floor, may_be_untidy
        self._pinned = {(pin.location, pin.machine) for pin in pins}
        self._blocked = {pin.location for pin in pins if pin.machine is None}

    def places(
        self, layout: Layout, landings: Sequence[Landing], *, cells_stay_whole: bool = False
    ) -> dict[Placement, str]:
        """The new location of each landing, and of each machine that gives way."""
        lifted = {landing.spot for landing in landings}
        others = [spot for spot in layout if spot not in lifted]
        middles = self._middles(others, by_cell=cells_stay_whole)
        found: dict[Placement, str] = {}
        for row in dict.fromkeys(landing.start.row for landing in landings):
            own = sorted(
                (each for each in landings if each.start.row == row),
                key=lambda each: each.start.position,
            )
            peers = (each for each in landings if each.start.row.aisle == row.aisle)
            middle = fmean(map(self._middle_of, peers if cells_stay_whole else own))
            neighbours = sorted(
                (spot for spot in others if self._floor.frontage(spot).row == row),
                key=lambda spot: self._floor.index[spot.location],
            )
            before = sum(middles[spot] < middle for spot in neighbours)
            found |= self._packed(row, neighbours[:before], own, neighbours[before:])
        return {spot: at for spot, at in found.items() if spot in lifted or at != spot.location}

    def _middle_of(self, landing: Landing) -> float:
        return landing.start.position + self._floor.length(landing.spot.machine) / 2

    def _middles(self, spots: Iterable[Placement], *, by_cell: bool) -> dict[Placement, float]:
        """These decide to which side a machine gives way."""
        groups = defaultdict(list)
        for spot in spots:
            aisle = self._floor.frontage(spot).row.aisle
            groups[(aisle, spot.cell) if by_cell and spot.cell else spot].append(spot)
        return {
            spot: fmean(self._floor.frontage(each).middle for each in group)
            for group in groups.values()
            for spot in group
        }

    def _packed(
        self,
        row: Row,
        before: Sequence[Placement],
        landings: Sequence[Landing],
        after: Sequence[Placement],
    ) -> dict[Placement, str]:
        floor = self._floor
        reach = REACH * sum(floor.span(landing.spot.machine) for landing in landings)
        for is_tidy in (True, False) if self._may_be_untidy else (True,):
            wishes = [
                *map(self._wish_to_stay, before),
                *(self._wish_to_land(each, reach, is_tidy=is_tidy) for each in landings),
                *map(self._wish_to_stay, after),
            ]
            if (starts := packed(wishes)) is not None:
                spots = [*before, *(landing.spot for landing in landings), *after]
                names = (floor.names[floor.numbers_in(row)[start]] for start in starts)
                return dict(zip(spots, names, strict=True))
        raise NoRoomError(next(self._reasons(row, landings, [*before, *after])))

    def _wish_to_stay(self, spot: Placement) -> Wish:
        floor = self._floor
        numbers = np.array(floor.numbers_in(floor.frontage(spot).row))
        shifts = np.abs(numbers - floor.index[spot.location])
        is_open = floor.homes(spot.machine) & floor.clear_of(spot.machine, self._blocked)
        may_go = is_open[numbers] & ((spot.location, spot.machine) not in self._pinned)
        return Wish(floor.span(spot.machine), np.where(may_go | (shifts == 0), shifts, np.inf))

    def _wish_to_land(self, landing: Landing, reach: float, *, is_tidy: bool) -> Wish:
        floor, machine, (row, position) = self._floor, landing.spot.machine, landing.start
        numbers = np.array(floor.numbers_in(row))
        shifts = np.abs(numbers - numbers[0] - round((position - row.start) / floor.hall.step))
        may_go = shifts <= reach
        if is_tidy:
            may_go &= (floor.fits(machine) & floor.clear_of(machine, self._blocked))[numbers]
        return Wish(floor.span(machine), np.where(may_go, WEIGHT_OF_THE_HAND * shifts, np.inf))

    def _reasons(
        self, row: Row, landings: Sequence[Landing], neighbours: Sequence[Placement]
    ) -> Iterator[str]:
        """The plainest first."""
        floor = self._floor
        wanted = [Placement(floor.location_at(each.start), each.spot.machine) for each in landings]
        strict = [] if self._may_be_untidy else wanted
        for spot in (spot for spot in strict if floor.depth(spot.machine) > row.depth):
            depth, room = map(floor.length_text, (floor.depth(spot.machine), row.depth))
            yield f"{spot.machine} is {depth} deep, and row {row.name} only {room}."
        needed = sum(floor.span(spot.machine) for spot in (*wanted, *neighbours))
        if (lacking := needed - len(floor.numbers_in(row))) > 0:
            yield f"Row {row.name} is too full: it lacks {floor.amount(lacking)}."
        covered = {at for spot in wanted for at in floor.covered(spot)}
        for spot in neighbours:
            if (spot.location, spot.machine) in self._pinned and covered & {*floor.covered(spot)}:
                yield f"{spot.machine} is pinned there."
        if blocked := covered & self._blocked:
            yield f"The floor is blocked at {floor.listing_of(blocked)}."
        yield from (f"{spot.machine} {why}." for spot in strict if (why := floor.misfit(spot)))
        yield "Its neighbours cannot give way that far."
