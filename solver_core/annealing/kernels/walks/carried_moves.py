"""Annealing in which machines carry their flows: millions of swaps and cell changes a second."""

from solver_core.annealing.kernels.dice import metropolis_allowance
from solver_core.annealing.kernels.either_floor import (
    handling_change,
    keep,
    makes_a_breach,
    propose,
    undo,
)
from solver_core.annealing.kernels.flows.columns import Columns, carries_flow, copy_columns
from solver_core.annealing.kernels.flows.orders import Orders
from solver_core.annealing.kernels.flows.routes import Router
from solver_core.annealing.kernels.layout.drawing import Mix
from solver_core.annealing.kernels.layout.floors import changes_a_machine
from solver_core.annealing.kernels.layout.site import Site
from solver_core.annealing.kernels.layout.traffic import Traffic, add_traffic
from solver_core.annealing.kernels.walks.walk import (
    NO_CHANGE,
    Walk,
    is_futile,
    note_layout_if_best,
    toll_for_move,
)
from solver_core.compiling.arrays import Flags, Floats, fill
from solver_core.compiling.decorators import compiled


@compiled
def load_traffic(orders: Orders, router: Router, columns: Columns, traffic: Traffic) -> None:
    """Hand the LP's flows to the machines. One layout for all periods gets those of all."""
    fill(traffic.link_count, 0)
    for column in range(len(columns.heads)):
        if carries_flow(orders, router, columns, column):
            head, route = columns.heads[column], columns.routes[column]
            order = orders.due[head.owner]
            part, pieces = orders.parts[order.part], head.value * order.pieces
            for k in range(1, part.operations):
                origin, target = route[k - 1].station, route[k].station
                leg = orders.legs[part.first_operation + k]
                add_traffic(
                    traffic, min(head.period, len(traffic.links) - 1), origin, target, leg, pieces
                )


@compiled
def anneal_carried(
    site: Site,
    walk: Walk,
    traffic: Traffic,
    mix: Mix,
    temperatures: Floats,
    moves: int,
    halt: Flags,
) -> None:
    """`temperatures` go by the length of a move's run."""
    floors, dice, tally = walk.floors, walk.dice, walk.tally
    improved = False
    for _ in range(moves):
        if halt[0]:
            break
        target = propose(site, floors, dice, mix)
        if is_futile(site, walk) or changes_a_machine(floors):
            undo(floors)
            continue
        tally.judged += 1
        handling = handling_change(floors, traffic)
        rise = handling + floors.tally.fixed_cost - floors.tally.old_fixed_cost
        toll = toll_for_move(site, walk)
        allowance = metropolis_allowance(dice, temperatures[target.end - target.first])
        if rise + toll > allowance or makes_a_breach(site, floors):
            undo(floors)
            continue
        keep(floors)
        tally.uphill += rise + toll > NO_CHANGE
        tally.flow_cost += handling
        improved |= note_layout_if_best(site, walk)
    if improved:
        copy_columns(walk.columns, walk.best_columns)
