"""Where everything stands within a panel, in drawing units: pixels at 100%."""

from collections.abc import Sequence
from math import ceil

from PySide6.QtCore import QPointF, QRectF, QSizeF

from dcms_gui.floor.drawing.panels import Panel

CHIP_WIDTH, CHIP_HEIGHT, CHIP_GAP = 68, 26, 5
DEPOT_LABEL_WIDTH = 62
NARROWEST_PANEL = 330
LARGEST_CHROME = 4.0


class Frame:
    """The measures that a row of panels shares, so that they line up.

    Heading, depot and cost are enlarged by `chrome` on a big floor, which is seen from further off.
    """

    def __init__(
        self,
        panels: Sequence[Panel],
        floor: QSizeF,
        chrome: float,
        narrowest: float = NARROWEST_PANEL,
    ) -> None:
        self.chrome = k = min(LARGEST_CHROME, max(1.0, chrome))
        titled = any(panel.title for panel in panels)
        width = max(floor.width() + 2 * (12 * k - 4), narrowest * k * titled)
        inner = width - 2 * 12 * k
        self.heading = QRectF(12 * k, 6 * k, inner, 30 * k * titled)
        self.floor = QRectF(
            QPointF((width - floor.width()) / 2, self.heading.bottom() + 2 * k), floor
        )

        costed = any(panel.cost_label for panel in panels)
        cost_beside = costed and inner > 640 * k
        depot_width = inner - 250 * k * cost_beside
        self._chip = QSizeF(CHIP_WIDTH * k**0.45, CHIP_HEIGHT * k**0.85)
        room = depot_width - DEPOT_LABEL_WIDTH * k
        self._chips_a_row = max(1, int(room // (self._chip.width() + CHIP_GAP * k)))
        kinds = [len(panel.depot) for panel in panels if panel.depot is not None]
        rows = max(1, ceil(max(kinds, default=0) / self._chips_a_row))
        depot_height = (rows * self._chip.height() + (rows + 1) * CHIP_GAP * k) * bool(kinds)
        self.depot = QRectF(12 * k, self.floor.bottom() + 4 * k, depot_width, depot_height)
        if cost_beside:
            self.cost = QRectF(
                self.depot.right() + 16 * k,
                self.depot.top(),
                234 * k,
                self._chip.height() + 2 * CHIP_GAP * k,
            )
        else:
            self.cost = QRectF(12 * k, self.depot.bottom() + 4 * k, inner, 28 * k * costed)
        bottom = max(self.cost.bottom() + 6 * k, self.depot.bottom() + 10 * k * bool(kinds))
        self.card = QRectF(0, 0, width, bottom if titled else self.floor.bottom() + 8 * k)

    def chip(self, index: int) -> QRectF:
        """The place of the depot's nth machine type."""
        row, column = divmod(index, self._chips_a_row)
        gap = CHIP_GAP * self.chrome
        left = DEPOT_LABEL_WIDTH * self.chrome + column * (self._chip.width() + gap)
        top = gap + row * (self._chip.height() + gap)
        return QRectF(self.depot.topLeft() + QPointF(left, top), self._chip)
