"""A hall in the tables, and through workbooks and projects."""

from dataclasses import replace

import pytest

from solver_core import (
    InputError,
    Pin,
    Solution,
    Start,
    check,
    generate,
    load_plan,
    load_problem,
    save_problem,
)
from solver_core.adjusting.renumbering import renumbered
from solver_core.analysis.inputs import input_changes
from solver_core.files.project import Project, read_project, write_project
from solver_core.model.presentation import differ_in_presentation_only
from solver_core.tables.cell_edits import set_cells, set_rule
from solver_core.tables.checks import draft_faults
from solver_core.tables.conversion import to_draft, to_problem
from solver_core.tables.renames import renaming_between
from solver_core.tables.row_edits import delete_rows, deletion_reach, insert_rows, sort_rows
from solver_core.tables.schema import AISLES, MACHINES, OBSTACLES, PINS, ROWS, TODAY
from solver_core.tables.starter import new_draft
from tests.cases import case_path
from tests.files.sheet_files import edited, preview
from tests.files.test_project import FORMATS
from tests.model.workshop_hall import WORKSHOP, spots
from tests.random_halls import random_hall

IN_USE = replace(
    WORKSHOP,
    machines=[replace(WORKSHOP.machines[0], only_at=["B", "A-5", "A-6"]), *WORKSHOP.machines[1:]],
    start=Start(spots("Lathe A-3, Bench B-7")),
    pins=[Pin("A-3", "Lathe"), Pin("B-2", None)],
)
DRAFT = to_draft(IN_USE)


def typed(draft, table, row, key, value):
    return set_cells(draft, table, {(row, table.index(key)): value})


def said(draft):
    return [str(fault.as_input_fault(draft)) for fault in draft_faults(draft)]


@pytest.mark.parametrize(
    "make",
    [
        lambda: load_problem(case_path("hall/machine-shop")),
        lambda: generate(hall=True, step=0.25, operating_data=True, locations=40),
        lambda: replace(IN_USE, hall=replace(IN_USE.hall, obstacles=())),
        lambda: replace(
            IN_USE,
            hall=replace(IN_USE.hall, step=0.05),
            start=Start(),
            pins=[Pin(f"{row}-{n}", None) for row in "AB" for n in range(1, 401)],
        ),
        *(lambda seed=seed: random_hall(seed) for seed in range(8)),
    ],
)
def test_a_hall_comes_back_unchanged_from_every_format(tmp_path, make):
    problem = make()
    for name in ("p.json", "p.xlsx"):
        save_problem(problem, tmp_path / name)
        assert load_problem(tmp_path / name, on_note=print) == problem
    write_project(Project(to_draft(problem)), tmp_path / "p.dcms")
    assert to_problem(read_project(tmp_path / "p.dcms").draft) == problem


def test_a_hall_s_workbook_opens_with_nothing_to_say(tmp_path):
    save_problem(IN_USE, tmp_path / "p.xlsx")
    assert not preview(tmp_path / "p.xlsx").needs_review


def test_the_stored_samples_of_a_hall_open():
    for name in ("problem-2-hall.json", "workbook-2-hall.xlsx", "project-3-hall.dcms"):
        assert load_problem(FORMATS / name) == IN_USE
    assert read_project(FORMATS / "project-3-hall.dcms").solution.problem == IN_USE


@pytest.mark.parametrize(
    ("table", "row", "key", "value", "words"),
    [
        (ROWS, 1, "depth", 6, "Rows, row 3, Row: It overlaps row B."),
        (ROWS, 0, "side", "links", "Rows, row 1 (A), Side: 'links' is unknown. Enter above or"),
        (ROWS, 0, "aisle", "Nord", "'Nord' is not an aisle. Add it to Aisles"),
        (AISLES, 2, "end", 15, "Rows, row 3 (C), Aisle: It cannot be reached from row A"),
        (AISLES, 0, "at", None, "Aisles, row 1 (North), At: At is empty."),
        (OBSTACLES, 0, "top", 10, "(the column), Bottom: It must be greater than its top, 10."),
        (MACHINES, 1, "length", None, "(Lathe), Length: A hall needs it."),
        (MACHINES, 1, "length", "long", "(Lathe), Length: 'long' is not a number."),
        (MACHINES, 0, "only_at", "Z", "'Z' is not a location. Enter a row and a step, such as A-1"),
        (PINS, 0, "location", "A", "'A' is not a location."),
        (TODAY, 1, "location", "A-21", "Row A ends at A-20."),
        (TODAY, 1, "location", "A-5", "Today, row 2, Location: Bench at A-5 overlaps Lathe at A-3"),
    ],
)
def test_a_fault_is_marked_in_its_cell(table, row, key, value, words):
    (fault,) = said(typed(DRAFT, table, row, key, value))
    assert words in fault


def test_half_finished_rows_are_faults_and_no_crash():
    for table in AISLES, ROWS, OBSTACLES, TODAY, PINS:
        assert said(insert_rows(DRAFT, table, 0))
    assert said(set_rule(DRAFT, "step", "fine")) == [
        "Rules, Step: 'fine' is not a number. Enter a number."
    ]
    assert said(set_rule(new_draft(), "max_length", 20)) == [
        "Rules, Longest cell: This holds only in a hall. Clear it."
    ]


def test_a_side_may_be_typed_in_capitals():
    assert typed(DRAFT, ROWS, 0, "side", " Above") == DRAFT


def test_a_row_s_new_name_reaches_its_locations():
    renamed = to_problem(typed(typed(DRAFT, ROWS, 0, "name", "Wall"), ROWS, 1, "name", "Mid-1"))
    assert renamed.start.layout == spots("Lathe Wall-3, Bench Mid-1-7")
    assert [pin.location for pin in renamed.pins] == ["Wall-3", "Mid-1-2"]
    assert renamed.machines[0].only_at == ("Mid-1", "Wall-5", "Wall-6")
    assert to_problem(typed(DRAFT, AISLES, 0, "name", "Main")).hall.rows[0].aisle == "Main"


def test_a_plan_follows_the_new_names_of_rows_and_aisles():
    solution, draft = read_project(FORMATS / "project-3-hall.dcms").solution, DRAFT
    for table, name in (ROWS, "Wall"), (AISLES, "Main"), (OBSTACLES, "Pit"):
        before, draft = draft, typed(draft, table, 0, "name", name)
        solution = renaming_between(before, draft).of_solution(solution)
    assert solution.problem == to_problem(draft)
    assert check(solution.problem, solution.plan) == []


def test_deleting_a_row_says_what_goes_with_it():
    assert deletion_reach(DRAFT, ROWS, [1]) == ["1 placed machine in Today", "1 pin in Pins"]
    assert to_problem(delete_rows(DRAFT, ROWS, [1])).machines[0].only_at == ("A-5", "A-6")
    assert said(delete_rows(DRAFT, AISLES, [1])) == [
        "Rows, row 3 (C), Aisle: Aisle is empty. Enter a value."
    ]


def test_a_new_step_or_start_leaves_everything_where_it_is():
    finer = to_problem(set_rule(DRAFT, "step", 0.5))
    assert finer.start.layout == spots("Lathe A-5, Bench B-13")
    assert finer.pins == (Pin("A-5", "Lathe"), Pin("B-3", None), Pin("B-4", None))
    assert finer.machines[0].only_at == ("B", "A-9", "A-10", "A-11", "A-12")
    assert set_rule(to_draft(finer), "step", None) == DRAFT
    later = to_problem(typed(DRAFT, ROWS, 0, "start", 2))
    assert later.start.layout == spots("Lathe A-1, Bench B-7")
    with pytest.raises(InputError, match="Rows, A: Something stands or is pinned at A-3"):
        typed(DRAFT, ROWS, 0, "start", 3)


def test_the_order_of_a_hall_s_lists_changes_no_plan_but_a_side_does():
    assert differ_in_presentation_only(IN_USE, to_problem(sort_rows(DRAFT, AISLES, 0)))
    flipped = to_problem(typed(DRAFT, ROWS, 2, "side", "below"))
    assert input_changes(IN_USE, flipped) == [("Row C", "Side", "above", "below")]


def test_a_workbook_brings_its_own_kind_of_floor(tmp_path):
    grid = to_problem(new_draft())
    for old, new in (grid, IN_USE), (IN_USE, grid):
        save_problem(new, tmp_path / "p.xlsx")
        draft = preview(tmp_path / "p.xlsx", into=to_draft(old)).draft
        assert (to_problem(draft).hall, to_problem(draft).locations) == (new.hall, new.locations)


def test_imported_positions_never_replace_a_hall(tmp_path):
    (tmp_path / "floor.csv").write_text("Location,X,Y\nL1,0,0\nL2,5,0\nL3,9,4\n")
    read = preview(tmp_path / "floor.csv", into=DRAFT)
    assert read.draft == DRAFT
    assert any("a hall takes only known machines" in str(note) for note in read.notes)


def test_a_block_at_a_row_s_end_stays_within_the_row():
    draft = set_rule(to_draft(replace(WORKSHOP, pins=[Pin("A-20", None)])), "step", 0.3)
    assert [pin.location for pin in to_problem(draft).pins] == ["A-64", "A-65", "A-66"]


def test_a_plan_can_be_carried_to_a_finer_step():
    problem = load_problem(case_path("hall/machine-shop"))
    solution = Solution(problem, load_plan(case_path("hall/machine-shop.reference-plan")))
    finer = to_problem(set_rule(to_draft(problem), "step", 0.1))
    carried = Solution(finer, renumbered(solution.plan, problem, finer))
    assert carried.costs.total == pytest.approx(solution.costs.total)


def test_a_workbook_may_have_capitals_in_its_sides(tmp_path):
    save_problem(IN_USE, tmp_path / "p.xlsx")

    def shout(book):
        book["Rows"]["C2"], book["Aisles"]["B2"] = "Above", "ACROSS"

    assert load_problem(edited(tmp_path / "p.xlsx", tmp_path, shout)) == IN_USE
