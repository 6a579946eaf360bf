"""What the floor must know of the machine types, from a problem or from unfinished tables."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from solver_core.analysis.wording import listed
from solver_core.model import Placement, Problem
from solver_core.model.codes import code_key
from solver_core.model.floors import Floor, HallFloor
from solver_core.tables import schema
from solver_core.tables.conversion import proposed_codes
from solver_core.tables.draft import Draft
from solver_core.tables.hall_sketch import hall_floor_of
from solver_core.tables.name_lists import split_names


@dataclass(frozen=True)
class MachineTypes:
    """`zones` has the places of each type that may not stand everywhere, in the floor's order.

    In a `hall`, a machine covers several locations, and may be too large for a place.
    """

    codes: Mapping[str, str] = field(default_factory=dict)
    shared: frozenset[str] = frozenset()
    zones: Mapping[str, Sequence[str]] = field(default_factory=dict)
    hall: HallFloor | None = None

    @classmethod
    def of_problem(cls, problem: Problem) -> "MachineTypes":
        floor = problem.floor
        zones = _zones_on(floor, problem.machine_named)
        hall = floor if isinstance(floor, HallFloor) else None
        return cls(problem.machine_code, problem.shared_types, zones, hall)

    @classmethod
    def of_draft(cls, draft: Draft) -> "MachineTypes":
        rows = {row["name"]: row for row in draft.records(schema.MACHINES) if row["name"]}
        only_at = {name: split_names(row["only_at"] or "") for name, row in rows.items()}
        shared = draft.shared_types
        if hall := hall_floor_of(draft):
            return cls(
                proposed_codes(draft), shared, _zones_on(hall, filter(hall.knows, rows)), hall
            )
        return cls(proposed_codes(draft), shared, _zones(only_at, draft.names(schema.LOCATIONS)))

    def code(self, machine: str) -> str:
        return self.codes.get(machine, machine)

    def is_mistakable(self, machine: str) -> bool:
        """Whether the name, even in full, reads like another type's code or earlier name."""
        return self._owners.get(code_key(machine), machine) != machine

    def zone_words(self, machine: str) -> str:
        return f"{machine} may stand only at {self._zone_listing(machine)}."

    def covered(self, machine: str | None, location: str) -> Sequence[str]:
        if self.hall and machine and self.hall.knows(machine):
            return self.hall.covered(Placement(location, machine))
        return [location]

    def is_outside_its_zone(self, machine: str, location: str) -> bool:
        zone = self.zones.get(machine)
        return zone is not None and not all(at in zone for at in self.covered(machine, location))

    def objection(self, machine: str | None, location: str) -> str:
        """Why the type may not stand there, or nothing if it may."""
        if machine is None:
            return ""
        if self.is_outside_its_zone(machine, location):
            return f"{machine} may not stand at {location}, only at {self._zone_listing(machine)}."
        hall = self.hall
        misfit = hall and hall.knows(machine) and hall.misfit(Placement(location, machine))
        return f"{machine} at {location} {misfit}." if misfit else ""

    def _zone_listing(self, machine: str) -> str:
        return self.hall.zone_listing(machine) if self.hall else listed(self.zones[machine])

    @cached_property
    def _owners(self) -> Mapping[str, str]:
        named = {code_key(name): name for name in reversed(list(self.codes))}
        return named | {code_key(code): name for name, code in self.codes.items()}


def _zones_on(floor: Floor, machines: Iterable[str]) -> dict[str, tuple[str, ...]]:
    return _zones(
        {name: floor.zone(name) for name in machines if floor.is_confined(name)}, floor.names
    )


def _zones(
    only_at: Mapping[str, Iterable[str]], locations: Sequence[str]
) -> dict[str, tuple[str, ...]]:
    zones = {
        machine: tuple(filter(set(names).__contains__, locations))
        for machine, names in only_at.items()
    }
    return {machine: zone for machine, zone in zones.items() if 0 < len(zone) < len(locations)}
