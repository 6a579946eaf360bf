"""Setting the places that a machine type may use. With none listed, it may stand anywhere."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from solver_core.model import Placement, Problem
from solver_core.tables import schema
from solver_core.tables.cell_edits import set_cells
from solver_core.tables.draft import Draft
from solver_core.tables.name_lists import join_names, split_names


def places_of(draft: Draft, machine: str) -> frozenset[str]:
    """The listed locations that the floor has."""
    return frozenset(_listed(draft, machine)).intersection(draft.names(schema.LOCATIONS))


def with_places(draft: Draft, machine: str, places: Collection[str]) -> Draft:
    """A listed name that the floor lacks may be a slip: it stays, unless all places go."""
    locations = draft.names(schema.LOCATIONS)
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
    """As the table of locations has them, and then the others."""
    rank = {name: row for row, name in enumerate(draft.names(schema.LOCATIONS))}
    return sorted(dict.fromkeys(names), key=lambda name: rank.get(name, len(rank)))


def _with_list(draft: Draft, machine: str, names: Sequence[str]) -> Draft:
    cell = draft.names(schema.MACHINES).index(machine), schema.MACHINES.index("only_at")
    return set_cells(draft, schema.MACHINES, {cell: join_names(names) if names else None})


def _listed(draft: Draft, machine: str) -> tuple[str, ...]:
    row = draft.names(schema.MACHINES).index(machine)
    return split_names(draft.values(schema.MACHINES, "only_at")[row] or "")
