"""The business case in key figures and sentences. Each figure stands in a table too."""

from collections.abc import Iterator
from dataclasses import asdict
from typing import NamedTuple

from solver_core.analysis.costs import COST_LABELS
from solver_core.analysis.decision.changes import changes_of, frontage
from solver_core.analysis.made_up import HANDLING, is_rough
from solver_core.analysis.result_tables.table import Display, marked
from solver_core.analysis.saving import saving_sentence
from solver_core.analysis.travel import travel
from solver_core.analysis.wording import about, counted, distance, joined, listed, whole_money
from solver_core.decision import BusinessCase, CashFlow, Spread
from solver_core.model import Problem, Solution
from solver_core.model.solution import CENT
from solver_core.numerals import figure
from solver_core.solve import HASTY_BASELINE
from solver_core.standstill import has_cells_today

INVESTED = ("purchase", "relocation")
LOW, MIDDLE, HIGH = 0.05, 0.5, 0.95
MOST_STRAINS_NAMED, FEWEST_FOR_A_RANGE = 3, 10
WORTH_A_WORD = 0.001
NONE = "–"
CASH_RULES = (
    "An investment is paid as its period begins. A saving comes in evenly, and is discounted from "
    "its period’s end. Nothing counts after the last period. The search itself does not discount."
)


class KeyFigure(NamedTuple):
    label: str
    value: str
    note: str
    source: str  # The title of the table that holds it.


def money_figures(case: BusinessCase) -> list[KeyFigure]:
    problem, cash, changes = case.solution.problem, case.cash, changes_of(case.solution)
    invested = _amount(problem, changes.investment, is_rough(problem, INVESTED))
    investment = KeyFigure("Investment", invested, changes.counts, "Cash flow")
    if cash is None or case.saving is None:
        total = _amount(problem, case.solution.costs.total)
        return [
            KeyFigure("Saving", NONE, "today’s floor falls short", "Saving"),
            investment,
            KeyFigure("Total cost", total, f"over {_horizon(problem)}", "Costs"),
        ]
    saving = _amount(problem, case.saving)
    payback = about(payback_text(cash), is_rough(problem) and bool(cash.payback_periods))
    if (worth := cash.net_present_value) is None:
        value, terms = NONE, "terms not given"
    else:
        value, terms = _amount(problem, worth), f"at {_percent(problem.interest_rate or 0)} a year"
    return [
        KeyFigure("Net saving", saving, f"over {_horizon(problem)}", "Saving"),
        investment,
        KeyFigure("Payback", payback, "without interest", "Cash flow"),
        KeyFigure("Net present value", value, terms, "Cash flow"),
    ]


def floor_figures(case: BusinessCase) -> Iterator[KeyFigure]:
    """Today's travel is left out where it falls short: it would be less only by making less."""
    problem, plan = case.solution.problem, case.solution.plan
    new = travel(problem, plan.periods)
    old = travel(problem, case.today.plan.periods) if case.today.costs else None

    def set_against(
        label: str, result: str, field: str, kind: Display, unit: str = ""
    ) -> KeyFigure:
        def shown(value: float | None) -> str:
            text = kind.shown(marked(value, is_rough(problem, [result])))
            return f"{text} {unit}".strip() if text else NONE

        note = f"today {shown(getattr(old, field))}" if old else "in all periods"
        return KeyFigure(label, shown(getattr(new, field)), note, "Travel and room")

    unit = problem.distance_unit
    yield set_against("Distance travelled", "distance", "distance", Display.MEASURE, unit)
    yield set_against("Trips", "trips", "trips", Display.MEASURE)
    yield set_against("Within cells", "within_cells", "share_within_cells", Display.SHARE)
    before, after = frontage(problem, problem.start.layout), frontage(problem, *plan.layouts)
    if before is not None and after is not None:
        rough = "sizes" in problem.made_up
        yield KeyFigure(
            "Frontage set free" if after <= before else "More frontage",
            about(distance(abs(before - after), unit), rough),
            f"today takes {about(distance(before, unit), rough)}",
            "Travel and room",
        )


def payback_text(cash: CashFlow) -> str:
    periods, months = cash.payback_periods, cash.payback_months
    if periods is None:
        return "not reached"
    if periods == 0:
        return "at once" if cash.investment else "nothing to pay"
    amount, unit = (periods, "period") if months is None else (months, "month")
    text = figure(max(amount, 0.01), ".2f" if amount < 1 else ",.1f")
    return f"{text} {unit}s"


def verdict(case: BusinessCase) -> str:
    """What is asked for, what it brings, and what a reader should not miss."""
    problem, cash, changes = case.solution.problem, case.cash, changes_of(case.solution)
    sentences = [saving_sentence(case), _source_sentence(case)]
    if changes.moved or changes.investment:
        invested = _amount(problem, changes.investment, is_rough(problem, INVESTED))
        takes = f"takes {changes.counts}, for {invested}"
        sentences.append(f"The plan {takes}{', and that is counted in' if cash else ''}.")
    if cash and cash.payback_periods is None:
        sentences.append(f"It does not pay back within {_horizon(problem)}.")
    if free := case.saving_without_moves:
        cells = "Regrouping today’s cells" if has_cells_today(problem) else "Forming cells"
        sentences.append(
            f"{cells} alone, for cheaper trips within them, saves {_amount(problem, free)} without "
            "any move. That is not counted here."
        )
    sentences.append(_cheaper_plan_sentence(case))
    if cash and case.solution.search and HASTY_BASELINE in case.solution.search.notes:
        sentences.append(HASTY_BASELINE)
    if case.today.broken_rules and cash:
        sentences.append("Today’s floor breaks a rule, and is priced as it stands.")
    return " ".join(filter(None, [*sentences, limits_sentence(problem)]))


def _source_sentence(case: BusinessCase) -> str:
    if case.today.costs is None or (case.saving or 0) <= CENT:
        return ""
    old, new = asdict(case.today.costs), asdict(case.solution.costs)
    saved = {COST_LABELS[name]: old[name] - new[name] for name in old if name not in HANDLING}
    saved["Handling"] = sum(old[name] - new[name] for name in HANDLING)
    return f"{max(saved, key=saved.__getitem__)} falls the most."


def _cheaper_plan_sentence(case: BusinessCase) -> str:
    """A plan of the curve that is clearly cheaper, and within this plan's limit on moves."""
    own, most = case.solution, case.solution.problem.limits.moves
    points = zip(case.curve.moves, case.curve.solutions, strict=True) if case.curve else ()
    allowed = [plan for moves, plan in points if plan and (most is None or (moves or 0) <= most)]
    best = min(allowed, key=lambda plan: plan.costs.total, default=own)
    if (gain := own.costs.total - best.costs.total) <= WORTH_A_WORD * own.costs.total + CENT:
        return ""
    less = _amount(own.problem, gain)
    return f"The curve has found a plan with {changes_of(best).counts} that costs {less} less."


def limits_sentence(problem: Problem) -> str:
    moves, money = problem.limits.moves, problem.limits.investment
    limits = [] if moves is None else [counted(moves, "move")]
    limits += [] if money is None else [f"an investment of {_amount(problem, money, False)}"]
    return f"The plan is limited to {joined(limits)}." if limits else ""


def point_sentence(case: BusinessCase, plan: Solution) -> str:
    """What a plan of the curve takes and brings."""
    problem, changes, saving = plan.problem, changes_of(plan), case.saving_of(plan)
    invested = _amount(problem, changes.investment, is_rough(problem, INVESTED))
    if saving is None:
        result = f"the plan costs {_amount(problem, plan.costs.total)}"
    else:
        result = f"the net saving is {_amount(problem, saving)}"
        if (share := share_of_best_saving(case, plan)) is not None:
            result += f", or {figure(share, '.0%')} of the most found"
    return f"With {changes.counts}, for {invested}, {result}. {changes.names}"


def share_of_best_saving(case: BusinessCase, plan: Solution) -> float | None:
    best = case.curve.solutions[-1] if case.curve and case.curve.is_complete else None
    saving, most = case.saving_of(plan), case.saving_of(best) if best else None
    return saving / most if saving is not None and saving >= 0 and most and most > CENT else None


def curve_sentence(case: BusinessCase) -> str:
    curve = case.curve
    if curve is None:
        return ""
    if not curve.is_complete:
        return "The curve is unfinished, so it has no knee."
    if case.knee is not None and (knee := curve.solutions[case.knee]):
        sentence = point_sentence(case, knee)
        return f"The knee: {sentence[0].lower()}{sentence[1:]}"
    return "The curve has no knee: a few moves gain no more than their share."


def stress_sentence(case: BusinessCase) -> str:
    problem, outlook = case.solution.problem, case.outlook
    if outlook is None or case.stress is None:
        return ""
    sentences = [spread_sentence(case.stress.spread)]
    low, high = outlook.saving_at(LOW), outlook.saving_at(HIGH)
    if case.today.costs:
        sentences.append(f"The plan beats today’s floor in {figure(outlook.wins)} of them.")
    has_a_range = len(outlook.savings) >= FEWEST_FOR_A_RANGE
    if case.today.costs and has_a_range and low is not None and high is not None:
        draws = "draws" if len(outlook.savings) == outlook.draws else "draws that both can meet"
        between = f"between {_amount(problem, low)} and {_amount(problem, high)}"
        sentences.append(f"In nine of ten {draws}, its saving lies {between}.")
    if outlook.unmet or outlook.unmet_today:
        sentences.append(
            f"The plan fails to meet demand in {counted(outlook.unmet, 'draw')}, "
            f"and today’s floor in {figure(outlook.unmet_today)}."
        )
    else:
        sentences.append("Both meet demand in every draw.")
    full = [
        f"{each.machine} (full in {figure(each.draws_full / outlook.draws, '.0%')})"
        for each in outlook.strains[:MOST_STRAINS_NAMED]
        if each.draws_full
    ]
    sentences.append(f"First to run out: {listed(full)}." if full else "No machine type runs out.")
    return " ".join(sentences)


def spread_sentence(spread: Spread) -> str:
    return (
        f"The test made {counted(spread.draws, 'draw')} of demand, with a spread of "
        f"{_percent(spread.part)} for each part and {_percent(spread.market)} for the market."
    )


def _horizon(problem: Problem) -> str:
    if problem.period_months is None:
        return counted(len(problem.periods), "period")
    months = len(problem.periods) * problem.period_months
    return f"{figure(months, ',.4g')} month{'' if months == 1 else 's'}"


def _percent(share: float) -> str:
    return f"{figure(100 * share, '.4g')}%"


def _amount(problem: Problem, amount: float, rough: bool | None = None) -> str:
    return whole_money(
        amount, problem.currency, rough=is_rough(problem) if rough is None else rough
    )
