"""Sizes and positions in one unit, where their headers name several."""

from solver_core.files.importing.reading.cell_reader import CellReader
from solver_core.files.importing.reading.found import Found
from solver_core.numerals import rounded_length
from solver_core.tables.columns import Value
from solver_core.tables.units import METRES

_IMPERIAL = ("ft", "in")


def in_one_unit(value: Value, reader: CellReader, column: int, found: Found) -> Value:
    """In the hall's unit. With no hall in metres, or in feet if the first unit is imperial."""
    unit = reader.source.recipe.columns[column].unit
    if unit not in METRES or isinstance(value, str | None):
        return value
    found.length_unit = found.length_unit or ("ft" if unit in _IMPERIAL else "m")
    return rounded_length(value * METRES[unit] / METRES[found.length_unit])
