"""The key figures in a row."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent

from dcms_gui import theme
from dcms_gui.charts import FIGURES_HEIGHT, figure_rooms, paint_figures
from dcms_gui.floor.drawing.ink import Ink
from dcms_gui.widgets import Card, plain_tip
from solver_core.analysis.decision.words import KeyFigure

MARGIN = 6


class FigureStrip(Card):
    def __init__(self) -> None:
        super().__init__()
        self.figures: Sequence[KeyFigure] = ()
        self.setFixedHeight(FIGURES_HEIGHT + 2 * MARGIN)
        self.setMouseTracking(True)
        self.setAccessibleName("Key figures")

    def show_figures(self, figures: Sequence[KeyFigure]) -> None:
        self.figures = figures
        self.setAccessibleDescription(" ".join(map(_spoken, figures)))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        with QPainter(self) as painter:
            paint_figures(Ink(painter, theme.current()), self._room(), self.figures)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        rooms = zip(self.figures, figure_rooms(self._room(), self.figures), strict=True)
        under = (figure for figure, room in rooms if room.contains(event.position()))
        self.setToolTip("".join(plain_tip(f"{_spoken(f)} See “{f.source}”.") for f in under))

    def _room(self) -> QRectF:
        return QRectF(self.rect()).adjusted(14, MARGIN, -4, -MARGIN)


def _spoken(figure: KeyFigure) -> str:
    return f"{figure.label}: {figure.value}, {figure.note}."
