"""Demand and opening stock. Stock is best used at once, so it simply shrinks the first orders."""

import numpy as np
from numpy.typing import NDArray

from solver_core.model.problem import Problem


def net_demand(problem: Problem) -> NDArray[np.int64]:
    """[part, period] the pieces that must be made or outsourced."""
    uncovered = np.maximum(-_opening_stock_balance(problem), 0)
    return np.diff(uncovered, axis=1, prepend=0)


def opening_stock_left(problem: Problem) -> NDArray[np.int64]:
    """[part, period] the opening stock that is carried out of each period."""
    return np.maximum(_opening_stock_balance(problem), 0)


def opening_stock_cost(problem: Problem) -> float:
    """The cost of holding opening stock, which no plan can avoid."""
    rates = np.array([part.holding_cost or 0 for part in problem.parts], dtype=float)
    return float(rates @ opening_stock_left(problem).sum(axis=1))


def _opening_stock_balance(problem: Problem) -> NDArray[np.int64]:
    demand = np.array([part.demand for part in problem.parts], dtype=np.int64)
    stock = np.array([part.opening_stock for part in problem.parts], dtype=np.int64)
    return stock[:, None] - demand.cumsum(axis=1)
