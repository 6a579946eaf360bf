"""A hall on a panel: what is painted over what, and which of it is under the mouse."""

from collections.abc import Container, Iterator, Sequence
from functools import cached_property, partial

from PySide6.QtCore import QPointF, QRectF, QSizeF

from dcms_gui.floor.drawing import symbols
from dcms_gui.floor.drawing.arrows import paint_arrows, paint_quantities
from dcms_gui.floor.drawing.floor_sheet import FloorSheet
from dcms_gui.floor.drawing.hall import building, cells, footprints
from dcms_gui.floor.drawing.hall.bands import Bands, band_signs
from dcms_gui.floor.drawing.hall.frame import HallFrame
from dcms_gui.floor.drawing.hall.labels import READABLE
from dcms_gui.floor.drawing.hall.traces import traces
from dcms_gui.floor.drawing.hall.underlay import paint_underlay
from dcms_gui.floor.drawing.hit import Hit
from dcms_gui.floor.drawing.ink import Ink, pen
from dcms_gui.floor.drawing.panels import Panel, Tile
from dcms_gui.floor.drawing.signs import THICKEST_SAMPLE, Group, LegendEntry, width_signs
from solver_core.analysis.cell_blocks import Block, cell_blocks
from solver_core.analysis.flows import Flow
from solver_core.analysis.moves import Move
from solver_core.analysis.traffic import traffic, widest_band
from solver_core.model import Placement
from solver_core.model.floors import Frontage, HallFloor
from solver_core.model.lineage import TODAY

# Up to so many picked flows are drawn one by one, and not as bands.
MOST_TRACES = 16
USUAL_ZOOMS = (0.3, 0.35, 0.4, 0.45, 0.5, 0.55, 0.6, 0.65, 0.7)
UNDERLAY_STRENGTH = 0.38


class HallSheet(FloorSheet):
    frame: HallFrame
    readable_zoom, code_lines = 0.62, 1

    def __init__(
        self, panels: Sequence[Panel], floor: HallFloor, most_flows: int | None, quantities: bool
    ) -> None:
        flow_count = max(len(panel.flows) for panel in panels)
        most_flows = flow_count if most_flows is None else most_flows
        super().__init__(panels, HallFrame(panels, floor), most_flows, quantities)
        self.floor, self.scale = floor, self.frame.scale
        self._traces_flows = quantities and min(most_flows, flow_count) <= MOST_TRACES
        self._busiest = max(panel.busiest for panel in panels) or 1
        self._trip_width = widest_band(floor) * self.scale.factor / self._busiest
        self._blocks: dict[int, list[Block]] = {}
        self._bands: dict[int, Bands] = {}
        self._known_stances: dict[int, set[tuple[str, bool]]] = {}

    @cached_property
    def least_usual_zoom(self) -> float:
        """At which each type can be told by its name or code, unless one is tiny."""
        floor, factor = self.floor, self.scale.factor
        sizes = {
            name: QSizeF(floor.length(name), floor.depth(name)) * factor
            for name in self.types.codes
            if floor.knows(name)
        }

        def is_readable(zoom: float) -> bool:
            labels = (footprints.label_of(self.types, name, sizes[name], zoom) for name in sizes)
            return all(label.size >= READABLE for label in labels)

        return next(filter(is_readable, USUAL_ZOOMS), USUAL_ZOOMS[-1])

    def blocks(self, index: int) -> list[Block]:
        if index not in self._blocks:
            self._blocks[index] = cell_blocks(self.floor, self.panels[index].layout)
        return self._blocks[index]

    def bands(self, index: int) -> Bands:
        if index not in self._bands:
            panel = self.panels[index]
            flows = () if self._traces_flows else panel.flows[: self.most_flows]
            moving = traffic(self.floor, panel.layout, flows)
            self._bands[index] = Bands(moving, self.scale, self._trip_width)
        return self._bands[index]

    def has(self, location: str | None) -> bool:
        return location in self.floor.index

    def locations(self, panel: Panel) -> list[str]:
        """Its machines and pins, and the start of each free stretch."""
        free, pinned = self.floor.free_of(panel.layout), {pin.location for pin in panel.pins}
        stretches = (*self.floor.stretches(free & pinned), *self.floor.stretches(free - pinned))
        starts = {self.floor.locations_of(stretch)[0] for stretch in stretches}
        return sorted(starts | panel.tiles.keys(), key=self.floor.index.__getitem__)

    def area(self, panel: Panel, location: str) -> QRectF:
        if tile := panel.tiles.get(location):
            return self._footprint(Placement(location, tile.machine))
        return self._ground_of(*self.floor.stretches([location]))

    def paint_floor(self, ink: Ink, index: int, zoom: float) -> None:
        panel, scale, hall, frame = self.panels[index], self.scale, self.floor.hall, self.frame
        building.paint_rows(ink, scale, hall, zoom)
        for block in self.blocks(index):
            cells.paint_block(ink, scale, panel, block, zoom)
        if panel.underlay:
            paint_underlay(ink, scale, panel.underlay, frame.ground, zoom, UNDERLAY_STRENGTH)
        building.paint_aisles(ink, scale, hall, zoom)
        building.paint_rulers(
            ink, scale, frame.ground, min(zoom, 1.3 / frame.chrome), 9.5 * frame.chrome
        )
        building.paint_scale_bar(ink, scale, frame.scale_bar, self.floor.unit, 11 * frame.chrome)
        self._paint_vacant_pins(ink, panel, zoom)
        self.bands(index).paint(ink, zoom)
        building.paint_row_names(ink, scale, hall, zoom)
        self._paint_machines(ink, panel, zoom)
        paint_arrows(ink, panel, self.arrows(index))
        taken = self._paint_marks(ink, panel, zoom)
        for block in self.blocks(index):
            cells.paint_tag(ink, self.floor, scale, panel, block, taken, zoom)
        if self._traces_flows:
            paint_quantities(ink, panel, self.arrows(index), taken, max(9, 9 / zoom))

    def paint_zone(self, ink: Ink, index: int, places: Container[str], *, in_hand: bool) -> None:
        pixel = 1 / ink.painter.transform().m11()
        for stretch in self.floor.stretches([at for at in self.floor.names if at in places]):
            rect = self._ground_of(stretch)
            ink.painter.setOpacity(0.16 if in_hand else 0.08)
            ink.use(ink.theme.good).drawRect(rect)
            ink.painter.setOpacity(1)
            arm = min(14 * pixel, rect.width() / 2, rect.height() / 2)
            symbols.draw_zone_marks(ink, rect, arm, 2.4 * pixel)

    def coded_types(self, panels: Sequence[Panel], zoom: float) -> set[str]:
        coded = set()
        for name, is_across in {each for panel in panels for each in self._stances(panel)}:
            size = QSizeF(self.floor.length(name), self.floor.depth(name)) * self.scale.factor
            size = size if is_across else size.transposed()
            if footprints.label_of(self.types, name, size, zoom).is_bold:
                coded.add(name)
        return coded

    def numbers_cells(self, zoom: float) -> bool:
        return False

    def flow_signs(self, panels: Sequence[Panel], scale: float) -> Iterator[Group]:
        if self._traces_flows:
            yield from super().flow_signs(panels, scale)
        elif kinds := {flow.between_cells for p in panels for flow in p.flows[: self.most_flows]}:
            yield from band_signs(within=False in kinds, between=True in kinds)
            width = self._trip_width * scale
            most = min(self._busiest, THICKEST_SAMPLE / width)
            yield width_signs(most, lambda trips: trips * width, self.panels)

    def floor_signs(self) -> Iterator[Group]:
        if self.floor.hall.obstacles:
            yield [LegendEntry("Obstacle", 8, _obstacle_sign)]

    def _flows_as_arrows(self, panel: Panel) -> Sequence[Flow]:
        return super()._flows_as_arrows(panel) if self._traces_flows else ()

    def _ways(self, panel: Panel, subjects: Sequence[Flow | Move]) -> list[list[QPointF]]:
        def end(subject: Flow | Move, location: str) -> Frontage:
            machine = (
                subject.machine if isinstance(subject, Move) else panel.tiles[location].machine
            )
            return self.floor.frontage(Placement(location, machine))

        trips = [(end(each, str(each.origin)), end(each, str(each.target))) for each in subjects]
        return traces(self.floor, self.scale, trips)

    def _hit(self, index: int, point: QPointF, generous: bool) -> Hit:
        panel, floor, at = self.panels[index], self.floor, self.scale.point_in_hall(point)
        if not self.frame.floor.contains(point):
            return Hit(panel)
        place = floor.nearest_row(at)
        hit, step = partial(Hit, panel, place=place), floor.location_at(place)
        standing = (spot for spot in panel.layout if step in floor.covered(spot))
        if (spot := next(standing, None)) and (generous or self._footprint(spot).contains(point)):
            return hit(spot.location)
        if generous:
            return hit(step)
        if arrow := next(
            (each for each in self.arrows(index) if each.outline.contains(point)), None
        ):
            return hit(arrow=arrow)
        if band := self.bands(index).at(point):
            return hit(band=band)
        if thing := next((o for o in floor.hall.obstacles if not o.area.distance_to(at)), None):
            return hit(fixture=thing.name)
        blocks = (b for b in self.blocks(index) if any(not a.distance_to(at) for a in b.areas))
        cell = next((block.cell for block in blocks), None)
        if spot is None and not floor.hall.area_of(place.row).distance_to(at):
            awaited = (s.location for s in self._awaited(panel) if step in floor.covered(s))
            return hit(next(awaited, step), cell=cell)
        aisles = (aisle.name for aisle in floor.hall.aisles if not aisle.area.distance_to(at))
        return hit(cell=cell, fixture="" if cell else next(aisles, ""))

    def _paint_vacant_pins(self, ink: Ink, panel: Panel, zoom: float) -> None:
        blocked = [pin.location for pin in panel.pins if pin.machine is None]
        for stretch in self.floor.stretches(blocked):
            symbols.draw_hatching(ink, self._ground_of(stretch), 0, 7)
        for spot in self._awaited(panel):
            rect = self._footprint(spot)
            ink.use(None, pen(ink.theme.muted, 1 / zoom, (3 / zoom, 2 / zoom))).drawRect(rect)
            footprints.draw_contents(
                ink, rect, spot.location, Tile(spot.machine, dimmed=True), self.types, None, zoom
            )

    def _paint_machines(self, ink: Ink, panel: Panel, zoom: float) -> None:
        """Obstacles lie on top, so that one shows even under a machine that touches it."""
        for location, tile in panel.tiles.items():
            rect, colour = self.area(panel, location), panel.colours.get(tile.cell or 0)
            footprints.draw_face(ink, rect, tile, self.types, colour, zoom)
            footprints.draw_contents(ink, rect, location, tile, self.types, colour, zoom)
        building.paint_obstacles(ink, self.scale, self.floor.hall, zoom)

    def _paint_marks(self, ink: Ink, panel: Panel, zoom: float) -> list[QRectF]:
        """Badges, pins and faults. Returns what labels must keep clear of."""
        taken = [self._footprint(spot) for spot in panel.layout]
        taken += [self.scale.rect(thing.area) for thing in self.floor.hall.obstacles]

        def badge(spot: Placement, *, is_first: bool) -> tuple[QPointF, float]:
            rect, side = self._footprint(spot), self.floor.frontage(spot).row.side
            radius = footprints.badge_radius(rect, zoom)
            centre = footprints.badge_corner(rect, side, is_first=is_first, radius=radius)
            taken.append(QRectF(centre, centre).adjusted(-radius, -radius, radius, radius))
            return centre, radius

        for location in {at for fault in panel.faults for at in fault.locations if self.has(at)}:
            edge = pen(ink.theme.error, 2.2 / zoom, (6 / zoom, 3 / zoom))
            ink.use(None, edge).drawRect(self.area(panel, location))
        for spot in panel.layout:
            if mark := panel.tiles[spot.location].mark:
                symbols.draw_round_badge(ink, mark, *badge(spot, is_first=False))
        for pin in panel.pins:
            if pin.machine and self.floor.knows(pin.machine):
                always = panel.period != TODAY or pin.periods is None
                symbols.draw_pin(
                    ink, *badge(Placement(pin.location, pin.machine), is_first=True), always=always
                )
        return taken

    def _stances(self, panel: Panel) -> set[tuple[str, bool]]:
        """Each type with whether its aisle runs across. The legend asks at every step of a zoom."""
        if panel.period not in self._known_stances:
            floor, spots = self.floor, (*panel.layout, *self._awaited(panel))
            self._known_stances[panel.period] = {
                (
                    spot.machine,
                    floor.hall.aisle_of(floor.start_of(spot.location).row).runs == "across",
                )
                for spot in spots
            }
        return self._known_stances[panel.period]

    def _awaited(self, panel: Panel) -> list[Placement]:
        """The machines that are pinned where nothing stands."""
        pins = (pin for pin in panel.pins if pin.location not in panel.tiles)
        return [
            Placement(p.location, p.machine)
            for p in pins
            if p.machine and self.floor.knows(p.machine)
        ]

    def _footprint(self, spot: Placement) -> QRectF:
        return self.scale.rect(self.floor.footprint(spot))

    def _ground_of(self, stretch: Frontage) -> QRectF:
        row, start, end = stretch
        return self.scale.rect(
            self.floor.hall.aisle_of(row).beside(row.side, start, end, row.depth)
        )


def _obstacle_sign(ink: Ink, rect: QRectF) -> None:
    ink.use(ink.theme.text).drawRect(rect.adjusted(0, 3, 0, -3))
