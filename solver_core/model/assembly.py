"""Completing a plan from its layouts and lots."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from solver_core.model.plan import Layout, Lot, PeriodPlan, Plan
from solver_core.model.problem import Problem


def assemble(problem: Problem, layouts: Sequence[Layout], lots: Sequence[Iterable[Lot]]) -> Plan:
    """Stock is used first, and what is then missing is outsourced, which is the cheapest way.

    Where outsourcing is forbidden, the pieces stay missing for the checker to name.
    """
    stock = {part.name: part.opening_stock for part in problem.parts}
    periods = []
    for t, (layout, made) in enumerate(zip(layouts, map(tuple, lots), strict=True)):
        for lot in made:
            stock[lot.part] += lot.quantity
        outsourced = {}
        for part in problem.parts:
            balance = stock[part.name] - part.demand[t]
            if balance < 0 and part.outsourcing_cost is not None:
                outsourced[part.name] = -balance
            stock[part.name] = max(balance, 0)
        inventory = {name: pieces for name, pieces in stock.items() if pieces}
        periods.append(PeriodPlan(layout, made, outsourced, inventory))
    return Plan(tuple(periods))


def merged(lots: Iterable[tuple[str, tuple[str, ...], int]]) -> list[Lot]:
    """One lot for each part and route."""
    pieces: dict[tuple[str, tuple[str, ...]], int] = defaultdict(int)
    for part, route, quantity in lots:
        pieces[part, route] += quantity
    return [Lot(part, route, quantity) for (part, route), quantity in pieces.items() if quantity]
