"""What a planner can do to a floor by hand. An edit may break rules; the checker says which."""

from collections import Counter
from collections.abc import Container, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from solver_core.model import Layout, Placement, Problem
from solver_core.model.floors import Floor
from solver_core.model.lineage import numbered_without_gaps


@dataclass(frozen=True)
class MoveMachine:
    """To an empty location the machine takes its cell along. In a swap, the cells stay put.

    Where one of the two has no cell, as a shared station, each keeps what it has.
    """

    machine: str
    origin: str
    target: str

    def applied_to(self, layout: Layout) -> Layout | None:
        here, there = _spot_at(layout, self.origin), _spot_at(layout, self.target)
        if here is None or here.machine != self.machine:
            return None
        if there is None:
            changed = {here: replace(here, location=self.target)}
        elif here.cell is None or there.cell is None:
            changed = {
                here: replace(here, location=self.target),
                there: replace(there, location=self.origin),
            }
        else:
            changed = {
                here: replace(here, machine=there.machine),
                there: replace(there, machine=here.machine),
            }
        return tuple(changed.get(spot, spot) for spot in layout)


@dataclass(frozen=True)
class RemoveMachine:
    machine: str
    location: str

    def applied_to(self, layout: Layout) -> Layout | None:
        here = _spot_at(layout, self.location)
        if here is None or here.machine != self.machine:
            return None
        return tuple(spot for spot in layout if spot != here)


@dataclass(frozen=True)
class AddMachine:
    """It takes the place and cell of the type that it is `replacing`.

    With no cell to take, it joins its `companions`, or opens a cell; with None, it stays in none.
    """

    machine: str
    location: str
    replacing: str | None = None
    companions: tuple[str, ...] | None = ()

    def applied_to(self, layout: Layout) -> Layout | None:
        here = _spot_at(layout, self.location)
        if (here and here.machine) != self.replacing:
            return None
        cell = here.cell if here else None
        if cell is None and self.companions is not None:
            cell = _cell_of(layout, self.companions)
        added = Placement(self.location, self.machine, cell)
        if here is None:
            return (*layout, added)
        return tuple(added if spot == here else spot for spot in layout)


@dataclass(frozen=True)
class ChangeCell:
    """Join the cell that stands at the `companions`; with none, open a new cell.

    Cells are named by their locations because their numbers change from period to period.
    """

    machine: str
    location: str
    companions: tuple[str, ...] = ()

    def applied_to(self, layout: Layout) -> Layout | None:
        here = _spot_at(layout, self.location)
        if here is None or here.machine != self.machine:
            return None
        cell = _cell_of(layout, self.companions)
        return tuple(replace(spot, cell=cell) if spot == here else spot for spot in layout)


class Shift(NamedTuple):
    """A machine that comes from nowhere is new, and one that goes nowhere leaves the floor.

    It keeps its cell, unless it has `companions`: their cell or, with none, a new one.
    """

    machine: str
    origin: str | None
    target: str | None
    companions: tuple[str, ...] | None = None


@dataclass(frozen=True)
class Rearrange:
    """Several machines at once, as when one pushes others aside."""

    floor: Floor
    shifts: tuple[Shift, ...]

    def applied_to(self, layout: Layout) -> Layout | None:
        staying = {(spot.location, spot.machine): spot for spot in layout}
        landed = []
        for machine, origin, target, companions in self.shifts:
            old = staying.pop((origin or "", machine), None)
            if origin is not None and old is None:
                return None
            if target is not None:
                kept = old.cell if old else None
                cell = kept if companions is None else _cell_of(layout, companions)
                landed.append(Placement(target, machine, cell))
        taken = {at for spot in staying.values() for at in self.floor.covered(spot)}
        if not taken.isdisjoint(at for spot in landed for at in self.floor.covered(spot)):
            return None
        return (*staying.values(), *landed)


Edit = MoveMachine | RemoveMachine | AddMachine | ChangeCell | Rearrange


def edit_layout(layout: Layout, edit: Edit, shared: Container[str]) -> Layout | None:
    """None where the edit does not fit. No edit puts one of the `shared` types into a cell."""
    edited = edit.applied_to(_without_cells(layout, shared))
    return None if edited is None else _without_cells(edited, shared)


def edit_periods(
    problem: Problem, layouts: Sequence[Layout], edit: Edit, period: int, *, onward: bool = False
) -> tuple[tuple[Layout, ...], range]:
    """The edited layouts, and the periods that the edit reached.

    Going onward, it stops at the first period in which a location holds something else.
    """
    edited = list(layouts)
    end = period
    while end < (len(layouts) if onward else period + 1):
        layout = edit_layout(layouts[end], edit, problem.shared_types)
        if layout is None:
            break
        edited[end] = numbered_without_gaps(layout)
        end += 1
    return tuple(edited), range(period, end)


def nearest_cell(problem: Problem, layout: Layout, location: str) -> tuple[str, ...]:
    """The locations of the nearest cell that has room for one more machine, if any has."""
    members = [spot for spot in layout if spot.cell is not None]
    sizes = Counter(spot.cell for spot in members)
    open_spots = [spot for spot in members if sizes[spot.cell] < problem.cells.max_size]
    if not open_spots:
        return ()
    newcomer = Placement(location, open_spots[0].machine)
    nearest = open_spots[problem.floor.distances_between([*open_spots, newcomer])[:-1, -1].argmin()]
    return tuple(spot.location for spot in layout if spot.cell == nearest.cell)


def _spot_at(layout: Layout, location: str) -> Placement | None:
    return next((spot for spot in layout if spot.location == location), None)


def _cell_of(layout: Layout, locations: Sequence[str]) -> int:
    """The cell of most of the locations, or a new one."""
    cell_at = {spot.location: spot.cell for spot in layout if spot.cell is not None}
    if cells := Counter(cell for at, cell in cell_at.items() if at in locations):
        return cells.most_common(1)[0][0]
    return 1 + max(cell_at.values(), default=0)


def _without_cells(layout: Layout, machines: Container[str]) -> Layout:
    return tuple(replace(spot, cell=None) if spot.machine in machines else spot for spot in layout)
