"""A survey of the tables of an OpenDocument spreadsheet."""

import re

from solver_core.files.sheets.builder import MergedBlock
from solver_core.files.sheets.calamine.survey import Survey
from solver_core.files.sheets.package import Package
from solver_core.files.sheets.progress import Watch
from solver_core.files.sheets.refusals import locked
from solver_core.files.sheets.sheet import Cell
from solver_core.files.sheets.values import (
    NO_RESULT,
    NumberFormat,
    error_cell,
    iso_cell,
    number_cell,
)
from solver_core.files.sheets.xml_stream import parse_xml

_CONTENT, _MANIFEST = "content.xml", "META-INF/manifest.xml"
_CELLS = ("table:table-cell", "table:covered-table-cell")
_ERROR = re.compile(r"#[^\W\d]\S*|Err:\d+")
_PADDED = re.compile(r"0\d+")


def is_ods(package: Package) -> bool:
    return "mimetype" in package and b"opendocument.spreadsheet" in package.index("mimetype")


def survey_ods(name: str, content: bytes, watch: Watch) -> list[Survey]:
    package = Package(name, content)
    if _MANIFEST in package and b":encryption-data" in package.index(_MANIFEST):
        raise locked(name)
    tables = _Tables()
    parse_xml(package.chunks(_CONTENT, watch), tables.start, tables.end, tables.add_text)
    return tables.surveys


class _Tables:
    def __init__(self) -> None:
        self.surveys: list[Survey] = []
        self._rows = range(0)
        self._column = 0
        self._cell: dict[str, str] = {}
        # What the cell shows. None where it has no paragraph at all.
        self._shown: str | None = None
        self._depth_in_cell = 0
        self._in_paragraph = self._in_sheet = False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if self._depth_in_cell:
            # Deeper paragraphs belong to remarks and drawings.
            if self._depth_in_cell == 1 and tag == "text:p":
                self._in_paragraph, self._shown = True, self._shown or ""
            self._depth_in_cell += 1
        elif tag in _CELLS and self._in_sheet:
            self._cell, self._shown, self._depth_in_cell = attributes, None, 1
        elif tag == "table:table-row":
            first, self._column = self._rows.stop, 0
            self._rows = range(first, first + int(attributes.get("table:number-rows-repeated", 1)))
        elif tag == "table:table":
            # A table with no name holds the last values of a link to another program.
            self._in_sheet, self._rows = "table:name" in attributes, range(0)
            if self._in_sheet:
                self.surveys.append(Survey(attributes["table:name"]))

    def add_text(self, text: str) -> None:
        if self._in_paragraph:
            self._shown = (self._shown or "") + text

    def end(self, _: str) -> None:
        if self._depth_in_cell:
            self._depth_in_cell -= 1
            if self._depth_in_cell == 1:
                self._in_paragraph = False
            elif self._depth_in_cell == 0:
                self._end_cell()

    def _end_cell(self) -> None:
        cell, survey, rows, left = self._cell, self.surveys[-1], self._rows, self._column
        self._column += int(cell.get("table:number-columns-repeated", 1))
        if not (self._shown or "office:value-type" in cell or "table:formula" in cell):
            return
        survey.reach(rows.stop - 1, self._column - 1)
        if (value := _lost_value(cell, self._shown)) is not None:
            for row in rows:
                survey.cells[row].update(dict.fromkeys(range(left, self._column), value))
        down = int(cell.get("table:number-rows-spanned", 1)) - 1
        across = int(cell.get("table:number-columns-spanned", 1)) - 1
        if down or across:
            survey.merged += [MergedBlock(row, left, row + down, left + across) for row in rows]


def _lost_value(cell: dict[str, str], shown: str | None) -> Cell:
    """The cell's value where calamine would give another, and else None."""
    kind, is_formula = cell.get("office:value-type"), "table:formula" in cell
    if "error" in (kind, cell.get("calcext:value-type")):
        return error_cell(shown or "#ERROR")
    # Older programs store a failed formula as 0, and only show the error.
    if is_formula and kind != "string" and shown and _ERROR.fullmatch(shown):
        return error_cell(shown)
    if kind is None:
        return NO_RESULT if is_formula and shown is None else (shown or "").strip() or None
    if kind in ("date", "time"):
        return iso_cell(cell.get(f"office:{kind}-value", shown or ""))
    if kind in ("float", "percentage", "currency") and not cell.get("office:value"):
        return NO_RESULT if is_formula else (shown or "").strip() or None
    if kind == "percentage":
        return number_cell(float(cell["office:value"]), NumberFormat("percentage"))
    if kind == "float" and shown and _PADDED.fullmatch(shown):
        return number_cell(float(cell["office:value"]), NumberFormat("padded", len(shown)))
    return None
