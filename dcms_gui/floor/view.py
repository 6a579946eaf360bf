"""The floor under the mouse: hovering, clicking, panning, and dragging machines."""

from collections.abc import Callable, Collection

from PySide6.QtCore import QEvent, QObject, QPoint, QPointF, Qt, Signal
from PySide6.QtGui import (
    QContextMenuEvent,
    QGuiApplication,
    QHelpEvent,
    QKeyEvent,
    QMouseEvent,
    QResizeEvent,
)
from PySide6.QtWidgets import QApplication, QMenu, QToolTip

from dcms_gui.floor import highlights
from dcms_gui.floor.canvas import Fit, FloorCanvas
from dcms_gui.floor.cargo import Cargo, Drop
from dcms_gui.floor.drawing.floor_sheet import FloorSheet
from dcms_gui.floor.drawing.hit import Hit
from dcms_gui.floor.drawing.ink import Ink
from dcms_gui.floor.drawing.picture import Picture
from dcms_gui.floor.tooltips import tooltip
from solver_core.adjusting.machine_types import MachineTypes

ZOOM_STEP = 1.25
SCROLL_EDGE = 20


class FloorView(FloorCanvas):
    """Read-only, until an editor sets `pick_up` and `fill_menu`."""

    clicked = Signal(object)
    """With the Hit, or None beside the panels."""
    dropped = Signal(int)
    """With the period in which something was put down."""
    _replaced = Signal()

    def __init__(self, *, is_a_strip: bool = False) -> None:
        super().__init__(is_a_strip=is_a_strip)
        self.pick_up: Callable[[Hit], Cargo | None] = lambda hit: None
        self.fill_menu: Callable[[QMenu, Hit], None] = lambda menu, hit: None
        self._period: int | None = None
        self._location: str | None = None
        self._picked_type: str | None = None
        self._painted: Collection[str] | None = None
        self._hover: Hit | None = None
        self._pressed: QPointF | None = None
        self._mouse = QPointF()
        self._cargo: Cargo | None = None
        self._drop: Drop | None = None
        self._panning = False
        self.viewport().setMouseTracking(True)
        self.viewport().installEventFilter(_Tooltips(self))
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName("Floor drawing")

    def show_sheet(self, sheet: FloorSheet | None) -> None:
        self._hover = self._drop = None
        self._replaced.emit()
        super().show_sheet(sheet)

    def mark(self, period: int | None, location: str | None) -> None:
        """Outline a period, and a location in it."""
        self._period, self._location, self._picked_type = period, location, None
        self.refresh()

    def pick_type(self, machine: str | None) -> None:
        """Show the places that a type may use, until something else is marked."""
        self._picked_type = machine
        self.refresh()

    def show_painted(self, places: Collection[str] | None) -> None:
        """While a zone is painted, it is shown in place of any other."""
        self._painted = places
        self.refresh()

    def zoned_type(self) -> str | None:
        """The type that is dragged or picked, if it may not stand everywhere."""
        marked = self.marked()
        if self.sheet is None:
            return None
        if self._cargo is not None:
            machine = self._cargo.name if self._cargo.is_machine else None
        else:
            machine = self._picked_type or (marked.machine if marked else None)
        return machine if machine in self.sheet.types.zones else None

    def marked(self) -> Hit | None:
        index = self._marked_index()
        if self.sheet is None or index is None:
            return None
        return Hit(
            self.sheet.panels[index], self._location if self.sheet.has(self._location) else None
        )

    def reveal_mark(self) -> None:
        index, marked = self._marked_index(), self.marked()
        if self.sheet is not None and index is not None and marked is not None:
            self.reveal(index, self.sheet.frame.card)
            if marked.location is not None:
                area = self.sheet.area(marked.panel, marked.location)
                self.reveal(index, area.adjusted(-20, -20, 20, 20))

    def next_location(self, forward: bool) -> str:
        """The one after or before the marked location, in reading order."""
        assert self.sheet is not None
        order = self.sheet.locations(self.sheet.panels[self._marked_index() or 0])
        order = order if forward else order[::-1]
        if self._location is None or self._location not in order:
            return order[0]
        return order[(order.index(self._location) + 1) % len(order)]

    def hit_at(self, point: QPointF, *, generous: bool = False) -> Hit | None:
        if not self.viewport().rect().contains(point.toPoint()):
            return None
        for index in self.visible_panels():
            local = self.transform(index).inverted()[0].map(point)
            if self.sheet is not None and self.sheet.frame.card.contains(local):
                return self.sheet.hit(index, local, generous=generous)
        return None

    def copy(self, only: int | None = None) -> None:
        """Put the floors, or the panel with this index, on the clipboard."""
        if self.sheet is not None:
            QGuiApplication.clipboard().setImage(Picture(self.sheet, only).image())

    def carry(self, cargo: Cargo | None, point: QPointF) -> None:
        """Show the cargo at this point of the viewport; None gives up the drag."""
        self._cargo, self._mouse = cargo, point
        self._hover = None if cargo is None else self.hit_at(point, generous=True)
        self._drop = cargo.drop_at(self._hover) if cargo and self._hover else None
        self.refresh()

    def drop(self) -> None:
        drop, target = self._drop, self._hover
        self.carry(None, self._mouse)
        if drop is not None and drop.run is not None and target is not None:
            self.hold_still()
            self.dropped.emit(target.panel.period)
            drop.run()

    def scroll_towards(self, point: QPointF) -> None:
        inner = (
            self.viewport().rect().adjusted(SCROLL_EDGE, SCROLL_EDGE, -SCROLL_EDGE, -SCROLL_EDGE)
        )
        across = (point.x() < inner.left()) - (point.x() > inner.right())
        down = (point.y() < inner.top()) - (point.y() > inner.bottom())
        self.pan(QPoint(across, down) * SCROLL_EDGE)

    def resizeEvent(self, event: QResizeEvent) -> None:
        """A marked floor that was in view stays so when the floors are fitted anew."""
        index, scale = self._marked_index(), self.scale
        was_in_view = index in set(self.visible_panels())
        super().resizeEvent(event)
        if self.sheet is not None and index is not None and was_in_view and self.scale != scale:
            self.reveal(index, self.sheet.frame.card)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() in (Qt.MouseButton.LeftButton, Qt.MouseButton.MiddleButton):
            self._pressed = self._mouse = event.position()
            self._panning = event.button() == Qt.MouseButton.MiddleButton

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point = event.position()
        if self._pressed is not None and not event.buttons():
            # A dialog took the release.
            self._give_up_drag()
        if self._pressed is None:
            self._hover_over(self.hit_at(point))
        elif self._cargo is not None:
            self.scroll_towards(point)
            self.carry(self._cargo, point)
        elif self._panning:
            self.pan(point.toPoint() - self._mouse.toPoint())
            self._mouse = point
        elif (point - self._pressed).manhattanLength() >= QApplication.startDragDistance():
            hit = self.hit_at(self._pressed)
            self.carry(self.pick_up(hit) if hit else None, point)
            self._panning = self._cargo is None
            self.viewport().setCursor(Qt.CursorShape.ClosedHandCursor)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._pressed is None or event.button() == Qt.MouseButton.RightButton:
            return
        self._pressed = None
        self.viewport().unsetCursor()
        if self._cargo is not None:
            self.carry(self._cargo, event.position())
            self.drop()
        elif not self._panning:
            hit = self.hit_at(event.position())
            self.clicked.emit(hit)
            self.pick_type(hit.machine if hit else None)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = event.key()
        if key == Qt.Key.Key_Escape and self._cargo is not None:
            self._give_up_drag()
        elif key in (Qt.Key.Key_Plus, Qt.Key.Key_Equal, Qt.Key.Key_Minus):
            self.zoom(1 / ZOOM_STEP if key == Qt.Key.Key_Minus else ZOOM_STEP)
        elif key in (Qt.Key.Key_0, Qt.Key.Key_1):
            self.fit(Fit.ALL if key == Qt.Key.Key_0 else Fit.ONE)
            self.reveal_mark()
        else:
            event.ignore()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        by_mouse = event.reason() == QContextMenuEvent.Reason.Mouse
        hit = self.hit_at(QPointF(event.pos())) if by_mouse else self.marked()
        if self.sheet is None or self._cargo is not None:
            return
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        if hit is not None:
            self.fill_menu(menu, hit)
            menu.addSeparator()
            index = self.sheet.index_of(hit.panel.period)
            menu.addAction("Copy this floor as a picture", lambda: self.copy(index))
        if len(self.sheet.panels) > 1:
            menu.addAction("Copy all floors as a picture", lambda: self.copy())
        # Its entries describe the floor as it is now.
        self._replaced.connect(menu.close)
        corner = event.globalPos()
        if not by_mouse and hit is not None and hit.location is not None and index is not None:
            tile = self.transform(index).mapRect(self.sheet.area(hit.panel, hit.location))
            corner = self.viewport().mapToGlobal(tile.bottomRight().toPoint())
        menu.popup(corner)

    def show_tooltip(self, event: QHelpEvent) -> None:
        hit = self.hit_at(QPointF(event.pos()))
        text = tooltip(hit, self.sheet.panels) if hit and self.sheet else ""
        QToolTip.showText(event.globalPos(), text, self.viewport())

    def leaveEvent(self, event: QEvent) -> None:
        self._hover_over(None)

    def paint_overlay(self, ink: Ink) -> None:
        if self.sheet is None:
            return
        marked, hover, drop = self.marked(), self._hover, self._drop
        types, zoned, places = self.sheet.types, self.zoned_type(), self._painted
        if places is None and zoned is not None:
            places = frozenset(types.zones[zoned])
        for index in self.visible_panels():
            ink.painter.setTransform(self.transform(index))
            if places:
                in_hand = self._cargo is not None or self._painted is not None
                self.sheet.paint_zone(ink, index, places, in_hand=in_hand)
            if marked is not None:
                highlights.draw_mark(ink, self.sheet, index, marked)
            if hover is not None and self._cargo is None:
                highlights.draw_hover(ink, self.sheet, index, hover)
            elif hover is not None and drop is not None:
                highlights.draw_target(ink, self.sheet, index, hover, drop)
        if zoned is not None and self._painted is None:
            highlights.draw_zone_caption(ink, f"{zoned} may stand only at the marked places")
        if self._cargo is not None and not (drop and drop.ghosts):
            types = types if self._cargo.is_machine else MachineTypes()
            highlights.draw_ghost(ink, self._mouse, self.scale, self._cargo.name, types)
        if drop is not None:
            highlights.draw_outcome(ink, self._mouse, self.scale, drop)

    def _give_up_drag(self) -> None:
        self._pressed = None
        self.carry(None, self._mouse)

    def _marked_index(self) -> int | None:
        return (
            None
            if self.sheet is None or self._period is None
            else self.sheet.index_of(self._period)
        )

    def _hover_over(self, hit: Hit | None) -> None:
        old, self._hover = self._hover, hit
        if (old and old.identity) != (hit and hit.identity):
            QToolTip.hideText()
            self.refresh()
        if self._painted is not None:
            self.viewport().setCursor(Qt.CursorShape.CrossCursor)
        elif hit and self.pick_up(hit):
            self.viewport().setCursor(Qt.CursorShape.OpenHandCursor)
        else:
            self.viewport().unsetCursor()


class _Tooltips(QObject):
    """A filter, not viewportEvent: PySide crashes where an error unwinds through two overrides."""

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        view = self.parent()
        if isinstance(event, QHelpEvent) and isinstance(view, FloorView):
            view.show_tooltip(event)
            return True
        return False
