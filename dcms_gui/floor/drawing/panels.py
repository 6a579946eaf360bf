"""What the drawing shows of each period. Plain data, so it can be prepared on any thread."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum
from functools import cached_property
from itertools import count
from typing import NamedTuple

from solver_core.adjusting.machine_types import MachineTypes
from solver_core.analysis.colours import Colour, cell_colours
from solver_core.analysis.flows import Flow, flows
from solver_core.analysis.loads import MachineLoad, machine_loads
from solver_core.analysis.made_up import cost_text
from solver_core.analysis.moves import Action, Move, move_lists
from solver_core.analysis.positions import Ground, SlotGrid, ground_of
from solver_core.analysis.traffic import traffic
from solver_core.analysis.travel import counts_trips
from solver_core.analysis.wording import census, period_title
from solver_core.model import Costs, Layout, Pin, Placement, Plan, PlanFault, Problem
from solver_core.model.floors import HallFloor
from solver_core.model.lineage import TODAY, cell_lineages
from solver_core.model.underlay import Underlay

TODAY_TITLE = "Today"


class Mark(Enum):
    """A tile's badge: the word on it, and its meaning in the legend."""

    BOUGHT = "new", "Bought"
    MOVED = "moved", "Moved"
    FETCHED = "back", "Back from the depot"
    PARKED = "parked", "Sent to the depot"
    REGROUPED = "cell", "Joins another cell"

    def __init__(self, word: str, meaning: str) -> None:
        self.word = word
        self.meaning = meaning


MARKS = {
    Action.BUY: Mark.BOUGHT,
    Action.MOVE: Mark.MOVED,
    Action.FETCH: Mark.FETCHED,
    Action.PARK: Mark.PARKED,
}


@dataclass(frozen=True)
class Tile:
    """A machine on the floor. `unit` follows it through the periods; `note` replaces its load."""

    machine: str
    cell: int | None = None
    unit: int | None = None
    load: MachineLoad | None = None
    move: Move | None = None
    mark: Mark | None = None
    note: str = ""
    dimmed: bool = False


class Parked(NamedTuple):
    """The depot's machines of one type. Of a great many, only the first few have unit numbers."""

    number: int
    units: tuple[int, ...] = ()


@dataclass(frozen=True)
class Panel:
    """One floor. `lineages` tell the same cell in other periods. A `depot` of None is not drawn.

    A floor that is drawn from the tables has no `problem`, and no figures. Flows are told
    `in_trips` where containers or scrap make those differ from the pieces. In a hall, `busiest`
    is the most trips on any stretch of aisle.
    """

    ground: Ground
    period: int = TODAY
    title: str = ""
    caption: str = ""
    tiles: Mapping[str, Tile] = field(default_factory=dict)
    colours: Mapping[int, Colour] = field(default_factory=dict)
    lineages: Mapping[int, int] = field(default_factory=dict)
    pins: Sequence[Pin] = ()
    depot: Mapping[str, Parked] | None = None
    flows: Sequence[Flow] = ()
    hauls: Sequence[Move] = ()
    cost_label: str = ""
    cost: str = ""
    costs: Costs | None = None
    faults: Sequence[PlanFault] = ()
    types: MachineTypes = field(default_factory=MachineTypes)
    problem: Problem | None = field(default=None, repr=False)
    in_trips: bool = False
    underlay: Underlay | None = None
    busiest: float = 0.0

    @property
    def shape(self) -> object:
        """Equal for two drawings of the same floor."""
        return self.ground if isinstance(self.ground, SlotGrid) else self.ground.hall

    @cached_property
    def layout(self) -> Layout:
        return tuple(Placement(at, tile.machine, tile.cell) for at, tile in self.tiles.items())

    @cached_property
    def cells(self) -> dict[int, list[str]]:
        """The locations of each."""
        members: dict[int, list[str]] = {}
        for spot in self.layout:
            if spot.cell is not None:
                members.setdefault(spot.cell, []).append(spot.location)
        return members


def plan_panels(
    problem: Problem,
    plan: Plan,
    costs: Sequence[Costs],
    faults: Sequence[PlanFault] = (),
    underlay: Underlay | None = None,
) -> list[Panel]:
    """Today's floor, if there is one, then each period with its loads, flows and cost."""
    steps = [step for part in problem.parts for step in part.steps]
    in_trips = counts_trips(problem)
    # A bare from-to chart has no hours, so it has no loads to show. Nor has a dock.
    timed = {machine for step in steps for machine, hours in step.hours.items() if hours}
    docks = problem.shared_types - timed
    panels = []
    for panel in layout_panels(problem, plan.layouts, underlay):
        if panel.period == TODAY:
            panels.append(panel)
            continue
        planned, name = plan.periods[panel.period], problem.periods[panel.period].name
        loads = machine_loads(problem, planned) if timed else {}
        loads = {at: load for at, load in loads.items() if load.machine not in docks}
        moving, hall = flows(problem, planned), panel.ground
        in_a_hall = isinstance(hall, HallFloor) and traffic(hall, planned.layout, moving)
        panels.append(
            replace(
                panel,
                tiles={at: replace(tile, load=loads.get(at)) for at, tile in panel.tiles.items()},
                flows=moving,
                busiest=in_a_hall.busiest if in_a_hall else 0.0,
                in_trips=in_trips,
                cost=cost_text(problem, costs[panel.period].total),
                costs=costs[panel.period],
                faults=[fault for fault in faults if fault.period == name],
            )
        )
    return panels


def layout_panels(
    problem: Problem, layouts: Sequence[Layout], underlay: Underlay | None = None
) -> Iterator[Panel]:
    """The floors alone, before anything is known of what flows through them."""
    colours, start = cell_colours(problem, layouts), problem.start
    lineages = cell_lineages(problem, layouts)
    fleet, types = _Fleet(problem), MachineTypes.of_problem(problem)
    bare = Panel(ground_of(problem), types=types, problem=problem, underlay=underlay)
    if start.layout:
        yield replace(
            bare,
            title=TODAY_TITLE,
            caption=census(start.layout, types.shared),
            tiles=fleet.tiles(start.layout),
            colours=colours[TODAY],
            lineages=lineages[TODAY],
            pins=[pin for pin in problem.pins if pin.periods is None],
            depot=fleet.depot(),
            cost_label="The floor before the plan begins",
        )
    for t, moves in enumerate(move_lists(problem, layouts)):
        fleet.carry_out(moves)
        name = problem.periods[t].name
        # Owned machines that fill an empty hall have not come "back".
        moving_in = t == 0 and not start.layout and all(m.action is Action.FETCH for m in moves)
        yield replace(
            bare,
            period=t,
            title=period_title(name),
            caption=census(layouts[t], types.shared),
            tiles=fleet.tiles(layouts[t], () if moving_in else moves),
            colours=colours[t],
            lineages=lineages[t],
            pins=problem.floor.pins(t),
            depot=fleet.depot(),
            cost_label="Cost of the period",
            cost="…",
        )


class _Fleet:
    """Numbers the machines, and follows each as the riggers move it."""

    def __init__(self, problem: Problem) -> None:
        self._numbers = count()
        self._at = {spot.location: next(self._numbers) for spot in problem.start.layout}
        self._parked: dict[str, list[int]] = {}
        self._never_needed: dict[str, int] = {}
        for machine in problem.machine_named:
            owned = problem.start.depot.get(machine, 0)
            usable = min(owned, len(problem.floor.names))
            self._parked[machine] = [next(self._numbers) for _ in range(usable)]
            self._never_needed[machine] = owned - usable

    def carry_out(self, moves: Sequence[Move]) -> None:
        lifted = {move.origin: self._at.pop(move.origin) for move in moves if move.origin}
        for move in moves:
            if move.origin is not None:
                unit = lifted[move.origin]
            elif move.action is Action.FETCH:
                unit = self._parked[move.machine].pop(0)
            else:
                unit = next(self._numbers)
            if move.target is None:
                self._parked[move.machine].append(unit)
            else:
                self._at[move.target] = unit

    def tiles(self, layout: Layout, moves: Iterable[Move] = ()) -> dict[str, Tile]:
        tiles = {s.location: Tile(s.machine, s.cell, self._at[s.location]) for s in layout}
        for move in moves:
            if move.target is not None:
                tiles[move.target] = replace(tiles[move.target], move=move, mark=MARKS[move.action])
        return tiles

    def depot(self) -> dict[str, Parked]:
        return {
            machine: Parked(number, tuple(units))
            for machine, units in self._parked.items()
            if (number := len(units) + self._never_needed[machine])
        }
