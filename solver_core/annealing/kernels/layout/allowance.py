"""The limits on change, as the search counts them.

Investment is counted in whole *ticks*, so that no sum drifts over millions of moves. A tick is a
power of two, so round amounts stay exact. Costs are rounded up to it, so no limit is overstepped.
"""

import math
from dataclasses import dataclass
from statistics import median

from solver_core.compiling.bundle import Bundle
from solver_core.compiling.decorators import inlined
from solver_core.model import Problem
from solver_core.model.activity import INVESTMENT_TOLERANCE

# The limit takes this many bits, which leaves room for any number of machines beyond it.
BITS = 43
NO_LIMIT = 2**62
LEAST_EXCESS = 0.25  # or a walk would feel no pull back from just beyond the limit


@dataclass(frozen=True)
class Allowance(Bundle):
    is_limited: bool
    moves: int
    investment: int
    tick: float
    ticks_a_move: float  # of a typical machine

    def ticks(self, cost: float) -> int:
        return math.ceil(min(cost / self.tick, 2 ** (BITS + 1)))


def allowance_of(problem: Problem) -> Allowance:
    limits = problem.limits
    moves = NO_LIMIT if limits.moves is None else int(limits.moves)
    if limits.investment is None:
        return Allowance(bool(limits), moves, NO_LIMIT, math.inf, 1.0)
    most = limits.investment + INVESTMENT_TOLERANCE / 2
    tick = 2.0 ** (math.ceil(math.log2(most)) - BITS)
    typical = median(
        [kind.relocation_cost for kind in problem.machines if kind.relocation_cost] or [most]
    )
    return Allowance(True, moves, math.floor(most / tick), tick, min(typical, most) / tick)


@inlined
def excess(allowance: Allowance, moves: int, investment: int) -> float:
    """By about how many moves the limits are overstepped."""
    over = float(max(moves - allowance.moves, 0))
    if investment > allowance.investment:
        # The root keeps a purchase from weighing as much as a hundred moves.
        over += LEAST_EXCESS + math.sqrt(
            (investment - allowance.investment) / allowance.ticks_a_move
        )
    return over
