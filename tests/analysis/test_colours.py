from dataclasses import replace

from solver_core.analysis.colours import PALETTE, cell_colours
from solver_core.files.problem_json import read_problem
from solver_core.model import Placement, Start
from solver_core.model.lineage import TODAY
from tests.adjusting.plans import figure_9, layout
from tests.cases import case_path

PROBLEM = figure_9().problem
FIRST = layout("L1 M1 1", "L2 M1 1", "L3 M2 1", "L4 M3 2", "L5 M3 2", "L6 M4 2")


def test_a_renumbered_cell_keeps_its_colour():
    second = layout("L1 M1 2", "L2 M1 2", "L4 M3 1", "L5 M3 1")
    colours = cell_colours(PROBLEM, [FIRST, second])
    assert (colours[1][2], colours[1][1]) == (colours[0][1], colours[0][2])
    assert colours[0][1] != colours[0][2]


def test_a_cell_that_moves_as_a_whole_keeps_its_colour():
    colours = cell_colours(PROBLEM, [FIRST, layout("L1 M3 1", "L2 M3 1", "L3 M4 1")])
    assert colours[1][1] == colours[0][2]


def test_a_cell_of_other_machines_gets_another_colour():
    colours = cell_colours(PROBLEM, [FIRST[:3], layout("L1 M4 1", "L2 M4 1", "L3 M2 1")])
    assert colours[1][1] != colours[0][1]


def test_the_plan_continues_todays_colours():
    colours = cell_colours(replace(PROBLEM, start=Start(FIRST)), [layout("L4 M3 1", "L5 M3 1")])
    assert colours[0][1] == colours[TODAY][2]


def test_neighbours_differ_where_cells_outnumber_colours():
    problem = read_problem(case_path("plant/plant-120"))  # Ten rows of twelve: 30 cells of 2 × 2.
    cell_at = {place: 1 + int(place.y // 2 * 6 + place.x // 2) for place in problem.locations}
    floor = tuple(Placement(place.name, "M1", cell) for place, cell in cell_at.items())
    colours = cell_colours(problem, [floor])[0]
    assert len(colours) > len(PALETTE)
    assert all(
        colours[cell] != colours[cell + step]
        for cell in range(1, 25)
        for step in (1, 6)
        if cell % 6 or step == 6
    )
