"""A field for a length."""

from PySide6.QtGui import QValidator
from PySide6.QtWidgets import QDoubleSpinBox

from solver_core.numerals import number_style, tidy

_OTHER_MARK = str.maketrans(".,", ",.")


class LengthBox(QDoubleSpinBox):
    """It shows no more digits than the number has, and tells of a value once that is typed.

    It takes either decimal mark. Qt would drop the foreign one, and so read 2.5 as 25.
    """

    def __init__(self, least: float, most: float, suffix: str = "") -> None:
        super().__init__(decimals=6, suffix=suffix.rstrip())
        self.setKeyboardTracking(False)
        self.setRange(least, most)

    def textFromValue(self, value: float) -> str:
        return number_style().format(tidy(value))

    def valueFromText(self, text: str) -> float:
        number = self._number_in(text)
        return self.value() if number is None else number

    def validate(self, text: str, position: int) -> tuple[QValidator.State, str, int]:
        number, states = self._number_in(text), QValidator.State
        is_good = number is not None and self.minimum() <= number <= self.maximum()
        return states.Acceptable if is_good else states.Intermediate, text, position

    def fixup(self, text: str) -> str:
        return text

    def _number_in(self, text: str) -> float | None:
        if text and text == self.specialValueText():
            return self.minimum()
        digits, style = text.removesuffix(self.suffix()).strip(), number_style()
        number = style.parse(digits)
        return style.parse(digits.translate(_OTHER_MARK)) if number is None else number
