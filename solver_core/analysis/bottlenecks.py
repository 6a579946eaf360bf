"""What limits a plan: the machines that are full, and why a part is bought in or made ahead."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from solver_core.analysis.loads import MachineLoad, machine_loads
from solver_core.analysis.made_up import cost_text
from solver_core.analysis.production import Supply, supplies
from solver_core.analysis.wording import listed, period_title
from solver_core.model import Part, Plan, Problem
from solver_core.model.activity import machine_hours
from solver_core.model.part import Leg

FULL = 0.99
"""Whole pieces seldom fill a machine to the last minute."""

HALF_A_CENT = 0.005

HourPrices = Sequence[Mapping[str, float]]


class Bottleneck(NamedTuple):
    period: int
    load: MachineLoad
    hour_worth: float

    def explanation(self, problem: Problem) -> str:
        if self.hour_worth < HALF_A_CENT:
            return "Full, but more hours here alone would save nothing."
        state = "Full" if self.load.utilisation >= FULL else "Full if lots could be cut freely"
        return f"{state}. One more hour would save {cost_text(problem, self.hour_worth)}."


class Reasons(NamedTuple):
    """Why pieces are outsourced, and why they are kept. Empty where there are none."""

    outsourced: str
    stocked: str

    def __str__(self) -> str:
        return " ".join(filter(None, self))


class _CheapestRoute(NamedTuple):
    cost: float
    locations: tuple[str, ...]


def bottlenecks(problem: Problem, plan: Plan, hour_prices: HourPrices) -> list[Bottleneck]:
    """The machines that are full or whose hours have a price, the dearest first."""
    found = [
        Bottleneck(t, load, worth)
        for t, planned in enumerate(plan.periods)
        for load in machine_loads(problem, planned).values()
        if (worth := hour_prices[t].get(load.location, 0.0)) >= HALF_A_CENT
        or load.utilisation >= FULL
    ]
    return sorted(found, key=lambda each: -each.hour_worth)


def limit_sentence(problem: Problem, found: Sequence[Bottleneck]) -> str:
    if not problem.takes_time:
        return "No operation takes any time, so every load is zero and only the layout counts."
    if not found:
        return "No machine is full: more hours on these machines would save nothing."
    period, load, worth = found[0]
    if worth < HALF_A_CENT:
        return "Some machines are full, but more hours on any one of them would save nothing."
    return (
        f"{load.machine} at {load.location} limits the plan most: one more hour in "
        f"{period_title(problem.periods[period].name)} would save {cost_text(problem, worth)}."
    )


def supply_reasons(
    problem: Problem, plan: Plan, hour_prices: HourPrices
) -> dict[tuple[int, str], Reasons]:
    """For each period and part with pieces outsourced or kept, the cause in plain words."""
    shops = [_Shop(problem, plan, t, prices) for t, prices in enumerate(hour_prices)]
    return {
        (t, part.name): Reasons(
            _why_outsourced(part, shops[t]) if supply.outsourced else "",
            _why_stocked(part, supply, shops, t) if supply.stock_out else "",
        )
        for t, period in enumerate(supplies(problem, plan))
        for part, supply in zip(problem.parts, period, strict=True)
        if supply.outsourced or supply.stock_out
    }


class _Shop:
    """One period's floor, asked what it would take to make one more piece."""

    def __init__(self, problem: Problem, plan: Plan, t: int, prices: Mapping[str, float]) -> None:
        self.title = period_title(problem.periods[t].name)
        self._problem, self._planned, self._prices = problem, plan.periods[t], prices
        self._layout = self._planned.layout
        self._types = set(self._planned.machine_at.values())
        self._spare_hours = {
            location: problem.machine_named[self._planned.machine_at[location]].usable_hours - hours
            for location, hours in machine_hours(problem, self._planned).items()
        }
        self._distances = problem.floor.distances_between(self._layout)
        # A shared station's NaN equals nothing, as it is in a cell with nothing.
        cells = np.array([spot.cell for spot in self._layout], float)
        self._same_cell = cells[:, None] == cells[None]

    def money(self, amount: float) -> str:
        return cost_text(self._problem, amount)

    def missing_machine(self, part: Part) -> str | None:
        for step, operation in enumerate(part.operations, start=1):
            if self._types.isdisjoint(operation):
                return f"no {' or '.join(operation)} is on the floor for operation {step}"
        return None

    def cheapest_route(self, part: Part) -> _CheapestRoute:
        """By processing and handling alone, as if every machine had time to spare."""
        costs, before = np.zeros(1), None
        routes: list[tuple[str, ...]] = [()]
        for step in part.steps:
            able = [row for row, spot in enumerate(self._layout) if spot.machine in step.hours]
            reach = costs[:, None] + self._handling(step.leg, before, able)
            spots = [self._layout[row] for row in able]
            costs = reach.min(axis=0) + [
                step.hours[spot.machine] * self._problem.machine_named[spot.machine].hourly_cost
                for spot in spots
            ]
            routes = [
                (*routes[best], spot.location)
                for best, spot in zip(reach.argmin(axis=0), spots, strict=True)
            ]
            before = able
        return _CheapestRoute(float(costs.min()), routes[costs.argmin()])

    def _handling(self, leg: Leg, origins: list[int] | None, targets: list[int]) -> np.ndarray:
        if origins is None:
            return np.zeros((1, len(targets)))
        pairs = np.ix_(origins, targets)
        rates = np.where(self._same_cell[pairs], leg.intra_cell_cost, leg.inter_cell_cost)
        return self._distances[pairs] * rates

    def obstacle(self, part: Part, route: _CheapestRoute) -> str | None:
        """What stops one more piece from taking the route, if anything."""
        machine_at, needed = self._planned.machine_at, dict.fromkeys(route.locations, 0.0)
        for location, step in zip(route.locations, part.steps, strict=True):
            needed[location] += step.hours[machine_at[location]]
        full = [
            f"{machine_at[location]} at {location}"
            for location, hours in needed.items()
            if hours > self._spare_hours[location]
            or (hours and self._prices.get(location, 0.0) >= HALF_A_CENT)
        ]
        if full:
            names = " and ".join(full) if len(full) < 3 else listed(full, 3)
            return f"{names} {'is' if len(full) == 1 else 'are'} full"
        if not self._problem.lot_splitting:
            return "with lot splitting off, each operation must fit on one machine"
        return None


def _why_outsourced(part: Part, shop: _Shop) -> str:
    if missing := shop.missing_machine(part):
        return f"Outsourced because {missing}."
    route, price = shop.cheapest_route(part), part.outsourcing_cost or 0.0
    to_make, to_buy = shop.money(route.cost), shop.money(price)
    if route.cost >= price - HALF_A_CENT:
        costs = f"{to_buy} a piece to buy, at least {to_make} to make"
        return f"Outsourced because making it is no cheaper: {costs}."
    costs = f"{to_make} a piece to make, {to_buy} to buy"
    if obstacle := shop.obstacle(part, route):
        return f"Outsourced for lack of hours: {obstacle} ({costs})."
    return f"Outsourced without need ({costs}): these flows can be improved."


def _why_stocked(part: Part, supply: Supply, shops: Sequence[_Shop], t: int) -> str:
    if supply.stock_out <= part.opening_stock - sum(part.demand[: t + 1]):
        return "Opening stock that is not needed yet."
    if not supply.made:
        return "Bought ahead." if supply.outsourced else "Carried on from an earlier period."
    if t + 1 == len(shops):
        return "Made beyond demand."
    later = shops[t + 1]
    if missing := later.missing_machine(part):
        return f"Made ahead because in {later.title} {missing}."
    now = shops[t].cheapest_route(part).cost + (part.holding_cost or 0.0)
    route = later.cheapest_route(part)
    if now <= route.cost + HALF_A_CENT:
        costs = f"from {later.money(now)} a piece with holding, against {later.money(route.cost)}"
        return f"Made ahead because {later.title} is no cheaper: {costs}."
    if obstacle := later.obstacle(part, route):
        return f"Made ahead for lack of hours in {later.title}: {obstacle}."
    return "Made ahead without need: these flows can be improved."
