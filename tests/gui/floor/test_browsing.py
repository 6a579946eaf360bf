from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QGuiApplication, QTextDocumentFragment

from dcms_gui import theme
from dcms_gui.floor import panel_maker
from dcms_gui.floor.canvas import Fit
from dcms_gui.floor.tooltips import tooltip
from solver_core.files.project import Project
from solver_core.model.lineage import TODAY
from tests.adjusting.plans import existing_plant


def choose(choice, value):
    choice.choose(value)
    choice.activated.emit(choice.currentIndex())


def tip_at(mouse, point):
    view = mouse.view
    hit = view.hit_at(QPointF(view.viewport().mapFrom(mouse.window, point)))
    return QTextDocumentFragment.fromHtml(tooltip(hit, view.sheet.panels)).toPlainText()


def test_without_a_plan_the_page_offers_to_solve(qtbot, page, document):
    document.open(Project(document.draft))
    assert page.empty.isVisible()
    with qtbot.waitSignal(document.solve_requested) as request:
        qtbot.mouseClick(page.empty.button, Qt.MouseButton.LeftButton)
    assert request.args == [None]


def test_the_keyboard_steps_through_the_periods_and_today(qtbot, page, document, selection):
    document.edit("Solve", solution=existing_plant())
    assert [panel.title for panel in page.view.sheet.panels][:2] == ["Today", "Period 1"]
    visited = []
    for key in ("Right", "Right", "Right", "Home", "Right"):
        qtbot.keyClick(page.view, getattr(Qt.Key, f"Key_{key}"))
        visited.append(page.view.marked().panel.period)
    assert visited == [1, 2, 2, TODAY, 0]
    qtbot.keyClick(page.view, Qt.Key.Key_Down)
    assert (selection.period, selection.location) == (0, "L1")


def test_the_floor_and_the_tables_share_a_selection(page, mouse, selection):
    mouse.click(mouse.tile(2, "L5"))
    assert (selection.period, selection.location) == (2, "L5")
    selection.select_machine(1, "L3")
    assert (page.view.marked().panel.period, page.view.marked().machine) == (1, "M1")


def test_a_picked_machine_shows_its_routes_and_is_followed_to_the_next_period(
    qtbot, page, mouse, selection
):
    mouse.click(mouse.tile(0, "L1"))
    assert page.view.sheet.panels[1].flows
    assert all("L6" in (flow.origin, flow.target) for flow in page.view.sheet.panels[1].flows)
    qtbot.keyClick(page.view, Qt.Key.Key_Right)
    assert (selection.period, selection.location) == (1, "L6")


def test_a_part_shows_only_its_routes_with_quantities(page, selection):
    choose(page.browser.controls.part, "P2")
    sheet = page.view.sheet
    assert selection.part == "P2" and sheet.quantities
    assert {(f.origin, f.target, f.pieces) for f in sheet.panels[1].flows} == {
        ("L3", "L5", 207),
        ("L5", "L3", 207),
    }
    assert [at for at, tile in sheet.panels[1].tiles.items() if tile.dimmed] == ["L6"]


def test_a_click_on_a_cell_shows_only_its_routes(page, mouse, selection):
    mouse.click(mouse.at(2, page.view.sheet.frame.cell_label("L4").center()))
    assert (selection.period, selection.cell) == (2, 2)
    assert {flow.origin for flow in page.view.sheet.panels[2].flows} == {"L4", "L5", "L6"}


def test_a_hovered_machine_lights_up_in_every_period(page, mouse):
    def edge_colour(period, location):
        tile = page.view.sheet.frame.tile(location)
        point = mouse.at(period, QPointF(tile.left() + 20, tile.bottom()))
        image = page.grab().toImage()
        return {image.pixelColor(point + QPoint(0, down)).name() for down in (-1, 0, 1)}

    mouse.move(mouse.tile(0, "L1"))
    # The only M3 goes from L1 to L6 to L5.
    places = [(0, "L1"), (1, "L6"), (2, "L5"), (2, "L1")]
    assert [theme.LIGHT.accent in edge_colour(*place) for place in places] == [
        True,
        True,
        True,
        False,
    ]
    tip = tip_at(mouse, mouse.tile(0, "L1"))
    assert "M3 at L1, cell 2" in tip and "of 500 hours" in tip and "Period 3" in tip


def test_an_arrow_tells_what_it_carries_and_costs(page, mouse):
    arrow = next(
        a
        for a in page.view.sheet.arrows(1)
        if a.subject.origin == "L3" and a.subject.target == "L5"
    )
    tip = tip_at(mouse, mouse.at(1, arrow.line.pointAtPercent(0.5)))
    pieces = arrow.subject.pieces
    assert f"{pieces:,} pieces within a cell" in tip and "P2" in tip
    assert f"{pieces * 2 * 5:,}.00" in tip  # Two steps at 5 a piece.


def test_two_periods_are_compared_with_the_cost_of_each_change(page):
    choose(page.browser.controls.other, 1)
    earlier, later = page.view.sheet.panels
    assert (earlier.tiles["L4"].mark.word, earlier.tiles["L4"].note) == ("parked", "425.00")
    assert (later.tiles["L6"].mark.word, later.tiles["L6"].note) == ("moved", "900.00")
    assert later.tiles["L5"].dimmed
    assert page.browser.changes.summary.text() == "2 moved, 3 parked: 3,050.00."
    assert page.browser.changes.rows.topLevelItemCount() == 5


def test_the_slider_keeps_the_largest_flows(page):
    everything = [arrow.subject.pieces for arrow in page.view.sheet.arrows(0)]
    page.browser.controls.flows.setValue(55)
    shown = [arrow.subject.pieces for arrow in page.view.sheet.arrows(0)]
    assert 0 < len(shown) < len(everything)
    assert shown == sorted(everything, reverse=True)[: len(shown)]


def test_zoom_holds_its_anchor_the_ground_pans_and_fit_returns(page, mouse):
    view, fitted, anchor = page.view, page.view.scale, mouse.tile(1, "L5")
    view.zoom(3, QPointF(view.viewport().mapFrom(page, anchor)))
    assert (mouse.tile(1, "L5") - anchor).manhattanLength() <= 3
    start = mouse.at(1, view.sheet.frame.tile("L4").center())
    mouse.drag(start, start + QPoint(200, 0))
    assert mouse.tile(1, "L5").x() > anchor.x() + 100
    view.fit(Fit.ALL)
    assert view.scale == pytest.approx(fitted)


def test_of_plans_that_stream_in_only_the_latest_waits_to_be_drawn(
    qtbot, page, document, monkeypatch
):
    prepared, prepare = [], panel_maker._prepared
    monkeypatch.setattr(panel_maker, "SMALL", 0)
    monkeypatch.setattr(
        panel_maker, "_prepared", lambda *given: prepared.append(given) or prepare(*given)
    )
    plans = [replace(document.solution) for _ in range(30)] + [existing_plant()]
    document.begin_solve()
    for plan in plans:
        document.show_best_so_far(plan)
    qtbot.waitUntil(lambda: len(page.view.sheet.panels) == 4, timeout=30_000)
    assert len(prepared) <= 2


def test_copy_puts_the_floors_on_the_clipboard(page):
    QGuiApplication.clipboard().clear()
    page.copy()
    assert QGuiApplication.clipboard().image().width() > 3 * page.view.sheet.frame.card.width()


def test_the_chosen_period_stays_in_view_when_the_floors_grow(qtbot, page, selection):
    view = page.view

    def is_in_view():
        card = view.transform(2).mapRect(view.sheet.frame.card)
        return view.viewport().rect().contains(card.toRect())

    page.resize(1170, 400)
    qtbot.waitUntil(lambda: page.height() == 400)
    view.fit(Fit.ONE)
    selection.select_period(2)
    small = view.scale
    assert is_in_view()
    page.resize(1170, 700)
    qtbot.waitUntil(lambda: view.scale > small)
    assert is_in_view()
