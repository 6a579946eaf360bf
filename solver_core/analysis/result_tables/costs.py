"""The nine costs: by period, against today's floor, and from run to run."""

from collections.abc import Mapping

from solver_core.analysis.costs import COST_LABELS, labelled_costs
from solver_core.analysis.inputs import input_changes
from solver_core.analysis.made_up import is_rough
from solver_core.analysis.result_tables.table import (
    PERIOD,
    Display,
    ResultColumn,
    ResultTable,
    Subject,
    marked,
    money_column,
)
from solver_core.analysis.saving import THIS_PLAN, TODAY_AT_ITS_BEST
from solver_core.analysis.wording import period_title
from solver_core.decision import BusinessCase
from solver_core.model import COST_NAMES, Costs, Problem, Solution
from solver_core.standstill import has_cells_today

COST = ResultColumn("Cost")
TITLE, NOTE = "Costs by period", "The nine costs of the plan, in the currency of the data."


def cost_table(solution: Solution) -> ResultTable:
    """A row for each cost, and a column for each period."""
    problem, total = solution.problem, solution.costs.total
    columns = [
        COST,
        _costs_column(problem, "All periods"),
        ResultColumn("Share", Display.SHARE, "Of the plan’s total cost.", summed=True),
        *(_costs_column(problem, period_title(period.name)) for period in problem.periods),
    ]
    rows = (
        [
            COST_LABELS[name],
            _cost(problem, solution.costs, name),
            getattr(solution.costs, name) / total if total else 0.0,
            *(_cost(problem, costs, name) for costs in solution.period_costs),
        ]
        for name in COST_NAMES
    )
    return ResultTable.of(TITLE, NOTE, columns, ((Subject(), row) for row in rows))


def period_cost_table(solution: Solution) -> ResultTable:
    """The paper's Table 9, with a row for each period: it prints well however many there are."""
    problem = solution.problem
    columns = [
        PERIOD,
        money_column(problem, "Total"),
        *(money_column(problem, label, [name]) for name, label in COST_LABELS.items()),
    ]
    periods = zip(problem.periods, solution.period_costs, strict=True)
    rows = (
        (Subject(t), [period_title(period.name), costs.total, *labelled_costs(costs).values()])
        for t, (period, costs) in enumerate(periods)
    )
    return ResultTable.of(TITLE, NOTE, columns, rows)


def saving_table(case: BusinessCase) -> ResultTable | None:
    """None where today's floor cannot meet demand."""
    problem, best, planned = case.solution.problem, case.today.costs, case.solution.costs
    if best is None:
        return None
    entered = case.as_entered.costs if case.saving_without_moves else None
    columns = [
        COST,
        _costs_column(problem, TODAY_AT_ITS_BEST),
        _costs_column(problem, THIS_PLAN),
        _costs_column(problem, "Saved by moving\nand buying", "Below zero where it spends more."),
    ]
    note = (
        f"“{TODAY_AT_ITS_BEST}” keeps today’s machines in today’s places and buys nothing, with "
        "the best cells and routes found."
    )
    if entered:
        title = "Today in its cells" if has_cells_today(problem) else "Today without cells"
        columns += [_costs_column(problem, title), _costs_column(problem, "Saved without\na move")]
        note += (
            f" Going there from “{title}” needs no move, and is not counted as the plan’s saving."
        )
    rows = []
    for name, label in COST_LABELS.items():
        old, new = getattr(best, name), getattr(planned, name)
        amounts = [old, new, old - new]
        if entered:
            amounts += [getattr(entered, name), getattr(entered, name) - old]
        rough = is_rough(problem, [name])
        rows.append((Subject(), [label, *(marked(each, rough) for each in amounts)]))
    return ResultTable.of("Saving against today’s floor", note, columns, rows)


def comparison_table(base_name: str, base: Solution, others: Mapping[str, Solution]) -> ResultTable:
    columns = [COST, _costs_column(base.problem, base_name)]
    for name, other in others.items():
        change = _costs_column(other.problem, "Change", f"Against “{base_name}”.")
        columns += [_costs_column(other.problem, name), change._replace(kind=Display.CHANGE)]
    rows = []
    for name, label in COST_LABELS.items():
        row = [label, _cost(base.problem, base.costs, name)]
        for other in others.values():
            amount = getattr(other.costs, name) - getattr(base.costs, name)
            rough = any(is_rough(each.problem, [name]) for each in (base, other))
            row += [_cost(other.problem, other.costs, name), marked(amount, rough)]
        rows.append((Subject(), row))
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


def _costs_column(problem: Problem, title: str, help: str = "") -> ResultColumn:
    """It runs down the nine costs, each of which is marked by itself."""
    return money_column(problem, title, (), help)


def _cost(problem: Problem, costs: Costs, name: str) -> float | None:
    return marked(getattr(costs, name), is_rough(problem, [name]))
