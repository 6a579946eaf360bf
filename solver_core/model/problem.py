"""A problem that is known to be well formed, and what follows from it."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate

import numpy as np

from solver_core.model.codes import short_codes
from solver_core.model.data import Machine, ProblemData
from solver_core.model.errors import InputError
from solver_core.model.floors import Floor, floor_of
from solver_core.model.part import Leg, Part, Step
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
        return floor_of(self)

    @cached_property
    def machine_named(self) -> Mapping[str, Machine]:
        return {machine.name: machine for machine in self.machines}

    @cached_property
    def machine_number(self) -> Mapping[str, int]:
        return {machine.name: number for number, machine in enumerate(self.machines)}

    @cached_property
    def part_named(self) -> Mapping[str, Part]:
        return {part.name: part for part in self.parts}

    @cached_property
    def legs(self) -> np.ndarray:
        """[step] the `Leg` to each operation of each part in turn."""
        each = [step.leg for part in self.parts for step in part.steps]
        return np.array(each, [(name, float) for name in Leg._fields])

    @cached_property
    def first_step(self) -> Mapping[str, int]:
        """Where each part begins in `legs`."""
        counts = (len(part.operations) for part in self.parts)
        return dict(zip(self.part_named, accumulate(counts, initial=0), strict=False))

    @cached_property
    def machine_code(self) -> Mapping[str, str]:
        return short_codes({machine.name: machine.code for machine in self.machines})

    @cached_property
    def shared_types(self) -> frozenset[str]:
        return frozenset(machine.name for machine in self.machines if machine.shared)

    @cached_property
    def takes_time(self) -> bool:
        """False for a problem of layout alone, such as a from-to chart."""
        return any(any(step.hours.values()) for part in self.parts for step in part.steps)

    def least_rate(self, before: Step, after: Step) -> float:
        """What the leg between two steps costs at least, for a good piece and unit of distance."""
        if any(step.hours.keys() <= self.shared_types for step in (before, after)):
            return after.leg.inter_cell_cost
        return min(after.leg.intra_cell_cost, after.leg.inter_cell_cost)
