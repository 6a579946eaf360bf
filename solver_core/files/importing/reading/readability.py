"""What keeps a whole table from being read. It is one fault, in place of one for each cell."""

from collections import Counter
from collections.abc import Iterator

from solver_core.files.importing import shapes
from solver_core.files.importing.cell_kinds import is_number, is_void, operation_number
from solver_core.files.importing.findings import listed, quoted
from solver_core.files.importing.headers import is_total
from solver_core.files.importing.source import Source
from solver_core.files.sheets.sheet import text_of
from solver_core.model import InputFault
from solver_core.model.size_limits import MAX_STEPS
from solver_core.numerals import figure
from solver_core.tables.columns import Kind
from solver_core.tables.schema import DISTANCES, LOCATIONS, PERIODS

_SAMPLE_ROWS = 200
_FEWEST_TO_JUDGE = 4
# Titles and remarks may swell a quick count of names.
_MARGIN = 60


def obstacle(source: Source) -> InputFault | None:
    complaint = next(_complaints(source), None)
    return InputFault(source.cutout.place(0), complaint) if complaint else None


def _complaints(source: Source) -> Iterator[str]:
    shape, cutout, counts = source.shape, source.cutout, Counter(source.meanings)
    assert shape
    may_be_bare = shape.across if source.is_own and not cutout.body_rows else ()
    if lacking := [
        shape.field(k).title for k in shape.required if not counts[k] and k not in may_be_bare
    ]:
        yield (
            f"No column holds {' or '.join(map(quoted, lacking))}. "
            "Say which does, or choose another header row."
        )
    for field in shape.fields:
        if counts[field.key] > 1 and not shape.may_repeat(field.key):
            columns = listed(map(cutout.column_name, source.columns(field.key)))
            yield f"{quoted(field.title)} stands in {columns}. Keep one."
    if shape is shapes.ROUTING_STEPS and not (counts["step"] or counts["whole_route"]):
        yield "No column holds the machines of the steps. Say which does."
    for key, table in (("demand", PERIODS), ("distance", DISTANCES), ("flow", DISTANCES)):
        if counts[key] > table.most_rows:
            most = table.count(table.most_rows)
            yield f"There are {figure(counts[key])} columns; the most is {most}. Use fewer."
    yield from _too_many_names(source)
    yield from _words_for_numbers(source)


def _too_many_names(source: Source) -> Iterator[str]:
    assert source.shape
    for field in source.shape.fields:
        if field.kind is Kind.REFERENCE and (table := field.refers_to):
            for column in source.columns(field.key):
                names = set(source.cutout.cells(source.cutout.body_rows, column))
                # A hall has more locations than a table of them may.
                is_a_location = table is LOCATIONS and source.is_own
                most = (MAX_STEPS if is_a_location else table.most_rows) + _MARGIN
                if len(names) > most and sum(not is_total(text_of(name)) for name in names) > most:
                    yield f"There are more than {table.count(table.most_rows)}. Use fewer."


def _words_for_numbers(source: Source) -> Iterator[str]:
    assert source.shape
    cutout = source.cutout
    for column in source.numeric_columns if not source.is_own else ():
        field = source.shape.field(source.meanings[column] or "")
        cells = cutout.cells(cutout.body_rows[:_SAMPLE_ROWS], column)
        cells = [
            cell for cell in cells if not is_void(cell) and text_of(cell).casefold() != field.blank
        ]
        words = [c for c in cells if not is_number(c) and operation_number(text_of(c)) is None]
        if len(words) >= _FEWEST_TO_JUDGE and 2 * len(words) > len(cells):
            yield (
                f"{quoted(field.title)} needs numbers, but {cutout.column_name(column)} holds "
                f"words such as {quoted(text_of(words[0]))}. Say what that column is, or choose "
                "another header row."
            )
