"""A handling rate from what a planner does know: what the carrier costs, and how fast it goes."""

from collections.abc import Iterable, Mapping

from solver_core.numerals import tidy
from solver_core.tables.cell_edits import set_cells
from solver_core.tables.columns import Column, Kind
from solver_core.tables.draft import Draft
from solver_core.tables.schema import PARTS
from solver_core.tables.units import TIME_UNITS, Measure


def inputs(draft: Draft) -> tuple[Column, Column]:
    """What `handling_rate` needs, in the plant's units."""
    currency, length = draft.rule("currency") or "", draft.rule("distance_unit") or "distance"
    return (
        Column("cost", "Hourly cost", Kind.NUMBER, "An hour of the driver and vehicle.", currency),
        Column("speed", "Speed", Kind.NUMBER, "Stops included.", f"{length} a minute", excluded=0),
    )


def rate_columns(draft: Draft) -> list[Column]:
    return [column for column in draft.columns(PARTS) if column.measure is Measure.MONEY_PER_LENGTH]


def handling_rate(hourly_cost: float, speed: float, *, returns_empty: bool) -> float:
    """The cost of a trip for each unit of distance, to four digits. `speed` is for a minute."""
    ways = 2 if returns_empty else 1
    return tidy(float(f"{ways * hourly_cost / (speed * TIME_UNITS['minutes']):.4g}"))


def set_handling_rates(draft: Draft, rows: Iterable[int], rates: Mapping[str, float]) -> Draft:
    """`rates` go by the keys of their columns in Parts."""
    changes = {(row, PARTS.index(key)): rate for row in rows for key, rate in rates.items()}
    return set_cells(draft, PARTS, changes)
