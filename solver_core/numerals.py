"""Numbers as people write them, and the one style in which the program writes its own."""

import math
import re
import unicodedata
from dataclasses import dataclass
from decimal import Decimal

_CURRENCY_WORDS = (
    r"usd|eur|gbp|chf|jpy|cny|rmb|inr|cad|aud|nzd|sek|nok|dkk|pln|czk|huf|brl|mxn|vnd|zar"
    r"|(?:us|r)(?=¤)|kr\.?|zł|kč|fr\.?|rs\.?"
)
_CURRENCY = re.compile(
    rf"^(?:{_CURRENCY_WORDS})(?=[\s\d¤])|(?<=[\s\d])(?:{_CURRENCY_WORDS})$", re.I
)
_SIGNED = re.compile(r"[\s¤]*([-+]?)[\s¤]*(.*?)[\s¤]*", re.S)
_PLAIN = re.compile(r"-?[0-9]{1,15}")
_LONGEST = 400


def _pattern(decimal: str, group: str) -> re.Pattern[str]:
    # The third form is India's, 12,34,567. A number with an exponent has no groups.
    whole = rf"\d*|[1-9]\d{{0,2}}(?:[{group} ']\d{{3}})+|[1-9]\d?(?:,\d\d)+,\d{{3}}"
    return re.compile(
        rf"(?=.?\d)(?!.*[{group}].*e)({whole})(?:[{decimal}](\d*))?(e[-+]?\d{{1,3}})?", re.I
    )


_PATTERNS = {".": _pattern(".", ","), ",": _pattern(",", ".")}


@dataclass(frozen=True)
class NumberStyle:
    """A locale's marks."""

    decimal: str = "."
    group: str = ","

    def parse(self, text: str) -> int | float | None:
        """The number, or None if the text is not one in this style."""
        text = text.strip()
        if _PLAIN.fullmatch(text):
            return int(text)
        if len(text) > _LONGEST:
            return None
        decimal = self.decimal
        if decimal not in _PATTERNS:
            text, decimal = text.replace(self.group, ",").replace(decimal, "."), "."
        sign, digits = _sign_and_digits(text)
        if not (match := _PATTERNS[decimal].fullmatch(digits)):
            return None
        whole, fraction, exponent = match.groups("")
        number = float(f"{sign}0{re.sub(r'[^0-9]', '', whole)}.{fraction}{exponent}")
        return tidy(number) if math.isfinite(number) else None

    def format(self, number: float, *, grouped: bool = False) -> str:
        """Every digit that the number has, so that `parse` gives it back."""
        text = format(Decimal(repr(number)), ",f" if grouped else "f")
        if len(text) > 30:
            text = repr(number)
        return self.marked(text)

    def marked(self, text: str) -> str:
        """A number as Python writes it, with this style's marks."""
        return text.translate({ord("."): self.decimal, ord(","): self.group})


POINT = NumberStyle(".", ",")
COMMA = NumberStyle(",", ".")

_style = POINT


def use_number_style(style: NumberStyle) -> None:
    """For the whole process, as with a locale. Only the window calls this."""
    global _style
    _style = style


def number_style() -> NumberStyle:
    return _style


def figure(number: float, spec: str = ",") -> str:
    """A number for the planner to read: `format(number, spec)`, in the style in use."""
    return _style.marked(format(number, spec))


def tidy(number: float) -> int | float:
    """A plain int if the number is whole, else a plain float."""
    return int(number) if abs(number) < 1e15 and number % 1 == 0 else float(number)


def rounded_length(length: float) -> int | float:
    """So that three steps of 0.1 show as 0.3."""
    return tidy(round(length, 9))


def _sign_and_digits(text: str) -> tuple[str, str]:
    if not text.isascii() or "$" in text:
        text = "".join(map(_plain_character, text))
    match = _SIGNED.fullmatch(_CURRENCY.sub("", text))
    assert match
    return match[1], match[2]


def _plain_character(character: str) -> str:
    category = unicodedata.category(character)
    if category == "Nd":
        return str(unicodedata.digit(character))
    marks = {"−": "-", "’": "'", "，": ",", "．": "."}
    return {"Sc": "¤", "Zs": " ", "Cf": ""}.get(category, marks.get(character, character))
