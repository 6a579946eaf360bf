"""The units in which a column may be shown and typed. A draft holds hours and shares."""

import math
from decimal import Decimal
from enum import Enum, auto

from solver_core.numerals import tidy

# Each unit, and how many of it make the unit that is stored.
TIME_UNITS = {"hours": 1, "minutes": 60, "seconds": 3600}
SHARE_UNITS = {"share": 1, "%": 100}
# Lengths are held as they are entered. These serve where two sources must agree.
METRES = {"m": 1, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "in": 0.0254}
LENGTH_WORDS = {
    "m": "metres",
    "cm": "centimetres",
    "mm": "millimetres",
    "ft": "feet",
    "in": "inches",
}

TIME_WORDS = {
    **dict.fromkeys(["h", "hr", "hrs", "hour", "hours", "stunden"], "hours"),
    **dict.fromkeys(["min", "mins", "minute", "minutes", "minuten"], "minutes"),
    **dict.fromkeys(["s", "sec", "secs", "second", "seconds", "sek"], "seconds"),
}


class Measure(Enum):
    PLAIN = auto()
    MONEY = auto()
    LENGTH = auto()
    MONEY_PER_LENGTH = auto()
    TIME = auto()
    SHARE = auto()

    @property
    def units(self) -> dict[str, int]:
        """The units to choose from. The stored one is first."""
        return {Measure.TIME: TIME_UNITS, Measure.SHARE: SHARE_UNITS}.get(self, {})


def length_unit(label: str | None) -> str | None:
    """The key in `METRES` for a unit of distance as the planner has written it, if any."""
    word = (label or "").strip().casefold().replace("meter", "metre").replace("foot", "feet")
    for key, plural in LENGTH_WORDS.items():
        if word in (key, plural, plural.removesuffix("s"), plural.removesuffix("es")):
            return key
    return None


def likely_unit(length: float, usual_metres: float) -> str:
    """The metric one in which the length comes nearest to what is usual."""
    return min(("m", "cm", "mm"), key=lambda u: abs(math.log(length * METRES[u] / usual_metres)))


def metres_in(label: str | None) -> float | None:
    return METRES.get(length_unit(label) or "")


def scaled_up(number: float, scale: int) -> int | float:
    """To 15 digits, as in Excel, so that a sixtieth of an hour is one minute."""
    if scale == 1 or not math.isfinite(number * scale):
        return number
    return tidy(float(f"{number * scale:.15g}"))


def scaled_down(number: float, scale: int) -> int | float:
    """In decimal arithmetic, so that 32.4 minutes are exactly 0.54 hours."""
    return tidy(number if scale == 1 else float(Decimal(repr(number)) / scale))
