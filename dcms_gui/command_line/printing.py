"""What `dcms` prints: results on standard output, progress on standard error."""

import sys

from solver_core import Costs, Problem, Progress, Solution, price_standstill
from solver_core.analysis.costs import labelled_costs
from solver_core.analysis.saving import saving_sentence, standstill_remarks
from solver_core.analysis.wording import counted

SECONDS_BETWEEN_LINES = 5.0


def remark(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def remark_on(solution: Solution | None) -> None:
    for note in solution.search.notes if solution and solution.search else ():
        remark(note)


def print_size(problem: Problem) -> None:
    counts = (
        counted(len(problem.machines), "machine type"),
        counted(len(problem.parts), "part"),
        counted(len(problem.locations), "location"),
        counted(len(problem.periods), "period"),
    )
    print(f"The problem is well formed: {', '.join(counts)}.")


def print_costs(costs: Costs) -> None:
    for label, amount in {**labelled_costs(costs), "Total": costs.total}.items():
        print(f"{label:<24}{amount:>18,.2f}")


def print_solution(solution: Solution) -> None:
    problem = solution.problem
    for period, planned in zip(problem.periods, solution.plan.periods, strict=True):
        cells = counted(planned.cell_count, "cell")
        print(f"Period {period.name}: {counted(len(planned.layout), 'machine')} in {cells}")
    print()
    print_costs(solution.costs)
    print(f"\n{solution.verdict}")
    if problem.start.layout:
        standstill = price_standstill(problem)
        print(saving_sentence(solution.costs, standstill.costs))
        for heading, lines in standstill_remarks(standstill).items():
            print(f"{heading}:", *lines, sep="\n  ")


class ProgressLines:
    """A line for each phase, and one every few seconds of a long one."""

    def __init__(self) -> None:
        self._phase, self._next_line, self._has_plan = "", SECONDS_BETWEEN_LINES, False

    def __call__(self, progress: Progress) -> None:
        seconds, _, best, bound = progress.sample
        is_first_plan = best is not None and not self._has_plan
        if progress.phase == self._phase and seconds < self._next_line and not is_first_plan:
            return
        self._phase, self._next_line = progress.phase, seconds + SECONDS_BETWEEN_LINES
        self._has_plan |= is_first_plan
        facts = [progress.phase]
        if best is not None:
            facts.append(f"best {best:,.2f}")
        if bound is not None:
            facts.append(f"lower bound {int(bound):,}")
        remark(f"{seconds:6.1f} s  {'; '.join(facts)}")
