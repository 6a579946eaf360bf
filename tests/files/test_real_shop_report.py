"""The workbook of the shop whose figures are worked out in tests/analysis/real_shop.py."""

from xml.etree import ElementTree
from zipfile import ZipFile

import pytest
from openpyxl import load_workbook
from pytest import approx

from solver_core.analysis.runs import Run
from solver_core.files import load_problem
from solver_core.files.report import styles, write_report
from solver_core.model import Solution
from solver_core.standstill import price_standstill
from tests.analysis.real_shop import MILL, plain, real_shop_plan


def written(folder, solution, runs=()):
    write_report(solution, folder / "plan.xlsx", runs=runs)
    return load_workbook(folder / "plan.xlsx")


def records(page, first_title="Period"):
    """The cells of the page's first table, each row by its column titles."""
    rows = page.iter_rows()
    header = next(row for row in rows if row[0].value == first_title)
    for row in rows:
        if row[0].value is None:
            return
        yield {title.value: cell for title, cell in zip(header, row, strict=True)}


def total(page, *titles):
    return sum(row[title].value for row in records(page) for title in titles)


def texts(page):
    return [plain(value) for row in page.values for value in row if isinstance(value, str)]


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    solution = real_shop_plan()
    as_it_is = Solution(solution.problem, price_standstill(solution.problem).plan)
    return written(tmp_path_factory.mktemp("report"), solution, [Run("Old floor", as_it_is)])


def test_handling_follows_from_the_flows_sheet(book):
    rates = {"Within a cell": 1, "Between cells": 2}
    flows = [{title: cell.value for title, cell in row.items()} for row in records(book["Flows"])]
    costs = [row["Trips"] * row["Distance (m)"] * rates[row["Handling"]] for row in flows]
    assert costs == approx([row["Cost (€)"] for row in flows])
    handling = total(book["Costs"], "Handling within cells (€)", "Handling between cells (€)")
    assert [sum(costs), handling] == approx([1.5 * 940 + 240] * 2)


def test_processing_follows_from_the_utilisation_sheet(book):
    rates = {"Dock": 0, "Saw": 1, MILL: 2, "Furnace": 3}
    cost = sum(
        (row["Running"].value + row["Set-up"].value) * rates[row["Machine"].value]
        for row in records(book["Utilisation"])
    )
    by_hand = 1.5 * (58 + 72 * 2 + 20 * 3) + 4 * 3
    assert [cost, total(book["Costs"], "Processing (€)")] == approx([by_hand] * 2)
    assert total(book["Utilisation"], "Running", "Set-up", "Idle", "Unavailable") == approx(800)


def test_trips_are_numbers_beside_those_of_today_and_of_each_run(book):
    today, planned, *_ = records(book["Trips"])
    assert [row["Distance travelled (m)"].value for row in (today, planned)] == approx([1170, 900])
    assert planned["Trips within a cell"].value == approx(15 / 58)
    assert "Old floor" in texts(book["Trips"])
    assert "This plan: 58 trips, 900 m travelled, 25.9% of trips within a cell." in texts(
        book["Summary"]
    )


def test_the_floor_sets_shared_stations_apart_and_explains_its_codes(book):
    layout = book["Layout"]
    tiles = {cell.value: cell for row in layout.iter_rows() for cell in row}
    assert tiles["Furnace"].offset(-1).value == "D · Shared"
    assert tiles["Furnace"].fill.fgColor.rgb.endswith(styles.STATION)
    assert not tiles["Saw"].fill.fgColor.rgb.endswith(styles.STATION)
    code = real_shop_plan().problem.machine_code[MILL]
    assert {code, f"{code} = {MILL}", "Period 1: 1 cell, cost €1,821.00"} <= set(texts(layout))
    assert not [text for page in book for text in texts(page) if "Cell None" in text]


def test_made_up_values_are_named_and_their_costs_marked(tmp_path):
    book = written(tmp_path, real_shop_plan(made_up=("hourly_cost",)))
    first = next(records(book["Costs"]))
    marked = [title for title, cell in first.items() if "≈" in cell.number_format]
    assert marked == ["Total (€)", "Processing (€)"]
    assert ".00" not in first["Total (€)"].number_format
    assert first["Processing (€)"].value == approx(274)
    assert "rest on made-up values" in book["Costs"]["A2"].value
    summary = {row[0].value: row[1] for row in book["Summary"].iter_rows()}
    assert summary["Total cost (€)"].number_format == '"≈ "#,##0'
    assert summary["Made-up values"].value.endswith("the total cost and processing.")


@pytest.mark.parametrize("label", ['"', "kr.", "CHF", "=1;[Red]\\<&\x07\n₹"])
def test_any_label_leaves_a_valid_workbook_with_the_same_numbers(book, tmp_path, label):
    other = written(tmp_path, real_shop_plan(currency=label, distance_unit=label))
    with ZipFile(tmp_path / "plan.xlsx") as archive:
        for name in archive.namelist():
            ElementTree.fromstring(archive.read(name))
    for name in ("Costs", "Flows"):
        ours, theirs = (
            [
                (cell.value, cell.number_format)
                for row in records(each[name])
                for cell in row.values()
            ]
            for each in (book, other)
        )
        assert ours == theirs
    assert other["Costs"]["B3"].value.startswith(f"Total ({label[:3]}")


def test_the_report_imports_again_with_its_labels_and_marks(tmp_path):
    solution = real_shop_plan(made_up=("hourly_cost",))
    written(tmp_path, solution)
    assert load_problem(tmp_path / "plan.xlsx") == solution.problem
