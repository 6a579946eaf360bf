"""A mixed-integer model, written row by row and handed to HiGHS as arrays."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

Variable = int
Terms = list[tuple[Variable, float]]
Values = NDArray[np.float64]


def ones(variables: Iterable[Variable], factor: float = 1.0) -> Terms:
    return [(variable, factor) for variable in variables]


class AbandonedError(Exception):
    """Building a model was cut short, because the solve is over."""


@dataclass(frozen=True)
class Matrices:
    """A finished model, in a form that can cross to another process."""

    offset: float
    cost: Values
    bounds: Values
    whole: NDArray[np.int32]
    row_bounds: Values
    row_starts: NDArray[np.int32]
    columns: NDArray[np.int32]
    factors: Values

    @cached_property
    def rows(self) -> NDArray[np.int64]:
        """The row of each factor, as `columns` has its column."""
        lengths = np.diff(self.row_starts, append=len(self.factors))
        return np.repeat(np.arange(len(lengths)), lengths)


class LinearModel:
    """Minimises the cost of its variables, plus `offset`. No cost or variable is negative."""

    def __init__(self, halted: Callable[[], bool] = lambda: False) -> None:
        self.offset, self._halted = 0.0, halted
        self.names: list[tuple[str | int, ...]] = []
        self._variables: list[tuple[float, float, float, bool]] = []
        self._row_bounds: list[tuple[float, float]] = []
        self._row_starts: list[int] = []
        self._terms: Terms = []

    def variable(
        self,
        *name: str | int,
        cost: float = 0,
        least: float = 0,
        most: float = math.inf,
        whole: bool = False,
    ) -> Variable:
        self.names.append(name)
        self._variables.append((cost, least, most, whole))
        return len(self.names) - 1

    def switch(self, *name: str | int, cost: float = 0) -> Variable:
        return self.variable(*name, cost=cost, most=1, whole=True)

    def require(self, terms: Terms, *, least: float = -math.inf, most: float = math.inf) -> None:
        """A row. No variable may appear in it twice."""
        if len(self._row_starts) % 1024 == 0 and self._halted():
            raise AbandonedError
        self._row_bounds.append((least, most))
        self._row_starts.append(len(self._terms))
        self._terms += terms

    def equate(self, terms: Terms, value: float = 0) -> None:
        self.require(terms, least=value, most=value)

    def matrices(self) -> Matrices:
        variables = np.array(self._variables, float).reshape(-1, 4).T.copy()
        terms = np.array(self._terms, float).reshape(-1, 2).T.copy()
        return Matrices(
            offset=self.offset,
            cost=variables[0],
            bounds=variables[1:3],
            whole=variables[3].astype(np.int32),
            row_bounds=np.array(self._row_bounds, float).reshape(-1, 2).T.copy(),
            row_starts=np.array(self._row_starts, np.int32),
            columns=terms[0].astype(np.int32),
            factors=terms[1],
        )
