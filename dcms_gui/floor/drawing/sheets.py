"""The sheet for each kind of floor."""

from collections.abc import Sequence

from dcms_gui.floor.drawing.floor_sheet import FloorSheet
from dcms_gui.floor.drawing.hall.sheet import HallSheet
from dcms_gui.floor.drawing.panels import Panel
from dcms_gui.floor.drawing.places.sheet import GridSheet
from solver_core.analysis.positions import SlotGrid


def sheet_of(
    panels: Sequence[Panel], most_flows: int | None = None, *, quantities: bool = False
) -> FloorSheet:
    """Without `most_flows`, it shows as many as can be read."""
    ground = panels[0].ground
    if isinstance(ground, SlotGrid):
        return GridSheet(panels, ground, most_flows, quantities)
    return HallSheet(panels, ground, most_flows, quantities)
