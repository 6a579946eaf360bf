"""What a planner can do to a floor by hand. An edit may break rules; the checker says which."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from solver_core.model import Layout, Placement, Problem


@dataclass(frozen=True)
class MoveMachine:
    """To an empty location the machine takes its cell along. In a swap, the cells stay put."""

    machine: str
    origin: str
    target: str

    def applied_to(self, layout: Layout) -> Layout | None:
        here, there = _spot_at(layout, self.origin), _spot_at(layout, self.target)
        if here is None or here.machine != self.machine:
            return None
        if there is None:
            changed = {here: replace(here, location=self.target)}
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
    """It takes the place and cell of the type it is `replacing`, or else joins its `companions`."""

    machine: str
    location: str
    replacing: str | None = None
    companions: tuple[str, ...] = ()

    def applied_to(self, layout: Layout) -> Layout | None:
        here = _spot_at(layout, self.location)
        if (here and here.machine) != self.replacing:
            return None
        if here is None:
            cell = _cell_of(layout, self.companions)
            return (*layout, Placement(self.location, self.machine, cell))
        return tuple(
            replace(spot, machine=self.machine) if spot == here else spot for spot in layout
        )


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


Edit = MoveMachine | RemoveMachine | AddMachine | ChangeCell


def edit_periods(
    layouts: Sequence[Layout], edit: Edit, period: int, *, onward: bool = False
) -> tuple[tuple[Layout, ...], range]:
    """The edited layouts, and the periods that the edit reached.

    Going onward, it stops at the first period in which the location holds something else.
    """
    edited = list(layouts)
    end = period
    while end < (len(layouts) if onward else period + 1):
        layout = edit.applied_to(layouts[end])
        if layout is None:
            break
        edited[end] = _numbered_without_gaps(layout)
        end += 1
    return tuple(edited), range(period, end)


def nearest_cell(problem: Problem, layout: Layout, location: str) -> tuple[str, ...]:
    """The locations of the nearest cell that has room for one more machine, if any has."""
    sizes = Counter(spot.cell for spot in layout)
    open_spots = [spot for spot in layout if sizes[spot.cell] < problem.cells.max_size]
    if not open_spots:
        return ()
    nearest = min(open_spots, key=lambda spot: problem.floor.distance(spot.location, location))
    return tuple(spot.location for spot in layout if spot.cell == nearest.cell)


def _spot_at(layout: Layout, location: str) -> Placement | None:
    return next((spot for spot in layout if spot.location == location), None)


def _cell_of(layout: Layout, locations: Sequence[str]) -> int | None:
    """The cell of most of the locations, or a new one."""
    if cells := Counter(spot.cell for spot in layout if spot.location in locations):
        return cells.most_common(1)[0][0]
    return 1 + max((spot.cell or 0 for spot in layout), default=0)


def _numbered_without_gaps(layout: Layout) -> Layout:
    numbers = {old: new for new, old in enumerate(sorted({s.cell or 0 for s in layout}), start=1)}
    return tuple(replace(spot, cell=numbers[spot.cell or 0]) for spot in layout)
