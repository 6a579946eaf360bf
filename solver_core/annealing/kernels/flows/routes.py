"""The cheapest route of a part through one period's machines: a shortest path by operations."""

import math
from dataclasses import dataclass

import numpy as np

from solver_core.annealing.kernels.flows.orders import Orders, longest_routing
from solver_core.annealing.kernels.layout.site import EMPTY, one_cell
from solver_core.annealing.kernels.layout.ways import distance
from solver_core.compiling.arrays import Floats, Ints, Record, Records, records
from solver_core.compiling.bundle import Bundle
from solver_core.compiling.decorators import compiled, entry, inlined

NONE = -1


@dataclass(frozen=True)
class Router(Bundle):
    """A *row* is a station in a period: period × stations + station."""

    stations: Records  # [period, station]
    first_of_type: Ints  # [period, type] a station, or NONE
    next_of_type: Ints  # [period, station]
    price: Floats  # [row] charged for the whole of a machine's capacity
    room: Floats  # [row] the share that is still free
    locks: Ints  # [period, operation] the only station allowed, or NONE
    steps: Records  # [operation, candidate] scratch
    route: Records  # [operation] the last route found
    draws: Records  # [period, part] scratch for choosing one of a split part's routes


def new_router(orders: Orders, stations: Records) -> Router:
    periods, size = stations.shape
    longest = longest_routing(orders)
    return Router(
        stations=stations,
        first_of_type=np.full((periods, orders.types), NONE),
        next_of_type=np.full((periods, size), NONE),
        price=np.zeros(periods * size),
        room=np.ones(periods * size),
        locks=np.full((periods, len(orders.first_option) - 1), NONE),
        steps=records(
            (longest, size),
            station=np.int64,
            location=np.int64,
            cell=np.int64,
            option=np.int64,
            previous=np.int64,
            cost=float,
        ),
        route=new_stops(longest),
        draws=records((periods, len(orders.parts)), column=np.int64, pieces=float, split=bool),
    )


def new_stops(shape: int | tuple[int, ...]) -> Records:
    """Routes are arrays of stops, one for each operation."""
    return records(shape, station=np.int64, option=np.int64)


@compiled
def list_machines(router: Router, t: int) -> None:
    """To be called when a period's stations have changed their types."""
    for machine in range(router.first_of_type.shape[1]):
        router.first_of_type[t, machine] = NONE
    for station in range(router.stations.shape[1]):
        machine = router.stations[t, station].machine
        if machine != EMPTY:
            router.next_of_type[t, station] = router.first_of_type[t, machine]
            router.first_of_type[t, machine] = station


@inlined
def row_of(router: Router, t: int, station: int) -> int:
    return t * router.stations.shape[1] + station


@inlined
def handling_cost(orders: Orders, leg: Record, origin: Record, target: Record) -> float:
    rate = leg.intra_cell_cost if one_cell(target.cell, origin.cell) else leg.inter_cell_cost
    return rate * distance(orders.ways, origin.location, target.location)


@inlined
def cheapest_route(orders: Orders, router: Router, part: Record, t: int, slope: float) -> float:
    """The least cost of a piece at the router's prices, or infinity. Sets `router.route`.

    With a `slope`, a price rises by that much for each share that a piece takes, and is never
    below zero. That stands for a lot so large that it crowds a machine by itself.
    """
    steps, before = router.steps, 0
    for k in range(part.operations):
        operation, count = part.first_operation + k, 0
        lock, leg = router.locks[t, operation], orders.legs[operation]
        for option in range(orders.first_option[operation], orders.first_option[operation + 1]):
            work = orders.options[option]
            station = router.first_of_type[t, work.machine]
            while station != NONE:
                row = row_of(router, t, station)
                if (lock == NONE or lock == station) and router.room[row] >= work.share:
                    step, spot = steps[k, count], router.stations[t, station]
                    step.station, step.option = station, option
                    step.location, step.cell = spot.location, spot.cell
                    arrival, step.previous = _cheapest_arrival(orders, steps, leg, k, before, step)
                    price = router.price[row]
                    if slope:
                        price = max(0.0, price + slope * work.share)
                    step.cost = arrival + work.cost + work.share * price
                    count += 1
                station = router.next_of_type[t, station]
        if count == 0:
            return math.inf
        before = count
    return _trace_back(router, part.operations - 1, before)


@inlined
def _cheapest_arrival(
    orders: Orders, steps: Records, leg: Record, k: int, origins: int, step: Record
) -> tuple[float, int]:
    least, best = 0.0 if k == 0 else math.inf, 0
    for i in range(origins):
        cost = steps[k - 1, i].cost + handling_cost(orders, leg, steps[k - 1, i], step)
        if cost < least:
            least, best = cost, i
    return least, best


@inlined
def _trace_back(router: Router, last: int, count: int) -> float:
    steps, best = router.steps, 0
    for i in range(1, count):
        if steps[last, i].cost < steps[last, best].cost:
            best = i
    cost = steps[last, best].cost
    for k in range(last, -1, -1):
        step = steps[k, best]
        router.route[k].station, router.route[k].option = step.station, step.option
        best = step.previous
    return cost


@entry
def find_route(orders: Orders, router: Router, part: Record, t: int) -> float:
    """`cheapest_route` for callers outside the hottest loop, which need no copy of their own."""
    return cheapest_route(orders, router, part, t, 0.0)


@inlined
def cheapest_source(part: Record, due: int, piece_cost: Floats) -> tuple[float, int]:
    """A piece's least cost, given that of making it in each period; and that period, or NONE."""
    least, made_in = part.unmade_cost, NONE
    for t in range(due, -1 if part.may_stock else due - 1, -1):
        cost = piece_cost[t] + (due - t) * part.holding_cost
        if cost < least:
            least, made_in = cost, t
    return least, made_in


@compiled
def route_cost(orders: Orders, router: Router, part: Record, t: int, route: Records) -> float:
    """The true cost of a piece on a route, or infinity if the route is no longer open."""
    cost = 0.0
    for k in range(part.operations):
        station, work = router.stations[t, route[k].station], orders.options[route[k].option]
        lock = router.locks[t, part.first_operation + k]
        if station.machine != work.machine or (lock != NONE and lock != route[k].station):
            return math.inf
        cost += work.cost
        if k:
            origin = router.stations[t, route[k - 1].station]
            cost += handling_cost(orders, orders.legs[part.first_operation + k], origin, station)
    return cost


@compiled
def lock_route(router: Router, part: Record, t: int, route: Records) -> None:
    for k in range(part.operations):
        router.locks[t, part.first_operation + k] = route[k].station


@compiled
def unlock_route(router: Router, part: Record, t: int) -> None:
    for k in range(part.operations):
        router.locks[t, part.first_operation + k] = NONE


@inlined
def copy_route(source: Records, target: Records, stops: int) -> None:
    for k in range(stops):
        target[k] = source[k]


@compiled
def share_at(orders: Orders, route: Records, stops: int, k: int) -> float:
    """What a piece takes of the machine at stop `k`, over all its visits there."""
    share = 0.0
    for other in range(stops):
        if route[other].station == route[k].station:
            share += orders.options[route[other].option].share
    return share


@compiled
def pieces_that_fit(orders: Orders, router: Router, part: Record, t: int, route: Records) -> int:
    most = 1e18
    for k in range(part.operations):
        share = share_at(orders, route, part.operations, k)
        if share > 0:
            most = min(most, router.room[row_of(router, t, route[k].station)] / share)
    return max(int(most), 0)


@compiled
def load_route(
    orders: Orders, router: Router, part: Record, t: int, route: Records, pieces: int
) -> None:
    for k in range(part.operations):
        row = row_of(router, t, route[k].station)
        router.room[row] -= pieces * orders.options[route[k].option].share
