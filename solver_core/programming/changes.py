"""Buying, installing and removing machines in a linear model, and the limits on all three."""

from solver_core.model import Problem
from solver_core.model.checker import INVESTMENT_TOLERANCE
from solver_core.programming.linear_model import LinearModel, Terms, Variable


class Changes:
    def __init__(self, model: LinearModel, problem: Problem) -> None:
        self._model, self._problem = model, problem
        self.investment: Terms = []
        self.moves: Terms = []

    def bought(self, m: int, *, whole: bool) -> Variable:
        price = self._problem.machines[m].purchase_cost
        most = 0 if price is None else len(self._problem.floor.names)
        bought = self._model.variable("bought", m, cost=price or 0, most=most, whole=whole)
        self.investment.append((bought, price or 0))
        return bought

    def turnover(self, m: int, *when_and_where: int) -> Terms:
        """How many machines of a type are removed, less those installed."""
        cost = self._problem.machines[m].relocation_cost / 2
        installed = self._model.variable("installed", *when_and_where, m, cost=cost)
        removed = self._model.variable("removed", *when_and_where, m, cost=cost)
        self.investment += [(installed, cost), (removed, cost)]
        self.moves.append((removed, 1))
        return [(installed, -1), (removed, 1)]

    def keep_to_limits(self) -> None:
        """To be called once all changes are in the model."""
        limits, costly = self._problem.limits, [term for term in self.investment if term[1]]
        if limits.investment is not None and costly:
            self._model.require(costly, most=limits.investment + INVESTMENT_TOLERANCE / 2)
        if limits.moves is not None:
            self._model.require(self.moves, most=limits.moves)
