"""The project file: the data as it stands, the settings, the plans, and how it was imported."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from solver_core.analysis.runs import Run, WhatIfQuestion
from solver_core.files.file_limits import MAX_PROJECT_BYTES
from solver_core.files.importing import Recipe
from solver_core.files.json_records import decode, encode
from solver_core.files.json_text import read_versioned, write_document
from solver_core.files.recipe_file import relative_to, resolved
from solver_core.files.runs_of_version_1 import with_its_question
from solver_core.files.stored_tables import (
    StoredTables,
    damaged,
    decode_tables,
    encode_tables,
    tables_of_version_1,
)
from solver_core.model import FaultyPlanError, Plan, Problem, Sample, Search, Solution
from solver_core.model.underlay import Underlay
from solver_core.model.value_faults import shown
from solver_core.settings import Settings
from solver_core.tables.draft import Draft

FORMAT, VERSION = "dcms-project", 4
SUFFIX = ".dcms"


@dataclass(frozen=True)
class Project:
    draft: Draft
    settings: Settings = field(default_factory=Settings)
    solution: Solution | None = None
    runs: tuple[Run, ...] = ()
    recipe: Recipe | None = None


@dataclass(frozen=True)
class _StoredQuestion:
    what_if: str
    problem: int


@dataclass(frozen=True)
class _StoredPlan:
    """`problem` is a place in the file's list of problems, which runs share."""

    problem: int
    plan: Plan
    name: str = ""
    lower_bound: float | None = None
    search: Search | None = None
    question: _StoredQuestion | None = None
    set_aside: bool = False


@dataclass(frozen=True)
class _StoredProject:
    tables: StoredTables
    settings: Settings
    problems: tuple[Problem, ...] = ()
    shown: _StoredPlan | None = None
    runs: tuple[_StoredPlan, ...] = ()
    time_units: Mapping[str, str] = field(default_factory=dict)
    recipe: Recipe | None = None
    underlay: Underlay | None = None


def write_project(project: Project, path: str | Path) -> None:
    problems: list[Problem] = []

    def place_of(problem: Problem) -> int:
        if problem not in problems:
            problems.append(problem)
        return problems.index(problem)

    def stored(run: Run) -> Any:
        solution, asked = run.solution, run.question
        entry = encode(
            _StoredPlan(
                place_of(solution.problem),
                solution.plan,
                run.name,
                _finite(solution.lower_bound),
                solution.search,
                _StoredQuestion(asked.what_if, place_of(asked.problem)) if asked else None,
                run.set_aside,
            )
        )
        if solution.search:
            entry["search"]["history"] = [
                encode(Sample(sample.seconds, *map(_finite, sample[1:])))
                for sample in solution.search.history
            ]
        return entry

    content = {
        "tables": encode_tables(project.draft),
        "time_units": dict(project.draft.time_units),
        "settings": encode(project.settings, defaults=True),
        "shown": project.solution and stored(Run("", project.solution)),
        "runs": [stored(run) for run in project.runs],
        "recipe": project.recipe and encode(relative_to(project.recipe, Path(path).parent)),
        "underlay": encode(project.draft.underlay),
    }
    write_document(path, FORMAT, VERSION, {**content, "problems": encode(problems)})


def read_project(path: str | Path) -> Project:
    version, document = read_versioned(Path(path), FORMAT, VERSION, MAX_PROJECT_BYTES)
    if version == 1:
        document["tables"] = tables_of_version_1(document.get("tables"))
    stored = decode(_StoredProject, document)
    runs = tuple(_run(run, stored.problems) for run in stored.runs)
    if version == 1:
        runs = tuple(with_its_question(run, stored.problems) for run in runs)
    solution = _solution(stored.shown, stored.problems, "shown") if stored.shown else None
    draft = replace(decode_tables(stored.tables, stored.time_units), underlay=stored.underlay)
    recipe = stored.recipe and resolved(stored.recipe, Path(path).parent)
    return Project(draft, stored.settings, solution, runs, recipe)


def _finite(cost: float | None) -> float | None:
    return cost if cost is not None and math.isfinite(cost) else None


def _run(stored: _StoredPlan, problems: tuple[Problem, ...]) -> Run:
    place, asked = f"run {shown(stored.name)}", stored.question
    question = (
        WhatIfQuestion(asked.what_if, _problem(asked.problem, problems, place)) if asked else None
    )
    solution = _solution(stored, problems, place)
    return Run(stored.name, solution, question=question, set_aside=stored.set_aside)


def _problem(number: int, problems: tuple[Problem, ...], place: str) -> Problem:
    if not 0 <= number < len(problems):
        raise damaged(place, "The data that it was solved on is missing.")
    return problems[number]


def _solution(stored: _StoredPlan, problems: tuple[Problem, ...], place: str) -> Solution:
    problem = _problem(stored.problem, problems, place)
    try:
        return Solution(problem, stored.plan, stored.lower_bound, stored.search)
    except FaultyPlanError as error:
        raise damaged(place, error.faults[0]) from None
