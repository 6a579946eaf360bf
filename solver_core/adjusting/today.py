"""Today's floor, depot and pins as the floor editor sees them: whatever the draft has of them."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any

from solver_core.adjusting.edits import Edit, MoveMachine, Rearrange, edit_layout
from solver_core.adjusting.machine_types import MachineTypes
from solver_core.adjusting.pins import with_pins_moved
from solver_core.analysis.positions import Ground, SlotGrid, arrange
from solver_core.model import Layout, Location, Placement, PlanFault
from solver_core.model.hall_faults import crowding_today
from solver_core.tables import schema
from solver_core.tables.cell_edits import set_cells
from solver_core.tables.checks import draft_faults
from solver_core.tables.columns import Rows
from solver_core.tables.conversion import pins_of, today_of, with_pins, with_today
from solver_core.tables.draft import Draft
from solver_core.tables.hall_sketch import hall_floor_of, location_names


def ground_of_draft(draft: Draft) -> Ground | None:
    """None while the floor has faults."""
    return hall_floor_of(draft) if draft.has_a_hall else _grid(draft.locations, draft.distances)


@lru_cache(maxsize=1)
def _grid(locations: Rows, distances: Any) -> SlotGrid | None:
    floor = Draft(locations=locations, distances=distances)
    if any(fault.table in (schema.LOCATIONS, schema.DISTANCES) for fault in draft_faults(floor)):
        return None
    places = tuple(Location(**place) for place in floor.records(schema.LOCATIONS))
    return arrange(places, distances or None) if places else None


def standing_today(draft: Draft) -> Layout:
    """The rows of today's floor that can be drawn. Edits leave the unfinished ones alone."""
    locations, machines = set(location_names(draft)), set(draft.names(schema.MACHINES))
    if floor := hall_floor_of(draft):
        machines = set(filter(floor.knows, machines))
    found: dict[str, Placement] = {}
    for spot in today_of(draft):
        if spot.location in locations and spot.machine in machines and _is_cell(spot.cell):
            found.setdefault(spot.location, spot)
    return tuple(found.values())


def depot_today(draft: Draft) -> dict[str, int]:
    counts = zip(draft.names(schema.MACHINES), draft.values(schema.MACHINES, "depot"), strict=True)
    return {name: count for name, count in counts if name and isinstance(count, int) and count > 0}


def edit_today(draft: Draft, edit: Edit) -> Draft:
    """A machine that moves takes its pins along."""
    before = standing_today(draft)
    after = edit_layout(before, edit, MachineTypes.of_draft(draft).shared)
    if after is None:
        return draft
    if isinstance(edit, MoveMachine):
        ends = {edit.origin: edit.target, edit.target: edit.origin}
        moves = {(s.location, s.machine): ends[s.location] for s in before if s.location in ends}
        draft = move_pins(draft, moves)
    elif isinstance(edit, Rearrange):
        shifts = (shift for shift in edit.shifts if shift.origin and shift.target)
        draft = move_pins(draft, {(s.origin or "", s.machine): s.target or "" for s in shifts})
    unfinished = Counter(draft.today) - Counter(with_today(draft, before).today)
    return replace(draft, today=(*with_today(draft, after).today, *unfinished.elements()))


def misplacements(draft: Draft, types: MachineTypes) -> list[PlanFault]:
    """Pins where their type cannot stand, and machines that overlap, which leave no plan.

    Then the machines that no plan can leave where they are.
    """
    locations, faults = set(location_names(draft)), []
    for pin in pins_of(draft):
        if pin.location in locations and (why := types.objection(pin.machine, pin.location)):
            message = f"{why} While it is pinned there, no plan exists."
            faults.append(PlanFault("pin", None, message, (pin.location,)))
    if types.hall:
        layout = standing_today(draft)
        lengths = {spot.machine: types.hall.length(spot.machine) for spot in layout}
        for number, message in crowding_today(types.hall.hall, layout, lengths):
            faults.append(PlanFault("fit", None, message, (layout[number].location,)))
    told = {location for fault in faults for location in fault.locations}
    for spot in standing_today(draft):
        if spot.location not in told and (why := types.objection(spot.machine, spot.location)):
            message = f"{why} Every plan will take it away from there."
            faults.append(PlanFault("only_at", None, message, (spot.location,)))
    return faults


def without_cell(draft: Draft, location: str) -> Draft:
    row = draft.values(schema.TODAY, "location").index(location)
    return set_cells(draft, schema.TODAY, {(row, schema.TODAY.index("cell")): None})


def move_pins(draft: Draft, moves: Mapping[tuple[str, Any], str]) -> Draft:
    return with_pins(draft, with_pins_moved(pins_of(draft), draft.names(schema.PERIODS), moves))


def add_to_depot(draft: Draft, machine: str, count: int) -> Draft:
    """A negative count takes machines out."""
    cell = draft.names(schema.MACHINES).index(machine), schema.MACHINES.index("depot")
    total = depot_today(draft).get(machine, 0) + count
    return set_cells(draft, schema.MACHINES, {cell: total if total > 0 else None})


def _is_cell(value: object) -> bool:
    return value is None or (isinstance(value, int) and value > 0)
