"""A painter with the drawing's habits: themed colours, rounded boxes, and text that always fits."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from unicodedata import east_asian_width

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen

from dcms_gui.theme.tokens import Theme
from solver_core.analysis.colours import Colour

LEFT, CENTRE, RIGHT = 0.0, 0.5, 1.0
# Smaller letters read better than a word that is cut in two or shortened.
LAST_RESORT_SHRINK = 0.75
LEGIBLE_SHRINK = 0.85
_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


class Ink:
    def __init__(self, painter: QPainter, theme: Theme) -> None:
        self.painter = painter
        self.theme = theme
        painter.setRenderHints(
            QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing
        )

    def line_colour(self, colour: Colour | None) -> str:
        if colour is None:
            return self.theme.muted
        return colour.dark_line if self.theme.is_dark else colour.line

    def tint(self, colour: Colour) -> str:
        return colour.dark_tint if self.theme.is_dark else colour.tint

    def use(self, fill: str | None, edge: str | QPen | None = None) -> QPainter:
        """The painter, ready to draw a shape."""
        self.painter.setBrush(Qt.BrushStyle.NoBrush if fill is None else QColor(fill))
        if isinstance(edge, str):
            edge = pen(edge)
        self.painter.setPen(QPen(Qt.PenStyle.NoPen) if edge is None else edge)
        return self.painter

    @contextmanager
    def in_pixels(self, centre: QPointF, zoom: float, *, turned: bool = False) -> Iterator[None]:
        """Meanwhile the origin is at the centre, and a unit is a pixel. `turned` reads upward."""
        self.painter.save()
        self.painter.translate(centre)
        self.painter.rotate(-90 if turned else 0)
        self.painter.scale(1 / zoom, 1 / zoom)
        yield
        self.painter.restore()

    def box(
        self, rect: QRectF, radius: float, fill: str | None, edge: str | QPen | None = None
    ) -> None:
        self.use(fill, edge).drawRoundedRect(rect, radius, radius)

    def text(
        self,
        rect: QRectF,
        text: str,
        size: float,
        colour: str,
        align: float = LEFT,
        *,
        bold: bool = False,
        smallest: float | None = None,
    ) -> float:
        """Draw one line, shrunk as far as `smallest` and then shortened. Returns its width."""
        line, points, width = _fitted(
            text, round(size), round(smallest or size), bold, rect.width()
        )
        left = rect.left() + (rect.width() - width) * align
        self.painter.setFont(font(points, bold))
        self.painter.setPen(QColor(colour))
        self.painter.drawText(QPointF(left, rect.center().y() + 0.36 * points), line)
        return width

    def whole(
        self, rect: QRectF, text: str, size: float, colour: str, *, bold: bool = False
    ) -> None:
        """One centred line, however small it must be."""
        width = text_width(one_line(text), size, bold) + 1
        scale = min(1.0, rect.width() / width)
        self.painter.save()
        self.painter.translate(rect.center())
        self.painter.scale(scale, scale)
        self.text(QRectF(-width / 2, -size / 2, width, size), text, size, colour, CENTRE, bold=bold)
        self.painter.restore()

    def name(self, rect: QRectF, text: str, size: float, smallest: float, colour: str) -> None:
        """A name in bold, on two lines where one would be too small to read."""
        if _fits_one_line(text, size, smallest, rect.width()):
            self.text(rect, text, size, colour, CENTRE, bold=True, smallest=smallest)
            return
        lines = _in_two(text, smallest, rect.width())
        for number, line in enumerate(lines):
            down = (number - (len(lines) - 1) / 2) * smallest * 1.1
            self.text(
                rect.translated(0, down),
                line,
                smallest,
                colour,
                CENTRE,
                bold=True,
                smallest=LAST_RESORT_SHRINK * smallest,
            )


def pen(colour: str, width: float = 1.0, dashes: tuple[float, float] | None = None) -> QPen:
    """`dashes` are the lengths of stroke and gap, whatever the width."""
    made = QPen(QColor(colour), width, c=Qt.PenCapStyle.RoundCap, j=Qt.PenJoinStyle.RoundJoin)
    if dashes:
        made.setCapStyle(Qt.PenCapStyle.FlatCap)
        made.setDashPattern([length / width for length in dashes])
    return made


@lru_cache(maxsize=512)
def mix(colour: str, ground: str, share: float) -> str:
    """So much of the colour on the ground. Opaque, so it looks the same in every format."""
    one, other = QColor(colour), QColor(ground)
    return QColor(
        round(one.red() * share + other.red() * (1 - share)),
        round(one.green() * share + other.green() * (1 - share)),
        round(one.blue() * share + other.blue() * (1 - share)),
    ).name()


def one_line(text: str) -> str:
    """Without line breaks, and without the control characters that would spoil an SVG file."""
    return " ".join(_UNPRINTABLE.sub(" ", text).split())


def font(size: int, bold: bool = False) -> QFont:
    made = QFont()
    made.setPixelSize(size)
    made.setWeight(QFont.Weight.Bold if bold else QFont.Weight.Normal)
    # Unhinted text has the same width at every zoom, and on paper.
    made.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    made.setStyleStrategy(QFont.StyleStrategy.NoSubpixelAntialias)
    # With its ligature, a search of the PDF would not find "floor".
    made.setFeature(QFont.Tag("liga"), 0)
    return made


@lru_cache(maxsize=8192)
def text_width(text: str, size: float, bold: bool = False) -> float:
    return QFontMetricsF(font(round(size), bold)).horizontalAdvance(text)


@lru_cache(maxsize=2048)
def name_fits(text: str, size: float, smallest: float, room: float) -> bool:
    """Whether `Ink.name` would show all of it, legibly, and with no word cut in two."""
    if _fits_one_line(text, size, smallest, room):
        return True
    first, *rest = lines = _in_two(text, smallest, room)
    around_cut = one_line(text)[len(first) - 1 : len(first) + 1]
    # Chinese and Japanese may break anywhere.
    if rest and not any(each in " -_" or east_asian_width(each) == "W" for each in around_cut):
        return False
    return all(text_width(line, LEGIBLE_SHRINK * smallest, True) <= room for line in lines)


def wrapped(text: str, size: float, room: float) -> list[str]:
    """Lines that fit the room. They break between words where they can."""
    lines, rest = [], one_line(text)
    while len(rest) > 1 and text_width(rest, size) > room:
        ends = range(2, len(rest) + 1)
        end = next(end for end in ends if text_width(rest[:end], size) > room) - 1
        end = rest.rfind(" ", 0, end + 1) + 1 or end
        lines.append(rest[:end].strip())
        rest = rest[end:]
    return [*lines, rest]


def _fits_one_line(text: str, size: float, smallest: float, room: float) -> bool:
    return text_width(text, (size + smallest) / 2, bold=True) <= room


@lru_cache(maxsize=8192)
def _fitted(text: str, size: int, smallest: int, bold: bool, room: float) -> tuple[str, int, float]:
    text = one_line(text)
    while size > smallest and text_width(text, size, bold) > room:
        size -= 1
    if text_width(text, size, bold) > room:
        # Names that begin alike often differ at the end, as "Lathe 1" and "Lathe 2" do.
        text = QFontMetricsF(font(size, bold)).elidedText(text, Qt.TextElideMode.ElideMiddle, room)
    return text, size, text_width(text, size, bold)


@lru_cache(maxsize=2048)
def _in_two(text: str, size: float, room: float) -> tuple[str, ...]:
    text = one_line(text)[:200]
    cuts = [i + 1 for i, letter in enumerate(text[:-1]) if letter in " -_"]
    cuts = [cut for cut in cuts if text_width(text[:cut].strip(), size, True) <= room]
    if not cuts and text_width(text, LAST_RESORT_SHRINK * size, True) <= room:
        return (text,)
    cut = min(cuts, key=lambda cut: abs(2 * cut - len(text)), default=(len(text) + 1) // 2)
    return text[:cut].strip(), text[cut:]
