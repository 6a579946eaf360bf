"""Numbers and lists as they read in a sentence.

A currency and a unit of distance are the problem's labels. Without one, a figure stands bare.
"""

from collections.abc import Container, Sequence
from unicodedata import category

from solver_core.model import Layout
from solver_core.numerals import figure, number_style

ABOUT = "≈"
"""Marks a rough figure: one that rests on values which the program made up."""

_GLUE = "\N{NO-BREAK SPACE}"


def money(amount: float, currency: str = "", *, rough: bool = False, plus: str = "") -> str:
    """To the cent unless it is rough, with a true minus sign and never a negative zero."""
    decimals = 0 if rough and (abs(amount) >= 1 or round(amount, 2) == 0) else 2
    rounded = round(amount, decimals)
    sign = "−" if rounded < 0 else plus if rounded > 0 else ""
    return about(sign + with_currency(figure(abs(rounded), f",.{decimals}f"), currency), rough)


def whole_money(amount: float, currency: str = "", *, rough: bool = False) -> str:
    """For a headline: without cents, unless it has hardly more."""
    if abs(amount) < 100 and amount % 1:
        return money(amount, currency, rough=rough)
    return about("−" * (amount < 0) + with_currency(figure(abs(amount), ",.0f"), currency), rough)


def signed_money(amount: float, currency: str = "", *, rough: bool = False) -> str:
    return money(amount, currency, rough=rough, plus="+")


def money_with_share(
    amount: float, whole: float, currency: str = "", *, rough: bool = False
) -> str:
    """Such as "50.00 (25.0%)"; the sign is left to the sentence."""
    text = money(abs(amount), currency, rough=rough)
    if not whole:
        return text
    share = abs(amount) / whole
    return f"{text} ({'under ' if share < 0.001 else ''}{figure(max(share, 0.001), '.1%')})"


def with_currency(digits: str, currency: str) -> str:
    """Such as "$5.00" and "5.00 CHF", but "5,00 €"."""
    label = tidied(currency)
    if label and category(label[-1]) == "Sc" and number_style().decimal == ".":
        return label + digits
    return digits + _suffix(label)


def distance(length: float, unit: str = "") -> str:
    return measure(length) + _suffix(tidied(unit))


def trips(count: float) -> str:
    """Trips are counted pro rata, so a few of them need not be whole."""
    text = measure(count)
    return f"{text} trip" + ("" if text == "1" else "s")


def measure(number: float) -> str:
    """Three digits, or all the whole ones."""
    return figure(number, ",.0f" if abs(number) >= 100 else ".3g" if number >= 0.001 else ".0f")


def titled(title: str, label: str) -> str:
    """The heading of bare figures, such as "Cost (€)"."""
    return f"{title} ({label})" if (label := tidied(label)) else title


def about(text: str, rough: bool = True) -> str:
    return f"{ABOUT}{_GLUE}{text}" if rough else text


def counted(count: int, noun: str) -> str:
    return f"{figure(count)} {noun}" + ("" if count == 1 else "s")


def listed(names: Sequence[str], most: int = 6) -> str:
    """Names joined by commas; past `most` of them, the rest are only counted."""
    if len(names) <= most:
        return ", ".join(names)
    return f"{', '.join(names[: most - 1])} and {figure(len(names) - most + 1)} more"


def joined(words: Sequence[str]) -> str:
    """Such as "a, b and c"."""
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def census(layout: Layout, shared: Container[str]) -> str:
    """Such as "5 machines in 2 cells, 1 shared station"."""
    cells = {spot.cell for spot in layout} - {None}
    stations = sum(spot.machine in shared for spot in layout)
    text = counted(len(layout) - stations, "machine")
    if cells:
        text += f" in {counted(len(cells), 'cell')}"
    return f"{text}, {counted(stations, 'shared station')}" if stations else text


def period_title(name: str) -> str:
    """A period called "2" reads as "Period 2"; one called "March" or "2027" needs no help."""
    return f"Period {name}" if name.isdecimal() and len(name) < 4 else name


def tidied(label: str) -> str:
    """On one line, and without the control characters that a chart's XML cannot hold."""
    return "".join(filter(str.isprintable, " ".join(label.split())))


def _suffix(label: str) -> str:
    return label and _GLUE + label
