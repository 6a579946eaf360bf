"""A hall's plan on screen and on paper, and today's floor in it."""

import re
from dataclasses import replace

import pytest
from openpyxl import load_workbook
from PySide6.QtGui import QTextDocumentFragment
from PySide6.QtWidgets import QApplication

from dcms_gui import theme
from dcms_gui.document import Document
from dcms_gui.floor.drawing.hall.footprints import label_of
from dcms_gui.floor.drawing.hall.labels import READABLE, label_for
from dcms_gui.floor.drawing.legend import Legend
from dcms_gui.floor.drawing.panels import plan_panels
from dcms_gui.floor.drawing.sheets import sheet_of
from dcms_gui.floor.today_editor import TodayEditor
from dcms_gui.floor.tooltips import tooltip
from dcms_gui.report import export
from dcms_gui.report.floor_pages import stated_scale
from dcms_gui.report.pages import PAPER_METRES, WIDTH
from dcms_gui.shell.pages import PAGES
from solver_core import Pin, Solution, Start, warm_up
from solver_core.files.project import Project
from solver_core.model.lineage import TODAY
from solver_core.tables.conversion import pins_of, to_draft, today_of
from tests.cases import machine_shop
from tests.files.cad.test_dxf_plan import workshop_plan
from tests.gui import driving
from tests.gui.floor.mouse import Planner, show
from tests.gui.report.test_export import pdf_pages
from tests.model.workshop_hall import WORKSHOP, spots


@pytest.fixture
def document():
    """The lathe at A-1 and the bench at B-3 are a cell. The paint line fills the rest of row A."""
    warm_up(WORKSHOP)
    return Document(Project(to_draft(WORKSHOP), solution=workshop_plan()))


@pytest.fixture
def planner(qtbot):
    draft = to_draft(replace(WORKSHOP, start=Start(spots("Lathe A-5, Bench A-9"))))
    document = Document(Project(draft))
    planner = Planner(show(qtbot, TodayEditor(document)))
    planner.document = document
    return planner


def sheet_for(solution):
    return sheet_of(plan_panels(solution.problem, solution.plan, solution.period_costs))


def layout_of(document, period=0):
    return set((document.hand_draft or document.solution.plan).layouts[period])


def test_a_band_tells_the_trips_on_its_stretch():
    sheet = sheet_for(workshop_plan())
    hit = sheet.hit(0, sheet.scale.point((10, 5)))
    words = QTextDocumentFragment.fromHtml(tooltip(hit, sheet.panels)).toPlainText()
    assert "North, 3 to 15 m: 50 trips" in words and "Bench → Paint line" in words


def test_a_picked_part_is_drawn_from_dock_to_dock(qtbot, page, document, selection):
    shop = machine_shop()
    document.open(Project(to_draft(shop.problem), solution=shop))
    selection.select_part("Shaft 101")
    sheet = page.view.sheet
    panel, arrows = sheet.panels[1], sheet.arrows(1)
    assert not sheet.bands(1).traffic.stretches
    for arrow in arrows:
        start = sheet.area(panel, arrow.subject.origin).adjusted(-1, -1, 1, 1)
        assert start.contains(arrow.line.pointAtPercent(0))
        assert sheet.area(panel, arrow.subject.target).contains(arrow.head[0])
    ends = {panel.tiles[at].machine for a in arrows for at in (a.subject.origin, a.subject.target)}
    assert {"Receiving", "Shipping"} <= ends


def test_on_a_small_screen_every_machine_of_the_shop_can_be_read(qtbot):
    shop = machine_shop()
    window = driving.open_window(Project(to_draft(shop.problem), solution=shop))
    view = driving.show(window, "Layout").view
    driving.wait_until(lambda: view.sheet is not None)
    QApplication.processEvents()
    sheet, zoom = view.sheet, view.scale
    panel, codes = sheet.panels[1], Legend(sheet, 900, zoom, zoom=zoom).codes
    for at, tile in panel.tiles.items():
        label = label_of(sheet.types, tile.machine, sheet.area(panel, at).size(), zoom)
        shown = "".join(label.lines).replace(" ", "")
        assert label.size >= READABLE
        assert codes.get(shown, shown).replace(" ", "") == tile.machine.replace(" ", "")
    for page in PAGES:
        for tab in range(len(page.tabs)):
            assert driving.show(window, page.title, tab).isVisible() and window.height() == 700
    driving.dispose(window)


def test_a_name_wraps_then_turns_and_only_then_gives_way_to_its_code():
    name = "Horizontal machining centre"
    assert label_for(name, "HMC", 70, 50).lines == ("Horizontal", "machining", "centre")
    assert label_for(name, "HMC", 26, 130).is_turned
    assert label_for(name, "HMC", 34, 30).lines == ("HMC",)
    assert (
        "".join(label_for("横形マシニングセンタ", "横形", 60, 50).lines) == "横形マシニングセンタ"
    )


def test_a_dragged_machine_pushes_its_neighbour_and_the_cost_follows(page, mouse, document, priced):
    target = mouse.in_hall(0, 1, 2)
    mouse.hold(mouse.tile(0, "B-3"), target)
    assert [ghost.is_pushed for ghost in page.view._drop.ghosts] == [False, True]
    mouse.release(target)
    priced()
    assert layout_of(document) == set(spots("Bench A-1 1, Lathe A-3 1, Paint line A-11"))
    assert page.costs.figures["Relocation"].text() == "+60.00"


def test_the_label_of_a_drop_stands_at_the_mouse_whatever_the_zoom(page, mouse):
    page.view.zoom(0.6)
    mouse.hold(mouse.tile(0, "A-11"), target := mouse.in_hall(0, 14, 12))
    image, at = page.view.viewport().grab().toImage(), page.view.viewport().mapFrom(page, target)
    column = (image.pixelColor(at.x(), y).name() for y in range(image.height()))
    assert theme.current().error.lower() in column
    mouse.release(target)


def test_where_it_cannot_stand_nothing_happens(page, mouse, document):
    target = mouse.in_hall(0, 14, 12)
    mouse.hold(mouse.tile(0, "A-11"), target)
    assert page.view._drop.objection == "Paint line is 4 m deep, and row C only 3 m."
    mouse.release(target)
    assert not document.undo_stack.count()


def test_a_whole_cell_is_dragged_by_its_ground(mouse, document, priced):
    mouse.drag(mouse.in_hall(0, 1, 0.5), mouse.in_hall(0, 6, 0.5))
    priced()
    assert layout_of(document) == set(spots("Lathe A-6 1, Bench B-8 1, Paint line A-11"))


def test_a_block_takes_the_whole_footprint_and_goes_again_as_one(mouse, document, priced):
    mouse.choose(mouse.tile(0, "B-3"), "Block B-3 to B-4", "In all periods")
    priced()
    assert pins_of(document.draft) == (Pin("B-3", None), Pin("B-4", None))
    assert "B-3 is blocked, but holds Bench" in document.hand_draft_fault
    mouse.choose(mouse.tile(0, "B-3"), "Unblock B-3 to B-4", "In all periods")
    assert not pins_of(document.draft)


def test_a_machine_is_moved_from_the_menu_too(mouse, document, priced):
    mouse.choose(mouse.tile(0, "B-3"), "Move Bench to", "One step left")
    priced()
    assert "B-2" in document.solution.plan.periods[0].machine_at


def test_today_a_machine_comes_from_the_shelf_and_a_pin_follows_its_machine(planner):
    planner.drag(planner.ware("Bench"), planner.in_hall(TODAY, 8.2, 2))
    assert set(today_of(planner.document.draft)) == set(spots("Lathe A-4, Bench A-8, Bench A-10"))
    planner.put("Pin", "A-4")
    planner.drag(planner.tile(TODAY, "A-4"), planner.in_hall(TODAY, 12, 12))
    assert pins_of(planner.document.draft) == (Pin("C-11", "Lathe"),)


def test_today_an_untidy_place_is_taken_and_pointed_out(planner):
    planner.drag(planner.ware("Paint line"), planner.in_hall(TODAY, 14, 12))
    assert "is deeper than row C. Every plan will take it away" in planner.editor.banner.text


def test_a_zone_is_painted_along_a_row(planner):
    planner.choose(planner.tile(TODAY, "A-9"), "Paint where Bench may stand")
    planner.drag(planner.in_hall(TODAY, 0.2, 12), planner.in_hall(TODAY, 19.8, 12))
    assert planner.document.problem.machines[0].only_at == ("C",)


def test_the_pdf_has_each_floor_at_a_stated_scale_and_the_moves_in_metres(tmp_path):
    shop = machine_shop()
    scale, words = stated_scale(sheet := sheet_for(shop))
    ratio = float(re.fullmatch(r"Scale 1 : (\d+) on A4", words)[1])
    assert 60 * sheet.scale.factor * scale * PAPER_METRES / WIDTH == pytest.approx(60 / ratio)
    export(shop, tmp_path / "plan.pdf")
    pages = pdf_pages(tmp_path / "plan.pdf")
    assert sum(words in page for page in pages) == 5
    assert re.search(r"Move .+ from [A-D]-\d+ \(row [A-D], \d+ to \d+ m\) to", " ".join(pages))


def test_without_a_known_unit_the_pdf_says_what_a_centimetre_is():
    solution = workshop_plan()
    unknown = Solution(replace(solution.problem, distance_unit="paces"), solution.plan)
    assert re.fullmatch(r"On A4, 1 cm is [\d.]+ paces", stated_scale(sheet_for(unknown))[1])


def test_the_workbook_lists_each_machine_s_place_and_has_the_pictures(tmp_path):
    export(workshop_plan(), tmp_path / "plan.xlsx")
    book = load_workbook(tmp_path / "plan.xlsx")
    rows = [row[:7] for row in book["Layout"].iter_rows(values_only=True)]
    assert rows.count(("B", "B-3", "Bench", 1, 2, 4, 2)) == 2
    assert len(book["Pictures"]._images) == 2


def test_the_svg_keeps_the_names_as_text(tmp_path):
    export(workshop_plan(), tmp_path / "plan.svg")
    assert ">Paint line<" in (tmp_path / "plan.svg").read_text(encoding="utf-8")
