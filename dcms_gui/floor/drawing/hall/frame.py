"""How large a hall is drawn, and where it stands within a panel."""

from collections.abc import Sequence
from math import sqrt
from statistics import median

from PySide6.QtCore import QRectF, QSizeF

from dcms_gui.floor.drawing.frame import LARGEST_CHROME, Frame
from dcms_gui.floor.drawing.hall.scale import Scale
from dcms_gui.floor.drawing.panels import Panel
from solver_core.model.floors import HallFloor
from solver_core.model.hall import Rectangle
from solver_core.model.underlay import Underlay

USUAL_MACHINE = 62  # The side of a square as large as it.
SHORTEST_HALL, LONGEST_HALL = 640, 12_000
# A floor of this size fills a small screen.
FULL_WIDTH, FULL_HEIGHT = 1150, 540
NARROWEST = 500
RULER_WIDTH, RULER_HEIGHT, RIM = 24, 14, 5
SCALE_BAR_WIDTH = 150
# An underlay is shown whole if that makes the floor no more than so many times larger.
MOST_FOR_AN_UNDERLAY = 1.7


class HallFrame(Frame):
    """`ground` is the part of the `floor` within the rulers."""

    def __init__(self, panels: Sequence[Panel], floor: HallFloor) -> None:
        area = _area_shown(floor.hall.bounds, panels[0].underlay)
        sizes = [
            sqrt(floor.length(name) * floor.depth(name))
            for name in panels[0].types.codes
            if floor.knows(name)
        ]
        longest = max(area.width, area.height)
        factor = USUAL_MACHINE / median(sizes or [longest])
        factor = min(max(factor, SHORTEST_HALL / longest), LONGEST_HALL / longest)
        size = QSizeF(area.width, area.height) * factor
        k = min(max(1.0, size.width() / FULL_WIDTH, size.height() / FULL_HEIGHT), LARGEST_CHROME)
        size += QSizeF(RULER_WIDTH + 2 * RIM, RULER_HEIGHT + 2 * RIM) * k
        super().__init__(panels, size, k, NARROWEST)
        self.ground = self.floor.adjusted(RULER_WIDTH * k, RULER_HEIGHT * k, 0, 0)
        self.scale = Scale.fitting(area, self.ground.adjusted(RIM * k, RIM * k, -RIM * k, -RIM * k))
        self.scale_bar = QRectF(self.heading)
        self.scale_bar.setLeft(self.heading.right() - SCALE_BAR_WIDTH * k)
        self.heading.setRight(self.scale_bar.left() - 8 * k)


def _area_shown(hall: Rectangle, underlay: Underlay | None) -> Rectangle:
    whole = Rectangle.around([hall, underlay.bounds]) if underlay and underlay.bounds else hall
    is_modest = whole.width * whole.height <= MOST_FOR_AN_UNDERLAY * hall.width * hall.height
    return whole if is_modest else hall
