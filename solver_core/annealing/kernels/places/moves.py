"""Choosing an operator and applying it."""

from enum import IntEnum

from solver_core.annealing.kernels.dice import Dice, below, uniform
from solver_core.annealing.kernels.layout.drawing import Mix, Target, operator_count, pick_run
from solver_core.annealing.kernels.places import added_operators as added
from solver_core.annealing.kernels.places import paper_operators as paper
from solver_core.annealing.kernels.places.floors import PlacesFloors
from solver_core.annealing.kernels.places.picking import pick_location
from solver_core.annealing.kernels.places.site import PlacesSite
from solver_core.compiling.decorators import entry, inlined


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
    GO_HOME = 11


@inlined
def propose(site: PlacesSite, floors: PlacesFloors, dice: Dice, mix: Mix) -> Target:
    """Open a move. It may break rules: see `floors.tally.faults`."""
    if operator_count(dice, mix) == 2:
        _apply_an_operator(site, floors, dice, mix)
    return _apply_an_operator(site, floors, dice, mix)


@entry  # Only so that it is cached by itself, and compiled once for all the walks.
def _apply_an_operator(site: PlacesSite, floors: PlacesFloors, dice: Dice, mix: Mix) -> Target:
    operator = mix.deck[below(dice, len(mix.deck))]
    target = _pick_target(site, floors, dice, mix, operator)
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
    elif operator == Operator.GO_HOME:
        added.go_home(site, floors, dice, target)
    else:
        added.add_or_drop_cell(site, floors, dice, target)
    return target


@inlined
def _pick_target(
    site: PlacesSite, floors: PlacesFloors, dice: Dice, mix: Mix, operator: int
) -> Target:
    t = below(dice, floors.machine_at.shape[0])
    may_add = operator == Operator.CHANGE_MACHINE_COUNT or operator == Operator.ADD_OR_DROP_CELL
    location = pick_location(site, floors, dice, t, not may_add or uniform(dice) < 0.7)
    if not mix.over_runs:
        return Target(location, t, t, t + 1)
    copies = operator == Operator.COPY_PERIOD or operator == Operator.COPY_LOCATION
    return pick_run(floors, dice, location, t, 0.0 if copies else mix.all_periods_share)
