"""The part of a problem that flows must serve, as arrays."""

from dataclasses import dataclass

import numpy as np

from solver_core.annealing.kernels.layout.ways import Ways, ways_of
from solver_core.compiling.arrays import Ints, Records, records
from solver_core.compiling.bundle import Bundle
from solver_core.model import Problem
from solver_core.model.checker import HOURS_TOLERANCE
from solver_core.model.demand import net_demand, opening_stock_cost


@dataclass(frozen=True)
class Orders(Bundle):
    """An *order* is a part's demand in one period, less opening stock. An *option* is a machine
    type that can do an operation; its `share` is the part of that machine's usable hours that one
    piece takes, so that every capacity is 1.

    Pieces that are not made cost the part's `unmade_cost`: outsourcing or, where that is
    forbidden, a penalty so high that any plan which meets demand is cheaper.
    """

    due: Records  # [order] sorted by part, then period
    parts: Records  # [part]
    first_option: Ints  # [operation], and one past the last
    options: Records  # [option]
    legs: Records  # [operation] what a piece costs to bring there, for a unit of distance
    ways: Ways
    lot_splitting: bool
    opening_stock_cost: float
    shortage_penalty: float
    periods: int
    types: int
    least_rent: float  # about what a machine costs for a period, before it does any work


def build_orders(problem: Problem) -> Orders:
    demand = net_demand(problem)
    part, period = demand.nonzero()
    due = records(len(part), part=np.int64, period=np.int64, pieces=float)
    due["part"], due["period"], due["pieces"] = part, period, demand[part, period]
    first_option, options = _options(problem)
    shortage_penalty = _shortage_penalty(problem, options)
    return Orders(
        due=due,
        parts=_parts(problem, shortage_penalty),
        first_option=first_option,
        options=options,
        legs=_legs(problem),
        ways=ways_of(problem.floor),
        lot_splitting=problem.lot_splitting,
        opening_stock_cost=opening_stock_cost(problem),
        shortage_penalty=shortage_penalty,
        periods=len(problem.periods),
        types=len(problem.machines),
        least_rent=_least_rent(problem),
    )


def longest_routing(orders: Orders) -> int:
    return int(orders.parts["operations"].max())


def _parts(problem: Problem, shortage_penalty: float) -> Records:
    parts = records(
        len(problem.parts),
        unmade_cost=float,
        holding_cost=float,
        may_outsource=bool,
        may_stock=bool,
        first_operation=np.int64,
        operations=np.int64,
    )
    for number, part in enumerate(problem.parts):
        parts[number] = (
            shortage_penalty if part.outsourcing_cost is None else part.outsourcing_cost,
            part.holding_cost or 0,
            part.outsourcing_cost is not None,
            part.holding_cost is not None,
            problem.first_step[part.name],
            len(part.operations),
        )
    return parts


def _legs(problem: Problem) -> Records:
    legs = records(len(problem.legs), intra_cell_cost=float, inter_cell_cost=float)
    legs[:] = problem.legs[["intra_cell_cost", "inter_cell_cost"]]
    return legs


def _options(problem: Problem) -> tuple[Ints, Records]:
    type_of = problem.machine_number
    rows, first_option = [], [0]
    for operation in (step.hours for part in problem.parts for step in part.steps):
        # Sorted, so that the order in which a file lists them makes no difference.
        for name in sorted(operation, key=type_of.__getitem__):
            machine, hours = problem.machine_named[name], operation[name]
            share = hours / (machine.usable_hours + HOURS_TOLERANCE / 2)
            if share <= 1:
                rows.append((type_of[name], share, hours * machine.hourly_cost))
        first_option.append(len(rows))
    options = records(len(rows), machine=np.int64, share=float, cost=float)
    options[:] = rows
    return np.array(first_option), options


def _least_rent(problem: Problem) -> float:
    periods = len(problem.periods)
    rents = [kind.overhead_cost + (kind.purchase_cost or 0) / periods for kind in problem.machines]
    return max(float(np.mean(rents)), 1.0)


def _shortage_penalty(problem: Problem, options: Records) -> float:
    """More than a single piece can cost, even with new machines and cells for it alone."""
    periods = len(problem.periods)
    machine = max(
        (kind.purchase_cost or 0) + periods * (kind.overhead_cost + kind.relocation_cost)
        for kind in problem.machines
    )
    cell = sum(period.cell_cost for period in problem.periods) + problem.cells.min_size * machine
    dearest_step = float(options["cost"].max(initial=0))
    farthest = problem.floor.longest_trip
    piece = max(
        sum(
            machine + dearest_step + farthest * max(leg.intra_cell_cost, leg.inter_cell_cost)
            for leg in (step.leg for step in part.steps)
        )
        + periods * (part.holding_cost or 0)
        + (part.outsourcing_cost or 0)
        for part in problem.parts
    )
    return 10 * (1 + cell + piece)
