"""The keys do in a table what they do in Excel."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QInputMethodEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QListView, QTabBar

from solver_core.tables.schema import MACHINES, ROUTINGS
from tests.gui.driving import keys, show, type_into

NAME, CAPACITY, PURCHASE, DEPOT = map(
    MACHINES.index, ("name", "capacity", "purchase_cost", "depot")
)
MACHINE = ROUTINGS.index("machine")


@pytest.fixture
def machines(window):
    return show(window, "Machines")


@pytest.fixture
def routings(window, machines):
    for line, name in enumerate(["Band saw", "Drill", "Drill press", "Lathe"]):
        type_into(machines, line, NAME, name)
    editor = show(window, "Routings")
    editor.view.go_to(0, MACHINE)
    return editor


def cursor(editor):
    return editor.view.currentIndex().row(), editor.view.currentIndex().column()


def test_enter_returns_to_the_column_where_the_tabs_began(window, machines):
    machines.view.go_to(4, NAME)
    keys("Saw<Tab>100<Tab>5000<Return>Drill<Tab><Tab>70<Return>")
    rows = window.document.draft.select(MACHINES, "name", "capacity", "purchase_cost")
    assert rows[4:] == [("Saw", 100, 5000), ("Drill", 2000, 70)]
    assert cursor(machines) == (6, NAME)


def test_another_move_ends_the_run_of_tabs(machines):
    keys("<Tab><Tab><Left><Return>")
    assert cursor(machines) == (1, CAPACITY)
    machines.view.go_to(0, DEPOT)
    keys("<Tab><Tab><Return>")
    assert cursor(machines) == (2, NAME)


def test_shift_enter_takes_the_typing_and_goes_up(window, machines):
    machines.view.go_to(2, CAPACITY)
    keys("7<Shift+Return>8<Shift+Backtab>")
    assert window.document.draft.values(MACHINES, "capacity") == [500, 8, 7, 500]
    assert cursor(machines) == (1, NAME)


def test_ctrl_enter_fills_the_selection_in_one_step_and_stays(window, machines):
    machines.view.go_to(1, CAPACITY)
    keys("<Ctrl+Shift+Down><Shift+Right>42<Ctrl+Return>")
    rows = window.document.draft.select(MACHINES, "capacity", "purchase_cost")
    assert rows == [(500, 18_000), (42, 42), (42, 42), (42, 42)]
    assert (cursor(machines), len(machines.view.cells)) == ((1, CAPACITY), 6)
    assert window.document.undo_stack.count() == 1
    machines.view.go_to(0, CAPACITY)
    keys("9<Ctrl+Return>")
    assert (machines.model.value(0, CAPACITY), cursor(machines)) == (9, (0, CAPACITY))


def test_ctrl_enter_over_names_gives_the_name_to_one(window, machines):
    keys("<Shift+Down>Saw<Ctrl+Return>")
    assert window.document.draft.names(MACHINES)[:2] == ["Saw", "M2"]


def test_ctrl_and_an_arrow_stop_where_the_data_does(machines):
    machines.view.go_to(2, CAPACITY)
    keys("<Del><Up><Up><Ctrl+Shift+Down>")
    assert machines.view.lines == [0, 1]
    keys("<Ctrl+Shift+Down>")
    assert machines.view.lines == [0, 1, 2, 3]
    keys("<Ctrl+Shift+Right>")
    assert machines.view.columns == list(range(CAPACITY, DEPOT))
    keys("<Ctrl+Down>")
    assert machines.view.cells == [(1, CAPACITY)]


def test_enter_stays_within_a_dragged_block_and_starts_where_the_drag_did(window, machines):
    view, left = machines.view, Qt.MouseButton.LeftButton
    first, last = (view.visualRect(view.model().index(*at)).center() for at in [(0, 1), (1, 2)])
    QTest.mousePress(view.viewport(), left, pos=first)
    QTest.mouseMove(view.viewport(), last)
    QTest.mouseRelease(view.viewport(), left, pos=last)
    keys("1<Return>2<Return>3<Return>4<Return>")
    assert window.document.draft.select(MACHINES, "capacity", "purchase_cost")[:2] == [
        (1, 3),
        (2, 4),
    ]


@pytest.mark.parametrize(
    ("typed", "taken", "then"),
    [
        ("la<Return>", "Lathe", (1, MACHINE)),
        ("la<Tab>", "Lathe", (0, MACHINE + 1)),
        ("drill<Return>", "Drill", (1, MACHINE)),
        ("saw<Down><Return>", "Band saw", (1, MACHINE)),
        ("dr<Return>", "dr", (1, MACHINE)),
        ("saw<Return>", "saw", (1, MACHINE)),
        ("Lat<Del><Return>", "Lat", (1, MACHINE)),
    ],
)
def test_one_key_takes_the_completion_and_moves_on(routings, typed, taken, then):
    keys(typed)
    assert (routings.model.value(0, MACHINE), cursor(routings)) == (taken, then)
    assert not open_lists()


def open_lists():
    windows = QApplication.topLevelWidgets()
    return [each for each in windows if isinstance(each, QListView) and each.isVisible()]


def test_the_list_of_names_leaves_the_keyboard_to_the_field_and_closes_with_it(routings):
    keys("dr")
    assert open_lists()
    assert QApplication.activePopupWidget() is None
    keys("<Esc>")
    assert not open_lists()


def test_a_name_may_begin_with_a_composed_letter(machines):
    machines.view.go_to(0, NAME)
    composed = QInputMethodEvent()
    composed.setCommitString("É")
    QApplication.sendEvent(machines.view, composed)
    keys("tau<Return>")
    assert machines.model.value(0, NAME) == "Étau"


def test_after_a_click_on_a_tab_the_keys_go_to_its_table(window):
    show(window, "Rules").fields["name"].setFocus()
    tabs = window.workspace.pages.findChild(QTabBar)
    QTest.mouseClick(tabs, Qt.MouseButton.LeftButton, pos=tabs.tabRect(1).center())
    assert window.workspace.pages.widget.view.hasFocus()
