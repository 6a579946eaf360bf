"""How the planner's locale writes numbers."""

from PySide6.QtCore import QLocale

from solver_core.tables.numbers import NumberStyle


def number_style() -> NumberStyle:
    locale = QLocale()
    return NumberStyle(locale.decimalPoint(), locale.groupSeparator())
