"""Floors with their legend as a picture: for the clipboard, for files and for the report."""

from math import ceil, sqrt

from PySide6.QtCore import QPointF, QRectF, QSizeF
from PySide6.QtGui import QColor, QImage, QPainter

from dcms_gui.floor.drawing.floor_sheet import FloorSheet
from dcms_gui.floor.drawing.ink import Ink
from dcms_gui.floor.drawing.legend import Legend
from dcms_gui.floor.drawing.painting import paint_panel
from dcms_gui.theme.tokens import LIGHT

MOST_PIXELS, LONGEST_SIDE = 36e6, 32_000
USUAL_ZOOM = 1.2


class Picture:
    """One of a sheet's panels, or all of them. Pictures are light, since they end up on paper.

    Their print is as small as can be read at the `zoom`.
    """

    def __init__(
        self,
        sheet: FloorSheet,
        only: int | None = None,
        *,
        columns: int = 0,
        border: float = 12,
        zoom: float = USUAL_ZOOM,
    ) -> None:
        self._sheet, self._zoom = sheet, zoom
        self._indexes = range(len(sheet.panels)) if only is None else [only]
        self._columns = columns or sheet.best_columns(QSizeF(2, 1))
        self._floors = sheet.size(self._columns) if only is None else sheet.frame.card.size()
        k = sheet.frame.chrome
        self._legend = Legend(sheet, self._floors.width() / k - 8, 1 / k, zoom=zoom, only=only)
        self._border = border * k
        self.size = self._floors + QSizeF(2 * border, 2 * border + 6 + self._legend.height) * k

    def paint(self, painter: QPainter) -> None:
        ink, k = Ink(painter, LIGHT), self._sheet.frame.chrome
        painter.fillRect(QRectF(QPointF(), self.size), QColor(LIGHT.surface))
        border = QPointF(self._border, self._border)
        for place, index in enumerate(self._indexes):
            painter.save()
            painter.translate(border + self._sheet.place(place, self._columns).topLeft())
            paint_panel(ink, self._sheet, index, self._zoom)
            painter.restore()
        painter.save()
        painter.translate(border + QPointF(4 * k, self._floors.height() + 6 * k))
        painter.scale(k, k)
        self._legend.paint(ink)
        painter.restore()

    def image(self, scale: float = 2.0) -> QImage:
        width, height = self.size.width(), self.size.height()
        scale = min(scale, sqrt(MOST_PIXELS / (width * height)), LONGEST_SIDE / max(width, height))
        size = self.size * scale
        image = QImage(ceil(size.width()), ceil(size.height()), QImage.Format.Format_RGB32)
        image.fill(QColor(LIGHT.surface))
        with QPainter(image) as painter:
            painter.scale(scale, scale)
            self.paint(painter)
        return image
