"""New names for machine types, parts, periods and the floor, in problems and plans alike."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, is_dataclass
from functools import cache
from itertools import count
from operator import attrgetter, is_
from typing import Any, TypeVar, get_args, get_type_hints

from solver_core.model import data, hall, plan
from solver_core.model.frozen import FrozenMap, unchecked_copy
from solver_core.model.part import Part
from solver_core.model.problem import Problem
from solver_core.model.solution import Solution

Record = TypeVar("Record")

# A kind of name is called after the table of those things. The plant has just one.
MACHINES, PARTS, LOCATIONS, PERIODS = "machines", "parts", "locations", "periods"
AISLES, ROWS, OBSTACLES = "aisles", "hall_rows", "obstacles"
PLANT = "plant"
# Where a problem lists them.
LISTED_KINDS = {
    **{kind: kind for kind in (MACHINES, PARTS, LOCATIONS, PERIODS)},
    AISLES: "hall.aisles",
    ROWS: "hall.rows",
    OBSTACLES: "hall.obstacles",
}

# Every field that holds names: as text, as the keys of a map, or in tuples of either.
NAME_FIELDS: Mapping[type, Mapping[str, str]] = {
    Problem: {"name": PLANT},
    data.Period: {"name": PERIODS},
    data.Machine: {"name": MACHINES, "only_at": LOCATIONS},
    Part: {"name": PARTS, "operations": MACHINES, "setups": MACHINES},
    data.Location: {"name": LOCATIONS},
    hall.Aisle: {"name": AISLES},
    hall.Row: {"name": ROWS, "aisle": AISLES},
    hall.Obstacle: {"name": OBSTACLES},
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
    # By the problem's id, so that runs which shared a problem go on sharing it.
    _renamers: dict[int, "_Renamer"] = field(default_factory=dict, init=False)

    def reversed(self) -> "Renaming":
        return Renaming(
            {kind: {new: old for old, new in names.items()} for kind, names in self.names.items()}
        )

    def of_solution(self, solution: Solution) -> Solution:
        return self.of(solution, solution.problem)

    def of(self, record: Record, problem: Problem) -> Record:
        """Rename a frozen record that uses the names of this problem, and may hold it.

        What holds none of the old names comes back as the same object.
        """
        if id(problem) not in self._renamers:
            self._renamers[id(problem)] = _Renamer(self.names, problem)
        return self._renamers[id(problem)].in_records(record)


class _Renamer:
    """A renaming as it applies to one problem. A plan has many lots, so it looks only where due."""

    def __init__(self, names: Mapping[str, Mapping[str, str]], problem: Problem) -> None:
        names = dict(names)
        for kind in names.keys() & LISTED_KINDS.keys():
            is_there = problem.hall or kind not in (AISLES, ROWS, OBSTACLES)
            listed = attrgetter(LISTED_KINDS[kind])(problem) if is_there else ()
            names[kind] = _one_to_one(names[kind], {each.name for each in listed})
        if rows := names.get(ROWS):
            places = (*problem.floor.names, *rows)
            names[LOCATIONS] = {name: hall.with_row_renamed(name, rows) for name in places}
        self._fields = {
            record: [(key, names[kind]) for key, kind in kinds.items() if names.get(kind)]
            for record, kinds in NAME_FIELDS.items()
        }
        self._problem, self._renamed_problem = problem, self._in_record(problem)

    def in_records(self, value: Any) -> Any:
        if isinstance(value, tuple):
            return _tuple_like(value, list(map(self.in_records, value)))
        if isinstance(value, Problem) and value is self._problem:
            return self._renamed_problem
        return None if value is None else self._in_record(value)

    def _in_record(self, record: Any) -> Any:
        changes = {}
        for key, names in self._fields.get(type(record), ()):
            if (new := _in_names(old := getattr(record, key), names)) is not old:
                changes[key] = new
        for key in _fields_with_records(record.__class__):
            if (new := self.in_records(old := getattr(record, key))) is not old:
                changes[key] = new
        return unchecked_copy(record, changes) if changes else record


@cache
def _fields_with_records(record: type) -> list[str]:
    def holds_records(hint: object) -> bool:
        return is_dataclass(hint) or any(map(holds_records, get_args(hint)))

    return [key for key, hint in get_type_hints(record).items() if holds_records(hint)]


def _one_to_one(names: Mapping[str, str], present: Collection[str]) -> dict[str, str]:
    """An earlier problem may have given the new name to something else, which then makes way."""
    changes = {old: new for old, new in names.items() if old in present}
    for name in [new for new in changes.values() if new in present and new not in changes]:
        others = (f"{name} ({number})" for number in count(2))
        changes[name] = next(o for o in others if o not in present and o not in changes.values())
    return changes


def _in_names(value: Any, names: Mapping[str, str]) -> Any:
    if isinstance(value, str):
        return names.get(value, value)
    if isinstance(value, tuple):
        return _tuple_like(value, [_in_names(item, names) for item in value])
    if value is None or names.keys().isdisjoint(value):
        return value
    return FrozenMap({names.get(name, name): held for name, held in value.items()})


def _tuple_like(old: tuple[Any, ...], new: list[Any]) -> tuple[Any, ...]:
    return old if all(map(is_, old, new)) else tuple(new)
