"""What lies under the mouse."""

from dataclasses import dataclass

from dcms_gui.floor.drawing.arrows import Arrow
from dcms_gui.floor.drawing.panels import Panel, Tile
from solver_core.analysis.traffic import Spur, Stretch
from solver_core.model.floors import RowPoint


@dataclass(frozen=True, eq=False)
class Hit:
    """A panel and at most one thing on it. `parked` is a machine type in the depot.

    In a hall, `place` is the nearest point of a row, and `fixture` an obstacle's or aisle's name.
    """

    panel: Panel
    location: str | None = None
    parked: str | None = None
    in_depot: bool = False
    arrow: Arrow | None = None
    cell: int | None = None
    on_cost: bool = False
    place: RowPoint | None = None
    band: Stretch | Spur | None = None
    fixture: str = ""

    @property
    def identity(self) -> object:
        """Equal for two hits on the same thing."""
        things = self.location, self.parked, self.cell, self.on_cost, self.fixture
        return id(self.panel), id(self.arrow), id(self.band), things

    @property
    def is_on_a_cell(self) -> bool:
        """On its ground, and not on one of its machines."""
        return self.cell is not None and self.tile is None

    @property
    def cargo_name(self) -> str | None:
        """Of what can be picked up here. Only in a hall is a whole cell dragged."""
        return self.machine or (f"Cell {self.cell}" if self.cell and self.place else None)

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
