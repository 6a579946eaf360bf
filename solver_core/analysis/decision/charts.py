"""What the charts of the business case show. The window and the report draw the same ones."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from solver_core.analysis.decision.changes import changes_of
from solver_core.analysis.decision.words import payback_text, point_sentence
from solver_core.analysis.saving import THIS_PLAN
from solver_core.analysis.wording import counted, period_title, titled, whole_money
from solver_core.decision import BusinessCase, CashFlow, MoveCurve, Outlook
from solver_core.model import Problem, Solution

MOST_BANDS = 14


class Mark(NamedTuple):
    """A dot. `point` is its number on the curve. One that is `set_off` has another colour."""

    x: float
    y: float
    tip: str
    label: str = ""
    point: int | None = None
    set_off: bool = False


class Band(NamedTuple):
    low: float
    high: float
    draws: int


@dataclass(frozen=True)
class Chart:
    """A line with marks, or bars. `x_names` stand between whole numbers, in place of figures."""

    title: str
    x_title: str
    line: tuple[tuple[float, float], ...] = ()
    marks: tuple[Mark, ...] = ()
    bands: tuple[Band, ...] = ()
    x_names: tuple[str, ...] = ()


def cash_chart(problem: Problem, cash: CashFlow) -> Chart:
    names = tuple(period_title(period.name) for period in problem.periods)
    marks = [
        Mark(t + 1, amount, f"At the end of {name}: {whole_money(amount, problem.currency)}")
        for t, (name, amount) in enumerate(zip(names, cash.cumulative, strict=True))
    ]
    if cash.payback_periods:
        words = f"Payback: {payback_text(cash)}"
        marks.append(Mark(cash.payback_periods, 0, words, words, set_off=True))
    title = titled("Cumulative cash", problem.currency)
    return Chart(title, "", tuple(cash.course), tuple(marks), x_names=names)


def curve_chart(case: BusinessCase, curve: MoveCurve) -> Chart:
    """Where no saving can be claimed, it shows the cost."""

    def place(plan: Solution) -> tuple[int, float]:
        saving = case.saving_of(plan)
        return len(changes_of(plan).moved), plan.costs.total if saving is None else saving

    marks: dict[tuple[int, float], Mark] = {}
    for number, plan in enumerate(curve.solutions):
        if plan is not None and (at := place(plan)) not in marks:
            is_knee = number == case.knee
            label = f"Knee: {counted(at[0], 'move')}" if is_knee else ""
            marks[at] = Mark(*at, point_sentence(case, plan), label, number, is_knee)
    line, own = tuple(marks), place(case.solution)
    mark = marks.get(own) or Mark(*own, point_sentence(case, case.solution))
    marks[own] = mark._replace(label=f"{mark.label}, this plan" if mark.label else THIS_PLAN)
    title = "Net saving by moves" if case.today.costs else "Total cost by moves"
    return Chart(titled(title, curve.problem.currency), "Moves", line, tuple(marks.values()))


def stress_chart(case: BusinessCase, outlook: Outlook) -> Chart | None:
    if case.saving is None or not outlook.savings:
        return None
    currency = case.solution.problem.currency
    tip = f"With demand as forecast: {whole_money(case.saving, currency)}"
    forecast = Mark(case.saving, 0, tip, "As forecast", set_off=True)
    title = titled("Net saving", currency)
    return Chart(
        "Stress test: number of draws", title, marks=(forecast,), bands=saving_bands(outlook)
    )


def saving_bands(outlook: Outlook) -> tuple[Band, ...]:
    """Equal ranges between round amounts, so that none holds both gains and losses."""
    savings = np.array(outlook.savings)
    width = round_step(max((savings[-1] - savings[0]) / MOST_BANDS, 1))
    numbers = np.floor(savings / width).astype(int)
    counts = np.bincount(numbers - numbers[0]).tolist()
    return tuple(
        Band(n * width, (n + 1) * width, count) for n, count in enumerate(counts, int(numbers[0]))
    )


def round_step(least: float) -> float:
    """1, 2 or 5 times a power of ten."""
    power = 10.0 ** np.floor(np.log10(least))
    return float(next(each * power for each in (1, 2, 5, 10) if each * power >= least))
