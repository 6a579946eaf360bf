"""Choosing an operator and applying it."""

from enum import IntEnum, auto

from solver_core.annealing.kernels.dice import Dice, below, uniform
from solver_core.annealing.kernels.hall import cell_operators as cells
from solver_core.annealing.kernels.hall import fleet_operators as fleet
from solver_core.annealing.kernels.hall import run_operators as runs
from solver_core.annealing.kernels.hall import stretch_operators as stretches
from solver_core.annealing.kernels.hall.floors import HallFloors, give_up, has_given_up, ranked
from solver_core.annealing.kernels.hall.picking import pick_rank
from solver_core.annealing.kernels.hall.repeating import repeat
from solver_core.annealing.kernels.hall.site import HallSite
from solver_core.annealing.kernels.layout.drawing import (
    Mix,
    Target,
    operator_count,
    pick_neighbouring_period,
    pick_run,
)
from solver_core.annealing.kernels.layout.site import NOWHERE
from solver_core.compiling.decorators import compiled, entry, inlined
from solver_core.model.lineage import TODAY


class Operator(IntEnum):
    MOVE_RUN = auto()
    SWAP_RUNS = auto()
    SLIDE_RUN = auto()
    CLOSE_UP = auto()
    REVERSE_RUN = auto()
    SLIDE_STRETCH = auto()
    TURN_STRETCH = auto()
    MOVE_STRETCH = auto()
    REGROUP = auto()
    RECUT = auto()
    DISSOLVE = auto()
    ADD_MACHINE = auto()
    REMOVE_MACHINE = auto()
    REPLACE_MACHINE = auto()
    GO_HOME = auto()
    COPY_PERIOD = auto()


@entry  # Only so that it is cached by itself, and compiled once for all the walks.
def propose(site: HallSite, floors: HallFloors, dice: Dice, mix: Mix) -> Target:
    """Open a move. It may break rules: see `floors.tally.faults`."""
    t, tally = below(dice, len(floors.standing)), floors.tally
    rank = pick_rank(site, floors, dice, t) if floors.standing[t] else NOWHERE
    location = 0 if rank == NOWHERE else ranked(floors, t, rank).location
    operator = mix.deck[below(dice, len(mix.deck))]
    is_copy = operator == Operator.COPY_PERIOD and not site.one_layout
    target = pick_run(floors, dice, location, t, 0.0 if is_copy else mix.all_periods_share)
    _apply(site, floors, dice, target, operator, rank)
    if operator_count(dice, mix) == 2 and not has_given_up(floors):
        rank = pick_rank(site, floors, dice, t) if floors.standing[t] else NOWHERE
        _apply(site, floors, dice, target, mix.deck[below(dice, len(mix.deck))], rank)
    changes = tally.touched
    if target.end - target.first > 1 and changes and not _is_hopeless(site, floors, t):
        for other in range(target.first, target.end):
            if other != t and not has_given_up(floors):
                repeat(site, floors, t, changes, other)
    return target


@inlined
def _is_hopeless(site: HallSite, floors: HallFloors, t: int) -> bool:
    """A move that breaks a rule where none was broken is not worth repeating."""
    tally = floors.tally
    if tally.old_faults == 0 and tally.faults and not site.one_layout:
        give_up(floors)
    return has_given_up(floors)


@compiled
def _apply(
    site: HallSite, floors: HallFloors, dice: Dice, target: Target, operator: int, rank: int
) -> None:
    t = target.period
    if operator == Operator.GO_HOME:
        fleet.go_home(site, floors, dice, t, _pick_model(site, floors, dice, target))
    elif operator == Operator.COPY_PERIOD:
        fleet.copy_period(site, floors, t, pick_neighbouring_period(floors, dice, target))
    elif operator == Operator.ADD_MACHINE:
        fleet.add_machine(site, floors, dice, t)
    elif rank == NOWHERE:
        return
    elif operator == Operator.SWAP_RUNS:
        runs.swap_runs(site, floors, dice, t, rank)
    elif operator == Operator.MOVE_RUN:
        runs.move_run(site, floors, dice, t, rank)
    elif operator == Operator.SLIDE_RUN:
        runs.slide_run(site, floors, dice, t, rank)
    elif operator == Operator.CLOSE_UP:
        runs.close_up(site, floors, dice, t, rank)
    elif operator == Operator.REVERSE_RUN:
        runs.reverse_run(site, floors, dice, t, rank)
    elif operator == Operator.SLIDE_STRETCH:
        stretches.slide_stretch(site, floors, dice, t, rank)
    elif operator == Operator.TURN_STRETCH:
        stretches.turn_stretch(site, floors, dice, t, rank)
    elif operator == Operator.MOVE_STRETCH:
        stretches.move_stretch(site, floors, dice, t, rank)
    elif operator == Operator.REGROUP:
        cells.regroup(site, floors, dice, t, below(dice, floors.standing[t]))
    elif operator == Operator.RECUT:
        cells.recut(site, floors, dice, t, below(dice, floors.standing[t]))
    elif operator == Operator.DISSOLVE:
        cells.dissolve(site, floors, dice, t, rank)
    elif operator == Operator.REMOVE_MACHINE:
        fleet.remove_machine(site, floors, dice, t, rank)
    else:
        fleet.replace_machine(site, floors, dice, t, rank)


@inlined
def _pick_model(site: HallSite, floors: HallFloors, dice: Dice, target: Target) -> int:
    """The floor just before or just after the run."""
    model = pick_neighbouring_period(floors, dice, target)
    follows_today = target.first == 0 and len(site.today_spots) > 0
    return TODAY if follows_today and (model == target.period or uniform(dice) < 0.5) else model
