"""Excel's "XML Spreadsheet 2003", which many programs export as ".xls"."""

from solver_core.files.sheets.builder import MergedBlock, SheetBuilder, check_sheet_count, put
from solver_core.files.sheets.progress import Watch, slices
from solver_core.files.sheets.sheet import Cell, Sheet, trimmed
from solver_core.files.sheets.values import (
    NO_RESULT,
    PLAIN,
    NumberFormat,
    error_cell,
    iso_cell,
    number_cell,
    number_format,
)
from solver_core.files.sheets.xml_stream import local, parse_xml

_NAMED_FORMATS = {
    "Percent": "0%",
    **dict.fromkeys(["General Date", "Long Date", "Medium Date", "Short Date"], "yyyy-mm-dd"),
    **dict.fromkeys(["Long Time", "Medium Time", "Short Time"], "h:mm"),
    **dict.fromkeys(["General Number", "Fixed", "Scientific", "Currency", "Euro Currency"], ""),
    **dict.fromkeys(["Yes/No", "True/False", "On/Off"], ""),
}


def read_xml_spreadsheet(name: str, text: str, watch: Watch) -> list[Sheet]:
    book = _Book(name)
    parse_xml(slices(text, watch), book.start, book.end, book.add_text)
    return book.sheets


class _Book:
    def __init__(self, name: str) -> None:
        self.sheets: list[Sheet] = []
        self._name = name
        self._formats: dict[str, NumberFormat] = {}
        # The attributes of the latest element of each kind.
        self._latest: dict[str, dict[str, str]] = {}
        self._pieces: list[str] | None = None
        self._in_comment = False
        self._start_sheet(SheetBuilder(name))

    def _start_sheet(self, builder: SheetBuilder) -> None:
        self._builder, self._hidden = builder, False
        self._merged: list[MergedBlock] = []
        self._column_styles: list[tuple[range, str | None]] = []
        self._cells: list[Cell] = []
        self._value: Cell = None
        self._rows = self._columns = range(0)

    def start(self, tag: str, prefixed: dict[str, str]) -> None:
        tag = local(tag)
        attributes = self._latest[tag] = {local(key): value for key, value in prefixed.items()}
        if tag == "Cell":
            self._columns = _following(self._columns, attributes, "MergeAcross")
            self._value = NO_RESULT if attributes.get("Formula") else None
        elif tag in ("Data", "Visible") and not self._in_comment:
            self._pieces = []
        elif tag == "Row":
            self._rows = _following(self._rows, attributes, "Span")
            self._columns, self._cells = range(0), []
        elif tag == "Comment":
            self._in_comment = True
        elif tag == "Column":
            self._columns = _following(self._columns, attributes, "Span")
            self._column_styles.append((self._columns, attributes.get("StyleID")))
        elif tag == "Style":
            self._formats[attributes["ID"]] = self._formats.get(attributes.get("Parent", ""), PLAIN)
        elif tag == "NumberFormat":
            code = attributes.get("Format", "")
            self._formats[self._latest["Style"]["ID"]] = number_format(
                _NAMED_FORMATS.get(code, code)
            )
        elif tag == "Worksheet":
            check_sheet_count(self._name, len(self.sheets) + 1)
            self._start_sheet(SheetBuilder(attributes["Name"], self._builder.cells_spent))

    def add_text(self, text: str) -> None:
        if self._pieces is not None:
            self._pieces.append(text)

    def end(self, tag: str) -> None:
        tag = local(tag)
        if tag in ("Data", "Visible") and self._pieces is not None:
            text, self._pieces = trimmed("".join(self._pieces)), None
            if tag == "Visible":
                self._hidden = "Hidden" in text
            elif text or self._latest["Data"].get("Type") == "String":
                self._value = self._cell(self._latest["Data"].get("Type"), text)
        elif tag == "Cell" and self._value is not None:
            self._place_cell()
        elif tag == "Row":
            self._builder.add(self._rows.start, self._cells)
        elif tag == "Comment":
            self._in_comment = False
        elif tag == "Worksheet":
            for area in self._merged:
                self._builder.merge(area)
            self.sheets.append(Sheet(self._builder.name, self._builder.rows, self._hidden))

    def _place_cell(self) -> None:
        row, columns = self._rows.start, self._columns
        self._builder.check_position(row, columns.start)
        put(self._cells, columns.start, self._value)
        down = int(self._latest["Cell"].get("MergeDown", 0))
        if down or len(columns) > 1:
            self._merged.append(MergedBlock(row, columns.start, row + down, columns[-1]))

    def _cell(self, kind: str | None, text: str) -> Cell:
        if kind == "Number":
            return number_cell(float(text), self._format())
        if kind == "DateTime":
            return iso_cell(text, self._format())
        if kind == "Boolean":
            return text in ("1", "true")
        return error_cell(text) if kind == "Error" else text or None

    def _format(self) -> NumberFormat:
        """A cell with no style of its own has its row's, its column's or its table's."""
        column = self._columns.start
        style = (
            self._latest["Cell"].get("StyleID")
            or self._latest["Row"].get("StyleID")
            or next((style for span, style in self._column_styles if column in span), None)
            or self._latest["Table"].get("StyleID", "")
        )
        return self._formats.get(style, PLAIN)


def _following(last: range, attributes: dict[str, str], more: str) -> range:
    """The rows or columns of an element: after the last one's, unless it states its index."""
    first = int(attributes.get("Index", last.stop + 1)) - 1
    if first < 0:
        raise ValueError("an index counts from 1")
    return range(first, first + 1 + int(attributes.get(more, 0)))
