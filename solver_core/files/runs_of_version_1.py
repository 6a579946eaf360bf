"""Version 1 of the project file did not say which runs are what-ifs, nor of which data."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from solver_core.analysis.runs import Run, WhatIfQuestion
from solver_core.model import InputError, Problem
from solver_core.scenarios import what_if_named


def with_its_question(run: Run, problems: Sequence[Problem]) -> Run:
    """A what-if is known by its name. It was asked of the first problem that gives its variant.

    Where none does, those data are gone, and the run is current for no data but its own.
    """
    what_if, variant = what_if_named(re.sub(r" \(\d+\)$", "", run.name)), run.solution.problem
    if what_if is None:
        return run
    for problem in problems:
        with suppress(InputError):
            if what_if.change(problem) == variant:
                return replace(run, question=WhatIfQuestion(what_if.name, problem))
    return replace(run, question=WhatIfQuestion(what_if.name, variant))
