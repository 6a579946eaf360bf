"""A quick lower bound and a first fleet, from prices on machine capacity.

Forget geometry, let every trip be the shortest, and rent capacity by the hour instead of buying
machines. As long as the rents of a machine add up to no more than owning it costs, no plan can
beat the orders' cheapest routes at those rents. The rents are tuned by projected subgradient
steps, and the work that they attract, averaged over the steps, is a fleet.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count
from typing import NamedTuple

import numpy as np

from solver_core.annealing.kernels.flows.orders import Orders
from solver_core.annealing.kernels.flows.routes import (
    Router,
    new_router,
)
from solver_core.annealing.kernels.flows.uncrowded import route_orders
from solver_core.annealing.kernels.layout.floors import new_stations
from solver_core.annealing.kernels.layout.site import EMPTY, NO_CELL, Site
from solver_core.annealing.kernels.layout.ways import tabled_ways
from solver_core.compiling.arrays import Floats


class Rents(NamedTuple):
    """No plan costs less than its orders do at these rents, plus the offset."""

    for_a_machine: Floats  # [period, type]
    offset: float


class Estimate(NamedTuple):
    lower_bound: float
    rents: Rents  # that gave it
    workload: Floats  # [period, type] in machines


def estimates(site: Site, orders: Orders, shortest_trip: float) -> Iterator[Estimate]:
    """Ever better estimates, each in time proportional to the number of orders."""
    machines, periods = site.machines, site.periods
    orders, router = _without_geometry(site, orders, shortest_trip)
    share_of_a_cell = ~machines["shared"] / site.cells.max_size
    running = machines["overhead_cost"] + site.cell_cost[:, None] * share_of_a_cell
    most = site.cells.max_count * site.cells.max_size + machines["most"] @ machines["shared"]
    span = machines["span"] / machines["span"].mean()
    room = np.minimum(site.room / machines["span"].mean(), most * span.max())
    for_sale = machines["most"] > machines["owned"]
    price_new = np.where(
        for_sale, machines["purchase_cost"] + machines["installation_cost"], np.inf
    )
    scale = max(running.mean(), orders.least_rent / 2)
    # Rents for a machine's purchase and for floor space, by period.
    ownership = np.tile(
        np.where(machines["owned"] > 0, 0, np.nan_to_num(price_new, posinf=0) / periods),
        (periods, 1),
    )
    space = np.zeros(periods)
    best, workload, costs = -np.inf, np.zeros(running.shape), np.zeros(periods)
    for step in count(1):
        rent = running + ownership + space[:, None] * span
        router.price[:] = rent.ravel()
        load = np.zeros(running.shape)
        flow_cost = route_orders(orders, router, costs, load.reshape(-1))
        refund = (ownership * machines["owned"]).sum() + space @ room
        if flow_cost - refund > best:
            best, rents = flow_cost - refund, Rents(rent, orders.opening_stock_cost - refund)
        workload = workload + (load - workload) * 3 / (step + 2)
        yield Estimate(max(best, 0.0), rents, workload)
        stride = scale / np.sqrt(step + 3)
        excess = (load - machines["owned"]) / np.maximum(workload.max(axis=0), 1)
        ownership = _within_budget(ownership + stride * excess.clip(-2, 2), price_new)
        crowding = (load @ span - room) / np.maximum(room, 1)
        space = np.maximum(space + 4 * stride * crowding.clip(-1, 1), 0)


def _without_geometry(site: Site, orders: Orders, shortest_trip: float) -> tuple[Orders, Router]:
    """One station of each type that can be had, all in one cell but the shared ones."""
    types = len(site.machines)
    stations = new_stations(site.periods, types)
    stations["machine"] = np.where(site.machines["most"] > 0, np.arange(types), EMPTY)
    stations["location"] = np.arange(types)
    stations["cell"] = np.where(site.machines["shared"], NO_CELL, 0)
    legs = orders.legs.copy()
    legs["intra_cell_cost"] = np.minimum(legs["intra_cell_cost"], legs["inter_cell_cost"])
    orders = replace(orders, legs=legs, ways=tabled_ways(shortest_trip * (1 - np.eye(types))))
    return orders, new_router(orders, stations)


def _within_budget(rents: Floats, budget: Floats) -> Floats:
    """The nearest rents that are not negative and sum, for each type, to at most its budget."""
    largest_sums = np.sort(rents, axis=0)[::-1].cumsum(axis=0)
    cut = ((largest_sums - budget) / np.arange(1, len(rents) + 1)[:, None]).max(axis=0)
    return np.maximum(rents - np.maximum(cut, 0), 0)
