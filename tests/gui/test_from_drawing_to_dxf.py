"""The whole job in a hall, as a new user does it. No coordinate is typed."""

import pytest

from dcms_gui.editors.hall.gestures import Tool
from dcms_gui.shell.preferences import Preferences
from solver_core import Settings, warm_up
from solver_core.files.project import read_project
from tests.files.cad.drawings import at, building
from tests.files.cad.test_dxf_plan import audited, outlines_on
from tests.files.sheet_files import text_file
from tests.gui.driving import (
    activate,
    click,
    command,
    dispose,
    finish_solve,
    keys,
    open_window,
    show,
)
from tests.gui.floor.mouse import Draughtsman
from tests.model.workshop_hall import WORKSHOP

MACHINES = (
    "Machine,Length (m),Depth (m),Capacity (h)\nSaw,2,2,1800\nLathe,4,3,1800\nGrinder,3,2.5,1800\n"
)
ROUTINGS = (
    "Part,Op,Machine,Time (min),Demand\n"
    "Pin,10,Saw,1,9000\nPin,20,Lathe,6,9000\nPin,30,Grinder,4,9000\nHub,10,Lathe,9,4000\n"
)


def test_from_a_drawing_and_two_sheets_to_a_plan_that_drops_onto_the_drawing(
    window, dialogs, tmp_path
):
    warm_up(WORKSHOP)
    window.begin(None)
    dialogs.answers = [building(tmp_path)]
    dialogs.fill_in = lambda dialog: click(dialog.from_a_drawing)
    click(window.workspace.start_page.buttons["New hall…"])
    dialogs.fill_in = lambda dialog: None
    activate(window)
    editor, document = window.workspace.pages.widget.hall, window.document
    assert document.problem.hall.bounds == pytest.approx((0, 0, 30, 13))

    editor.underlay.layers.setCurrentRow(1)
    click(editor.underlay.as_obstacles)
    click(editor.tools[Tool.OBSTACLE])
    Draughtsman(editor.canvas).draw((25, 9), (29.9, 12.9))
    assert document.problem.hall.obstacles[-1].area == (25, 9, 30, 13)

    sheets = [text_file(tmp_path, text, f"{n}.csv") for n, text in enumerate([MACHINES, ROUTINGS])]
    window.importing.import_files(sheets)
    assert [machine.name for machine in document.problem.machines] == ["Saw", "Lathe", "Grinder"]
    click(show(window, "Floor", 1).from_blocks)
    assert {(s.machine, s.location[0]) for s in document.problem.start.layout} == {
        ("Lathe", "A"),
        ("Saw", "B"),
    }

    document.set_settings(Settings(moves=20_000))
    click(window.workspace.controls.button)
    solution = finish_solve(window)
    dialogs.answers = [tmp_path / "plan.dxf"]
    command(window, "Hall as DXF…").trigger()
    footprints = outlines_on(audited(tmp_path / "plan.dxf"), "P1-MACHINES")
    floor = solution.problem.floor
    assert footprints == [
        [pytest.approx(at(*corner)) for corner in floor.footprint(spot).corners]
        for spot in solution.plan.layouts[0]
    ]
    dialogs.answers = [tmp_path / "plant.dcms"]
    assert window.saving.save() and read_project(tmp_path / "plant.dcms").draft == document.draft


def test_only_the_first_launch_shows_the_start_page_and_solve_is_one_click_from_it(window):
    window.begin(None)
    start = window.workspace.start_page
    assert start.isVisible() and not window.workspace.pages.isVisible()
    window.document.set_settings(Settings(moves=2000))
    keys("<F5>")
    assert finish_solve(window) and window.workspace.pages.page.title == "Layout"
    assert not start.isVisible()
    window.hide()
    window.close()
    later = open_window()
    later.begin(None)
    assert not Preferences().is_first_launch and not later.workspace.start_page.isVisible()
    dispose(later)


def test_the_start_page_opens_the_machine_shop_on_today_s_floor(window):
    command(window, "Start page").trigger()
    click(window.workspace.start_page.buttons["Open the shop"])
    assert len(window.workspace.pages.widget.view.sheet.panels[0].tiles) == 37


def test_a_drawing_that_is_dropped_on_the_start_page_begins_a_plant_of_its_own(
    window, dialogs, tmp_path
):
    window.begin(None)
    window.opening.open_file(building(tmp_path))
    assert window.workspace.pages.page.title == "Floor"
    hall = window.document.problem.hall
    sheets = [text_file(tmp_path, text, f"{n}.csv") for n, text in enumerate([MACHINES, ROUTINGS])]
    window.importing.import_files(sheets)
    assert window.document.problem.hall == hall and window.document.draft.underlay


@pytest.mark.parametrize("title", ["Floor", "Costs"])
def test_the_start_page_gives_way_to_the_page_that_is_asked_for(window, title):
    window.begin(None)
    show(window, title)
    assert window.workspace.pages.page.title == title
