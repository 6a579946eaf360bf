"""What a problem says that changes no plan: units, codes, marks, interest, the order of rows."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from operator import attrgetter
from typing import Any, TypeVar

from solver_core.model.frozen import unchecked_copy
from solver_core.model.problem import Problem
from solver_core.model.solution import Solution

Row = TypeVar("Row")

_name = attrgetter("name")


def differ_in_presentation_only(one: Problem, other: Problem) -> bool:
    return one is not other and one != other and _presented_as(other, one) == other


def is_same_data(one: Problem, other: Problem) -> bool:
    return one is other or one == other or differ_in_presentation_only(one, other)


def solution_presented_as(source: Problem, solution: Solution) -> Solution:
    return unchecked_copy(solution, {"problem": _presented_as(source, solution.problem)})


def _presented_as(source: Problem, problem: Problem) -> Problem:
    codes = {machine.name: machine.code for machine in source.machines}
    machines = [replace(machine, code=codes.get(machine.name)) for machine in problem.machines]
    today = _in_order_of(source.start.layout, problem.start.layout)
    locations = _in_order_of(source.locations, problem.locations, _name)
    changes: dict[str, object] = {
        "currency": source.currency,
        "distance_unit": source.distance_unit,
        "made_up": source.made_up,
        "period_months": source.period_months,
        "interest_rate": source.interest_rate,
        "machines": _in_order_of(source.machines, machines, _name),
        "parts": _in_order_of(source.parts, problem.parts, _name),
        "locations": locations,
        "start": replace(problem.start, layout=today),
        "pins": _in_order_of(source.pins, problem.pins),
        "keep_apart": _in_order_of(source.keep_apart, problem.keep_apart),
    }
    if (hall := problem.hall) and source.hall:
        changes["hall"] = replace(
            hall,
            aisles=_in_order_of(source.hall.aisles, hall.aisles, _name),
            rows=_in_order_of(source.hall.rows, hall.rows, _name),
            obstacles=_in_order_of(source.hall.obstacles, hall.obstacles, _name),
        )
    if (matrix := problem.distances) and locations != problem.locations:
        rows = [problem.floor.index[location.name] for location in locations]
        changes["distances"] = tuple(tuple(matrix[a][b] for b in rows) for a in rows)
    return unchecked_copy(problem, changes)


def _in_order_of(
    source: Sequence[Row], rows: Sequence[Row], key: Callable[[Any], Hashable] = lambda row: row
) -> tuple[Row, ...]:
    """Rows that the source lacks come last."""
    place = {key(row): number for number, row in enumerate(source)}
    return tuple(sorted(rows, key=lambda row: place.get(key(row), len(source))))
