"""Whether two sets of data describe one plant, judged by how its parts are made."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence

from solver_core.model import Problem
from solver_core.tables.columns import Value
from solver_core.tables.draft import Draft
from solver_core.tables.row_edits import sort_key
from solver_core.tables.schema import ROUTINGS

# For each part, the machine types that can do each of its operations.
Routings = Mapping[str, Sequence[Iterable[str]]]

# Such as M1, WC-02 or "Machine 3", which any plant may have.
_MERE_NUMBER = re.compile(r"([^\W\d]{0,2}|machine|maschine)[\W_]*\d+|[^\W\d]", re.IGNORECASE)


def routings_of(problem: Problem) -> Routings:
    return {part.name: part.operations for part in problem.parts}


def is_same_plant(one: Routings, other: Routings) -> bool:
    """Most parts take the same way in both, or most machines bear the same telling names."""
    machines, other_machines = _machines(one), _machines(other)
    telling = {name for name in machines & other_machines if not _MERE_NUMBER.fullmatch(name)}
    same_ways = _ways(one) & _ways(other)
    return _is_most(same_ways, one, other) or _is_most(telling, machines, other_machines)


def may_be_one_plant(one: Draft, other: Draft) -> bool:
    """Without routings there is nothing to tell two plants apart by."""
    return not (one.routings and other.routings) or is_same_plant(_routings(one), _routings(other))


def _routings(draft: Draft) -> Routings:
    """Whatever faults the table has."""
    steps: dict[str, dict[Value, set[str]]] = defaultdict(lambda: defaultdict(set))
    rows = draft.select(ROUTINGS, "part", "operation", "machine")
    for part, number, machine in sorted(rows, key=lambda row: sort_key(row[1])):
        steps[str(part)][number].add(str(machine))
    return {part: list(operations.values()) for part, operations in steps.items()}


def _machines(routings: Routings) -> set[str]:
    return {machine for steps in routings.values() for step in steps for machine in step}


def _ways(routings: Routings) -> set[tuple[str, tuple[frozenset[str], ...]]]:
    return {(part, tuple(map(frozenset, steps))) for part, steps in routings.items()}


def _is_most(shared: Collection[object], *wholes: Collection[object]) -> bool:
    return 2 * len(shared) > max(map(len, wholes))
