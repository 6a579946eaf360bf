"""From layouts to a candidate: their flows are solved, and rounded to whole pieces."""

from solver_core.annealing.candidate import Candidate
from solver_core.annealing.compiler import Flags, Records
from solver_core.annealing.dice import Dice
from solver_core.annealing.flows.columns import Columns
from solver_core.annealing.flows.locking import lock_splits
from solver_core.annealing.flows.orders import Orders
from solver_core.annealing.flows.rounding import WholeLots, round_flows
from solver_core.annealing.flows.routes import NONE
from solver_core.annealing.flows.solvers import flows_for
from solver_core.annealing.layout.floors import new_stations

QUICK_SWEEPS = 30
CAREFUL_SWEEPS = 100
ROUNDINGS = 10
MOST_ROUNDINGS = 30


class Finisher:
    """Has flows of its own, so that finishing a plan never disturbs the search."""

    def __init__(self, orders: Orders, periods: int, dice: Dice, halt: Flags) -> None:
        self._orders, self._dice, self._halt = orders, dice, halt
        self._stations = new_stations(periods, len(orders.distance))
        self._flows = flows_for(orders, self._stations, dice, halt)

    def finish(
        self,
        stations: Records,
        fixed_cost: float,
        *,
        careful: bool,
        columns: Columns | None = None,
    ) -> Candidate:
        """`columns` are flows known for these stations, whose routes matter if lots cannot split.

        A careful finish holds back the hours that overflow in rounding, and solves again.
        """
        flows, orders = self._flows, self._orders
        self._stations[...] = stations
        flows.hold_back(None)
        flows.router.locks[...] = NONE
        tried = [] if columns is None else [self._round(columns, fixed_cost)[0]]
        if columns is not None and not orders.lot_splitting:
            lock_splits(orders, flows.router, columns, self._dice, self._halt.repeat(len(stations)))
        for attempt in range(MOST_ROUNDINGS):
            if tried and self._halt[0]:
                break
            flows.solve(CAREFUL_SWEEPS if careful and not attempt else QUICK_SWEEPS)
            candidate, whole = self._round(flows.columns, fixed_cost)
            tried = [min(*tried, candidate, key=lambda one: one.cost) if tried else candidate]
            enough = attempt + 1 >= ROUNDINGS and not tried[0].falls_short
            if not careful or enough or not whole.lacking.any():
                break
            flows.hold_back(whole.lacking)
        return tried[0]

    def _round(self, columns: Columns, fixed_cost: float) -> tuple[Candidate, WholeLots]:
        orders = self._orders
        whole = round_flows(orders, self._stations, columns)
        lots = whole.lots[: whole.tally["lots"]]
        must_be_made = ~orders.parts["may_outsource"][orders.due["part"]]
        candidate = Candidate(
            cost=fixed_cost + float(whole.tally["cost"]),
            stations=self._stations.copy(),
            part=orders.due["part"][lots["order"]],
            period=lots["period"].copy(),
            pieces=lots["pieces"].copy(),
            route=whole.routes["station"][: len(lots)].copy(),
            falls_short=bool(whole.unmade[must_be_made].any()),
        )
        return candidate, whole
