"""A problem that is known to be well formed, and what follows from it."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from solver_core.model.data import Machine, Part, ProblemData
from solver_core.model.errors import InputError
from solver_core.model.floor import Floor
from solver_core.model.validation import problem_faults


@dataclass(frozen=True, kw_only=True)
class Problem(ProblemData):
    """A whole planning problem. Making one validates it, and raises InputError where it fails."""

    def __post_init__(self) -> None:
        super().__post_init__()
        if faults := list(problem_faults(self)):
            raise InputError(faults)

    @cached_property
    def floor(self) -> Floor:
        return Floor(self.locations, self.distances)

    @cached_property
    def machine_named(self) -> Mapping[str, Machine]:
        return {machine.name: machine for machine in self.machines}

    @cached_property
    def machine_number(self) -> Mapping[str, int]:
        return {machine.name: number for number, machine in enumerate(self.machines)}

    @cached_property
    def part_named(self) -> Mapping[str, Part]:
        return {part.name: part for part in self.parts}
