"""The building's drawing or picture, faint beneath the hall."""

from functools import lru_cache
from itertools import islice
from math import hypot

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QImage, QPainter, QPen

from dcms_gui.floor.drawing.hall.scale import Scale
from dcms_gui.floor.drawing.ink import Ink, mix, one_line, pen, text_width
from solver_core.model.underlay import Lines, Picture, Text, Underlay

# Of those in view, the longest are drawn. So a huge drawing shows its details on zooming in.
MOST_LINES = 12_000
MOST_TEXTS = 300
SMALLEST_TEXT, LARGEST_TEXT = 4, 400  # in pixels
TEXT_SIZE = 20
CAPITAL_HEIGHT = 0.72  # of a font's size


def paint_underlay(
    ink: Ink, scale: Scale, underlay: Underlay, room: QRectF, zoom: float, strength: float
) -> None:
    painter, colour = ink.painter, mix(ink.theme.text, ink.theme.surface, strength)
    painter.save()
    painter.setClipRect(room, Qt.ClipOperation.IntersectClip)
    if picture := underlay.drawing.picture:
        _paint_picture(ink, scale, underlay, picture, strength)
    paint_lines(ink, scale, underlay.lines, room, pen(colour, 0.9 / zoom))
    pixels = underlay.scale * scale.factor * zoom
    texts = (
        (text, at)
        for layer in underlay.shown_layers
        for text in layer.texts
        if SMALLEST_TEXT <= text.height * pixels <= LARGEST_TEXT
        and room.contains(at := _place(scale, underlay, complex(text.x, text.y)))
    )
    for text, at in islice(texts, MOST_TEXTS):
        painter.save()
        painter.translate(at)
        painter.rotate(underlay.turn - text.turn)
        size = text.height * underlay.scale * scale.factor / CAPITAL_HEIGHT / TEXT_SIZE
        painter.scale(size, size)
        _paint_text(ink, text, mix(colour, ink.theme.surface, 0.7))
        painter.restore()
    painter.restore()


def paint_lines(ink: Ink, scale: Scale, lines: Lines, room: QRectF, stroke: QPen) -> None:
    """`lines` are in the hall's coordinates."""
    left, top, right, bottom = scale.area_in_hall(room)
    (x, other_x), (y, other_y) = lines.real.T, lines.imag.T
    is_beside = ((x < left) & (other_x < left)) | ((x > right) & (other_x > right))
    is_beside |= ((y < top) & (other_y < top)) | ((y > bottom) & (other_y > bottom))
    seen = lines[np.flatnonzero(~is_beside)[:MOST_LINES]]
    ends = seen * scale.factor + complex(scale.origin.x(), scale.origin.y())
    stroke.setCapStyle(Qt.PenCapStyle.FlatCap)
    ink.use(None, stroke).drawLines([QLineF(*line) for line in ends.view(float).tolist()])


def _place(scale: Scale, underlay: Underlay, point: complex) -> QPointF:
    at = complex(underlay.in_hall(point))
    return scale.point((at.real, at.imag))


def _paint_text(ink: Ink, text: Text, colour: str) -> None:
    lines, height = list(map(one_line, text.words.splitlines())), CAPITAL_HEIGHT * TEXT_SIZE
    top = (text.up - 1) * (height + 1.2 * TEXT_SIZE * (len(lines) - 1))
    for number, line in enumerate(lines):
        width = text_width(line, TEXT_SIZE) + 2
        strip = QRectF(-text.across * width, top + 1.2 * TEXT_SIZE * number, width, height)
        ink.text(strip, line, TEXT_SIZE, colour)


def _paint_picture(
    ink: Ink, scale: Scale, underlay: Underlay, picture: Picture, strength: float
) -> None:
    painter, size = ink.painter, underlay.scale * scale.factor
    painter.save()
    painter.translate(_place(scale, underlay, 0j))
    painter.rotate(underlay.turn)
    painter.scale(size, size)
    painter.setOpacity(strength)
    painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
    # Qt only samples a picture that it shrinks, which loses thin lines.
    world = painter.worldTransform()
    halvings = max(0, int(-np.log2(hypot(world.m11(), world.m12()))))
    image = _image(picture.content, ink.theme.is_dark, min(halvings, 5))
    painter.drawImage(QRectF(0, 0, picture.width, picture.height), image)
    painter.restore()


@lru_cache(maxsize=6)
def _image(content: bytes, is_inverted: bool, halvings: int) -> QImage:
    if halvings:
        whole = _image(content, is_inverted, 0)
        return whole.scaledToWidth(
            max(1, whole.width() >> halvings), Qt.TransformationMode.SmoothTransformation
        )
    image = QImage.fromData(content).convertToFormat(QImage.Format.Format_RGB32)
    if is_inverted:
        image.invertPixels()
    return image
