import json
import os
import signal
import subprocess
import sys

import pytest

from dcms_gui.cli import main
from solver_core import generate, load_problem
from tests.cases import case_path

EXAMPLE, PLAN = case_path("paper/example1"), case_path("paper/example1.published-plan")
COMMAND = [sys.executable, "-m", "dcms_gui.cli"]


@pytest.fixture
def dcms(capsys):
    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        return status, *capsys.readouterr()

    return run


def test_solve_writes_a_plan_that_check_accepts(dcms, tmp_path):
    plan = tmp_path / "plan.json"
    status, out, err = dcms("solve", EXAMPLE, "--moves", 5000, "--out", plan)
    assert status == 0
    assert f"{json.loads(plan.read_text())['total_cost']:,.2f}" in out
    assert "no plan can be more than" in out
    assert "Searching" in err
    status, out, _ = dcms("check", EXAMPLE, plan)
    assert (status, out.splitlines()[-1]) == (0, "The plan is valid.")


def test_a_missing_bound_is_told_and_the_plan_is_kept(dcms, tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "no python"))
    status, _, err = dcms("solve", EXAMPLE, "--moves", 500, "--out", tmp_path / "plan.json")
    assert status == 0
    assert "so its lower bound is missing" in err
    assert (tmp_path / "plan.json").exists()


def test_every_format_is_written_without_a_display(tmp_path):
    targets = [tmp_path / f"plan.{suffix}" for suffix in ("xlsx", "pdf", "svg", "png")]
    hidden = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    subprocess.run(
        [*COMMAND, "solve", EXAMPLE, "--moves=2000", *(f"--out={target}" for target in targets)],
        env={name: value for name, value in os.environ.items() if name not in hidden},
        check=True,
    )
    assert [target.read_bytes()[:4] for target in targets] == [
        b"PK\3\4",
        b"%PDF",
        b"<?xm",
        b"\x89PNG",
    ]
    assert load_problem(targets[0]) == load_problem(EXAMPLE)


def test_a_plan_file_needs_no_qt(tmp_path):
    script = "import sys; from dcms_gui.cli import main; main(sys.argv[1:]); print(*sys.modules)"
    arguments = ["solve", EXAMPLE, "--moves=100", "--out", tmp_path / "plan.json"]
    loaded = subprocess.check_output([sys.executable, "-c", script, *arguments], text=True).split()
    assert "numba" in loaded
    assert "PySide6" not in loaded


@pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot send a process Ctrl+C alone")
def test_ctrl_c_keeps_the_best_plan(tmp_path):
    arguments = ["solve", EXAMPLE, "--time-limit=3600", "--out", tmp_path / "plan.json"]
    with subprocess.Popen([*COMMAND, *arguments], stderr=subprocess.PIPE, text=True) as process:
        next(line for line in process.stderr if "best" in line)
        process.send_signal(signal.SIGINT)
        process.communicate()
    assert process.returncode == 0
    assert json.loads((tmp_path / "plan.json").read_text())["total_cost"] > 0


def test_check_lists_broken_rules_and_misstated_costs(dcms, tmp_path):
    plan = json.loads(PLAN.read_text())
    plan["periods"][0]["lots"][0]["quantity"] = 199
    (tmp_path / "plan.json").write_text(json.dumps(plan))
    status, out, _ = dcms("check", EXAMPLE, tmp_path / "plan.json")
    assert status == 1
    assert "Fault: Period 1: P1 gets 199 pieces for a demand of 200." in out
    assert "Fault: The file states processing as 37,967.69" in out


def test_no_plan_is_status_1(dcms, tmp_path):
    problem = json.loads(EXAMPLE.read_text())
    problem["cells"] = {"min_size": 3, "max_size": 3, "min_count": 3}
    (tmp_path / "problem.json").write_text(json.dumps(problem))
    status, out, err = dcms("solve", tmp_path / "problem.json")
    assert (status, out) == (1, "")
    assert "No plan exists; this is proved." in err
    assert dcms("check", tmp_path / "problem.json")[0] == 1


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["solve", "missing.json"], "missing.json"),
        (["solve", EXAMPLE, "--out", "plan.doc"], "must end in one of"),
        (["solve", EXAMPLE, "--out", "nowhere/plan.json"], "folder does not exist"),
        (["solve", EXAMPLE, "--out", EXAMPLE], "would overwrite the input"),
        (["solve", EXAMPLE, "--time-limit", "-1"], "time limit"),
        (["solve", EXAMPLE, "--cooling-rate", "1"], "cooling rate"),
        (["solve", PLAN], "dcms-plan"),
        (["what-if", EXAMPLE], "No variant"),
        (["generate", "problem.json", "--parts", "0"], "parts: 0 is out of range"),
    ],
)
def test_bad_input_is_status_2_with_a_message(dcms, arguments, message):
    status, out, err = dcms(*arguments)
    assert (status, out) == (2, "")
    assert message in err


@pytest.mark.parametrize("command", [["convert"], ["solve"], ["what-if", "--no-inventory"]])
def test_the_input_is_safe_under_another_name(dcms, tmp_path, command):
    plant, alias = tmp_path / "plant.json", tmp_path / "alias.json"
    plant.write_bytes(EXAMPLE.read_bytes())
    os.link(plant, alias)
    target = [alias] if command == ["convert"] else ["--moves=1", "--out", alias]
    status, _, err = dcms(*command, plant, *target)
    assert status == 2
    assert f"would overwrite the input, {plant}." in err


def test_two_outputs_cannot_be_one_file(dcms, tmp_path):
    (tmp_path / "plan.pdf").symlink_to("plan.json")
    outputs = [f"--out={tmp_path / name}" for name in ("plan.json", "plan.pdf")]
    status, _, err = dcms("solve", EXAMPLE, "--moves=1", *outputs)
    assert status == 2
    assert "the same file as --out" in err


def test_convert_goes_to_a_workbook_and_back(dcms, tmp_path):
    case, book, back = case_path("plant/brownfield"), tmp_path / "a.xlsx", tmp_path / "b.json"
    assert dcms("convert", case, book)[0] == dcms("convert", book, back)[0] == 0
    assert load_problem(back) == load_problem(case)


def test_what_if_compares_each_variant_with_the_base(dcms):
    variants = ["--cells", 3, "--cells", 9, "--demand", -20]
    status, out, _ = dcms("what-if", EXAMPLE, "--moves", 20_000, *variants)
    assert status == 0
    assert "Exactly 3 cells: " in out
    assert "Exactly 9 cells: No plan exists" in out
    assert "Demand down 20%: " in out


def test_generate_is_seeded(dcms, tmp_path):
    dcms("generate", tmp_path / "made.json", "--parts", 7, "--locations", 30, "--seed", 3)
    made = load_problem(tmp_path / "made.json")
    assert (len(made.parts), len(made.locations)) == (7, 30)
    assert made == generate(parts=7, locations=30, seed=3)
    assert made.parts != generate(parts=7, locations=30, seed=4).parts


def test_an_open_question_stops_a_command_and_a_recipe_settles_it_for_good(dcms, tmp_path):
    table, out, recipe = (tmp_path / name for name in ("a.csv", "out.json", "recipe.json"))
    table.write_text("Part,Route,Op,Machine,Time\nA,1,10,Saw,30\nA,2,10,Mill,6\n")
    status, _, err = dcms("convert", table, out)
    assert (status, out.exists()) == (2, False)
    assert "--answer route=last" in err and "--answer time-unit=minutes  30 minutes (likely)" in err
    status, _, err = dcms("convert", table, out, "--answer", "route=second")
    assert status == 2 and "Choose from first, last" in err
    answers = "--answer", "route=last", "--time-unit", "minutes"
    assert dcms("convert", table, out, *answers, "--save-recipe", recipe)[0] == 0
    table.rename(later := tmp_path / "b.csv").write_text(
        "Part,Route,Op,Machine,Time\nB,1,10,Saw,30\nB,2,10,Lathe,12\n"
    )
    assert dcms("convert", later, out, "--recipe", recipe)[0] == 0
    assert load_problem(out).parts[0].operations == ({"Lathe": 0.2},)
    assert dcms("convert", later, out, "--answer", "all=likely")[0] == 0
    assert load_problem(out).parts[0].operations == ({"Saw": 0.5},)


def test_an_answer_or_a_recipe_that_would_do_harm_or_nothing_is_refused(dcms, tmp_path):
    table, out = tmp_path / "a.csv", tmp_path / "out.json"
    table.write_text("Part,Machine,Hours\nA,Saw,3\n")
    assert "No such question" in dcms("convert", table, out, "--answer", "rout=last")[2]
    assert "Choose another name" in dcms("convert", table, out, "--save-recipe", out)[2]
    assert "are for workbooks" in dcms("check", EXAMPLE, "--answer", "route=last")[2]


def test_a_table_in_unknown_words_is_brought_in_by_answers(dcms, tmp_path):
    table, out = tmp_path / "a.csv", tmp_path / "out.json"
    table.write_text("Osa,Kone\nA,Saha\n")
    assert "--answer table=routing-rows" in dcms("convert", table, out)[2]
    assert (
        "--answer part-column=A" in dcms("convert", table, out, "--answer", "table=routing-rows")[2]
    )
    answers = "table=routing-rows", "part-column=A", "machine-column=B"
    assert dcms("convert", table, out, *(f"--answer={answer}" for answer in answers))[0] == 0
    assert load_problem(out).parts[0].operations == ({"Saha": 0},)


def test_a_hall_is_generated_solved_checked_and_reported(dcms, tmp_path):
    hall, plan, report = tmp_path / "hall.xlsx", tmp_path / "plan.json", tmp_path / "plan.xlsx"
    sizes = "--parts", 4, "--periods", 2, "--machines", 3, "--locations", 9
    assert dcms("generate", hall, *sizes, "--hall", "--step", 0.5, "--operating-data")[0] == 0
    assert "m of frontage in 2 rows" in dcms("check", hall)[1]
    assert dcms("solve", hall, "--moves", 3000, "--out", plan, "--out", report)[0] == 0
    assert dcms("check", hall, plan)[1].splitlines()[-1] == "The plan is valid."
    assert load_problem(report) == load_problem(hall)
    status, _, err = dcms("solve", hall, "--method", "exact")
    assert (status, "cannot take a hall" in err) == (2, True)
    assert dcms("generate", hall, "--step", 0.5)[0] == 2
