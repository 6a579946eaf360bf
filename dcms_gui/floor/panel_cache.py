"""Panels kept as pixels, so that scrolling and hovering paint nothing again."""

from collections.abc import Mapping
from time import perf_counter
from typing import NamedTuple

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPixmap, QTransform

from dcms_gui.floor.drawing.floor_sheet import FloorSheet
from dcms_gui.floor.drawing.ink import Ink
from dcms_gui.floor.drawing.painting import THUMBNAIL_BELOW, paint_card, paint_panel

SECONDS_A_FRAME = 0.03
MOST_HIDDEN_PANELS = 4


class _Snapshot(NamedTuple):
    subject: object
    area: QRectF
    pixmap: QPixmap
    taken: float


class PanelCache:
    """Renews a few panels a frame, oldest first. The others show their last picture meanwhile."""

    def __init__(self) -> None:
        self._snapshots: dict[int, _Snapshot] = {}

    def clear(self) -> None:
        self._snapshots.clear()

    def paint(
        self,
        ink: Ink,
        sheet: FloorSheet,
        places: Mapping[int, QTransform],
        room: QRectF,
        in_motion: bool,
    ) -> bool:
        """Paint the panels at their places. Returns whether all are up to date."""
        painter = ink.painter
        deadline = 0.0 if in_motion else perf_counter() + SECONDS_A_FRAME
        up_to_date = True
        for index in sorted(places, key=self._taken):
            place, snapshot = places[index], self._snapshots.get(index)
            subject = (sheet, place.m11(), ink.theme, painter.device().devicePixelRatioF())
            seen = place.inverted()[0].mapRect(room) & sheet.frame.card
            if snapshot is None or snapshot.subject != subject or not snapshot.area.contains(seen):
                if perf_counter() < deadline:
                    area = _area_to_keep(sheet, place, room)
                    pixmap = _render(ink, sheet, index, area, place.m11())
                    snapshot = self._snapshots[index] = _Snapshot(
                        subject, area, pixmap, perf_counter()
                    )
                else:
                    up_to_date = False
            painter.setTransform(place)
            if snapshot is None:
                paint_card(ink, sheet, index)
            else:
                painter.drawPixmap(snapshot.area, snapshot.pixmap, QRectF(snapshot.pixmap.rect()))
        painter.resetTransform()
        hidden = sorted(self._snapshots.keys() - places.keys(), key=self._taken)
        for index in hidden[:-MOST_HIDDEN_PANELS]:
            del self._snapshots[index]
        return up_to_date

    def _taken(self, index: int) -> float:
        return self._snapshots[index].taken if index in self._snapshots else 0.0


def _area_to_keep(sheet: FloorSheet, place: QTransform, room: QRectF) -> QRectF:
    """The panel as far as half a screen beyond the edges, cut on whole pixels."""
    across, down = room.width() / 2, room.height() / 2
    card = place.mapRect(sheet.frame.card).adjusted(-2, -2, 2, 2)
    pixels = (card & room.adjusted(-across, -down, across, down)).toAlignedRect()
    return place.inverted()[0].mapRect(QRectF(pixels))


def _render(ink: Ink, sheet: FloorSheet, index: int, area: QRectF, scale: float) -> QPixmap:
    density = scale * ink.painter.device().devicePixelRatioF()
    pixmap = QPixmap((area.size() * density).toSize())
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        painter.scale(density, density)
        painter.translate(-area.topLeft())
        thumbnail = scale * sheet.frame.chrome < THUMBNAIL_BELOW
        paint_panel(Ink(painter, ink.theme), sheet, index, scale, thumbnail=thumbnail)
    return pixmap
