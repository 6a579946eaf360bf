"""Setting the places that a machine type may use. With none listed, it may stand anywhere."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from solver_core.model import Placement, Problem
from solver_core.tables import schema
from solver_core.tables.cell_edits import set_cells
from solver_core.tables.draft import Draft
from solver_core.tables.hall_sketch import hall_floor_of, location_names
from solver_core.tables.name_lists import join_names, split_names


def places_of(draft: Draft, machine: str) -> frozenset[str]:
    """The listed locations that the floor has."""
    return frozenset(_listed(draft, machine)).intersection(location_names(draft))


def with_places(draft: Draft, machine: str, places: Collection[str]) -> Draft:
    """A listed name that the floor lacks may be a slip: it stays, unless all places go."""
    locations = set(location_names(draft))
    unknown = [name for name in _listed(draft, machine) if name not in locations]
    return _with_list(draft, machine, _in_order(draft, [*places, *unknown]) if places else [])


def allowing(draft: Draft, problem: Problem, machine: str, location: str) -> tuple[Draft, Problem]:
    """One more place for a type, in the tables and in a plan's problem, which may be older."""
    covered, only_at = problem.floor.covered(Placement(location, machine)), None
    if listed := _listed(draft, machine):
        draft = _with_list(draft, machine, _in_order(draft, [*listed, *covered]))
    if zone := problem.machine_named[machine].only_at:
        only_at = tuple(_in_order(draft, [*zone, *covered]))
    machines = (replace(m, only_at=only_at) if m.name == machine else m for m in problem.machines)
    return draft, replace(problem, machines=tuple(machines))


def _in_order(draft: Draft, names: Sequence[str]) -> list[str]:
    """As the floor has them, and then the others. A hall's whole rows go by their own names."""
    rank, rest = {name: row for row, name in enumerate(location_names(draft))}, dict.fromkeys(names)
    floor = hall_floor_of(draft)
    rows = {row.name: floor.locations_named(row.name) for row in floor.rows} if floor else {}
    whole = [row for row, own in rows.items() if row in rest or all(at in rest for at in own)]
    within = {at for row in whole for at in (row, *rows[row])}
    others = (name for name in rest if name not in within)
    return [*whole, *sorted(others, key=lambda name: rank.get(name, len(rank)))]


def _with_list(draft: Draft, machine: str, names: Sequence[str]) -> Draft:
    cell = draft.names(schema.MACHINES).index(machine), schema.MACHINES.index("only_at")
    return set_cells(draft, schema.MACHINES, {cell: join_names(names) if names else None})


def _listed(draft: Draft, machine: str) -> tuple[str, ...]:
    row = draft.names(schema.MACHINES).index(machine)
    names = split_names(draft.values(schema.MACHINES, "only_at")[row] or "")
    if floor := hall_floor_of(draft):
        return tuple(at for name in names for at in floor.locations_named(name) or [name])
    return names
