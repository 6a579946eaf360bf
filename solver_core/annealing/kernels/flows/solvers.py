"""The two ways to find flows, behind one interface: exact for small plants, balanced for large."""

import math
from typing import Protocol

import numpy as np

from solver_core.annealing.kernels.dice import Dice
from solver_core.annealing.kernels.flows.balance import new_balance, sweep
from solver_core.annealing.kernels.flows.basis import make_nothing, new_program, save
from solver_core.annealing.kernels.flows.columns import Columns
from solver_core.annealing.kernels.flows.locking import (
    solve_flows,
)
from solver_core.annealing.kernels.flows.orders import Orders
from solver_core.annealing.kernels.flows.packing import repack
from solver_core.annealing.kernels.flows.routes import NONE, Router
from solver_core.annealing.sizes import suits_simplex
from solver_core.compiling.arrays import Flags, Floats, Records

QUICK_SWEEPS = 30
CAREFUL_SWEEPS = 100

# In units of a typical machine's cost for a period. Softer settles faster, but judges less truly.
STIFFNESS = 3.0
# Factors on that for unsplit lots: from the first pass of a packing to its last, and during a walk.
SOFTEST_PACKING, STIFFEST_PACKING, PACKING_IN_A_WALK = 1.0, 30.0, 4.0
# Among many orders each lot is small, and easily finds room.
MOST_PASSES_A_SWEEP, ORDERS_FOR_ONE_PASS_A_SWEEP, FEWEST_PASSES = 3, 1200, 3


class Flows(Protocol):
    """The flows through `router.stations`, which the caller may change between solves."""

    columns: Columns
    router: Router

    def solve(self, effort: int) -> float:
        """Returns their cost. `effort` is the most sweeps that an approximate solver makes."""

    def hold_back(self, shares: Floats | None) -> None:
        """Keep these further shares of the machines' capacity free; None releases all."""


def flows_for(orders: Orders, stations: Records, dice: Dice, halt: Flags) -> Flows:
    solver = ExactFlows if suits_simplex(len(orders.due), stations.size) else BalancedFlows
    return solver(orders, stations, dice, halt)


class ExactFlows:
    def __init__(self, orders: Orders, stations: Records, dice: Dice, halt: Flags) -> None:
        self.program = new_program(orders, stations, halt)
        self.columns, self.router = self.program.basis.columns, self.program.router
        self._orders, self._dice, self._cost = orders, dice, 0.0

    def solve(self, effort: int = 0) -> float:
        self.program.rearranged[:] = True
        self._cost = solve_flows(self._orders, self.program, self._dice, math.inf)
        save(self.program)
        return self._cost

    def hold_back(self, shares: Floats | None) -> None:
        held, tally = self.program.held, self.program.tally
        if shares is not None:
            if not tally["reserves"]:
                # A reserve gives way only where it would cost far more than all the flows.
                tally["reserves"], tally["reserve_cost"] = len(held), 100 * (1 + self._cost)
            held[:] = np.minimum(held + shares, 1)
        elif tally["reserves"]:
            held[:], tally["reserves"] = 0, 0
            make_nothing(self._orders, self.program)


class BalancedFlows:
    def __init__(self, orders: Orders, stations: Records, dice: Dice, halt: Flags) -> None:
        self.balance = new_balance(orders, stations)
        self.columns, self.router = self.balance.columns, self.balance.router
        self._orders, self._dice, self._halt = orders, dice, halt

    def solve(self, effort: int) -> float:
        if not self._orders.lot_splitting:
            self._pack(effort)
        return self._relax(effort)

    def _pack(self, effort: int) -> None:
        """Give each lot one route. Routes that are locked already change only for plain gains."""
        tally, is_packed = self.balance.tally, (self.router.locks != NONE).any()
        self._relax(effort // 3)
        tally["packing"] = PACKING_IN_A_WALK
        rate = min(MOST_PASSES_A_SWEEP, ORDERS_FOR_ONE_PASS_A_SWEEP / (len(self._orders.due) + 1))
        passes = FEWEST_PASSES + (0 if is_packed else round(rate * effort))
        softest = STIFFEST_PACKING if is_packed else SOFTEST_PACKING
        for factor in np.geomspace(softest, STIFFEST_PACKING, passes):
            repack(self._orders, self.balance, factor * tally["stiffness"])
            self._relax(2)
            if self._halt[0]:
                return

    def _relax(self, sweeps: int) -> float:
        cost, tally = math.inf, self.balance.tally
        if not tally["stiffness"]:
            tally["stiffness"] = 1.0
            # Even a solve that has been stopped needs some flows.
            sweep(self._orders, self.balance, np.zeros_like(self._halt))
            tally["stiffness"] = STIFFNESS * self._typical_machine_cost()
        for _ in range(sweeps):
            before, cost = cost, sweep(self._orders, self.balance, self._halt)
            if self._halt[0] or (tally["overload"] < 1e-9 and abs(before - cost) <= 1e-10 * cost):
                break
        return cost

    def hold_back(self, shares: Floats | None) -> None:
        rows = self.balance.rows
        rows["held"] = 0 if shares is None else np.minimum(rows["held"] + shares, 1)

    def _typical_machine_cost(self) -> float:
        """What the work of one full machine costs, or a share of what giving it up would."""
        heads, due = self.columns.heads, self._orders.due
        routed = heads[heads["period"] >= 0]
        parts = self._orders.parts[due["part"][routed["owner"]]]
        pieces = routed["value"] * due["pieces"][routed["owner"]]
        outsourced = (pieces * parts["unmade_cost"] * parts["may_outsource"]).sum()
        cost = max((routed["cost"] * routed["value"]).sum(), 0.1 * outsourced)
        return max(float(cost / max(self.balance.rows["load"].sum(), 1)), self._orders.least_rent)
