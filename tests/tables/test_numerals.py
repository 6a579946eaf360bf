import pytest
from hypothesis import given
from hypothesis import strategies as st

from solver_core.numerals import COMMA, POINT, NumberStyle
from solver_core.tables.cell_text import format_block, parse_block, parse_cell
from solver_core.tables.schema import MACHINES, RULES
from tests.strategies import names, seeded

FRENCH, SWISS, ARABIC = NumberStyle(",", "\u202f"), NumberStyle(".", "’"), NumberStyle("٫", "٬")


@pytest.mark.parametrize(
    ("style", "text", "number"),
    [
        (POINT, "1,000", 1000),
        (COMMA, "1,000", 1),
        (COMMA, "1.234,5 €", 1234.5),
        (FRENCH, "1 234,5", 1234.5),
        (POINT, "-$12.50", -12.5),
        (POINT, "−3", -3),
        (POINT, "12,34,567", 1_234_567),
        (POINT, ".5", 0.5),
        (POINT, "1e3", 1000),
        (ARABIC, "١٬٢٣٤٫٥", 1234.5),
    ],
)
def test_numbers_are_read_as_the_locale_writes_them(style, text, number):
    assert repr(style.parse(text)) == repr(number)


@pytest.mark.parametrize(
    "text",
    ["1,5", "0,500", "1,00,0", "1.2.3", "1 2", "nan", "inf", "1e999", "5%", "1_0", ".", "$", "R5"],
)
def test_what_is_not_plainly_a_number_is_not_guessed(text):
    assert POINT.parse(text) is None


@seeded(200)
@given(
    st.floats(allow_nan=False, allow_infinity=False),
    st.sampled_from([POINT, COMMA, FRENCH, SWISS, ARABIC]),
    st.booleans(),
)
def test_a_formatted_number_is_read_back_exactly(number, style, grouped):
    assert style.parse(style.format(number, grouped=grouped)) == number


def test_a_cell_is_read_by_its_column():
    name, capacity = MACHINES.columns[:2]
    assert [parse_cell(name, "01", POINT), parse_cell(capacity, "01", POINT)] == ["01", 1]
    assert [parse_cell(capacity, text, POINT) for text in (" ", "lots")] == [None, "lots"]
    assert parse_cell(RULES.column("connected"), "No", POINT) is False


def test_a_block_as_excel_copies_it():
    text = 'a\t"two\nlines"\t\r\n"Big" saw\t3" pipe\t"quoted"\r\n'
    assert parse_block(text) == [["a", "two\nlines", ""], ['"Big" saw', '3" pipe', '"quoted"']]


@seeded(200)
@given(st.lists(st.lists(names | st.just(""), min_size=1, max_size=3), max_size=3))
def test_a_copied_block_is_pasted_back_exactly(rows):
    assert parse_block(format_block(rows, POINT)) == rows
