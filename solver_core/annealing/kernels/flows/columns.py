"""Fractional flows. A *column* is a way to meet an order, and its value the fraction met so."""

import math
from dataclasses import dataclass

import numpy as np

from solver_core.annealing.kernels.flows.orders import Orders, longest_routing
from solver_core.annealing.kernels.flows.routes import NONE, Router, new_stops, route_cost, row_of
from solver_core.compiling.arrays import Floats, Records, copy_all, records
from solver_core.compiling.bundle import Bundle
from solver_core.compiling.decorators import compiled, inlined


@dataclass(frozen=True)
class Columns(Bundle):
    """A column is a route in the period it is made in or, with period NONE, making nothing."""

    heads: Records  # [column] its owner (an order), period, cost and value
    routes: Records  # [column, operation]
    loads: Records  # [column, load] the rows that it uses; `heads.load_count` counts them


def new_columns(orders: Orders, count: int) -> Columns:
    shape = (count, longest_routing(orders))
    heads = records(
        count, owner=np.int64, period=np.int64, load_count=np.int64, cost=float, value=float
    )
    heads["period"] = NONE
    return Columns(heads, new_stops(shape), records(shape, row=np.int64, share=float))


@inlined
def unmade_cost(orders: Orders, order: int) -> float:
    return orders.due[order].pieces * orders.parts[orders.due[order].part].unmade_cost


@inlined
def write_unmade(orders: Orders, columns: Columns, column: int) -> None:
    head = columns.heads[column]
    head.period, head.load_count, head.cost = NONE, 0, unmade_cost(orders, head.owner)


@compiled
def write_route(
    orders: Orders, router: Router, columns: Columns, column: int, t: int, route: Records
) -> None:
    head = columns.heads[column]
    order = orders.due[head.owner]
    head.period, head.load_count = t, orders.parts[order.part].operations
    for k in range(head.load_count):
        columns.routes[column, k] = route[k]
        load = columns.loads[column, k]
        load.row = row_of(router, t, route[k].station)
        load.share = order.pieces * orders.options[route[k].option].share
    head.cost = routed_cost(orders, router, columns, column)


@compiled
def routed_cost(orders: Orders, router: Router, columns: Columns, column: int) -> float:
    """What a column with a route costs in the present layout; infinity if the route is closed."""
    head = columns.heads[column]
    order = orders.due[head.owner]
    part = orders.parts[order.part]
    cost = route_cost(orders, router, part, head.period, columns.routes[column])
    return order.pieces * (cost + (order.period - head.period) * part.holding_cost)


@inlined
def carries_flow(orders: Orders, router: Router, columns: Columns, column: int) -> bool:
    head = columns.heads[column]
    if head.period == NONE or head.value <= 0:
        return False
    return routed_cost(orders, router, columns, column) < math.inf


@inlined
def priced_cost(columns: Columns, column: int, price: Floats) -> float:
    """A column's cost, with the capacity that it uses at these prices."""
    cost = columns.heads[column].cost
    for k in range(columns.heads[column].load_count):
        cost += columns.loads[column, k].share * price[columns.loads[column, k].row]
    return cost


@inlined
def same_route(one: Records, other: Records, stops: int) -> bool:
    differences = 0
    for k in range(stops):
        differences += one[k].station != other[k].station
    return differences == 0


@compiled
def swap_columns(columns: Columns, one: int, other: int) -> None:
    a, b = columns.heads[one], columns.heads[other]
    for k in range(max(a.load_count, b.load_count)):
        stop, twin = columns.routes[one, k], columns.routes[other, k]
        stop.station, twin.station = twin.station, stop.station
        stop.option, twin.option = twin.option, stop.option
        load, twin_load = columns.loads[one, k], columns.loads[other, k]
        load.row, twin_load.row = twin_load.row, load.row
        load.share, twin_load.share = twin_load.share, load.share
    a.owner, b.owner = b.owner, a.owner
    a.period, b.period = b.period, a.period
    a.load_count, b.load_count = b.load_count, a.load_count
    a.cost, b.cost = b.cost, a.cost
    a.value, b.value = b.value, a.value


@compiled
def copy_columns(source: Columns, target: Columns) -> None:
    copy_all(source.heads, target.heads)
    copy_all(source.routes, target.routes)
    copy_all(source.loads, target.loads)
