"""Each period's floor: as a grid of coloured worksheet cells, and as a picture."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from io import BytesIO

from openpyxl import Workbook
from openpyxl.drawing.image import Image
from openpyxl.styles import Alignment, Border, Side

from solver_core.analysis.colours import Colour, cell_colours
from solver_core.analysis.loads import machine_loads
from solver_core.analysis.moves import Action, Move, move_lists
from solver_core.analysis.positions import SlotGrid, grid_of
from solver_core.analysis.wording import counted, money, period_title
from solver_core.files.report import styles
from solver_core.files.report.report_sheet import PAGE_WIDTH, ReportSheet
from solver_core.model import Layout, Solution
from solver_core.model.activity import floor_changes
from solver_core.model.lineage import TODAY
from solver_core.numerals import figure

NARROWEST_TILE, TILE_WIDTH, WIDEST_TILE = 15, 21, 36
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


def add_layout(book: Workbook, solution: Solution) -> ReportSheet:
    sheet = ReportSheet(book, "Layout", "Each period’s floor as a coloured grid, with its depot.")
    problem, grid = solution.problem, grid_of(solution.problem)
    longest = max(len(machine.name) for machine in problem.machines)
    usual = TILE_WIDTH if grid.columns * TILE_WIDTH <= PAGE_WIDTH else NARROWEST_TILE
    width = min(max(usual, 1.3 * longest), WIDEST_TILE)
    for column in range(grid.columns):
        sheet.widen(column + 1, width)
    sheet.heading("Layout", main=True)
    scale = "" if grid.to_scale else " The grid shows what lies near what; it is not to scale."
    sheet.paragraph(
        "Each tile gives the location and cell, the machine, its load and how it came there. "
        f"A cell keeps its colour while it keeps most of its machines.{scale}"
    )
    sheet.freeze(1)
    room = PAGE_POINTS * max(1, grid.columns * width / PAGE_WIDTH)
    floors_a_page = max(1, int(room // (grid.rows * sum(TILE_ROW_POINTS) + POINTS_AROUND_A_GRID)))
    for number, floor in enumerate(_floors(solution)):
        if number and number % floors_a_page == 0:
            sheet.new_page()
        _write_floor(sheet, grid, floor)
    return sheet


def add_pictures(book: Workbook, pictures: Mapping[str, bytes]) -> ReportSheet:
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


def _floors(solution: Solution) -> list[_Floor]:
    problem, layouts = solution.problem, solution.plan.layouts
    colours = cell_colours(problem, layouts)
    start = problem.start
    floors = [_Floor("Today", start.layout, start.depot, colours[TODAY])] if start.layout else []
    story = zip(move_lists(problem, layouts), floor_changes(problem, layouts), strict=True)
    for t, (moves, change) in enumerate(story):
        cells = counted(len(colours[t]), "cell")
        cost = money(solution.period_costs[t].total)
        heading = f"{period_title(problem.periods[t].name)}: {cells}, cost {cost}"
        remarks = _remarks(solution, t, moves)
        floors.append(_Floor(heading, layouts[t], change.depot, colours[t], remarks))
    return floors


def _remarks(solution: Solution, t: int, moves: list[Move]) -> dict[str, str]:
    problem = solution.problem
    loads = machine_loads(problem, solution.plan.periods[t])
    words = {location: [figure(load.utilisation, ".0%")] for location, load in loads.items()}
    for move in moves:
        if move.target is not None:
            came = "bought" if move.action is Action.BUY else f"from {move.origin or 'the depot'}"
            words[move.target].append(came)
    pins = {pin.location: pin for pin in problem.floor.pins(t)}
    for location, pin in pins.items():
        words.setdefault(location, []).append("blocked" if pin.machine is None else "pinned")
    return {location: " · ".join(each) for location, each in words.items()}


def _write_floor(sheet: ReportSheet, grid: SlotGrid, floor: _Floor) -> None:
    sheet.heading(floor.heading)
    top = sheet.row
    for points in TILE_ROW_POINTS * grid.rows:
        sheet.cells.row_dimensions[sheet.row].height = points
        sheet.row += 1
    spots = {spot.location: spot for spot in floor.layout}
    cell_in = {grid.slots[spot.location]: spot.cell for spot in floor.layout}
    for location, (row, column) in grid.slots.items():
        spot = spots.get(location)
        colour = None if spot is None or spot.cell is None else floor.colours[spot.cell]
        place = f"{location} · Cell {spot.cell}" if spot and colour else location
        ink = styles.MUTED if spot else styles.FAINT
        lines = [
            (place, styles.font(9, ink)),
            (spot.machine, styles.font(12, bold=True)) if spot else ("empty", styles.font(9, ink)),
            (floor.remarks.get(location), styles.font(9, styles.INK)),
        ]
        above, below, left, right = _edges(cell_in, floor.colours, (row, column))
        for line, (text, font) in enumerate(lines):
            cell = sheet.put(column + 1, text, "Normal", top + len(lines) * row + line)
            cell.font, cell.alignment = font, _CENTRED
            is_first, is_last = line == 0, line == len(lines) - 1
            cell.border = Border(
                left, right, above if is_first else None, below if is_last else None
            )
            if spot:
                cell.fill = styles.fill(colour.tint if colour else styles.BAND)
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
