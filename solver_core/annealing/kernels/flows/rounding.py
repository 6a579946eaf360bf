"""From the LP's fractions to lots of whole pieces that fit the machines."""

import math
from dataclasses import dataclass

import numpy as np

from solver_core.annealing.kernels.flows.columns import Columns
from solver_core.annealing.kernels.flows.orders import Orders, longest_routing
from solver_core.annealing.kernels.flows.routes import (
    NONE,
    Router,
    copy_route,
    find_route,
    list_machines,
    load_route,
    lock_route,
    new_router,
    new_stops,
    pieces_that_fit,
    route_cost,
    row_of,
    share_at,
)
from solver_core.compiling.arrays import (
    Flags,
    Floats,
    Ints,
    Record,
    Records,
    copy_all,
    record,
    records,
)
from solver_core.compiling.bundle import Bundle
from solver_core.compiling.decorators import compiled, entry, inlined

MOST_PIECES_SHIFTED = 8


@dataclass(frozen=True)
class WholeLots(Bundle):
    lots: Records  # [lot] order, period made, pieces, and the cost of a piece
    routes: Records  # [lot, operation]
    unmade: Ints  # [order] pieces outsourced, or short
    lacking: Floats  # [row] the share by which it was too small for the nearest whole numbers
    saved_room: Floats  # [station] scratch
    router: Router
    tally: Record
    halt: Flags  # once set, pieces are only fitted in where they must be


def round_flows(orders: Orders, stations: Records, columns: Columns, halt: Flags) -> WholeLots:
    """Round down, round up where that fits, and find room for the rest. The result is valid
    whatever the fractions are, save that pieces which may not be outsourced can be left unmade.
    """
    heads = columns.heads
    used = np.flatnonzero((heads["period"] != NONE) & (heads["value"] > 0))
    most_lots = 2 * len(used) + len(orders.due) + 8 * stations.size
    whole = WholeLots(
        lots=records(most_lots, order=np.int64, period=np.int64, pieces=np.int64, cost=float),
        routes=new_stops((most_lots, longest_routing(orders))),
        unmade=orders.due["pieces"].astype(np.int64),
        lacking=np.zeros(stations.size),
        saved_room=np.zeros(stations.shape[1]),
        router=new_router(orders, stations),
        tally=record(lots=np.int64, cost=float),
        halt=halt,
    )
    pieces = heads["value"][used] * orders.due["pieces"][heads["owner"][used]]
    largest_first = used[np.argsort(-pieces, kind="stable")]
    by_remainder = used[np.argsort(-((pieces + 1e-6) % 1), kind="stable")]
    _round(orders, columns, whole, largest_first, by_remainder)
    return whole


@entry
def _round(
    orders: Orders, columns: Columns, whole: WholeLots, largest_first: Ints, by_remainder: Ints
) -> None:
    for t in range(whole.router.stations.shape[0]):
        list_machines(whole.router, t)
    # What may not be outsourced gets the first claim on the machines.
    for may_outsource in (False, True):
        for column in largest_first:
            if _part_of(orders, columns.heads[column].owner).may_outsource == may_outsource:
                _make_or_note(orders, columns, whole, column, int(_pieces(orders, columns, column)))
        for column in by_remainder:
            owner = columns.heads[column].owner
            is_fractional = _pieces(orders, columns, column) % 1 > 1e-4
            if is_fractional and _part_of(orders, owner).may_outsource == may_outsource:
                _make_or_note(orders, columns, whole, column, min(1, whole.unmade[owner]))
        for order in range(len(orders.due)):
            if may_outsource and whole.halt[0]:
                break
            if _part_of(orders, order).may_outsource == may_outsource:
                _place_leftovers(orders, whole, order)
    for lot in range(whole.tally.lots):
        if not whole.halt[0]:
            _shift_to_cheaper_routes(orders, whole, lot)
    whole.tally.cost = orders.opening_stock_cost
    for lot in range(whole.tally.lots):
        whole.tally.cost += whole.lots[lot].pieces * whole.lots[lot].cost
    for order in range(len(orders.due)):
        whole.tally.cost += whole.unmade[order] * _part_of(orders, order).unmade_cost


@inlined
def _part_of(orders: Orders, order: int) -> Record:
    return orders.parts[orders.due[order].part]


@inlined
def _pieces(orders: Orders, columns: Columns, column: int) -> float:
    """A hair more than the column's pieces, so that 2.9999999 rounds down to 3."""
    return columns.heads[column].value * orders.due[columns.heads[column].owner].pieces + 1e-6


@compiled
def _make_or_note(
    orders: Orders, columns: Columns, whole: WholeLots, column: int, pieces: int
) -> None:
    """Make these pieces on a column's route, and note the room lacking for any that do not fit."""
    head, route = columns.heads[column], columns.routes[column]
    part = _part_of(orders, head.owner)
    # What does not fit on an unsplit part's first route would be missing for good.
    if (
        not (orders.lot_splitting or part.may_outsource)
        and pieces > pieces_that_fit(orders, whole.router, part, head.period, route)
        and _find_roomier_route(orders, whole, part, head.period, pieces)
    ):
        route = whole.router.route
    left = pieces - _make(orders, whole, head.owner, head.period, route, pieces)
    for k in range(head.load_count if left else 0):
        row = row_of(whole.router, head.period, route[k].station)
        missing = left * share_at(orders, route, head.load_count, k) - whole.router.room[row]
        whole.lacking[row] = max(whole.lacking[row], missing)


@inlined
def _find_roomier_route(
    orders: Orders, whole: WholeLots, part: Record, t: int, pieces: int
) -> bool:
    """The cheapest on which all these pieces fit, as `router.route`."""
    router, rows = whole.router, whole.router.stations.shape[1]
    room = router.room[row_of(router, t, 0) : row_of(router, t, rows)]
    for station in range(rows):
        whole.saved_room[station], room[station] = room[station], room[station] / pieces
    is_found = find_route(orders, router, part, t) < math.inf
    copy_all(whole.saved_room, room)
    return is_found and pieces <= pieces_that_fit(orders, router, part, t, router.route)


@inlined
def _place_leftovers(orders: Orders, whole: WholeLots, order: int) -> None:
    unmade_cost = _part_of(orders, order).unmade_cost
    while whole.unmade[order] and _make_cheaper(orders, whole, order, unmade_cost):
        pass


@inlined
def _shift_to_cheaper_routes(orders: Orders, whole: WholeLots, number: int) -> None:
    """Use the room that rounding has left on the machines that the LP had filled."""
    lot, route = whole.lots[number], whole.routes[number]
    part, outsourced = _part_of(orders, lot.order), whole.unmade[lot.order]
    for _ in range(min(lot.pieces, MOST_PIECES_SHIFTED)):
        load_route(orders, whole.router, part, lot.period, route, -1)
        whole.unmade[lot.order] = 1
        shifted = _make_cheaper(orders, whole, lot.order, lot.cost * (1 - 1e-9))
        whole.unmade[lot.order] = outsourced
        if not shifted:
            load_route(orders, whole.router, part, lot.period, route, 1)
            return
        lot.pieces -= 1


@compiled
def _make_cheaper(orders: Orders, whole: WholeLots, order: int, cost_to_beat: float) -> bool:
    """Make what fits of the order's unmade pieces on the cheapest route with room."""
    due, router = orders.due[order], whole.router
    part, best = orders.parts[due.part], NONE
    for t in range(due.period, -1, -1):
        holding = (due.period - t) * part.holding_cost
        if holding >= cost_to_beat or (t < due.period and not part.may_stock):
            break
        cost = holding + find_route(orders, router, part, t)
        if cost < cost_to_beat and pieces_that_fit(orders, router, part, t, router.route):
            cost_to_beat, best = cost, t
    if best == NONE:
        return False
    find_route(orders, router, part, best)
    return _make(orders, whole, order, best, router.route, whole.unmade[order]) > 0


@compiled
def _make(orders: Orders, whole: WholeLots, order: int, t: int, route: Records, most: int) -> int:
    """Add a lot of as many pieces as are wanted and fit. Returns that number."""
    due, router = orders.due[order], whole.router
    part = orders.parts[due.part]
    cost = route_cost(orders, router, part, t, route)
    pieces = min(most, whole.unmade[order], pieces_that_fit(orders, router, part, t, route))
    if pieces <= 0 or cost == math.inf or whole.tally.lots == len(whole.lots):
        return 0
    lot = whole.lots[whole.tally.lots]
    lot.order, lot.period, lot.pieces = order, t, pieces
    lot.cost = cost + (due.period - t) * part.holding_cost
    copy_route(route, whole.routes[whole.tally.lots], part.operations)
    whole.tally.lots += 1
    whole.unmade[order] -= pieces
    load_route(orders, router, part, t, route, pieces)
    if not orders.lot_splitting:
        lock_route(router, part, t, route)
    return pieces
