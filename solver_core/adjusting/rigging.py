"""What carrying a machine or a cell to a place in a hall would do."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from statistics import fmean

from solver_core.adjusting.edits import Rearrange, Shift, edit_layout
from solver_core.adjusting.making_room import Landing, NoRoomError, RoomMaker
from solver_core.adjusting.offer import Ghost, Offer
from solver_core.analysis.cell_blocks import Block, cell_blocks
from solver_core.analysis.wording import counted
from solver_core.model import Layout, Pin, Placement, Problem, Row
from solver_core.model.checker import period_faults
from solver_core.model.floors import HallFloor, RowPoint
from solver_core.model.hall import SIDES
from solver_core.model.lineage import numbered_without_gaps

CELLS_ASKED = 3


class Rigging:
    """For one floor: that of period `t` of a `problem` or, without one, today's."""

    def __init__(
        self,
        floor: HallFloor,
        layout: Layout,
        pins: Sequence[Pin],
        problem: Problem | None = None,
        t: int = 0,
    ) -> None:
        self._floor, self._layout, self._problem, self._t = floor, layout, problem, t
        self._room = RoomMaker(floor, pins, may_be_untidy=problem is None)

    def move(self, spot: Placement, grip: float, to: RowPoint) -> Offer | None:
        """The machine is held at the position `grip`. Where its row is full, it changes places."""
        start = to.position + self._floor.frontage(spot).start - grip
        landing = Landing(spot, to._replace(position=start))
        offer = self._offer(f"Move {spot.machine}", landing)
        if offer and offer.edit is None and (other := self._standing_at(to)) and other != spot:
            return self.swap(spot, other) or offer
        return offer

    def swap(self, one: Placement, other: Placement) -> Offer | None:
        """None if there is no room for it. As on equal places, the cells stay put."""
        landings = [
            self._centred(spot, self._middle_of([place]))
            for spot, place in ((one, other), (other, one))
        ]
        trade = {one: (other.location,), other: (one.location,)} if one.cell and other.cell else {}
        with suppress(NoRoomError):
            places = self._exchanged(landings[:1], landings[1:])
            words = f"Swap {one.machine} with {other.machine}"
            return self._worded(words, [one, other], places, trade)
        return None

    def add(self, machine: str, to: RowPoint) -> Offer | None:
        return self._offer(f"Put {machine}", self._centred(Placement("", machine), to))

    def replace(self, replacing: Placement, machine: str) -> Offer:
        words = f"Replace {replacing.machine} with {machine}"
        landing = self._centred(Placement("", machine), self._middle_of([replacing]))
        rest = tuple(spot for spot in self._layout if spot != replacing)
        try:
            places = self._room.places(rest, [landing])
        except NoRoomError as error:
            return Offer(words, None, str(error), self._ghosts([landing]))
        heir = {landing.spot: (replacing.location,)} if replacing.cell else None
        offer = self._worded(words, [landing.spot], {**places, replacing: None}, heir)
        return offer._replace(replaced=replacing.machine)

    def move_block(self, block: Block, grip: float, to: RowPoint) -> Offer | None:
        """Both sides of the aisle go together. Where there is no room, two cells change places."""
        is_whole = sum(spot.cell == block.cell for spot in self._layout) == len(block.members)
        what = f"cell {block.cell}" if is_whole else f"this piece of cell {block.cell}"
        try:
            landings = self._carried(block, to, to.position - grip)
        except NoRoomError as error:
            return Offer(f"Move {what}", None, str(error))
        try:
            places = self._room.places(self._layout, landings, cells_stay_whole=True)
        except NoRoomError as error:
            refusal = Offer(f"Move {what}", None, str(error), self._ghosts(landings))
            return self._swap_blocks(block, what, to) or refusal
        if all(spot.location == at for spot, at in places.items()):
            return None
        return self._worded(f"Move {what} along {to.row.aisle}", block.members, places, {})

    @cached_property
    def blocks(self) -> list[Block]:
        return cell_blocks(self._floor, self._layout)

    def _swap_blocks(self, block: Block, what: str, to: RowPoint) -> Offer | None:
        hosts = (
            other
            for other in self.blocks
            for row, start, end in (run.frontage for run in other.runs)
            if other != block and row.aisle == to.row.aisle and start <= to.position <= end
        )
        if (host := next(hosts, None)) is not None:
            here, there = self._middle_of(block.members), self._middle_of(host.members)
            with suppress(NoRoomError):
                places = self._exchanged(
                    self._carried(block, there, there.position - here.position),
                    self._carried(host, here, here.position - there.position),
                )
                words = f"Swap {what} with cell {host.cell}"
                return self._worded(words, [*block.members, *host.members], places, {})
        return None

    def _exchanged(self, one: Sequence[Landing], other: Sequence[Landing]) -> dict[Placement, str]:
        """The first group lands while the second is in the air."""
        lifted = {landing.spot for landing in other}
        rest, is_a_cell = [s for s in self._layout if s not in lifted], len(one) + len(other) > 2
        first = self._room.places(tuple(rest), one, cells_stay_whole=is_a_cell)
        was = {replace(spot, location=first.get(spot, spot.location)): spot for spot in rest}
        # Known by number, since one of the first group may now stand just where its twin did.
        flying = [Landing(Placement("", s.machine, n), start) for n, (s, start) in enumerate(other)]
        second = self._room.places(tuple(was), flying, cells_stay_whole=is_a_cell)
        was |= {each.spot: original.spot for each, original in zip(flying, other, strict=True)}
        return first | {was[spot]: at for spot, at in second.items()}

    def _carried(self, block: Block, to: RowPoint, by: float) -> list[Landing]:
        """Each run keeps its side of the aisle. A block of one run goes to the side of `to`."""
        floor, aisle = self._floor, self._floor.hall.aisle_of(to.row)
        landings: list[Landing] = []
        for run in block.runs:
            row = run.frontage.row
            side = SIDES[aisle.runs][floor.hall.aisle_of(row).outward(row.side) > 0]
            side = side if block.bridges else to.row.side
            rows = [each for each in floor.rows if (each.aisle, each.side) == (aisle.name, side)]
            if not rows:
                raise NoRoomError(f"The cell needs both sides, and {aisle.name} has only one row.")
            nearest = min(rows, key=_distance_from(run.frontage.middle + by))
            starts = (floor.frontage(spot).start + by for spot in run.members)
            landings += map(Landing, run.members, (RowPoint(nearest, start) for start in starts))
        return landings

    def _offer(self, words: str, landing: Landing) -> Offer | None:
        spot = landing.spot
        try:
            places = self._room.places(self._layout, [landing])
        except NoRoomError as error:
            return Offer(f"{words} here", None, str(error), self._ghosts([landing]))
        if places[spot] == spot.location:
            return None
        where = self._floor.whereabouts(Placement(places[spot], spot.machine))
        return self._worded(f"{words} {'to' if spot.location else 'at'} {where}", [spot], places)

    def _worded(
        self,
        words: str,
        carried: Sequence[Placement],
        places: Mapping[Placement, str | None],
        companions: Mapping[Placement, tuple[str, ...]] | None = None,
    ) -> Offer:
        """Without `companions`, the one machine joins the cell that breaks the fewest rules."""

        def edit(joins: Mapping[Placement, tuple[str, ...]]) -> Rearrange:
            shifts = (
                Shift(s.machine, s.location or None, at, joins.get(s)) for s, at in places.items()
            )
            return Rearrange(self._floor, tuple(shifts))

        if companions is None:
            (spot,) = carried
            choices = {
                cell: edit(joins) for cell, joins in self._cells_for(spot, places[spot]).items()
            }
            faults = {cell: self._faults_of(each) for cell, each in choices.items()}
            cell = min(faults, key=lambda cell: len(faults[cell]))
            chosen, objections = choices[cell], faults[cell]
            words += f", in cell {cell}" if cell and cell != spot.cell else ""
        else:
            chosen = edit(companions)
            objections = self._faults_of(chosen)
        ghosts = tuple(
            Ghost(s.machine, self._floor.footprint(Placement(at, s.machine)), s not in carried)
            for s, at in places.items()
            if at is not None
        )
        if pushed := sum(ghost.is_pushed for ghost in ghosts):
            words += f", and push {counted(pushed, 'machine')} aside"
        return Offer(words, chosen, " ".join(objections[:2]), ghosts)

    def _cells_for(
        self, spot: Placement, location: str | None
    ) -> dict[int | None, dict[Placement, tuple[str, ...]]]:
        """Its own first, then those of its new neighbours, and for a new machine one of its own."""
        problem, stays = self._problem, {spot.cell: dict[Placement, tuple[str, ...]]()}
        if problem is None or location is None or spot.machine in problem.shared_types:
            return stays
        if spot.cell and not problem.cells.connected:
            return stays
        members = [other for other in self._layout if other.cell and other != spot]
        distances = self._floor.distances_between([Placement(location, spot.machine), *members])
        nearest = dict.fromkeys(members[number].cell for number in distances[0, 1:].argsort())
        joins = {
            cell: {spot: tuple(other.location for other in members if other.cell == cell)}
            for cell in list(nearest)[:CELLS_ASKED]
        }
        return stays | joins if spot.cell else joins | {None: {spot: ()}}

    def _faults_of(self, edit: Rearrange) -> list[str]:
        layout = edit_layout(
            self._layout, edit, self._problem.shared_types if self._problem else ()
        )
        assert layout is not None
        return [fault for fault in self._faults(layout) if fault not in self._present_faults]

    @cached_property
    def _present_faults(self) -> set[str]:
        return set(self._faults(self._layout))

    def _faults(self, layout: Layout) -> Iterable[str]:
        floor = self._floor
        outside = [
            f"{spot.machine} may stand only at {floor.zone_listing(spot.machine)}."
            for spot in layout
            if not floor.is_in_its_zone(spot)
        ]
        if self._problem is None:
            misfits = (f"{s.machine} {why}." for s in layout if (why := floor.misfit(s)))
            return [*outside, *misfits]
        faults = period_faults(self._problem, self._t, numbered_without_gaps(layout))
        return [*outside, *(fault.message for fault in faults if fault.rule != "only_at")]

    def _standing_at(self, place: RowPoint) -> Placement | None:
        location = self._floor.location_at(place)
        return next((s for s in self._layout if location in self._floor.covered(s)), None)

    def _middle_of(self, spots: Sequence[Placement]) -> RowPoint:
        frontages = list(map(self._floor.frontage, spots))
        ends = min(each.start for each in frontages), max(each.end for each in frontages)
        return RowPoint(frontages[0].row, fmean(ends))

    def _centred(self, spot: Placement, middle: RowPoint) -> Landing:
        start = middle.position - self._floor.length(spot.machine) / 2
        return Landing(spot, middle._replace(position=start))

    def _ghosts(self, landings: Iterable[Landing]) -> tuple[Ghost, ...]:
        return tuple(
            Ghost(spot.machine, self._floor.footprint_from(start, spot.machine))
            for spot, start in landings
        )


def _distance_from(position: float) -> Callable[[Row], float]:
    return lambda row: max(row.start - position, position - row.end)
