"""What the benchmarks share: their cases, and printing Markdown tables."""

from solver_core import load_problem
from tests.cases import case_path


def chosen(parser, *tables):
    """The tables that the command line names, or all; and its other options."""
    named = {table.__name__: table for table in tables}
    parser.add_argument("tables", nargs="*", help=f"of {', '.join(named)}; default: all")
    options = parser.parse_args()
    return [named[name] for name in options.tables or named], options


def row(*cells):
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def header(*titles):
    print()
    row(*titles)
    row("---", *["---:"] * (len(titles) - 1))


def case(name):
    return load_problem(case_path(name))
