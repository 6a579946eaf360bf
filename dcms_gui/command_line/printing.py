"""What `dcms` prints: results on standard output, progress on standard error."""

import sys
import time
from collections.abc import Sequence

from solver_core import Costs, Problem, Progress, Solution
from solver_core.analysis.costs import COST_LABELS
from solver_core.analysis.decision import tables, words
from solver_core.analysis.made_up import cost_text, made_up_sentence
from solver_core.analysis.result_tables.table import ResultTable
from solver_core.analysis.runs import Run
from solver_core.analysis.saving import saving_sentence, standstill_remarks, standstill_travel
from solver_core.analysis.travel import travel, travel_words
from solver_core.analysis.wording import census, counted, with_currency
from solver_core.decision.case import BusinessCase, case_if_any
from solver_core.numerals import figure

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
        problem.floor.extent,
        counted(len(problem.periods), "period"),
    )
    print(f"The problem is well formed: {', '.join(counts)}.")


def print_costs(problem: Problem, costs: Costs) -> None:
    amounts = {
        label: cost_text(problem, getattr(costs, name), [name])
        for name, label in COST_LABELS.items()
    }
    for label, amount in {**amounts, "Total": cost_text(problem, costs.total)}.items():
        print(f"{label:<24}{amount:>18}")
    if problem.made_up:
        print(made_up_sentence(problem))


def print_solution(solution: Solution) -> None:
    problem, periods = solution.problem, solution.plan.periods
    for period, planned in zip(problem.periods, periods, strict=True):
        travelled = travel_words(problem, travel(problem, [planned]))
        machines = census(planned.layout, problem.shared_types)
        print(f"Period {period.name}: {machines}; {travelled}")
    if len(periods) > 1:
        print(f"All periods: {travel_words(problem, travel(problem, periods))}")
    print()
    print_costs(problem, solution.costs)
    print(f"\n{solution.verdict}")
    if case := case_if_any(solution):
        print(saving_sentence(case))
        if travelled := standstill_travel(case):
            print(travelled)
        _print_remarks(case)


def print_case(case: BusinessCase, runs: Sequence[Run]) -> None:
    problem = case.solution.problem
    print(words.verdict(case))
    _print_remarks(case)
    print()
    for label, value, note, _ in *words.money_figures(case), *words.floor_figures(case):
        print(f"{label:<24}{value:>18}  {note}")
    if case.curve:
        _print_table(tables.curve_table(case, case.curve), words.curve_sentence(case))
    if case.stress and case.outlook:
        _print_table(tables.stress_table(case, case.stress, runs), words.stress_sentence(case))
        strains = tables.strain_table(problem, case.outlook)
        _print_table(strains, strains.note)
    if problem.made_up:
        print(f"\n{made_up_sentence(problem)}")


def _print_remarks(case: BusinessCase) -> None:
    for heading, lines in standstill_remarks(case.today).items():
        print(f"{heading}:", *lines, sep="\n  ")


def _print_table(table: ResultTable, remark: str) -> None:
    columns = []
    for position, column in enumerate(table.columns):
        texts = [column.title, *(column.kind.shown(row[position]) for row in table.rows)]
        pad, width = str.ljust if column.kind.is_text else str.rjust, max(map(len, texts))
        columns.append([pad(text, width) for text in texts])
    lines = ("  ".join(cells).rstrip() for cells in zip(*columns, strict=True))
    print("", table.title, *lines, remark, sep="\n")


class ShareLines:
    """A line every few seconds, for work that knows the share of it that is done."""

    def __init__(self, work: str) -> None:
        self._work, self._next_line = work, 0.0

    def __call__(self, share: float) -> None:
        if time.monotonic() >= self._next_line:
            self._next_line = time.monotonic() + SECONDS_BETWEEN_LINES
            remark(f"{self._work}: {share:.0%}")


class ProgressLines:
    """A line for each phase, and one every few seconds of a long one."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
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
            facts.append(f"best {cost_text(self._problem, best)}")
        if bound is not None:
            facts.append(f"lower bound {with_currency(figure(int(bound)), self._problem.currency)}")
        remark(f"{seconds:6.1f} s  {'; '.join(facts)}")
