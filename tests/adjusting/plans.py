"""Plans to draw and to edit."""

from dataclasses import replace

from solver_core.files.plan_json import read_plan
from solver_core.files.problem_json import read_problem
from solver_core.model import Placement, Solution, Start
from tests.cases import case_path


def figure_9():
    """Machines and cells at L1 L2 L3 / L4 L5 L6, in the three periods:

    M3 M1 M2 (2)     .  .  M1 (1)     M1 M2 M1 (1)
    M4 M2 M1 (1)     .  M2 M3 (1)     M4 M3 M2 (2)
    """
    plan = read_plan(case_path("paper/example2.fig9-plan")).plan
    return Solution(read_problem(case_path("paper/example2")), plan)


def existing_plant():
    """Figure 9, starting from its first floor."""
    solution = figure_9()
    return replace(
        solution, problem=replace(solution.problem, start=Start(solution.plan.layouts[0]))
    )


def layout(*spots):
    """From "L1 M3 2": location, machine, cell."""
    return tuple(Placement(at, machine, int(cell)) for at, machine, cell in map(str.split, spots))


def spots(layout):
    return {spot.location: (spot.machine, spot.cell) for spot in layout}
