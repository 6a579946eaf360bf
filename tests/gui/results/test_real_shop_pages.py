"""The pages for the shop whose figures are worked out in tests/analysis/real_shop.py."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QGuiApplication

from dcms_gui.results.compare_page import ComparePage
from dcms_gui.results.costs_page import CostsPage
from dcms_gui.results.moves_page import MovesPage
from dcms_gui.results.production_page import ProductionPage
from dcms_gui.results.utilisation_page import UtilisationPage
from solver_core.analysis.result_tables import utilisation
from solver_core.analysis.runs import Run
from solver_core.model import Solution
from solver_core.standstill import price_standstill
from tests.analysis.real_shop import GEAR, MILL, RING, plain, real_shop_plan
from tests.analysis.workshop import workshop_plan
from tests.gui.results.reading import lines


def test_the_costs_page_has_trips_and_owns_up_to_made_up_values(document, show, settle):
    document.edit("Solve", solution=real_shop_plan(made_up=("hourly_cost",)))
    page = show(CostsPage)
    assert page.made_up.text.endswith("the total cost and processing.")
    assert plain(lines(page.table)[-1][1]) == "≈ 2,489"
    assert "saves ≈ €240" in plain(page.saving.text)
    assert lines(page.travel_table)[1] == [
        "All periods",
        "This plan",
        "58",
        "25.9%",
        "900",
        "−23.1%",
    ]
    assert [each.shown(each.values[0]) for each in page.chart.series[:1]] == ["€100.00"]
    assert [list(each.values) for each in page.travel_chart.series] == [[100, 50], [540, 210]]
    document.edit("Solve", solution=real_shop_plan())
    settle(page)
    assert not page.made_up.isVisible()


def test_a_machines_bar_shows_its_hours_in_proportion(document, show):
    document.edit("Solve", solution=real_shop_plan())
    view = show(UtilisationPage).machines
    saw, image = view.visualRect(view.model().index(0, 9)), view.viewport().grab().toImage()
    across = [image.pixelColor(x, saw.center().y()) for x in range(saw.left(), saw.right())]
    parts = utilisation.RUNNING, utilisation.SETUP, utilisation.IDLE, utilisation.UNAVAILABLE
    pixels = [across.count(QColor(part.colour.line)) for part in parts]
    for count, hours in zip(pixels, (50, 8, 22, 20), strict=True):
        assert abs(100 * count / sum(pixels) - hours) < 1.5


def test_the_heat_map_makes_way_for_split_hours_and_comes_back(document, show, settle):
    document.edit("Solve", solution=real_shop_plan())
    page = show(UtilisationPage)
    assert not page.heat_map.isVisible()
    document.edit("Solve", solution=workshop_plan())
    settle(page)
    assert page.heat_map.isVisible() and page.machines.isVisible()
    assert page.heat_map.width() > 300


def test_a_code_stands_in_for_a_long_name_with_the_whole_at_hand(document, show):
    solution = real_shop_plan()
    document.edit("Solve", solution=solution)
    page = show(ProductionPage)
    page.tabs.turn_to(page.from_to)
    header, across = page.from_to.model().headerData, Qt.Orientation.Horizontal
    assert header(1, across) == f"{solution.problem.machine_code[MILL]}\nC"
    assert MILL in header(1, across, Qt.ItemDataRole.ToolTipRole)
    assert header(3, across) == "Furnace\nD"


def test_a_chart_gives_way_to_a_table_with_long_names(document, show, qtbot):
    document.edit("Solve", solution=real_shop_plan())
    page = show(MovesPage)
    page.tabs.bar.setCurrentIndex(1)
    qtbot.waitUntil(lambda: page.fleet.horizontalHeader().length() <= page.fleet.viewport().width())


def test_a_part_of_a_trip_is_copied_with_its_decimal_comma(german, document, show):
    document.edit("Solve", solution=real_shop_plan(parts=[GEAR, replace(RING, container_size=16)]))
    show(ProductionPage).from_to.copy()
    assert "Shared · Dock at A\t10\t\t\t2,5" in QGuiApplication.clipboard().text()


def test_two_plans_are_compared_by_their_trips(document, show):
    solution = real_shop_plan()
    old = Run("Old floor", Solution(solution.problem, price_standstill(solution.problem).plan))
    document.edit("Solve", solution=solution)
    document.edit("Keep", runs=(old,))
    view = show(ComparePage).comparison
    assert "costs €240.00 (9.6%) more" in view.headline.text
    assert lines(view.trips)[1] == ["All periods", "Old floor", "58", "25.9%", "1,170", "+30.0%"]


def test_the_solve_panel_gives_the_currency_and_what_the_total_rests_on(window):
    window.document.edit("Solve", solution=real_shop_plan(made_up=("demand",)))
    panel = window.workspace.panel
    assert plain(panel.cost.text()) == "≈ €2,489"
    assert panel.activity.text().endswith("It rests on made-up values for demand.")
