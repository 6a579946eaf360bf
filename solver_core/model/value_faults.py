"""What can be wrong with a single value, and its cure."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from numbers import Integral, Real
from typing import Any

from solver_core.model import size_limits
from solver_core.model.errors import InputFault

Faults = Iterator[InputFault]


def number_faults(
    place: str, value: object, *, whole: bool = False, least: float = 0, optional: bool = False
) -> Faults:
    if value is None and optional:
        return
    if isinstance(value, bool) or not isinstance(value, int | float | Real) or value != value:
        yield InputFault(place, f"{shown(value)} is not a number. Enter a number.")
    elif value < least:
        yield InputFault(place, f"{shown(value)} is too small. Enter {least:,.0f} or more.")
    elif not value <= size_limits.MAX_NUMBER:
        yield InputFault(
            place, f"{shown(value)} is too large. Enter {size_limits.MAX_NUMBER:,.0f} or less."
        )
    elif whole and not isinstance(value, int | Integral):
        yield InputFault(place, f"{shown(value)} is not a whole number. Round it.")


def positive_faults(place: str, value: object, *, optional: bool = False) -> Faults:
    if not isinstance(value, bool) and value == 0:
        yield InputFault(place, "0 is too small. Enter a number above 0.")
    else:
        yield from number_faults(place, value, optional=optional)


def field_faults(place: str, record: object, *names: str, **demands: Any) -> Faults:
    for name in names:
        yield from number_faults(f"{place}, {name}", getattr(record, name), **demands)


def switch_faults(place: str, value: object) -> Faults:
    if not isinstance(value, bool):
        yield InputFault(place, f"{shown(value)} is not a switch. Enter true or false.")


def reference_faults(place: str, name: object, known: Collection[str], kind: str) -> Faults:
    if not isinstance(name, str) or name not in known:
        message = f"{shown(name)} is not {with_article(kind)}. Add it, or correct the name."
        yield InputFault(place, message)


def naming_faults(place: str, records: Sequence[Any], most: int, *, least: int = 1) -> Faults:
    if len(records) < least:
        yield InputFault(place, "There are none. Add at least one.")
    if len(records) > most:
        yield InputFault(place, f"There are {len(records):,}. Reduce them to {most:,} or fewer.")
    names: Counter[str] = Counter()
    for number, record in enumerate(records, 1):
        if is_text(record.name) and record.name.strip():
            names[record.name] += 1
        else:
            message = f"{shown(record.name)} is not a name. Enter some text, in quotes."
            yield InputFault(f"{place}, entry {number}, name", message)
    for name, count in names.items():
        if count > 1:
            yield InputFault(place, f"{name!r} names {count} entries. Give each its own name.")


def shown(value: object) -> str:
    """A value as a message quotes it."""
    text = "An empty value" if value is None else repr(value)
    return text if len(text) <= 60 else f"{text[:57]}…"


def with_article(noun: str) -> str:
    return f"{'an' if noun[0] in 'aeiou' else 'a'} {noun}"


def is_text(value: object) -> bool:
    # A lone surrogate is a str that no file can store.
    return isinstance(value, str) and not any("\ud800" <= char <= "\udfff" for char in value)


def has_length(value: object, length: int) -> bool:
    return isinstance(value, tuple) and len(value) == length
