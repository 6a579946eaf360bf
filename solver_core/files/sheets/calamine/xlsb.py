"""A survey of the records of an .xlsb workbook. [MS-XLSB] describes them."""

from collections.abc import Iterator
from struct import pack, unpack_from

from solver_core.files.sheets.builder import MergedBlock
from solver_core.files.sheets.calamine.binary_values import Styles, coded_error, packed_number
from solver_core.files.sheets.calamine.survey import Survey
from solver_core.files.sheets.package import Package
from solver_core.files.sheets.progress import Watch, stages, unwatched
from solver_core.files.sheets.values import EPOCH_1904

_BOOK_PROPERTIES, _SHEET, _FORMAT, _XF, _BEGIN_CELL_XFS = 153, 156, 44, 47, 617
_ROW, _RK, _ERROR, _REAL, _FORMULA_NUMBER, _FORMULA_ERROR, _MERGE_CELL = 0, 2, 3, 5, 9, 11, 176
_BLANK, _RICH_STRING = 1, 62
_CELLS = {*range(_RK, _FORMULA_ERROR + 1), _RICH_STRING}
# Some libraries leave out the column of a cell that follows another, and use these kinds for it.
_FULL_KINDS = dict(zip(range(12, 19), range(_BLANK, 8), strict=True))
_NO_TEXT = 0xFFFFFFFF


def survey_xlsb(name: str, content: bytes, watch: Watch) -> list[Survey]:
    package = Package(name, content)
    book_part = package.book_part()
    links = package.links(book_part)
    parts = dict(links.values())
    styles = _styles(package.index(parts["styles"])) if "styles" in parts else Styles()
    sheets = []
    for kind, record in _records(package.index(book_part), unwatched):
        if kind == _BOOK_PROPERTIES and record[0] & 1:
            styles.epoch = EPOCH_1904
        elif kind == _SHEET and unpack_from("<8xI", record)[0] != _NO_TEXT:
            link, end = _text(record, 8)
            sheets.append((Survey(_text(record, end)[0]), links[link].part))
    watches = stages(watch, [package.size(part) for _, part in sheets])
    for (survey, part), stage in zip(sheets, watches, strict=True):
        _survey_sheet(survey, styles, _records(b"".join(package.chunks(part, unwatched)), stage))
    return [survey for survey, _ in sheets]


def _styles(part: bytes) -> Styles:
    styles, is_for_cells = Styles(), False
    for kind, record in _records(part, unwatched):
        if kind == _FORMAT:
            styles.codes[unpack_from("<H", record)[0]] = _text(record, 2)[0]
        elif kind == _BEGIN_CELL_XFS:
            is_for_cells = True
        elif kind == _XF and is_for_cells:
            styles.add(*unpack_from("<2xH", record))
    return styles


def _survey_sheet(survey: Survey, styles: Styles, records: Iterator[tuple[int, bytes]]) -> None:
    row, column = 0, -1
    for kind, record in records:
        if kind in _FULL_KINDS:
            kind, record = _FULL_KINDS[kind], pack("<I", column + 1) + record
        if kind in _CELLS:
            column, style = unpack_from("<IH", record)
            survey.reach(row, column)
            if kind == _RK:
                styles.note(survey, row, column, style, packed_number(*unpack_from("<8xi", record)))
            elif kind in (_REAL, _FORMULA_NUMBER):
                styles.note(survey, row, column, style, *unpack_from("<8xd", record))
            elif kind in (_ERROR, _FORMULA_ERROR):
                survey.cells[row][column] = coded_error(record[8])
        elif kind == _BLANK:
            (column,) = unpack_from("<I", record)
        elif kind == _ROW:
            row, column = unpack_from("<I", record)[0], -1
        elif kind == _MERGE_CELL:
            top, bottom, left, right = unpack_from("<4I", record)
            survey.merged.append(MergedBlock(top, left, bottom, right))


def _records(part: bytes, watch: Watch) -> Iterator[tuple[int, bytes]]:
    position = count = 0
    while position < len(part):
        kind, position = _integer(part, position)
        length, position = _integer(part, position)
        yield kind, part[position : position + length]
        position += length
        if (count := count + 1) % 1000 == 0:
            watch(position / len(part))


def _integer(part: bytes, position: int) -> tuple[int, int]:
    """Seven bits to a byte, while the eighth is set. Also gives the position after it."""
    if (byte := part[position]) < 0x80:
        return byte, position + 1
    higher, end = _integer(part, position + 1)
    return higher << 7 | byte & 0x7F, end


def _text(record: bytes, position: int) -> tuple[str, int]:
    end = position + 4 + 2 * unpack_from("<I", record, position)[0]
    return record[position + 4 : end].decode("utf-16-le", "replace"), end
