"""What the benchmarks share: their cases, and printing Markdown tables."""

from solver_core import load_problem
from tests.cases import case_path


def row(*cells):
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def header(*titles):
    print()
    row(*titles)
    row("---", *["---:"] * (len(titles) - 1))


def case(name):
    return load_problem(case_path(name))
