"""How often each operator is drawn, for each kind of search."""

from solver_core.annealing.kernels.hall.moves import Operator
from solver_core.annealing.kernels.hall.site import HallSite
from solver_core.annealing.kernels.layout.drawing import Mix, Purpose, mix_of

MOVING_OPERATORS = {
    Operator.MOVE_RUN: 34,
    Operator.SWAP_RUNS: 36,
    Operator.SLIDE_RUN: 8,
    Operator.CLOSE_UP: 2,
    Operator.REVERSE_RUN: 3,
    Operator.SLIDE_STRETCH: 2,
    Operator.TURN_STRETCH: 1,
    Operator.MOVE_STRETCH: 2,
    Operator.GO_HOME: 8,
}
GROUPING_OPERATORS = {Operator.REGROUP: 12, Operator.RECUT: 4, Operator.DISSOLVE: 1}
FLEET_OPERATORS = {
    Operator.ADD_MACHINE: 8,
    Operator.REMOVE_MACHINE: 8,
    Operator.REPLACE_MACHINE: 12,
    Operator.GO_HOME: 6,
}
TIDYING_OPERATORS = {
    Operator.SLIDE_RUN: 2,
    Operator.CLOSE_UP: 3,
    Operator.SLIDE_STRETCH: 2,
    Operator.GO_HOME: 2,
    Operator.COPY_PERIOD: 1,
}
SAME_FLEET_OPERATORS = MOVING_OPERATORS | GROUPING_OPERATORS

_WEIGHTS = {
    Purpose.ANY_CHANGE: SAME_FLEET_OPERATORS
    | {operator: 2 * weight for operator, weight in FLEET_OPERATORS.items()}
    | {Operator.COPY_PERIOD: 5},
    Purpose.SAME_FLEET: SAME_FLEET_OPERATORS | {Operator.GO_HOME: 0},
    Purpose.CARRIED: SAME_FLEET_OPERATORS | {Operator.COPY_PERIOD: 1},
    Purpose.GENTLE: {Operator.MOVE_RUN: 2, Operator.SLIDE_RUN: 2, Operator.REGROUP: 1},
    Purpose.FLEET: FLEET_OPERATORS | {Operator.COPY_PERIOD: 2},
}
# These can change the cost by as little as a step does, and so are accepted at any temperature.
FINE_OPERATORS = {Operator.MOVE_RUN, Operator.SLIDE_RUN, Operator.CLOSE_UP, Operator.SLIDE_STRETCH}
ALL_PERIODS_SHARE = 0.5


def mix_for(
    site: HallSite, purpose: Purpose, *, pins_hold: bool = True, coarse: bool = False
) -> Mix:
    """The purpose's operators, less those that can do nothing here."""
    chosen = GROUPING_OPERATORS if pins_hold and site.is_all_pinned else _WEIGHTS[purpose]
    if coarse:
        chosen = {operator: n for operator, n in chosen.items() if operator not in FINE_OPERATORS}
    # Mending heeds no cost, so any move over fewer periods would only scatter them.
    is_uniform = site.one_layout or purpose is Purpose.SAME_FLEET
    return _useful(site, chosen, 1.0 if is_uniform else ALL_PERIODS_SHARE)


def tidying_mix(site: HallSite) -> Mix:
    return _useful(site, TIDYING_OPERATORS, 1.0 if site.one_layout else ALL_PERIODS_SHARE)


def _useful(site: HallSite, weights: dict[Operator, int], all_periods_share: float) -> Mix:
    idle = set()
    if site.periods == 1:
        idle.add(Operator.COPY_PERIOD)
    if site.periods == 1 and not len(site.today_spots):
        idle.add(Operator.GO_HOME)
    if site.cells.max_count == 1:
        idle |= GROUPING_OPERATORS.keys()
    useful = {operator: weight for operator, weight in weights.items() if operator not in idle}
    return mix_of(useful or weights, all_periods_share=all_periods_share)
