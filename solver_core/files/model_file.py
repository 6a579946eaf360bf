"""The exact model as an MPS or LP file, for other solvers, in pieces, hours and money.

HiGHS could write both, but it ignores a write that fails, and on Windows cannot open every path.
"""

import math
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from solver_core.files import atomic
from solver_core.model import InputError, Problem
from solver_core.numerals import figure
from solver_core.programming.exact_model import ExactModel, exact_model_size
from solver_core.programming.linear_model import LinearModel, Matrices

LARGEST_MODEL = 5_000_000
# Some readers take no line of more than 255 characters.
TERMS_A_LINE = 4
LP_SIGNS = {"E": "=", "G": ">=", "L": "<="}


class _Column(NamedTuple):
    name: str
    cost: float
    least: float
    most: float
    is_whole: bool


class _Row(NamedTuple):
    """`sense` is MPS's letter for equal, greater or less."""

    name: str
    sense: str
    limit: float
    terms: list[tuple[int, float]]


def write_model(problem: Problem, path: Path) -> None:
    """The suffix picks the format. A variable's name ends in its indexes, counted from 0."""
    if (size := exact_model_size(problem)) > LARGEST_MODEL:
        raise InputError.at(
            path.name,
            f"The exact model would have about {figure(size)} variables and rows, and at most "
            f"{figure(LARGEST_MODEL)} are written. Use fewer locations, parts or periods.",
        )
    model = ExactModel(problem).model
    if model.offset:
        # Solvers disagree on how a file states a constant cost.
        model.variable("constant", cost=model.offset, least=1, most=1)
    matrices = model.matrices()
    lines_of = _lp_lines if path.suffix.lower() == ".lp" else _mps_lines
    lines = lines_of(_columns(model, matrices), _rows(matrices))
    with atomic.writing(path) as scratch, scratch.open("w", encoding="ascii") as file:
        file.writelines(f"{line}\n" for line in lines)


def _columns(model: LinearModel, matrices: Matrices) -> list[_Column]:
    names = ("_".join(map(str, name)) for name in model.names)
    facts = matrices.cost, *matrices.bounds, matrices.whole == 1
    return list(map(_Column, names, *(fact.tolist() for fact in facts)))


def _rows(matrices: Matrices) -> Iterator[_Row]:
    """A row with two limits becomes two rows, since LP readers disagree about ranges."""
    starts = [*matrices.row_starts.tolist(), len(matrices.factors)]
    columns, factors = matrices.columns.tolist(), matrices.factors.tolist()
    for r, (least, most) in enumerate(matrices.row_bounds.T.tolist()):
        terms = [(columns[i], factors[i]) for i in range(starts[r], starts[r + 1]) if factors[i]]
        for sense, limit in [("E", least)] if least == most else [("G", least), ("L", most)]:
            if math.isfinite(limit):
                yield _Row(f"r{r}{sense}", sense, limit, terms)


def _lp_lines(columns: list[_Column], rows: Iterable[_Row]) -> Iterator[str]:
    def lines_of_sum(terms: list[tuple[int, float]]) -> Iterator[str]:
        written = [f"{factor:+} {columns[c].name}" for c, factor in terms or [(0, 0.0)]]
        for first in range(0, len(written), TERMS_A_LINE):
            yield "  " + " ".join(written[first : first + TERMS_A_LINE])

    yield from ("Minimize", " cost:")
    yield from lines_of_sum([(c, column.cost) for c, column in enumerate(columns) if column.cost])
    yield "Subject To"
    for row in rows:
        *lines, last = lines_of_sum(row.terms)
        yield from (f" {row.name}:", *lines, f"{last} {LP_SIGNS[row.sense]} {row.limit}")
    yield "Bounds"
    yield from (f" {column.least} <= {column.name} <= {column.most:+}" for column in columns)
    yield "General"
    yield from (f" {column.name}" for column in columns if column.is_whole)
    yield "End"


def _mps_lines(columns: list[_Column], rows: Iterable[_Row]) -> Iterator[str]:
    entries = [[("cost", column.cost)] for column in columns]
    limits = []
    yield from ("NAME dcms", "ROWS", " N cost")
    for row in rows:
        yield f" {row.sense} {row.name}"
        limits.append((row.name, row.limit))
        for c, factor in row.terms:
            entries[c].append((row.name, factor))
    yield "COLUMNS"
    for is_whole in (False, True):
        if is_whole:
            yield "    whole 'MARKER' 'INTORG'"
        for column, factors in zip(columns, entries, strict=True):
            if column.is_whole == is_whole:
                yield from (f"    {column.name} {row} {factor}" for row, factor in factors)
    yield from ("    whole 'MARKER' 'INTEND'", "RHS")
    yield from (f"    limits {row} {limit}" for row, limit in limits if limit)
    yield "BOUNDS"
    for name, _, least, most, _ in columns:
        if least:
            yield f" LO bounds {name} {least}"
        yield f" UP bounds {name} {most}" if math.isfinite(most) else f" PL bounds {name}"
    yield "ENDATA"
