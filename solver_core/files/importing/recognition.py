"""A first guess at what each sheet is. The planner sees it, and can change it."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from solver_core.files.importing import headers, shapes
from solver_core.files.importing.column_matching import HeaderRow, is_number
from solver_core.files.importing.period_names import looks_like_period
from solver_core.files.importing.shapes import Shape
from solver_core.files.importing.source import Source
from solver_core.files.json_text import check_version
from solver_core.files.sheets.sheet import HEAD_ROWS, Sheet, text_of
from solver_core.files.workbook_format import FORMAT, GUIDE_SHEET, VERSION
from solver_core.tables.numbers import POINT

_HEADER_CANDIDATES = 30
# A shape's score is the number of its fields that were found; its name in the title adds this.
_HINT = 1.5
_CONVINCING = 2
_SQUARES = (shapes.FROM_TO_CHART, shapes.DISTANCES)
_CHARTS = (shapes.FROM_TO_CHART, shapes.FROM_TO_LIST)
_OWN_TITLES = {shape.table.title.casefold(): shape for shape in shapes.OWN_SHAPES}


def recognise_workbook(sheets: Sequence[Sheet]) -> list[Source]:
    if _is_own(sheets):
        return _own_sources(sheets)
    sources = [
        as_shape(sheet, None) if sheet.hidden else recognise(sheet)
        for sheet in sheets
        if sheet.rows
    ]
    titled = {source.shape.table for source in sources if source.shape and _is_titled(source)}
    # A sheet with a table's own title is that table; lookalikes beside it are reports or copies.
    return [
        as_shape(source.sheet, None)
        if source.shape and source.shape.table in titled and not _is_titled(source)
        and source.shape is not shapes.STEP_TIMES
        else source
        for source in sources
    ]  # fmt: skip


def reconcile(sources: Sequence[Source]) -> list[Source]:
    """Settle the guesses that depend on what else is being imported."""
    found = [source.shape for source in sources]
    routings = {shape for shape in found if shape and "hours" in [f.key for f in shape.fields]}
    named_steps = any(
        s.shape is shapes.ROUTING_STEPS and not _has_numbered_steps(s) for s in sources
    )
    settled: list[Source] = []
    for source in sources:
        if source.shape is shapes.ROUTING_STEPS and named_steps and _has_numbered_steps(source):
            source = as_shape(source.sheet, shapes.STEP_TIMES)
        elif source.shape in _CHARTS:
            is_another = any(other.shape in _CHARTS for other in settled)
            if routings or (is_another and not looks_like_period(stem(source.sheet))):
                source = as_shape(source.sheet, None)
        settled.append(source)
    return settled


def recognise(sheet: Sheet) -> Source:
    score, source = _best(sheet, shapes.SHAPES)
    if source and score >= _CONVINCING:
        return source
    # A sheet that bears a table's title is meant as that table, and should be told what it lacks.
    return as_shape(sheet, _OWN_TITLES.get(stem(sheet).strip().casefold()))


def as_shape(sheet: Sheet, shape: Shape | None, known: Collection[str] = ()) -> Source:
    """The sheet as this shape, with the header row that suits it best."""
    if shape and (source := _best(sheet, [shape], known)[1]):
        return source
    rows = sheet.filled_rows[:_HEADER_CANDIDATES]
    fullest = max(rows, key=lambda row: sum(map(bool, sheet.rows[row])), default=0)
    return with_header_row(Source(sheet, shape, fullest, ()), fullest, known)


def with_header_row(source: Source, row: int, known: Collection[str] = ()) -> Source:
    header = HeaderRow(source.sheet, row, known)
    mapping = header.match(source.shape) if source.shape else (None,) * source.sheet.width
    return replace(source, header_row=row, mapping=mapping)


def row_limit(head: Sheet) -> tuple[int, str] | None:
    """The guard that stops a table from being read far past its limit."""
    shape = recognise(head).shape
    if (
        shape is None
        or not (shape.table.has_names or shape in _SQUARES)
        or shape is shapes.DEMAND_LONG
    ):
        return None
    if not _is_hinted(head, shape) and shape not in _SQUARES:
        return None  # It may be something else, and long for good reason.
    table = shapes.MACHINES.table if shape is shapes.FROM_TO_CHART else shape.table
    message = f"There are more than {table.count(table.most_rows)}. Reduce them to that or fewer."
    return table.most_rows + HEAD_ROWS, message


def stem(sheet: Sheet) -> str:
    return sheet.name.rpartition(".")[0] if sheet.separator else sheet.name


def _best(
    sheet: Sheet, candidates: Sequence[Shape], known: Collection[str] = ()
) -> tuple[float, Source | None]:
    best_score, best = 0.0, None
    for row in sheet.filled_rows[:_HEADER_CANDIDATES]:
        header = HeaderRow(sheet, row, known)
        for shape in candidates:
            if shape in _SQUARES and not known and header.shared_labels <= 0.5:
                continue
            source = Source(sheet, shape, row, header.match(shape))
            score = _score(source, header, chosen=len(candidates) == 1)
            # Data can pass for a header, so a lower row has to be clearly better than a good one.
            is_held = best and best.header_row < row and best_score >= _CONVINCING
            is_better = score >= best_score + 1 if is_held else score > best_score
            if is_better or (score == best_score and best and _completes(source, best)):
                best_score, best = score, source
    return best_score, best


def _completes(source: Source, upper: Source) -> bool:
    """Whether this is the lower row of a header in two rows, whose first cell spans both."""
    if source.shape is not upper.shape or source.header_row != upper.header_row + 1:
        return False
    spans = any(a and a == b for a, b in zip(source.headers, upper.headers, strict=True))
    return spans and source.mapping.count(None) < upper.mapping.count(None)


def _score(source: Source, header: HeaderRow, *, chosen: bool) -> float:
    shape, found = source.shape, set(source.mapping) - {None}
    assert shape
    hint = _HINT * _is_hinted(source.sheet, shape)
    if not found.issuperset(shape.required):
        return len(found) / 10 if chosen else 0
    if chosen:
        return len(found) + (header.shared_labels if shape in _SQUARES else 0)
    if shape in _SQUARES:
        return _square_score(source, header) + hint
    named = sum(bool(source.headers[source.mapping.index(key)]) for key in found)
    if shape is shapes.DEMAND_WIDE and not hint:
        periods = (source.sheet.cell(source.header_row, c) for c in source.columns("pieces"))
        is_demand = header.match(shapes.PARTS).count("pieces")
        return named if is_demand or any(map(looks_like_period, periods)) else 0
    if shape is shapes.ROUTING_STEPS:
        return named + 0.5 + hint if found & {"step", "route"} else 0
    if shape is shapes.STEP_TIMES:
        cells = (text_of(cell) for c in source.columns("hours") for cell in header.sample(c))
        by_step = not all(source.headers[c].isdecimal() for c in source.columns("hours"))
        return named + 1 + hint if hint or (by_step and not all(map(str.isdecimal, cells))) else 0
    if shape is shapes.MACHINE_MATRIX:
        return named + 1.5 + hint if source.columns("hours")[1:] else 0
    if shape is shapes.LOCATIONS and not hint and not found >= {"x", "y"}:
        return 0
    return named + hint if named else 0


def _square_score(source: Source, header: HeaderRow) -> float:
    assert source.shape
    corner = source.headers[source.mapping.index("name")]
    columns = source.columns(source.shape.repeated[0])
    cells = [cell for column in columns[:50] for cell in header.sample(column)]
    mostly_numbers = cells and 2 * len(columns) > sum(map(bool, source.headers))
    if not mostly_numbers or headers.rank(corner, shapes.PARTS.fields[0]) == 0:
        return -_HINT
    titles = " ".join(text_of(c) for row in source.sheet.rows[: source.header_row] for c in row)
    says_distance = "dist" in f"{titles} {corner} {source.sheet.name}".casefold()
    looks_like_distances = says_distance or _is_full_and_symmetric(source, columns)
    fits = looks_like_distances == (source.shape is shapes.DISTANCES)
    return 4 + header.shared_labels + fits * (1 + says_distance)


def _is_full_and_symmetric(source: Source, columns: list[int]) -> bool:
    rows = [row for row in source.sheet.filled_rows if row > source.header_row]
    size = min(len(rows), len(columns), 10)
    corner = [[source.sheet.text(row, column) for column in columns[:size]] for row in rows[:size]]
    pairs = [(corner[i][j], corner[j][i]) for i in range(size) for j in range(i)]
    return size > 2 and all(there == back and there not in ("", "0") for there, back in pairs)


def _has_numbered_steps(source: Source) -> bool:
    header = HeaderRow(source.sheet, source.header_row)
    cells = [cell for column in source.columns("step") for cell in header.sample(column)]
    return bool(cells) and all(map(is_number, cells))


def _is_hinted(sheet: Sheet, shape: Shape) -> bool:
    title = " " + " ".join(headers.words(stem(sheet)))
    return any(f" {hint.strip()}" in title for hint in shape.hints.split(","))


def _is_titled(source: Source) -> bool:
    return bool(source.shape and _title(source.sheet) == source.shape.table.title.casefold())


def _title(sheet: Sheet) -> str:
    return sheet.name.strip().casefold()


def _is_own(sheets: Sequence[Sheet]) -> bool:
    for guide in (sheet for sheet in sheets if _title(sheet) == GUIDE_SHEET.casefold()):
        for row in guide.filled_rows[:_HEADER_CANDIDATES]:
            if FORMAT in guide.rows[row]:
                column = list(guide.rows[row]).index(FORMAT)
                text = guide.text(row + 1, column)
                check_version(guide.place(row + 1, column), POINT.parse(text) or text, VERSION)
                return True
    return False


def _own_sources(sheets: Sequence[Sheet]) -> list[Source]:
    sources = []
    for sheet in sheets:
        shape = _OWN_TITLES.get(_title(sheet))
        across = shape and shape.table.columns_from
        lists = (s for s in sheets if across and _title(s) == across.title.casefold())
        known = {text_of(cell) for s in lists for row in s.rows for cell in row}
        if _title(sheet) != GUIDE_SHEET.casefold():
            sources.append(replace(as_shape(sheet, shape, known), is_own=True))
    return sources
