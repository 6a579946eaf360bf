"""How moves are drawn: the mix of operators, and the periods that a move changes."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum, IntEnum, auto
from typing import NamedTuple, TypeVar

import numpy as np

from solver_core.annealing.kernels.dice import Dice, below, uniform
from solver_core.annealing.kernels.layout.floors import Floors
from solver_core.annealing.kernels.layout.site import EMPTY, NOWHERE, Site
from solver_core.compiling.arrays import Ints
from solver_core.compiling.bundle import Bundle
from solver_core.compiling.decorators import inlined

AnyOperator = TypeVar("AnyOperator", bound=IntEnum)

TRIES = 12

# The shapes of a run that is not all periods, as cumulative shares; the rest are one period.
MACHINES_STAY, FROM_THE_START, TO_THE_END, A_FEW_PERIODS = 0.25, 0.35, 0.5, 0.65


class Purpose(Enum):
    """What a walk asks of its operators. Each floor has a mix for each."""

    ANY_CHANGE = auto()
    SAME_FLEET = auto()  # to mend broken rules
    CARRIED = auto()  # machines keep their flows
    GENTLE = auto()  # one machine gives way
    FLEET = auto()


@dataclass(frozen=True)
class Mix(Bundle):
    deck: Ints  # each operator, as often as its weight
    over_runs: bool  # otherwise every move changes one period, as in the paper
    all_periods_share: float  # of moves that change all periods
    double_share: float = 0.0  # of moves that apply two operators


def mix_of(weights: Mapping[AnyOperator, int], *, all_periods_share: float | None) -> Mix:
    """Without an `all_periods_share`, moves change single periods."""
    deck = np.repeat([int(operator) for operator in weights], list(weights.values()))
    return Mix(deck, all_periods_share is not None, all_periods_share or 0.0)


@inlined
def operator_count(dice: Dice, mix: Mix) -> int:
    return 2 if mix.double_share and uniform(dice) < mix.double_share else 1


class Target(NamedTuple):
    """A move is drawn up at `location` in `period`, and applied from `first` to before `end`."""

    location: int
    period: int
    first: int
    end: int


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
def pick_neighbouring_period(floors: Floors, dice: Dice, target: Target) -> int:
    """The period just before or just after the run; the target's own if the run is everything."""
    has_later = target.end < floors.machine_at.shape[0]
    if target.first > 0 and (not has_later or uniform(dice) < 0.5):
        return target.first - 1
    return target.end if has_later else target.period


@inlined
def pick_kindred(site: Site, dice: Dice, machine: int) -> int:
    """Mostly a type that works with this one, and now and then any."""
    if machine == EMPTY or uniform(dice) > site.kindred_share:
        return below(dice, len(site.machines))
    return site.kindred[machine, below(dice, site.kindred.shape[1])]


@inlined
def pick_workmate(floors: Floors, dice: Dice, t: int, location: int) -> int:
    """Where a machine stands that has flows with the one here; or, by chance, NOWHERE."""
    station = floors.station_at[t, location]
    mate = floors.workmates[t, station, below(dice, floors.workmates.shape[2])]
    return NOWHERE if station == NOWHERE or mate == NOWHERE else floors.stations[t, mate].location


@inlined
def periods_at_stake(site: Site, target: Target) -> range:
    """Steady cells tie a period to the one before, so a move can break a rule after its run."""
    return range(target.first, min(target.end + site.cells.steady, len(site.cell_cost)))
