import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication, QTextDocumentFragment
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from solver_core.tables.schema import DEMAND, MACHINES, PARTS, PERIODS, ROUTINGS
from tests.gui.driving import checked, command, press, shortcut, show, start_typing, type_into

NAME, CAPACITY, PURCHASE = 0, 1, 2


@pytest.fixture
def machines(window):
    return show(window, "Machines")


def names(window, table):
    return window.document.draft.names(table)


def shown(editor, line, column, role=Qt.ItemDataRole.DisplayRole):
    return editor.model.data(editor.model.index(line, column), role)


def paste(text):
    QGuiApplication.clipboard().setText(text)
    shortcut("Ctrl+V")


def test_typing_replaces_the_cell_moves_down_and_undoes_in_one_step(window, machines):
    before = window.document.draft
    machines.view.go_to(0, CAPACITY)
    for digit in "640":
        QTest.keyClicks(QApplication.focusWidget(), digit)
    press(Qt.Key.Key_Return)
    assert window.document.problem.machines[0].capacity == 640
    assert machines.view.currentIndex().row() == 1
    shortcut("Ctrl+Z")
    assert window.document.draft is before
    assert shown(machines, 0, CAPACITY) == "500"
    assert not window.document.is_modified


def test_right_goes_on_after_typing_over_a_cell_but_not_after_f2(window, machines):
    machines.view.go_to(0, CAPACITY)
    for key in Qt.Key.Key_7, Qt.Key.Key_Right, Qt.Key.Key_F2, Qt.Key.Key_Right, Qt.Key.Key_5:
        press(key)
    press(Qt.Key.Key_Return)
    assert window.document.draft.machines[0][:3] == ("M1", 7, 180_005)


def test_the_checks_do_not_wipe_what_is_being_typed(window, machines):
    type_into(machines, 0, CAPACITY, "many")
    start_typing(machines, 1, CAPACITY, "75")
    checked(window)
    press(Qt.Key.Key_Return)
    assert window.document.draft.value(MACHINES, 1, CAPACITY) == 75


def test_numbers_are_typed_and_shown_as_the_locale_writes_them(german, window):
    parts = show(window, "Parts")
    type_into(parts, 0, 1, "1.234,5")
    assert window.document.problem.parts[0].intra_cell_cost == 1234.5
    assert shown(parts, 0, 1) == "1.234,5"


def test_a_rename_reaches_the_routings(window, machines):
    type_into(machines, 2, NAME, "Lathe")
    assert window.document.problem.parts[0].operations[0].keys() == {"Lathe"}


def test_a_rename_onto_a_taken_name_is_refused_with_the_reason(window, machines):
    type_into(machines, 0, NAME, "M2")
    assert names(window, MACHINES)[0] == "M1"
    assert "is taken" in machines.notice.text


def test_typing_in_the_spare_line_adds_a_row(window, machines):
    type_into(machines, 4, NAME, "Saw")
    assert names(window, MACHINES)[4:] == ["Saw"]
    assert window.document.undo_stack.count() == 1


def test_a_bad_cell_is_marked_listed_and_reached_from_another_page(window, machines):
    type_into(machines, 3, CAPACITY, "<b>lots</b>")
    checked(window)
    tip = shown(machines, 3, CAPACITY, Qt.ItemDataRole.ToolTipRole)
    assert "'<b>lots</b>' is not a number" in QTextDocumentFragment.fromHtml(tip).toPlainText()
    assert list(window.workspace.side_list.fault_counts.values()) == [1]
    machines.filter.setText("M1")
    show(window, "Parts")
    assert window.workspace.problems.isVisible()
    shortcut("F8")
    assert machines.isVisible()
    assert machines.view.cells == [(3, CAPACITY)]


def test_a_paste_grows_the_table_in_one_step(window, machines):
    machines.view.go_to(3, NAME)
    paste("M4\t100\r\nSaw\t1,200.0\r\nDrill\t300\r\n")
    assert [row[:2] for row in window.document.draft.machines[3:]] == [
        ("M4", 100),
        ("Saw", 1200),
        ("Drill", 300),
    ]
    assert window.document.undo_stack.count() == 1
    assert machines.view.lines == [3, 4, 5]


@pytest.mark.parametrize(
    ("text", "answer", "capacities"),
    [
        ("0,54\n0.79\n1.250\n2.125\n", "1,25 (decimal point)", [0.54, 0.79, 1.25, 2.125]),
        ("0,54\n0.79\n1.250\n2.125\n", "Cancel", [500, 500, 500, 500]),
        ("18,000\n", "18000 (decimal point)", [18_000, 500, 500, 500]),
        ("18,000\n", "18 (decimal comma)", [18, 500, 500, 500]),
        ("0.79\n1.250\n", None, [0.79, 1.25, 500, 500]),
        ("0,79\n1.250\n", None, [0.79, 1250, 500, 500]),
    ],
)
def test_a_pasted_decimal_mark_is_judged_for_the_block_or_asked(
    german, window, machines, dialogs, text, answer, capacities
):
    dialogs.answers = [answer]
    machines.view.go_to(0, CAPACITY)
    paste(text)
    assert window.document.draft.values(MACHINES, "capacity") == capacities
    assert len(dialogs.shown) == bool(answer)


def test_own_copies_and_counts_in_own_thousands_need_no_question(german, window, machines, dialogs):
    type_into(machines, 0, CAPACITY, "1,125")
    machines.view.go_to(0, CAPACITY)
    shortcut("Ctrl+C")
    machines.view.select_block([1, 2], [CAPACITY])
    shortcut("Ctrl+V")
    assert window.document.draft.values(MACHINES, "capacity") == [1.125, 1.125, 1.125, 500]
    show(window, "Demand").view.go_to(0, 1)
    paste("18.000\t2.500\n")
    assert window.document.problem.parts[0].demand[:2] == (18_000, 2500)
    assert dialogs.shown == []
    paste("18,000\t2,500\n")
    assert dialogs.shown[0].startswith("Which number is 18,000?")


def test_a_paste_into_demand_adds_periods(window):
    demand = show(window, "Demand")
    demand.view.go_to(0, 3)
    paste("7\t8\t9\n")
    assert window.document.problem.parts[0].demand[2:] == (7, 8, 9)


def test_copy_and_paste_lose_nothing(window, machines):
    type_into(machines, 0, CAPACITY, "0.30000000000000004")
    type_into(machines, 1, NAME, '=SUM("a")')
    before = window.document.draft
    machines.view.select_block([0, 1, 2, 3], [CAPACITY, 6])
    shortcut("Ctrl+X")
    assert window.document.draft.value(MACHINES, 0, CAPACITY) is None
    shortcut("Ctrl+V")
    assert window.document.draft == before


def test_one_pasted_value_fills_the_selection(window, machines):
    machines.view.select_block([1, 2], [NAME, PURCHASE])
    paste("42\n")
    assert window.document.draft.machines[2][:3] == ("M3", 42, 42)


def test_a_block_that_is_too_wide_changes_nothing(window, machines):
    machines.view.go_to(0, 6)
    paste("1\t2\n")
    assert "too wide" in machines.notice.text
    assert not window.document.is_modified


def test_fill_down_touches_only_the_rows_that_the_filter_shows(window):
    routings = show(window, "Routings")
    before = window.document.draft.routings
    routings.filter.setText("m4")
    routings.view.select_block(list(range(len(routings.model.rows))), [3])
    shortcut("Ctrl+D")
    first = next(row[3] for row in before if row[2] == "M4")
    expected = tuple(
        ROUTINGS.changed(row, hours=first) if row[2] == "M4" else row for row in before
    )
    assert window.document.draft.routings == expected != before


def test_an_edited_row_stays_on_view_although_the_filter_no_longer_matches(window, machines):
    machines.filter.setText("M3")
    type_into(machines, 0, NAME, "Lathe")
    assert names(window, MACHINES) == ["M1", "M2", "Lathe", "M4"]
    assert shown(machines, 0, NAME) == "Lathe"
    assert machines.count.text() == "1 of 4 machine types"


def test_a_deletion_says_what_goes_with_it(window, dialogs):
    parts = show(window, "Parts")
    command(parts, "Delete").trigger()
    assert "Delete P1?" in dialogs.shown[0] and "5 routing rows" in dialogs.shown[0]
    assert not window.document.is_modified
    dialogs.answers = ["Delete"]
    command(parts, "Delete").trigger()
    assert "P1" not in window.document.draft.values(ROUTINGS, "part")


def test_rows_are_added_duplicated_moved_and_sorted(window):
    parts = show(window, "Parts")
    others = names(window, PARTS)[1:]
    shortcut("Ctrl+Shift+D")
    shortcut("Alt+Up")
    assert names(window, PARTS) == ["P1 (2)", "P1", *others]
    command(parts, "Largest first, Z to A").trigger()
    assert names(window, PARTS) == [*reversed(others), "P1 (2)", "P1"]
    assert window.document.problem.parts[-1].demand == window.document.problem.parts[-2].demand
    command(parts, "Add part").trigger()
    assert parts.view.lines == [len(others) + 2]


def test_moving_an_operation_changes_the_sequence(window):
    first, second, third = window.document.problem.parts[0].operations
    command(show(window, "Routings"), "Do later").trigger()
    assert window.document.problem.parts[0].operations == (second, first, third)


def test_periods_are_added_renamed_and_deleted_from_the_demand_table(window, dialogs):
    demand = show(window, "Demand")
    command(demand, "Add period").trigger()
    dialogs.answers = ["2030"]
    command(demand, "Rename…").trigger()
    command(demand, "Move earlier").trigger()
    assert names(window, PERIODS) == ["1", "2", "2030", "3"]
    demand.tools.menu.actions()[-1].menu().actions()[-1].trigger()
    assert [column.title for column in demand.model.columns[1:]] == ["1", "2", "3"]
    assert len(window.document.draft.stored(DEMAND)[0]) == 3


def test_a_hidden_editor_catches_up_when_it_is_shown(window):
    demand = show(window, "Demand")
    type_into(show(window, "Parts"), 0, NAME, "Shaft")
    show(window, "Demand")
    assert shown(demand, 0, NAME) == "Shaft"


def test_the_model_keeps_its_promises_to_qt_while_it_changes_shape(window, qtmodeltester):
    demand = show(window, "Demand")
    qtmodeltester.check(demand.model)
    demand.view.go_to(2, 2)
    paste("1\t2\t3\n" * 5)
    demand.filter.setText("P2")
    demand.filter.clear()
    window.document.undo_stack.undo()
    assert demand.model.columnCount() == 4
    assert demand.model.rowCount() == len(window.document.problem.parts) + 1


@pytest.mark.parametrize(
    ("text", "cure"),
    [("1.5", "such as 1.234,5."), ("1:30", "Enter hours, or a number with its unit")],
)
def test_what_looks_like_a_number_is_told_how_to_be_one(german, window, text, cure):
    type_into(show(window, "Machines"), 0, 1, text)
    assert cure in checked(window).faults[0].message
