"""How each part's demand is met."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from solver_core.model import Plan, Problem


class Supply(NamedTuple):
    """A part in a period: from stock + made + outsourced − to stock = demand."""

    part: str
    demand: int
    stock_in: int
    made: int
    outsourced: int
    stock_out: int


def supplies(problem: Problem, plan: Plan) -> list[list[Supply]]:
    """For each period, every part in the problem's order."""
    stock = {part.name: part.opening_stock for part in problem.parts}
    periods = []
    for t, planned in enumerate(plan.periods):
        made: Counter[str] = Counter()
        for lot in planned.lots:
            made[lot.part] += lot.quantity
        periods.append(
            [
                Supply(
                    part.name,
                    part.demand[t],
                    stock.get(part.name, 0),
                    made[part.name],
                    planned.outsourced.get(part.name, 0),
                    planned.inventory.get(part.name, 0),
                )
                for part in problem.parts
            ]
        )
        stock = dict(planned.inventory)
    return periods


def has_scrap(problem: Problem) -> bool:
    return any(part.steps[0].pieces_entering != 1 for part in problem.parts)


def pieces_started(problem: Problem, part: str, made: int) -> float:
    """How many enter the part's first operation, for so many good ones to leave its last."""
    return made * problem.part_named[part].steps[0].pieces_entering


def total_supply(period: Sequence[Supply]) -> Supply:
    """All parts of a period together, under no name."""
    _, *pieces = zip(*period, strict=True)
    return Supply("", *map(sum, pieces))
