"""Reading a building's drawing, laying it under a hall, and keeping it in the project."""

import json
from dataclasses import replace

import psutil
import pytest
from ezdxf import units
from PIL import Image

from solver_core import InputError
from solver_core.files import file_limits
from solver_core.files.cad.dxf_drawing import dxf_drawing
from solver_core.files.cad.reading import read_drawing
from solver_core.files.project import Project, read_project, write_project
from solver_core.files.sheets.progress import unwatched
from solver_core.model.underlay import Underlay
from solver_core.tables.cell_edits import set_rule
from solver_core.tables.conversion import to_draft
from solver_core.tables.hall_snapping import Snapping
from solver_core.tables.layer_obstacles import obstacles_in
from solver_core.tables.named_blocks import BlockKinds
from solver_core.tables.starter import new_draft
from solver_core.tables.underlay_edits import in_unit, measured, turned, unit_of, with_drawing
from tests.cases import reference_path
from tests.files.cad.drawings import LEFT, TOP, at, building
from tests.files.sheet_files import preview_of
from tests.files.test_project import FORMATS
from tests.model.workshop_hall import WORKSHOP

DRAFT = to_draft(WORKSHOP)


def laid(path, draft=DRAFT):
    """Without the child process, which takes a moment to start."""
    return with_drawing(draft, dxf_drawing(path.name, path.read_bytes(), unwatched)).underlay


def layer(underlay, name):
    return next(each for each in underlay.drawing.layers if each.name == name)


@pytest.mark.parametrize("saving", [{}, {"fmt": "bin"}])
def test_a_dxf_lies_under_the_hall_at_its_true_size(tmp_path, saving):
    underlay = with_drawing(DRAFT, read_drawing(building(tmp_path, **saving))).underlay
    assert underlay.bounds == pytest.approx((0, 0, 30, 13))
    assert (underlay.x, underlay.y, unit_of(underlay, 1)) == (LEFT, TOP, "cm")
    assert underlay.hidden == ("Site",) and not underlay.is_guessed
    assert [each.name for each in underlay.drawing.layers] == ["0", "Columns", "Site", "Wände"]
    assert layer(underlay, "Wände").texts[0].words == "Halle 3"


@pytest.mark.parametrize("unit", [0, units.KM])
def test_a_missing_or_absurd_unit_is_guessed_and_says_so(tmp_path, unit):
    underlay = laid(building(tmp_path, unit))
    assert underlay.is_guessed and unit_of(underlay, 1) == "cm"
    corrected = in_unit(underlay, "in", 1)
    assert corrected.bounds == pytest.approx((0, 0, 76.2, 33.02)) and not corrected.is_guessed


def test_under_a_hall_in_feet_it_measures_feet(tmp_path):
    underlay = laid(building(tmp_path), set_rule(DRAFT, "distance_unit", "Feet"))
    assert underlay.bounds.width == pytest.approx(30 / 0.3048)


def test_a_stray_line_does_not_shrink_the_building_to_a_dot(tmp_path):
    underlay = laid(
        building(tmp_path, change=lambda d: d.modelspace().add_line((9e8, 0), (9e8, 5)))
    )
    assert underlay.bounds == pytest.approx((0, 0, 30, 13))


def test_two_points_set_the_scale_and_straighten_a_turned_drawing(tmp_path):
    askew = turned(laid(building(tmp_path)), 20)
    ends = [askew.in_hall(complex(*at(across, 0))) for across in (0, 30)]
    underlay = measured(askew, [(end.real, end.imag) for end in ends], 60, straighten=True)
    assert (underlay.bounds.width, underlay.bounds.height) == pytest.approx((60, 26))


def test_a_newer_state_of_the_drawing_lies_where_the_old_one_did(tmp_path):
    draft = replace(DRAFT, underlay=laid(building(tmp_path)).moved(2, 3))
    newer = building(tmp_path, change=lambda d: d.modelspace().add_line(at(-1, 0), at(0, 0)))
    assert laid(newer, draft).bounds == pytest.approx((1, 3, 32, 16))


def test_a_layer_s_small_shapes_are_solid_and_a_room_s_outline_is_walls(tmp_path):
    underlay = laid(building(tmp_path))
    columns = obstacles_in(underlay, layer(underlay, "Columns"), 1)
    assert columns == [(9.8, 0.3, 10.2, 0.7), (19.8, 0.3, 20.2, 0.7)]
    walls = obstacles_in(underlay, layer(underlay, "Wände"), 1)
    assert sorted(round(wall.width * wall.height, 6) for wall in walls) == [1.3, 1.3, 3, 3]


def test_points_snap_to_the_drawing_s_walls(tmp_path):
    underlay = laid(building(tmp_path)).moved(0.13, 0)
    assert Snapping((), underlay, 0.3, 1).point((30.3, 12.8)) == (30.13, 13)


def test_blocks_are_known_by_their_names_or_labels_and_seen_at_their_middles(tmp_path):
    kinds = BlockKinds(new_draft(), laid(building(tmp_path)))
    assert kinds.likely == {"Equipment: Saw": "Saw", "LATHE_02": "Lathe", "HEB 400": None}
    seen = {each.machine: each.point for each in kinds.sightings(kinds.likely)}
    assert seen == {"Lathe": pytest.approx((5, 3.5)), "Saw": pytest.approx((15, 9.5))}


@pytest.mark.parametrize(("name", "size"), [("hal9k", (23.8, 7.4)), ("raumzeitlabor", (7.8, 5.5))])
def test_real_floor_plans_have_their_size(name, size):
    bounds = laid(reference_path(f"drawings/{name}-floorplan.dxf")).bounds
    assert (bounds.width, bounds.height) == pytest.approx(size, abs=0.06)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"AC1032\x00\x00\x00\x00\x00 binary", "choose Save As, and pick DXF"),
        (b"%PDF-1.7", "save its page as a PNG"),
        (b"Part,Machine\nA,Saw\n", "damaged|has no lines"),
        (b"\x89PNG\r\n\x1a\n and no more", "The picture is damaged"),
    ],
)
def test_what_is_no_drawing_is_refused_with_the_cure(tmp_path, content, words):
    (tmp_path / "plan.dxf").write_bytes(content)
    with pytest.raises(InputError, match=words):
        read_drawing(tmp_path / "plan.dxf")


@pytest.mark.parametrize("share", [0.2, 0.8, 0.97])
def test_a_file_that_was_cut_short_is_refused_and_not_shown_in_part(tmp_path, share):
    content = building(tmp_path).read_bytes()
    content = content[: int(share * content.index(b"OBJECTS"))]
    with pytest.raises(InputError, match=r"damaged|cut short"):
        dxf_drawing("plan.dxf", content, unwatched)


def test_blocks_that_multiply_are_refused_at_the_limit(tmp_path, monkeypatch):
    def nest(document):
        document.blocks.new("B0").add_line((0, 0), (1, 1))
        for level in range(1, 12):
            block = document.blocks.new(f"B{level}")
            for copy in range(10):
                block.add_blockref(f"B{level - 1}", (copy, 0))
        document.modelspace().add_blockref("B11", (0, 0))

    monkeypatch.setattr(file_limits, "MAX_DRAWING_LINES", 2000)
    with pytest.raises(InputError, match=r"over 2,000 lines. In CAD, save only"):
        laid(building(tmp_path, change=nest))


def test_cancel_ends_the_reader(tmp_path):
    def watch(done):
        raise TimeoutError

    before = psutil.Process().children()
    with pytest.raises(TimeoutError):
        read_drawing(building(tmp_path), watch)
    assert psutil.Process().children() == before


def test_a_photograph_is_turned_upright_scaled_down_and_waits_to_be_measured(tmp_path):
    exif = Image.Exif()
    exif[0x0112] = 6  # The camera was held on its side.
    Image.new("RGB", (5000, 1000), "white").save(tmp_path / "plan.jpg", exif=exif)
    underlay = with_drawing(DRAFT, read_drawing(tmp_path / "plan.jpg")).underlay
    assert (underlay.drawing.picture.width, underlay.drawing.picture.height) == (819, 4096)
    assert underlay.is_guessed and underlay.bounds.height == pytest.approx(60)


def test_the_project_keeps_the_underlay_without_its_file(tmp_path):
    project = Project(replace(DRAFT, underlay=turned(laid(building(tmp_path)), 5)))
    (tmp_path / "building.dxf").unlink()
    write_project(project, tmp_path / "p.dcms")
    assert read_project(tmp_path / "p.dcms") == project != Project(DRAFT)


def test_the_sample_of_version_4_opens_with_its_underlay(tmp_path):
    underlay, expected = (
        read_project(FORMATS / "project-4.dcms").draft.underlay,
        laid(building(tmp_path)),
    )
    assert replace(underlay, drawing=expected.drawing) == expected
    assert underlay.bounds == pytest.approx((0, 0, 30, 13))
    assert [block.name for block in underlay.drawing.blocks] == ["HEB 400", "LATHE_02", "Equipment"]


def test_a_damaged_underlay_is_named(tmp_path):
    document = json.loads((FORMATS / "project-4.dcms").read_text(encoding="utf-8"))
    document["underlay"]["drawing"]["layers"][0]["packed"] = "AAAA"
    (tmp_path / "p.dcms").write_text(json.dumps(document))
    with pytest.raises(InputError, match=r"underlay, drawing, layers.*is damaged"):
        read_project(tmp_path / "p.dcms")


@pytest.mark.parametrize("table", ["Part,Machine,Time (h)\nA,Lathe,1\n", ",A,B\nA,0,5\nB,1,0\n"])
def test_an_import_keeps_the_underlay(tmp_path, table):
    draft = replace(DRAFT, underlay=laid(building(tmp_path)))
    merged = preview_of(tmp_path, table, into=draft).draft
    assert isinstance(merged.underlay, Underlay) and merged.rule("distance_unit") == "m"


@pytest.mark.parametrize(
    "outline",
    [
        [(2, 2), (10, 2), (10, 2.3), (2.3, 2.3), (2.3, 7), (2, 7)],
        [(2, 2), (8, 2), (8, 7), (7.7, 7), (7.7, 2.3), (2.3, 2.3), (2.3, 7), (2, 7)],
    ],
)
def test_a_wall_that_turns_a_corner_leaves_the_floor_within_it_free(tmp_path, outline):
    def add(document):
        points = [at(*point) for point in outline]
        document.modelspace().add_lwpolyline(points, close=True, dxfattribs={"layer": "wall"})

    underlay = laid(building(tmp_path, change=add))
    areas = obstacles_in(underlay, layer(underlay, "wall"), 1)
    assert min(area.distance_to((5, 5)) for area in areas) > 2
    assert min(area.distance_to((2, 5)) for area in areas) == 0


def test_a_block_on_a_frozen_layer_is_neither_drawn_nor_a_machine(tmp_path):
    def add(document):
        document.layers.add("Old").freeze()
        document.blocks.new("Lathe").add_circle((0, 0), 100, dxfattribs={"layer": "Columns"})
        document.modelspace().add_blockref("Lathe", at(22, 6), dxfattribs={"layer": "OLD"})

    plain = laid(building(tmp_path))
    underlay = laid(building(tmp_path, change=add))
    assert len(underlay.lines) == len(plain.lines)
    assert "Lathe" not in BlockKinds(DRAFT, underlay).counts
    assert BlockKinds(DRAFT, replace(underlay, hidden=())).counts["Lathe"] == 1
