"""Drawing a hall: from a few numbers, shape by shape, and in place of another floor."""

from dataclasses import replace

import pytest

from solver_core import Aisle, InputError, Pin, Row, Start, load_problem
from solver_core.adjusting.floor_kinds import turned_into_a_hall, turned_into_equal_places
from solver_core.adjusting.zones import places_of, with_places
from solver_core.feasibility import cautions, contradictions
from solver_core.model.hall import Rectangle
from solver_core.model.plain_hall import PlainHall
from solver_core.tables import hall_edits
from solver_core.tables.cell_edits import set_cells
from solver_core.tables.checks import draft_faults
from solver_core.tables.conversion import to_draft, to_problem
from solver_core.tables.hall_proposals import first_hall
from solver_core.tables.hall_rows import rows_offered, with_rows
from solver_core.tables.hall_sketch import hall_floor_of, sketch_of
from solver_core.tables.hall_snapping import Snapping
from solver_core.tables.hall_today import Sighting, placed_today
from solver_core.tables.schema import AISLES, MACHINES, ROWS
from solver_core.tables.starter import FIRST_HALL, new_draft
from tests.cases import case_path
from tests.model.workshop_hall import WORKSHOP, spots

DRAFT = to_draft(WORKSHOP)


def in_use(layout, pins=()):
    return to_draft(replace(WORKSHOP, start=Start(spots(layout)), pins=pins))


def shape(draft, title):
    return next(each for each in sketch_of(draft).shapes if each.title == title)


def footprints(draft):
    problem = to_problem(draft)
    return {spot.machine: problem.floor.footprint(spot) for spot in problem.start.layout}


def test_a_few_numbers_make_the_machine_shop_s_kind_of_hall():
    hall = PlainHall(60, 24, 2, 3, columns_across=12, columns_down=12, column_size=0.6).hall()
    assert hall.bounds == (0, 0, 60, 24)
    assert hall.aisles[0] == Aisle("Aisle 1", "across", 6, 1.5, 58.5, 3)
    assert hall.aisles[3] == Aisle("East aisle", "down", 58.5, 6, 18, 3)
    assert hall.rows[1] == Row("B", "Aisle 1", "below", 3, 57, 4.5)
    assert [thing.area.centre for thing in hall.obstacles] == [(x, 12) for x in (12, 24, 36, 48)]


@pytest.mark.parametrize("runs", ["across", "down"])
@pytest.mark.parametrize("aisles", [1, 2, 3, 7])
def test_every_quick_start_has_no_fault_whatever_its_rounding(runs, aisles):
    plain = PlainHall(83.33, 71.11, aisles, 2.75, runs, left=-3.3, top=0.7)
    draft = turned_into_a_hall(new_draft(), plain).draft
    assert not draft_faults(draft) and len(draft.hall_rows) == 2 * aisles
    assert sketch_of(draft).hall.bounds == pytest.approx(plain.area, abs=0.02)


def test_numbers_that_leave_no_rows_are_refused_with_the_cure():
    with pytest.raises(InputError, match="Enter fewer or narrower aisles"):
        PlainHall(60, 10, 4, 3).hall()


def test_a_new_aisle_joins_the_one_that_it_ends_in_and_offers_the_rows_that_have_room():
    """It ends half a metre short of East's centre line, and runs 6 m below South's."""
    longer = hall_edits.resized(DRAFT, shape(DRAFT, "East"), "bottom", 27)
    draft = hall_edits.with_aisle(longer, hall_edits.aisle_between(longer, (2, 26), (20.5, 26.4)))
    aisle = sketch_of(draft).hall.aisles[-1]
    assert aisle == Aisle("Aisle 4", "across", 26, 2, 21, 2)
    offered = rows_offered(draft, aisle)
    # Above, half of the 7 m to South's edge is left for a row of South's.
    assert offered == [
        Row("D", "Aisle 4", "above", 2, 20, 3.5),
        Row("E", "Aisle 4", "below", 2, 21, 5),
    ]
    assert not draft_faults(with_rows(draft, offered))
    assert rows_offered(with_rows(draft, offered), aisle) == []


def test_a_cross_aisle_splits_the_rows_and_their_machines_stay_where_they_are():
    draft = in_use("Bench B-1 1, Lathe B-16 1", [Pin("B-16", "Lathe")])
    draft = set_cells(draft, MACHINES, {(1, MACHINES.index("only_at")): "B"})
    cut = hall_edits.with_aisle(draft, Aisle("Middle", "down", 11, 5, 16, 2))
    problem = to_problem(cut)
    assert [(row.name, row.start, row.end) for row in problem.hall.rows] == [
        ("A", 0, 20), ("B", 0, 10), ("C", 0, 10), ("D", 12, 20), ("E", 12, 20),
    ]  # fmt: skip
    assert footprints(cut) == footprints(draft)
    assert (problem.pins, problem.machines[1].only_at) == ((Pin("D-4", "Lathe"),), ("B", "D"))


def test_a_row_is_not_cut_through_a_machine():
    cut = hall_edits.with_aisle(in_use("Lathe B-9 1"), Aisle("Middle", "down", 11, 5, 16, 2))
    assert [(f.row, f.message[:18]) for f in draft_faults(cut)] == [(1, "It overlaps Middle")]


def test_a_dragged_aisle_takes_its_rows_and_the_ends_of_its_neighbours_along():
    draft = in_use("Lathe C-3 1")
    moved = hall_edits.moved(draft, shape(draft, "South"), (0, 4))
    assert footprints(moved)["Lathe"] == (2, 15, 6, 18)
    assert to_problem(moved).hall.aisles[2].end == 20


def test_a_row_s_new_start_leaves_its_machines_standing_or_is_refused():
    draft = in_use("Lathe A-6 1")
    assert footprints(hall_edits.resized(draft, shape(draft, "Row A"), "left", 3)) == footprints(
        draft
    )
    with pytest.raises(InputError, match="before the new start"):
        hall_edits.resized(draft, shape(draft, "Row A"), "left", 8)


def test_a_drawn_row_reaches_to_the_edge_of_the_aisle_that_it_lies_along():
    assert hall_edits.row_over(DRAFT, Rectangle(3, 18.5, 30, 22)) == Row(
        "D", "South", "below", 3, 21, 4
    )
    assert hall_edits.row_over(DRAFT, Rectangle(22, 6, 25, 15)) == Row(
        "D", "East", "right", 6, 15, 3
    )


def test_a_hall_that_is_rubbed_out_is_still_a_hall():
    draft = DRAFT
    while shapes := sketch_of(draft).shapes:
        draft = hall_edits.without(draft, shapes[-1])
    assert [fault.table for fault in draft_faults(draft)] == [AISLES, ROWS]


def test_half_finished_rows_are_left_out_of_the_drawing():
    draft = set_cells(DRAFT, AISLES, {(1, AISLES.index("at")): "far"})
    assert [each.title for each in sketch_of(draft).shapes] == [
        "Row A",
        "Row B",
        "North",
        "East",
        "the column",
    ]
    assert hall_floor_of(draft) is None


def test_a_point_snaps_to_edges_and_centre_lines_before_the_grid():
    snapping = Snapping(sketch_of(DRAFT).shapes, None, reach=0.3, grid=2)
    assert snapping.point((20.8, 8.9)) == (21, 9)
    assert snapping.point((12.9, 30.7)) == (12, 30)


def test_positions_snap_to_the_nearest_row_and_the_far_and_the_homeless_are_listed():
    sightings = [
        Sighting("Lathe", (4.2, 2.4), "L1", is_fixed=True),
        Sighting("Lathe", (8.3, 2.6), "L2"),
        Sighting("Lathe", (6, 7.4), "L3"),
        Sighting("Bench", (15, 22), "B1"),
        Sighting("Bench", (90, 90), "B2"),
    ]
    draft, places, remarks = placed_today(DRAFT, hall_floor_of(DRAFT), sightings)
    # L3 would touch the column at x = 6 to 7, so it gives way by two metres.
    assert places == ["A-3", "A-7", "B-3", "C-15", None]
    assert remarks == [
        "Bench (B2) found no place, and waits in the depot. It is 105 m from the nearest row.",
        "Lathe (L3) had to shift by 2 m, to B-3 (row B, 2 to 6 m).",
        "Bench (B1) had to shift by 9 m, to C-15 (row C, 14 to 16 m).",
    ]
    problem = to_problem(draft)
    assert (dict(problem.start.depot), problem.pins) == ({"Bench": 1}, (Pin("A-3", "Lathe"),))


def test_machines_that_were_seen_on_one_spot_stand_side_by_side_and_none_is_lost():
    draft, places, _ = placed_today(DRAFT, hall_floor_of(DRAFT), [Sighting("Lathe", (9, 2))] * 17)
    assert to_problem(draft).start.owned == {"Lathe": 17} and places.count(None) == 2


def test_positions_that_are_taken_again_replace_the_old_ones_and_keep_their_pins():
    draft = in_use("Lathe A-1 1, Bench C-1 1", [Pin("A-1", "Lathe", ("2028",))])
    problem = to_problem(
        placed_today(draft, hall_floor_of(draft), [Sighting("Lathe", (7, 2))]).draft
    )
    assert set(problem.start.layout) == set(spots("Bench C-1 1, Lathe A-6 1"))
    assert problem.pins == (Pin("A-6", "Lathe", ("2028",)),) and not problem.start.depot


def test_a_painted_row_goes_by_its_name():
    draft = with_places(DRAFT, "Lathe", [*(f"B-{step}" for step in range(1, 21)), "A-2"])
    assert to_problem(draft).machines[1].only_at == ("B", "A-2")
    assert len(places_of(draft, "Lathe")) == 21


@pytest.mark.parametrize("name", ["paper/example2", "plant/brownfield", "plant/equal-shop"])
def test_a_plant_turns_into_a_hall_that_holds_it_and_back(name):
    old = load_problem(case_path(name))
    draft = to_draft(old)
    outcome = turned_into_a_hall(draft, first_hall(draft))
    new = to_problem(outcome.draft)
    assert None not in outcome.places and not contradictions(new) and not cautions(new)
    assert new.start.owned == old.start.owned and len(new.start.layout) == len(old.start.layout)
    assert {(p.machine, p.periods) for p in new.pins} == {(p.machine, p.periods) for p in old.pins}
    assert ("sizes" in new.made_up) == (old.machines[0].length is None)
    assert to_problem(turned_into_equal_places(outcome.draft)).start.owned == old.start.owned


def test_a_new_hall_can_be_solved_as_it_is():
    assert not contradictions(to_problem(turned_into_a_hall(new_draft(), FIRST_HALL).draft))


def test_a_machine_that_does_not_fit_tries_the_next_row_and_takes_none_along():
    draft = in_use("Bench A-4")
    seen = [Sighting("Lathe", (x, 2.5)) for x in (2, 12, 17)]
    assert placed_today(draft, hall_floor_of(draft), seen).places == ["B-1", "A-11", "A-16"]


def test_a_machine_steps_off_a_blocked_location():
    draft = in_use("Bench C-1", pins=[Pin("A-3", None)])
    assert placed_today(draft, hall_floor_of(draft), [Sighting("Lathe", (4, 2.5))]).places == [
        "A-4"
    ]


def test_a_fixed_machine_that_does_not_fit_is_said_to_leave_no_plan():
    draft = in_use("Paint line A-1, Paint line A-11")
    draft = set_cells(draft, MACHINES, {(0, MACHINES.index("depth")): 3.5})
    seen = [Sighting("Bench", (12, 12), is_fixed=True)]
    (remark,) = placed_today(draft, hall_floor_of(draft), seen).remarks
    assert "is pinned there. For a plan, change the hall" in remark


def test_starting_anew_from_a_hall_with_a_fault_leaves_all_where_it_stood():
    draft = to_draft(shop := load_problem(case_path("hall/machine-shop")))
    row = shape(draft, "Row B")
    draft = hall_edits.resized(draft, row, "bottom", row.area.bottom + 0.5)
    assert hall_floor_of(draft) is None
    anew = to_problem(turned_into_a_hall(draft, first_hall(draft)).draft)
    assert anew.pins == shop.pins
    assert [each.only_at for each in anew.machines] == [each.only_at for each in shop.machines]


def test_a_blocked_place_becomes_a_machine_s_length_of_blocked_floor():
    plant = load_problem(case_path("plant/brownfield"))
    draft = to_draft(plant)
    hall = to_problem(turned_into_a_hall(draft, first_hall(draft)).draft)
    before, after = (sum(pin.machine is None for pin in each.pins) for each in (plant, hall))
    assert before and after * hall.hall.step == before * hall.machines[0].length


def test_an_obstacle_right_across_an_aisle_is_pointed_out_and_a_column_in_it_is_not():
    def with_obstacle(*edges):
        return to_problem(hall_edits.with_obstacles(DRAFT, [Rectangle(*edges)]))

    (caution,) = cautions(with_obstacle(10, 4, 11, 6))
    assert caution.startswith("North counts as open, though Obstacle 1 stands across it.")
    assert not cautions(with_obstacle(10, 4.8, 10.4, 5.2))


def test_a_type_that_fits_nowhere_is_named_once_and_first():
    shaft = WORKSHOP.parts[0]
    deep = [replace(each, depth=9) if each.name == "Lathe" else each for each in WORKSHOP.machines]
    problem = replace(WORKSHOP, machines=deep, parts=[shaft, replace(shaft, name="Axle")])
    (reason,) = contradictions(problem)
    assert reason.startswith("Lathe fits nowhere. It is 9 m deep")


def test_half_typed_rows_do_not_stop_a_floor_from_becoming_a_hall():
    draft = replace(new_draft(), pins=((None, None, None),), today=((None, "Saw", None),))
    outcome = turned_into_a_hall(draft, first_hall(draft))
    assert not outcome.draft.pins and len(to_problem(outcome.draft).start.layout) == 1
