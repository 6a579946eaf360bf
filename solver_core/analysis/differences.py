"""What differs between the floors of any two periods, and what the change costs."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from math import fsum

from solver_core.analysis.made_up import cost_text
from solver_core.analysis.moves import Action, Move, move_lists, moves_for
from solver_core.model import Layout, Problem
from solver_core.model.activity import floor_changes
from solver_core.model.lineage import TODAY, Regrouping, regroupings

_PAST_TENSE = {
    Action.BUY: "bought",
    Action.MOVE: "moved",
    Action.PARK: "parked",
    Action.FETCH: "brought back",
}


@dataclass(frozen=True)
class Difference:
    """`moves` lead straight from the earlier floor to the later one.

    `spent` is what the plan pays for relocation and purchases on the way. It exceeds `cost` where
    the periods in between move machines about or buy some that the later floor does not use.
    """

    problem: Problem = field(repr=False)
    earlier: int
    later: int
    moves: tuple[Move, ...]
    regrouped: tuple[Regrouping, ...]
    spent: float

    @property
    def cost(self) -> float:
        return fsum(move.cost for move in self.moves)

    @property
    def summary(self) -> str:
        actions = Counter(move.action for move in self.moves)
        counts = [f"{actions[each]} {done}" for each, done in _PAST_TENSE.items() if actions[each]]
        if self.regrouped:
            counts.append(f"{len(self.regrouped)} regrouped")
        cost = moves_cost_text(self.problem, *self.moves)
        text = f"{', '.join(counts)}: {cost}." if counts else "The floors are the same."
        if round(self.spent, 2) != round(self.cost, 2):
            spent = cost_text(self.problem, self.spent, ("relocation", "purchase"))
            text += f" With the periods in between, the plan spends {spent}."
        return text


def moves_cost_text(problem: Problem, *moves: Move) -> str:
    costs = ["relocation"] * bool(moves) + ["purchase"] * any(m.action is Action.BUY for m in moves)
    return cost_text(problem, fsum(move.cost for move in moves), costs)


def difference(problem: Problem, layouts: Sequence[Layout], one: int, other: int) -> Difference:
    """Compare two periods, given by index in either order; TODAY is the floor before the first."""
    earlier, later = sorted((one, other))
    before, after = (problem.start.layout if t == TODAY else layouts[t] for t in (earlier, later))
    *_, change = floor_changes(problem, [*layouts[: earlier + 1], after])
    on_the_way = move_lists(problem, layouts[: later + 1])[earlier + 1 :]
    return Difference(
        problem,
        earlier,
        later,
        tuple(moves_for(problem, change)),
        regroupings(problem, before, after),
        spent=fsum(move.cost for moves in on_the_way for move in moves),
    )
