"""Turning a chain's walks into candidates, and keeping the best of them."""

from collections.abc import Callable

import numpy as np

from solver_core.annealing.finishing.candidate import Candidate
from solver_core.annealing.finishing.finisher import Finisher
from solver_core.annealing.finishing.tidying import tidier_for
from solver_core.annealing.kernels.dice import Dice
from solver_core.annealing.kernels.either_floor import arrange, empty_floors
from solver_core.annealing.kernels.flows.orders import Orders
from solver_core.annealing.kernels.layout.site import Site
from solver_core.annealing.kernels.walks.repair import make_valid
from solver_core.annealing.kernels.walks.walk import Walk
from solver_core.compiling.arrays import Flags, Records

MOST_FINALISTS = 4
MOST_LAST_FINISHES, WORTH_ANOTHER_FINISH = 8, 1e-4


class Harvest:
    def __init__(
        self,
        site: Site,
        orders: Orders,
        dice: Dice,
        halt: Flags,
        offer: Callable[[Candidate], None],
    ) -> None:
        self.best: Candidate | None = None
        self._finalists: dict[float, Candidate] = {}
        self._site, self._dice, self._halt, self._offer = site, dice, halt, offer
        self._floors = empty_floors(site)
        self._finisher = Finisher(orders, self._floors.stations.shape, dice, halt)
        self._tidy = tidier_for(site, orders, dice, halt)

    @property
    def finalists(self) -> list[tuple[float, Candidate]]:
        """The best few layouts, each with its cost in fractions of pieces; the cheapest first."""
        return sorted(self._finalists.items(), key=lambda finalist: finalist[0])

    def gather(self, walk: Walk, *, careful: bool) -> Candidate | None:
        """Finish the walk's best layout or, if it keeps none, the one that it stands at."""
        covers_all_periods = len(walk.floors.stations) == self._site.periods
        if covers_all_periods and walk.keeps_best:
            candidate = self._best_of(walk, careful)
        elif (self.best is not None and self._halt[0]) or not walk.is_within_limits(self._site):
            return None
        elif covers_all_periods:
            candidate = self._where_it_stands(walk, careful)
        else:
            candidate = self._finished(walk.floors.stations, careful=careful)
        self._consider(candidate)
        return candidate

    def sample(self, walk: Walk) -> Candidate:
        """Finish the layout that the walk stands at, whatever its best."""
        candidate = self._where_it_stands(walk, True)
        self._consider(candidate)
        return candidate

    def finish_the_best(self) -> None:
        """It may have been finished in haste, or tidied since into a layout with better flows."""
        for _ in range(MOST_LAST_FINISHES):
            if (best := self.best) is None or self._halt[0]:
                return
            self._consider(self._finished(best.stations, careful=True))
            if self.best is None or self.best.cost > (1 - WORTH_ANOTHER_FINISH) * best.cost:
                return

    def _consider(self, candidate: Candidate | None) -> None:
        if candidate and (self.best is None or candidate.merit < self.best.merit):
            self.best = self._tidy(candidate)
            self._offer(self.best)

    def _where_it_stands(self, walk: Walk, careful: bool) -> Candidate:
        fixed_cost = float(walk.floors.tally["fixed_cost"])
        return self._finisher.finish(
            walk.floors.stations, fixed_cost, careful=careful, columns=walk.columns
        )

    def _best_of(self, walk: Walk, careful: bool) -> Candidate | None:
        promised = round(float(walk.tally["best_cost"]), 2)
        if self.best is not None and promised >= self.best.cost:
            return None
        candidate = self._finisher.finish(
            walk.best_stations,
            float(walk.tally["best_fixed_cost"]),
            careful=careful,
            columns=walk.best_columns,
        )
        self._finalists[promised] = candidate = self._tidy(candidate)
        self._finalists = dict(self.finalists[:MOST_FINALISTS])
        return candidate

    def _finished(self, stations: Records, *, careful: bool) -> Candidate | None:
        """The stations of one period stand for the same layout throughout."""
        site, floors = self._site, self._floors
        throughout = np.broadcast_to(stations, floors.stations.shape)
        arrange(site, floors, throughout, self._dice, self._halt)
        if not make_valid(site, floors, self._dice, self._halt):
            return None
        fixed_cost = float(floors.tally["fixed_cost"])
        return self._finisher.finish(floors.stations, fixed_cost, careful=careful)
