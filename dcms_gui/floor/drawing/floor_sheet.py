"""Panels that are drawn together: they share their measures and the scale of their flows."""

from abc import ABC, abstractmethod
from collections.abc import Container, Iterator, Sequence
from math import ceil

from PySide6.QtCore import QPointF, QRectF, QSizeF

from dcms_gui.floor.drawing.arrows import HAUL_WIDTH, Arrow, arrow_shape, arrow_width
from dcms_gui.floor.drawing.frame import Frame
from dcms_gui.floor.drawing.hit import Hit
from dcms_gui.floor.drawing.ink import Ink
from dcms_gui.floor.drawing.panels import Panel
from dcms_gui.floor.drawing.signs import Group, LegendEntry, arrow_signs, width_signs
from solver_core.analysis.flows import Flow
from solver_core.analysis.moves import Move


class FloorSheet(ABC):
    """Each panel shows its `most_flows` largest flows; `quantities` writes the trips on them.

    Each kind of floor has its own. A `zoom` is the screen pixels that a reader gets for a unit.
    """

    # The zoom below which names cannot be read.
    readable_zoom: float
    # The most lines that a window's legend gives to the codes of machine types.
    code_lines: int

    def __init__(
        self, panels: Sequence[Panel], frame: Frame, most_flows: int, quantities: bool
    ) -> None:
        self.panels, self.frame = panels, frame
        self.types = panels[0].types
        self.quantities = quantities
        self.flow_count = max(len(panel.flows) for panel in panels)
        self.most_flows = most_flows
        self.most_trips = max((panel.flows[0].trips for panel in panels if panel.flows), default=1)
        self._gap = 14 * frame.chrome
        self._arrows: dict[int, list[Arrow]] = {}

    @property
    def least_usual_zoom(self) -> float:
        """A view that opens on it scrolls, rather than go below this."""
        return 0.0

    @abstractmethod
    def has(self, location: str | None) -> bool: ...

    @abstractmethod
    def locations(self, panel: Panel) -> list[str]:
        """Those that the keyboard steps through, in reading order."""

    @abstractmethod
    def area(self, panel: Panel, location: str) -> QRectF:
        """Of the machine that stands there, or of the empty place."""

    @abstractmethod
    def paint_floor(self, ink: Ink, index: int, zoom: float) -> None: ...

    @abstractmethod
    def paint_zone(self, ink: Ink, index: int, places: Container[str], *, in_hand: bool) -> None:
        """The places that a type may use. While it is dragged or painted, the others fade."""

    @abstractmethod
    def coded_types(self, panels: Sequence[Panel], zoom: float) -> set[str]:
        """Those whose names have no room on the floor."""

    @abstractmethod
    def numbers_cells(self, zoom: float) -> bool:
        """Whether a cell is labelled by its bare number."""

    @abstractmethod
    def floor_signs(self) -> Iterator[Group]: ...

    @abstractmethod
    def _hit(self, index: int, point: QPointF, generous: bool) -> Hit: ...

    @abstractmethod
    def _ways(self, panel: Panel, subjects: Sequence[Flow | Move]) -> list[list[QPointF]]:
        """The corners of each one's arrow."""

    def hit(self, index: int, point: QPointF, *, generous: bool = False) -> Hit:
        """Where `generous`, as for a drop, the ground around a place counts as that place."""
        frame, panel = self.frame, self.panels[index]
        if frame.depot.contains(point):
            chips = (
                name for i, name in enumerate(panel.depot or ()) if frame.chip(i).contains(point)
            )
            return Hit(panel, parked=next(chips, None), in_depot=True)
        return (
            Hit(panel, on_cost=True)
            if frame.cost.contains(point)
            else self._hit(index, point, generous)
        )

    def arrows(self, index: int) -> list[Arrow]:
        """The panel's largest flows, the largest first, and its hauls."""
        if index not in self._arrows:
            panel = self.panels[index]
            subjects: list[Flow | Move] = [*self._flows_as_arrows(panel), *panel.hauls]
            widths = [HAUL_WIDTH if isinstance(s, Move) else self._width(s.trips) for s in subjects]
            self._arrows[index] = [
                Arrow(subject, width, *arrow_shape(way, width))
                for subject, width, way in zip(
                    subjects, widths, self._ways(panel, subjects), strict=True
                )
            ]
        return self._arrows[index]

    def flow_signs(self, panels: Sequence[Panel], scale: float) -> Iterator[Group]:
        if flows := [flow for panel in panels for flow in self._flows_as_arrows(panel)]:
            yield from arrow_signs(flows)
            yield width_signs(
                self.most_trips, lambda trips: self._width(trips) * scale, self.panels
            )
            if self.quantities and any(panel.in_trips for panel in panels):
                yield [LegendEntry("Figures on arrows are trips")]

    def _flows_as_arrows(self, panel: Panel) -> Sequence[Flow]:
        return panel.flows[: self.most_flows]

    def _width(self, trips: float) -> float:
        return arrow_width(self.frame.chrome, trips / self.most_trips)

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
