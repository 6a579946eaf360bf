"""The order and length of the periods that a demand sheet names."""

from collections.abc import Callable
from datetime import date
from itertools import pairwise

from solver_core.files.importing.cell_reader import CellReader
from solver_core.files.importing.findings import listed
from solver_core.files.importing.period_names import as_date, in_order
from solver_core.model.size_limits import MAX_PERIODS
from solver_core.numerals import figure

_GROUPINGS: dict[str, Callable[[date], str]] = {
    "month": lambda day: f"{day.year}-{day.month:02}",
    "quarter": lambda day: f"{day.year} Q{(day.month + 2) // 3}",
    "year": lambda day: f"{day.year}",
}


def order_across(reader: CellReader, names: list[str]) -> list[str]:
    """Columns are in the order of time, unless their dates say otherwise or they run backwards."""
    by_date = [sorted(names, key=days.__getitem__) for days in _date_readings(names).values()]
    if by_date:
        return names if names in by_date else _ask_order(reader, names, by_date[0], "sorted")
    backwards = names[::-1]
    if in_order(backwards) == backwards and in_order(names) != names:
        return _ask_order(reader, names, backwards, "sorted")
    return _ask_order(reader, names, in_order(names), "given")


def _ask_order(reader: CellReader, given: list[str], ordered: list[str], default: str) -> list[str]:
    """Q3, Q4, Q1 may be out of order, or may run into the next year."""
    if given == ordered:
        return given
    orders = {"given": given, "sorted": ordered}
    answer = reader.findings.ask(
        f"order:{reader.key}",
        f"{reader.sheet.name}: in which order do the periods come?",
        {key: listed(names) for key, names in orders.items()},
        default=default,
    )
    chosen = orders[answer or default]
    reader.findings.note("warning", reader.sheet.name, f"The periods run {listed(chosen, 12)}.")
    return chosen


def periods_down(reader: CellReader, names: list[str]) -> dict[str, str]:
    """The period that each name falls in, in the order of time."""
    days = _dates(reader, names)
    if not days:
        return {name: name for name in _ask_order(reader, names, in_order(names), "sorted")}
    ordered = sorted(names, key=days.__getitem__)
    months = sorted({12 * day.year + day.month for day in days.values()})
    if len({later - earlier for earlier, later in pairwise(months)}) > 1:
        message = "Some months have no rows, and so no period. To plan them, add rows with 0."
        reader.findings.note("warning", reader.sheet.name, message)
    has_one_date_a_month = len(months) == len(days)
    if has_one_date_a_month and len(days) <= MAX_PERIODS:
        return {name: name for name in ordered}
    grouping = reader.findings.ask(
        f"periods:{reader.key}",
        f"{reader.sheet.name} has {figure(len(days))} dates. How long is a period?",
        {"date": "One for each date", **{key: f"A {key}" for key in _GROUPINGS}},
        default="date" if len(days) <= MAX_PERIODS else "month",
    )
    if grouping not in _GROUPINGS:
        return {name: name for name in ordered}
    reader.findings.note("default", reader.sheet.name, f"The dates were grouped by {grouping}.")
    return {name: _GROUPINGS[grouping](days[name]) for name in ordered}


def _date_readings(names: list[str]) -> dict[str, dict[str, date]]:
    """The names as dates, with the day first and with the month first, where all of them fit."""
    readings = {}
    for order in ("day", "month"):
        days = {n: day for n in names if (day := as_date(n, day_first=order == "day"))}
        if len(days) == len(names):
            readings[order] = days
    return readings


def _dates(reader: CellReader, names: list[str]) -> dict[str, date]:
    readings = _date_readings(names)
    if len(readings) < 2 or readings["day"] == readings["month"]:
        return next(iter(readings.values()), {})
    name = next(name for name in names if readings["day"][name] != readings["month"][name])
    orders = [sorted(names, key=days.__getitem__) for days in readings.values()]
    by_month = max(readings, key=lambda order: len({day.month for day in readings[order].values()}))
    answer = reader.findings.ask(
        f"dates:{reader.key}",
        f"{reader.sheet.name}: the date {name} can be read in two ways. Which is meant?",
        {order: f"{days[name].day} {days[name]:%B %Y}" for order, days in readings.items()},
        default=by_month if orders[0] == orders[1] else None,
        cure="Write the dates as 2027-01-31.",
    )
    return readings.get(answer or "", {})
