"""A chain's walk through layouts: where it is, and the best place that it has seen."""

import math
from dataclasses import dataclass

import numpy as np

from solver_core.annealing.kernels.dice import Dice
from solver_core.annealing.kernels.either_floor import makes_a_breach, propose, undo
from solver_core.annealing.kernels.flows.columns import Columns, copy_columns, new_columns
from solver_core.annealing.kernels.flows.orders import Orders
from solver_core.annealing.kernels.layout.drawing import Mix
from solver_core.annealing.kernels.layout.floors import Floors, added_overspending, overspending
from solver_core.annealing.kernels.layout.site import Site
from solver_core.compiling.arrays import Record, Records, copy_all, record
from solver_core.compiling.bundle import Bundle
from solver_core.compiling.decorators import entry, inlined

NO_CHANGE = 1e-7


@dataclass(frozen=True)
class Walk(Bundle):
    floors: Floors
    columns: Columns
    best_stations: Records
    best_columns: Columns
    # `judged` counts valid moves, and `uphill` the accepted ones that cost more. `toll` is the
    # price of overstepping the limits on change by one move; while it is infinite, they are a wall.
    tally: Record
    dice: Dice

    @property
    def cost(self) -> float:
        return float(self.floors.tally["fixed_cost"] + self.tally["flow_cost"])

    @property
    def keeps_best(self) -> bool:
        """A walk that keeps none has a best cost that nothing can beat."""
        return bool(self.tally["best_cost"] > -math.inf)

    def is_within_limits(self, site: Site) -> bool:
        tally, most = self.floors.tally, site.allowance
        return bool(tally["moves"] <= most.moves and tally["investment"] <= most.investment)

    def begin(self, site: Site, flow_cost: float, *, keep_best: bool = True) -> None:
        self.tally["flow_cost"] = flow_cost
        self.tally["best_cost"] = math.inf if keep_best else -math.inf
        note_if_best(site, self)


def new_walk(orders: Orders, floors: Floors, columns: Columns, dice: Dice) -> Walk:
    tally = record(
        flow_cost=float,
        toll=float,
        best_cost=float,
        best_fixed_cost=float,
        judged=np.int64,
        uphill=np.int64,
    )
    tally["best_cost"] = tally["toll"] = math.inf
    best_columns = new_columns(orders, len(columns.heads))
    return Walk(floors, columns, floors.stations.copy(), best_columns, tally, dice)


@inlined
def open_move(site: Site, walk: Walk, mix: Mix) -> int:
    """Open a move for the flows to judge. Returns the length of its run, or 0 if it is futile."""
    floors, dice = walk.floors, walk.dice
    target = propose(site, floors, dice, mix)
    if is_futile(site, walk) or makes_a_breach(site, floors):
        undo(floors)
        return 0
    return target.end - target.first


@inlined
def is_futile(site: Site, walk: Walk) -> bool:
    """Whether the open move changes nothing, or breaks a rule that is kept by delta."""
    tally = walk.floors.tally
    return tally.faults != 0 or tally.touched == 0 or toll_for_move(site, walk) == math.inf


@inlined
def toll_for_move(site: Site, walk: Walk) -> float:
    added = added_overspending(site, walk.floors)
    return added * walk.tally.toll if added else 0.0


@inlined
def break_even(site: Site, walk: Walk) -> float:
    """The flows' cost at which the open move neither gains nor loses."""
    saved = walk.floors.tally.old_fixed_cost - walk.floors.tally.fixed_cost
    return walk.tally.flow_cost + (saved - toll_for_move(site, walk))


@entry
def note_if_best(site: Site, walk: Walk) -> None:
    if note_layout_if_best(site, walk):
        copy_columns(walk.columns, walk.best_columns)


@inlined
def note_layout_if_best(site: Site, walk: Walk) -> bool:
    """The cheap half of `note_if_best`, for as long as the columns stay as they are."""
    fixed_cost, tally = walk.floors.tally.fixed_cost, walk.tally
    is_cheaper = fixed_cost + tally.flow_cost < tally.best_cost - NO_CHANGE
    if not is_cheaper or overspending(site, walk.floors):
        return False
    tally.best_cost, tally.best_fixed_cost = fixed_cost + tally.flow_cost, fixed_cost
    copy_all(walk.floors.stations, walk.best_stations)
    return True
