import random
from dataclasses import replace
from itertools import permutations

import pytest
from PySide6.QtGui import QPainterPathStroker, QTextDocumentFragment

from dcms_gui.floor.drawing.arrows import quantity_labels
from dcms_gui.floor.drawing.hit import Hit
from dcms_gui.floor.drawing.ink import _in_two, text_width
from dcms_gui.floor.drawing.legend import Legend
from dcms_gui.floor.drawing.panels import Mark, Panel, Parked, Tile, plan_panels
from dcms_gui.floor.drawing.sheets import sheet_of
from dcms_gui.floor.tooltips import tooltip
from solver_core.analysis.flows import Flow
from solver_core.analysis.positions import SlotGrid
from solver_core.model import Start
from tests.adjusting.plans import figure_9

GRID = SlotGrid({f"L{i}": divmod(i, 6) for i in range(30)}, 5, 6, True)


def tangle(seed, flow_count):
    """Cells in many pieces, with flows from anywhere to anywhere."""
    chance = random.Random(seed)
    tiles = {at: Tile("M", chance.randint(1, 3)) for at in chance.sample(list(GRID.slots), 24)}
    pairs = chance.sample(list(permutations(tiles, 2)), flow_count)
    flows = [Flow(*pair, False, 1, 1, {"P": 1000 - i}, 1000 - i) for i, pair in enumerate(pairs)]
    return sheet_of([Panel(GRID, tiles=tiles, flows=flows)], flow_count)


def paper_sheet():
    solution = figure_9()
    return sheet_of(plan_panels(solution.problem, solution.plan, solution.period_costs))


@pytest.mark.parametrize(("seed", "flow_count"), [(0, 10), (1, 40), (2, 40), (3, 200)])
def test_arrows_cover_no_tile_and_no_label(seed, flow_count):
    sheet = tangle(seed, flow_count)
    frame, panel = sheet.frame, sheet.panels[0]
    kept_clear = [frame.tile(at).adjusted(2, 2, -2, -2) for at in GRID.slots]
    kept_clear += [
        frame.cell_label(at).adjusted(3, 2, -1, -1) for at in sheet.frame.labelled_locations(panel)
    ]
    for arrow in sheet.arrows(0):
        stroker = QPainterPathStroker()
        stroker.setWidth(arrow.width)
        shape = stroker.createStroke(arrow.line)
        shape.addPolygon(arrow.head)
        assert not any(map(shape.intersects, kept_clear)), arrow.subject
        assert frame.tile(arrow.subject.target).adjusted(-3, -3, 3, 3).contains(arrow.head[0])


def test_quantities_overlap_neither_tiles_nor_each_other():
    sheet = tangle(4, 12)
    places = [
        place for *_, place in quantity_labels(sheet.arrows(0), sheet.keep_clear(sheet.panels[0]))
    ]
    assert len(places) == 12
    assert not any(one.intersects(other) for one, other in permutations(places, 2))
    assert not any(place.intersects(sheet.frame.tile(at)) for place in places for at in GRID.slots)


@pytest.mark.parametrize("seed", range(10))
def test_a_region_holds_just_its_cell_and_each_piece_has_a_label(seed):
    sheet = tangle(seed, 0)
    panel = sheet.panels[0]
    for members in panel.cells.values():
        region = sheet.frame.region(members)
        assert {at for at in GRID.slots if region.contains(sheet.frame.tile(at))} == set(members)
        labels = set(sheet.frame.labelled_locations(panel)) & set(members)
        assert len(labels) == len(region.toSubpathPolygons())


def test_a_cell_around_an_empty_location_leaves_it_out():
    frame = tangle(0, 0).frame
    region = frame.region(["L0", "L1", "L2", "L6", "L8", "L12", "L13", "L14"])
    assert region.contains(frame.tile("L6")) and not region.intersects(frame.tile("L7"))


def test_badges_and_depot_are_those_of_figure_9():
    first, second, third = paper_sheet().panels
    assert {tile.mark for tile in first.tiles.values()} == {Mark.BOUGHT}
    assert list(second.depot) == ["M1", "M2", "M4"]
    fetched = [tile for tile in third.tiles.values() if tile.mark is Mark.FETCHED]
    assert {tile.machine: Parked(1, (tile.unit,)) for tile in fetched} == second.depot


def test_a_vast_depot_is_counted_but_not_listed():
    solution = figure_9()
    problem = replace(solution.problem, start=Start(depot={"M1": 10**11}))
    first, *_ = plan_panels(problem, solution.plan, solution.period_costs)
    assert first.depot["M1"].number == 10**11 - 2


def test_the_legend_explains_only_what_is_drawn():
    def words(only):
        return {entry.text for entry, _ in Legend(paper_sheet(), 400, 1, zoom=1, only=only).places}

    assert {"Between cells", "Bought"} <= words(0) - words(2)
    assert "Back from the depot" in words(2) - words(0)


def test_a_name_with_markup_reads_as_typed_in_a_tooltip():
    panel = Panel(GRID, tiles={"L1": Tile("<b>Saw</b> & 旋盤")})
    text = QTextDocumentFragment.fromHtml(tooltip(Hit(panel, "L1"), [panel])).toPlainText()
    assert text == "<b>Saw</b> & 旋盤 at L1"


def test_a_word_shrinks_before_it_is_cut_in_two():
    room = text_width("calibration1", 12, True)
    assert _in_two("calibration1", 15, room) == ("calibration1",)
    assert _in_two("calibration rig", 15, 1.3 * room) == ("calibration", "rig")
