"""How often each operator is drawn, for each kind of search."""

from solver_core.annealing.kernels.layout.drawing import Mix, Purpose, mix_of
from solver_core.annealing.kernels.places.moves import Operator
from solver_core.annealing.kernels.places.site import PlacesSite

EVERY_OPERATOR = {
    Operator.CHANGE_CELL_COUNT: 2,
    Operator.CHANGE_MACHINE_COUNT: 30,
    Operator.SWAP_BETWEEN_CELLS: 12,
    Operator.SWAP_WITHIN_CELL: 10,
    Operator.SWAP_LOCATIONS: 12,
    Operator.REGROUP: 10,
    Operator.MOVE_TO_VACANCY: 3,
    Operator.COPY_PERIOD: 5,
    Operator.COPY_LOCATION: 8,
    Operator.ADD_OR_DROP_CELL: 2,
    Operator.GO_HOME: 8,
}
SAME_FLEET_OPERATORS = {
    Operator.CHANGE_CELL_COUNT: 1,
    Operator.SWAP_BETWEEN_CELLS: 30,
    Operator.SWAP_WITHIN_CELL: 15,
    Operator.SWAP_LOCATIONS: 10,
    Operator.REGROUP: 30,
    Operator.MOVE_TO_VACANCY: 5,
    Operator.GO_HOME: 10,
}
CARRIED_OPERATORS = {**SAME_FLEET_OPERATORS, Operator.COPY_PERIOD: 1, Operator.COPY_LOCATION: 2}
GENTLE_OPERATORS = {Operator.MOVE_TO_VACANCY: 4, Operator.REGROUP: 1}
FLEET_OPERATORS = {
    Operator.CHANGE_MACHINE_COUNT: 12,
    Operator.COPY_LOCATION: 4,
    Operator.ADD_OR_DROP_CELL: 1,
    Operator.COPY_PERIOD: 2,
}
PINNED_OPERATORS = {Operator.CHANGE_CELL_COUNT: 1, Operator.REGROUP: 6}


_WEIGHTS = {
    Purpose.ANY_CHANGE: EVERY_OPERATOR,
    Purpose.SAME_FLEET: SAME_FLEET_OPERATORS,
    Purpose.CARRIED: CARRIED_OPERATORS,
    Purpose.GENTLE: GENTLE_OPERATORS,
    Purpose.FLEET: FLEET_OPERATORS,
}


def mix_for(
    site: PlacesSite, purpose: Purpose, *, pins_hold: bool = True, coarse: bool = False
) -> Mix:
    """The purpose's operators, less those that can do nothing here. All are `coarse`."""
    idle = set()
    if site.periods == 1:
        idle |= {Operator.COPY_PERIOD, Operator.COPY_LOCATION}
    if not site.allowance.is_limited:
        idle.add(Operator.GO_HOME)
    if site.cells.max_count == 1 or site.cells.min_size * 2 > site.size:
        idle |= {Operator.CHANGE_CELL_COUNT, Operator.SWAP_BETWEEN_CELLS, Operator.REGROUP}
    if site.cells.min_size == site.size:
        idle.add(Operator.MOVE_TO_VACANCY)
    chosen = PINNED_OPERATORS if pins_hold and site.is_all_pinned else _WEIGHTS[purpose]
    useful = {operator: weight for operator, weight in chosen.items() if operator not in idle}
    share = 0.2 if purpose is Purpose.FLEET else 0.45
    return mix_of(useful or chosen, all_periods_share=0.8 if site.one_layout else share)
