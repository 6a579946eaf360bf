"""Lengths of time in words."""

from solver_core.numerals import figure


def duration(seconds: float) -> str:
    if seconds < 10:
        return f"{figure(round(seconds, 1), 'g')} s"
    minutes, rest = divmod(round(seconds), 60)
    hours, minutes = divmod(minutes, 60)
    parts = [(hours, "h"), (minutes, "min"), (0 if hours else rest, "s")]
    return " ".join(f"{amount} {unit}" for amount, unit in parts if amount)
