from dataclasses import replace

import pytest

from solver_core.files import load_problem
from solver_core.model import InputError
from solver_core.tables.cell_edits import set_cells, set_rule
from solver_core.tables.checks import draft_faults
from solver_core.tables.conversion import to_problem
from solver_core.tables.floor_edits import Grid, set_grid, use_distances
from solver_core.tables.overload import overload_warnings
from solver_core.tables.row_edits import duplicate_rows, insert_rows
from solver_core.tables.schema import DEMAND, LOCATIONS, MACHINES, PARTS, ROUTINGS, RULES
from solver_core.tables.starter import new_draft
from tests.cases import CASES

NEW = new_draft()


@pytest.mark.parametrize(
    ("table", "row", "column", "value", "reason"),
    [
        (MACHINES, 1, 1, "lots", "'lots' is not a number"),
        (MACHINES, 1, 1, None, "Capacity is empty"),
        (MACHINES, 1, 2, -1, "too small"),
        (MACHINES, 1, 2, 1e13, "too large"),
        (DEMAND, 1, 2, 2.5, "not a whole number"),
        (ROUTINGS, 1, 2, "Drill", "'Drill' is not a machine type"),
        (LOCATIONS, 0, 1, None, "X is empty"),
        (LOCATIONS, 0, 0, "a\ud800", "broken character"),
        (RULES, 0, 1, 9, "9 is above Largest cell"),
        (RULES, 0, 5, "maybe", "Enter yes or no"),
    ],
)
def test_the_cell_is_marked_with_the_reason(table, row, column, value, reason):
    (fault,) = draft_faults(set_cells(NEW, table, {(row, column): value}))
    assert (fault.table, fault.row, fault.column) == (table, row, column)
    assert reason in fault.message


def test_faults_between_rows():
    draft = duplicate_rows(insert_rows(NEW, PARTS, 2), ROUTINGS, [0])
    with pytest.raises(InputError) as caught:
        to_problem(set_cells(draft, LOCATIONS, {(0, 0): "L2"}))
    assert [str(fault).split(". ")[0] for fault in caught.value.faults] == [
        "Parts, row 3, Part: 'P3' has no operations",
        "Routings, row 2 (Shaft), Machine: Operation 1 of Shaft lists Saw twice",
        "Floor, row 1, Location: 'L2' is in 2 rows",
        "Floor, row 2, Location: 'L2' is in 2 rows",
    ]


def test_a_matrix_makes_coordinates_optional():
    assert draft_faults(set_cells(use_distances(NEW, True), LOCATIONS, {(0, 1): None})) == []


def test_demand_that_cannot_fit_is_warned_of():
    # In period 2: 900 hours of sawing, 1,500 of turning and 2,250 of milling, at 2,000 a machine.
    (warning,) = overload_warnings(to_problem(set_grid(NEW, Grid(1, 3))))
    assert "at least 4 machines by period 2, but the floor and its cells hold 3" in warning
    assert overload_warnings(to_problem(set_grid(NEW, Grid(1, 4)))) == []
    assert overload_warnings(to_problem(set_rule(set_rule(NEW, "max_count", 1), "max_size", 3)))


def test_making_ahead_or_some_outsourcing_is_no_cause_for_warning():
    small = set_grid(NEW, Grid(1, 3))
    for column in (PARTS.index("holding_cost"), PARTS.index("outsourcing_cost")):
        assert overload_warnings(to_problem(set_cells(small, PARTS, {(1, column): 1}))) == []


def test_minutes_taken_for_hours_are_warned_of_even_with_outsourcing():
    draft = set_cells(NEW, PARTS, {(row, PARTS.index("outsourcing_cost")): 9 for row in (0, 1)})
    draft = replace(
        draft, routings=tuple(ROUTINGS.changed(row, hours=row[3] * 60) for row in draft.routings)
    )
    assert "Most of it would be outsourced" in overload_warnings(to_problem(draft))[0]


def test_no_solvable_case_is_warned_of():
    paths = [path for path in CASES.glob("*/*.json") if not path.stem.endswith("-plan")]
    assert [path.stem for path in paths if overload_warnings(load_problem(path))] == []
