"""What a drag would do on each kind of floor. The plan's floors and today's share this."""

from collections.abc import Iterator
from typing import Protocol

from dcms_gui.floor.drawing.hit import Hit
from dcms_gui.floor.drawing.panels import Panel
from solver_core.adjusting import edits
from solver_core.adjusting.offer import Offer
from solver_core.adjusting.rigging import Rigging
from solver_core.analysis.positions import SlotGrid
from solver_core.model import Placement
from solver_core.model.floors import Frontage, HallFloor, RowPoint
from solver_core.model.lineage import TODAY


class Mover(Protocol):
    """Each gives None where nothing would change."""

    def move(self, source: Hit, target: Hit) -> Offer | None:
        """The machine, or in a hall the cell, that was picked up."""

    def add(self, machine: str, target: Hit) -> Offer | None:
        """As by a drag."""

    def replace(self, machine: str, target: Hit) -> Offer | None:
        """In the place of the target's machine, if it has one."""

    def moves_from(self, source: Hit) -> Iterator[tuple[str, Offer | None]]:
        """A machine's moves for a menu, each with the words for where it goes."""

    def vacancies(self, machine: str) -> Iterator[tuple[str, Hit]]: ...


def mover_for(panel: Panel) -> Mover:
    ground = panel.ground
    return (
        _OnEqualPlaces(panel, ground) if isinstance(ground, SlotGrid) else _InAHall(panel, ground)
    )


class _OnEqualPlaces:
    def __init__(self, panel: Panel, grid: SlotGrid) -> None:
        self._panel, self._slots = panel, grid.slots

    def move(self, source: Hit, target: Hit) -> Offer | None:
        """In a swap, either machine may land outside its zone."""
        origin, machine, other = source.location, source.machine, target.machine
        if origin is None or machine is None or target.location in (None, origin):
            return None
        to, objection = str(target.location), self._panel.types.objection
        return Offer(
            f"Swap {machine} with {other}" if other else f"Move {machine} to {to}",
            edits.MoveMachine(machine, origin, to),
            " ".join(filter(None, [objection(machine, to), objection(other, origin)])),
        )

    def add(self, machine: str, target: Hit) -> Offer | None:
        panel, location, old = self._panel, target.location, target.machine
        if location is None or old == machine:
            return None
        problem = panel.problem
        companions = edits.nearest_cell(problem, panel.layout, location) if problem else None
        return Offer(
            f"Replace {old} with {machine}" if old else f"Put {machine} at {location}",
            edits.AddMachine(machine, location, old, companions),
            panel.types.objection(machine, location),
            replaced=old,
        )

    replace = add

    def moves_from(self, source: Hit) -> Iterator[tuple[str, Offer | None]]:
        for target in (Hit(self._panel, at) for at in self._slots):
            swap = f" (swap with {target.machine})" if target.machine else ""
            yield f"{target.location}{swap}", self.move(source, target)

    def vacancies(self, machine: str) -> Iterator[tuple[str, Hit]]:
        return ((at, Hit(self._panel, at)) for at in self._slots if at not in self._panel.tiles)


class _InAHall:
    def __init__(self, panel: Panel, floor: HallFloor) -> None:
        self._panel, self._floor = panel, floor
        problem = None if panel.period == TODAY else panel.problem
        self._rigging = Rigging(floor, panel.layout, panel.pins, problem, panel.period)

    def move(self, source: Hit, target: Hit) -> Offer | None:
        if (to := self._place(target)) is None or (grip := self._place(source)) is None:
            return None
        if spot := self._spot(source):
            return self._rigging.move(spot, grip.position, to)
        blocks = [block for block in self._rigging.blocks if block.cell == source.cell]
        held = self._floor.hall.aisle_of(grip.row).point(grip.position)
        block = min(blocks, key=lambda b: min(area.distance_to(held) for area in b.areas))
        return self._rigging.move_block(block, grip.position, to)

    def add(self, machine: str, target: Hit) -> Offer | None:
        if (to := self._place(target)) is None:
            return None
        if not self._floor.knows(machine):
            return Offer(f"Put {machine} here", None, "It has no size yet. Enter it in Machines.")
        return self._rigging.add(machine, to)

    def replace(self, machine: str, target: Hit) -> Offer | None:
        if (old := self._spot(target)) is None or not self._floor.knows(machine):
            return self.add(machine, target)
        return None if old.machine == machine else self._rigging.replace(old, machine)

    def moves_from(self, source: Hit) -> Iterator[tuple[str, Offer | None]]:
        spot = self._spot(source)
        assert spot is not None
        own, step = self._floor.frontage(spot), self._floor.hall.step
        is_across = self._floor.hall.aisle_of(own.row).runs == "across"
        for way, words in zip(
            (-1, 1), ("left", "right") if is_across else ("up", "down"), strict=True
        ):
            to = RowPoint(own.row, own.middle + way * step)
            yield f"One step {words}", self._rigging.move(spot, own.middle, to)
        for words, target in self.vacancies(spot.machine):
            yield words, self.move(Hit(self._panel, spot.location), target)
        beside = [
            other for other in self._panel.layout if self._floor.frontage(other).row == own.row
        ]
        beside.sort(key=lambda other: self._floor.index[other.location])
        rank = beside.index(spot)
        for other in *beside[max(rank - 1, 0) : rank], *beside[rank + 1 : rank + 2]:
            yield f"{other.location} (swap with {other.machine})", self._rigging.swap(spot, other)

    def vacancies(self, machine: str) -> Iterator[tuple[str, Hit]]:
        """The start of each gap that is long enough."""
        floor, length = self._floor, self._floor.length(machine)
        for row, start, end in floor.stretches(floor.free_of(self._panel.layout)):
            if end - start >= length - floor.hall.step / 2:
                words = floor.stretch_text(Frontage(row, start, end))
                yield (
                    words[0].upper() + words[1:],
                    Hit(self._panel, place=RowPoint(row, start + length / 2)),
                )

    def _spot(self, hit: Hit) -> Placement | None:
        return next((spot for spot in self._panel.layout if spot.location == hit.location), None)

    def _place(self, hit: Hit) -> RowPoint | None:
        """One that was picked with the keyboard is held by its middle."""
        if hit.place is not None or hit.location is None:
            return hit.place
        if spot := self._spot(hit):
            frontage = self._floor.frontage(spot)
            return RowPoint(frontage.row, frontage.middle)
        return self._floor.start_of(hit.location)
