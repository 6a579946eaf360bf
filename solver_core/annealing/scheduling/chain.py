"""One chain of the default method: the steps from which every strategy builds its cycles."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from solver_core.annealing.finishing.candidate import Candidate
from solver_core.annealing.finishing.harvest import Harvest
from solver_core.annealing.kernels.dice import new_dice
from solver_core.annealing.kernels.either_floor import arrange
from solver_core.annealing.kernels.flows.orders import Orders
from solver_core.annealing.kernels.layout.site import Site
from solver_core.annealing.kernels.walks.repair import make_valid
from solver_core.annealing.scheduling.annealers import Annealer
from solver_core.annealing.scheduling.budget import Budget
from solver_core.annealing.scheduling.cooling import Thermostat, cool
from solver_core.annealing.scheduling.team import Team
from solver_core.annealing.scheduling.tuning import Cooling
from solver_core.annealing.starting.first_layout import estimated_layout
from solver_core.compiling.arrays import Flags, Floats, Records

# The first cooling is shown on its way, the less often the more orders each plan has to route.
MOST_PLANS_SHOWN, MOST_ORDERS_SHOWN = 16, 40_000
STARTS_TRIED = 3
AMPLE_CAPACITIES = (1.1, 1.5, 2.0)
SETTLING_MOVES = 20  # for each pair of locations and period
SETTLING_WARMTH = 1e-6  # of a machine's cost
SHARE_FOR_SETTLING = 0.15


@dataclass(frozen=True)
class Task:
    """What all chains of a solve share."""

    site: Site
    orders: Orders
    workload: Floats  # [period, type] an estimate of the machines needed
    one_layout: tuple[Site, Orders] | None  # for all periods; None if there is only one
    start: Records | None  # stations to carry on from
    team: Team = field(default_factory=Team)


class Chain:
    def __init__(
        self,
        task: Task,
        generator: np.random.Generator,
        halt: Flags,
        offer: Callable[[Candidate], None],
        rank: int = 0,
    ) -> None:
        self.task, self.generator, self.halt = task, generator, halt
        self.team, self.rank = task.team, rank
        self.dice = new_dice(generator)
        self.harvest = Harvest(task.site, task.orders, self.dice, halt, offer)
        self.thermostat = Thermostat()
        self.current_cost: float | None = None
        self._has_cooled = False

    def begin_at(self, annealer: Annealer, stations: Records) -> bool:
        """Put the walk at these stations, or near them if they break rules. False if that fails."""
        best, site, floors = self.harvest.best, annealer.site, annealer.walk.floors
        if self.halt[0] and best is not None:
            return False
        in_every_period = np.broadcast_to(stations, (site.periods, stations.shape[1]))
        arrange(site, floors, in_every_period, self.dice, self.halt)
        if not make_valid(site, floors, self.dice, self.halt):
            return False
        annealer.restart()
        if best is None or best.falls_short:
            self.harvest.gather(annealer.walk, careful=False)
        return True

    def begin_amply(self, annealer: Annealer) -> bool:
        """Ever larger fleets, until one meets all demand at once. They cost more than need be."""
        workload, has_begun = self.task.workload, False
        for factor in AMPLE_CAPACITIES:
            has_begun |= self.begin_afresh(annealer, factor * workload + 0.5 * (workload > 0))
            if not (self.harvest.best and self.harvest.best.falls_short):
                break
        return has_begun

    def begin_afresh(self, annealer: Annealer, workload: Floats | None = None) -> bool:
        workload = self.task.workload if workload is None else workload
        return any(
            self.begin_at(annealer, estimated_layout(annealer.site, workload, self.generator))
            for tried in range(STARTS_TRIED)
            if not (self.halt[0] and (tried or self.harvest.best))
        )

    def carry_on(self, annealer: Annealer, budget: Budget) -> bool:
        """Begin at the task's start, and take its nearest gains before any heat can scatter it."""
        if self.task.start is None or not self.begin_at(annealer, self.task.start):
            return False
        moves = SETTLING_MOVES * annealer.site.periods * annealer.site.size**2
        cold = SETTLING_WARMTH * annealer.cost_of_a_machine() + 1e-9
        for _ in cool(annealer, cold, cold, budget.portion(SHARE_FOR_SETTLING, moves=moves)):
            self.current_cost = annealer.walk.cost
        self.harvest.gather(annealer.walk, careful=True)
        return True

    def share_the_best(self) -> Candidate | None:
        """Take over the best plan of all chains."""
        self.harvest.best = self.team.any_plan.exchange(self.rank, self.harvest.best)
        return self.harvest.best

    def log_uniform(self, least: float, most: float) -> float:
        return float(np.exp(self.generator.uniform(np.log(least), np.log(most))))

    def cool(
        self, annealer: Annealer, cooling: Cooling, hot: float, budget: Budget, stretch: float
    ) -> Candidate | None:
        """Make `stretch` times the cooling's moves, or as many as the budget has.

        Returns the plan that it comes to, unless that is known to be no better than the best.
        """
        walk, size = annealer.walk, annealer.site.size
        budget = budget.portion(moves=stretch * cooling.moves * size**2)
        # Later coolings spend most of their time above the best plan, so only their end is shown.
        affordable = MOST_ORDERS_SHOWN // (len(self.task.orders.due) + 1)
        to_show, shown = 0 if self._has_cooled else min(MOST_PLANS_SHOWN, affordable), 0
        for fraction in cool(annealer, hot, hot / cooling.drop, budget):
            self.current_cost = walk.cost
            if to_show and fraction * to_show >= shown:
                shown = int(fraction * to_show) + 1
                self.harvest.gather(walk, careful=False)
        self._has_cooled = True
        return self.harvest.gather(walk, careful=annealer.site is self.task.site)
