from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from solver_core.model import KeepApart, Pin
from solver_core.tables.schema import DISTANCES, LOCATIONS
from tests.gui.driving import checked, press, shortcut, show, type_into


def test_the_grid_grows_and_the_preview_follows(window):
    floor = show(window, "Floor").equal_places
    assert (floor.rows.value(), floor.columns.value()) == (2, 3)
    floor.columns.setValue(4)
    floor.spacing.setValue(2.5)
    checked(window)
    assert len(window.document.problem.locations) == 8
    assert window.document.problem.floor.distances[0].max() == 10
    assert len(floor.preview.view.sheet.panels[0].ground.slots) == 8


def test_shrinking_the_grid_asks_before_a_pin_goes_with_it(window, dialogs):
    pins = show(window, "Rules", tab=1)
    type_into(pins, 0, 0, "L6")
    assert window.document.problem.pins == (Pin("L6", None),)
    floor = show(window, "Floor").equal_places
    checked(window)
    assert list(floor.preview.view.sheet.panels[0].pins) == [Pin("L6", None)]
    floor.rows.setValue(1)
    assert "1 pin" in dialogs.shown[0]
    assert floor.rows.value() == 2
    assert len(window.document.problem.locations) == 6


def test_a_grid_past_the_limit_is_refused(window, dialogs):
    floor = show(window, "Floor").equal_places
    floor.rows.setValue(500)
    assert "1,500 locations" in dialogs.shown[0]
    assert not window.document.is_modified


def test_moving_a_location_off_the_grid_turns_to_coordinates(window):
    floor = show(window, "Floor").equal_places
    type_into(floor.editors[LOCATIONS], 0, 1, "-4")
    assert floor.as_coordinates.isChecked()


def test_a_matrix_starts_from_the_coordinates_and_is_dropped_only_on_request(window, dialogs):
    floor = show(window, "Floor").equal_places
    floor.as_matrix.click()
    type_into(floor.editors[DISTANCES], 0, 2, "9")
    distances = window.document.problem.floor.distances
    assert (distances[0, 1], distances[1, 0]) == (9, 1)
    floor.as_coordinates.click()
    assert floor.as_matrix.isChecked()
    dialogs.answers = ["Replace"]
    floor.as_grid.click()
    assert window.document.problem.distances is None


def test_a_rule_is_typed_checked_and_undone(window):
    form = show(window, "Rules")
    field = form.fields["min_size"]
    field.setFocus(Qt.FocusReason.TabFocusReason)
    QTest.keyClicks(field, "9")
    press(Qt.Key.Key_Return)
    assert "above Largest cell" in checked(window).faults[0].message
    assert field.property("faulty")
    form.fields["connected"].setFocus()
    shortcut("Ctrl+Z")
    assert field.text() == "2"
    form.fields["connected"].click()
    assert window.document.problem.cells.connected


def test_keep_apart_rules_and_what_is_owned_reach_the_problem(window):
    apart = show(window, "Rules", tab=2)
    type_into(apart, 0, 0, "M1")
    type_into(apart, 0, 1, "M2")
    type_into(show(window, "Machines"), 0, 6, "2")
    type_into(show(window, "Parts"), 0, 5, "30")
    problem = window.document.problem
    assert problem.keep_apart == (KeepApart(("M1", "M2"), 2),)
    assert dict(problem.start.depot) == {"M1": 2}
    assert problem.parts[0].opening_stock == 30
