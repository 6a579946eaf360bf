"""Sizes and positions that cannot be in the hall's unit, as millimetres under a bare heading."""

import math
from collections.abc import Sequence
from statistics import median
from typing import NamedTuple

from solver_core.files.importing.findings import Findings
from solver_core.files.importing.reading.found import Found
from solver_core.numerals import rounded_length
from solver_core.tables.columns import Table
from solver_core.tables.draft import Draft
from solver_core.tables.schema import LOCATIONS, MACHINES
from solver_core.tables.units import LENGTH_WORDS, METRES, length_unit, likely_unit


class _Lengths(NamedTuple):
    """The least, usual and most that a machine measures, or is from the next, in metres."""

    name: str
    table: Table
    keys: Sequence[str]
    least: float
    usual: float
    most: float


_SIZES = _Lengths("sizes", MACHINES, ("length", "depth"), 0.1, 3, 100)
_POSITIONS = _Lengths("positions", LOCATIONS, ("x", "y"), 0.1, 7, 200)


def settle(found: Found, base: Draft, findings: Findings) -> None:
    label = base.rule("distance_unit") or found.length_unit
    # A hall whose unit is not known may be of any size.
    if (own := length_unit(label) if label or base.has_a_hall else "m") is None:
        return
    if sizes := [size for key in _SIZES.keys for size in _numbers(found, MACHINES, key)]:
        _convert(found, _SIZES, median(sizes), own, findings)
    axes = [_numbers(found, LOCATIONS, key) for key in _POSITIONS.keys]
    pitch = max(((max(a) - min(a)) / math.sqrt(len(a)) for a in axes if a), default=0)
    _convert(found, _POSITIONS, pitch, own, findings)


def _numbers(found: Found, table: Table, key: str) -> list[float]:
    values = (entry.values.get(key) for entry in found.of(table))
    return [value for value in values if isinstance(value, int | float)]


def _convert(found: Found, kind: _Lengths, measure: float, own: str, findings: Findings) -> None:
    if measure <= 0 or kind.least <= measure * METRES[own] <= kind.most:
        return
    likely = likely_unit(measure, kind.usual)
    options = {unit: word.capitalize() for unit, word in LENGTH_WORDS.items()}
    text = f"The machines' {kind.name} do not look like {LENGTH_WORDS[own]}. What are they in?"
    unit = findings.ask(f"unit-of-{kind.name}", text, options, likely, is_sure=True)
    if unit == own:
        return
    message = f"The machines' {kind.name} were taken for {LENGTH_WORDS[unit]}."
    findings.note("warning", MACHINES.title, message)
    found.length_unit = found.length_unit or own
    for entry in found.of(kind.table):
        for key in kind.keys:
            if isinstance(value := entry.values.get(key), int | float):
                entry.values[key] = rounded_length(value * METRES[unit] / METRES[own])
