"""Panels that are drawn together: they share their measures and the scale of their arrows."""

from collections.abc import Sequence
from math import ceil

from PySide6.QtCore import QRectF, QSizeF

from dcms_gui.floor.drawing.arrows import Arrow, arrows_of
from dcms_gui.floor.drawing.frame import Frame
from dcms_gui.floor.drawing.panels import Panel

FEW_FLOWS = 24


class FloorSheet:
    """Each panel shows its `most_flows` largest flows; `quantities` writes the trips on them."""

    def __init__(
        self, panels: Sequence[Panel], most_flows: int | None = None, *, quantities: bool = False
    ) -> None:
        self.panels = panels
        self.frame = Frame(panels)
        self.types = panels[0].types
        self.quantities = quantities
        self.flow_count = max(len(panel.flows) for panel in panels)
        self.most_flows = self._readable_flows() if most_flows is None else most_flows
        self.most_trips = max((panel.flows[0].trips for panel in panels if panel.flows), default=1)
        self._gap = 14 * self.frame.chrome
        self._arrows: dict[int, list[Arrow]] = {}

    def _readable_flows(self) -> int:
        if self.flow_count <= FEW_FLOWS:
            return FEW_FLOWS
        return max(20, round(0.85 * max(len(panel.tiles) for panel in self.panels)))

    def arrows(self, index: int) -> list[Arrow]:
        if index not in self._arrows:
            panel = self.panels[index]
            self._arrows[index] = arrows_of(self.frame, panel, self.most_trips, self.most_flows)
        return self._arrows[index]

    def index_of(self, period: int) -> int | None:
        return next((i for i, panel in enumerate(self.panels) if panel.period == period), None)

    def place(self, index: int, columns: int) -> QRectF:
        """Where a panel stands when they wrap after so many columns."""
        card = self.frame.card
        row, column = divmod(index, columns)
        return card.translated(
            column * (card.width() + self._gap), row * (card.height() + self._gap)
        )

    def size(self, columns: int) -> QSizeF:
        count = len(self.panels)
        columns = min(columns, count)
        corner = self.place(ceil(count / columns) * columns - 1, columns).bottomRight()
        return QSizeF(corner.x(), corner.y())

    def best_columns(self, room: QSizeF) -> int:
        """The wrapping that fills the room best. Side by side wins where it loses little."""
        count = len(self.panels)
        return max(
            range(1, count + 1),
            key=lambda columns: (
                scale_to_fit(self.size(columns), room) * (1.12 if columns == count else 1)
            ),
        )


def scale_to_fit(size: QSizeF, room: QSizeF) -> float:
    return min(room.width() / size.width(), room.height() / size.height())
