import threading
from concurrent.futures import CancelledError
from dataclasses import replace
from io import BytesIO
from zipfile import ZipFile

import pytest
from openpyxl import load_workbook
from openpyxl.writer.excel import ExcelWriter
from PIL import Image

from solver_core.analysis.colours import cell_colours
from solver_core.analysis.runs import Run
from solver_core.files import file_limits, load_problem
from solver_core.files.atomic import SaveError
from solver_core.files.report import report_sheet, write_report
from solver_core.files.sheets import read_sheets
from solver_core.files.workbook_format import RESULT_SHEETS
from solver_core.model import PeriodPlan, Plan, Solution, Start
from tests.analysis.workshop import paper_plan, workshop, workshop_plan

FORMULA, MARKUP = "=SUM(A1:A9)", '<b>"Säge" & 锯</b>'


def rows(page):
    lines = ([value for value in row if value is not None] for row in page.values)
    return [line for line in lines if line]


def line(page, label):
    return next(row[1:] for row in rows(page) if row[0] == label)


@pytest.fixture(scope="module")
def solution():
    return replace(workshop_plan(FORMULA, MARKUP, name="=1+1"), lower_bound=4_000)


@pytest.fixture(scope="module")
def path(solution, tmp_path_factory):
    png = BytesIO()
    Image.new("RGB", (2000, 500)).save(png, "png")
    saw, mill, lathe = solution.problem.machines
    dearer = workshop_plan(
        FORMULA, MARKUP, machines=[saw, replace(mill, purchase_cost=2500), lathe]
    )
    path = tmp_path_factory.mktemp("report") / "plan.xlsx"
    write_report(solution, path, pictures={"=Today": png.getvalue()}, runs=[Run("=Dear", dearer)])
    return path


@pytest.fixture(scope="module")
def book(path):
    return load_workbook(path)


def test_the_summary_gives_cost_bound_and_gap_in_plain_words(book, solution):
    summary = book.worksheets[0]
    assert line(summary, "Total cost") == [solution.costs.total]
    assert line(summary, "No plan costs under") == [4_000]
    assert line(summary, "How good it is") == [solution.verdict]
    targets = {cell.hyperlink.location for cell in summary["A"] if cell.hyperlink}
    assert {"'Costs'!A1", "'Layout'!A1"} <= targets <= {f"'{name}'!A1" for name in book.sheetnames}


def test_the_sheets_agree_on_the_money(book, solution):
    costs = dict(zip(line(book["Costs"], "Period"), line(book["Costs"], "Total"), strict=True))
    assert costs["Total"] == solution.costs.total
    assert line(book["Moves"], "Total") == [costs["Purchase"], costs["Relocation"]]
    as_it_is, planned, saved = line(book["Saving"], "Total")
    assert (planned, saved) == (solution.costs.total, as_it_is - planned)


def test_runs_are_compared_by_cost_and_input(book):
    assert line(book["Scenarios"], "Purchase") == [2_000, 2_500, 500]
    assert line(book["Scenario inputs"], "Machine Mill") == ["Purchase cost", "2,000", "2,500"]


def test_the_floor_is_a_coloured_grid_with_its_depot(book, solution):
    layout = book["Layout"]
    colour = cell_colours(solution.problem, solution.plan.layouts)[0][2]
    lathe = next(cell for cell in layout["D"] if cell.value == "Lathe")
    assert lathe.fill.fgColor.rgb.endswith(colour.tint[1:])
    assert lathe.offset(1).value == "10% · from the depot"
    depots = [row[0] for row in rows(layout) if row[0].startswith("Depot")]
    assert depots == ["Depot: 1 × Lathe", "Depot: empty", "Depot: 1 × Lathe", "Depot: 1 × Lathe"]


def test_charts_are_native_and_pictures_are_in(path):
    with ZipFile(path) as archive:
        cash, costs = (archive.read(f"xl/charts/chart{n}.xml") for n in (1, 2))
        assert (cash.count(b"<ser>"), costs.count(b"<ser>")) == (3, 9)
        assert "xl/media/image1.png" in archive.namelist()


def test_tables_are_frozen_formatted_and_set_up_for_print(book):
    moves = book["Moves"]
    assert (moves.freeze_panes, moves.print_title_rows) == ("A4", "$3:$3")
    assert moves.sheet_properties.pageSetUpPr.fitToPage
    assert moves["H4"].number_format.startswith("#,##0.00")


def test_no_name_becomes_a_formula(book):
    cells = [cell for page in book for row in page.iter_rows() for cell in row]
    assert {FORMULA, MARKUP, "=1+1", "=Dear (other data)", "=Today"} <= {
        cell.value for cell in cells
    }
    assert not [cell for cell in cells if cell.data_type == "f"]


def test_the_report_imports_again(path, solution):
    assert load_problem(path) == solution.problem


def test_result_sheets_are_not_read_however_long_they_are(path, book, solution, monkeypatch):
    read = {each.name for each in read_sheets(path)}
    assert set(book.sheetnames) - read == set(RESULT_SHEETS) - {
        "Machine hours",
        "Moves and saving",
        "Stress test",
        "Draws",
    }
    inputs = sum(len(row) for each in read for row in book[each].iter_rows())
    monkeypatch.setattr(file_limits, "MAX_CELLS", inputs)
    assert load_problem(path) == solution.problem


def test_an_empty_hall_has_no_saving_sheet(tmp_path):
    write_report(paper_plan(), tmp_path / "plan.xlsx")
    book = load_workbook(tmp_path / "plan.xlsx")
    assert not {"Saving", "Scenarios", "Pictures"} & set(book.sheetnames)
    assert line(book["Summary"], "Total cost") == [429_012.24]


def test_a_floor_that_falls_short_says_where(tmp_path):
    bolt, shaft, washer = workshop().parts
    shaft = replace(shaft, outsourcing_cost=None, demand=(10, 0, 0))
    first, second, third = workshop_plan().plan.periods
    plan = Plan([first, replace(second, outsourced={"Bolt": 20}), third])
    write_report(Solution(workshop(parts=[bolt, shaft, washer]), plan), tmp_path / "plan.xlsx")
    text = str(rows(load_workbook(tmp_path / "plan.xlsx")["Saving"]))
    assert "cannot meet demand" in text
    assert "Shaft" in text or "Lathe" in text


def test_a_plan_without_machines_is_reported(tmp_path):
    washer = workshop().parts[2]
    plan = Plan([PeriodPlan(()), PeriodPlan(()), PeriodPlan((), outsourced={"Washer": 8})])
    write_report(Solution(workshop(parts=[washer], start=Start()), plan), tmp_path / "plan.xlsx")
    assert rows(load_workbook(tmp_path / "plan.xlsx")["Moves"])[-1] == ["There are none."]


def test_rows_past_the_limit_are_owned_up_to_and_still_counted(tmp_path, monkeypatch):
    monkeypatch.setattr(report_sheet, "MOST_ROWS", 3)
    write_report(workshop_plan(), tmp_path / "plan.xlsx")
    moves = load_workbook(tmp_path / "plan.xlsx")["Moves"]
    assert line(moves, "Total") == [2_000, 800]
    assert rows(moves)[-1][0].startswith("2 more rows are left out")


def test_a_failed_export_leaves_the_old_file_whole(tmp_path, monkeypatch):
    def fail(writer, page):
        raise OSError(28, "No space left on device")

    path = tmp_path / "plan.xlsx"
    path.write_bytes(b"old")
    monkeypatch.setattr(ExcelWriter, "write_worksheet", fail)
    with pytest.raises(SaveError, match="disk is full"):
        write_report(paper_plan(), path)
    assert [(each, each.read_bytes()) for each in tmp_path.iterdir()] == [(path, b"old")]


@pytest.mark.parametrize(
    ("owner", "step"), [(report_sheet.ReportSheet, "long_table"), (ExcelWriter, "write_worksheet")]
)
def test_a_stopped_export_ends_at_the_next_sheet(tmp_path, monkeypatch, owner, step):
    stop, do_step, begun = threading.Event(), getattr(owner, step), []

    def stop_meanwhile(*arguments):
        stop.set()
        begun.append(step)
        do_step(*arguments)

    path = tmp_path / "plan.xlsx"
    path.write_bytes(b"old")
    monkeypatch.setattr(owner, step, stop_meanwhile)
    with pytest.raises(CancelledError):
        write_report(paper_plan(), path, stop=stop)
    assert begun == [step]
    assert [(each, each.read_bytes()) for each in tmp_path.iterdir()] == [(path, b"old")]
