"""The tables from which every figure of the business case comes."""

from collections.abc import Iterator, Sequence

from solver_core.analysis.decision.changes import changes_of, frontage
from solver_core.analysis.decision.charts import saving_bands
from solver_core.analysis.decision.words import (
    CASH_RULES,
    HIGH,
    INVESTED,
    LOW,
    MIDDLE,
    floor_figures,
    money_figures,
    payback_text,
    share_of_best_saving,
)
from solver_core.analysis.made_up import is_rough
from solver_core.analysis.result_tables.table import (
    MACHINE,
    PERIOD,
    Display,
    MachineName,
    ResultColumn,
    ResultRow,
    ResultTable,
    Subject,
    money_column,
)
from solver_core.analysis.runs import Run, for_reports
from solver_core.analysis.saving import THIS_PLAN, TODAY_AT_ITS_BEST
from solver_core.analysis.travel import travel
from solver_core.analysis.wording import listed, period_title, titled, whole_money
from solver_core.decision import BusinessCase, CashFlow, MoveCurve, Outlook, StressTest
from solver_core.decision.stress import FULL
from solver_core.model import Plan, Problem, price_by_period
from solver_core.numerals import figure

PLAN = ResultColumn("Plan")


def key_figure_table(case: BusinessCase) -> ResultTable:
    columns = [ResultColumn(title) for title in ("Figure", "Value", "Remark", "From the table")]
    figures = [*money_figures(case), *floor_figures(case)]
    return ResultTable.of("Key figures", "", columns, ((Subject(), each) for each in figures))


def measures_table(case: BusinessCase) -> ResultTable:
    problem = case.solution.problem
    unit, in_a_hall = problem.distance_unit, problem.hall is not None

    def column(title: str, kind: Display, result: str) -> ResultColumn:
        return ResultColumn(title, kind, rough=is_rough(problem, [result]))

    def row(name: str, plan: Plan, meets_demand: bool) -> ResultRow:
        gone = travel(problem, plan.periods)
        travelled = [gone.distance, gone.trips, gone.share_within_cells]
        return Subject(), [
            name,
            *(each if meets_demand else None for each in travelled),
            max(map(len, plan.layouts)),
            *[frontage(problem, *plan.layouts)] * in_a_hall,
        ]

    taken = ResultColumn(
        titled("Frontage", unit), Display.MEASURE, rough="sizes" in problem.made_up
    )
    columns = [
        PLAN,
        column(titled("Distance travelled", unit), Display.MEASURE, "distance"),
        column("Trips", Display.MEASURE, "trips"),
        column("Trips within a cell", Display.SHARE, "within_cells"),
        ResultColumn("Machines", Display.COUNT),
        *[taken] * in_a_hall,
    ]
    rows = [
        row(TODAY_AT_ITS_BEST, case.today.plan, case.today.costs is not None),
        row(THIS_PLAN, case.solution.plan, True),
    ]
    fullest = "Machines, and the length of row that they take," if in_a_hall else "Machines"
    note = f"Travel is that of all periods. {fullest} are those of the fullest period."
    return ResultTable.of("Travel and room", note, columns, rows)


def cash_table(case: BusinessCase, cash: CashFlow) -> ResultTable:
    problem, worth = case.solution.problem, cash.present_values
    columns = [
        PERIOD,
        money_column(problem, "Running costs today", help="Of today’s floor at its best."),
        money_column(problem, "Running costs planned", help="All but purchase and relocation."),
        money_column(problem, "Saving"),
        money_column(problem, "Investment", INVESTED, "Purchase and relocation."),
        _unsummed(problem, "Cumulative cash", "At the period’s end."),
        *[money_column(problem, "Present value", help="Their sum is the net present value.")]
        * (worth is not None),
    ]
    rows = []
    for t, today in enumerate(price_by_period(problem, case.today.plan)):
        saving, name = cash.savings[t], period_title(problem.periods[t].name)
        amounts = [today.total, today.total - saving, saving, cash.investments[t]]
        row = [name, *amounts, cash.cumulative[t], *(worth[t : t + 1] if worth else ())]
        rows.append((Subject(t), row))
    payback = f"Payback is when the cumulative cash last reaches zero: {payback_text(cash)}."
    return ResultTable.of("Cash flow", f"{payback} {CASH_RULES}", columns, rows)


def curve_table(case: BusinessCase, curve: MoveCurve, *, brief: bool = False) -> ResultTable:
    """A row for each point, in their order. A `brief` one ends with the saving."""
    problem, has_saving = case.solution.problem, case.today.costs is not None
    gains = [
        _unsummed(problem, "Net saving", "Against today’s floor at its best."),
        ResultColumn("Of the most", Display.SHARE, "Of the saving with no limit on moves."),
        ResultColumn("Payback"),
    ]
    columns = [
        ResultColumn("Limit"),
        ResultColumn("Moves", Display.COUNT),
        ResultColumn("Buys", Display.COUNT),
        _unsummed(problem, "Investment")._replace(rough=is_rough(problem, INVESTED)),
        *gains * has_saving,
        _unsummed(problem, "Total cost"),
        ResultColumn("Machines", Display.PROSE),
    ]
    shown = len(columns) - brief * (1 + 2 * has_saving)
    rows = []
    for number, (point, plan) in enumerate(zip(curve.points, curve.solutions, strict=True)):
        limit = "no limit" if point.most_moves is None else figure(point.most_moves)
        row: list[object] = [f"{limit} (knee)" if number == case.knee else limit]
        if plan is None:
            row[0] = f"{limit} (no plan)"
            row += [*[None] * (len(columns) - 2), " ".join(point.reasons)]
        else:
            changes = changes_of(plan)
            row += [len(changes.moved), changes.bought.total(), changes.investment]
            if cash := case.cash_of(plan):
                row += [case.saving_of(plan), share_of_best_saving(case, plan), payback_text(cash)]
            row += [plan.costs.total, changes.names]
        rows.append((Subject(), row[:shown]))
    note = (
        "Each point is the cheapest plan found within a limit on moves, checked against every "
        "rule. A purchase is no move. The knee lies farthest above a line from today to the end."
    )
    return ResultTable.of("Moves and saving", note, columns[:shown], rows)


def stress_table(case: BusinessCase, stress: StressTest, runs: Sequence[Run]) -> ResultTable:
    problem, has_saving = case.solution.problem, case.today.costs is not None
    shares = {"Worst saving": 0, "Low saving": LOW, "Median saving": MIDDLE, "High saving": HIGH}
    against_today = [
        ResultColumn("Beats today’s floor", Display.SHARE, "Of the draws."),
        *(_unsummed(problem, title) for title in shares),
    ]
    unmet = ResultColumn("Demand not met", Display.SHARE, "Of the draws.")
    columns = [PLAN, unmet, *against_today * has_saving]
    rows, untested = [], []
    for name, plan in _plans(case, runs):
        if (outlook := stress.outlook(plan, case.today.plan)) is None:
            untested.append(f"“{name}”")
            continue
        gains = [outlook.wins / outlook.draws, *map(outlook.saving_at, shares.values())]
        shown = [None] * len(gains) if name == TODAY_AT_ITS_BEST else gains
        rows.append((Subject(), [name, outlook.unmet / outlook.draws, *shown * has_saving]))
    note = "Every plan keeps its machines, and faces the same draws."
    if has_saving:
        note += (
            f" {figure(LOW, '.0%')} of the savings lie below the low one, and as many above the "
            "high one. Only draws that both floors can meet have a saving."
        )
    if untested:
        note += f" Kept since the test, or not valid for this data: {listed(untested)}."
    return ResultTable.of("Stress test", note, columns, rows)


def strain_table(problem: Problem, outlook: Outlook) -> ResultTable:
    rough = is_rough(problem, ["utilisation"])
    columns = [
        MACHINE,
        ResultColumn("Full in", Display.SHARE, "Of the draws.", rough=rough),
        ResultColumn("Mean load", Display.LOAD, "In its busiest period.", rough=rough),
    ]
    rows = (
        (Subject(), [MachineName.of(problem, name), full / outlook.draws, load])
        for name, full, load in outlook.strains
        if load
    )
    note = (
        f"A type is full when its machines together work {figure(FULL, '.0%')} of their hours in "
        "some period. More work then goes to other machines, to stock or to a supplier, or is not "
        "done."
    )
    return ResultTable.of("Machines that run out first", note, columns, rows)


def band_table(problem: Problem, outlook: Outlook) -> ResultTable:
    columns = [
        ResultColumn(titled("Net saving", problem.currency)),
        ResultColumn("Draws", Display.COUNT, summed=True),
    ]
    rows = (
        (Subject(), [f"{whole_money(band.low)} to {whole_money(band.high)}", band.draws])
        for band in saving_bands(outlook)
    )
    return ResultTable.of("Range of the saving", "", columns, rows)


def draw_table(case: BusinessCase, stress: StressTest, runs: Sequence[Run]) -> ResultTable:
    costs = {name: each for name, plan in _plans(case, runs) if (each := stress.costs(plan))}
    columns = [
        ResultColumn("Draw", Display.COUNT),
        *(_unsummed(case.solution.problem, name) for name in costs),
    ]
    draws = enumerate(zip(*costs.values(), strict=True), 1)
    note = "Each plan’s total cost in each draw of the stress test. Empty: demand is not met."
    return ResultTable.of("Draws", note, columns, ((Subject(), [n, *row]) for n, row in draws))


def _plans(case: BusinessCase, runs: Sequence[Run]) -> Iterator[tuple[str, Plan]]:
    yield THIS_PLAN, case.solution.plan
    for run in for_reports(runs, case.solution.problem)[0]:
        is_taken = run.name in (THIS_PLAN, TODAY_AT_ITS_BEST)
        yield f"{run.name} (kept)" if is_taken else run.name, run.solution.plan
    yield TODAY_AT_ITS_BEST, case.today.plan


def _unsummed(problem: Problem, title: str, help: str = "") -> ResultColumn:
    return money_column(problem, title, help=help)._replace(summed=False)
