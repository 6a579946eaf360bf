"""Numbers and lists as they read in a sentence."""

from collections.abc import Sequence

from solver_core.numerals import figure


def money(amount: float) -> str:
    """To the cent, with a true minus sign and never a negative zero."""
    cents = round(amount, 2)
    return f"−{figure(-cents, ',.2f')}" if cents < 0 else figure(abs(cents), ",.2f")


def signed_money(amount: float) -> str:
    return ("+" if round(amount, 2) > 0 else "") + money(amount)


def money_with_share(amount: float, whole: float) -> str:
    """Such as "50.00 (25.0%)"; the sign is left to the sentence."""
    if not whole:
        return money(abs(amount))
    share = abs(amount) / whole
    percent = figure(max(share, 0.001), ".1%")
    return f"{money(abs(amount))} ({'under ' if share < 0.001 else ''}{percent})"


def counted(count: int, noun: str) -> str:
    return f"{figure(count)} {noun}" + ("" if count == 1 else "s")


def listed(names: Sequence[str], most: int = 6) -> str:
    """Names joined by commas; past `most` of them, the rest are only counted."""
    if len(names) <= most:
        return ", ".join(names)
    return f"{', '.join(names[: most - 1])} and {figure(len(names) - most + 1)} more"


def period_title(name: str) -> str:
    """A period called "2" reads as "Period 2"; one called "March" or "2027" needs no help."""
    return f"Period {name}" if name.isdecimal() and len(name) < 4 else name
