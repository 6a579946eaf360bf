"""The page that a manager decides from, and the tables that its figures come from."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF

from dcms_gui.charts import FIGURES_HEIGHT, ChartDrawing, paint_figures
from dcms_gui.floor.drawing.before_and_after import BeforeAndAfter
from dcms_gui.floor.drawing.floor_sheet import scale_to_fit
from dcms_gui.floor.drawing.picture import Picture
from dcms_gui.report.floor_pages import FINER_ON_PAPER, LARGEST_SCALE
from dcms_gui.report.pages import BODY, Pages, height_of, split
from dcms_gui.theme.tokens import LIGHT
from solver_core.analysis.decision import tables, words
from solver_core.analysis.decision.charts import Chart, cash_chart, curve_chart, stress_chart
from solver_core.analysis.made_up import made_up_key
from solver_core.analysis.result_tables.costs import saving_table
from solver_core.analysis.result_tables.table import ResultTable
from solver_core.analysis.runs import Run
from solver_core.analysis.saving import standstill_remarks
from solver_core.decision import BusinessCase
from solver_core.model.underlay import Underlay
from solver_core.numerals import figure

CHART_HEIGHT, SMALL_PRINT = 132, 10
MOST_REMARKS = 8
NOTHING_MADE_UP = "No input was made up by the program."


def write_decision(pages: Pages, case: BusinessCase, underlay: Underlay | None) -> None:
    problem = case.solution.problem
    pages.start(f"{problem.name}: the business case" if problem.name else "The business case")
    pages.paragraph(words.verdict(case))
    strip = pages.take(FIGURES_HEIGHT + 18).adjusted(0, 0, 0, -6)
    pages.ink.box(strip, 6, LIGHT.surface_alt, LIGHT.grid)
    figures = [*words.money_figures(case), *words.floor_figures(case)]
    paint_figures(pages.ink, strip.adjusted(12, 6, 0, -6), figures)
    made_up, findings = made_up_key(problem), _findings(case)
    closing = f"{made_up or NOTHING_MADE_UP} {_not_done(case)}"
    last = QRectF(BODY)
    last.setTop(BODY.bottom() - height_of(closing, SMALL_PRINT, BODY.width()))
    top = _write_findings(pages, findings, last.top())
    room = QRectF(BODY.left(), strip.bottom() + 6, BODY.width(), top - strip.bottom() - 16)
    _draw_floors(pages, BeforeAndAfter(case, underlay), room)
    pages.flow_into([last.adjusted(0, 0, 0, 1)], 1)
    pages.paragraph(closing, LIGHT.warning if made_up else LIGHT.muted, SMALL_PRINT)


def write_workings(pages: Pages, case: BusinessCase, runs: Sequence[Run]) -> None:
    pages.start("The tables behind the business case")
    _write_table(pages, saving_table(case))
    for heading, lines in standstill_remarks(case.today).items():
        pages.heading(heading)
        for line in lines[:MOST_REMARKS]:
            pages.paragraph(line)
        if len(lines) > MOST_REMARKS:
            pages.paragraph(f"… and {figure(len(lines) - MOST_REMARKS)} more.", LIGHT.muted)
        pages.space()
    _write_table(pages, tables.measures_table(case))
    if case.cash:
        _write_table(pages, tables.cash_table(case, case.cash))
    if case.curve:
        _write_table(pages, tables.curve_table(case, case.curve))
    if case.stress and case.outlook:
        _write_table(pages, tables.stress_table(case, case.stress, runs))
        _write_table(pages, tables.strain_table(case.solution.problem, case.outlook))


def _findings(case: BusinessCase) -> list[tuple[Chart | None, str]]:
    found: list[tuple[Chart | None, str]] = []
    if case.cash:
        found.append((cash_chart(case.solution.problem, case.cash), words.CASH_RULES))
    if case.curve:
        found.append((curve_chart(case, case.curve), words.curve_sentence(case)))
    if case.outlook:
        found.append((stress_chart(case, case.outlook), words.stress_sentence(case)))
    return found


def _not_done(case: BusinessCase) -> str:
    studies = {"curve of saving against moves": case.curve, "stress test": case.stress}
    lacking = " and no ".join(name for name, study in studies.items() if study is None)
    return lacking and f"No {lacking} has been computed for this plan."


def _write_findings(
    pages: Pages, findings: Sequence[tuple[Chart | None, str]], bottom: float
) -> float:
    """Side by side, each a chart above its words. Returns their top."""
    if not findings:
        return bottom
    rooms = split(BODY, len(findings))
    tallest = max(height_of(text, SMALL_PRINT, rooms[0].width()) for _, text in findings)
    top = bottom - tallest - CHART_HEIGHT - 4
    for (chart, text), room in zip(findings, rooms, strict=True):
        room.setTop(top)
        pages.flow_into([room], 1)
        if chart is not None:
            ChartDrawing(chart, pages.take(CHART_HEIGHT + 4).adjusted(0, 0, 0, -4), 9).paint(
                pages.ink
            )
        pages.paragraph(text, size=SMALL_PRINT)
    return top


def _draw_floors(pages: Pages, pairs: BeforeAndAfter, room: QRectF) -> None:
    sheet = pairs.sheet(pairs.first_change)
    columns = sheet.best_columns(room.size())
    zoom = FINER_ON_PAPER * scale_to_fit(
        Picture(sheet, columns=columns, border=0).size, room.size()
    )
    picture = Picture(sheet, columns=columns, border=0, zoom=zoom)
    scale = min(LARGEST_SCALE, scale_to_fit(picture.size, room.size()))
    spare = room.size() - picture.size * scale
    pages.picture(picture, room.topLeft() + QPointF(spare.width(), spare.height()) / 2, scale)


def _write_table(pages: Pages, table: ResultTable | None) -> None:
    if table is not None:
        pages.keep_together(len(table) + 5)
        pages.heading(table.title)
        pages.paragraph(table.note, LIGHT.muted, SMALL_PRINT)
        pages.result_table(table)
