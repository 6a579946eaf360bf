"""Editing floors that have shared stations and zones, and painting the zones."""

from dataclasses import replace
from threading import Event

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QColor, QContextMenuEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from dcms_gui import theme
from dcms_gui.document import Document
from dcms_gui.floor import highlights
from dcms_gui.floor.pin_dialog import PinDialog
from dcms_gui.floor.today_editor import TodayEditor
from solver_core.adjusting.hand_draft import HandDraft
from solver_core.files.project import Project
from solver_core.model import Pin
from solver_core.model.lineage import TODAY
from solver_core.tables import schema
from solver_core.tables.cell_edits import set_cells
from solver_core.tables.conversion import to_draft
from tests.adjusting.plans import LARGE, SMALL, dock_shop, spots
from tests.gui.floor.mouse import LEFT, NO_KEYS, Planner, show

ZONE = {"L3", "L4", "L7", "L8"}
NOT_AT_L5 = f"{LARGE} may not stand at L5, only at L3, L4, L7, L8."


@pytest.fixture
def document():
    solution = replace(dock_shop(), lower_bound=1000.0)
    return Document(Project(to_draft(solution.problem), solution=solution))


@pytest.fixture
def planner(qtbot, document):
    return Planner(show(qtbot, TodayEditor(document)))


@pytest.fixture
def objection(monkeypatch):
    """What the view now writes against the drop."""

    def read(view):
        drops = []
        monkeypatch.setattr(highlights, "draw_outcome", lambda *args: drops.append(args[-1]))
        view.grab()
        return drops[-1].objection

    return read


def marked_places(view, period=TODAY):
    """The locations that have a corner mark in the picture."""
    QApplication.processEvents()
    image, good = view.viewport().grab().toImage(), QColor(theme.current().good)
    place, frame = view.transform(view.sheet.index_of(period)), view.sheet.frame

    def is_marked(location):
        mark = place.map(frame.tile(location).bottomRight() + QPointF(-3, 5)).toPoint()
        return any(image.pixelColor(mark + QPoint(0, down)) == good for down in (-1, 0, 1))

    return set(filter(is_marked, frame.grid.slots))


def today(document):
    return spots(document.problem.start.layout)


def only_at(document, machine):
    return document.problem.machine_named[machine].only_at


def entries(menu, title):
    (action,) = (action for action in menu.actions() if action.text().startswith(title))
    return [entry.text() for entry in action.menu().actions()]


def test_a_station_swapped_with_a_cells_machine_leaves_a_valid_plan(page, document, mouse, priced):
    mouse.drag(mouse.tile(0, "L1"), mouse.tile(0, "L2"))
    priced()
    floor = spots(document.solution.plan.layouts[0])
    assert (floor["L1"], floor["L2"], floor["L4"]) == (
        ("Saw", 1),
        ("Dock", None),
        ("Furnace", None),
    )
    # Ten trips of pins go 5 m further at 1, and a hundred of cases 5 m less at 4.
    assert page.costs.figures["Handling within cells"].text() == "+€50.00"
    assert page.costs.figures["Handling between cells"].text() == "−€2,000.00"


def test_the_menus_keep_stations_out_of_cells_and_machines_in(document, mouse, priced):
    mouse.choose(mouse.tile(1, "L5"), "Add a machine", "Furnace")
    priced()
    mouse.choose(mouse.tile(1, "L4"), "Replace Furnace", "Saw")
    priced()
    floor = spots(document.solution.plan.layouts[1])
    assert (floor["L5"], floor["L4"]) == (("Furnace", None), ("Saw", 1))
    mouse.click(mouse.tile(1, "L5"), Qt.MouseButton.RightButton)
    menu = QApplication.activePopupWidget()
    offered = [action.text() for action in menu.actions() if action.isEnabled()]
    menu.close()
    assert "Pin Furnace here" in offered and not any("cell" in text for text in offered)
    assert "Put Furnace in" not in offered


def test_a_zone_shows_while_its_type_is_picked_or_dragged(qtbot, page, mouse):
    assert marked_places(page.view, 0) == set()
    for point in (mouse.tile(0, "L7"), mouse.parked(1, LARGE), mouse.tile(TODAY, "L7")):
        mouse.click(point)
        mouse.move(mouse.tile(1, "L5"))  # Its glow would tint a mark.
        assert marked_places(page.view, 0) == ZONE
        qtbot.keyClick(page.view, Qt.Key.Key_Escape)
        assert marked_places(page.view, 0) == set()
    mouse.click(mouse.tile(0, "L2"))
    assert marked_places(page.view, 0) == set()
    mouse.hold(mouse.tile(0, "L7"), mouse.tile(0, "L5"))
    assert marked_places(page.view, 0) == ZONE
    qtbot.keyClick(page.view, Qt.Key.Key_Escape)
    mouse.release(mouse.tile(0, "L5"))


def test_a_drop_outside_a_zone_is_explained_at_once_and_can_be_allowed(
    page, document, mouse, priced, objection, monkeypatch
):
    may_price, price = Event(), HandDraft.priced
    monkeypatch.setattr(HandDraft, "priced", lambda *args: may_price.wait(60) and price(*args))
    mouse.hold(mouse.tile(0, "L7"), mouse.tile(0, "L8"))
    assert objection(page.view) == ""
    mouse.move(mouse.tile(0, "L5"))
    assert objection(page.view) == NOT_AT_L5
    mouse.release(mouse.tile(0, "L5"))
    assert document.hand_draft.plan is None and f"{LARGE} may not stand at L5" in page.banner.text
    may_price.set()
    priced()
    assert "may not stand at L5" in document.refusal

    mouse.choose(mouse.tile(0, "L5"), f"Allow {LARGE} at L5")
    priced()
    assert document.refusal is None and not document.is_stale
    assert set(only_at(document, LARGE)) == ZONE | {"L5"}
    assert document.solution.lower_bound is None


def test_a_swap_objects_for_the_machine_that_is_pushed_out(page, mouse, objection):
    mouse.hold(mouse.tile(0, "L2"), mouse.tile(0, "L7"))
    assert objection(page.view).startswith(f"{LARGE} may not stand at L2")
    mouse.release(mouse.tile(0, "L2"))


def test_the_menu_flags_the_moves_that_leave_a_zone(mouse):
    mouse.click(mouse.tile(0, "L7"), Qt.MouseButton.RightButton)
    menu = QApplication.activePopupWidget()
    moves = entries(menu, "Move")
    menu.close()
    assert {text[:2] for text in moves if "not allowed" not in text} == ZONE - {"L7"}


def test_on_todays_floor_a_station_never_gets_a_cell(planner, document):
    planner.drag(planner.tile(TODAY, "L1"), planner.tile(TODAY, "L6"))
    assert (today(document)["L1"], today(document)["L6"]) == (("Saw", 2), ("Dock", None))
    planner.put("Furnace", "L2")
    planner.put("Saw", "L4")
    assert (today(document)["L2"], today(document)["L4"]) == (("Furnace", None), ("Saw", None))


def test_a_type_that_became_shared_is_taken_out_of_its_cell(planner, document):
    shared = {(2, schema.MACHINES.index("shared")): True}
    document.edit("Type", draft=set_cells(document.draft, schema.MACHINES, shared))
    planner.choose(planner.tile(TODAY, "L3"), f"Take {SMALL} out")
    assert today(document)["L3"] == (SMALL, None)


def test_a_machine_or_pin_outside_its_zone_today_is_explained(planner, objection):
    banner = planner.editor.banner
    planner.hold(planner.ware(LARGE), planner.tile(TODAY, "L5"))
    assert objection(planner.view) == NOT_AT_L5 and not banner.isVisible()
    planner.release(planner.tile(TODAY, "L5"))
    assert banner.text == f"{NOT_AT_L5} Every plan will take it away from there."
    planner.hold(planner.ware("Pin"), planner.tile(TODAY, "L5"))
    assert objection(planner.view) == NOT_AT_L5
    planner.release(planner.tile(TODAY, "L5"))
    assert banner.text == f"{NOT_AT_L5} While it is pinned there, no plan exists."
    planner.drag(planner.tile(TODAY, "L5"), planner.tile(TODAY, "L8"))
    assert not banner.isVisible()


def test_the_pin_dialog_objects_as_the_type_is_chosen(planner):
    dialog = PinDialog(planner.editor, Pin("L5", "Saw"), planner.view.sheet.types, ["1", "2"])
    assert dialog.objection.text == ""
    dialog.machine.choose(LARGE)
    assert dialog.objection.text == NOT_AT_L5


def test_the_shelf_tells_long_names_apart_and_shows_a_picked_types_zone(qtbot, planner):
    shelf = planner.editor.shelf
    assert [shelf.item(row).text()[:6] for row in (3, 4, 5)] == ["Saw", "HMC630", "HMC800"]
    planner.click(planner.ware(LARGE))
    assert marked_places(planner.view) == ZONE
    qtbot.keyClick(shelf, Qt.Key.Key_Up)
    assert marked_places(planner.view) == set()


def test_each_stroke_is_one_step_of_undo_and_moves_no_machine(planner, document):
    before = today(document)
    planner.choose(planner.tile(TODAY, "L2"), "Paint where Saw may stand")
    # One jump of the mouse, over L2 and L3.
    QTest.mousePress(planner.window.windowHandle(), LEFT, NO_KEYS, planner.tile(TODAY, "L1"))
    planner.move(planner.tile(TODAY, "L4"))
    assert marked_places(planner.view) == {"L1", "L2", "L3", "L4"}
    assert document.undo_stack.count() == 0
    planner.release(planner.tile(TODAY, "L4"))
    planner.click(planner.tile(TODAY, "L6"))
    planner.drag(planner.tile(TODAY, "L3"), planner.tile(TODAY, "L4"))
    assert only_at(document, "Saw") == ("L1", "L2", "L6") and today(document) == before
    assert document.undo_stack.count() == 3
    document.undo_stack.undo()
    assert marked_places(planner.view) == {"L1", "L2", "L3", "L4", "L6"}


def test_a_zone_is_inverted_and_given_up(planner, document):
    painter = planner.editor.painter
    planner.choose(planner.parked(TODAY, LARGE), "Paint where")
    place = planner.tile(TODAY, "L8")
    QTest.mouseClick(painter.invert, LEFT)
    assert planner.editor.shelf.machine == LARGE and planner.tile(TODAY, "L8") == place
    assert only_at(document, LARGE) == ("L1", "L2", "L5", "L6")
    assert "may not stand at L7" in planner.editor.banner.text
    QTest.mouseClick(painter.anywhere, LEFT)
    assert only_at(document, LARGE) is None and "may stand anywhere" in painter.label.text()
    QTest.mouseClick(painter.done, LEFT)
    assert not planner.editor.banner.isVisible()
    planner.drag(planner.tile(TODAY, "L7"), planner.tile(TODAY, "L5"))
    assert today(document)["L5"] == (LARGE, 2) and not painter.isVisible()


def test_a_zone_is_painted_without_a_mouse(qtbot, planner, document):
    shelf = planner.editor.shelf
    shelf.setCurrentRow(3)
    QApplication.sendEvent(
        shelf, QContextMenuEvent(QContextMenuEvent.Reason.Keyboard, QPoint(), QPoint())
    )
    for key in (Qt.Key.Key_Down, Qt.Key.Key_Return):
        qtbot.keyClick(QApplication.activePopupWidget(), key)
    for key in ("Right", "Space", "Right", "Space", "Delete", "Left", "Space", "Escape"):
        qtbot.keyClick(planner.view, getattr(Qt.Key, f"Key_{key}"))
    assert only_at(document, "Saw") == ("L2",) and "L2" in today(document)
    assert planner.editor.painter.machine is None


def test_escape_gives_up_a_stroke(qtbot, planner, document):
    planner.editor.painter.begin(LARGE)
    planner.hold(planner.tile(TODAY, "L1"), planner.tile(TODAY, "L2"))
    qtbot.keyClick(planner.view, Qt.Key.Key_Escape)
    planner.move(planner.tile(TODAY, "L6"))
    planner.release(planner.tile(TODAY, "L6"))
    assert document.undo_stack.count() == 0 and marked_places(planner.view) == ZONE


def test_painting_keeps_a_mistyped_place_and_ends_when_its_type_goes(planner, document):
    cell = 1, schema.MACHINES.index("only_at")
    document.edit("Type", draft=set_cells(document.draft, schema.MACHINES, {cell: "L66, L2"}))
    planner.editor.painter.begin("Saw")
    planner.click(planner.tile(TODAY, "L1"))
    assert document.draft.value(schema.MACHINES, *cell) == "L1, L2, L66"
    document.edit("Type", draft=set_cells(document.draft, schema.MACHINES, {(1, 0): "Band saw"}))
    assert not planner.editor.painter.isVisible()
