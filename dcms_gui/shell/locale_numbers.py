"""How the planner's locale writes numbers."""

from PySide6.QtCore import QLocale

from solver_core.numerals import NumberStyle, use_number_style


def write_numbers_as_the_locale_does() -> None:
    locale = QLocale()
    use_number_style(NumberStyle(locale.decimalPoint(), locale.groupSeparator()))
