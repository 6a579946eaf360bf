"""From layouts to a candidate: their flows are solved, and rounded to whole pieces."""

import numpy as np

from solver_core.annealing.finishing.candidate import Candidate
from solver_core.annealing.kernels.dice import Dice
from solver_core.annealing.kernels.flows.columns import Columns
from solver_core.annealing.kernels.flows.locking import lock_splits
from solver_core.annealing.kernels.flows.orders import Orders
from solver_core.annealing.kernels.flows.rounding import WholeLots, round_flows
from solver_core.annealing.kernels.flows.routes import NONE
from solver_core.annealing.kernels.flows.solvers import CAREFUL_SWEEPS, QUICK_SWEEPS, flows_for
from solver_core.annealing.kernels.layout.floors import new_stations
from solver_core.compiling.arrays import Flags, Ints, Records

MOST_ROUNDINGS = 25
ROUNDINGS_WITHOUT_GAIN, AND_WITH_A_SHORTAGE = 4, 8
FIRMER = 1.5
NEAR_MISS = 0.05  # of a machine's capacity


class Finisher:
    """Has flows of its own, so that finishing a plan never disturbs the search."""

    def __init__(self, orders: Orders, shape: tuple[int, int], dice: Dice, halt: Flags) -> None:
        self._orders, self._dice, self._halt = orders, dice, halt
        self._stations = new_stations(*shape)
        self._flows = flows_for(orders, self._stations, dice, halt)

    def finish(
        self,
        stations: Records,
        fixed_cost: float,
        *,
        careful: bool,
        columns: Columns | None = None,
        locks: Ints | None = None,
    ) -> Candidate:
        """`columns` are flows known for these stations, whose routes matter if lots cannot split.
        `locks` [period, operation] are the only stations allowed, or NONE.

        A careful finish holds back the hours that overflow in rounding, and solves again.
        """
        flows, orders = self._flows, self._orders
        self._stations[...] = stations
        flows.hold_back(None)
        flows.router.locks[...] = NONE if locks is None else locks
        best, idle = None, 0
        if columns is not None:
            best, _ = self._round(columns, fixed_cost)
            if not orders.lot_splitting:
                lock_splits(orders, flows.router, columns, self._dice, 1.0)
        for attempt in range(MOST_ROUNDINGS):
            if best and self._halt[0]:
                break
            flows.solve(CAREFUL_SWEEPS if careful and not attempt else QUICK_SWEEPS)
            candidate, whole = self._round(flows.columns, fixed_cost)
            if best is None or candidate.merit < best.merit:
                best, idle = candidate, 0
            else:
                idle += 1
            # Even a quick finish tries to mend a shortage that rounding alone has caused.
            goes_on = careful or (best.falls_short and whole.lacking.max() < NEAR_MISS)
            patience = AND_WITH_A_SHORTAGE if best.falls_short else ROUNDINGS_WITHOUT_GAIN
            if not goes_on or idle == patience or not whole.lacking.any():
                break
            # Balanced flows hardly feel the hours of one piece, and may never give them up.
            flows.hold_back(whole.lacking * (FIRMER**idle if best.falls_short else 1))
        assert best is not None
        return best

    def _round(self, columns: Columns, fixed_cost: float) -> tuple[Candidate, WholeLots]:
        orders = self._orders
        whole = round_flows(orders, self._stations, columns, self._halt)
        lots = whole.lots[: whole.tally["lots"]]
        must_be_made = ~orders.parts["may_outsource"][orders.due["part"]]
        candidate = Candidate(
            cost=fixed_cost + float(whole.tally["cost"]) - _needless_holding(orders, whole),
            stations=self._stations.copy(),
            part=orders.due["part"][lots["order"]],
            period=lots["period"].copy(),
            pieces=lots["pieces"].copy(),
            route=whole.routes["station"][: len(lots)].copy(),
            falls_short=bool(whole.unmade[must_be_made].any()),
        )
        return candidate, whole


def _needless_holding(orders: Orders, whole: WholeLots) -> float:
    """Rounding may leave an order unmade while stock waits for a later one. A plan uses that stock
    first and outsources later, which saves this much.
    """
    lots = whole.lots[: whole.tally["lots"]]
    due, shape = orders.due[lots["order"]], (len(orders.parts), len(whole.router.stations))
    made, wanted = np.zeros(shape), np.zeros(shape)
    np.add.at(made, (due["part"], lots["period"]), lots["pieces"])
    wanted[orders.due["part"], orders.due["period"]] = orders.due["pieces"]
    surplus = (made - wanted).cumsum(axis=1)
    stock = surplus - np.minimum.accumulate(surplus, axis=1).clip(max=0)
    rates = orders.parts["holding_cost"]
    counted = rates[due["part"]] @ (lots["pieces"] * (due["period"] - lots["period"]))
    return float(counted - rates @ stock.sum(axis=1))
