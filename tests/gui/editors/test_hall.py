"""A hall's editor: its drawing, its tables, and the building's drawing beneath."""

from dataclasses import replace

import pytest
from PIL import Image
from PySide6.QtCore import Qt

from dcms_gui.editors.hall.gestures import Tool
from dcms_gui.editors.length_box import LengthBox
from dcms_gui.results.compare.restoring import WITH_DATA, restore
from dcms_gui.shell.opening import A_HALL, EQUAL_PLACES
from solver_core import Aisle, Row, numerals
from solver_core.analysis.runs import Run
from solver_core.files.project import Project, read_project
from solver_core.files.workbook import write_workbook
from solver_core.numerals import COMMA, POINT
from solver_core.tables.cell_edits import set_rule
from solver_core.tables.conversion import to_draft
from solver_core.tables.schema import AISLES, ROWS
from tests.files.cad.drawings import building
from tests.files.cad.test_dxf_plan import workshop_plan
from tests.files.cad.test_underlay import laid
from tests.files.test_project import FORMATS
from tests.gui.driving import (
    activate,
    checked,
    click,
    command,
    dispose,
    keys,
    open_window,
    show,
    type_into,
)
from tests.gui.floor.mouse import Draughtsman
from tests.model.workshop_hall import WORKSHOP


@pytest.fixture
def hall_window(qtbot):
    window = open_window(read_project(FORMATS / "project-3-hall.dcms"))
    yield window
    dispose(window)


@pytest.fixture
def editor(qtbot):
    """On the workshop, zoomed out so that there is room to draw around it."""
    window = open_window(Project(to_draft(WORKSHOP)))
    editor = show(window, "Floor").hall
    checked(window)
    editor.canvas.zoom(0.6)
    yield editor
    dispose(window)


@pytest.fixture
def hand(editor):
    return Draughtsman(editor.canvas)


def hall_of(editor):
    return editor.document.problem.hall


def table(window, which):
    editor = show(window, "Floor").hall
    editor.tabs.setCurrentIndex(1 + list(editor.tables).index(which))
    return editor.tables[which]


def test_a_row_is_renamed_and_the_plan_stays_up_to_date(hall_window):
    type_into(table(hall_window, ROWS), 0, 0, "Wall")
    checked(hall_window)
    document = hall_window.document
    assert document.solution.problem == document.problem
    assert document.solution.plan.periods[0].machine_at["Wall-3"] == "Lathe"


def test_an_overlap_is_marked_on_its_row(hall_window):
    type_into(table(hall_window, ROWS), 1, ROWS.index("depth"), "6")
    assert "It overlaps row B" in checked(hall_window).marks(ROWS)[2, 0]


def test_the_rules_of_a_hall_show_only_there(window, hall_window):
    assert show(hall_window, "Rules").fields["step"].isVisible()
    assert not show(window, "Rules").fields["step"].isVisible()


def test_an_aisle_is_drawn_snaps_to_its_neighbour_and_offers_its_two_rows(editor, hand):
    click(editor.tools[Tool.AISLE])
    hand.draw((21.1, 5.1), (33.1, 6))
    assert hall_of(editor).aisles[-1] == Aisle("Aisle 4", "across", 5, 21, 33, 2)
    assert editor.form.add_rows.text() == "Add 2 rows"
    hand.pick(28, 2)
    assert hall_of(editor).rows[3:] == (Row("D", "Aisle 4", "above", 21, 33, 5),)
    keys("<Return>")
    assert hall_of(editor).rows[4] == Row("E", "Aisle 4", "below", 22, 33, 5)
    keys("<Ctrl+Z><Ctrl+Z><Ctrl+Z>")
    assert editor.document.problem == WORKSHOP


def test_a_drag_shows_its_values_as_it_goes_and_is_one_step_or_none(editor, hand):
    hand.pick(10, 2)
    start, end = hand.point(10, 0), hand.point(10, -2)
    hand.hold(start, end)
    assert editor.form.fields["Depth"].text() == "6" and editor.document.problem == WORKSHOP
    keys("<Esc>")
    hand.release(end)
    assert editor.form.fields["Depth"].text() == "4" and not editor.document.undo_stack.count()
    hand.drag(start, end)
    assert hall_of(editor).rows[0].depth == 6 and editor.document.undo_stack.count() == 1


def test_an_obstacle_is_drawn_dragged_copied_and_deleted(editor, hand):
    click(editor.tools[Tool.OBSTACLE])
    hand.draw((26, 10), (30, 12))
    hand.draw((28, 11), (28, 21))
    assert hall_of(editor).obstacles[-1].area == (26, 20, 30, 22)
    keys("d")
    assert len(hall_of(editor).obstacles) == 3
    keys("<Del>")
    assert len(hall_of(editor).obstacles) == 2


def test_values_are_typed_in_the_planner_s_own_way(german, editor, hand):
    hand.pick(10, 16)
    keys("<F2><Tab>17,5<Tab>")
    hall = hall_of(editor)
    assert (hall.aisles[1].at, hall.aisles[2].end) == (17.5, 17.5)
    keys("far<Return>")
    assert hall_of(editor) == hall and "is not a number" in editor.hint.text()


def test_a_hall_can_be_drawn_with_no_mouse(editor):
    keys("<PgDown>")
    assert editor.form.title.text() == "Row A"
    keys("<Shift+Left><Shift+Left><Right>")
    grid = editor.canvas.grid
    assert hall_of(editor).rows[0] == Row("A", "North", "above", grid, 20 - grid, 4)
    keys("o<Return>")
    assert editor.form.title.text() == "Obstacle 1"


def test_a_fault_shows_on_the_drawing_and_leads_there(editor, hand):
    hand.pick(10, 7)
    hand.draw((10, 9), (10, 12))
    window = editor.window()
    checked(window)
    overlap = (
        editor.canvas.grab().toImage().pixelColor(editor.canvas.scale.point((15, 11.5)).toPoint())
    )
    assert overlap.red() > overlap.blue() + 40
    show(window, "Machines")
    keys("<F8>")
    assert editor.isVisible() and editor.form.title.text() == "Row C"
    assert "It overlaps row B" in editor.form.note.text()


def test_a_row_that_cannot_be_drawn_is_revealed_in_its_table(editor):
    type_into(table(editor.window(), AISLES), 0, AISLES.index("at"), "x")
    editor.tabs.setCurrentIndex(0)
    checked(editor.window())
    keys("<F8>")
    assert editor.tables[AISLES].isVisible()


def test_deleting_an_aisle_asks_about_what_stands_in_its_rows(hall_window, dialogs):
    editor = show(hall_window, "Floor").hall
    editor.canvas.select((AISLES, 0))
    dialogs.answers = ["Delete"]
    click(editor.form.delete)
    assert "in Today" in dialogs.shown[0] and hall_window.document.draft.names(ROWS) == ["C"]


def test_a_drawing_s_unit_layers_and_columns(editor, dialogs, tmp_path):
    dialogs.answers = [building(tmp_path, unit=0)]
    click(editor.lay_a_drawing)
    panel = editor.underlay
    assert "30 × 13 m, is a guess" in panel.extent.text() and panel.unit.currentData() == "cm"
    panel.unit.activated.emit(panel.unit.currentIndex())
    assert panel.extent.text() == "It measures 30 × 13 m."
    panel.layers.setCurrentRow(1)
    click(panel.as_obstacles)
    assert [thing.name for thing in hall_of(editor).obstacles[1:]] == ["Columns 1", "Columns 2"]
    panel.layers.item(3).setCheckState(Qt.CheckState.Unchecked)
    assert editor.document.draft.underlay.hidden == ("Site", "Wände")
    click(panel.remove)
    assert editor.document.draft.underlay is None and panel.isHidden()


def test_a_picture_gets_its_scale_from_two_clicks(editor, hand, dialogs, tmp_path):
    Image.new("RGBA", (1200, 400)).save(tmp_path / "scan.png")
    editor.window().opening.take_dropped([tmp_path / "scan.png"])
    click(editor.underlay.tools[Tool.MEASURE])
    dialogs.fill_in = lambda dialog: dialog.distance.setValue(20)
    hand.pick(10, 19)
    hand.pick(50, 19)
    assert editor.document.draft.underlay.bounds.width == pytest.approx(30, rel=0.01)


def test_a_drawing_leaves_the_plan_up_to_date(hall_window, tmp_path):
    hall_window.opening.open_file(building(tmp_path))
    checked(hall_window)
    assert hall_window.document.is_modified and not hall_window.document.is_stale


def test_a_dwg_is_refused_with_the_way_to_a_dxf(editor, dialogs, tmp_path):
    (tmp_path / "hall.dwg").write_bytes(b"AC1032" + bytes(200))
    editor.lay_under(tmp_path / "hall.dwg")
    assert "Save As" in dialogs.shown[0] and not editor.document.is_modified


def test_new_asks_which_kind_of_floor(window, dialogs):
    dialogs.answers = [EQUAL_PLACES]
    command(window, "New…").trigger()
    assert window.document.problem.hall is None

    def in_feet(dialog):
        dialog.unit.choose("ft")
        dialog.unit.activated.emit(1)
        dialog.aisles.setValue(30)
        assert (
            "Enter fewer or narrower aisles" in dialog.notice.text and not dialog.make.isEnabled()
        )
        dialog.aisles.setValue(3)

    dialogs.answers, dialogs.fill_in = [A_HALL], in_feet
    command(window, "New…").trigger()
    problem = window.document.problem
    assert (problem.distance_unit, problem.hall.bounds.width, len(problem.hall.rows)) == (
        "ft",
        130,
        6,
    )
    assert window.workspace.pages.widget.hall.isVisible() and window.document.is_modified


def test_a_project_turns_into_a_hall_as_one_step_of_undo(window):
    before = window.document.problem
    click(show(window, "Floor").equal_places.to_a_hall)
    assert window.document.problem.hall and window.workspace.pages.widget.hall.isVisible()
    activate(window)
    keys("<Ctrl+Z>")
    assert window.document.problem == before


def test_the_underlay_stays_when_the_tables_come_back_from_a_workbook_or_a_run(
    window, dialogs, tmp_path
):
    draft = replace(to_draft(WORKSHOP), underlay=laid(building(tmp_path)))
    window.document.open(Project(draft))
    write_workbook(set_rule(draft, "max_size", 3), tmp_path / "plant.xlsx")
    window.importing.import_files([tmp_path / "plant.xlsx"])
    assert (window.document.draft.rule("max_size"), window.document.draft.underlay) == (
        3,
        draft.underlay,
    )
    dialogs.answers = [WITH_DATA]
    restore(window, window.document, Run("Before", workshop_plan()))
    assert window.document.draft == draft


@pytest.mark.parametrize("style", [POINT, COMMA])
@pytest.mark.parametrize(
    ("typed", "meant"), [("2.5", 2.5), ("42,5", 42.5), ("0.125", 0.125), ("x", 7)]
)
def test_a_length_takes_either_decimal_mark(qtbot, monkeypatch, style, typed, meant):
    monkeypatch.setattr(numerals, "_style", style)
    qtbot.addWidget(box := LengthBox(0, 1e6, " m"))
    box.setValue(7)
    box.selectAll()
    qtbot.keyClicks(box, typed)
    box.interpretText()
    assert box.value() == meant


def test_solve_asks_first_while_the_drawing_s_scale_is_a_guess(window, dialogs, tmp_path):
    underlay = replace(laid(building(tmp_path)), is_guessed=True)
    window.document.open(Project(replace(to_draft(WORKSHOP), underlay=underlay)))
    window.solving.solve.trigger()
    assert "The scale of building.dxf is a guess" in str(dialogs.shown)
    assert not window.document.is_solving
