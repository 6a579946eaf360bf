"""Whether 1,000 is one or a thousand: from the sheet's other numbers, or else from the planner."""

from collections.abc import Sequence
from typing import NamedTuple

from solver_core.files.importing.findings import Findings, listed
from solver_core.files.sheets.sheet import Sheet, address
from solver_core.tables.decimal_marks import readings, suits, weigh

QUESTION = "decimal:"

_MOST_CELLS_NAMED = 20


class Written(NamedTuple):
    """A number that is stored as text with a point or a comma in it."""

    row: int
    column: int
    text: str
    is_whole: bool

    def __str__(self) -> str:
        return f"{address(self.row, self.column)} ({self.text})"


def decimal_mark(
    key: str, sheet: Sheet, cells: Sequence[Written], findings: Findings
) -> str | None:
    """The mark by which to read the cells that fit both; None while that is an open question."""
    unclear, proof, mark = weigh(cells)
    if len(proof) > 1:
        message = f"Both decimal marks are in use: {listed(proof.values())}. Check the numbers."
        findings.note("warning", sheet.name, message)
    if not unclear:
        return None
    has_only_points = all("," not in cell.text for cell in unclear)
    if not proof and sheet.separator == "," and has_only_points and suits("point", unclear):
        mark = "point"  # Where the decimal mark is a comma, files are separated by semicolons.
    if mark == "point" and has_only_points:
        return mark
    sample, named = unclear[0].text, listed(unclear, _MOST_CELLS_NAMED)
    answer = findings.ask(
        QUESTION + key,
        f"{sheet.name}: {sample} can be read in two ways, in {named}. Which is meant?",
        {m: f"Decimal {m}: {sample} is {number}" for m, number in readings(sample).items()},
        default=mark,
        cure="Write the numbers without thousands marks, or give --decimal point or comma.",
    )
    if mark and answer == mark:
        message = f"Read {named} with a decimal {mark}, as in {proof[mark]}."
        findings.note("default", sheet.name, message)
    return answer


def misread_by_excel(
    key: str, sheet: Sheet, rows: Sequence[int], cells: Sequence[Written], findings: Findings
) -> set[tuple[int, int]]:
    """The cells to divide by 1,000, if the planner says so.

    Excel set to another language keeps 52,93 as text, but turns 48,535 into 48535.
    """
    largest: dict[int, float] = {}
    for cell in cells if sheet.separator is None else ():
        if len(found := readings(cell.text)) == 1:
            largest[cell.column] = max(largest.get(cell.column, 0), abs(*found.values()))
    suspects = {
        (row, column): f"{address(row, column)} ({number})"
        for column, usual in sorted(largest.items())
        for row in rows
        if isinstance(number := sheet.cell(row, column), int)
        and abs(number) >= max(1000, 20 * usual)
    }
    if not suspects:
        return set()
    text = (
        "Decimals stored as text are mixed with far larger whole numbers. Excel may have taken the "
        f"decimal mark for a thousands separator in {listed(suspects.values(), _MOST_CELLS_NAMED)}."
    )
    options = {"keep": "Keep them as they are", "divide": "Divide them by 1,000"}
    if findings.ask(f"thousands:{key}", f"{sheet.name}: {text}", options, default="keep") == "keep":
        findings.note("warning", sheet.name, f"{text} Check these cells.")
        return set()
    values = {place: sheet.cell(*place) for place in suspects}
    if odd := [
        suspects[place]
        for place, number in values.items()
        if isinstance(number, int) and abs(number) / 1000 > 5 * largest[place[1]]
    ]:
        message = f"Even divided by 1,000, {listed(odd)} is far above the rest. Check it."
        findings.note("warning", sheet.name, message)
    return set(suspects)
