from dataclasses import replace

import pytest
from hypothesis import given
from openpyxl import load_workbook

from solver_core import Location, Pin, generate
from solver_core.files import load_problem, save_problem
from solver_core.files.long_book import LongBook
from solver_core.files.project import Project, read_project, write_project
from solver_core.files.workbook import add_input_sheets, write_template, write_workbook
from solver_core.tables import schema
from solver_core.tables.cell_edits import set_cells
from solver_core.tables.conversion import to_draft, to_problem
from solver_core.tables.row_edits import insert_rows
from solver_core.tables.starter import new_draft
from tests.cases import case_path
from tests.files.sheet_files import edited, preview, said
from tests.files.test_project import FORMATS
from tests.strategies import problems, seeded


@seeded(60)
@given(problems())
def test_a_problem_comes_back_unchanged_from_every_format(tmp_path, problem):
    for name in ("p.json", "p.xlsx"):
        save_problem(problem, tmp_path / name)
        read = load_problem(tmp_path / name, on_note=print)
        assert read == problem
    write_project(Project(to_draft(problem)), tmp_path / "p.dcms")
    assert to_problem(read_project(tmp_path / "p.dcms").draft) == problem


def sample_shop():
    """Equal-shop with everything that version 2 added to the workbook."""
    problem = load_problem(case_path("plant/equal-shop"))
    draft = to_draft(replace(problem, currency="CHF", distance_unit="m", made_up=("capacity",)))
    draft = set_cells(
        draft, schema.MACHINES, {(0, 1): 3600, (1, schema.MACHINES.index("code")): "L"}
    )
    return draft.with_time_unit("hours", "minutes").with_time_unit("setup", "seconds")


def test_equal_shop_comes_back_unchanged_and_with_nothing_to_say(tmp_path):
    problem = load_problem(case_path("plant/equal-shop"))
    for draft in to_draft(problem), sample_shop():
        write_workbook(draft, tmp_path / "p.xlsx")
        write_project(Project(draft), tmp_path / "p.dcms")
        read = preview(tmp_path / "p.xlsx")
        assert read.draft == draft == read_project(tmp_path / "p.dcms").draft
        assert not read.needs_review
    assert to_problem(to_draft(problem)) == problem


def test_version_2_of_the_workbook_opens():
    assert preview(FORMATS / "workbook-2.xlsx").draft == sample_shop()


def test_the_workbook_has_the_planner_s_units_and_is_version_1_where_it_can_be(tmp_path):
    def written(data):
        write_workbook(data, tmp_path / "p.xlsx")
        return load_workbook(tmp_path / "p.xlsx")

    book = written(sample_shop())
    assert book["Guide"]["B3"].value == 2
    assert [cell.value for cell in book["Routings"][1][3:]] == [
        "Time (minutes)",
        "Set-up (seconds)",
        "Scrap (%)",
    ]
    assert [cell.value for cell in book["Routings"][3][3:]] == [1.566, 720, 0]
    assert (book["Machines"]["C1"].value, book["Floor"]["B1"].value) == (
        "Purchase cost (CHF)",
        "X (m)",
    )
    now, then = (
        written(load_problem(case_path("plant/brownfield"))),
        load_workbook(FORMATS / "workbook-1.xlsx"),
    )
    assert (now["Guide"]["B3"].value, now.sheetnames) == (1, then.sheetnames)
    for title in "Machines", "Parts", "Routings":
        assert list(now[title].values) == list(then[title].values)
    assert now["Rules"].max_row == then["Rules"].max_row


def test_a_made_up_value_that_is_changed_in_excel_is_marked_no_longer(tmp_path):
    draft = set_cells(new_draft(), schema.DEMAND, {(0, 2): 3000})
    write_workbook(draft, tmp_path / "p.xlsx")
    assert preview(tmp_path / "p.xlsx").draft == draft
    changed = edited(tmp_path / "p.xlsx", tmp_path, lambda book: book["Machines"].cell(3, 2, 1750))
    assert preview(changed).draft == set_cells(draft, schema.MACHINES, {(1, 1): 1750})


def test_a_name_that_passes_for_a_total_stays_a_name(tmp_path):
    draft = insert_rows(new_draft(), schema.PERIODS, 2)
    draft = set_cells(draft, schema.PERIODS, {(2, 0): "Total", (2, 1): 1000 + 1000})
    write_workbook(draft, tmp_path / "p.xlsx")
    assert load_problem(tmp_path / "p.xlsx") == to_problem(draft)


def test_names_are_never_written_as_formulas(tmp_path):
    draft = set_cells(new_draft(), schema.MACHINES, {(0, 0): "=1+1", (1, 0): "#N/A"})
    write_workbook(draft, tmp_path / "p.xlsx")
    book = load_workbook(tmp_path / "p.xlsx")
    assert [cell.value for cell in book["Machines"]["A"][1:3]] == ["=1+1", "#N/A"]
    assert {cell.data_type for sheet in book for row in sheet for cell in row} == {"s", "n"}


def test_input_sheets_beside_report_sheets_import_again(tmp_path):
    problem, book = load_problem(case_path("plant/brownfield")), LongBook()
    book.create_sheet("Operations")
    book.active.append(["Part", "Operation", "Machine", "Hours"])
    book.active.append(["P1", 1, "M9", 99])
    add_input_sheets(book, problem)
    book.save(tmp_path / "plan.xlsx")
    assert load_problem(tmp_path / "plan.xlsx") == problem


def test_half_finished_data_survives_the_workbook(tmp_path):
    draft = set_cells(new_draft(), schema.MACHINES, {(0, 1): "lots", (1, 3): None})
    write_workbook(draft, tmp_path / "p.xlsx")
    result = preview(tmp_path / "p.xlsx")
    assert result.draft == draft
    assert [fault.place for fault in result.faults] == ["Machines, cell B2", "Machines, cell D3"]
    assert result.can_import


def test_the_template_explains_every_column_and_imports_once_routings_are_typed(tmp_path):
    write_template(tmp_path / "blank.xlsx")
    guide = said(cell.value for cell in load_workbook(tmp_path / "blank.xlsx")["Guide"]["C"])
    assert all(column.help in guide for table in schema.TABLES for column in table.columns)
    assert "No table holds routings" in said(preview(tmp_path / "blank.xlsx").faults)

    def fill(book):
        book["Routings"].append(["Shaft", 1, "Saw", 0.5])
        book["Demand"].append(["Shaft", 10, 20, 30])

    problem = load_problem(edited(tmp_path / "blank.xlsx", tmp_path, fill), on_note=print)
    assert (problem.parts[0].demand, problem.machines[0].name) == ((10, 20, 30), "Saw")


@pytest.mark.parametrize("names", [("1.5", "2.25"), ("7", "8"), ("Total", "min"), ("Part", "k€")])
def test_names_that_look_like_data_and_a_column_with_none(tmp_path, names):
    problem = generate(parts=2, machines=2, periods=2, locations=6, seed=1)
    draft = to_draft(replace(problem, pins=(Pin(problem.locations[0].name, None),)))
    for table in schema.MACHINES, schema.PARTS, schema.PERIODS:
        draft = set_cells(draft, table, {(row, 0): name for row, name in enumerate(names)})
    write_workbook(draft, tmp_path / "p.xlsx")
    assert load_problem(tmp_path / "p.xlsx") == to_problem(draft)


def test_locations_that_look_like_empty_cells(tmp_path):
    locations = Location("-", 0, 0), Location("--", 1, 0)
    problem = generate(parts=1, machines=2, locations=6, seed=1)
    problem = replace(problem, locations=locations, distances=((0, 3), (4, 0)))
    save_problem(problem, tmp_path / "p.xlsx")
    assert load_problem(tmp_path / "p.xlsx") == problem
