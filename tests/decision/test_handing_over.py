"""The business case in the project file, the workbook and the commands."""

from pathlib import Path

import pytest
from openpyxl import load_workbook

from dcms_gui.cli import main
from solver_core import InputError, export, load_problem, save_problem
from solver_core.decision import business_case
from solver_core.files.project import Project, read_project, write_project
from solver_core.tables.conversion import to_draft
from tests.cases import case_path
from tests.decision.plants import PLANT, moved, studied

SAMPLE = Path(__file__).parents[1] / "data" / "formats" / "project-5.dcms"
STUDY_SHEETS = {"Moves and saving", "Stress test", "Draws"}


def test_a_project_keeps_the_baseline_the_curve_and_the_stress_test(tmp_path):
    solution, curve, stress = studied()
    project = Project(to_draft(PLANT), solution=solution, curve=curve, stress=stress)
    write_project(project, tmp_path / "p.dcms")
    assert read_project(tmp_path / "p.dcms") == project and solution.baseline


def test_version_5_opens_with_its_studies():
    project = read_project(SAMPLE)
    case = business_case(project.solution, curve=project.curve, stress=project.stress)
    assert (case.solution.problem, case.saving, case.cash.payback_months) == (PLANT, 100, 9)
    assert (case.curve.moves, case.outlook.draws) == ((0, 1), 20)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('"most_moves": null', '"most_moves": 0'),
        ('"draws": 20', '"draws": 21'),
        ('"baseline": 0', '"baseline": 4'),
    ],
)
def test_a_damaged_study_is_refused(tmp_path, old, new):
    (tmp_path / "p.dcms").write_text(SAMPLE.read_text().replace(old, new))
    with pytest.raises(InputError):
        read_project(tmp_path / "p.dcms")


def test_the_workbook_has_the_figures_as_tables_and_native_charts(tmp_path):
    solution, curve, stress = studied()
    export(solution, tmp_path / "plan.xlsx", curve=curve, stress=stress)
    book = load_workbook(tmp_path / "plan.xlsx")
    rows = {row[0]: row[1:] for row in book["Cash flow"].values}
    assert rows["Total"][2:4] == (400, 300) and rows["Payback in months"][0] == 9
    assert [
        len(book[name]._charts) for name in ("Cash flow", "Moves and saving", "Stress test")
    ] == [1, 1, 1]
    drawn = [row[1] for row in book["Draws"].values if isinstance(row[0], int)]
    assert drawn == pytest.approx(stress.costs(solution.plan))
    assert load_problem(tmp_path / "plan.xlsx") == PLANT


def test_the_workbook_of_another_plan_has_neither_study(tmp_path):
    _, curve, stress = studied()
    export(moved(lot_splitting=False), tmp_path / "plan.xlsx", curve=curve, stress=stress)
    assert STUDY_SHEETS.isdisjoint(load_workbook(tmp_path / "plan.xlsx").sheetnames)


def test_the_commands_print_and_write_the_studies(tmp_path, capsys):
    problem, plan, book = (str(tmp_path / name) for name in ("p.json", "plan.json", "plan.xlsx"))
    save_problem(PLANT, problem)
    assert main(["curve", problem, "--moves", "20000", "--most-moves", "0", "--out", plan]) == 0
    lines = [" ".join(line.split()) for line in capsys.readouterr().out.splitlines()]
    assert "no limit 1 0 300.00 100.00 100.0% 9.0 months 2,820.00 Moves Saw from A." in lines
    flags = ["--plan", plan, "--curve", "--moves", "9000", "--part-spread", "5", "--draws", "7"]
    assert main(["stress", problem, *flags, "--out", book]) == 0
    assert "7 draws of demand, with a spread of 5% for each part" in capsys.readouterr().out
    assert set(load_workbook(book).sheetnames) >= STUDY_SHEETS


def test_a_command_takes_a_projects_own_plan_and_studies(capsys):
    assert main(["stress", str(SAMPLE), "--draws", "3"]) == 0
    out, err = capsys.readouterr()
    assert "the project’s own plan" in err and "Searching" not in err
    assert "Moves and saving" in out and "3 draws" in out


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["curve", case_path("paper/example1")], "no floor of today"),
        (["curve", case_path("hall/machine-shop"), "--most-moves=-1"], "most moves"),
        (["stress", case_path("hall/machine-shop"), "--part-spread=300"], "above 100%"),
        (
            [
                "stress",
                case_path("hall/machine-shop"),
                "--plan",
                case_path("paper/example2.fig9-plan"),
            ],
            "The plan is not valid",
        ),
    ],
)
def test_the_commands_refuse_bad_input_before_they_search(arguments, words, capsys):
    assert main(list(map(str, arguments))) == 2
    assert words in capsys.readouterr().err
