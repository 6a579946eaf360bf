"""Shared stations, codes, trips and labels, as the floor draws and explains them."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QPointF
from PySide6.QtGui import QColor, QImage, QPainter, QTextDocumentFragment

from dcms_gui.floor.change_list import ChangeList
from dcms_gui.floor.cost_strip import CostStrip
from dcms_gui.floor.drawing import focus
from dcms_gui.floor.drawing.hit import Hit
from dcms_gui.floor.drawing.ink import Ink, text_width
from dcms_gui.floor.drawing.legend import TEXT_SIZE, Legend
from dcms_gui.floor.drawing.painting import paint_panel
from dcms_gui.floor.drawing.panels import Panel, Parked, Tile, plan_panels
from dcms_gui.floor.drawing.places.sheet import COARSE_BELOW
from dcms_gui.floor.drawing.sheets import sheet_of
from dcms_gui.floor.footer import FloorFooter
from dcms_gui.floor.tooltips import tooltip
from dcms_gui.floor.view import FloorView
from dcms_gui.report import export
from dcms_gui.theme.tokens import DARK, LIGHT
from solver_core.adjusting.machine_types import MachineTypes
from solver_core.analysis.differences import difference
from solver_core.analysis.positions import SlotGrid
from solver_core.analysis.result_tables.utilisation import machine_table
from solver_core.model import Costs, Pin
from solver_core.model.codes import short_codes
from tests.adjusting.plans import LARGE, SMALL, dock_shop, figure_9, layout
from tests.gui.floor.mouse import show
from tests.gui.report.test_export import pdf_pages

GRID = SlotGrid({f"L{i}": divmod(i, 10) for i in range(60)}, 6, 10, True)


def last_period(solution):
    return sheet_of(plan_panels(solution.problem, solution.plan, solution.period_costs)[-1:])


def floor_of(chosen_codes, **more):
    tiles = {f"L{i}": Tile(name) for i, name in enumerate(chosen_codes)}
    types = MachineTypes(short_codes(chosen_codes))
    return sheet_of([Panel(GRID, title="Today", tiles=tiles, types=types, **more)])


class Recorder(QPainter):
    def drawText(self, point, text):
        self.written.append((self.transform().map(point), text))


def painted(sheet, theme=LIGHT, zoom=1):
    """The picture, and a function that reads the text in a part of it."""
    image = QImage(sheet.frame.card.size().toSize(), QImage.Format.Format_RGB32)
    with Recorder(image) as painter:
        painter.written = []
        paint_panel(Ink(painter, theme), sheet, 0, zoom)
    return image, lambda rect: [text for point, text in painter.written if rect.contains(point)]


def legend_words(sheet, width=900, **options):
    return [entry.text for entry, _ in Legend(sheet, width, 1, zoom=1, **options).places]


def plain(html):
    return " ".join(QTextDocumentFragment.fromHtml(html).toPlainText().split())


def tip(sheet, **what):
    return plain(tooltip(Hit(sheet.panels[0], **what), sheet.panels))


def arrow(sheet, origin, target):
    ways = {(each.subject.origin, each.subject.target): each for each in sheet.arrows(0)}
    return ways[origin, target]


@pytest.mark.parametrize("theme", [LIGHT, DARK], ids=["light", "dark"])
@pytest.mark.parametrize("zoom", [1, 0.5])
def test_a_shared_station_looks_unlike_a_machine_in_a_cell_or_in_none(theme, zoom):
    (panel,) = last_period(dock_shop()).panels
    sheet = sheet_of([replace(panel, tiles={**panel.tiles, "L5": Tile("Saw")})])
    image, _ = painted(sheet, theme, zoom)
    station, member, unknown = (
        image.pixelColor((sheet.frame.tile(at).topLeft() + QPointF(60, 6)).toPoint())
        for at in ("L1", "L2", "L5")
    )
    assert member == unknown == QColor(theme.surface)
    assert abs(station.lightness() - member.lightness()) > 20


def test_a_shared_station_is_explained_and_counted_apart():
    sheet = last_period(dock_shop())
    assert "Shared station" in legend_words(sheet)
    assert tip(sheet, location="L4").startswith("Furnace at L4 A shared station: it is in no cell")
    assert sheet.panels[0].caption == "4 machines in 2 cells, 2 shared stations"


def test_a_dock_shows_no_load_but_a_furnace_does():
    tiles = last_period(dock_shop()).panels[0].tiles
    assert tiles["L1"].load is None and tiles["L4"].load.utilisation == pytest.approx(0.2)


def test_a_picked_cell_keeps_its_flows_to_shared_stations_but_does_not_count_them():
    (panel,) = last_period(dock_shop()).panels
    (cell,) = focus.focus_on_cell([panel], panel.lineages[1])
    assert {at for at, tile in cell.tiles.items() if not tile.dimmed} == {"L2", "L3"}
    assert {(flow.origin, flow.target, flow.between_cells) for flow in cell.flows} == {
        ("L1", "L2", True),
        ("L2", "L3", False),
        ("L3", "L4", True),
    }


def test_a_plant_with_none_of_this_reads_as_before():
    sheet = last_period(figure_9())
    words = " ".join(legend_words(sheet))
    assert "pieces" in words and "trip" not in words and "Shared" not in words
    assert Legend(sheet, 900, 1, zoom=0.5).codes == {}
    assert "pieces within a cell" in tip(sheet, arrow=sheet.arrows(0)[0])
    assert "usable" not in tip(sheet, location="L1")


def test_arrows_follow_the_trips_and_not_the_pieces():
    sheet = last_period(dock_shop())
    pins, cases = arrow(sheet, "L2", "L3"), arrow(sheet, "L6", "L7")
    assert pins.subject.pieces > cases.subject.pieces and pins.width < cases.width
    assert "100 trips" in legend_words(sheet)
    # 1,000 pins in containers of 100, five metres at 1 and at 4 a trip and metre.
    assert tip(sheet, arrow=pins).endswith(
        "10 trips within a cell, over a distance of 5 m Handling cost €50.00 Pin 1,000 good pieces"
    )
    assert "10 trips to or from a shared station" in tip(sheet, arrow=arrow(sheet, "L1", "L2"))
    assert "€200.00, at the rate between cells" in tip(sheet, arrow=arrow(sheet, "L1", "L2"))


def test_less_than_one_trip_has_a_legend():
    parts = tuple(replace(part, container_size=4000) for part in dock_shop().problem.parts)
    assert "0.2 trips" in legend_words(last_period(dock_shop(parts=parts)))


def test_the_load_is_of_the_usable_hours():
    # 1,000 pins at half an hour, on 1,000 hours of which 80% are available.
    assert "Load 62% 500.0 of 800 usable hours" in tip(last_period(dock_shop()), location="L3")
    assert "Load ≈ 62%" in tip(last_period(dock_shop(made_up=("capacity",))), location="L3")
    table = machine_table(dock_shop())
    row = table.frame.iloc[[subject.location for subject in table.subjects].index("L3")]
    page = dict(zip((column.title for column in table.columns), row, strict=True))
    assert (page["Running"], page["Idle"], page["Utilisation"]) == (500, 300, 0.625)


def test_every_sum_of_money_has_the_currency(qtbot, german):
    solution = dock_shop()
    problem, sheet = solution.problem, last_period(solution)
    assert "Period 2: 9.550,00 € Handling within cells 550,00 €" in tip(sheet, on_cost=True)
    changes, strip = show(qtbot, ChangeList()), show(qtbot, CostStrip())
    change = difference(problem, [layout("L1 Dock"), layout("L5 Dock")], 0, 1)
    changes.show_difference("", change)
    strip.show_change(problem, Costs(), Costs(relocation=10), valid=True)
    assert plain(changes.summary.text()) == "1 moved: 10,00 €."
    assert plain(changes.rows.topLevelItem(0).text(1)) == "10,00 €"
    assert plain(strip.figures["Relocation"].text()) == "+10,00 €"


def test_a_cost_that_rests_on_made_up_values_is_marked_on_the_floor():
    sheet = last_period(dock_shop(made_up=("inter_cell_cost",)))
    assert plain(sheet.panels[0].cost) == "≈ €9,550"
    assert "cost ≈ €200," in tip(sheet, arrow=arrow(sheet, "L1", "L2"))
    assert "cost €50.00" in tip(sheet, arrow=arrow(sheet, "L2", "L3"))


@pytest.mark.parametrize("zoom", [1, 0.5])
def test_no_name_is_shortened_and_no_two_types_read_alike(zoom):
    names = [SMALL, LARGE, "HMC 630", "Lathe 1", "Lathe  1", "Saw", "横形マシニングセンタ630"]
    names += [f"Universalrundschleifmaschine {word} Halle 2" for word in ("alt", "neu")]
    long_codes = {f"{LARGE} {word}": f"a code that is {word} and far too long" for word in "AB"}
    chosen = dict.fromkeys(names) | long_codes | {f"{SMALL} C": "Drill", "Drill": None}
    sheet = floor_of(chosen, depot=dict.fromkeys(chosen, Parked(2)))
    _, read = painted(sheet, zoom=zoom)
    named = Legend(sheet, 900, 1, zoom=zoom).codes
    for place in (lambda i: sheet.frame.tile(f"L{i}"), sheet.frame.chip):
        for i, name in enumerate(chosen):
            text = "".join(line for line in read(place(i)) if line not in (f"L{i}", "×2"))
            assert named.get(text, text).replace(" ", "") == name.replace(" ", "")
    assert {"Lathe 1", "Lathe  1"} & set(named.values()) and "Saw" not in named


def test_a_place_that_is_kept_for_a_type_gives_its_code():
    (panel,) = floor_of({SMALL: None}, pins=[Pin("L9", SMALL)]).panels
    sheet = sheet_of([replace(panel, tiles={})])
    assert painted(sheet)[1](sheet.frame.tile("L9")) == ["L9", "for HMC630"]
    assert SMALL in legend_words(sheet)


def test_a_name_longer_than_the_legend_is_wrapped_whole():
    name = f"{SMALL} with a pallet changer and a second tool magazine"
    places = Legend(floor_of({name: None}), 200, 1, zoom=1).places
    assert " ".join(entry.text for entry, _ in places) == name
    assert all(at.x() + e.width + 5 + text_width(e.text, TEXT_SIZE) <= 200 for e, at in places)


def test_many_codes_leave_the_floor_its_room_at_any_zoom(qtbot):
    names = [f"{SMALL[:-3]}{size}" for size in range(100, 160)]
    view = show(qtbot, FloorView())
    strip = show(qtbot, FloorFooter(view)).layout().itemAt(0).widget()
    view.show_sheet(floor_of(dict.fromkeys(names)))
    assert strip.sizeHint().height() < 40
    assert all(name in plain(strip.toolTip()) for name in names)

    view.show_sheet(floor_of({"Drehmaschine": None}))
    heights = {}
    for factor in (0.5, 4):
        view.zoom(factor)
        heights[view.scale < COARSE_BELOW, bool(strip.toolTip())] = strip.sizeHint().height()
    assert heights[True, True] == heights[False, False]


def test_exported_floors_give_each_code_its_name(tmp_path):
    export(dock_shop(), tmp_path / "plan.svg")
    export(dock_shop(), tmp_path / "plan.pdf")
    floors = [text for text in pdf_pages(tmp_path / "plan.pdf") if "floor and moves" in text]
    assert len(floors) == 2
    for text in (*floors, (tmp_path / "plan.svg").read_text(encoding="utf-8")):
        assert all(words in text for words in ("HMC630", SMALL, "HMC800", LARGE, "Shared station"))
