"""What the floor must know of the machine types, from a problem or from unfinished tables."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from solver_core.analysis.wording import listed
from solver_core.model import Problem
from solver_core.model.codes import code_key
from solver_core.tables import schema
from solver_core.tables.conversion import proposed_codes
from solver_core.tables.draft import Draft
from solver_core.tables.name_lists import split_names


@dataclass(frozen=True)
class MachineTypes:
    """`zones` has the places of each type that may not stand everywhere, in the floor's order."""

    codes: Mapping[str, str] = field(default_factory=dict)
    shared: frozenset[str] = frozenset()
    zones: Mapping[str, Sequence[str]] = field(default_factory=dict)

    @classmethod
    def of_problem(cls, problem: Problem) -> "MachineTypes":
        floor = problem.floor
        confined = filter(floor.is_confined, problem.machine_named)
        zones = _zones({name: floor.zone(name) for name in confined}, floor.names)
        return cls(problem.machine_code, problem.shared_types, zones)

    @classmethod
    def of_draft(cls, draft: Draft) -> "MachineTypes":
        rows = {row["name"]: row for row in draft.records(schema.MACHINES) if row["name"]}
        only_at = {name: split_names(row["only_at"] or "") for name, row in rows.items()}
        return cls(
            proposed_codes(draft),
            frozenset(name for name, row in rows.items() if row["shared"] is True),
            _zones(only_at, draft.names(schema.LOCATIONS)),
        )

    def code(self, machine: str) -> str:
        return self.codes.get(machine, machine)

    def is_mistakable(self, machine: str) -> bool:
        """Whether the name, even in full, reads like another type's code or earlier name."""
        return self._owners.get(code_key(machine), machine) != machine

    def zone_words(self, machine: str) -> str:
        return f"{machine} may stand only at {listed(self.zones[machine])}."

    def objection(self, machine: str | None, location: str) -> str:
        """Why the type may not stand there, or nothing if it may."""
        if machine is None or location in self.zones.get(machine, [location]):
            return ""
        return f"{machine} may not stand at {location}, only at {listed(self.zones[machine])}."

    @cached_property
    def _owners(self) -> Mapping[str, str]:
        named = {code_key(name): name for name in reversed(list(self.codes))}
        return named | {code_key(code): name for name, code in self.codes.items()}


def _zones(
    only_at: Mapping[str, Iterable[str]], locations: Sequence[str]
) -> dict[str, tuple[str, ...]]:
    zones = {
        machine: tuple(filter(set(names).__contains__, locations))
        for machine, names in only_at.items()
    }
    return {machine: zone for machine, zone in zones.items() if 0 < len(zone) < len(locations)}
