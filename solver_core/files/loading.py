"""A problem or a plan, from or to a file of any kind, chosen by its extension."""

import warnings
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from solver_core.decision import MoveCurve, StressTest
from solver_core.files.importing import Import, Preview
from solver_core.files.plan_json import read_plan, write_plan
from solver_core.files.problem_json import read_problem, write_problem
from solver_core.files.project import SUFFIX, read_project
from solver_core.files.unattended import assuming_hours, import_tables, refuse_if_unsettled
from solver_core.model import InputError, Plan, Problem, Solution
from solver_core.tables.conversion import to_problem
from solver_core.tables.decimal_marks import STYLES
from solver_core.tables.units import TIME_UNITS


def load_problem(
    path: str | Path | Sequence[str | Path],
    *,
    time_unit: str | None = None,
    decimal: str | None = None,
    on_note: Callable[[str], None] | None = None,
    recipe: str | Path | None = None,
    answers: Mapping[str, str] | None = None,
) -> Problem:
    """Read a problem file, a project, or one or more workbooks and CSV files.

    For tables, `time_unit` ("hours", "minutes" or "seconds") is that of the routings, and `decimal`
    ("point" or "comma") settles numbers such as 1,000. Each default that was filled in and each
    column that was left out goes to `on_note`, or else becomes a Python warning. An open question
    is an InputError, unless a `recipe` file or the `answers`, by the questions' names, settle it.
    """
    paths = [Path(path)] if isinstance(path, str | Path) else [Path(each) for each in path]
    for name, choice, options in ("time unit", time_unit, TIME_UNITS), ("decimal", decimal, STYLES):
        if choice is not None and choice not in options:
            raise InputError.at(name, f"{choice!r} is unknown. Choose {' or '.join(options)}.")
    if not is_tables(paths):
        is_project = paths[0].suffix.lower() == SUFFIX
        return to_problem(read_project(paths[0]).draft) if is_project else read_problem(paths[0])
    tell = on_note or warnings.warn
    files, preview = import_tables(
        paths, recipe=recipe, answers=answers, time_unit=time_unit, decimal=decimal
    )
    return problem_of(*assuming_hours(files, preview, tell), tell)


def is_tables(paths: Sequence[Path]) -> bool:
    return len(paths) != 1 or paths[0].suffix.lower() not in (".json", SUFFIX)


def problem_of(files: Import, preview: Preview, on_note: Callable[[str], None]) -> Problem:
    refuse_if_unsettled(files, preview)
    for note in preview.notes:
        on_note(str(note))
    return to_problem(preview.draft)


def save_problem(problem: Problem, path: str | Path) -> None:
    suffix = Path(path).suffix.lower()
    if suffix == ".json":
        write_problem(problem, path)
    elif suffix == ".xlsx":
        # Imported late, because openpyxl is slow to load.
        from solver_core.files.workbook import write_workbook

        write_workbook(problem, path)
    else:
        raise InputError.at(Path(path).name, "A problem is saved as .json or .xlsx. Choose one.")


def load_plan(path: str | Path) -> Plan:
    """Read a plan file. Whether it is valid for a problem is for `check` to say."""
    return read_plan(path).plan


def export(
    solution: Solution,
    path: str | Path,
    *,
    curve: MoveCurve | None = None,
    stress: StressTest | None = None,
) -> None:
    """Write a plan file (.json), a report (.xlsx) or a hall's drawing (.dxf).

    Pictures need Qt, so this report has none. It has the `curve` and the `stress` test, if they
    were computed for this plan.
    """
    suffix = Path(path).suffix.lower()
    if suffix == ".json":
        write_plan(solution, path)
    elif suffix == ".xlsx":
        from solver_core.files.report import write_report

        write_report(solution, path, curve=curve, stress=stress)
    elif suffix == ".dxf":
        from solver_core.files.cad.dxf_plan import write_dxf

        write_dxf(solution, path)
    else:
        message = "A plan is exported as .json, .xlsx or .dxf. Choose one."
        raise InputError.at(Path(path).name, message)
