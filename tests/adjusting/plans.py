"""Plans to draw and to edit."""

from dataclasses import replace

from solver_core.files.plan_json import read_plan
from solver_core.files.problem_json import read_problem
from solver_core.model import (
    CellRules,
    Location,
    Lot,
    Machine,
    Part,
    Period,
    Placement,
    Problem,
    Solution,
    Start,
)
from solver_core.model.assembly import assemble
from tests.cases import case_path

SMALL, LARGE = "Horizontal machining centre 630", "Horizontal machining centre 800"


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


def dock_shop(**changes):
    """Today and in both periods, at L1 to L4 / L5 to L8, five metres apart:

    Dock  Saw (1)  SMALL (1)  Furnace        The dock and the furnace are shared stations.
    .     Saw (2)  LARGE (2)  .              LARGE may stand only at L3, L4, L7 and L8.
    """
    floor = (
        *layout("L1 Dock", "L2 Saw 1", "L4 Furnace", "L6 Saw 2"),
        Placement("L3", SMALL, 1),
        Placement("L7", LARGE, 2),
    )
    pin = ({"Dock": 0}, {"Saw": 0.1}, {SMALL: 0.5}, {"Furnace": 0.2})
    case = ({"Dock": 0}, {"Saw": 0.5}, {LARGE: 4})
    problem = Problem(
        name="Dock shop",
        periods=(Period("1", 100), Period("2", 100)),
        cells=CellRules(1, 3),
        machines=(
            Machine("Dock", 1000, 10, 500, 0, 0, shared=True),
            Machine("Saw", 1000, 20, 1000, 0, 1),
            Machine(SMALL, 1000, 300, 9000, 0, 2, availability=0.8),
            Machine(LARGE, 1000, 400, 9900, 0, 3, only_at=("L3", "L4", "L7", "L8")),
            Machine("Furnace", 1000, 800, 7000, 0, 4, shared=True),
        ),
        parts=(
            Part("Pin", 1, 4, 900, None, (1000, 1000), pin, container_size=100),
            Part("Case", 1, 4, 900, None, (200, 200), case, container_size=2),
        ),
        locations=tuple(Location(f"L{i + 1}", 5 * (i % 4), 5 * (i // 4)) for i in range(8)),
        start=Start(floor, {LARGE: 1}),
        currency="€",
        distance_unit="m",
    )
    problem = replace(problem, **changes)
    lots = Lot("Pin", ("L1", "L2", "L3", "L4"), 1000), Lot("Case", ("L1", "L6", "L7"), 200)
    return Solution(problem, assemble(problem, [floor] * 2, [lots] * 2))


def layout(*spots):
    """From "L1 M3 2": location, machine and, if it has one, cell."""
    return tuple(
        Placement(at, machine, *map(int, cell)) for at, machine, *cell in map(str.split, spots)
    )


def spots(layout):
    return {spot.location: (spot.machine, spot.cell) for spot in layout}
