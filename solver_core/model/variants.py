"""Copies of a problem that are not checked again, and share its floor: both take time."""

from collections.abc import Iterable
from copy import copy
from dataclasses import replace
from typing import TypeVar

from solver_core.model.data import Limits
from solver_core.model.problem import Problem

Record = TypeVar("Record")


def with_most_moves(problem: Problem, moves: int | None) -> Problem:
    return _with(problem, limits=replace(problem.limits, moves=moves))


def without_limits(problem: Problem) -> Problem:
    return _with(problem, limits=Limits())


def with_demand(problem: Problem, demand: Iterable[Iterable[int]]) -> Problem:
    """Each part's whole pieces for each period."""
    parts = zip(problem.parts, demand, strict=True)
    changed = _with(problem, parts=tuple(_with(part, demand=tuple(due)) for part, due in parts))
    vars(changed).pop("part_named", None)
    return changed


def _with(record: Record, **changes: object) -> Record:
    changed = copy(record)
    vars(changed).update(changes)
    return changed
