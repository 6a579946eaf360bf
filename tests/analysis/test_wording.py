import pytest

from solver_core import numerals
from solver_core.analysis.wording import distance, money, period_title, signed_money, titled, trips
from tests.analysis.real_shop import plain


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (money(-1e-9), "0.00"),
        (money(-1234.5), "−1,234.50"),
        (money(-1234.5, "US$"), "−US$1,234.50"),
        (money(1234.5, " CHF\n"), "1,234.50 CHF"),
        (signed_money(5, "€"), "+€5.00"),
        (signed_money(0.001, "kr."), "0.00 kr."),
        (money(1234.56, "€", rough=True), "≈ €1,235"),
        (money(0.25, rough=True), "≈ 0.25"),
        (distance(12.54, "m"), "12.5 m"),
        (distance(12345.6), "12,346"),
        (trips(1), "1 trip"),
        (trips(0.125), "0.125 trips"),
        (titled("Cost", "€"), "Cost (€)"),
        (titled("Cost", " "), "Cost"),
    ],
)
def test_figures_carry_their_labels(text, expected):
    assert plain(text) == expected


def test_a_symbol_follows_a_decimal_comma(monkeypatch):
    monkeypatch.setattr(numerals, "_style", numerals.COMMA)
    assert plain(money(1234.5, "€")) == "1.234,50 €"


def test_only_small_numbers_are_called_period():
    assert [period_title(name) for name in ("2", "2027", "May")] == ["Period 2", "2027", "May"]
