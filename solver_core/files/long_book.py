"""A workbook whose long tables are written quickly, and which is saved whole or not at all.

openpyxl makes and styles an object for each cell, which takes most of a minute for a million. So
the body of a long table goes straight into the sheet's XML, at a place that is kept for it.
"""

import re
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError
from dataclasses import dataclass
from html import escape
from math import isfinite
from pathlib import Path
from typing import Any, NamedTuple
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl import Workbook
from openpyxl.cell import Cell
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet
from openpyxl.writer.excel import ExcelWriter

from solver_core.files import atomic
from solver_core.files.cells import escaped, passes_for_a_formula

ROWS_BETWEEN_STOPS = 2000
QUICK_COMPRESSION = 2


class Look:
    """The attributes of a cell, set in this order. Cells that look alike should share one."""

    def __init__(self, **attributes: Any) -> None:
        self.attributes = attributes


class CellContent(NamedTuple):
    """What a cell gets, and the least height of its row."""

    value: Any
    look: Look
    height: float = 0


@dataclass(frozen=True)
class _Body:
    rows: range
    columns: int
    pieces: list[bytes]


class LongBook(Workbook):
    """It begins without a sheet. Once `stop` is set, long work raises CancelledError."""

    def __init__(self, stop: threading.Event | None = None) -> None:
        super().__init__()
        self.remove(self.worksheets[0])
        self._stop = stop
        self._bodies: dict[Worksheet, _Body] = {}
        self._looks: dict[Any, int] = {}

    def cancel_if_stopped(self) -> None:
        if self._stop is not None and self._stop.is_set():
            raise CancelledError

    def _style_id(self, sheet: Worksheet, value: object, look: Look) -> int:
        key = passes_for_a_formula(value), look
        if key not in self._looks:
            cell = Cell(sheet, 1, 1)
            for name, setting in look.attributes.items():
                setattr(cell, name, setting)
            cell.quotePrefix = key[0]
            self._looks[key] = cell.style_id
        return self._looks[key]

    def add_body(
        self,
        sheet: Worksheet,
        first_row: int,
        rows: Sequence[Sequence[Any]],
        entry_for: Callable[[int, Any], CellContent],
    ) -> None:
        """Fill rows that hold nothing else; once for each sheet.

        `entry_for` gets a column's index and a value, and is asked once for each that differs.
        """
        if not rows:
            return
        letters = [get_column_letter(number) for number, _ in enumerate(rows[0], 1)]
        known: list[dict[Any, tuple[str, float]]] = [{} for _ in letters]

        def row_xml(number: int, values: Sequence[Any]) -> str:
            cells, tallest = [], 0.0
            for index, value in enumerate(values):
                # A subclass of a number, such as a rough one, equals it but looks different.
                key = value.__class__, value
                if (found := known[index].get(key)) is None:
                    entry = entry_for(index, value)
                    style = self._style_id(sheet, entry.value, entry.look)
                    found = known[index][key] = _cell_xml(sheet, entry.value, style), entry.height
                if found[0]:
                    cells.append(f'<c r="{letters[index]}{number}"{found[0]}')
                if found[1] > tallest:
                    tallest = found[1]
            height = f' ht="{tallest}" customHeight="1"' if tallest else ""
            return f'<row r="{number}"{height}>{"".join(cells)}</row>'

        pieces = []
        for start in range(0, len(rows), ROWS_BETWEEN_STOPS):
            self.cancel_if_stopped()
            numbered = enumerate(rows[start : start + ROWS_BETWEEN_STOPS], first_row + start)
            pieces.append("".join(row_xml(*each) for each in numbered).encode())
        sheet.row_dimensions[first_row].height = 1  # This makes the row that the body replaces.
        self._bodies[sheet] = _Body(range(first_row, first_row + len(rows)), len(letters), pieces)

    def save(self, filename: Any) -> None:
        with atomic.writing(filename) as scratch, _Archive(scratch, self._parts_of) as archive:
            ExcelWriter(self, archive).write_data()

    def _parts_of(self, name: str, xml: bytes) -> Iterator[bytes]:
        """A file of the archive, with its sheet's body put in."""
        self.cancel_if_stopped()
        sheet = next((each for each in self._bodies if each.path == f"/{name}"), None)
        if sheet is None:
            yield xml
            return
        body = self._bodies[sheet]
        last_column = get_column_letter(max(body.columns, sheet.max_column))
        extent = f"A1:{last_column}{max(body.rows[-1], sheet.max_row)}"
        before, after = re.split(rb'<row r="%d"[^>]*?(?:/>|></row>)' % body.rows[0], xml)
        yield re.sub(rb'(?<=<dimension ref=")[^"]*', extent.encode(), before)
        for piece in body.pieces:
            self.cancel_if_stopped()
            yield piece
        yield after


class _Archive(ZipFile):
    def __init__(self, file: Any, parts_of: Callable[[str, bytes], Iterator[bytes]]) -> None:
        super().__init__(file, "w", ZIP_DEFLATED, compresslevel=QUICK_COMPRESSION)
        self._parts_of = parts_of

    def write(self, filename: Any, arcname: Any = None, *_: Any, **__: Any) -> None:
        """openpyxl hands each sheet over as a temporary file."""
        with self.open(arcname, "w") as member:
            for part in self._parts_of(arcname, Path(filename).read_bytes()):
                member.write(part)


def _cell_xml(sheet: Worksheet, value: Any, style: int) -> str:
    """All that follows the cell's address. Empty where there is nothing to write."""
    look = f' s="{style}"' if style else ""
    if isinstance(value, str) and value:
        text = escape(escaped(sheet, value), quote=False)
        return f'{look} t="inlineStr"><is><t>{text}</t></is></c>'
    if value is None or value == "" or not isfinite(value):
        return look and f"{look}/>"
    number = float(value) if isinstance(value, float) else int(value)
    return f"{look}><v>{number!r}</v></c>"
