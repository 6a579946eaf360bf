"""A field for a length."""

from PySide6.QtWidgets import QDoubleSpinBox


class LengthBox(QDoubleSpinBox):
    """It shows no more digits than the number has, and tells of a value once that is typed."""

    def __init__(self, least: float, most: float, suffix: str = "") -> None:
        super().__init__(decimals=6, suffix=suffix.rstrip())
        self.setKeyboardTracking(False)
        self.setRange(least, most)

    def textFromValue(self, value: float) -> str:
        return self.locale().toString(value, "g", 12)
