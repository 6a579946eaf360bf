"""A survey of the records of an .xls workbook, from Excel 5 on. [MS-XLS] describes them."""

from collections.abc import Iterator
from struct import iter_unpack, unpack_from

from solver_core.files.sheets.builder import MergedBlock
from solver_core.files.sheets.calamine.binary_values import Styles, coded_error, packed_number
from solver_core.files.sheets.calamine.compound_file import CompoundFile
from solver_core.files.sheets.calamine.survey import Survey
from solver_core.files.sheets.progress import Watch
from solver_core.files.sheets.refusals import locked
from solver_core.files.sheets.values import EPOCH_1904, NO_RESULT

_BOF, _EOF, _FILE_PASS, _DATE_1904, _BOUND_SHEET = 0x809, 0x0A, 0x2F, 0x22, 0x85
_FORMAT, _XF, _MERGE_CELLS, _RECALC_ID = 0x41E, 0xE0, 0xE5, 0x1C1
_NUMBER, _RK, _MUL_RK, _FORMULA, _BOOL_ERR = 0x203, 0x27E, 0xBD, 0x06, 0x205
_LABEL, _LABEL_SST, _RICH_STRING = 0x204, 0xFD, 0xD6
_CELLS = {_NUMBER, _RK, _MUL_RK, _FORMULA, _BOOL_ERR, _LABEL, _LABEL_SST, _RICH_STRING}
_EXCEL_97 = b"\x00\x06"
_WORKSHEET = 0
# A formula's result is a float, unless it ends in these bytes. Its first byte then gives its kind.
_NO_NUMBER, _ERROR_RESULT, _EMPTY_RESULT = b"\xff\xff", 2, 3


def survey_xls(name: str, content: bytes, watch: Watch) -> list[Survey]:
    file = CompoundFile(content)
    if "EncryptedPackage" in file:
        raise locked(name)
    stream = file.stream("Workbook" if "Workbook" in file else "Book")
    is_unicode = stream[4:6] == _EXCEL_97
    styles, sheets, was_calculated = Styles(), [], False
    for kind, record in _records(stream, 0, watch):
        if kind == _FILE_PASS:
            raise locked(name)
        if kind == _DATE_1904 and record[0]:
            styles.epoch = EPOCH_1904
        elif kind == _RECALC_ID:
            was_calculated = True
        elif kind == _FORMAT:
            code = _text(record[4 if is_unicode else 3 :], is_unicode)
            styles.codes[unpack_from("<H", record)[0]] = code
        elif kind == _XF:
            styles.add(*unpack_from("<2xH", record), is_before_97=not is_unicode)
        elif kind == _BOUND_SHEET:
            start, sheet_kind = unpack_from("<IxB", record)
            sheets.append((Survey(_text(record[7:], is_unicode)), start, sheet_kind))
    for survey, start, sheet_kind in sheets:
        if sheet_kind == _WORKSHEET:
            _survey_sheet(survey, styles, _records(stream, start, watch), was_calculated)
    return [survey for survey, _, _ in sheets]


def _survey_sheet(
    survey: Survey, styles: Styles, records: Iterator[tuple[int, bytes]], was_calculated: bool
) -> None:
    empty_formulas = []
    for kind, record in records:
        if kind in _CELLS:
            _note_cell(survey, styles, kind, record)
        elif kind == _MERGE_CELLS:
            areas = iter_unpack("<4H", record[2:])
            survey.merged += [
                MergedBlock(top, left, bottom, right) for top, bottom, left, right in areas
            ]
        if kind == _FORMULA and not was_calculated:
            was_calculated = (record[6], record[12:14]) != (_EMPTY_RESULT, _NO_NUMBER)
            empty_formulas.append(unpack_from("<2H", record))
    # The format cannot say "no result", so libraries that do not calculate store empty text.
    for row, column in () if was_calculated else empty_formulas:
        survey.cells[row][column] = NO_RESULT


def _note_cell(survey: Survey, styles: Styles, kind: int, record: bytes) -> None:
    row, column, style = unpack_from("<3H", record)
    survey.reach(row, column)
    if kind == _RK:
        styles.note(survey, row, column, style, packed_number(*unpack_from("<6xi", record)))
    elif kind == _MUL_RK:
        for place, (style, bits) in enumerate(iter_unpack("<Hi", record[4:-2]), column):
            survey.reach(row, place)
            styles.note(survey, row, place, style, packed_number(bits))
    elif kind == _NUMBER or (kind == _FORMULA and record[12:14] != _NO_NUMBER):
        styles.note(survey, row, column, style, *unpack_from("<6xd", record))
    elif kind == _FORMULA and record[6] == _ERROR_RESULT:
        survey.cells[row][column] = coded_error(record[8])
    elif kind == _BOOL_ERR and record[7]:
        survey.cells[row][column] = coded_error(record[6])


def _records(stream: bytes, position: int, watch: Watch) -> Iterator[tuple[int, bytes]]:
    """Those from a BOF to its EOF, without the charts that lie between a pair of their own."""
    depth = count = 0
    while True:
        kind, length = unpack_from("<2H", stream, position)
        position += 4 + length
        depth += (kind == _BOF) - (kind == _EOF)
        if depth <= 0:
            return
        if depth == 1:
            yield kind, stream[position - length : position]
        if (count := count + 1) % 1000 == 0:
            watch(position / len(stream))


def _text(rest: bytes, is_unicode: bool) -> str:
    """A string that ends its record. Since Excel 97, a flag says whether its letters are wide."""
    if not is_unicode:
        return rest.decode("cp1252", "replace")
    return rest[1:].decode("utf-16-le" if rest[0] & 1 else "latin-1", "replace")
