"""A window onto a sheet of panels, with zoom, pan and fit."""

from collections.abc import Iterator
from enum import Enum, auto

from PySide6.QtCore import QPoint, QPointF, QRectF, QSize, QSizeF, Qt, QTimer, Signal
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QResizeEvent, QTransform, QWheelEvent
from PySide6.QtWidgets import QAbstractScrollArea, QFrame

from dcms_gui import theme
from dcms_gui.floor.drawing.floor_sheet import FloorSheet, scale_to_fit
from dcms_gui.floor.drawing.ink import Ink
from dcms_gui.floor.panel_cache import PanelCache

MARGIN = 3
WHEEL_ZOOM = 1.0015  # for an eighth of a degree
SMALLEST_SCALE, LARGEST_SCALE, LARGEST_FIT = 0.03, 4.0, 1.45
# Of the zoom at which names can be read: a panel that is no larger is not shrunk further.
BARELY_READABLE = 0.8


class Fit(Enum):
    ALL = auto()
    ONE = auto()
    READABLE = auto()
    """All panels if they can be read at that size, and else one at a time."""


class FloorCanvas(QAbstractScrollArea):
    """A strip shows whole panels in one row. Other views wrap them if that shows them larger."""

    redrawn = Signal()
    """The sheet or the scale changed."""

    def __init__(self, *, is_a_strip: bool = False) -> None:
        super().__init__()
        self.sheet: FloorSheet | None = None
        self.scale = 1.0
        self._is_a_strip = is_a_strip
        self._columns = 1
        self._fit: Fit | None = Fit.READABLE
        self._held_top: float | None = None
        self._cache = PanelCache()
        self._zooming = QTimer(self, singleShot=True, interval=120)
        self._zooming.timeout.connect(self.refresh)
        self.setFrameShape(QFrame.Shape.NoFrame)
        for bar in (self.horizontalScrollBar(), self.verticalScrollBar()):
            bar.setSingleStep(30)
        theme.notifier.changed.connect(self.refresh)

    def minimumSizeHint(self) -> QSize:
        return QSize(200, 110)

    def refresh(self) -> None:
        self.viewport().update()

    def show_sheet(self, sheet: FloorSheet | None) -> None:
        """The planner's zoom stays for as long as the floor and its periods are the same."""
        old, self.sheet = self.sheet, sheet
        if old is None or sheet is None or _outline(old) != _outline(sheet):
            self._cache.clear()
            self._fit, self._held_top = Fit.READABLE, None
            self.horizontalScrollBar().setValue(0)
        self._arrange()

    def fit(self, fit: Fit) -> None:
        self._fit, self._held_top = fit, None
        self._arrange()

    def hold_still(self) -> None:
        """Stop centring, so that the floors stay under the hand as notices come and go."""
        self._held_top = self._origin().y() - MARGIN + self.verticalScrollBar().value()

    def zoom(self, factor: float, anchor: QPointF | None = None) -> None:
        """What is under the anchor, or in the middle, stays there."""
        if self.sheet is None:
            return
        anchor = QRectF(self.viewport().rect()).center() if anchor is None else anchor
        held = (anchor - self._origin()) / self.scale
        self._fit = self._held_top = None
        self.scale = min(LARGEST_SCALE, max(SMALLEST_SCALE, self.scale * factor))
        self._zooming.start()
        self._arrange()
        self.pan((anchor - held * self.scale - self._origin()).toPoint())

    def pan(self, by: QPoint) -> None:
        across, down = self.horizontalScrollBar(), self.verticalScrollBar()
        across.setValue(across.value() - by.x())
        down.setValue(down.value() - by.y())

    def reveal(self, index: int, area: QRectF) -> None:
        """Scroll as little as brings this part of a panel into view."""
        wanted = self.transform(index).mapRect(area).adjusted(-MARGIN, -MARGIN, MARGIN, MARGIN)
        room = self.viewport().rect()
        across = _shift(wanted.left(), wanted.right(), room.width())
        self.pan(QPoint(across, _shift(wanted.top(), wanted.bottom(), room.height())))

    def transform(self, index: int) -> QTransform:
        """From a panel's units to the viewport's pixels."""
        assert self.sheet is not None
        corner = self._origin() + self.sheet.place(index, self._columns).topLeft() * self.scale
        return QTransform(self.scale, 0, 0, self.scale, round(corner.x()), round(corner.y()))

    def visible_panels(self) -> Iterator[int]:
        if self.sheet is not None:
            room = QRectF(self.viewport().rect())
            for index in range(len(self.sheet.panels)):
                if self.transform(index).mapRect(self.sheet.frame.card).intersects(room):
                    yield index

    def paint_overlay(self, ink: Ink) -> None:
        """For what follows the mouse, over the panels."""

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self.viewport()) as painter:
            painter.fillRect(event.rect(), QColor(theme.current().window))
            if self.sheet is None:
                return
            ink = Ink(painter, theme.current())
            places = {index: self.transform(index) for index in self.visible_panels()}
            in_motion = self._zooming.isActive()
            room = QRectF(self.viewport().rect())
            if not self._cache.paint(ink, self.sheet, places, room, in_motion) and not in_motion:
                QTimer.singleShot(0, self, self.refresh)
            self.paint_overlay(ink)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        self.refresh()

    def wheelEvent(self, event: QWheelEvent) -> None:
        turn = event.angleDelta()
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.zoom(WHEEL_ZOOM ** turn.y(), event.position())
        elif self.verticalScrollBar().maximum() == 0:
            self.pan(QPoint(turn.x() or turn.y(), 0))
        else:
            super().wheelEvent(event)

    def _arrange(self) -> None:
        scrolled = self.horizontalScrollBar().value() / self.scale
        if self.sheet is not None and self._fit is not None:
            self._choose_scale(self.sheet)
        content, room = self._content(), self.viewport().size()
        for bar, needed, available in (
            (self.horizontalScrollBar(), content.width(), room.width()),
            (self.verticalScrollBar(), content.height(), room.height()),
        ):
            bar.setRange(0, max(0, int(needed - available)))
            bar.setPageStep(available)
        self.horizontalScrollBar().setValue(round(scrolled * self.scale))
        self.refresh()
        self.redrawn.emit()

    def _choose_scale(self, sheet: FloorSheet) -> None:
        room = QSizeF(self.size()) - QSizeF(2 * MARGIN, 2 * MARGIN)
        count = len(sheet.panels)
        columns = count if self._is_a_strip else sheet.best_columns(room)
        for_all = scale_to_fit(sheet.size(columns), room)
        scroll_bar = QSizeF(0, self.horizontalScrollBar().sizeHint().height())
        for_one = scale_to_fit(sheet.frame.card.size(), room - scroll_bar)
        readable = count <= 2 or for_all >= min(sheet.readable_zoom, 0.85 * for_one)
        shows_all = self._fit is Fit.ALL or (self._fit is Fit.READABLE and readable)
        if self._fit is Fit.READABLE and for_one > BARELY_READABLE * sheet.readable_zoom:
            # A little smaller, where that brings a cut-off panel wholly into view.
            whole = (room.width() / sheet.size(across).width() for across in range(1, count + 1))
            for_one = next((each for each in whole if 0.85 * for_one <= each <= for_one), for_one)
        self._columns, scale = (columns, for_all) if shows_all else (count, for_one)
        if self._fit is Fit.READABLE and not (self._is_a_strip or (count == 2 and shows_all)):
            scale = max(scale, sheet.least_usual_zoom)
        self.scale = min(LARGEST_FIT, max(SMALLEST_SCALE, scale))

    def _content(self) -> QSizeF:
        if self.sheet is None:
            return QSizeF(0, 0)
        return self.sheet.size(self._columns) * self.scale + QSizeF(2 * MARGIN, 2 * MARGIN)

    def _origin(self) -> QPointF:
        spare = (QSizeF(self.viewport().size()) - self._content()) / 2
        top = spare.height() if self._held_top is None else min(self._held_top, 2 * spare.height())
        return QPointF(
            MARGIN + max(0.0, spare.width()) - self.horizontalScrollBar().value(),
            MARGIN + max(0.0, top) - self.verticalScrollBar().value(),
        )


def _outline(sheet: FloorSheet) -> object:
    return sheet.panels[0].shape, len(sheet.panels)


def _shift(start: float, end: float, room: int) -> int:
    if start <= 0 and end >= room:
        return 0
    return round(max(-start, min(0.0, room - end)))
