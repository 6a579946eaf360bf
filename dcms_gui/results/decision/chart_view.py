"""A chart on the screen. Its dots explain themselves under the pointer, and can be clicked."""

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent

from dcms_gui import theme
from dcms_gui.charts import ChartDrawing
from dcms_gui.floor.drawing.ink import Ink
from dcms_gui.widgets import Card, plain_tip
from solver_core.analysis.decision.charts import Chart, Mark

LETTERS, LEAST_HEIGHT = 12, 110


class ChartView(Card):
    point_clicked = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self.chart: Chart | None = None
        self._picked: int | None = None
        self.setMinimumSize(200, LEAST_HEIGHT)
        self.setMouseTracking(True)

    def show_chart(self, chart: Chart | None) -> None:
        self.chart = chart
        self.setAccessibleName(chart.title if chart else "")
        self.update()

    def ring(self, point: int | None) -> None:
        self._picked = point
        self.update()

    def drawing(self) -> ChartDrawing | None:
        room = QRectF(self.rect()).adjusted(12, 8, -10, -6)
        return ChartDrawing(self.chart, room, LETTERS) if self.chart else None

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if drawing := self.drawing():
            with QPainter(self) as painter:
                drawing.paint(Ink(painter, theme.current()), self._picked)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        mark = self._mark_at(event.position())
        self.setToolTip(plain_tip(mark.tip) if mark else "")
        is_point = mark is not None and mark.point is not None
        self.setCursor(
            Qt.CursorShape.PointingHandCursor if is_point else Qt.CursorShape.ArrowCursor
        )

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if (mark := self._mark_at(event.position())) and mark.point is not None:
            self.point_clicked.emit(mark.point)

    def _mark_at(self, point: QPointF) -> Mark | None:
        return drawing.mark_at(point) if (drawing := self.drawing()) else None
