"""A warning, before any search, that the demand needs more machines than the floor can hold."""

import math
from collections import defaultdict
from collections.abc import Iterable
from itertools import accumulate
from typing import Any

import numpy as np

from solver_core.feasibility import most_on_the_floor
from solver_core.model import Part, Problem
from solver_core.numerals import figure

_SLACK = 1e-9
# Some outsourcing is an ordinary outcome. This much more work than room suggests wrong data.
_SUSPICIOUS_OVERLOAD = 2


def overload_warnings(problem: Problem) -> list[str]:
    """A warning for the first period in which even the quickest routes overfill the floor."""
    in_house = [part for part in problem.parts if part.outsourcing_cost is None]
    rooms = list(
        accumulate((most_on_the_floor(problem, t) for t in range(len(problem.periods))), max)
    )
    for parts, factor, demand, outcome in (
        (in_house, 1, "The demand that cannot be outsourced", "No plan can meet it."),
        (problem.parts, _SUSPICIOUS_OVERLOAD, "The demand", "Most of it would be outsourced."),
    ):
        needs = machines_needed(problem, parts)
        for period, needed, room in zip(problem.periods, needs, rooms, strict=True):
            if needed > factor * room:
                return [
                    f"{demand} needs at least {figure(needed)} machines by period {period.name}, "
                    f"but the floor and its cells hold {figure(room)}. {outcome} Check the unit of "
                    f"the times, check the capacities, or {problem.floor.more_room.lower()}."
                ]
    return []


def machines_needed(problem: Problem, parts: Iterable[Part]) -> list[int]:
    """For each period, the fewest machines that could have made these parts' demand so far."""
    periods = range(len(problem.periods))
    average = [0.0 for _ in periods]
    # The work that cannot be done earlier, by type; None stands for a choice of types.
    urgent: list[dict[str | None, float]] = [defaultdict(float) for _ in periods]
    for part in parts:
        shares = _shares(problem, part)
        due = [0, *(max(0, total - part.opening_stock) for total in accumulate(part.demand))]
        for t in periods:
            average[t] += sum(shares.values()) * due[t + 1] / (t + 1)
            if part.holding_cost is None or t == 0:
                for machine, share in shares.items():
                    urgent[t][machine] += share * (due[t + 1] - due[t])
    # Types can take turns over several periods, so only one period's work rounds up by type.
    return [
        max(
            _whole(average[t]),
            _whole(sum(urgent[t].values())),
            sum(_whole(work) for machine, work in urgent[t].items() if machine is not None),
        )
        for t in periods
    ]


def machines_by_type(problem: Problem) -> dict[str | None, int]:
    """For making all demand in its own period. None stands for a choice of types."""
    work: dict[str | None, Any] = defaultdict(float)
    for part in problem.parts:
        for machine, share in _shares(problem, part).items():
            work[machine] += share * np.array(part.demand)
    return {machine: _whole(shares.max()) for machine, shares in work.items()}


def _shares(problem: Problem, part: Part) -> dict[str | None, float]:
    """The share of a machine's period that one piece takes, on the quickest types."""
    shares: dict[str | None, float] = defaultdict(float)
    for step in part.steps:
        options = {
            name: hours / max(problem.machine_named[name].usable_hours, _SLACK)
            for name, hours in step.hours.items()
            if problem.machine_named[name].usable_hours or not hours
        }
        if options:
            shares[next(iter(options)) if len(options) == 1 else None] += min(options.values())
    return shares


def _whole(machines: float) -> int:
    return math.ceil(machines * (1 - _SLACK))
