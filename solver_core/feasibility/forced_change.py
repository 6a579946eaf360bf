"""The changes that the rules and the demand force on today's floor, against the limits."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from solver_core.feasibility.room import Room
from solver_core.feasibility.workload import Workload
from solver_core.model import Placement, Problem
from solver_core.model.activity import INVESTMENT_TOLERANCE
from solver_core.model.checker import keep_apart_faults
from solver_core.numerals import figure

MOST_REASONS = 5
CURE = "Raise the limit, or remove a cause."


class Forced(NamedTuple):
    """The least that one reason takes. No two reasons count the same job."""

    moves: int
    investment: float
    reason: str


def limit_contradictions(problem: Problem, rooms: list[Room], load: Workload) -> Iterator[str]:
    limits = problem.limits
    if not limits:
        return
    forced = [*_removals(problem, rooms), *_additions(problem, load)]
    moves, investment = sum(f.moves for f in forced), math.fsum(f.investment for f in forced)
    if limits.moves is not None and moves > limits.moves:
        yield (
            f"The most moves allowed is {limits.moves}, but no plan has fewer than {moves}. "
            f"{_a_few([f.reason for f in forced if f.moves])} {CURE}"
        )
    if limits.investment is not None and investment > limits.investment + INVESTMENT_TOLERANCE:
        dearest = sorted((f for f in forced if f.investment), key=lambda f: -f.investment)
        reasons = [f"{f.reason} That takes {figure(f.investment, ',.2f')}." for f in dearest]
        allowed, least = (figure(each, ",.2f") for each in (limits.investment, investment))
        yield (
            f"The most investment allowed is {allowed}, but no plan takes less than {least}. "
            f"{_a_few(reasons)} {CURE}"
        )


def _a_few(reasons: Sequence[str]) -> str:
    more = len(reasons) - MOST_REASONS
    return " ".join([*reasons[:MOST_REASONS], *[f"Further reasons: {more}."] * (more > 0)])


def _removals(problem: Problem, rooms: list[Room]) -> Iterator[Forced]:
    today, gone = _spots(problem.start.layout), set()
    for spot, first in _first_periods(problem).items():
        for t in range(first, len(problem.periods)):
            if obstacle := _obstacle(problem, spot, t):
                gone.add(spot)
                reason = f"{spot.machine} must leave {spot.location}: {obstacle}."
                yield Forced(1, _half(problem, spot.machine), reason)
                break
    staying = {spot.location: spot for spot in today if spot not in gone}
    parted = 0
    for fault in keep_apart_faults(problem, "", list(staying.values())):
        if all(at in staying for at in fault.locations):
            pair, parted = [staying.pop(at) for at in fault.locations], parted + 1
            cheaper = min(_half(problem, spot.machine) for spot in pair)
            yield Forced(1, cheaper, f"Today, {fault.message}")
    most = min(room.most_in_all for room in rooms)
    if (surplus := len(set(today) - gone) - parted - most) > 0:
        cheapest = min(_half(problem, spot.machine) for spot in today)
        reason = f"{len(today)} machines stand today, and the cells allowed hold {most}."
        yield Forced(surplus, surplus * cheapest, reason)


def _additions(problem: Problem, load: Workload) -> Iterator[Forced]:
    today, floor = _spots(problem.start.layout), problem.floor
    newly_pinned = Counter(spot.machine for spot in _first_periods(problem).keys() - set(today))
    standing, at_once, so_far = Counter(spot.machine for spot in today), load.at_once, load.so_far
    periods = range(len(problem.periods))
    pinned = [Counter(spot.machine for spot in floor.pinned_layout(t)) for t in periods]
    for m, kind in enumerate(problem.machines):
        name = kind.name
        for_demand = math.ceil(max(max(at_once[t, m], so_far[t, m] / (t + 1)) for t in periods))
        needed = max(for_demand, *(each[name] for each in pinned))
        installed = max(newly_pinned[name], needed - standing[name])
        bought = max(0, needed - problem.start.owned[name])
        if installed == 0:
            continue
        if for_demand - standing[name] == installed:
            reason = (
                f"Parts that may not be outsourced need {for_demand} of {name}. Today’s floor has "
                f"{standing[name]}, and the depot {problem.start.depot.get(name, 0)}."
            )
        else:
            reason = f"Pins ask for {installed} of {name} where none stands today."
        price = kind.purchase_cost or 0
        yield Forced(0, installed * _half(problem, name) + bought * price, reason)


def _first_periods(problem: Problem) -> dict[Placement, int]:
    """Each machine that every plan has in its place at some time, and the first such period."""
    first = dict.fromkeys(_spots(problem.start.layout), 0)
    for t in range(len(problem.periods)):
        for spot in problem.floor.pinned_layout(t):
            first.setdefault(spot, t)
    return first


def _obstacle(problem: Problem, spot: Placement, t: int) -> str | None:
    floor = problem.floor
    if floor.places_for(spot.machine, t)[floor.index[spot.location]]:
        return None
    if misfit := floor.misfit(spot):
        return f"it {misfit}"
    if not floor.is_in_its_zone(spot):
        return f"it may stand only at {floor.zone_listing(spot.machine)}"
    return f"in period {problem.periods[t].name}, it is blocked or pinned to another machine"


def _spots(layout: Sequence[Placement]) -> list[Placement]:
    return [Placement(spot.location, spot.machine) for spot in layout]


def _half(problem: Problem, machine: str) -> float:
    """What it costs to install a machine, or to remove it."""
    return problem.machine_named[machine].relocation_cost / 2
