"""The lots under search, with their cost kept up to date by delta.

Stock and outsourcing are derived from what is made: stock is used first, and the rest is unmade.
"""

from dataclasses import dataclass

import numpy as np

from solver_core.annealing.kernels.flows.orders import Orders, longest_routing
from solver_core.annealing.kernels.flows.routes import (
    Router,
    copy_route,
    handling_cost,
    load_route,
    new_router,
    new_stops,
)
from solver_core.annealing.kernels.layout.traffic import Traffic, add_traffic, no_traffic
from solver_core.compiling.arrays import Ints, Record, Records, record, records
from solver_core.compiling.bundle import Bundle
from solver_core.compiling.decorators import compiled

LOTS_IN_ALL = 20_000
FEWEST_LOTS_A_PART = 4


@dataclass(frozen=True)
class Lots(Bundle):
    pieces: Ints  # [period, part, lot] 0 where the lot is unused
    routes: Records  # [period, part, lot, operation]
    demand: Ints  # [period, part]
    made: Ints  # [period, part]
    router: Router
    traffic: Traffic
    journal: Records  # the lots as they were before each change of the open move
    journal_routes: Records
    tally: Record


def no_lots(orders: Orders, stations: Records) -> Lots:
    (periods, size), parts = stations.shape, len(orders.parts)
    most = max(FEWEST_LOTS_A_PART, min(2 * size, LOTS_IN_ALL // (periods * parts)))
    shape = (periods, parts, most if orders.lot_splitting else 1)
    demand = np.zeros(shape[:2], np.int64)
    demand[orders.due["period"], orders.due["part"]] = orders.due["pieces"]
    # The longest move empties every lot of a period and fills it again.
    longest_move, longest = 2 * parts * shape[2] + 2, longest_routing(orders)
    tally = record(cost=float, changes=np.int64)
    tally["cost"] = orders.opening_stock_cost + demand.sum(axis=0) @ orders.parts["unmade_cost"]
    return Lots(
        pieces=np.zeros(shape, np.int64),
        routes=new_stops((*shape, longest)),
        demand=demand,
        made=np.zeros_like(demand),
        router=new_router(orders, stations),
        traffic=no_traffic(periods, size, orders.ways),
        journal=records(
            longest_move, period=np.int64, part=np.int64, lot=np.int64, pieces=np.int64
        ),
        journal_routes=new_stops((longest_move, longest)),
        tally=tally,
    )


@compiled
def set_lot(
    orders: Orders, lots: Lots, where: tuple[int, int, int], pieces: int, route: Records
) -> float:
    """Change the lot at (period, part, lot), so that it can be undone. Returns the rise in cost."""
    line = lots.journal[lots.tally.changes]
    line.period, line.part, line.lot = where
    line.pieces = lots.pieces[where]
    stops = orders.parts[line.part].operations
    copy_route(lots.routes[where], lots.journal_routes[lots.tally.changes], stops)
    lots.tally.changes += 1
    before = _supply_cost(orders, lots, line.part)
    rise = _replace(orders, lots, where, pieces, route)
    return rise + (_supply_cost(orders, lots, line.part) - before)


@compiled
def undo_lots(orders: Orders, lots: Lots) -> None:
    for change in range(lots.tally.changes - 1, -1, -1):
        line = lots.journal[change]
        where = (line.period, line.part, line.lot)
        _replace(orders, lots, where, line.pieces, lots.journal_routes[change])
    lots.tally.changes = 0


@compiled
def pieces_wanted(orders: Orders, lots: Lots, t: int, p: int) -> int:
    """How many more pieces made in this period would find a use, now or from stock."""
    stock = wanted = 0
    for period in range(lots.demand.shape[0]):
        stock += lots.made[period, p] - lots.demand[period, p]
        if stock < 0:
            if period == t or (period > t and orders.parts[p].may_stock):
                wanted -= stock
            stock = 0
    return wanted


@compiled
def _replace(
    orders: Orders, lots: Lots, where: tuple[int, int, int], pieces: int, route: Records
) -> float:
    t, p, _ = where
    rise = _carry(orders, lots, t, p, lots.routes[where], -lots.pieces[where])
    copy_route(route, lots.routes[where], orders.parts[p].operations)
    lots.pieces[where] = pieces
    return rise + _carry(orders, lots, t, p, route, pieces)


@compiled
def _carry(orders: Orders, lots: Lots, t: int, p: int, route: Records, pieces: int) -> float:
    """Put pieces on a route, or take them off it. Returns their processing and handling cost."""
    if pieces == 0:
        return 0.0
    part, stations, cost = orders.parts[p], lots.router.stations[t], 0.0
    load_route(orders, lots.router, part, t, route, pieces)
    lots.made[t, p] += pieces
    for k in range(part.operations):
        cost += orders.options[route[k].option].cost
        if k:
            origin, target = route[k - 1].station, route[k].station
            leg = orders.legs[part.first_operation + k]
            cost += handling_cost(orders, leg, stations[origin], stations[target])
            add_traffic(lots.traffic, t, origin, target, leg, float(pieces))
    return pieces * cost


@compiled
def _supply_cost(orders: Orders, lots: Lots, p: int) -> float:
    part, stock, unmade, held = orders.parts[p], 0, 0, 0
    for t in range(lots.demand.shape[0]):
        stock += lots.made[t, p] - lots.demand[t, p]
        unmade += max(-stock, 0)
        stock = max(stock, 0)
        held += stock
    return unmade * part.unmade_cost + held * part.holding_cost
