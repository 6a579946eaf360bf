"""Set-ups, scrap, sizes, shared stations, places and codes in the tables, and their units."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solver_core.numerals import COMMA, POINT
from solver_core.tables import row_edits
from solver_core.tables.cell_edits import set_cells, set_rule
from solver_core.tables.cell_text import format_block, parse_cell
from solver_core.tables.checks import draft_faults
from solver_core.tables.conversion import to_problem
from solver_core.tables.handling_rates import handling_rate
from solver_core.tables.pasting import paste
from solver_core.tables.schema import DISTANCES, LOCATIONS, MACHINES, PARTS, ROUTINGS, TODAY
from solver_core.tables.starter import new_draft
from tests.strategies import seeded

NEW = new_draft()
HOURS = ROUTINGS.index("hours")


def entered(draft, table, row, **values):
    return set_cells(draft, table, {(row, table.index(key)): v for key, v in values.items()})


def faults(draft):
    return [str(fault.as_input_fault(draft)) for fault in draft_faults(draft)]


@pytest.mark.parametrize(
    ("table", "values", "fault"),
    [
        (
            MACHINES,
            {"availability": 0},
            "(Saw), Availability: 0% is too small. Enter more than 0%.",
        ),
        (MACHINES, {"availability": 8.5}, "850% is too large. Enter 100% or less."),
        (MACHINES, {"shared": "maybe"}, "Enter yes or no."),
        (MACHINES, {"only_at": "L1, L99"}, "Only at: 'L99' is not a location."),
        (PARTS, {"container_size": 0}, "Container size: 0 is too small."),
        (ROUTINGS, {"scrap": 1}, "Scrap: 100% is too large. Enter less than 100%."),
        (ROUTINGS, {"setup": 1}, "Parts, row 1 (Shaft), Batch size: The part has set-ups"),
    ],
)
def test_a_fault_has_its_cell_and_its_cure(table, values, fault):
    (found,) = faults(entered(NEW, table, 0, **values))
    assert fault in found


def test_a_shared_station_has_no_cell_today():
    draft = NEW.with_stored(TODAY, (TODAY.row(location="L1", machine="Saw", cell=1),))
    (found,) = faults(entered(draft, MACHINES, 0, shared=True))
    assert found.startswith("Today, row 1 (L1), Cell: Saw is a shared station")


def test_no_two_codes_look_alike_and_a_copy_gets_none():
    draft = entered(NEW, MACHINES, 0, code="S 1")
    assert len(faults(entered(draft, MACHINES, 1, code="s1"))) == 2
    assert faults(row_edits.duplicate_rows(draft, MACHINES, [0])) == []


def test_scrap_is_the_operation_s_and_a_set_up_the_row_s():
    draft = entered(entered(NEW, ROUTINGS, 1, operation=1), PARTS, 0, batch_size=50)
    draft = entered(draft, ROUTINGS, 1, scrap=0.02, setup=0.5)
    shaft = to_problem(draft).parts[0]
    assert (shaft.scrap, shaft.setups) == ((0.02,), ({"Lathe": 0.5},))
    column = ROUTINGS.index("scrap")
    (found,) = faults(set_cells(draft, ROUTINGS, {(0, column): 0.01, (1, column): None}))
    assert "another scrap" in found


def test_only_at_follows_its_locations_and_its_machine_outlives_them():
    draft = entered(entered(NEW, MACHINES, 0, only_at="L1, L2"), LOCATIONS, 0, name="Crane, east")
    assert to_problem(draft).machines[0].only_at == ("Crane, east", "L2")
    assert to_problem(row_edits.delete_rows(draft, LOCATIONS, [0])).machines[0].only_at == ("L2",)
    (found,) = faults(row_edits.delete_rows(draft, LOCATIONS, [0, 1]))
    assert "No location is left for this type" in found
    assert row_edits.deletion_reach(draft, LOCATIONS, [0, 1]) == [
        "the last place where Saw may stand"
    ]


@pytest.mark.parametrize(
    ("key", "text", "stored"),
    [
        ("hours", "32,4", 0.54),
        ("hours", "90 s", 0.025),
        ("hours", "2h", 2),
        ("hours", "2%", "2%"),
        ("setup", "2", 2),
        ("scrap", "2,2", 0.022),
        ("scrap", "2,2 %", 0.022),
        ("scrap", "2 min", "2 min"),
    ],
)
def test_a_number_is_typed_in_its_column_s_unit_or_brings_its_own(key, text, stored):
    column = NEW.with_time_unit("hours", "minutes").columns(ROUTINGS)[ROUTINGS.index(key)]
    assert parse_cell(column, text, COMMA) == stored


@seeded(200)
@given(st.floats(0, 1e6), st.sampled_from(["minutes", "seconds"]))
def test_a_time_that_is_copied_and_pasted_back_does_not_drift(hours, unit):
    draft = entered(NEW, ROUTINGS, 0, hours=hours).with_time_unit("hours", unit)
    text = format_block([[draft.columns(ROUTINGS)[HOURS].in_unit(hours)]], POINT)
    assert paste(draft, ROUTINGS, [0], HOURS, text, POINT, mark="point") == draft


def test_the_headings_have_the_currency_and_the_unit_of_distance():
    draft = set_rule(set_rule(NEW, "currency", "€"), "distance_unit", "m")
    assert [column.heading for column in draft.columns(PARTS)[2:4]] == [
        "Handling between cells (€ per m)",
        "Outsourcing cost (€ per piece)",
    ]
    assert [column.heading for column in draft.columns(DISTANCES)[:2]] == [
        "From (distances in m)",
        "L1",
    ]
    assert (to_problem(draft).currency, to_problem(draft).distance_unit) == ("€", "m")


def test_a_handling_rate():
    # At 100 m a minute, an hour for 48 covers 6,000 m.
    assert handling_rate(48, 100, returns_empty=False) == 0.008
    assert handling_rate(48, 100, returns_empty=True) == 0.016


@pytest.mark.parametrize(
    ("table", "key", "text", "share"),
    [
        (MACHINES, "availability", "0,85", 0.85),
        (MACHINES, "availability", "1", 1),
        (MACHINES, "availability", "85", 0.85),
        (MACHINES, "availability", "0,5 %", 0.005),
        (ROUTINGS, "scrap", "0,5", 0.005),
    ],
)
def test_a_bare_availability_of_up_to_one_is_a_share(table, key, text, share):
    pasted = paste(NEW, table, [0], table.index(key), text, COMMA)
    assert parse_cell(table.column(key), text, COMMA) == pasted.values(table, key)[0] == share
