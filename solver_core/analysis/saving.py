"""What a plan saves against today's floor at its best."""

from solver_core.analysis.made_up import is_rough
from solver_core.analysis.travel import travel_sentence
from solver_core.analysis.wording import money_with_share
from solver_core.decision import BusinessCase
from solver_core.standstill import Standstill

TODAY_AT_ITS_BEST, THIS_PLAN = "Today at its best", "This plan"


def saving_sentence(case: BusinessCase) -> str:
    problem, today = case.solution.problem, case.today.costs
    if today is None or case.saving is None:
        return "Today’s floor cannot meet demand, so it has no price, and no saving is claimed."
    saving = round(case.saving, 2)
    if saving == 0:
        return "The plan costs the same as today’s floor at its best."
    amount = money_with_share(saving, today.total, problem.currency, rough=is_rough(problem))
    if saving > 0:
        return f"The plan saves {amount} against today’s floor at its best."
    return f"The plan costs {amount} more than today’s floor at its best."


def standstill_travel(case: BusinessCase) -> str:
    """Empty where today's floor cannot meet demand: it would travel less only by making less."""
    if case.today.costs is None:
        return ""
    return travel_sentence(TODAY_AT_ITS_BEST, case.solution.problem, case.today.plan)


def standstill_remarks(standstill: Standstill) -> dict[str, tuple[str, ...]]:
    """What is wrong with today's floor, under headings."""
    remarks = {
        "Where today’s floor falls short": standstill.shortfalls,
        "Rules that today’s floor breaks": standstill.broken_rules,
    }
    return {heading: lines for heading, lines in remarks.items() if lines}
