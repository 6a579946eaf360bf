"""A lower bound that knows that a machine has few nearest neighbours, and a cell few members.

A *circle* is a machine's cell, or the machines within some distance of it. It has few seats, and a
trip out of it costs a surcharge. Charge every trip a toll of at most that surcharge, and pay the
tolls back for the pairs of types that share a circle: no plan gets dearer. A pair needs a seat at
each of its two machines, so with a price on seats, what is paid back is at most what each pair
collects beyond two seats, plus the seats of all machines, which come off their rents.

Any tolls and prices give a true bound. They are tuned by projected subgradient steps.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solver_core.model import Problem
from solver_core.model.checker import HOURS_TOLERANCE
from solver_core.model.demand import net_demand
from solver_core.programming.linear_model import Values

Numbers = NDArray[np.intp]

STEPS = 200
CIRCLES_BY_DISTANCE = 2
LARGEST_WORK = 1_000_000  # pairs of options, over all legs and periods
FIRST_TOLL, TOLL_STRIDE = 0.3, 0.3  # of the surcharge
SEAT_STRIDE, DOUBT = 0.15, 0.3  # of what a typical pair could collect
MOMENTUM = 0.7


def neighbour_bounds(problem: Problem, rents: Values) -> Iterator[float]:
    """What the orders cost at least, at these [period, type] rents for a machine. Mostly rising."""
    longest, widest = _shape_of_routings(problem)
    if longest * widest**2 * len(problem.parts) * len(problem.periods) > LARGEST_WORK:
        return
    routings = _Routings(problem)
    if not len(routings.part_of_trip):
        return
    orders, circles = _Orders(problem), _Circles(problem, routings)
    for step in range(STEPS):
        rent = circles.rent_less_seats(rents.T)
        untolled, _ = routings.cheapest(rent, 0.0)
        tolled, chosen = routings.cheapest(rent, circles.tolls.sum(axis=0))
        cost, made, liable = orders.serve(tolled, untolled)
        gains = circles.gains_of_pairs(liable)
        yield cost - float(gains.clip(min=0).sum())
        circles.adjust(gains, chosen, made, liable, stride=(1 - step / STEPS) ** 2)


def _shape_of_routings(problem: Problem) -> tuple[int, int]:
    steps = [part.steps for part in problem.parts]
    return max(map(len, steps)), max(len(step.hours) for route in steps for step in route)


class _Routings:
    """Options are [operation, option, part], padded with a type that stands for none. A *trip* is
    a pair of options in a row, on different types; on one type, the pieces may stay put.
    """

    def __init__(self, problem: Problem) -> None:
        shape = (*_shape_of_routings(problem), len(problem.parts))
        self._types = none = len(problem.machines)
        self._type = np.full(shape, none)
        self._share, self._cost = np.zeros(shape), np.full(shape, np.inf)
        intra, inter = np.zeros((2, shape[0], 1, 1, shape[2]))
        for p, part in enumerate(problem.parts):
            self._cost[len(part.steps) :, 0, p] = 0
            for k, step in enumerate(part.steps):
                intra[k, ..., p] = step.leg.intra_cell_cost
                inter[k, ..., p] = step.leg.inter_cell_cost
                for option, (name, hours) in enumerate(step.hours.items()):
                    machine, at = problem.machine_named[name], (k, option, p)
                    self._type[at] = problem.machine_number[name]
                    self._share[at] = hours / (machine.usable_hours + HOURS_TOLERANCE)
                    self._cost[at] = hours * machine.hourly_cost
        origin, target = np.broadcast_arrays(self._type[:-1, :, None], self._type[1:, None])
        self._is_trip = trips = (origin != target) & (origin != none) & (target != none)
        self.part_of_trip = trips.nonzero()[-1]
        self.ends_of_trip = np.sort([origin[trips], target[trips]], axis=0)
        intra, inter = (np.broadcast_to(rate[1:], trips.shape)[trips] for rate in (intra, inter))
        is_shared = np.array([machine.shared for machine in problem.machines])
        may_share_a_cell = ~is_shared[self.ends_of_trip].any(axis=0)
        self.inter_cell_rate = inter
        self.least_rate = np.where(may_share_a_cell, np.minimum(intra, inter), inter)
        self._least_trip = self.least_rate[:, None] * problem.floor.shortest_trip

    def cheapest(self, rent: Values, tolls: Values | float) -> tuple[Values, NDArray[np.bool_]]:
        """[part, period] a piece's least cost, and [operation, option, part, period] its route."""
        periods = rent.shape[1]
        rent = np.vstack([rent, np.zeros(periods)])
        reached = self._cost[..., None] + self._share[..., None] * rent[self._type]
        legs = np.zeros((*self._is_trip.shape, periods))
        legs[self._is_trip] = self._least_trip + tolls
        for k, leg in enumerate(legs):
            reached[k + 1] += (reached[k][:, None] + leg).min(axis=0)
        chosen = np.zeros(reached.shape, bool)
        for k in reversed(range(len(reached))):
            onward = (legs[k] * chosen[k + 1]).sum(axis=1) if k < len(legs) else 0.0
            np.put_along_axis(chosen[k], (reached[k] + onward).argmin(axis=0)[None], True, axis=0)
        return reached[-1].min(axis=0), chosen

    def pieces_by_trip(self, chosen: NDArray[np.bool_], made: Values) -> Values:
        is_taken = (chosen[:-1, :, None] & chosen[1:, None])[self._is_trip]
        return is_taken * made[self.part_of_trip]

    def machines_needed(self, chosen: NDArray[np.bool_], made: Values) -> Values:
        work = (chosen * self._share[..., None] * made).reshape(self._type.size, -1)
        return _summed_by(self._type.ravel(), work, self._types + 1)[:-1]


class _Orders:
    def __init__(self, problem: Problem) -> None:
        parts, self._periods = problem.parts, np.arange(len(problem.periods))
        self._demand = net_demand(problem)[:, None]  # [part, period made, period due], as all here
        self._outsourcing = _or_infinite([part.outsourcing_cost for part in parts])
        wait = self._periods - self._periods[:, None]
        holding = _or_infinite([part.holding_cost for part in parts]) * wait.clip(min=1)
        self._holding = np.select([wait > 0, wait == 0], [holding, 0.0], np.inf)

    def serve(self, tolled: Values, untolled: Values) -> tuple[float, Values, Values]:
        """The orders' cost, and [part, period] the pieces made, and those liable to toll.

        A piece made early is liable only for that share of the tolls which keeps it from being
        the cheaper way. A route's least cost is concave in the share, so a chord gives enough.
        """
        ways = tolled[..., None] + self._holding
        least = np.minimum(ways.min(axis=1, keepdims=True), self._outsourcing)
        is_best = self._periods[:, None] == ways.argmin(axis=1, keepdims=True)
        made = (self._demand * (is_best & (least < self._outsourcing))).sum(axis=2)
        lacking, tolls = least - self._holding - untolled[..., None], (tolled - untolled)[..., None]
        share = np.divide(lacking, tolls, out=np.zeros(ways.shape), where=tolls > 0).clip(0, 1)
        return float((self._demand * least).sum()), made, (self._demand * share).sum(axis=2)


class _Circles:
    """Tolls are [circle, trip, period], and the prices of seats [circle, type, period]."""

    def __init__(self, problem: Problem, routings: _Routings) -> None:
        self._routings = routings
        self._ends_of_pair, pair = np.unique(routings.ends_of_trip, axis=1, return_inverse=True)
        self._pair_of_trip = pair.ravel()
        shortest, rate = problem.floor.shortest_trip, routings.least_rate
        nearest = problem.floor.nearest_trips().min(axis=0)
        seats = np.flatnonzero(np.diff(nearest) > 0)[:CIRCLES_BY_DISTANCE] + 1
        by_distance = np.outer(np.diff(nearest[seats], prepend=shortest), rate)
        by_cell = (routings.inter_cell_rate - rate) * shortest
        self._surcharges = np.vstack([by_cell, by_distance])[..., None]
        self._seats = np.array([max(problem.cells.max_size - 1, 1), *seats])[:, None, None]
        demand = net_demand(problem)
        self.tolls = FIRST_TOLL * self._surcharges.repeat(demand.shape[1], axis=2)
        self._prices = np.zeros((len(self._seats), len(problem.machines), demand.shape[1]))
        most = self._collected(self._surcharges, demand)
        self._typical = most.mean(axis=(1, 2), keepdims=True) + 1e-9
        self._toll_drift, self._price_drift = np.zeros_like(self.tolls), np.zeros_like(self._prices)

    def rent_less_seats(self, rent: Values) -> Values:
        """Lowers the prices where an idle machine would earn more by its seats than it costs."""
        earned = (self._seats * self._prices).sum(axis=0)
        self._prices *= np.divide(rent, earned, out=np.ones(rent.shape), where=earned > rent)
        return (rent - earned).clip(min=0)

    def gains_of_pairs(self, liable: Values) -> Values:
        """[circle, pair, period] what two types collect in one circle, less their two seats."""
        return self._collected(self.tolls, liable) - self._prices[:, self._ends_of_pair].sum(axis=1)

    def adjust(
        self, gains: Values, chosen: NDArray[np.bool_], made: Values, liable: Values, stride: float
    ) -> None:
        """Raise the tolls of trips between strangers, and the prices of overbooked seats."""
        routings, types = self._routings, self._prices.shape[1]
        together = (0.5 + gains / (DOUBT * stride * self._typical)).clip(0, 1)
        paid_back = together[:, self._pair_of_trip] * liable[routings.part_of_trip]
        pieces = np.maximum(made, liable).clip(min=1)[routings.part_of_trip]
        unmet = (routings.pieces_by_trip(chosen, made) - paid_back) / pieces
        self._toll_drift += (1 - MOMENTUM) * (unmet - self._toll_drift)
        self.tolls += TOLL_STRIDE * stride * self._surcharges * self._toll_drift
        self.tolls = self.tolls.clip(0, self._surcharges)
        booked = sum(_summed_by(end, together, types) for end in self._ends_of_pair)
        overbooked = (booked / self._seats - routings.machines_needed(chosen, made)).clip(-1, 1)
        self._price_drift += (1 - MOMENTUM) * (overbooked - self._price_drift)
        self._prices += SEAT_STRIDE * stride * self._typical * self._price_drift
        self._prices = self._prices.clip(min=0)

    def _collected(self, tolls: Values, pieces: NDArray[Any]) -> Values:
        by_trip = tolls * pieces[self._routings.part_of_trip]
        return _summed_by(self._pair_of_trip, by_trip, self._ends_of_pair.shape[1])


def _summed_by(group: Numbers, values: Values, groups: int) -> Values:
    """[..., member, period] to [..., group, period]."""
    if values.ndim > 2:
        return np.array([_summed_by(group, each, groups) for each in values])
    periods = values.shape[1]
    slots = group[:, None] * periods + np.arange(periods)
    sums = np.bincount(slots.ravel(), values.ravel(), groups * periods)
    return np.asarray(sums, float).reshape(groups, periods)


def _or_infinite(costs: list[float | None]) -> Values:
    return np.array([np.inf if cost is None else cost for cost in costs], float)[:, None, None]
