"""The flow LP for large plants, solved approximately by the method of multipliers.

Stock ties all periods together, so an exact basis grows dense and slow. Here capacity is soft
instead: a machine's price rises with its overload, each order in turn shifts pieces to its
cheapest column until prices even out, and the prices that result become the next sweep's base.
A sweep takes time in proportion to the number of orders, and any layout can carry on from the last.
"""

import math
from dataclasses import dataclass

import numpy as np

from solver_core.annealing.kernels.flows.columns import (
    Columns,
    new_columns,
    priced_cost,
    routed_cost,
    write_route,
    write_unmade,
)
from solver_core.annealing.kernels.flows.orders import Orders, longest_routing
from solver_core.annealing.kernels.flows.routes import (
    NONE,
    Router,
    cheapest_route,
    cheapest_source,
    copy_route,
    list_machines,
    new_router,
    new_stops,
)
from solver_core.compiling.arrays import Flags, Floats, Ints, Record, Records, record, records
from solver_core.compiling.bundle import Bundle
from solver_core.compiling.decorators import compiled, entry, inlined

SPARE_COLUMNS = 4
EXTRA_COLUMNS_A_MACHINE = 8
MOST_EXTRA_COLUMNS_A_ROW = 24

# An overload that lasts raises its price ever faster. A slight one would otherwise take hundreds
# of sweeps to show that the machines cannot meet the demand.
FIRST_URGENCY, URGENCY_GROWTH, MOST_URGENCY = 0.06, 1.2, 300.0
NO_OVERLOAD, DEAREST_URGENT_PRICE = 1e-7, 10.0  # of a machine; times the stiffness


@dataclass(frozen=True)
class Balance(Bundle):
    columns: Columns
    first_column: Ints  # [order], and one past the last
    router: Router
    rows: Records  # [row] its load, the share held back, its price when exactly full, urgency
    piece_cost: Floats  # [period] scratch: of the present part's cheapest route
    routes: Records  # [period, operation] scratch: that route
    shift: Records  # scratch: how each row's load changes as pieces change columns
    tally: Record  # stiffness: the rise in price for an overload of one whole machine


def new_balance(orders: Orders, stations: Records) -> Balance:
    due, longest = orders.due, longest_routing(orders)
    # An order that fills several machines needs a column for each.
    option_part = np.repeat(
        np.repeat(np.arange(len(orders.parts)), orders.parts["operations"]),
        np.diff(orders.first_option),
    )
    largest_share = np.zeros(len(orders.parts))
    np.maximum.at(largest_share, option_part, orders.options["share"])
    extra = EXTRA_COLUMNS_A_MACHINE * due["pieces"] * largest_share[due["part"]]
    # Demand may be far beyond what the floor can make, and would then ask for any amount.
    extra *= min(1.0, MOST_EXTRA_COLUMNS_A_ROW * stations.size / max(extra.sum(), 1))
    counts = SPARE_COLUMNS + extra.astype(np.int64)
    first_column = np.concatenate([[0], counts.cumsum()])
    columns = new_columns(orders, first_column[-1])
    columns.heads["owner"] = np.repeat(np.arange(len(due)), counts)
    columns.heads["value"][first_column[:-1]] = 1
    return Balance(
        columns=columns,
        first_column=first_column,
        router=new_router(orders, stations),
        rows=records(stations.size, load=float, held=float, base_price=float, urgency=float),
        piece_cost=np.zeros(len(stations)),
        routes=new_stops((len(stations), longest)),
        shift=records(2 * longest, row=np.int64, share=float),
        tally=record(stiffness=float, packing=float, overload=float),
    )


@entry
def sweep(orders: Orders, balance: Balance, halt: Flags) -> float:
    """Let every order move once. Returns the flows' cost, with overloads at their prices.

    After a halt, the orders that are left look for no new routes.
    """
    router, periods = balance.router, len(balance.piece_cost)
    refresh_router(balance, router)
    cost, priced_part = orders.opening_stock_cost, NONE
    for order in range(len(orders.due)):
        part = orders.parts[orders.due[order].part]
        if orders.due[order].part != priced_part:
            priced_part = orders.due[order].part
            for t in range(periods):
                balance.piece_cost[t] = (
                    math.inf if halt[0] else cheapest_route(orders, router, part, t, 0.0)
                )
                copy_route(router.route, balance.routes[t], part.operations)
        cost += _rebalance(orders, balance, order)
    return cost + _reprice_rows(balance)


@compiled
def refresh_router(balance: Balance, router: Router) -> None:
    """Let it know the machines as they now stand, and their prices."""
    for t in range(len(router.stations)):
        list_machines(router, t)
    for row in range(len(balance.rows)):
        router.price[row] = _price(balance, row, 0.0)


@inlined
def _price(balance: Balance, row: int, extra_load: float) -> float:
    state = balance.rows[row]
    overload = state.load + extra_load + state.held - 1
    return max(0.0, state.base_price + balance.tally.stiffness * overload)


@inlined
def _reprice_rows(balance: Balance) -> float:
    charge, tally = 0.0, balance.tally
    tally.overload = 0.0
    for row in range(len(balance.rows)):
        state, price = balance.rows[row], _price(balance, row, 0.0)
        charge += (price**2 - state.base_price**2) / (2 * tally.stiffness)
        overload = max(0.0, state.load + state.held - 1)
        is_pressing = overload > NO_OVERLOAD and price < DEAREST_URGENT_PRICE * tally.stiffness
        urgency = min(max(state.urgency * URGENCY_GROWTH, FIRST_URGENCY), MOST_URGENCY)
        state.urgency = urgency if is_pressing else 0.0
        state.base_price = price + state.urgency * tally.stiffness * overload
        tally.overload += overload
    return charge


@inlined
def _rebalance(orders: Orders, balance: Balance, order: int) -> float:
    """Shift an order's pieces toward its cheapest column. Returns what the order then costs."""
    columns, price = balance.columns, balance.router.price
    own = range(balance.first_column[order], balance.first_column[order + 1])
    best, least, unused = NONE, math.inf, NONE
    for column in own:
        if columns.heads[column].value <= 0:
            unused = column
            continue
        _follow_layout(orders, balance, column)
        cost = priced_cost(columns, column, price)
        if cost < least:
            best, least = column, cost
    due = orders.due[order]
    piece_cost, t = cheapest_source(orders.parts[due.part], due.period, balance.piece_cost)
    if unused != NONE and due.pieces * piece_cost < least * (1 - 1e-9):
        if t == NONE:
            write_unmade(orders, columns, unused)
        else:
            write_route(orders, balance.router, columns, unused, t, balance.routes[t])
        # Prices may have risen since the route was found; this also keeps out a second copy.
        if priced_cost(columns, unused, price) < least * (1 - 1e-9):
            best = unused
    cost = 0.0
    for column in own:
        head = columns.heads[column]
        if head.value > 0 and column != best:
            _shift(balance, column, best)
            cost += head.value * head.cost
    return cost + columns.heads[best].value * columns.heads[best].cost


@inlined
def _follow_layout(orders: Orders, balance: Balance, column: int) -> None:
    columns = balance.columns
    head = columns.heads[column]
    if head.period != NONE:
        head.cost = routed_cost(orders, balance.router, columns, column)
        if head.cost < math.inf:
            return
        for load in columns.loads[column, : head.load_count]:
            _add_load(balance, load.row, -head.value * load.share)
    write_unmade(orders, columns, column)


@inlined
def _add_load(balance: Balance, row: int, share: float) -> None:
    balance.rows[row].load += share
    balance.router.price[row] = _price(balance, row, 0.0)


@compiled
def _shift(balance: Balance, source: int, target: int) -> None:
    """Move as much from one column to another as lowers the cost."""
    heads = balance.columns.heads
    changes = balance.shift[: _list_changes(balance, source, target)]
    rise = heads[target].cost - heads[source].cost
    low, low_slope = 0.0, _slope(balance, changes, rise, 0.0)
    if low_slope > 0:
        return
    amount = high = heads[source].value
    high_slope = _slope(balance, changes, rise, high)
    # The slope is piecewise linear and rising: a few secant steps find where it is zero.
    for _ in range(4 if high_slope > 0 else 0):
        amount = low + (high - low) * low_slope / (low_slope - high_slope)
        slope = _slope(balance, changes, rise, amount)
        if abs(slope) < 1e-3 * abs(low_slope):
            break
        if slope > 0:
            high, high_slope = amount, slope
        else:
            low, low_slope = amount, slope
    heads[source].value -= amount
    heads[target].value += amount
    for change in changes:
        _add_load(balance, change.row, amount * change.share)


@inlined
def _list_changes(balance: Balance, source: int, target: int) -> int:
    changes, count = balance.shift, 0
    for column, sign in ((source, -1.0), (target, 1.0)):
        for load in balance.columns.loads[column, : balance.columns.heads[column].load_count]:
            i = 0
            while i < count and changes[i].row != load.row:
                i += 1
            if i == count:
                changes[i].row, changes[i].share = load.row, 0.0
                count += 1
            changes[i].share += sign * load.share
    return count


@inlined
def _slope(balance: Balance, changes: Records, rise: float, amount: float) -> float:
    for change in changes:
        rise += change.share * _price(balance, change.row, amount * change.share)
    return rise
