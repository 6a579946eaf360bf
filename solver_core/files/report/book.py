"""Which sheets the report has, and in which order."""

import threading
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from solver_core.analysis.bottlenecks import bottlenecks, supply_reasons
from solver_core.analysis.loads import splits_hours
from solver_core.analysis.result_tables import moves, production, utilisation
from solver_core.analysis.result_tables.table import ResultTable
from solver_core.analysis.runs import Run
from solver_core.decision import MoveCurve, StressTest
from solver_core.decision.case import case_if_any
from solver_core.files.long_book import LongBook
from solver_core.files.report.decision import add_business_case
from solver_core.files.report.floors import add_layout, add_pictures
from solver_core.files.report.measures import add_hours, add_travel
from solver_core.files.report.money import add_costs, add_saving, add_scenarios
from solver_core.files.report.report_sheet import ReportSheet
from solver_core.files.report.styles import add_styles
from solver_core.files.report.summary import write_summary
from solver_core.files.workbook import add_input_sheets
from solver_core.model import Solution
from solver_core.routing import shadow_prices
from solver_core.tables.draft import Draft


def write_report(
    solution: Solution,
    path: str | Path,
    *,
    pictures: Mapping[str, bytes] | None = None,
    runs: Sequence[Run] = (),
    stop: threading.Event | None = None,
    draft: Draft | None = None,
    curve: MoveCurve | None = None,
    stress: StressTest | None = None,
) -> None:
    """Write the plan as an Excel workbook, whole or not at all.

    `pictures` maps titles to PNG images of the floors. Each of `runs` is compared with the plan,
    unless it is out of date or of another plant. `draft` is the plan's problem as the planner
    entered it, with the units of times, the operation numbers and each made-up cell. The `curve`
    and the `stress` test are written if they were computed for this plan.
    Setting `stop` raises CancelledError, and leaves any old file as it was.
    """
    book = LongBook(stop)
    book.properties.creator = "DCMS Planner"
    add_styles(book)
    summary = ReportSheet(book, "Summary", "")
    case = case_if_any(solution, curve, stress, stop)
    sheets = add_business_case(book, case, runs) if case else []
    sheets.append(add_costs(book, solution))
    if case:
        sheets.append(add_saving(book, case))
    sheets += add_scenarios(book, solution, runs)
    sheets.append(add_travel(book, solution, case.today if case else None, runs))
    if splits_hours(solution.problem):
        sheets.append(add_hours(book, solution))
    sheets.append(add_layout(book, solution))
    if pictures:
        sheets.append(add_pictures(book, pictures))
    for name, table in _tables(solution, stop):
        sheets.append(ReportSheet(book, name, table.note))
        sheets[-1].long_table(table)
    write_summary(summary, solution, case, sheets)
    add_input_sheets(book, draft or solution.problem)
    book.save(path)


def _tables(solution: Solution, stop: threading.Event | None) -> Iterator[tuple[str, ResultTable]]:
    problem, plan = solution.problem, solution.plan
    prices = shadow_prices(problem, plan.layouts, stop).hour
    yield "Moves", moves.move_table(solution)
    yield "Purchases and depot", moves.fleet_table(solution)
    yield "Production", production.production_table(solution, supply_reasons(problem, plan, prices))
    yield "Operations", utilisation.operation_table(solution)
    yield "Routes", production.route_table(solution)
    yield "Flows", production.flow_table(solution)
    yield "Utilisation", utilisation.machine_table(solution)
    yield "Cells", utilisation.cell_table(solution)
    yield "Limits", utilisation.bottleneck_table(solution, bottlenecks(problem, plan, prices))
