"""The first sheet: what the plan costs, how good it is, and what the workbook holds."""

from collections.abc import Sequence

from openpyxl.worksheet.hyperlink import Hyperlink

from solver_core.analysis.comparison import search_sentence
from solver_core.analysis.made_up import is_rough, made_up_sentence
from solver_core.analysis.result_tables.overview import overview_table
from solver_core.analysis.saving import saving_sentence, standstill_travel
from solver_core.analysis.travel import travel_sentence
from solver_core.analysis.wording import ABOUT, counted, titled
from solver_core.decision import BusinessCase
from solver_core.files.report import styles
from solver_core.files.report.report_sheet import ReportSheet
from solver_core.model import Problem, Solution
from solver_core.version import __version__

LABEL_WIDTH = 22


def write_summary(
    sheet: ReportSheet,
    solution: Solution,
    case: BusinessCase | None,
    contents: Sequence[ReportSheet],
) -> None:
    problem, overview = solution.problem, overview_table(solution)
    sheet.fit(overview)
    sheet.widen(1, LABEL_WIDTH + len(titled("", problem.currency)))
    sheet.heading(" ".join(problem.name.split()) or "Layout and production plan", main=True)
    sizes = zip(
        (problem.periods, problem.machines, problem.parts),
        ("period", "machine type", "part"),
        strict=True,
    )
    scope = ", ".join([*(counted(len(each), noun) for each, noun in sizes), problem.floor.extent])
    sheet.paragraph(f"A layout and production plan for {scope}. DCMS Planner {__version__}.")
    _amount(sheet, problem, "Total cost", solution.costs.total, size=14)
    if problem.made_up:
        _fact(sheet, "Made-up values", made_up_sentence(problem), "Plan warning")
    if case is not None:
        _fact(sheet, "Saving", saving_sentence(case))
    _fact(sheet, "Trips and distance", travel_sentence("This plan", problem, solution.plan))
    if case is not None and (travelled := standstill_travel(case)):
        _fact(sheet, "", travelled)
    _fact(sheet, "How good it is", solution.verdict)
    if solution.lower_bound is not None:
        _amount(sheet, problem, "No plan costs under", solution.lower_bound)
    _fact(sheet, "Origin", f"{search_sentence(solution)} It has been checked against every rule.")
    sheet.row += 1
    sheet.heading(overview.title)
    sheet.table(overview)
    sheet.heading("In this workbook")
    for other in contents:
        link = sheet.put(1, other.name, "Plan link")
        link.hyperlink = Hyperlink(link.coordinate, location=f"'{other.name}'!A1")
        sheet.paragraph(other.about, column=2)
    sheet.put(1, "The sheets after these", "Plan text")
    sheet.paragraph("The inputs. Open this workbook in DCMS Planner to plan again.", column=2)
    sheet.cells.page_setup.fitToHeight = 1


def _fact(sheet: ReportSheet, label: str, text: str, style: str = "Plan text") -> None:
    sheet.put(1, label or None, "Plan note")
    sheet.paragraph(text, style, column=2)


def _amount(
    sheet: ReportSheet, problem: Problem, label: str, amount: float, size: int = 10
) -> None:
    """The currency goes with the label: in a number format, some text would spoil the file."""
    sheet.put(1, titled(label, problem.currency), "Plan note")
    cell = sheet.paragraph("", "Plan text", column=2)
    cell.value = round(amount, 2)
    cell.number_format = f'"{ABOUT} "#,##0' if is_rough(problem) else "#,##0.00"
    cell.font = styles.font(size, bold=size > 10)
    sheet.cells.row_dimensions[cell.row].height = 1.75 * size
