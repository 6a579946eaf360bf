"""How well a sheet fits a shape: a point for each field whose header is found."""

from collections.abc import Collection, Sequence

from solver_core.files.importing import headers, shapes
from solver_core.files.importing.column_matching import HeaderRow
from solver_core.files.importing.shapes import Shape
from solver_core.files.importing.source import Source
from solver_core.files.sheets.sheet import Sheet, text_of

HEADER_CANDIDATES = 30
CONVINCING = 2
SQUARES = (shapes.FROM_TO_CHART, shapes.DISTANCES)

# What a fitting sheet name adds; and what a shape gets for a pattern that seldom occurs by chance.
_HINT = 1.5
_NUMBERED_STEPS, _STEP_TIMES, _OPERATIONS_ACROSS, _SQUARE = 0.5, 1, 1.5, 4


def best_fit(
    sheet: Sheet, candidates: Sequence[Shape], known: Collection[str] = ()
) -> tuple[float, Source | None]:
    best_score, best = 0.0, None
    for row in sheet.filled_rows[:HEADER_CANDIDATES]:
        header = HeaderRow(sheet, row, known)
        for shape in candidates:
            if shape in SQUARES and not known and header.shared_labels <= 0.5:
                continue
            source = Source(sheet, shape, row, header.match(shape))
            score = _score(source, header, chosen=len(candidates) == 1)
            # Data can pass for a header, so a lower row has to be clearly better than a good one.
            is_held = best and best.header_row < row and best_score >= CONVINCING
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
    shape = source.shape
    assert shape
    # Extra columns ride along in several kinds of sheet, so they say nothing of which this is.
    found = {key for key in source.mapping if key and not shape.field(key).extra}
    hint = _HINT * is_hinted(source.sheet, shape)
    if not found.issuperset(shape.required):
        return len(found) / 10 if chosen else 0
    if chosen:
        return len(found) + (header.shared_labels if shape in SQUARES else 0)
    if shape in SQUARES:
        return _square_score(source, header) + hint
    named = sum(bool(source.headers[source.mapping.index(key)]) for key in found)
    if shape is shapes.DEMAND_WIDE and not hint:
        # With no hint, other numbers beside a part are not demand; Parts maps only what plainly is.
        return named if "pieces" in header.match(shapes.PARTS) else 0
    if shape is shapes.ROUTING_STEPS:
        return named + _NUMBERED_STEPS + hint if found & {"step", "route"} else 0
    if shape is shapes.STEP_TIMES:
        cells = (text_of(cell) for c in source.columns("hours") for cell in header.sample(c))
        has_decimals = not all(map(str.isdecimal, cells))  # Whole numbers may be machines.
        by_step = not all(source.headers[c].isdecimal() for c in source.columns("hours"))
        return named + _STEP_TIMES + hint if hint or (by_step and has_decimals) else 0
    if shape is shapes.MACHINE_MATRIX:
        return named + _OPERATIONS_ACROSS + hint if source.columns("hours")[1:] else 0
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
    says_distance = "dist" in " ".join([*source.titles, corner, source.sheet.name]).casefold()
    looks_like_distances = says_distance or _is_full_and_symmetric(source, columns)
    fits = looks_like_distances == (source.shape is shapes.DISTANCES)
    return _SQUARE + header.shared_labels + fits * (1 + says_distance)


def _is_full_and_symmetric(source: Source, columns: list[int]) -> bool:
    rows = [row for row in source.sheet.filled_rows if row > source.header_row]
    size = min(len(rows), len(columns), 10)
    corner = [[source.sheet.text(row, column) for column in columns[:size]] for row in rows[:size]]
    pairs = [(corner[i][j], corner[j][i]) for i in range(size) for j in range(i)]
    return size > 2 and all(there == back and there not in ("", "0") for there, back in pairs)


def is_hinted(sheet: Sheet, shape: Shape) -> bool:
    title = " " + " ".join(headers.words(sheet.stem))
    return any(f" {hint.strip()}" in title for hint in shape.hints.split(","))
