"""Sets headings, paragraphs and tables on A4 pages, and runs on to new ones as they fill."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter, QPdfWriter, QTextLayout, QTextOption

from dcms_gui.floor.drawing.ink import LEFT, RIGHT, Ink, font, one_line, text_width
from dcms_gui.floor.drawing.picture import Picture
from dcms_gui.theme.tokens import LIGHT
from solver_core.analysis.result_tables.table import ResultTable

# Landscape A4, at 96 units an inch.
WIDTH, HEIGHT = 1122, 793
PAPER_METRES = 0.297  # its width
BODY = QRectF(48, 92, WIDTH - 96, HEIGHT - 92 - 54)
COLUMN_GAP = 32
ROW_HEIGHT, ROW_TEXT = 20, 11
LEADING = 1.4
MOST_LINES = 12
LETTERS_A_SHARE, WIDEST_NAME_SHARE, BAR_SHARE = 12, 3, 2.4


class PrintedColumn(NamedTuple):
    """`share` is its part of the table's width. Figures stand right, and are never wrapped."""

    title: str
    share: float = 1
    is_figure: bool = True


class Pages:
    def __init__(self, writer: QPdfWriter, painter: QPainter, running_title: str) -> None:
        self.ink = Ink(painter, LIGHT)
        self.rest_of_page = QRectF(BODY)
        self._writer = writer
        self._running_title = running_title
        self._number = 0
        self._title = ""
        self._room = QRectF()
        self._next_rooms: list[QRectF] = []
        self._columns_after = 1
        painter.scale(writer.width() / WIDTH, writer.width() / WIDTH)

    def start(self, title: str, columns: int = 1) -> None:
        self._title = title
        self._new_page(title)
        self.flow_into(split(BODY, columns), columns)

    def flow_into(self, rooms: Sequence[QRectF], columns_after: int) -> None:
        """What follows fills these rooms in turn, then new pages of so many columns."""
        self._room, *self._next_rooms = (QRectF(room) for room in rooms)
        self._columns_after = columns_after

    def next_room(self) -> None:
        if self._next_rooms:
            self._room = self._next_rooms.pop(0)
        else:
            self._new_page(f"{self._title}, continued")
            self.flow_into(split(BODY, self._columns_after), self._columns_after)

    def take(self, height: float) -> QRectF:
        """The next strip of this height."""
        if height > self._room.height():
            self.next_room()
        strip = QRectF(self._room.left(), self._room.top(), self._room.width(), height)
        self._room.setTop(strip.bottom())
        self.rest_of_page.setTop(max(self.rest_of_page.top(), strip.bottom() + 16))
        return strip

    def keep_together(self, rows: int) -> None:
        """Go on to the next room, if so many rows fit there and not here."""
        if self._room.height() < rows * ROW_HEIGHT <= BODY.height():
            self.next_room()

    def heading(self, text: str) -> None:
        self.keep_together(5)
        self.ink.text(self.take(28), text, 14, LIGHT.text, bold=True)

    def paragraph(self, text: str, colour: str = LIGHT.text, size: int = 12) -> None:
        self._wrap(
            self.take(height_of(text, size, self._room.width())), one_line(text), size, colour
        )

    def space(self) -> None:
        self._room.setTop(self._room.top() + 16)

    def picture(self, picture: Picture, corner: QPointF, scale: float) -> None:
        painter = self.ink.painter
        painter.save()
        painter.translate(corner)
        painter.scale(scale, scale)
        picture.paint(painter)
        painter.restore()

    def table(
        self,
        columns: Sequence[PrintedColumn],
        rows: Iterable[Sequence[str]],
        total: Sequence[str] = (),
        draw: Callable[[int, QRectF], None] | None = None,
    ) -> None:
        """The column titles are repeated wherever the table continues.

        `draw` is given each row's number and its last cell, while its page is still open.
        """
        self._titles(columns)
        for number, row in enumerate(rows):
            place = self._row(columns, row, LIGHT.surface_alt if number % 2 else None)
            if draw:
                draw(number, _cells(columns, place)[-1])
        if total:
            self._row(columns, total, LIGHT.hover, bold=True)
        self.space()

    def result_table(self, table: ResultTable) -> None:
        """Columns that are the parts of a whole are drawn as well, as a bar in each row."""
        parts = {i: column.colour.line for i, column in enumerate(table.columns) if column.colour}
        columns = [
            PrintedColumn(
                each.title, _name_share(each.kind.shown(row[i]) for row in table.rows), False
            )
            if each.kind.is_text
            else PrintedColumn(each.title)
            for i, each in enumerate(table.columns)
        ]

        def texts(row: Sequence[object]) -> list[str]:
            cells = zip(table.columns, row, strict=True)
            return [column.kind.shown(value) for column, value in cells] + [""] * bool(parts)

        def stack(number: int, cell: QRectF) -> None:
            row = table.rows[number]
            unit = (cell.width() - 16) / (sum(row[i] for i in parts) or 1)
            piece = QRectF(cell.left() + 16, cell.top() + 5, 0, ROW_HEIGHT - 10)
            for position, colour in parts.items():
                piece.setWidth(unit * row[position])
                self.ink.box(piece, 0, colour)
                piece.moveLeft(piece.right())

        if parts:
            self._legend({table.columns[i].title: colour for i, colour in parts.items()})
            columns.append(PrintedColumn("", BAR_SHARE))
        total = texts(["Total", *table.totals[1:]]) if table.totals else ()
        self.table(columns, map(texts, table.rows), total, stack if parts else None)

    def _legend(self, colours: Mapping[str, str]) -> None:
        strip = self.take(ROW_HEIGHT)
        for label, colour in reversed([*colours.items()]):
            self.ink.text(strip, label, 10, LIGHT.muted, RIGHT)
            left = strip.right() - text_width(label, 10) - 14
            self.ink.box(QRectF(left, strip.top() + 5, 10, 10), 0, colour)
            strip.setRight(left - 12)

    def _titles(self, columns: Sequence[PrintedColumn]) -> None:
        if self._room.height() < 3 * ROW_HEIGHT:
            self.next_room()
        cells = list(zip(columns, _cells(columns, self._room), strict=True))
        strip = self.take(max(_wrapped_height(c.title, 10, cell.width()) for c, cell in cells) + 7)
        for column, cell in zip(columns, _cells(columns, strip), strict=True):
            cell.setTop(cell.bottom() - 4 - _wrapped_height(column.title, 10, cell.width()))
            self._wrap(cell, column.title, 10, LIGHT.muted, RIGHT if column.is_figure else LEFT)
        self.ink.use(None, LIGHT.faint).drawLine(strip.bottomLeft(), strip.bottomRight())
        self._room.setTop(strip.bottom() + 1)

    def _row(
        self,
        columns: Sequence[PrintedColumn],
        row: Sequence[str],
        fill: str | None,
        bold: bool = False,
    ) -> QRectF:
        texts = [one_line(text) for text in row]
        if self._row_height(columns, texts) > self._room.height():
            self.next_room()
            self._titles(columns)
        strip = self.take(self._row_height(columns, texts))
        if fill:
            self.ink.box(strip, 0, fill)
        for column, text, cell in zip(columns, texts, _cells(columns, strip), strict=True):
            if _wraps(column, text, cell):
                self._wrap(cell.adjusted(0, 2, 0, -2), text, ROW_TEXT, LIGHT.text)
            else:
                cell.setHeight(ROW_HEIGHT)
                side = RIGHT if column.is_figure else LEFT
                self.ink.text(cell, text, ROW_TEXT, LIGHT.text, side, bold=bold, smallest=6)
        return strip

    def _row_height(self, columns: Sequence[PrintedColumn], texts: Sequence[str]) -> float:
        cells = zip(columns, texts, _cells(columns, self._room), strict=True)
        wrapped = [
            _wrapped_height(text, ROW_TEXT, cell.width()) + 5
            for column, text, cell in cells
            if _wraps(column, text, cell)
        ]
        return max([ROW_HEIGHT, *wrapped])

    def _wrap(self, rect: QRectF, text: str, size: int, colour: str, align: float = LEFT) -> None:
        for number, line in enumerate(_lines(text, size, rect.width())):
            height = LEADING * size
            strip = QRectF(rect.left(), rect.top() + number * height, rect.width() + 1, height)
            self.ink.text(strip, line, size, colour, align, smallest=size - 2)

    def _new_page(self, title: str) -> None:
        if self._number:
            self._writer.newPage()
        self._number += 1
        self.rest_of_page = QRectF(BODY)
        ink, foot = self.ink, QRectF(BODY.left(), HEIGHT - 42, BODY.width(), 16)
        ink.text(
            QRectF(BODY.left(), 38, BODY.width(), 32), title, 22, LIGHT.text, bold=True, smallest=14
        )
        ink.box(QRectF(BODY.left(), 75, 44, 3), 1.5, LIGHT.accent)
        ink.text(foot.adjusted(0, 0, -100, 0), self._running_title, 10, LIGHT.muted)
        ink.text(foot, f"Page {self._number}", 10, LIGHT.muted, RIGHT)


def split(room: QRectF, columns: int) -> list[QRectF]:
    width = (room.width() - COLUMN_GAP * (columns - 1)) / columns
    first = QRectF(room.left(), room.top(), width, room.height())
    return [first.translated(i * (width + COLUMN_GAP), 0) for i in range(columns)]


def height_of(paragraph: str, size: int, width: float) -> float:
    return _wrapped_height(one_line(paragraph), size, width) + 5


def _name_share(names: Iterable[str]) -> float:
    return min(max([LETTERS_A_SHARE, *map(len, names)]) / LETTERS_A_SHARE, WIDEST_NAME_SHARE)


def _cells(columns: Sequence[PrintedColumn], strip: QRectF) -> list[QRectF]:
    unit, left, cells = strip.width() / sum(column.share for column in columns), strip.left(), []
    for before, column in zip([columns[0], *columns], columns, strict=False):
        # A figure stands right and text left, so the two would touch.
        pad = 12 if before.is_figure and before.title and not column.is_figure else 4
        cells.append(QRectF(left + pad, strip.top(), column.share * unit - pad - 4, strip.height()))
        left += column.share * unit
    return cells


def _wraps(column: PrintedColumn, text: str, cell: QRectF) -> bool:
    return not column.is_figure and text_width(text, ROW_TEXT) > cell.width()


def _wrapped_height(text: str, size: int, width: float) -> float:
    return len(_lines(text, size, width)) * LEADING * size


@lru_cache(maxsize=256)
def _lines(text: str, size: int, width: float) -> list[str]:
    """Broken between words where possible. What exceeds the most lines is left on the last."""
    layout = QTextLayout(text, font(size))
    option = QTextOption()
    option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
    layout.setTextOption(option)
    layout.beginLayout()
    starts: list[int] = []
    while len(starts) < MOST_LINES and (line := layout.createLine()).isValid():
        line.setLineWidth(width)
        starts.append(2 * line.textStart())
    layout.endLayout()
    # Qt counts in UTF-16 units.
    units = text.encode("utf-16-le")
    return [units[start:end].decode("utf-16-le") for start, end in pairwise([*starts, len(units)])]
