"""Reading each table with the reader of its shape, and saying what was left out."""

from collections.abc import Callable, Sequence
from itertools import takewhile

from solver_core.files.importing import shapes
from solver_core.files.importing.cell_kinds import is_number
from solver_core.files.importing.findings import Findings, NoteKind, listed, quoted
from solver_core.files.importing.headers import heading
from solver_core.files.importing.reading import (
    charts,
    demand,
    operation_lists,
    routing_matrices,
    routing_steps,
)
from solver_core.files.importing.reading.cell_reader import CellReader
from solver_core.files.importing.reading.found import Entry, Found
from solver_core.files.importing.reading.joining import join
from solver_core.files.importing.reading.machines import read_machines
from solver_core.files.importing.reading.order_lines import read_order_lines
from solver_core.files.importing.reading.plain_tables import read_plain, read_rules
from solver_core.files.importing.reading.readability import obstacle
from solver_core.files.importing.reading.routing_rows import read_routing_rows
from solver_core.files.importing.source import Source
from solver_core.files.importing.vocabulary import system_of
from solver_core.files.sheets import Watch
from solver_core.files.sheets.progress import stages
from solver_core.files.sheets.sheet import Sheet
from solver_core.tables.columns import Value

# In this order, since routings look their machines up in the lists.
_READERS: dict[shapes.Shape, Callable[[CellReader, Found], None]] = {
    shapes.MACHINES: read_machines,
    shapes.OPERATION_MACHINES: operation_lists.read_operation_machines,
    shapes.OPERATION_LIST: operation_lists.read_operation_list,
    shapes.PARTS: demand.read_parts,
    shapes.DEMAND_WIDE: demand.read_wide_demand,
    shapes.ORDER_LINES: read_order_lines,
    shapes.ROUTING_ROWS: read_routing_rows,
    shapes.ROUTING_STEPS: routing_steps.read_routing_steps,
    shapes.STEP_TIMES: routing_steps.read_step_times,
    shapes.OPERATION_MATRIX: routing_matrices.read_operation_matrix,
    shapes.MACHINE_MATRIX: routing_matrices.read_machine_matrix,
    shapes.VISIT_MATRIX: routing_matrices.read_visit_matrix,
    shapes.TIME_MATRIX: routing_matrices.read_time_matrix,
    shapes.DISTANCES: charts.read_distances,
    shapes.DISTANCE_LIST: charts.read_distance_list,
    shapes.FROM_TO_CHART: charts.read_from_to_chart,
    shapes.FROM_TO_LIST: charts.read_from_to_list,
    shapes.RULES: read_rules,
    **dict.fromkeys(
        (shapes.PERIODS, shapes.LOCATIONS, shapes.TODAY, shapes.PINS, shapes.KEEP_APART), read_plain
    ),
    **dict.fromkeys((shapes.AISLES, shapes.ROWS, shapes.OBSTACLES), read_plain),
}


def read_sources(
    sources: Sequence[Source], findings: Findings, watch: Watch, length_unit: str | None = None
) -> Found:
    found = Found(length_unit=length_unit)
    tables = [
        (n, s)
        for shape in _READERS
        for n, s in enumerate(sources)
        if s.shape is shape and s.sheet.rows
    ]
    watches = stages(watch, [len(source.cutout.rows) for _, source in tables])
    for (number, source), watch_table in zip(tables, watches, strict=True):
        if fault := obstacle(source):
            findings.fault(fault.place, fault.message, blocks=True)
            found.lacks_a_table = True
        else:
            _read(CellReader(number, source, findings, watch_table), found)
    join(found, sources, findings)
    for source in sources:
        if source.shape is None and not source.is_own:
            reason = "It is hidden, and was" if source.sheet.hidden else "It was"
            place = source.cutout.place().worded(source.title)
            findings.note(
                "ignored", place, f"{reason} not imported. To import it, say what it holds."
            )
    for sheet in dict.fromkeys(source.sheet for source in sources if source.shape):
        _note_rows_outside(sheet, [source for source in sources if source.sheet is sheet], findings)
    return found


def _read(reader: CellReader, found: Found) -> None:
    _note_unused_columns(reader)
    if not reader.rows and not reader.source.is_own:
        reader.say.note("warning", "The table has no rows that count.")
        return
    _READERS[reader.shape](reader, found)
    _read_part_sizes(reader, found)
    found.time_units |= reader.time_units


def _note_unused_columns(reader: CellReader) -> None:
    """One that sounds like a field which the table lacks is worth a warning."""
    cutout, source = reader.cutout, reader.source
    lacking = [
        field.key
        for field in reader.shape.fields
        if field.is_numeric and field.key != "operation" and field.key not in source.meanings
    ]
    routine = {}
    for column, recipe in enumerate(source.recipe.columns):
        if recipe.meaning is None and (recipe.header or any(cutout.cells(reader.rows, column))):
            name = (
                quoted(recipe.header, 80)
                if recipe.header
                else f"Unheaded {cutout.column_name(column)}"
            )
            if heading(recipe.header).is_surely(*lacking) and not system_of(cutout.headers):
                reader.say.note(
                    "warning",
                    f"{name} was not imported. If it should be, say what it holds.",
                    column,
                )
            else:
                routine[column] = name
    if len(routine) == 1:
        reader.say.note("ignored", f"{min(routine.values())} was not imported.", min(routine))
    elif routine:
        reader.say.note("ignored", f"These were not imported: {listed(routine.values(), 60)}.")


def _read_part_sizes(reader: CellReader, found: Found) -> None:
    source = reader.source
    columns = {
        size.key: at for size in shapes.PART_SIZES if (at := source.column(size.key)) is not None
    }
    if not columns or reader.shape in (shapes.PARTS, shapes.OPERATION_LIST):
        return
    (part_at,) = source.columns("part")
    seen = set()
    for row, origin in zip(reader.rows, reader.origins(part_at, lead=part_at), strict=True):
        for key, column in columns.items():
            values: dict[str, Value] = {
                "name": reader.name(origin, part_at),
                key: reader.value(row, column),
            }
            if values[key] is not None and (given := (key, *values.values())) not in seen:
                seen.add(given)
                found.part_sizes.append(Entry(values, reader.cutout, row, columns))


def _note_rows_outside(sheet: Sheet, sources: Sequence[Source], findings: Findings) -> None:
    """Titles are routine. Rows below a table, or full rows with numbers in them, may be data."""
    areas = [source.recipe.area for source in sources]
    open_from = min((area.top for area in areas if area.bottom is None), default=sheet.height)
    above = takewhile(lambda row: row < open_from, sheet.filled_rows)
    headers = {s.recipe.area.top - 1 for s in sources if s.shape is shapes.MACHINE_MATRIX}
    outside = [r for r in above if r not in headers and not any(a.holds_row(r) for a in areas)]
    last_top, width = max(a.top for a in areas), min(len(s.meanings) for s in sources)

    def is_a_title(row: int) -> bool:
        cells = [cell for cell in sheet.rows[row] if cell is not None]
        return row < last_top and not (len(cells) >= max(width, 2) and any(map(is_number, cells)))

    data = [row for row in outside if not is_a_title(row)]
    _note_rows(sheet, data, "warning", "Left out, lying outside the table.", findings)
    _note_rows(sheet, list(filter(is_a_title, outside)), "ignored", "Left out as titles.", findings)


def _note_rows(
    sheet: Sheet, rows: list[int], kind: NoteKind, message: str, findings: Findings
) -> None:
    if rows:
        words = f"{sheet.name}, row{'s' * (len(rows) > 1)} {listed(row + 1 for row in rows)}"
        findings.note(kind, sheet.place(rows[0]).worded(words), message)
