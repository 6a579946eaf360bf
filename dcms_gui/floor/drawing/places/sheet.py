"""Equal places on a panel: cells, arrows and tiles, and which of them is under the mouse."""

from collections import defaultdict
from collections.abc import Container, Iterator, Sequence

from PySide6.QtCore import QPointF, QRectF, Qt

from dcms_gui.floor.drawing import symbols
from dcms_gui.floor.drawing.arrows import paint_arrows, paint_quantities
from dcms_gui.floor.drawing.floor_sheet import FloorSheet
from dcms_gui.floor.drawing.hit import Hit
from dcms_gui.floor.drawing.ink import CENTRE, Ink, mix, pen
from dcms_gui.floor.drawing.panels import Panel
from dcms_gui.floor.drawing.places import tiles
from dcms_gui.floor.drawing.places.frame import GridFrame
from dcms_gui.floor.drawing.places.routes import route_all
from dcms_gui.floor.drawing.signs import Group, LegendEntry
from solver_core.analysis.flows import Flow
from solver_core.analysis.moves import Move
from solver_core.analysis.positions import SlotGrid
from solver_core.model.lineage import TODAY

FEW_FLOWS = 24
COARSE_BELOW = 0.68
"""The zoom below which the small print cannot be read."""


class GridSheet(FloorSheet):
    frame: GridFrame
    readable_zoom, code_lines = 0.42, 2

    def __init__(
        self, panels: Sequence[Panel], grid: SlotGrid, most_flows: int | None, quantities: bool
    ) -> None:
        most_flows = _readable_flows(panels) if most_flows is None else most_flows
        super().__init__(panels, GridFrame(panels, grid), most_flows, quantities)
        self._slots = grid.slots

    def has(self, location: str | None) -> bool:
        return location in self._slots

    def locations(self, panel: Panel) -> list[str]:
        return sorted(self._slots, key=self._slots.__getitem__)

    def area(self, panel: Panel, location: str) -> QRectF:
        return self.frame.tile(location)

    def keep_clear(self, panel: Panel) -> list[QRectF]:
        """What no figure on an arrow may cover."""
        frame = self.frame
        labels = map(frame.cell_label, frame.labelled_locations(panel))
        return [*map(frame.tile, self._slots), *labels, frame.heading, frame.depot]

    def paint_floor(self, ink: Ink, index: int, zoom: float) -> None:
        frame, panel, coarse = self.frame, self.panels[index], zoom < COARSE_BELOW
        for cell, members in panel.cells.items():
            is_faded = all(panel.tiles[at].dimmed for at in members)
            ink.use(*symbols.cell_ground(ink, panel.colours[cell], is_faded)).drawPath(
                frame.region(members)
            )
        paint_arrows(ink, panel, self.arrows(index))
        _paint_locations(ink, frame, panel, coarse)
        for location in frame.labelled_locations(panel):
            _paint_cell_label(ink, frame, panel, location, coarse)
        if self.quantities:
            paint_quantities(
                ink, panel, self.arrows(index), self.keep_clear(panel), 17 if coarse else 10
            )

    def paint_zone(self, ink: Ink, index: int, places: Container[str], *, in_hand: bool) -> None:
        pixel, panel = 1 / ink.painter.transform().m11(), self.panels[index]
        badges = {(at, Qt.Corner.TopLeftCorner) for at in self.frame.labelled_locations(panel)}
        badges |= {(pin.location, Qt.Corner.BottomLeftCorner) for pin in panel.pins if pin.machine}
        if 1 / pixel < COARSE_BELOW:
            badges |= {
                (at, Qt.Corner.TopRightCorner) for at, tile in panel.tiles.items() if tile.mark
            }
        for location in self._slots:
            rect = self.frame.tile(location)
            if location in places:
                free = [corner for corner in Qt.Corner if (location, corner) not in badges]
                symbols.draw_zone_marks(
                    ink, rect.adjusted(-5, -4, 5, 5), 17, max(3, 2.2 * pixel), free
                )
            if in_hand:
                wash, share = (
                    (ink.theme.good, 0.14) if location in places else (ink.theme.surface, 0.5)
                )
                ink.painter.setOpacity(share)
                ink.box(rect.adjusted(-1, -1, 1, 2), tiles.RADIUS, wash)
                ink.painter.setOpacity(1)

    def coded_types(self, panels: Sequence[Panel], zoom: float) -> set[str]:
        coarse = zoom < COARSE_BELOW
        standing = {tile.machine for panel in panels for tile in panel.tiles.values()}
        pins = (pin for panel in panels for pin in panel.pins if pin.location not in panel.tiles)
        awaited = {pin.machine for pin in pins if pin.machine}
        return {
            *(name for name in standing if tiles.lettering(coarse).needs_code(self.types, name)),
            *(name for name in awaited if tiles.vacancy_needs_code(self.types, name, coarse)),
        }

    def numbers_cells(self, zoom: float) -> bool:
        return zoom < COARSE_BELOW

    def floor_signs(self) -> Iterator[Group]:
        if not self.frame.grid.to_scale:
            yield [LegendEntry("Positions are not to scale")]

    def _hit(self, index: int, point: QPointF, generous: bool) -> Hit:
        frame, panel = self.frame, self.panels[index]
        near = frame.location_near(point)
        if near is not None and (generous or frame.tile(near).contains(point)):
            return Hit(panel, near)
        if not any(frame.cell_label(at).contains(point) for at in frame.labelled_locations(panel)):
            for arrow in self.arrows(index):
                if arrow.outline.contains(point):
                    return Hit(panel, arrow=arrow)
        tile = None if near is None else panel.tiles.get(near)
        return Hit(panel, cell=tile.cell if tile else None)

    def _ways(self, panel: Panel, subjects: Sequence[Flow | Move]) -> list[list[QPointF]]:
        return route_all(
            self.frame, panel, [(str(each.origin), str(each.target)) for each in subjects]
        )


def _readable_flows(panels: Sequence[Panel]) -> int:
    if all(len(panel.flows) <= FEW_FLOWS for panel in panels):
        return FEW_FLOWS
    return max(20, round(0.85 * max(len(panel.tiles) for panel in panels)))


def _paint_locations(ink: Ink, frame: GridFrame, panel: Panel, coarse: bool) -> None:
    pins = defaultdict(list)
    for pin in panel.pins:
        pins[pin.location].append(pin)
    faulty = {location for fault in panel.faults for location in fault.locations}
    for location in frame.grid.slots:
        rect, here = frame.tile(location), pins[location]
        if tile := panel.tiles.get(location):
            colour = None if tile.cell is None else panel.colours[tile.cell]
            if any(pin.machine is None for pin in here):
                symbols.draw_hatching(ink, rect.adjusted(-9, -1, 9, 10), tiles.RADIUS, 7)
            tiles.draw_machine(ink, rect, location, tile, panel.types, colour, coarse)
        elif not panel.title and not here:
            tiles.draw_bare_location(ink, rect, location)
        else:
            tiles.draw_vacancy(ink, rect, location, here, panel.types, coarse)
        if location in faulty:
            ink.box(rect, tiles.RADIUS, None, pen(ink.theme.error, 3, (7, 3)))
        always = panel.period != TODAY or all(pin.periods is None for pin in here)
        tiles.draw_pins(ink, rect, here, always, coarse)


def _paint_cell_label(
    ink: Ink, frame: GridFrame, panel: Panel, location: str, coarse: bool
) -> None:
    cell, place = panel.tiles[location].cell or 0, frame.cell_label(location)
    line = ink.line_colour(panel.colours[cell])
    if coarse:
        place = QRectF(place.left() - 9, place.top() - 1, 20 + 8 * len(str(cell)), 25)
        ink.box(place, 8, line)
        ink.text(place, str(cell), 19, ink.theme.surface, CENTRE, bold=True, smallest=12)
    else:
        colour = mix(line, ink.theme.text, 0.72)
        ink.text(place.adjusted(3, 0, 0, 0), f"Cell {cell}", 12, colour, bold=True, smallest=9)
