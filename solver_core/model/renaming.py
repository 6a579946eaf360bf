"""New names for machine types, parts, locations and periods, in problems and plans alike."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, fields, is_dataclass
from itertools import count
from typing import Any, TypeVar

from solver_core.model import data, plan
from solver_core.model.frozen import FrozenMap
from solver_core.model.part import Part
from solver_core.model.problem import Problem
from solver_core.model.solution import Solution

Record = TypeVar("Record")

# A kind of name is called after the problem's list of those things. The plant has just one.
LISTED_KINDS = MACHINES, PARTS, LOCATIONS, PERIODS = "machines", "parts", "locations", "periods"
PLANT = "plant"

# Every field that holds names: as text, as the keys of a map, or in tuples of either.
NAME_FIELDS: Mapping[type, Mapping[str, str]] = {
    Problem: {"name": PLANT},
    data.Period: {"name": PERIODS},
    data.Machine: {"name": MACHINES, "only_at": LOCATIONS},
    Part: {"name": PARTS, "operations": MACHINES, "setups": MACHINES},
    data.Location: {"name": LOCATIONS},
    data.Placement: {"location": LOCATIONS, "machine": MACHINES},
    data.Start: {"depot": MACHINES},
    data.Pin: {"location": LOCATIONS, "machine": MACHINES, "periods": PERIODS},
    data.KeepApart: {"machines": MACHINES},
    plan.Lot: {"part": PARTS, "route": LOCATIONS},
    plan.PeriodPlan: {"outsourced": PARTS, "inventory": PARTS},
}


@dataclass(frozen=True, eq=False)
class Renaming:
    """For each kind, the new name of each old one. New names are well formed, and all differ."""

    names: Mapping[str, Mapping[str, str]]
    # Runs that shared a problem go on sharing it. Each is held, so that its id stays its own.
    _problems: dict[int, tuple[Problem, Problem]] = field(default_factory=dict, init=False)

    def reversed(self) -> "Renaming":
        return Renaming(
            {kind: {new: old for old, new in names.items()} for kind, names in self.names.items()}
        )

    def of_solution(self, solution: Solution) -> Solution:
        return self.of(solution, solution.problem)

    def of(self, record: Record, problem: Problem) -> Record:
        """Rename any frozen record, or tuple of records, that uses the names of this problem.

        What holds none of the old names comes back as the same object.
        """
        names = dict(self.names)
        for kind in names.keys() & LISTED_KINDS:
            names[kind] = _one_to_one(names[kind], {each.name for each in getattr(problem, kind)})
        if id(problem) not in self._problems:
            self._problems[id(problem)] = problem, _in_records(problem, names)
        return _in_records(record, names, self._problems[id(problem)])


def _one_to_one(names: Mapping[str, str], present: Collection[str]) -> dict[str, str]:
    """An earlier problem may have given the new name to something else, which then makes way."""
    changes = {old: new for old, new in names.items() if old in present}
    for name in [new for new in changes.values() if new in present and new not in changes]:
        others = (f"{name} ({number})" for number in count(2))
        changes[name] = next(o for o in others if o not in present and o not in changes.values())
    return changes


def _in_records(
    value: Any, names: Mapping[str, Mapping[str, str]], done: tuple[Any, Any] | None = None
) -> Any:
    """`done` is a record whose renamed form is known, and that form."""
    if done and value is done[0]:
        return done[1]
    if isinstance(value, tuple):
        if not value or not (is_dataclass(value[0]) or isinstance(value[0], tuple)):
            return value
        return _tuple_like(value, [_in_records(item, names, done) for item in value])
    if not is_dataclass(value):
        return value
    kinds = NAME_FIELDS.get(type(value), {})
    old = {each.name: getattr(value, each.name) for each in fields(value)}
    new = {
        key: _in_names(held, names.get(kinds[key]))
        if key in kinds
        else _in_records(held, names, done)
        for key, held in old.items()
    }
    return value if all(new[key] is old[key] for key in old) else _unchecked(type(value), new)


def _in_names(value: Any, names: Mapping[str, str] | None) -> Any:
    if not names or value is None:
        return value
    if isinstance(value, str):
        return names.get(value, value)
    if isinstance(value, tuple):
        return _tuple_like(value, [_in_names(item, names) for item in value])
    if names.keys().isdisjoint(value):
        return value
    return FrozenMap({names.get(name, name): held for name, held in value.items()})


def _tuple_like(old: tuple[Any, ...], new: list[Any]) -> tuple[Any, ...]:
    return old if all(one is other for one, other in zip(old, new, strict=True)) else tuple(new)


def _unchecked(kind: Any, values: Mapping[str, object]) -> Any:
    """Names changed one to one break no rule, and checking a large plant again takes seconds."""
    record = object.__new__(kind)
    for key, value in values.items():
        object.__setattr__(record, key, value)
    return record
