"""One chain of the default method: the steps from which every strategy builds its cycles."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from solver_core.annealing.finishing.candidate import Candidate
from solver_core.annealing.finishing.harvest import Harvest
from solver_core.annealing.kernels.dice import new_dice
from solver_core.annealing.kernels.flows.orders import Orders
from solver_core.annealing.kernels.layout.floors import arrange
from solver_core.annealing.kernels.layout.repair import make_valid
from solver_core.annealing.kernels.layout.site import Site
from solver_core.annealing.kernels.layout.stations import by_location
from solver_core.annealing.scheduling.annealers import Annealer
from solver_core.annealing.scheduling.budget import Budget
from solver_core.annealing.scheduling.cooling import Cooling, Thermostat, cool
from solver_core.annealing.starting.first_layout import estimated_layout
from solver_core.compiling.arrays import Flags, Floats, Ints, Records

PLANS_SHOWN_IN_FIRST_COOLING = 16
STARTS_TRIED = 3
AMPLE_CAPACITY = 1.1
SETTLING_MOVES = 20  # for each pair of locations and period
SETTLING_WARMTH = 1e-6  # of a machine's cost
SHARE_FOR_SETTLING = 0.15


@dataclass(frozen=True)
class Task:
    """What all chains of a solve share."""

    site: Site
    orders: Orders
    workload: Floats  # [period, type] an estimate of the machines needed
    average: tuple[Site, Orders] | None
    start: Records | None  # stations to carry on from


class Chain:
    def __init__(
        self,
        task: Task,
        generator: np.random.Generator,
        halt: Flags,
        offer: Callable[[Candidate], None],
    ) -> None:
        self.task, self.generator, self.halt = task, generator, halt
        self.dice = new_dice(generator)
        self.harvest = Harvest(task.site, task.orders, self.dice, halt, offer)
        self.thermostat = Thermostat()
        self.current_cost: float | None = None
        self._has_cooled = False

    def begin_at(self, annealer: Annealer, stations: Records) -> bool:
        """Put the walk at these stations, or near them if they break rules. False if that fails."""
        return self._begin(
            annealer, *by_location(np.broadcast_to(stations, annealer.site.pinned.shape))
        )

    def begin_afresh(self, annealer: Annealer, *, ample: bool = False) -> bool:
        """An `ample` fleet costs more, but is likelier to meet all demand at once."""
        workload = self.task.workload
        if ample:
            workload = AMPLE_CAPACITY * workload + 0.5 * (workload > 0)
        return any(
            self._begin(annealer, *estimated_layout(annealer.site, workload, self.generator))
            for _ in range(STARTS_TRIED)
        )

    def _begin(self, annealer: Annealer, machine_at: Ints, cell_at: Ints) -> bool:
        best = self.harvest.best
        if self.halt[0] and best is not None:
            return False
        arrange(annealer.site, annealer.walk.floors, machine_at, cell_at)
        if not make_valid(annealer.site, annealer.walk.floors, self.dice, self.halt):
            return False
        annealer.restart()
        if best is None or best.falls_short:
            self.harvest.gather(annealer.walk, careful=False)
        return True

    def carry_on(self, annealer: Annealer, budget: Budget) -> bool:
        """Begin at the task's start, and take its nearest gains before any heat can scatter it."""
        if self.task.start is None or not self.begin_at(annealer, self.task.start):
            return False
        moves = SETTLING_MOVES * annealer.site.pinned.size * len(annealer.site.today)
        cold = SETTLING_WARMTH * annealer.cost_of_a_machine() + 1e-9
        for _ in cool(annealer, cold, cold, budget.portion(SHARE_FOR_SETTLING, moves=moves)):
            self.current_cost = annealer.walk.cost
        self.harvest.gather(annealer.walk, careful=True)
        return True

    def cool(
        self, annealer: Annealer, cooling: Cooling, hot: float, budget: Budget, stretch: float
    ) -> None:
        """Make `stretch` times the cooling's moves, or as many as the budget has."""
        walk, size = annealer.walk, len(annealer.site.today)
        budget = budget.portion(moves=stretch * cooling.moves * size**2)
        # Later coolings spend most of their time above the best plan, so only their end is shown.
        shown = PLANS_SHOWN_IN_FIRST_COOLING if self._has_cooled else 0
        for fraction in cool(annealer, hot, hot / cooling.drop, budget):
            self.current_cost = walk.cost
            if fraction * PLANS_SHOWN_IN_FIRST_COOLING >= shown:
                shown = int(fraction * PLANS_SHOWN_IN_FIRST_COOLING) + 1
                self.harvest.gather(walk, careful=False)
        self._has_cooled = True
        self.harvest.gather(walk, careful=annealer.site is self.task.site)
