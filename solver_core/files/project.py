"""The project file: the data as it stands, the settings, the plans, and how it was imported."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from solver_core.analysis.runs import Run, WhatIfQuestion
from solver_core.decision import CurvePoint, MoveCurve, Spread, StressTest
from solver_core.decision.stress import Trial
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

FORMAT, VERSION = "dcms-project", 5
SUFFIX = ".dcms"

Shared = TypeVar("Shared")


@dataclass(frozen=True)
class Project:
    draft: Draft
    settings: Settings = field(default_factory=Settings)
    solution: Solution | None = None
    runs: tuple[Run, ...] = ()
    recipe: Recipe | None = None
    curve: MoveCurve | None = None
    stress: StressTest | None = None


@dataclass(frozen=True)
class _StoredQuestion:
    what_if: str
    problem: int


@dataclass(frozen=True)
class _StoredPlan:
    """`problem` and `baseline` are places in the file's lists of those, which runs share."""

    problem: int
    plan: Plan
    name: str = ""
    lower_bound: float | None = None
    search: Search | None = None
    question: _StoredQuestion | None = None
    set_aside: bool = False
    baseline: int | None = None


@dataclass(frozen=True)
class _StoredCurve:
    problem: int
    points: tuple[CurvePoint, ...]


@dataclass(frozen=True)
class _StoredStress:
    problem: int
    spread: Spread
    trials: tuple[Trial, ...]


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
    baselines: tuple[Plan, ...] = ()
    curve: _StoredCurve | None = None
    stress: _StoredStress | None = None


def write_project(project: Project, path: str | Path) -> None:
    problems: list[Problem] = []
    baselines: list[Plan] = []
    place_of, curve, stress = partial(_place_in, problems), project.curve, project.stress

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
                _place_in(baselines, solution.baseline) if solution.baseline else None,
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
        "baselines": encode(baselines),
        "curve": curve and encode(_StoredCurve(place_of(curve.problem), curve.points)),
        "stress": stress
        and encode(_StoredStress(place_of(stress.problem), stress.spread, stress.trials)),
    }
    write_document(path, FORMAT, VERSION, {**content, "problems": encode(problems)})


def read_project(path: str | Path) -> Project:
    version, document = read_versioned(Path(path), FORMAT, VERSION, MAX_PROJECT_BYTES)
    if version == 1:
        document["tables"] = tables_of_version_1(document.get("tables"))
    stored = decode(_StoredProject, document)
    runs = tuple(_run(run, stored) for run in stored.runs)
    if version == 1:
        runs = tuple(with_its_question(run, stored.problems) for run in runs)
    solution = _solution(stored.shown, stored, "shown") if stored.shown else None
    draft = replace(decode_tables(stored.tables, stored.time_units), underlay=stored.underlay)
    recipe = stored.recipe and resolved(stored.recipe, Path(path).parent)
    return Project(draft, stored.settings, solution, runs, recipe, _curve(stored), _stress(stored))


def _place_in(shared: list[Shared], record: Shared) -> int:
    if record not in shared:
        shared.append(record)
    return shared.index(record)


def _finite(cost: float | None) -> float | None:
    return cost if cost is not None and math.isfinite(cost) else None


def _run(stored: _StoredPlan, project: _StoredProject) -> Run:
    place, asked = f"run {shown(stored.name)}", stored.question
    question = (
        WhatIfQuestion(asked.what_if, _at(project.problems, asked.problem, place))
        if asked
        else None
    )
    solution = _solution(stored, project, place)
    return Run(stored.name, solution, question=question, set_aside=stored.set_aside)


def _at(shared: tuple[Shared, ...], number: int, place: str) -> Shared:
    if not 0 <= number < len(shared):
        raise damaged(place, "The data that it was solved on is missing.")
    return shared[number]


def _solution(stored: _StoredPlan, project: _StoredProject, place: str) -> Solution:
    problem = _at(project.problems, stored.problem, place)
    baseline = None if stored.baseline is None else _at(project.baselines, stored.baseline, place)
    try:
        return Solution(problem, stored.plan, stored.lower_bound, stored.search, baseline)
    except FaultyPlanError as error:
        raise damaged(place, error.faults[0]) from None


def _curve(project: _StoredProject) -> MoveCurve | None:
    if (stored := project.curve) is None:
        return None
    try:
        return MoveCurve(_at(project.problems, stored.problem, "curve"), stored.points)
    except FaultyPlanError as error:
        raise damaged("curve", error.faults[0]) from None


def _stress(project: _StoredProject) -> StressTest | None:
    if (stored := project.stress) is None:
        return None
    return StressTest(_at(project.problems, stored.problem, "stress"), stored.spread, stored.trials)
