"""What a header says, whatever its case, spacing and punctuation."""

import re
import unicodedata
from functools import cache, lru_cache

from solver_core.tables.columns import Column
from solver_core.tables.units import TIME_WORDS, Measure

_PIECE_WORDS = {"piece", "pieces", "pc", "pcs", "unit", "units", "part", "parts", "each", "ea"}
_UNIT_WORDS = {
    *TIME_WORDS,
    *_PIECE_WORDS,
    *("per", "a", "in", "period", "cell", "machine", "machines", "m", "ft", "eur", "usd", "gbp"),
}
_SHARE_WORDS = {
    **dict.fromkeys(["pct", "percent", "percentage", "cent"], "%"),
    **dict.fromkeys(["share", "fraction"], "share"),
}
# What the header of an extra column may say of its unit.
_FITTING_WORDS = {
    Measure.TIME: {*TIME_WORDS, "batch", "lot"},
    Measure.SHARE: set(_SHARE_WORDS),
    Measure.PLAIN: {*_PIECE_WORDS, "batch", "lot", "container", "trip"},
}
_BRACKETED = re.compile(r"\([^)]*\)|\[[^\]]*\]")
_TOTAL = re.compile(r"((grand|sub) ?)?totals?|sum|summe|gesamt|totale?|.+ (sub)?total|total .+")


@lru_cache(maxsize=8192)
def words(text: str) -> tuple[str, ...]:
    return tuple(re.findall(r"[^\W\d_]+|\d+", unicodedata.normalize("NFKC", text).casefold()))


@lru_cache(maxsize=8192)
def readings(header: str) -> tuple[str, ...]:
    """The header's letters and digits: all of them, then without brackets, then without units."""
    plain = unicodedata.normalize("NFKC", header).replace("#", " no ")
    core = list(words(_BRACKETED.sub(" ", plain)))
    found = ["".join(words(plain)), "".join(core)]
    while len(core) > 1 and core.pop() in _UNIT_WORDS:
        found.append("".join(core))
    return tuple(dict.fromkeys(found))


def rank(header: str, column: Column) -> int | None:
    """How well a header names a column: 0 is best, and None not at all."""
    names = _names(column)
    found = (reading.removesuffix("s") for reading in readings(header))
    return next((names[reading] for reading in found if reading in names), None)


@cache
def _names(column: Column) -> dict[str, int]:
    names = [column.title, *column.aliases.split(","), column.key]
    ranked = [("".join(words(name)).removesuffix("s"), n) for n, name in enumerate(names) if name]
    return dict(reversed(ranked))


def time_unit_in(text: str) -> str | None:
    units = [TIME_WORDS[word] for word in words(text) if word in TIME_WORDS]
    return units[-1] if units else None


def share_unit_in(text: str) -> str | None:
    units = (_SHARE_WORDS[word] for word in words(text) if word in _SHARE_WORDS)
    return "%" if "%" in unicodedata.normalize("NFKC", text) else next(units, None)


def has_fitting_unit(header: str, column: Column) -> bool:
    """Scrap (pcs) is no share, Set-up (€) no time, and Availability (h) a capacity."""
    bracketed = words(" ".join(_BRACKETED.findall(unicodedata.normalize("NFKC", header))))
    said = {*bracketed, *_UNIT_WORDS.intersection(words(header))} - {"per", "a", "in", "machine"}
    has_currency = any(unicodedata.category(sign) == "Sc" for sign in header)
    has_odd_percent = "%" in header and column.measure is not Measure.SHARE
    return said <= _FITTING_WORDS[column.measure] and not has_currency and not has_odd_percent


def strange_unit(header: str, *, is_time: bool) -> str | None:
    """What a header says of its unit, if that may change the meaning of its numbers."""
    for unit in _BRACKETED.findall(unicodedata.normalize("NFKC", header)):
        if words(unit) and not is_unit(unit):
            return unit
    unit_of_time = time_unit_in(header)
    return None if is_time or unit_of_time in (None, "hours") else f"“{unit_of_time}”"


def is_unit(text: str) -> bool:
    """Whether this is a unit that leaves a number as it is. Pieces an hour is not a time."""
    found = words(text)
    is_rate = bool(found) and found[0] in _PIECE_WORDS and time_unit_in(text) is not None
    return bool(found) and set(found) <= _UNIT_WORDS and not is_rate


def is_total(text: str) -> bool:
    return bool(_TOTAL.fullmatch(" ".join(words(text)))) or text in ("Σ", "∑")


def loosely(name: str) -> str:
    """A name without the differences that a typist would not notice."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())
