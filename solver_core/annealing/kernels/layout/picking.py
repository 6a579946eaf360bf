"""Drawing what an operator works on: periods, locations and machine types."""

from typing import NamedTuple

from solver_core.annealing.kernels.dice import Dice, below, uniform
from solver_core.annealing.kernels.layout.floors import Floors, cell_at
from solver_core.annealing.kernels.layout.site import EMPTY, NO_CELL, Site
from solver_core.compiling.decorators import compiled, inlined

TRIES = 12

# The shapes of a run that is not all periods, as cumulative shares; the rest are one period.
MACHINES_STAY, FROM_THE_START, TO_THE_END, A_FEW_PERIODS = 0.25, 0.35, 0.5, 0.65


class Target(NamedTuple):
    """A move is drawn up at `location` in `period`, and applied from `first` to before `end`."""

    location: int
    period: int
    first: int
    end: int


@compiled
def pick_location(floors: Floors, dice: Dice, t: int, occupied: bool) -> int:
    """A location that is occupied or not as asked, if a few tries find one."""
    location = 0
    for _ in range(TRIES):
        location = below(dice, floors.machine_at.shape[1])
        if (floors.machine_at[t, location] != EMPTY) == occupied:
            break
    return location


@inlined
def pick_run(floors: Floors, dice: Dice, location: int, t: int, all_periods_share: float) -> Target:
    """A run of periods around `t`. A change in one period alone pays relocation twice."""
    periods = floors.machine_at.shape[0]
    if periods == 1 or uniform(dice) < all_periods_share:
        return Target(location, t, 0, periods)
    shape, first, end = uniform(dice), t, t + 1
    if shape < MACHINES_STAY:
        machine = floors.machine_at[t, location]
        while first > 0 and floors.machine_at[first - 1, location] == machine:
            first -= 1
        while end < periods and floors.machine_at[end, location] == machine:
            end += 1
    elif shape < FROM_THE_START:
        first = 0
    elif shape < TO_THE_END:
        end = periods
    elif shape < A_FEW_PERIODS:
        end = min(t + 2 + below(dice, 3), periods)
    return Target(location, t, first, end)


@inlined
def pick_nearby(site: Site, dice: Dice, location: int) -> int:
    """Any other location, the near ones more often."""
    others, draw = site.by_nearness.shape[1] - 1, uniform(dice)
    return site.by_nearness[location, min(others, 1 + int(draw * draw * others))]


@compiled
def pick_partner(site: Site, floors: Floors, dice: Dice, target: Target, same_cell: bool) -> int:
    """A machine of the target's cell or of another; the target itself if none turns up."""
    own = cell_at(floors, target.period, target.location)
    for _ in range(TRIES):
        there = pick_nearby(site, dice, target.location)
        cell = cell_at(floors, target.period, there)
        if cell != NO_CELL and (cell == own) == same_cell:
            return there
    return target.location


@compiled
def pick_machine(site: Site, floors: Floors, dice: Dice, t: int, location: int) -> int:
    """A type of which one more can be had, and may stand here, if a few tries find one."""
    machine = 0
    for _ in range(TRIES):
        machine = below(dice, len(site.machines))
        is_left = floors.fleet[t, machine] < site.machines[machine].most
        if is_left and not site.barred[machine, location]:
            break
    return machine


@inlined
def pick_neighbouring_period(floors: Floors, dice: Dice, target: Target) -> int:
    """The period just before or just after the run; the target's own if the run is everything."""
    has_later = target.end < floors.machine_at.shape[0]
    if target.first > 0 and (not has_later or uniform(dice) < 0.5):
        return target.first - 1
    return target.end if has_later else target.period
