"""A hall's plan as a DXF, at true size, with a set of layers for each period."""

import math
from collections.abc import Iterable, Mapping
from pathlib import Path

import ezdxf
from ezdxf import units, zoom
from ezdxf.colors import RGB
from ezdxf.enums import MTextEntityAlignment

from solver_core.analysis.cell_blocks import cell_blocks, outlines
from solver_core.analysis.colours import Colour, cell_colours
from solver_core.analysis.flows import flows
from solver_core.analysis.traffic import Traffic, traffic, widest_band
from solver_core.analysis.wording import measure, period_title, tidied
from solver_core.files import atomic
from solver_core.files.cad import hall_to_draw
from solver_core.model import Layout, Solution
from solver_core.model.floors import HallFloor
from solver_core.model.hall import Point, Rectangle
from solver_core.model.lineage import TODAY
from solver_core.model.underlay import Drawing, Underlay
from solver_core.tables.units import METRES, metres_in

# In CAD's own table of colours.
INK, GREY, PALE, BLUE = 7, 8, 9, 150
LETTER_WIDTH, LINE_HEIGHT = 0.95, 1.7  # of a letter's height
FONT = "arial.ttf"
_UNITS = {"m": units.M, "cm": units.CM, "mm": units.MM, "ft": units.FT, "in": units.IN}


def write_dxf(solution: Solution, path: str | Path, underlay: Underlay | None = None) -> None:
    """In the coordinates of a CAD `underlay`, if there is one. Only period 1 is thawed."""
    problem, layouts = solution.problem, solution.plan.layouts
    floor = hall_to_draw(problem, Path(path).name)
    sheet, colours = _Sheet(floor, underlay), cell_colours(problem, layouts)
    sheet.add_building()
    if problem.start.layout:
        sheet.add_floor("TODAY", "Today", problem.start.layout, colours[TODAY])
    moving = [traffic(floor, each.layout, flows(problem, each)) for each in solution.plan.periods]
    busiest = max(each.busiest for each in moving)
    for t, (period, layout) in enumerate(zip(problem.periods, layouts, strict=True)):
        sheet.add_flows(f"P{t + 1}", moving[t], busiest)
        sheet.add_floor(f"P{t + 1}", period_title(period.name), layout, colours[t])
    with atomic.writing(path) as scratch:
        sheet.document.saveas(scratch)


class _Sheet:
    """It takes the hall's coordinates."""

    def __init__(self, floor: HallFloor, underlay: Underlay | None) -> None:
        if underlay is None or underlay.drawing.picture:
            underlay = Underlay(Drawing(""))
        self._floor, self._underlay = floor, underlay
        self._letters = floor.typical_span * floor.hall.step / 11
        metres = underlay.scale * (metres_in(floor.unit) or 0)
        unit = next((unit for key, unit in _UNITS.items() if math.isclose(METRES[key], metres)), 0)
        self.document = ezdxf.new("R2010", units=unit)
        self.document.styles.get("Standard").dxf.font = FONT
        self._space = self.document.modelspace()

    def add_building(self) -> None:
        hall = self._floor.hall
        for ring in outlines([hall.paving_of(aisle) for aisle in hall.aisles]):
            self._line(ring, self._layer("AISLES", GREY), close=True)
        for aisle in (aisle for aisle in hall.aisles if not aisle.width):
            self._line(
                [aisle.point(aisle.start), aisle.point(aisle.end)], self._layer("AISLES", GREY)
            )
        for row in hall.rows:
            self._line(hall.area_of(row).corners, self._layer("ROWS", PALE), close=True)
            aisle = hall.aisle_of(row)
            behind = aisle.outward(row.side) * (aisle.width + row.depth) / 2
            at = aisle.point(row.start - 1.2 * self._letters, behind)
            self._text(
                row.name,
                at,
                self._letters,
                "ROWS",
                turn=90 * (aisle.runs == "across") * (len(row.name) > 2),
            )
        for thing in hall.obstacles:
            self._line(thing.area.corners, self._layer("OBSTACLES", INK), close=True)
        corners = self._points(hall.bounds.grown(6 * self._letters).corners)
        extent = Rectangle.around(Rectangle(*corner, *corner) for corner in corners)
        self._space.dxf.extmin, self._space.dxf.extmax = (*extent[:2], 0), (*extent[2:], 0)
        zoom.window(self._space, extent[:2], extent[2:])

    def add_floor(
        self, group: str, title: str, layout: Layout, colours: Mapping[int, Colour]
    ) -> None:
        floor, bounds = self._floor, self._floor.hall.bounds
        # Only a period's layer has MACHINES in its name, so that a script can tell them by that.
        machines = self._layer(f"{group}-{'FOOTPRINTS' if group == 'TODAY' else 'MACHINES'}", INK)
        labels, cells = self._layer(f"{group}-LABELS", INK), self._layer(f"{group}-CELLS", GREY)
        self._text(
            title, (bounds.centre[0], bounds.top - 3 * self._letters), 2 * self._letters, labels
        )
        for block in cell_blocks(floor, layout):
            colour = colours[block.cell]
            for ring in outlines(block.areas):
                self._line(ring, cells, close=True, colour=colour)
            row, start, end = block.runs[0].frontage
            aisle = floor.hall.aisle_of(row)
            inside = aisle.outward(row.side) * (aisle.width / 2 - 0.7 * self._letters)
            at, turn = aisle.point((start + end) / 2, inside), 90 * (aisle.runs == "down")
            self._text(
                f"Cell {block.cell}", at, 0.8 * self._letters, cells, turn=turn, colour=colour
            )
        for spot in layout:
            area = floor.footprint(spot)
            self._line(area.corners, machines, close=True, colour=colours.get(spot.cell or 0))
            self._name(spot.machine, spot.location, area, labels)

    def add_flows(self, group: str, moving: Traffic, busiest: float) -> None:
        """Each stretch is a line as wide as its trips, with their number where that has room."""
        layer, widest = self._layer(f"{group}-FLOWS", BLUE), widest_band(self._floor)
        for piece in moving.pieces:
            if math.dist(*piece.ends):
                self._line(piece.ends, layer, width=widest * piece.trips / busiest)
        for stretch in moving.stretches:
            words, height = measure(stretch.trips), 0.7 * self._letters
            if stretch.end - stretch.start > (len(words) + 1) * LETTER_WIDTH * height:
                beside = widest * stretch.trips / busiest / 2 + height
                at = stretch.aisle.point((stretch.start + stretch.end) / 2, beside)
                self._text(words, at, height, layer, turn=90 * (stretch.aisle.runs == "down"))

    def _name(self, machine: str, location: str, area: Rectangle, layer: str) -> None:
        """Along the longer side if need be, and small enough to stay within the footprint."""
        words = tidied(machine)
        widest = LETTER_WIDTH * max(map(len, [*words.split(), location]))

        def height_in(length: float, room: float) -> float:
            by_area = math.sqrt(
                length * room / (2 * LINE_HEIGHT * LETTER_WIDTH * (len(words) + widest))
            )
            return min(self._letters, 0.9 * length / widest, by_area, room / 3 / LINE_HEIGHT)

        is_turned = height_in(area.height, area.width) > 1.25 * height_in(area.width, area.height)
        length, room = (area.height, area.width) if is_turned else (area.width, area.height)
        height, (x, y) = height_in(length, room), area.centre
        self._text(words, (x, y), height, layer, turn=90 * is_turned, width=0.9 * length)
        foot = (area.right - 0.7 * height, y) if is_turned else (x, area.bottom - 0.7 * height)
        self._text(location, foot, 0.6 * height, layer, turn=90 * is_turned)

    def _layer(self, name: str, colour: int) -> str:
        if name not in self.document.layers:
            layer = self.document.layers.add(name, color=colour)
            if "-" in name and not name.startswith("P1-"):
                layer.freeze()  # LibreCAD shows a layer that is only off.
        return name

    def _points(self, points: Iterable[Point]) -> list[Point]:
        placed = (complex(self._underlay.in_drawing(complex(*point))) for point in points)
        return [(round(point.real, 9) + 0.0, round(point.imag, 9) + 0.0) for point in placed]

    def _line(
        self,
        points: Iterable[Point],
        layer: str,
        *,
        close: bool = False,
        width: float = 0,
        colour: Colour | None = None,
    ) -> None:
        style = {"layer": layer, "const_width": width / self._underlay.scale}
        line = self._space.add_lwpolyline(self._points(points), close=close, dxfattribs=style)
        if colour:
            line.rgb = RGB.from_hex(colour.line)

    def _text(
        self,
        words: str,
        middle: Point,
        height: float,
        layer: str,
        *,
        turn: float = 0,
        width: float = 0,
        colour: Colour | None = None,
    ) -> None:
        scale = self._underlay.scale
        style = {"layer": layer, "char_height": height / scale, "width": width / scale}
        text = self._space.add_mtext(_escaped(tidied(words)), dxfattribs=style)
        (at,) = self._points([middle])
        text.set_location(at, turn + self._underlay.turn, MTextEntityAlignment.MIDDLE_CENTER)
        if colour:
            text.rgb = RGB.from_hex(colour.line)


def _escaped(words: str) -> str:
    """CAD would take these for its own codes."""
    for mark, plain in ("\\", "\\\\"), ("{", "\\{"), ("}", "\\}"), ("^", "^ "), ("%%", "%{}%"):
        words = words.replace(mark, plain)
    return words
