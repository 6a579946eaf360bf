"""Dates, months, quarters and numbers as the names of periods."""

import re
from collections.abc import Iterable, Sequence
from datetime import date, datetime, timedelta

from solver_core.files.importing.headers import words
from solver_core.files.sheets.sheet import Cell, text_of
from solver_core.tables.row_edits import sort_key

# English, German, French and Spanish.
_MONTH_NAMES = (
    "january januar janvier janv enero|february februar février févr febrero"
    "|march märz mrz mars marzo|april avril abril|may mai mayo|june juni juin junio"
    "|july juli juillet juil julio|august août agosto|september sept septembre septiembre"
    "|october oktober octobre octubre|november novembre noviembre"
    "|december dezember décembre diciembre"
)
_MONTHS = {
    spelling: number
    for number, names in enumerate(_MONTH_NAMES.split("|"), 1)
    for name in names.split()
    for spelling in (name, name[:3])
    if spelling != "jui"
}
_PERIOD_WORDS = {
    *("period", "p", "t", "quarter", "q", "h", "week", "wk", "w", "cw", "kw"),
    *("month", "year", "y", "yr", "fy", "demand", "qty", "quantity", "forecast", "pcs"),
}
_YEAR_FIRST = re.compile(r"(\d{4})[-/.](\d\d?)(?:[-/.](\d\d?)(?:[T ][\d:.]+Z?)?)?")
_YEAR_LAST = re.compile(r"(?:(\d\d?)[-/.])?(\d\d?)[-/.](\d{4}|(?(1)\d\d|\d{4}))(?: [\d:]+)?")


def looks_like_period(cell: Cell) -> bool:
    if isinstance(cell, datetime):
        return True
    found = words(text_of(cell))
    letters = [word for word in found if not word.isdecimal()]
    known = all(word in _MONTHS or word in _PERIOD_WORDS for word in letters)
    return known and (len(letters) < len(found) or any(word in _MONTHS for word in letters))


def period_kind(cell: Cell) -> tuple[str, ...]:
    """The same for Jan and Feb, or for Q1 and Q2, but not for Jan and Q1."""
    found = words(text_of(cell))
    if isinstance(cell, datetime) or not _MONTHS.keys().isdisjoint(found):
        return ("date",)
    return tuple(("year" if len(w) == 4 else "number") if w.isdecimal() else w for w in found)


def period_names(cells: Iterable[Cell], *, are_dates: bool = False) -> dict[Cell, str]:
    """Text stays as it is. Dates become 2027-01-31, or 2027-01 if all are firsts of a month.

    With `are_dates`, a number such as 46388 is a date that has lost its format.
    """
    read = {cell: _from_serial(cell) if are_dates else cell for cell in dict.fromkeys(cells)}
    monthly = all(day.day == 1 for day in read.values() if isinstance(day, datetime))
    return {
        cell: text_of(day)[: 7 if monthly else 10] if isinstance(day, datetime) else text_of(day)
        for cell, day in read.items()
    }


def _from_serial(cell: Cell) -> Cell:
    if re.fullmatch(r"[3-6][0-9]{4}", text_of(cell)):
        return datetime(1899, 12, 30) + timedelta(days=int(text_of(cell)))
    return cell


def as_date(name: str, *, day_first: bool) -> date | None:
    """The day that a name such as 2027-03, 01/03/2027 or Mar 27 stands for."""
    found = words(name)
    numbers = [int(word[:9]) for word in found if word.isdecimal()]
    months = [_MONTHS[word] for word in found if word in _MONTHS]
    others_are_numbers = len(numbers) == len(found) - len(months)
    if match := _YEAR_FIRST.fullmatch(name):
        year, month, day = int(match[1]), int(match[2]), int(match[3] or 1)
    elif match := _YEAR_LAST.fullmatch(name):
        day, month, year = int(match[1] or 1), int(match[2]), int(match[3])
        if match[1] and not day_first:
            day, month = month, day
    elif len(months) == 1 and others_are_numbers and len(numbers) in (1, 2):
        year, month = numbers[-1], months[0]
        day = numbers[0] if len(numbers) == 2 else 1
    else:
        return None
    try:
        return date(year + 2000 if year < 100 else year, month, day)
    except ValueError:
        return None


def in_order(names: Sequence[str]) -> list[str]:
    """Names that are not dates, in the order of time if they show one, else as they came."""
    parts = {name: words(name) for name in names}
    if all(len(found) == 1 and found[0] in _MONTHS for found in parts.values()):
        return _months_in_order(names)
    if len({tuple(w for w in found if not w.isdecimal()) for found in parts.values()}) > 1:
        return list(names)
    years = {n: [w for w in parts[n] if w.isdecimal() and len(w) == 4] for n in names}
    return sorted(names, key=lambda name: (years[name], sort_key(name)))


def _months_in_order(names: Sequence[str]) -> list[str]:
    """With no years, the run begins after its longest gap: Nov, Dec, Jan."""
    month = {name: _MONTHS[words(name)[0]] for name in names}
    first = min(names, key=lambda n: max((m - month[n]) % 12 for m in month.values()), default="")
    return sorted(names, key=lambda name: (month[name] - month[first]) % 12)
