import threading

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QGuiApplication

from dcms_gui import theme
from dcms_gui.results import moves_page
from dcms_gui.results.compare_page import ComparePage
from dcms_gui.results.costs_page import CostsPage
from dcms_gui.results.moves_page import MovesPage
from dcms_gui.results.production_page import ProductionPage
from dcms_gui.results.utilisation_page import UtilisationPage
from dcms_gui.results.views import table_view
from solver_core.analysis.wording import money
from tests.analysis.workshop import paper_plan, workshop_plan
from tests.gui.results.reading import click, lines, lit_rows

PAGES = [CostsPage, ProductionPage, UtilisationPage, MovesPage, ComparePage]


@pytest.mark.parametrize("page_class", PAGES)
def test_without_a_plan_a_page_offers_to_solve(qtbot, document, show, page_class):
    document.edit("Clear", solution=None)
    page = show(page_class)
    assert page.empty.isVisible()
    with qtbot.waitSignal(document.solve_requested):
        qtbot.mouseClick(page.empty.button, Qt.MouseButton.LeftButton)


@pytest.mark.parametrize("page_class", PAGES)
def test_a_page_fits_a_small_window_and_follows_the_theme(document, show, page_class):
    document.keep_run("A run with a very long name " * 6)
    page = show(page_class)
    least = page.minimumSizeHint()
    assert least.width() <= 800
    assert least.height() <= 330
    theme.apply("dark")
    assert (
        page.grab()
        .toImage()
        .scaled(1, 1, mode=Qt.SmoothTransformation)
        .pixelColor(0, 0)
        .lightness()
        < 110
    )


def test_tables_are_made_off_the_gui_thread_and_only_in_view(document, show, settle, monkeypatch):
    threads, move_table = [], moves_page.move_table

    def watched(solution):
        threads.append(threading.current_thread())
        return move_table(solution)

    monkeypatch.setattr(moves_page, "move_table", watched)
    page = show(MovesPage)
    page.hide()
    document.edit("Solve", solution=paper_plan())
    settle(page)
    assert len(threads) == 1
    page.show()
    settle(page)
    assert len(threads) == 2
    assert threading.main_thread() not in threads
    assert lines(page.moves)[-1][6:8] == ["101,000.00", "8,475.00"]


def test_the_last_plan_of_a_search_is_the_one_shown(document, show, settle):
    page = show(CostsPage)
    document.begin_solve()
    for passing in (paper_plan(1), paper_plan(2)):
        document.show_best_so_far(passing)
    document.end_solve(passing)
    settle(page)
    assert lines(page.table)[-1][:2] == ["Total", "429,012.24"]
    assert not page.saving.isVisible()


def test_costs_show_the_saving_against_today(document, show):
    page = show(CostsPage)
    _, as_it_is, planned, *_ = lines(page.against_today.table)[-1]
    # Three periods of overhead and a cell; 200 Bolts made, 40 kept, 20 bought; the rest bought.
    expected = 3 * (30 + 7) + 200 * 3 + 40 * 2 + 20 * 50 + 15 * 30 + 8 * 0.5
    assert (as_it_is, planned) == (money(expected), money(document.solution.costs.total))
    assert "more than today’s floor at its best" in page.saving.text


def test_an_invalid_hand_edit_is_not_passed_off_as_the_figures(document, show):
    page = show(CostsPage)
    document.edit("Move", hand_draft=object(), hand_draft_fault="Cell 1 is too small.")
    assert "last valid plan" in page.notice.text
    document.undo_stack.undo()
    assert not page.notice.isVisible()


def test_picking_a_part_charts_it_and_escape_lets_go(qtbot, show, selection):
    page = show(ProductionPage)
    assert "Saw at B is full" in lines(page.table)[2][-1]
    click(qtbot, page.table, 2)
    assert (selection.period, selection.part) == (1, "Bolt")
    assert lit_rows(page.table) == [0, 2]
    assert [list(each.values) for each in page.chart.series] == [
        [0, 40, 0],
        [100, 100, 0],
        [0, 20, 0],
        [60, 160, 0],
    ]
    qtbot.keyClick(page.table, Qt.Key.Key_Escape)
    assert list(page.chart.series[-1].values) == [70, 165, 8]


def test_clicking_a_bar_picks_its_period(qtbot, show, selection):
    viewport = show(CostsPage).chart.plot.viewport()
    last_bar = QPoint(viewport.width() - 40, viewport.height() // 2)
    qtbot.mouseClick(viewport, Qt.MouseButton.LeftButton, pos=last_bar)
    assert selection.period == 2


def test_the_tables_and_the_heat_map_share_the_selection(qtbot, show, selection):
    page = show(UtilisationPage)
    assert "Saw at B limits the plan most" in page.limit.text
    selection.select_cell(2, 1)
    assert [lines(page.machines)[row][2] for row in lit_rows(page.machines)] == ["A", "C"]
    click(qtbot, page.heat_map, row=3, column=0)
    assert (selection.period, selection.location) == (0, "D")
    assert lit_rows(page.machines) == [2]


def test_one_period_follows_the_selection_and_has_its_own_total(qtbot, show, selection):
    page = show(MovesPage)
    qtbot.keyClick(page.filter.period, Qt.Key.Key_Down)
    selection.select_period(1)
    assert page.filter.period.currentText() == "Period 2"
    assert [line[7] for line in lines(page.moves)] == ["200.00", "100.00", "200.00", "500.00"]


def test_a_shorter_plan_does_not_strand_the_selected_period(document, show, settle, selection):
    page = show(ProductionPage)
    page.tabs.turn_to(page.from_to)
    selection.select_period(2)
    document.edit("Solve", solution=paper_plan(1))
    settle(page)
    assert page.filter.period.currentText() == "Period 2"
    assert page.from_to.matrix.title == "From-to chart of Period 2"


@pytest.mark.parametrize("at_once", [0, 1_000])
def test_search_and_sort_leave_the_total_last(qtbot, show, settle, monkeypatch, at_once):
    monkeypatch.setattr(table_view, "ROWS_NARROWED_AT_ONCE", at_once)
    page = show(MovesPage)
    qtbot.keyClicks(page.filter.search, "mill")
    header = page.moves.horizontalHeader()
    relocation = QPoint(header.sectionViewportPosition(7) + 20, 8)
    qtbot.mouseClick(header.viewport(), Qt.MouseButton.LeftButton, pos=relocation)
    settle(page)
    assert [line[7] for line in lines(page.moves)] == ["100.00", "100.00", "200.00", "400.00"]


def test_rows_copy_with_their_header_in_the_locale_s_numbers(german, qtbot, show):
    page = show(UtilisationPage)
    click(qtbot, page.machines, 1)
    qtbot.keyClick(page.machines, Qt.Key.Key_C, Qt.KeyboardModifier.ControlModifier)
    header, row = QGuiApplication.clipboard().text().splitlines()
    assert header.startswith("Period\tCell\tLocation")
    assert row == "1\t1\tB\tMill\t51,0\t100\t0,51\tBolt, Shaft"


def test_markup_in_a_name_stays_text(document, show):
    document.edit("Solve", solution=workshop_plan(saw="<b>Saw</b>"))
    page = show(UtilisationPage)
    tips = (
        view.model().index(0, column).data(Qt.ItemDataRole.ToolTipRole)
        for view, column in ((page.machines, 3), (page.heat_map, 0))
    )
    assert all("&lt;b&gt;Saw" in tip for tip in tips)
