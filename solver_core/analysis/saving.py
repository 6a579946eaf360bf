"""What a plan saves against leaving the floor as it is."""

from solver_core.analysis.made_up import is_rough
from solver_core.analysis.travel import travel_sentence
from solver_core.analysis.wording import money_with_share
from solver_core.model import Costs, Problem
from solver_core.standstill import Standstill


def saving_sentence(problem: Problem, planned: Costs, standstill: Costs | None) -> str:
    """`standstill` is None where today's floor cannot meet demand."""
    if standstill is None:
        return "Today’s floor cannot meet demand, so leaving it as it is has no price."
    saving = round(standstill.total - planned.total, 2)
    if saving == 0:
        return "The plan costs the same as leaving the floor as it is."
    amount = money_with_share(saving, standstill.total, problem.currency, rough=is_rough(problem))
    if saving > 0:
        return f"The plan saves {amount} against leaving the floor as it is."
    return f"The plan costs {amount} more than leaving the floor as it is."


def standstill_travel(problem: Problem, standstill: Standstill) -> str:
    """Empty where today's floor cannot meet demand: it would travel less only by making less."""
    if standstill.costs is None:
        return ""
    return travel_sentence("Floor as it is", problem, standstill.plan)


def standstill_remarks(standstill: Standstill) -> dict[str, tuple[str, ...]]:
    """What is wrong with today's floor, under headings."""
    remarks = {
        "Where today’s floor falls short": standstill.shortfalls,
        "Rules that today’s floor breaks": standstill.broken_rules,
    }
    return {heading: lines for heading, lines in remarks.items() if lines}
