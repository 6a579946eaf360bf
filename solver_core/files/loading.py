"""A problem from or to a file of any kind, chosen by its extension."""

from pathlib import Path

from solver_core.files.problem_json import read_problem, write_problem
from solver_core.model import InputError, Problem


def load_problem(path: str | Path) -> Problem:
    return read_problem(path)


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
