from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog

from dcms_gui.floor.pin_dialog import PinDialog
from dcms_gui.floor.today_editor import TodayEditor
from solver_core.model import Pin, Placement, Start
from solver_core.model.lineage import TODAY
from tests.gui.floor.mouse import Planner, show


@pytest.fixture
def planner(qtbot, document):
    return Planner(show(qtbot, TodayEditor(document)))


def test_machines_blocks_and_pins_are_dragged_onto_the_floor(planner, document):
    planner.put("M2", "L1")
    planner.put("Pin", "L1")
    planner.put("Blocked", "L6")
    assert document.problem.start.layout == (Placement("L1", "M2"),)
    assert document.problem.pins == (Pin("L1", "M2"), Pin("L6", None))
    assert document.undo_stack.count() == 3


def test_a_pin_follows_its_machine_and_a_block_can_be_dragged(planner, document):
    for ware, location in (("M2", "L1"), ("Pin", "L1"), ("Blocked", "L6")):
        planner.put(ware, location)
    planner.drag(planner.tile(TODAY, "L1"), planner.tile(TODAY, "L2"))
    planner.drag(planner.tile(TODAY, "L6"), planner.tile(TODAY, "L5"))
    assert set(document.problem.pins) == {Pin("L2", "M2"), Pin("L5", None)}


def test_machines_go_to_the_depot_and_back_without_being_lost(planner, document):
    planner.put("M2", "L1")
    planner.put("M3", "L2")
    planner.drag(planner.tile(TODAY, "L1"), planner.depot(TODAY))
    assert document.problem.start == Start((Placement("L2", "M3"),), {"M2": 1})
    planner.drag(planner.parked(TODAY, "M2"), planner.tile(TODAY, "L2"))
    assert document.problem.start == Start((Placement("L2", "M2"),), {"M3": 1})


def test_cells_are_set_by_right_click(planner, document):
    planner.put("M1", "L1")
    planner.put("M2", "L2")
    planner.choose(planner.tile(TODAY, "L1"), "Put M1 in", "A new cell")
    planner.choose(planner.tile(TODAY, "L2"), "Put M2 in", "Cell 1")
    assert [spot.cell for spot in document.problem.start.layout] == [1, 1]
    planner.choose(planner.tile(TODAY, "L1"), "Take M1 out")
    assert [spot.cell for spot in document.problem.start.layout] == [None, 1]


def test_a_location_is_blocked_in_some_periods(planner, document, monkeypatch):
    def untick_the_second(dialog):
        dialog.periods.item(1).setCheckState(Qt.CheckState.Unchecked)
        return QDialog.DialogCode.Accepted

    monkeypatch.setattr(PinDialog, "exec", untick_the_second)
    planner.choose(planner.tile(TODAY, "L3"), "Pin or block in some periods")
    assert document.problem.pins == (Pin("L3", None, ("1", "3")),)
    planner.choose(planner.tile(TODAY, "L3"), "Unblock L3")
    assert document.problem.pins == ()


def test_half_finished_rows_are_neither_drawn_nor_lost(planner, document):
    unfinished = (("L2", None, None), ("Nowhere", "M1", 1), ("L3", "M1", "two"))
    document.edit(
        "Type", draft=replace(document.draft, today=unfinished, pins=((None, None, None),))
    )
    planner.put("M2", "L1")
    assert list(planner.view.sheet.panels[0].tiles) == ["L1"]
    assert set(document.draft.today) == {("L1", "M2", None), *unfinished}


def test_a_floor_with_faults_says_why_it_is_not_drawn(planner, document):
    document.edit("Type", draft=replace(document.draft, locations=(("L1", "far", 0),)))
    assert planner.editor.empty.isVisible()
