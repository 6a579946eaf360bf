import pytest
from hypothesis import given
from hypothesis import strategies as st

from solver_core.model.codes import code_key, short_codes

SHOPS = {
    "English": {
        "Saw": "Saw",
        "Broach": "Broach",
        "Furnace": "FURN",
        "CNC lathe": "CNCL",
        "Vertical mill": "VM",
        "Wash and dry": "WD",
        "Coordinate measuring machine": "CMM",
        "Horizontal machining centre 630": "HMC630",
        "Horizontal machining centre 800": "HMC800",
        "5-axis mill": "5AM",
        "DMG Mori NLX 2500": "NLX2500",
    },
    "German": {
        "Härteofen": "HÄRT",
        "Drehmaschine": "DREHM",
        "Drehautomat": "DREHA",
        "Wareneingang": "WAREE",
        "Warenausgang": "WAREA",
        "CNC-Fräsmaschine": "CNCF",
        "Bearbeitungszentrum 630": "BEAR630",
        "4711 Säge groß": "4711SG",
    },
    "Japanese": {
        "旋盤": "旋盤",
        "NC旋盤": "NC旋盤",
        "横形マシニングセンタ６３０": "横形630",
        "横形マシニングセンタ800": "横形800",
        "平面研削盤": "平面研削",
        "平面研磨機": "平面研磨",
    },
    "numbered": {
        "Lathe A": "LATHE-A",
        "Lathe 1": "LATHE1",
        "Lathe 11": "LATHE11",
        "Press 1.5 t": "PRE1.5T",
        "Press 15 t": "PRES15T",
        "WC-100-010": "100-010",
        "WC-200-010": "200-010",
        "10004711": "004711-1",
        "20004711": "004711-2",
    },
}


@pytest.mark.parametrize("codes", SHOPS.values(), ids=SHOPS)
def test_a_proposal_keeps_what_tells_the_types_apart_whatever_their_order(codes):
    assert short_codes(dict.fromkeys(codes)) == codes
    assert short_codes(dict.fromkeys(reversed(codes))) == codes


def test_a_chosen_code_stays_and_the_proposal_gives_way():
    codes = short_codes({"Furnace": None, "Saw": None, "Kiln": "furn", "Band saw": "SAW"})
    assert codes == {"Furnace": "FURNA", "Saw": "SAW-2", "Kiln": "furn", "Band saw": "SAW"}


def test_a_proposal_is_not_mistaken_for_another_type():
    assert short_codes({"Boring optimiser": None, "B0": None})["Boring optimiser"] != "BO"
    assert short_codes({"Horizontal machining centre 630": None, "HMC 630": "X"}) == {
        "Horizontal machining centre 630": "HMC630N",
        "HMC 630": "X",
    }


NAMES = st.text(min_size=1) | st.text("aAbO01 -.ß旋\u0301", min_size=1, max_size=14)


@given(st.dictionaries(NAMES, st.none() | NAMES, max_size=12))
def test_any_names_get_codes_that_can_be_told_apart(chosen):
    codes = short_codes(chosen)
    assert len(set(map(code_key, codes.values())) - {""}) == len(chosen)
