"""Plans kept beside the shown one: what each was computed from, and what it may be set against."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass, replace
from enum import Enum, auto
from itertools import count

from solver_core.analysis.same_plant import is_same_plant, routings_of
from solver_core.model import Problem, Solution
from solver_core.model.renaming import Renaming
from solver_core.model.solution import CENT


@dataclass(frozen=True)
class WhatIfQuestion:
    """A what-if by its name, and the planner's data of which it was asked."""

    what_if: str
    problem: Problem


@dataclass(frozen=True)
class Run:
    """A plan kept under a name. Its solution holds the data that it was solved on.

    A what-if's run answers a `question`. One that is `set_aside` was kept by the program, and
    the planner has not named it yet.
    """

    name: str
    solution: Solution
    _: KW_ONLY
    question: WhatIfQuestion | None = None
    set_aside: bool = False

    @property
    def basis(self) -> Problem:
        """The planner's data at the time, before any what-if changed it."""
        return self.question.problem if self.question else self.solution.problem

    def renamed(self, renaming: Renaming) -> "Run":
        question = self.question and renaming.of(self.question, self.question.problem)
        return replace(self, solution=renaming.of_solution(self.solution), question=question)


Runs = tuple[Run, ...]


class Standing(Enum):
    """How a run stands to some data."""

    CURRENT = auto()
    # A plan for other data. It may be compared, if that is said.
    OTHER_DATA = auto()
    # A what-if that was asked of other data. A difference in cost would pass for its answer.
    OUT_OF_DATE = auto()
    OTHER_PLANT = auto()

    @property
    def is_comparable(self) -> bool:
        return self in (Standing.CURRENT, Standing.OTHER_DATA)


def standing(run: Run, problem: Problem) -> Standing:
    basis = run.basis
    if problem in (basis, run.solution.problem):
        return Standing.CURRENT
    if basis.name != problem.name and not is_same_plant(routings_of(basis), routings_of(problem)):
        return Standing.OTHER_PLANT
    return Standing.OUT_OF_DATE if run.question else Standing.OTHER_DATA


def standing_between(base: Run, other: Run) -> Standing:
    """How the other run stands to the base. Two what-ifs must have been asked of the same data."""
    found = standing(other, base.basis)
    if base.question is None or found is Standing.CURRENT:
        return found
    return standing(base, other.basis)


def for_reports(runs: Sequence[Run], problem: Problem) -> tuple[list[Run], list[Run]]:
    """The runs that a report compares with its plan, and those that it only calls out of date."""
    named = [(run, standing(run, problem)) for run in runs if not run.set_aside]
    compared = [run for run, found in named if found.is_comparable]
    answered = {run.question.what_if for run in compared if run.question}
    return compared, [
        run
        for run, found in named
        if found is Standing.OUT_OF_DATE and run.question and run.question.what_if not in answered
    ]


def free_name(runs: Runs, name: str) -> str:
    """The name, numbered if it is taken."""
    taken = {run.name for run in runs}
    names = (name if number == 1 else f"{name} ({number})" for number in count(1))
    return next(name for name in names if name not in taken)


def is_same_plan(one: Solution, other: Solution) -> bool:
    return one is other or (one.plan == other.plan and one.problem == other.problem)


def run_holding(runs: Runs, solution: Solution) -> Run | None:
    """A what-if that merely came to the same plan does not count: a better answer replaces it."""
    for run in runs:
        if run.solution == solution if run.question else is_same_plan(run.solution, solution):
            return run
    return None


def with_set_aside(runs: Runs, solution: Solution, name: str = "") -> Runs:
    """Keep a plan that would otherwise be lost, unless a run holds it already."""
    if run_holding(runs, solution):
        return runs
    name = name or ("Earlier plan" if solution.search else "Hand-made plan")
    return (*runs, Run(free_name(runs, name), solution, set_aside=True))


def with_named(runs: Runs, solution: Solution, name: str) -> Runs:
    """Keep a plan at the planner's wish. It is the last run, and is set aside no more."""
    others = tuple(r for r in runs if not (r.set_aside and is_same_plan(r.solution, solution)))
    return (*others, Run(free_name(others, name), solution))


def with_answer(runs: Runs, question: WhatIfQuestion, solution: Solution) -> Runs:
    """A question that is asked again keeps its one run, with the cheaper answer."""
    earlier = next((run for run in runs if run.question == question), None)
    if earlier is None:
        return (*runs, Run(free_name(runs, question.what_if), solution, question=question))
    if solution.costs.total > earlier.solution.costs.total - CENT:
        return runs
    return with_replaced(runs, earlier, replace(earlier, solution=solution))


def with_replaced(runs: Runs, old: Run, new: Run) -> Runs:
    return tuple(new if run is old else run for run in runs)
