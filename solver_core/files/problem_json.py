"""The problem file."""

from pathlib import Path

from solver_core.files.json_records import decode, encode
from solver_core.files.json_text import read_document, write_document
from solver_core.model import Problem

FORMAT, VERSION = "dcms-problem", 1


def read_problem(path: str | Path) -> Problem:
    return decode(Problem, read_document(Path(path), FORMAT, VERSION))


def write_problem(problem: Problem, path: str | Path) -> None:
    write_document(path, FORMAT, VERSION, {"name": problem.name, **encode(problem)})
