"""Machines that come with their sizes get a hall, and those with positions a place in it."""

from dataclasses import replace
from math import dist

import pytest

from solver_core import Pin, load_problem
from solver_core.feasibility import cautions, contradictions
from solver_core.files.importing import Import
from solver_core.tables.cell_edits import set_rule
from solver_core.tables.conversion import pins_of, to_draft, to_problem, with_pins, with_today
from tests.cases import reference_path
from tests.files.cad.drawings import LEFT, TOP, building
from tests.files.cad.test_underlay import laid
from tests.files.sheet_files import asked, opened, preview_of, said, text_file
from tests.model.workshop_hall import WORKSHOP, spots

ROUTINGS = "Part,Op,Machine,Time (h)\nShaft,1,Lathe,1\nShaft,2,Bench,0.5\n"
SIZES = "Machine,Length (m),Depth (m),Capacity (h)\nLathe,4.2,3,1000\nBench,2,1.5,1000\n"
HEADER = "Machine,ID,Length (m),Depth (m),X (m),Y (m),Fixed\n"
PLACED = HEADER + "Lathe,L1,4,3,4,2.5,yes\nLathe,L2,4,3,12,2.5,no\nBench,B1,2,2,3,7,no\n"
DRAFT = to_draft(WORKSHOP)


def test_sizes_and_no_floor_give_a_hall_that_holds_what_the_demand_needs(tmp_path):
    result = preview_of(tmp_path, ROUTINGS, SIZES, "Part,2027\nShaft,20000\n")
    problem = to_problem(result.draft)
    assert not asked(result) and not contradictions(problem) and not cautions(problem)
    assert sum(row.end - row.start for row in problem.hall.rows) > 20 * 4.5 + 10 * 2
    assert "locations" in problem.made_up and "sizes" not in problem.made_up


def test_equal_places_can_be_had_instead(tmp_path):
    problem = to_problem(preview_of(tmp_path, ROUTINGS, SIZES, floor="places").draft)
    assert problem.hall is None and problem.locations


def test_a_floor_that_comes_along_is_not_replaced(tmp_path):
    floor = "Location,X,Y\nL1,0,0\nL2,5,0\nL3,9,4\n"
    assert to_problem(preview_of(tmp_path, ROUTINGS, SIZES, floor).draft).hall is None


def test_the_hall_is_proposed_around_the_positions(tmp_path):
    problem = to_problem(preview_of(tmp_path, ROUTINGS, PLACED).draft)
    middles = [problem.floor.footprint(spot).centre for spot in problem.start.layout]
    assert max(map(dist, middles, [(4, 2.5), (12, 2.5), (3, 7)])) < 1.5
    assert problem.pins == (Pin(problem.start.layout[0].location, "Lathe"),)
    assert problem.start.owned == {"Lathe": 2, "Bench": 1}


def test_positions_go_into_the_planner_s_own_hall_once_it_is_known_how_they_count(tmp_path):
    result = preview_of(tmp_path, ROUTINGS, PLACED, into=DRAFT)
    assert list(asked(result)) == ["positions"]
    problem = to_problem(result.draft)
    assert problem.hall == WORKSHOP.hall
    assert problem.start.layout == spots("Lathe A-3, Lathe A-11, Bench B-3")


def test_positions_may_count_from_the_drawing_s_origin(tmp_path):
    x, y = LEFT / 100, TOP / 100
    table = f"{HEADER}Lathe,L1,4,3,{x + 4},{y - 12.5},no\nBench,B1,2,2,{x + 3},{y - 7},no\n"
    draft = replace(DRAFT, underlay=laid(building(tmp_path)))
    problem = to_problem(preview_of(tmp_path, ROUTINGS, table, into=draft).draft)
    assert problem.start.layout == spots("Lathe C-3, Bench B-3")


def test_sizes_in_metres_come_into_a_hall_in_feet_as_feet(tmp_path):
    result = preview_of(tmp_path, ROUTINGS, SIZES, into=set_rule(DRAFT, "distance_unit", "ft"))
    assert to_problem(result.draft).machines[0].length == pytest.approx(4.2 / 0.3048)


def test_a_new_type_without_a_size_is_no_dead_end(tmp_path):
    result = preview_of(tmp_path, ROUTINGS + "Shaft,3,Drill,1\n", into=DRAFT)
    assert "sizes" in to_problem(result.draft).made_up
    assert "one was made up for Drill" in said(result.notes)


def test_a_refresh_moves_the_machines_and_their_pins_and_adds_none(tmp_path):
    files = opened(tmp_path, ROUTINGS, PLACED)
    first = files.preview(DRAFT)
    recipe = files.recipe(first)
    changed = PLACED.replace("4,2.5,yes", "4,12.5,no").replace("12,2.5,no", "14,2.5,yes")
    text_file(tmp_path, changed, recipe.files[1])
    problem = to_problem(Import.following(recipe).preview(first.draft).draft)
    assert set(problem.start.layout) == set(spots("Lathe C-3, Lathe A-13, Bench B-3"))
    assert problem.pins == (Pin("A-13", "Lathe"),) and not problem.start.depot


def test_a_real_shop_s_sheets_give_a_hall_with_all_eight_machines_in_it():
    sheets = [reference_path(f"sheets/shop_{name}.csv") for name in ("machines", "routings")]
    problem = load_problem(sheets, answers={"all": "likely"}, on_note=lambda note: None)
    assert len(problem.start.layout) == 8 and not contradictions(problem)


def refreshed(tmp_path, change_draft, table=PLACED):
    files = opened(tmp_path, ROUTINGS, PLACED)
    first = files.preview(DRAFT)
    recipe = files.recipe(first)
    text_file(tmp_path, table, recipe.files[1])
    return to_problem(Import.following(recipe).preview(change_draft(first.draft)).draft)


def tidied_by_hand(draft):
    layout = spots("Lathe A-3 1, Lathe A-12 2, Bench B-11 2")
    return with_pins(with_today(draft, layout), [*pins_of(draft), Pin("B-11", "Bench")])


def test_a_refresh_with_the_same_positions_leaves_the_planner_s_floor(tmp_path):
    problem = refreshed(tmp_path, tidied_by_hand)
    assert problem.start.layout == spots("Lathe A-3 1, Lathe A-12 2, Bench B-11 2")
    assert set(problem.pins) == {Pin("A-3", "Lathe"), Pin("B-11", "Bench")}


def test_a_machine_that_the_files_move_keeps_the_planner_s_cell_and_pin(tmp_path):
    problem = refreshed(tmp_path, tidied_by_hand, PLACED.replace("2,2,3,7", "2,2,15,7"))
    assert problem.start.layout == spots("Lathe A-3 1, Lathe A-12 2, Bench B-15 2")
    assert set(problem.pins) == {Pin("A-3", "Lathe"), Pin("B-15", "Bench")}


def test_a_machine_that_the_files_drop_is_no_longer_owned(tmp_path):
    problem = refreshed(
        tmp_path, lambda draft: draft, PLACED.replace("Lathe,L2,4,3,12,2.5,no\n", "")
    )
    assert problem.start.owned == {"Lathe": 1, "Bench": 1}


@pytest.mark.parametrize("unit", ["", " (mm)"])
@pytest.mark.parametrize("into", [None, DRAFT])
def test_millimetres_under_a_bare_heading_are_not_taken_for_metres(tmp_path, unit, into):
    table = f"Machine,Length{unit},Depth{unit},X,Y\n"
    table += "Lathe,4000,3000,4000,2500\nBench,2000,2000,3000,7000\n"
    result = preview_of(tmp_path, ROUTINGS, table, into=into)
    problem = to_problem(result.draft)
    assert "positions were taken for millimetres" in said(result.notes)
    assert {each.name: each.length for each in problem.machines} == {"Lathe": 4, "Bench": 2}
    assert dist(problem.floor.footprint(problem.start.layout[0]).centre, (4, 2.5)) < 1.5


def test_a_table_of_positions_alone_is_understood_and_says_who_lies_outside(tmp_path):
    result = preview_of(
        tmp_path, "Machine;X (mm);Y (mm)\nLathe;4000;2500\nBench;60000;2500\n", into=DRAFT
    )
    assert "1 placed machine" in result.summary
    assert "Bench found no place, and waits in the depot. It is 41 m from" in said(result.notes)
