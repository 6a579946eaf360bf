"""What lies under the mouse, and what can be dropped on it."""

from collections.abc import Callable
from dataclasses import dataclass

from PySide6.QtCore import QPointF

from dcms_gui.floor.drawing.arrows import Arrow
from dcms_gui.floor.drawing.floor_sheet import FloorSheet
from dcms_gui.floor.drawing.frame import labelled_locations
from dcms_gui.floor.drawing.panels import Panel, Tile


@dataclass(frozen=True, eq=False)
class Hit:
    """A panel and at most one thing on it. `parked` is a machine type in the depot."""

    panel: Panel
    location: str | None = None
    parked: str | None = None
    in_depot: bool = False
    arrow: Arrow | None = None
    cell: int | None = None
    on_cost: bool = False

    @property
    def identity(self) -> object:
        """Equal for two hits on the same thing."""
        return id(self.panel), self.location, self.parked, id(self.arrow), self.cell, self.on_cost

    @property
    def tile(self) -> Tile | None:
        return None if self.location is None else self.panel.tiles.get(self.location)

    @property
    def machine(self) -> str | None:
        return self.tile.machine if self.tile else self.parked

    @property
    def unit(self) -> int | None:
        if self.parked is not None and self.panel.depot:
            return next(iter(self.panel.depot[self.parked].units), None)
        return self.tile.unit if self.tile else None


@dataclass(frozen=True)
class Drop:
    """What letting go here would do: said beside the mouse, and run on release.

    `objection` says why a machine may not stand where it would land.
    """

    words: str
    run: Callable[[], object]
    objection: str = ""


@dataclass(frozen=True)
class Cargo:
    """Something being dragged. `drop_at` gives None where it cannot go."""

    name: str
    drop_at: Callable[[Hit], Drop | None]
    is_machine: bool = True


def hit_test(sheet: FloorSheet, index: int, point: QPointF, *, generous: bool = False) -> Hit:
    """Where `generous`, as for a drop, the ground around a tile counts as its location."""
    frame, panel = sheet.frame, sheet.panels[index]
    if frame.depot.contains(point):
        chips = (name for i, name in enumerate(panel.depot or ()) if frame.chip(i).contains(point))
        return Hit(panel, parked=next(chips, None), in_depot=True)
    near = frame.location_near(point)
    if near is not None and (generous or frame.tile(near).contains(point)):
        return Hit(panel, near)
    tile = None if near is None else panel.tiles.get(near)
    if not any(frame.cell_label(at).contains(point) for at in labelled_locations(panel)):
        for arrow in sheet.arrows(index):
            if arrow.outline.contains(point):
                return Hit(panel, arrow=arrow)
    return Hit(panel, cell=tile.cell if tile else None, on_cost=frame.cost.contains(point))
