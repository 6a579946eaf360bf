"""What the program made up stays marked until it is edited or confirmed."""

import pytest

from solver_core.files import load_problem, save_problem
from solver_core.model.data import INPUT_WORDS
from solver_core.tables import row_edits
from solver_core.tables.cell_edits import set_cells
from solver_core.tables.columns import is_made_up
from solver_core.tables.conversion import to_draft, to_problem
from solver_core.tables.floor_edits import Grid, set_grid, use_distances
from solver_core.tables.made_up import confirm, made_up_inputs
from solver_core.tables.schema import DEMAND, LOCATIONS, MACHINES, PARTS, PERIODS, TABLES
from solver_core.tables.starter import new_draft
from tests.cases import case_path
from tests.files.sheet_files import ROUTINGS, preview_of

EXAMPLE = to_draft(load_problem(case_path("paper/example1")))


def marked(draft, table):
    names, columns = draft.names(table), draft.columns(table)
    return {(names[row], columns[column].title) for row, column in draft.made_up_cells(table)}


def test_each_kind_of_input_has_its_columns():
    assert {c.made_up_as for table in TABLES for c in table.columns} - {""} == set(INPUT_WORDS)


def test_an_import_of_bare_routings_names_all_that_it_made_up(tmp_path):
    problem = to_problem(preview_of(tmp_path, ROUTINGS).draft)
    unused = {"sizes", "operations", "outsourcing_cost", "holding_cost", "keep_apart"}
    assert set(problem.made_up) == set(INPUT_WORDS) - unused
    assert not is_made_up(problem.machines[0].capacity)
    assert "operations" in made_up_inputs(preview_of(tmp_path, "Part,Route\nP1,Saw > Mill\n").draft)


def test_what_a_file_gives_is_not_marked_even_where_it_equals_the_default(tmp_path):
    draft = preview_of(tmp_path, ROUTINGS, "Machine,Capacity,Price\nSaw,2000,10000\n").draft
    assert {name for name, title in marked(draft, MACHINES) if title == "Capacity"} == {"Mill"}
    chart = preview_of(tmp_path, "From,To,Trips\nSaw,Mill,5\n").draft
    assert made_up_inputs(chart) == ("locations",)


def test_a_new_row_s_defaults_are_marked_until_each_is_edited_or_confirmed():
    draft = row_edits.insert_rows(EXAMPLE, PARTS, 4)
    assert (made_up_inputs(EXAMPLE), made_up_inputs(draft)) == (
        (),
        ("intra_cell_cost", "inter_cell_cost"),
    )
    retyped = set_cells(draft, PARTS, {(4, 1): draft.value(PARTS, 4, 1)})
    assert made_up_inputs(retyped) == ("inter_cell_cost",)
    assert retyped == confirm(draft, PARTS, [(4, 0), (4, 1)]) != draft
    assert made_up_inputs(confirm(draft, PARTS)) == ()


@pytest.mark.parametrize(
    "edit",
    [
        lambda draft: row_edits.sort_rows(draft, PARTS, 0),
        lambda draft: row_edits.move_rows(draft, PERIODS, [0], 1),
        lambda draft: row_edits.insert_rows(draft, PERIODS, 0),
        lambda draft: row_edits.delete_rows(draft, PARTS, [0]),
        lambda draft: set_cells(draft, PARTS, {(0, 0): "Axle"}),
    ],
)
def test_the_mark_stays_with_its_value(edit):
    draft = confirm(new_draft(), DEMAND, [(0, 1), (0, 2), (1, 1)])
    assert marked(edit(draft), DEMAND) == {("Bracket", "2")}


def test_the_floor_is_made_up_in_any_form_until_the_planner_sets_it():
    as_matrix = confirm(use_distances(new_draft(), True), LOCATIONS)
    assert "locations" in made_up_inputs(as_matrix)
    assert "locations" not in made_up_inputs(set_grid(new_draft(), Grid(2, 3, 5)))


def test_a_problem_file_keeps_the_marks(tmp_path):
    save_problem(to_problem(new_draft()), tmp_path / "p.json")
    assert to_draft(load_problem(tmp_path / "p.json")) == new_draft()
