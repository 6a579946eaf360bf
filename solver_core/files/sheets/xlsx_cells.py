"""The cells of one worksheet, read as a stream."""

from collections.abc import Iterable, Iterator

from solver_core.files.sheets.builder import MergedBlock, SheetBuilder, put
from solver_core.files.sheets.sheet import Cell, column_index
from solver_core.files.sheets.xlsx_plain_rows import PlainRows
from solver_core.files.sheets.xlsx_values import SharedParts, clean
from solver_core.files.sheets.xml_stream import local, parse_xml, xml_parser

_DIGITS = "0123456789"
_ROW_ENDS = (b"</row>", b"</x:row>")


def read_strings(chunks: Iterable[bytes]) -> list[str]:
    strings: list[str] = []
    text = _Text()

    def end(tag: str) -> None:
        if text.end(tag) == "si":
            strings.append(clean(text.take() or ""))

    parse_xml(chunks, lambda tag, _: text.start(tag), end, text.add)
    return strings


def read_cells(chunks: Iterable[bytes], shared: SharedParts, builder: SheetBuilder) -> None:
    reader, shortcut = _CellReader(shared, builder), PlainRows(shared)
    parser = xml_parser(reader.start, reader.end, reader.text.add)
    is_between_rows = has_comments = False
    for block in _cut_after_rows(chunks):
        if is_between_rows and (rows := shortcut.read(block)) is not None:
            for number, cells in rows:
                builder.add(reader.next_row(number), cells)
        else:
            parser.Parse(block)
            # Within a comment or CDATA, what looks like the end of a row is none.
            has_comments = has_comments or b"<!" in block
            is_between_rows = block.endswith(_ROW_ENDS) and not has_comments
    parser.Parse(b"", True)


def _cut_after_rows(chunks: Iterable[bytes]) -> Iterator[bytes]:
    """The same bytes, in blocks that end with a row wherever they hold the end of one."""
    rest = b""
    for chunk in chunks:
        block = rest + chunk
        ends = [block.rfind(end) + len(end) for end in _ROW_ENDS if end in block]
        cut = max(ends, default=len(block))
        yield block[:cut]
        rest = block[cut:]
    yield rest


class _Text:
    """Gathers the text of values, leaving out formulas and pronunciation guides."""

    def __init__(self) -> None:
        self._has_value = self._wanted = self._in_guide = False
        self._pieces: list[str] = []

    def start(self, tag: str) -> str:
        tag = local(tag)
        if tag in ("v", "t"):
            self._has_value, self._wanted = True, not self._in_guide
        elif tag == "rPh":
            self._in_guide = True
        return tag

    def add(self, piece: str) -> None:
        if self._wanted:
            self._pieces.append(piece)

    def end(self, tag: str) -> str:
        tag, self._wanted = local(tag), False
        if tag == "rPh":
            self._in_guide = False
        return tag

    def take(self) -> str | None:
        text = "".join(self._pieces) if self._has_value else None
        self._pieces, self._has_value = [], False
        return text


class _CellReader:
    def __init__(self, shared: SharedParts, builder: SheetBuilder) -> None:
        self.text = _Text()
        self._shared, self._builder = shared, builder
        self._row = self._column = -1
        self._cells: list[Cell] = []
        self._attributes: dict[str, str] = {}
        self._is_formula = False

    def next_row(self, number: str | None) -> int:
        self._row = self._row + 1 if number is None else max(0, int(number) - 1)
        return self._row

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = self.text.start(tag)
        if tag == "c":
            self._attributes, self._is_formula = attributes, False
            letters = attributes.get("r", "").rstrip(_DIGITS)
            self._column = column_index(letters) if letters else self._column + 1
        elif tag == "f":
            self._is_formula = True
        elif tag == "row":
            self.next_row(attributes.get("r"))
            self._column, self._cells = -1, []
        elif tag == "mergeCell":
            corners = attributes["ref"].split(":")
            self._builder.merge(MergedBlock(*_position(corners[0]), *_position(corners[-1])))

    def end(self, tag: str) -> None:
        tag = self.text.end(tag)
        if tag == "c":
            kind, style = self._attributes.get("t"), self._attributes.get("s")
            value = self._shared.cell(kind, style, self.text.take(), self._is_formula)
            if value is not None:
                self._builder.check_position(self._row, self._column)
                put(self._cells, self._column, value)
        elif tag == "row":
            self._builder.add(self._row, self._cells)


def _position(cell: str) -> tuple[int, int]:
    letters = cell.rstrip(_DIGITS)
    return int(cell[len(letters) :]) - 1, column_index(letters)
