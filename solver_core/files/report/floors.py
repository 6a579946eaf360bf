"""Each period's floor: as coloured worksheet cells, and as a picture."""

from collections.abc import Mapping, Set
from dataclasses import dataclass, field
from io import BytesIO

from openpyxl.drawing.image import Image
from openpyxl.styles import Alignment, Border, Side

from solver_core.analysis.colours import Colour, cell_colours
from solver_core.analysis.loads import machine_loads
from solver_core.analysis.made_up import cost_text, is_rough
from solver_core.analysis.moves import Action, Move, move_lists
from solver_core.analysis.positions import SlotGrid, ground_of
from solver_core.analysis.result_tables.table import (
    MACHINE,
    SHARED,
    Display,
    ResultColumn,
    ResultTable,
    Subject,
)
from solver_core.analysis.wording import about, counted, period_title, titled
from solver_core.files.long_book import LongBook
from solver_core.files.report import styles
from solver_core.files.report.report_sheet import PAGE_WIDTH, ReportSheet
from solver_core.model import Layout, Placement, Problem, Solution
from solver_core.model.activity import floor_changes
from solver_core.model.floors import HallFloor
from solver_core.model.lineage import TODAY
from solver_core.numerals import figure, rounded_length

NARROWEST_TILE, TILE_WIDTH, WIDEST_TILE = 15, 21, 36
BOLD_LETTER = 1.3
TILE_ROW_POINTS = (15, 21, 15)
PAGE_POINTS, POINTS_AROUND_A_GRID = 500, 90
PICTURE_PIXELS = (1000, 620)

_CENTRED = Alignment(horizontal="center", vertical="center", shrink_to_fit=True)


@dataclass(frozen=True)
class _Floor:
    """`remarks` holds the bottom line of each location's tile."""

    heading: str
    layout: Layout
    depot: Mapping[str, int]
    colours: Mapping[int, Colour]
    remarks: Mapping[str, str] = field(default_factory=dict)


def add_layout(book: LongBook, solution: Solution) -> ReportSheet:
    ground = ground_of(solution.problem)
    if isinstance(ground, SlotGrid):
        return _add_grids(book, solution, ground)
    return _add_rows(book, solution, ground)


def _add_rows(book: LongBook, solution: Solution, hall: HallFloor) -> ReportSheet:
    sheet = ReportSheet(book, "Layout", "Each period’s machines along the rows, with its depot.")
    tables = [(floor, _row_table(hall, floor, solution.problem)) for floor in _floors(solution)]
    for _, table in tables:
        sheet.fit(table)
    sheet.heading("Layout", main=True)
    sheet.paragraph(
        "From and To are measured along the aisle, as the rulers of the drawing are. A cell keeps "
        "its colour while it keeps most of its machines."
    )
    sheet.freeze(1)
    for number, (floor, table) in enumerate(tables):
        if number:
            sheet.new_page()
        sheet.heading(floor.heading)
        for row, spot in enumerate(_along_the_rows(hall, floor), sheet.table(table) + 1):
            for column in range(len(table.columns)) if spot.cell else ():
                sheet.cells.cell(row, column + 1).fill = styles.fill(
                    floor.colours[spot.cell or 0].tint
                )
        _write_depot(sheet, floor)
    return sheet


def _along_the_rows(hall: HallFloor, floor: _Floor) -> list[Placement]:
    return sorted(floor.layout, key=lambda spot: hall.index[spot.location])


def _row_table(hall: HallFloor, floor: _Floor, problem: Problem) -> ResultTable:
    lengths = (
        ResultColumn(titled(title, hall.unit), Display.LENGTH) for title in ("From", "To", "Depth")
    )
    columns = [
        ResultColumn("Row"),
        ResultColumn("Location"),
        MACHINE,
        ResultColumn("Cell", Display.CELL),
        *lengths,
        ResultColumn("Load and changes"),
    ]
    rows = (
        (
            Subject(),
            [
                row.name,
                spot.location,
                spot.machine,
                SHARED if spot.machine in problem.shared_types else spot.cell,
                *map(rounded_length, (start, end, hall.depth(spot.machine))),
                floor.remarks.get(spot.location),
            ],
        )
        for spot in _along_the_rows(hall, floor)
        for row, start, end in [hall.frontage(spot)]
    )
    return ResultTable.of(floor.heading, "", columns, rows)


def _add_grids(book: LongBook, solution: Solution, grid: SlotGrid) -> ReportSheet:
    sheet = ReportSheet(book, "Layout", "Each period’s floor as a coloured grid, with its depot.")
    problem = solution.problem
    usual = TILE_WIDTH if grid.columns * TILE_WIDTH <= PAGE_WIDTH else NARROWEST_TILE
    labels = _labels(problem, min(max(TILE_WIDTH, PAGE_WIDTH / grid.columns), WIDEST_TILE))
    width = max(usual, BOLD_LETTER * max(map(len, labels.values())))
    for column in range(grid.columns):
        sheet.widen(column + 1, width)
    sheet.heading("Layout", main=True)
    scale = "" if grid.to_scale else " The grid shows what lies near what; it is not to scale."
    stations = " A dark tile is a shared station, in no cell." if problem.shared_types else ""
    sheet.paragraph(
        "Each tile gives the location and cell, the machine, its load and how it came there. "
        f"A cell keeps its colour while it keeps most of its machines.{stations}{scale}"
    )
    if codes := [f"{label} = {name}" for name, label in labels.items() if label != name]:
        sheet.paragraph("; ".join(codes), "Plan text")
    sheet.freeze(1)
    room = PAGE_POINTS * max(1, grid.columns * width / PAGE_WIDTH)
    floors_a_page = max(1, int(room // (grid.rows * sum(TILE_ROW_POINTS) + POINTS_AROUND_A_GRID)))
    for number, floor in enumerate(_floors(solution)):
        if number and number % floors_a_page == 0:
            sheet.new_page()
        _write_floor(sheet, grid, floor, labels, problem.shared_types)
    return sheet


def add_pictures(book: LongBook, pictures: Mapping[str, bytes]) -> ReportSheet:
    sheet = ReportSheet(
        book, "Pictures", "Each period’s floor as it is drawn, with the material flows."
    )
    for number, (title, png) in enumerate(pictures.items()):
        if number:
            sheet.new_page()
        sheet.heading(title)
        picture = Image(BytesIO(png))
        scale = min(PICTURE_PIXELS[0] / picture.width, PICTURE_PIXELS[1] / picture.height)
        picture.width, picture.height = int(picture.width * scale), int(picture.height * scale)
        sheet.cells.add_image(picture, f"A{sheet.row}")
        sheet.skip(picture.height)
    return sheet


def _labels(problem: Problem, widest_tile: float) -> dict[str, str]:
    """What each type's tiles say: its name, or its code where the name has no room."""
    return {
        name: name if BOLD_LETTER * len(name) <= widest_tile else code
        for name, code in problem.machine_code.items()
    }


def _floors(solution: Solution) -> list[_Floor]:
    problem, layouts = solution.problem, solution.plan.layouts
    colours = cell_colours(problem, layouts)
    start = problem.start
    floors = [_Floor("Today", start.layout, start.depot, colours[TODAY])] if start.layout else []
    story = zip(move_lists(problem, layouts), floor_changes(problem, layouts), strict=True)
    for t, (moves, change) in enumerate(story):
        cells = counted(len(colours[t]), "cell")
        cost = cost_text(problem, solution.period_costs[t].total)
        heading = f"{period_title(problem.periods[t].name)}: {cells}, cost {cost}"
        remarks = _remarks(solution, t, moves)
        floors.append(_Floor(heading, layouts[t], change.depot, colours[t], remarks))
    return floors


def _remarks(solution: Solution, t: int, moves: list[Move]) -> dict[str, str]:
    problem = solution.problem
    loads = machine_loads(problem, solution.plan.periods[t])
    rough = is_rough(problem, ["utilisation"])
    words = {at: [about(figure(load.utilisation, ".0%"), rough)] for at, load in loads.items()}
    for move in moves:
        if move.target is not None:
            came = "bought" if move.action is Action.BUY else f"from {move.origin or 'the depot'}"
            words[move.target].append(came)
    pins = {pin.location: pin for pin in problem.floor.pins(t)}
    for location, pin in pins.items():
        words.setdefault(location, []).append("blocked" if pin.machine is None else "pinned")
    return {location: " · ".join(each) for location, each in words.items()}


def _write_floor(
    sheet: ReportSheet, grid: SlotGrid, floor: _Floor, labels: Mapping[str, str], shared: Set[str]
) -> None:
    sheet.heading(floor.heading)
    top = sheet.row
    for points in TILE_ROW_POINTS * grid.rows:
        sheet.cells.row_dimensions[sheet.row].height = points
        sheet.row += 1
    spots = {spot.location: spot for spot in floor.layout}
    cell_in = {grid.slots[spot.location]: spot.cell for spot in floor.layout}
    for location, (row, column) in grid.slots.items():
        spot = spots.get(location)
        place, label, ground, inks = location, "empty", None, (styles.FAINT, styles.INK)
        if spot is not None:
            label, ground, inks = labels[spot.machine], styles.BAND, (styles.MUTED, styles.INK)
            if spot.machine in shared:
                place, ground, inks = f"{location} · {SHARED}", styles.STATION, (styles.WHITE,) * 2
            elif spot.cell is not None:
                place, ground = f"{location} · Cell {spot.cell}", floor.colours[spot.cell].tint
        quiet, strong = inks
        lines = [
            (place, styles.font(9, quiet)),
            (label, styles.font(12, strong, bold=True) if spot else styles.font(9, quiet)),
            (floor.remarks.get(location), styles.font(9, strong)),
        ]
        above, below, left, right = _edges(cell_in, floor.colours, (row, column))
        for line, (text, font) in enumerate(lines):
            cell = sheet.put(column + 1, text, "Normal", top + len(lines) * row + line)
            cell.font, cell.alignment = font, _CENTRED
            is_first, is_last = line == 0, line == len(lines) - 1
            cell.border = Border(
                left, right, above if is_first else None, below if is_last else None
            )
            if ground:
                cell.fill = styles.fill(ground)
    _write_depot(sheet, floor)


def _write_depot(sheet: ReportSheet, floor: _Floor) -> None:
    parked = [f"{count} × {machine}" for machine, count in floor.depot.items() if count]
    sheet.gap()
    sheet.paragraph(f"Depot: {', '.join(parked) or 'empty'}", "Plan text")
    sheet.row += 1


def _edges(
    cell_in: Mapping[tuple[int, int], int | None],
    colours: Mapping[int, Colour],
    slot: tuple[int, int],
) -> list[Side]:
    """Above, below, left and right. Neighbours agree on an edge, as either one may draw it."""
    row, column = slot
    edges = []
    for other in ((row - 1, column), (row + 1, column), (row, column - 1), (row, column + 1)):
        cells = {cell_in.get(slot), cell_in.get(other)}
        owners = [cell for cell in cells if cell is not None]
        if len(cells) == 1:
            edges.append(Side("thin", styles.WHITE if owners else styles.RULE))
        else:
            outline = colours[owners[0]].line.lstrip("#") if len(owners) == 1 else styles.MUTED
            edges.append(Side("medium", outline))
    return edges
