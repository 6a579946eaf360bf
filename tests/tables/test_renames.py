import pytest

from solver_core.tables import row_edits
from solver_core.tables.cell_edits import set_cells, set_rule
from solver_core.tables.floor_edits import Grid, set_grid
from solver_core.tables.renames import renaming_between
from solver_core.tables.schema import DEMAND, MACHINES
from solver_core.tables.starter import new_draft

DRAFT = new_draft()


@pytest.mark.parametrize(
    ("after", "names"),
    [
        (set_cells(DRAFT, MACHINES, {(0, 0): "Cut", (0, 1): 9}), {"machines": {"Saw": "Cut"}}),
        (set_cells(DRAFT, DEMAND, {(0, 0): "Axle"}), {"parts": {"Shaft": "Axle"}}),
        (set_rule(DRAFT, "name", "Works"), {"plant": {"New plant": "Works"}}),
    ],
)
def test_a_name_that_is_typed_over_is_a_rename(after, names):
    assert renaming_between(DRAFT, after).names == names


@pytest.mark.parametrize(
    "after",
    [
        set_cells(DRAFT, MACHINES, {(0, 0): "Mill", (2, 0): "Saw"}),
        set_cells(DRAFT, MACHINES, {(0, 0): None}),
        DRAFT.with_stored(MACHINES, (MACHINES.row(name="Same"),) * 3),
        row_edits.delete_rows(DRAFT, MACHINES, [0]),
        row_edits.insert_rows(DRAFT, MACHINES, 0),
        set_grid(DRAFT, Grid(rows=3, columns=2)),
    ],
    ids=["swapped", "cleared", "merged", "deleted", "inserted", "reshaped"],
)
def test_other_edits_rename_nothing(after):
    assert renaming_between(DRAFT, after) is None
