"""Each floor on a page, with the moves that lead to it. A hall is drawn at a stated scale."""

from collections.abc import Sequence
from dataclasses import replace
from math import floor, log10

from PySide6.QtCore import QPointF, QRectF

from dcms_gui.floor.drawing.floor_sheet import FloorSheet, scale_to_fit
from dcms_gui.floor.drawing.hall.sheet import HallSheet
from dcms_gui.floor.drawing.ink import RIGHT
from dcms_gui.floor.drawing.picture import Picture
from dcms_gui.floor.drawing.places.sheet import COARSE_BELOW
from dcms_gui.floor.drawing.sheets import sheet_of
from dcms_gui.report.pages import BODY, COLUMN_GAP, PAPER_METRES, WIDTH, Pages, PrintedColumn, split
from dcms_gui.theme.tokens import LIGHT
from solver_core.analysis.made_up import is_rough
from solver_core.analysis.moves import Move, move_lists
from solver_core.analysis.wording import money, titled
from solver_core.model import Costs, Problem, Solution
from solver_core.model.lineage import TODAY
from solver_core.numerals import figure
from solver_core.tables.units import metres_in

MOVE_LIST_WIDTH, LEAST_LIST_HEIGHT = 316, 130
LARGEST_SCALE = 1.45
SMALLEST_OVERVIEW = 0.45
# Paper shows so much finer print than a screen does.
FINER_ON_PAPER = 1.36
# The scales of plans, as in 1 : 250, times a power of ten.
USUAL_SCALES = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5, 10)


def write_overview(pages: Pages, sheet: FloorSheet) -> None:
    """All floors under the summary, where they are few and small enough."""
    if isinstance(sheet, HallSheet):
        return
    room = pages.rest_of_page
    picture = Picture(sheet, border=0, columns=len(sheet.panels))
    scale = min(1.0, scale_to_fit(picture.size, room.size()))
    if scale >= SMALLEST_OVERVIEW:
        spare = room.width() - picture.size.width() * scale
        pages.picture(picture, room.topLeft() + QPointF(spare / 2, 0), scale)


def write_floors(pages: Pages, solution: Solution, sheet: FloorSheet) -> None:
    problem, moves = solution.problem, move_lists(solution.problem, solution.plan.layouts)
    stated = stated_scale(sheet) if isinstance(sheet, HallSheet) else None
    for index, panel in enumerate(sheet.panels):
        is_today = panel.period == TODAY
        pages.start("Today’s floor" if is_today else f"{panel.title}: floor and moves")
        if stated:
            drawn = _hall(pages, sheet, index, *stated)
        else:
            drawn = _places(pages, sheet, index, 0 if is_today else MOVE_LIST_WIDTH + COLUMN_GAP)
        if not is_today:
            pages.flow_into(_rooms_left(drawn), 2 if stated else 3)
            _move_list(pages, problem, moves[panel.period], solution.period_costs[panel.period])


def _places(pages: Pages, sheet: FloorSheet, index: int, kept_free: float) -> QRectF:
    room = BODY.adjusted(0, 0, -kept_free, 0).size()
    zoom = FINER_ON_PAPER * scale_to_fit(Picture(sheet, index, border=0).size, room)
    picture = Picture(
        sheet if zoom >= COARSE_BELOW else _for_riggers(sheet), index, border=0, zoom=zoom
    )
    scale = min(LARGEST_SCALE, scale_to_fit(picture.size, room))
    pages.picture(picture, BODY.topLeft(), scale)
    return QRectF(BODY.topLeft(), picture.size * scale)


def _for_riggers(sheet: FloorSheet) -> FloorSheet:
    """Where a tile has room for its load or its location, the move list needs the location."""
    panels = [
        replace(panel, tiles={at: replace(tile, note=at) for at, tile in panel.tiles.items()})
        for panel in sheet.panels
    ]
    return sheet_of(panels, sheet.most_flows)


def _hall(pages: Pages, sheet: FloorSheet, index: int, scale: float, words: str) -> QRectF:
    picture = Picture(sheet, index, border=0, zoom=FINER_ON_PAPER * scale)
    pages.picture(picture, BODY.topLeft(), scale)
    pages.ink.text(
        QRectF(BODY.left(), BODY.top() - 20, BODY.width(), 14), words, 11, LIGHT.text, RIGHT
    )
    return QRectF(BODY.topLeft(), picture.size * scale)


def stated_scale(sheet: HallSheet) -> tuple[float, str]:
    """The largest usual one at which every floor fits its page, and the words for it."""
    zoom = FINER_ON_PAPER * scale_to_fit(sheet.frame.card.size(), BODY.size())
    # At the smaller scale that is chosen, the legend may have more codes to explain.
    sizes = (Picture(sheet, n, border=0, zoom=0.7 * zoom).size for n in range(len(sheet.panels)))
    largest = min(LARGEST_SCALE, *(scale_to_fit(size, BODY.size()) for size in sizes))
    metres = metres_in(sheet.floor.unit)
    # What a unit of the drawing is in truth, over what it is on paper at a scale of 1.
    unit = (metres or 1) / sheet.scale.factor / (PAPER_METRES / WIDTH)
    power = 10.0 ** floor(log10(unit / largest))
    ratio = next(each * power for each in USUAL_SCALES if each * power >= unit / largest)
    if metres is None:
        words = f"1 cm is {sheet.floor.length_text(round(ratio / 100, 9))}"
        return (
            unit / ratio,
            f"On A4, {words}{'' if sheet.floor.unit else ' in the unit of the hall'}",
        )
    return unit / ratio, f"Scale 1 : {figure(ratio, ',.10g')} on A4"


def _rooms_left(drawn: QRectF) -> list[QRectF]:
    """For the move list: beside the floor, or else below it, or else on the next page."""
    beside, below = QRectF(BODY), QRectF(BODY)
    beside.setLeft(drawn.right() + COLUMN_GAP)
    below.setTop(drawn.bottom() + 8)
    if beside.width() >= MOVE_LIST_WIDTH - 1:
        return [beside]
    return split(below, 2) if below.height() >= LEAST_LIST_HEIGHT else [QRectF()]


def _move_list(pages: Pages, problem: Problem, moves: Sequence[Move], costs: Costs) -> None:
    pages.heading("Move list")
    if not moves:
        pages.paragraph("Every machine stays where it is.", LIGHT.muted)
        return
    rough = is_rough(problem, ["relocation", "purchase"])
    rows = (
        (
            str(number),
            ". ".join(filter(None, [move.for_riggers(problem.floor), move.note])),
            money(move.cost, rough=rough),
        )
        for number, move in enumerate(moves, start=1)
    )
    columns = (
        PrintedColumn("", 0.42),
        PrintedColumn("As the period begins, in this order", 3.7, False),
        PrintedColumn(titled("Cost", problem.currency), 1.3),
    )
    total = money(costs.relocation + costs.purchase, rough=rough)
    pages.table(columns, rows, ("", "Relocation and purchase", total))
