"""Painting the places that a machine type may use. Each stroke is one step of undo."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field

from PySide6.QtCore import QEvent, QObject, QPointF, Qt, Signal
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QFrame, QHBoxLayout, QMenu, QPushButton

from dcms_gui.document import Document
from dcms_gui.floor import menus
from dcms_gui.floor.drawing.hit import Hit
from dcms_gui.floor.view import FloorView
from dcms_gui.widgets import plain_label
from solver_core.adjusting import zones
from solver_core.numerals import figure
from solver_core.tables import schema
from solver_core.tables.hall_sketch import hall_floor_of, location_names

# In pixels. A quick hand passes whole tiles between two events.
STROKE_STEP = 4


@dataclass
class _Stroke:
    """One that begins on a marked place erases."""

    erases: bool
    end: QPointF
    locations: set[str] = field(default_factory=set)


class ZonePainter(QFrame):
    """The bar that shows while a `machine` is painted. Meanwhile the left button is its brush."""

    ended = Signal()

    def __init__(self, document: Document, view: FloorView) -> None:
        super().__init__()
        self.machine: str | None = None
        self.label = plain_label(wrap=True)
        self.invert = _button("Invert", "Mark the other places instead", self._invert)
        self.anywhere = _button("Anywhere", "Clear the marks", self._clear)
        self.done = _button("Done", "Stop painting (Esc)", self.finish)
        self._document, self._view = document, view
        self._stroke: _Stroke | None = None
        self.setProperty("banner", "good")
        row = QHBoxLayout(self)
        row.setContentsMargins(10, 5, 6, 5)
        row.addWidget(self.label, 1)
        for button in (self.invert, self.anywhere, self.done):
            row.addWidget(button)
        document.draft_changed.connect(self._follow)
        view.viewport().installEventFilter(self)
        self.hide()

    def begin(self, machine: str) -> None:
        self.machine = machine
        self._follow()

    def finish(self) -> None:
        self.machine = None
        self._follow()

    def escape(self) -> None:
        """Gives up the stroke, or else the painting."""
        if self._stroke is None:
            self.machine = None
        self._follow()

    def toggle(self, hit: Hit) -> None:
        """The location, with all that a machine there covers."""
        places, covered = self._places(), hit.panel.types.covered(hit.machine, hit.location or "")
        self._set(places.difference(covered) if hit.location in places else places.union(covered))

    def fill_menu(self, menu: QMenu, hit: Hit) -> None:
        if (location := hit.location) is not None:
            verb = "Unmark" if location in self._places() else "Mark"
            menus.add_entry(menu, f"{verb} {location}", lambda: self.toggle(hit))
        menus.add_entry(menu, f"Let {self.machine} stand anywhere", self._clear)
        menus.add_entry(menu, "Stop painting", self.finish)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QMouseEvent) or self.machine is None:
            return False
        point, is_held = event.position(), bool(event.buttons() & Qt.MouseButton.LeftButton)
        if self._stroke is None:
            # Beside the locations, the button still pans.
            place = self._place_at(point)
            if event.button() != Qt.MouseButton.LeftButton or not is_held or place is None:
                return False
            self._stroke = _Stroke(place in self._places(), point)
        # A move with no button means that a dialog took the release.
        if is_held or event.type() != QEvent.Type.MouseMove:
            self._extend(self._stroke, point)
        if is_held:
            self._view.scroll_towards(point)
            self._show()
        else:
            self._set(self._places())
        return True

    def _extend(self, stroke: _Stroke, point: QPointF) -> None:
        steps = 1 + int((point - stroke.end).manhattanLength() / STROKE_STEP)
        passed = (point + (stroke.end - point) * (step / steps) for step in range(steps + 1))
        places = list(filter(None, map(self._place_at, passed)))
        stroke.locations.update(
            *(self._between(*ends) for ends in zip(places, places[1:] + places[-1:], strict=True))
        )
        stroke.end = point

    def _place_at(self, point: QPointF) -> str | None:
        """In a hall, the very step, whatever machine covers it."""
        hit = self._view.hit_at(point, generous=True)
        if hit and hit.place and (hall := hit.panel.types.hall):
            return hall.location_at(hit.place)
        return hit.location if hit else None

    def _between(self, one: str, other: str) -> Sequence[str]:
        """A hall's steps can be finer than the stroke's."""
        hall = hall_floor_of(self._document.draft)
        if hall is None or hall.start_of(one).row != hall.start_of(other).row:
            return [one]
        first, last = sorted(hall.index[at] for at in (one, other))
        return hall.names[first : last + 1]

    def _places(self) -> frozenset[str]:
        """As they will be when the stroke ends."""
        assert self.machine is not None
        places, stroke = zones.places_of(self._document.draft, self.machine), self._stroke
        if stroke is None:
            return places
        return places - stroke.locations if stroke.erases else places | stroke.locations

    def _invert(self) -> None:
        self._set(set(location_names(self._document.draft)) - self._places())

    def _clear(self) -> None:
        self._set(())

    def _set(self, places: Collection[str]) -> None:
        machine = self.machine
        assert machine is not None
        name = f"Paint where {machine} may stand" if places else f"Let {machine} stand anywhere"
        self._document.edit(name, draft=zones.with_places(self._document.draft, machine, places))
        self._follow()

    def _follow(self) -> None:
        self._stroke = None
        if self.machine not in self._document.draft.names(schema.MACHINES):
            self.machine = None
        self.setVisible(self.machine is not None)
        if self.machine is None:
            self._view.show_painted(None)
            self.ended.emit()
        else:
            self._show()

    def _show(self) -> None:
        places, draft = self._places(), self._document.draft
        state = f"at {figure(len(places))} of {figure(len(location_names(draft)))} places"
        if hall := hall_floor_of(draft):
            state = f"only at {hall.listing_of(places)}"
        self.label.setText(f"{self.machine} may stand {state if places else 'anywhere'}.")
        self._view.show_painted(places)


def _button(text: str, tip: str, run: Callable[[], None]) -> QPushButton:
    """A click leaves the keyboard with the floor."""
    button = QPushButton(text)
    button.setToolTip(tip)
    button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    button.clicked.connect(run)
    return button
