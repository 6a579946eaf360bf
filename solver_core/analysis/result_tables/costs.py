"""The nine costs: by period, against today's floor, and from run to run."""

from collections.abc import Mapping

from solver_core.analysis.costs import COST_LABELS, labelled_costs
from solver_core.analysis.inputs import input_changes
from solver_core.analysis.result_tables.table import (
    PERIOD,
    Display,
    ResultColumn,
    ResultTable,
    Subject,
)
from solver_core.analysis.wording import period_title
from solver_core.model import COST_NAMES, Costs, Solution

COST = ResultColumn("Cost")
TITLE, NOTE = "Costs by period", "The nine costs of the plan, in the currency of the data."


def cost_table(solution: Solution) -> ResultTable:
    """A row for each cost, and a column for each period."""
    total = solution.costs.total
    columns = [
        COST,
        ResultColumn("All periods", Display.MONEY, summed=True),
        ResultColumn("Share", Display.SHARE, "Of the plan’s total cost.", summed=True),
        *(_money(period_title(period.name)) for period in solution.problem.periods),
    ]
    rows = (
        [
            COST_LABELS[name],
            amount := getattr(solution.costs, name),
            amount / total if total else 0.0,
            *(getattr(costs, name) for costs in solution.period_costs),
        ]
        for name in COST_NAMES
    )
    return ResultTable.of(TITLE, NOTE, columns, ((Subject(), row) for row in rows))


def period_cost_table(solution: Solution) -> ResultTable:
    """The paper's Table 9, with a row for each period: it prints well however many there are."""
    columns = [PERIOD, _money("Total"), *map(_money, COST_LABELS.values())]
    periods = zip(solution.problem.periods, solution.period_costs, strict=True)
    rows = (
        (Subject(t), [period_title(period.name), costs.total, *labelled_costs(costs).values()])
        for t, (period, costs) in enumerate(periods)
    )
    return ResultTable.of(TITLE, NOTE, columns, rows)


def saving_table(planned: Costs, standstill: Costs) -> ResultTable:
    columns = [
        COST,
        _money("Floor as it is"),
        _money("This plan"),
        ResultColumn(
            "Saving", Display.MONEY, "Below zero where the plan spends more.", summed=True
        ),
    ]
    pairs = ((name, getattr(standstill, name), getattr(planned, name)) for name in COST_NAMES)
    rows = ((Subject(), [COST_LABELS[name], old, new, old - new]) for name, old, new in pairs)
    note = (
        "“Floor as it is” keeps today’s machines in today’s places throughout, buys nothing, "
        "and uses the best flows."
    )
    return ResultTable.of("Saving against today’s floor", note, columns, rows)


def comparison_table(base_name: str, base: Solution, others: Mapping[str, Solution]) -> ResultTable:
    change = ResultColumn("Change", Display.CHANGE, f"Against “{base_name}”.", summed=True)
    columns = [
        COST,
        _money(base_name),
        *(each for name in others for each in (_money(name), change)),
    ]
    rows = []
    for name in COST_NAMES:
        before = getattr(base.costs, name)
        amounts = (getattr(other.costs, name) for other in others.values())
        changes = (figure for amount in amounts for figure in (amount, amount - before))
        rows.append((Subject(), [COST_LABELS[name], before, *changes]))
    return ResultTable.of(
        "Costs of each run", f"Each change is against “{base_name}”.", columns, rows
    )


def input_table(base_name: str, base: Solution, others: Mapping[str, Solution]) -> ResultTable:
    """Several runs share one column, and each row names its run."""
    several = len(others) != 1
    columns = [
        *[ResultColumn("Run")] * several,
        ResultColumn("What"),
        ResultColumn("Input"),
        ResultColumn(base_name, Display.PROSE),
        ResultColumn("That run" if several else next(iter(others)), Display.PROSE),
    ]
    rows = (
        (Subject(), [*[name] * several, *change])
        for name, other in others.items()
        for change in input_changes(base.problem, other.problem)
    )
    note = (
        f"The data on which each run differs from “{base_name}”. Demand is given period by period."
    )
    return ResultTable.of("Inputs that differ", note, columns, rows)


def _money(title: str) -> ResultColumn:
    return ResultColumn(title, Display.MONEY, summed=True)
