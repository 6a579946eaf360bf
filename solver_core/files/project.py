"""The project file: the data as it stands, the settings, the shown plan and the named runs."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from solver_core.files.file_limits import MAX_PROJECT_BYTES
from solver_core.files.json_records import decode, encode
from solver_core.files.json_text import read_document, write_document
from solver_core.model import FaultyPlanError, InputError, Plan, Problem, Sample, Search, Solution
from solver_core.model.validation import shown
from solver_core.settings import Settings
from solver_core.tables.columns import Column, Table, Value
from solver_core.tables.draft import Draft
from solver_core.tables.schema import DISTANCES, RULES, TABLES

FORMAT, VERSION = "dcms-project", 1
SUFFIX = ".dcms"


@dataclass(frozen=True)
class Run:
    """A plan kept under a name. Its solution holds the data that it was solved on."""

    name: str
    solution: Solution


@dataclass(frozen=True)
class Project:
    draft: Draft
    settings: Settings = field(default_factory=Settings)
    solution: Solution | None = None
    runs: tuple[Run, ...] = ()


@dataclass(frozen=True)
class _StoredPlan:
    """`problem` is a place in the file's list of problems, which runs share."""

    problem: int
    plan: Plan
    name: str = ""
    lower_bound: float | None = None
    search: Search | None = None


@dataclass(frozen=True)
class _StoredProject:
    tables: Mapping[str, tuple[tuple[object, ...], ...]]
    settings: Settings
    problems: tuple[Problem, ...] = ()
    shown: _StoredPlan | None = None
    runs: tuple[_StoredPlan, ...] = ()


def write_project(project: Project, path: str | Path) -> None:
    problems: list[Problem] = []

    def stored(solution: Solution, name: str = "") -> Any:
        if solution.problem not in problems:
            problems.append(solution.problem)
        place, bound = problems.index(solution.problem), _finite(solution.lower_bound)
        entry = encode(_StoredPlan(place, solution.plan, name, bound, solution.search))
        if solution.search:
            entry["search"]["history"] = [
                encode(Sample(sample.seconds, *map(_finite, sample[1:])))
                for sample in solution.search.history
            ]
        return entry

    content = {
        "tables": {table.key: project.draft.stored(table) for table in TABLES},
        "settings": encode(project.settings, defaults=True),
        "shown": project.solution and stored(project.solution),
        "runs": [stored(run.solution, run.name) for run in project.runs],
    }
    write_document(path, FORMAT, VERSION, {**content, "problems": encode(problems)})


def read_project(path: str | Path) -> Project:
    stored = decode(_StoredProject, read_document(Path(path), FORMAT, VERSION, MAX_PROJECT_BYTES))
    return Project(
        _draft(stored.tables),
        stored.settings,
        _solution(stored.shown, stored.problems, "shown") if stored.shown else None,
        tuple(
            Run(run.name, _solution(run, stored.problems, f"run {shown(run.name)}"))
            for run in stored.runs
        ),
    )


def _finite(cost: float | None) -> float | None:
    return cost if cost is not None and math.isfinite(cost) else None


def _solution(stored: _StoredPlan, problems: tuple[Problem, ...], place: str) -> Solution:
    if not 0 <= stored.problem < len(problems):
        raise _damaged(place, "The data that it was solved on is missing.")
    try:
        return Solution(problems[stored.problem], stored.plan, stored.lower_bound, stored.search)
    except FaultyPlanError as error:
        raise _damaged(place, error.faults[0]) from None


def _draft(tables: Mapping[str, Any]) -> Draft:
    if odd := tables.keys() ^ {table.key for table in TABLES}:
        raise _damaged("tables", f"The table {shown(min(odd))} is unknown or missing.")
    draft = Draft()
    for table in TABLES:
        columns = _stored_columns(table, tables)
        rows = tables[table.key]
        height = 1 if table is RULES else len(tables[table.owner.key])
        fits = len(rows) == height or (table is DISTANCES and not rows)
        if not fits or any(len(row) != len(columns) for row in rows):
            raise _damaged(f"tables, {table.key}", "The table has the wrong size.")
        draft = draft.with_stored(table, tuple(tuple(map(_value, columns, row)) for row in rows))
    return draft


def _stored_columns(table: Table, tables: Mapping[str, Any]) -> tuple[Column, ...]:
    if table.columns_from is None:
        return table.columns
    return table.columns[1:] * len(tables[table.columns_from.key])


def _value(column: Column, value: Any) -> Value:
    if value is None or isinstance(value, str | int | float):
        return column.admit(value)
    raise _damaged(f"tables, {column.title}", f"{shown(value)} cannot stand in this column.")


def _damaged(place: str, reason: str) -> InputError:
    return InputError.at(place, f"{reason} The project file is damaged; open an earlier copy.")
