"""Choosing an operator and applying it."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from solver_core.annealing.kernels.dice import Dice, below, uniform
from solver_core.annealing.kernels.layout import added_operators as added
from solver_core.annealing.kernels.layout import paper_operators as paper
from solver_core.annealing.kernels.layout.floors import Floors
from solver_core.annealing.kernels.layout.picking import Target, pick_location, pick_run
from solver_core.annealing.kernels.layout.site import Site
from solver_core.compiling.arrays import Ints
from solver_core.compiling.bundle import Bundle
from solver_core.compiling.decorators import compiled, inlined


class Operator(IntEnum):
    CHANGE_CELL_COUNT = 1
    CHANGE_MACHINE_COUNT = 2
    SWAP_BETWEEN_CELLS = 3
    SWAP_WITHIN_CELL = 4
    SWAP_LOCATIONS = 5
    REGROUP = 6
    MOVE_TO_VACANCY = 7
    COPY_PERIOD = 8
    COPY_LOCATION = 9
    ADD_OR_DROP_CELL = 10


@dataclass(frozen=True)
class Mix(Bundle):
    """How moves are drawn."""

    deck: Ints  # each operator, as often as its weight
    over_runs: bool  # otherwise every move changes one period, as in the paper
    all_periods_share: float  # of moves that change all periods


def mix_of(weights: Mapping[Operator, int], *, all_periods_share: float | None) -> Mix:
    """Without an `all_periods_share`, moves change single periods."""
    deck = np.repeat([int(operator) for operator in weights], list(weights.values()))
    return Mix(deck, all_periods_share is not None, all_periods_share or 0.0)


@compiled
def propose(site: Site, floors: Floors, dice: Dice, mix: Mix) -> Target:
    """Open a move, or add to the open one. It may break rules: see `floors.tally.faults`."""
    operator = mix.deck[below(dice, len(mix.deck))]
    target = _pick_target(floors, dice, mix, operator)
    if operator == Operator.SWAP_WITHIN_CELL:
        paper.swap_within_cell(site, floors, dice, target)
    elif operator == Operator.SWAP_BETWEEN_CELLS:
        paper.swap_between_cells(site, floors, dice, target)
    elif operator == Operator.SWAP_LOCATIONS:
        paper.swap_locations(site, floors, dice, target)
    elif operator == Operator.CHANGE_CELL_COUNT:
        paper.change_cell_count(site, floors, dice, target)
    elif operator == Operator.CHANGE_MACHINE_COUNT:
        paper.change_machine_count(site, floors, dice, target)
    elif operator == Operator.REGROUP:
        added.regroup(site, floors, dice, target)
    elif operator == Operator.MOVE_TO_VACANCY:
        added.move_to_vacancy(site, floors, dice, target)
    elif operator == Operator.COPY_PERIOD:
        added.copy_period(site, floors, dice, target)
    elif operator == Operator.COPY_LOCATION:
        added.copy_location(site, floors, dice, target)
    else:
        added.add_or_drop_cell(site, floors, dice, target)
    return target


@inlined
def _pick_target(floors: Floors, dice: Dice, mix: Mix, operator: int) -> Target:
    t = below(dice, floors.machine_at.shape[0])
    may_add = operator == Operator.CHANGE_MACHINE_COUNT or operator == Operator.ADD_OR_DROP_CELL
    location = pick_location(floors, dice, t, not may_add or uniform(dice) < 0.7)
    if not mix.over_runs:
        return Target(location, t, t, t + 1)
    copies = operator == Operator.COPY_PERIOD or operator == Operator.COPY_LOCATION
    return pick_run(floors, dice, location, t, 0.0 if copies else mix.all_periods_share)
