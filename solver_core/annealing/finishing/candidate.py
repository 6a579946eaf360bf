"""A plan as the search has it: arrays, which get their names only if the plan is needed."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from solver_core.annealing.kernels.layout.stations import layouts_of, location_names
from solver_core.compiling.arrays import Ints, Records
from solver_core.model import Layout, Plan, Problem
from solver_core.model.assembly import assemble, merged


@dataclass(frozen=True)
class Candidate:
    """Layouts with lots of whole pieces. Its cost includes the penalty for any shortage."""

    cost: float
    stations: Records
    part: Ints  # [lot]
    period: Ints  # [lot]
    pieces: Ints  # [lot]
    route: Ints  # [lot, operation] stations
    falls_short: bool

    @property
    def merit(self) -> tuple[bool, float]:
        """Lower is better."""
        return self.falls_short, self.cost

    def plan(self, problem: Problem, layouts: Sequence[Layout] | None = None) -> Plan:
        """`layouts` are those that these stations were made of, as the caller has them."""
        if layouts is None:
            names = location_names(problem, self.stations)
        else:
            names = np.full(self.stations.shape, "", object)
            for period, layout in zip(names, layouts, strict=True):
                period[: len(layout)] = [spot.location for spot in layout]
        routes = names[self.period[:, None], self.route]
        lots = []
        for t in range(len(problem.periods)):
            made = np.flatnonzero(self.period == t)
            made = made[np.argsort(self.part[made], kind="stable")]
            parts = [problem.parts[p] for p in self.part[made].tolist()]
            rows = zip(parts, routes[made].tolist(), self.pieces[made].tolist(), strict=True)
            lots.append(
                merged(
                    (part.name, tuple(route[: len(part.operations)]), pieces)
                    for part, route, pieces in rows
                )
            )
        return assemble(problem, layouts or layouts_of(problem, self.stations), lots)
