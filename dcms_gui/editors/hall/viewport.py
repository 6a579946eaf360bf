"""A window onto a draft's hall and the drawing beneath it, with rulers, zoom and pan."""

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPixmap, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QWidget

from dcms_gui import theme
from dcms_gui.editors.hall import painting
from dcms_gui.floor.canvas import WHEEL_ZOOM
from dcms_gui.floor.drawing.hall import building
from dcms_gui.floor.drawing.hall.scale import Scale
from dcms_gui.floor.drawing.hall.underlay import paint_underlay
from dcms_gui.floor.drawing.ink import Ink
from solver_core.adjusting.machine_types import MachineTypes
from solver_core.adjusting.today import standing_today
from solver_core.model import Layout
from solver_core.model.hall import Rectangle
from solver_core.tables.draft import Draft
from solver_core.tables.hall_sketch import sketch_of

RULER_WIDTH, RULER_HEIGHT, RIM = 40, 22, 26
EMPTY_HALL = 60, 30  # metres
# How far it zooms out and in, against the scale at which everything fits.
FARTHEST, NEAREST = 0.1, 300


class HallViewport(QWidget):
    """It keeps everything in view until it is zoomed, panned or `held`."""

    def __init__(self) -> None:
        super().__init__()
        self.draft = Draft()
        self.sketch = sketch_of(self.draft)
        self._types = MachineTypes()
        self._today: Layout = ()
        self.scale = Scale(1, QPointF())
        self._keeps_fitting = True
        self._beneath: tuple[object, QPixmap] | None = None
        theme.notifier.changed.connect(self.update)

    @property
    def ground(self) -> QRectF:
        return QRectF(self.rect()).adjusted(RULER_WIDTH, RULER_HEIGHT, -12, -8)

    @property
    def unit(self) -> str:
        return self.draft.rule("distance_unit") or ""

    def minimumSizeHint(self) -> QSize:
        return QSize(320, 170)

    def show_draft(self, draft: Draft) -> None:
        self.draft, self.sketch = draft, sketch_of(draft)
        self._types, self._today = MachineTypes.of_draft(draft), standing_today(draft)
        self._fit_if_wanted()

    def fit(self) -> None:
        self._keeps_fitting = True
        self._fit_if_wanted()

    def hold(self) -> None:
        self._keeps_fitting = False

    def zoom(self, factor: float, anchor: QPointF | None = None) -> None:
        anchor, fitting = anchor or self.ground.center(), self._fitting().factor
        wanted = min(max(self.scale.factor * factor, FARTHEST * fitting), NEAREST * fitting)
        origin = anchor + (self.scale.origin - anchor) * (wanted / self.scale.factor)
        self._look(Scale(wanted, origin))

    def pan(self, by: QPointF) -> None:
        self._look(Scale(self.scale.factor, self.scale.origin + by))

    def bring_into_view(self, area: Rectangle) -> None:
        rect = self.scale.rect(area).adjusted(-1, -1, 1, 1)
        if not rect.intersects(self.ground):
            self.pan(self.ground.center() - rect.center())

    def paint_overlay(self, ink: Ink) -> None:
        """For what is being done to it."""

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            ink, scale = Ink(painter, theme.current()), self.scale
            ink.box(
                QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5),
                8,
                ink.theme.surface,
                ink.theme.border,
            )
            building.paint_rulers(ink, scale, self.ground, 1, 11)
            painter.setClipRect(self.ground)
            if self.draft.underlay:
                painter.drawPixmap(0, 0, self._underlay(ink))
            painting.paint_sketch(ink, scale, self.sketch)
            types, today = self._types, self._today
            if types.hall:
                painting.paint_today(ink, scale, types.hall, today, types)
            painting.paint_names(ink, scale, self.sketch, rows_are_free=not (types.hall and today))
            self.paint_overlay(ink)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_if_wanted()

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.zoom(WHEEL_ZOOM ** event.angleDelta().y(), event.position())

    def _look(self, scale: Scale) -> None:
        self.scale, self._keeps_fitting = scale, False
        self.update()

    def _fit_if_wanted(self) -> None:
        if self._keeps_fitting:
            self.scale = self._fitting()
        self.update()

    def _fitting(self) -> Scale:
        beneath = self.draft.underlay_bounds
        areas = [
            *filter(None, [beneath]),
            *([self.sketch.hall.bounds] if self.sketch.shapes else []),
        ]
        area = Rectangle.around(
            areas or [Rectangle(0, 0, *(side * self.draft.metre for side in EMPTY_HALL))]
        )
        room = self.ground.adjusted(RIM, RIM, -RIM, -RIM)
        room.setSize(room.size().expandedTo(QSize(40, 40).toSizeF()))
        return Scale.fitting(
            area.grown(0.01 * max(area.width, area.height, self.draft.metre)), room
        )

    def _underlay(self, ink: Ink) -> QPixmap:
        """Kept as pixels while shapes are dragged over it."""
        underlay, density = self.draft.underlay, self.devicePixelRatioF()
        subject = underlay, self.scale, self.size(), ink.theme, density
        if underlay and (self._beneath is None or self._beneath[0] != subject):
            pixmap = QPixmap(self.size() * density)
            pixmap.setDevicePixelRatio(density)
            pixmap.fill(Qt.GlobalColor.transparent)
            with QPainter(pixmap) as painter:
                own = Ink(painter, ink.theme)
                paint_underlay(
                    own, self.scale, underlay, self.ground, 1, painting.UNDERLAY_STRENGTH
                )
            self._beneath = subject, pixmap
        assert self._beneath is not None
        return self._beneath[1]
