"""Spreadsheets that other people made, through the dialog and the solver.

They are not shipped, so these tests may skip.
"""

import pytest

from solver_core import Settings, check, solve
from tests.cases import reference_path
from tests.gui.dialogs import answer, shown_in

MOST_ANSWERS = 3


@pytest.fixture
def bring_in(window, dialogs):
    """Gives the problem once it has been solved, and all that the dialog said."""

    def bring_in(*names, **answers):
        said = []

        def look(dialog):
            asked = [question.name for question in dialog.preview.open_questions]
            assert asked == [name.replace("_", "-") for name in answers][:MOST_ANSWERS]
            for name, option in zip(asked, answers.values(), strict=True):
                answer(dialog, name, option)
            assert (dialog.preview.open_questions, dialog.preview.faults) == ([], ())
            said.append(shown_in(dialog))

        dialogs.during_import = look
        window.importing.import_files([reference_path(f"sheets/{name}") for name in names])
        problem = window.document.problem
        assert check(problem, solve(problem, Settings(moves=3000, threads=1)).plan) == []
        return problem, *said

    return bring_in


def size(problem):
    operations = sum(len(part.operations) for part in problem.parts)
    return len(problem.parts), operations, len(problem.machines)


def flows(problem):
    return len(problem.machines), len(problem.parts), sum(p.demand[0] for p in problem.parts)


def test_a_chart_beside_a_sheet_of_text(bring_in):
    problem, _ = bring_in("tum_transportflow.xlsx")
    assert flows(problem) == (11, 19, 18_660)


def test_a_chart_with_positions_and_sizes_under_vietnamese_headers(bring_in):
    names = (f"vn_workshop_{name}.xlsx" for name in ("fromto", "coordinates", "machines"))
    problem, said = bring_in(*names, sizes="C", thousands="divide")
    assert flows(problem) == (33, 76, 377_210)
    assert {"O_MC", "O-MC", "SA W", "SAW"} <= problem.machine_named.keys()
    assert [(place.x, place.y) for place in problem.locations[:2]] == [
        (48.535, 36.7),
        (52.93, 36.7),
    ]
    assert (problem.machines[0].length, problem.machines[0].depth) == (2.23, 0.84)
    assert sum(problem.start.owned.values()) == 33
    divided = next(line for line in said.splitlines() if "Divided by 1,000" in line)
    assert divided.partition("Divided")[2].count("(") == 15
    assert "Not the name of a machine, so empty today: QC/QC2" in said


@pytest.mark.parametrize(
    ("names", "sizes", "first"),
    [
        (["gatech_routing_wide.csv", "gatech_times_wide.csv"], (20, 97, 13), {"B": 2.5 / 60}),
        (["imran2017_routing.csv", "imran2017_parts.csv"], (20, 105, 15), {"M2": 2.65 / 60}),
    ],
)
def test_routings_whose_times_name_no_unit(bring_in, names, sizes, first):
    problem, _ = bring_in(*names, time_unit="minutes")
    assert (size(problem), problem.parts[0].operations[0]) == (sizes, first)


def test_shifts_efficiency_set_ups_and_batches(bring_in):
    problem, _ = bring_in(*(f"capacity_{n}.csv" for n in ("routings", "workcenters", "demand")))
    cut, tamper = problem.machine_named["CUT"], problem.parts[0]
    assert (size(problem), sum(problem.start.owned.values())) == ((4, 22, 6), 18)
    assert (cut.capacity, cut.availability) == (160, 0.81)
    assert (tamper.operations[1], tamper.setups[1]) == ({"MACHINE": 4.2}, {"MACHINE": 2.5})
    assert (tamper.demand, tamper.batch_size) == ((24,), 4)


def test_single_machines_with_sizes_and_positions(bring_in):
    problem, _ = bring_in("shop_machines.csv", "shop_routings.csv")
    first, shaft = problem.machines[0], problem.parts[0]
    assert (size(problem), len(problem.start.layout)) == ((3, 10, 8), 8)
    assert (first.length, first.depth) == (3.77, 4.34)
    assert problem.hall is not None and not problem.locations
    assert (shaft.demand, shaft.batch_size) == ((18_000,), 50)


def test_numbered_routes_and_their_times_in_one_cell_each(bring_in):
    problem, _ = bring_in("part_routings.xlsx", time_unit="minutes", time_per="batch")
    assert (size(problem), sum(problem.start.owned.values())) == ((19, 79, 12), 23)
    assert problem.parts[0].operations == ({"1": 0.8}, {"4": 0.3}, {"8": 0.3}, {"9": 0.6})
