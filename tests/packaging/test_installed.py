"""An installed wheel or a bundle, used from another folder as a planner would use it.

DCMS_INSTALLED names the folder that holds `dcms` and `dcms-gui`. It needs Xvfb and xdotool.
"""

import os
import subprocess
import time
from pathlib import Path

import ezdxf
import pytest
from openpyxl import load_workbook

from dcms_gui.resource_files import opening_example, resource_path
from solver_core import __version__, check, load_problem
from solver_core.files.plan_json import read_plan
from tests.cases import case_path
from tests.files.sheets.samples import PLAIN_TABLES

PROGRAMS = Path(os.environ.get("DCMS_INSTALLED", "")).resolve()
COMMAND_SECONDS = 600
WINDOW_SECONDS = 120

pytestmark = pytest.mark.skipif(
    "DCMS_INSTALLED" not in os.environ, reason="DCMS_INSTALLED names no installation to try"
)


@pytest.fixture(scope="module")
def cache(tmp_path_factory):
    folder = Path(os.environ.get("DCMS_CACHE") or tmp_path_factory.mktemp("cache"))
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("DCMS_CACHE", str(folder))
        patch.chdir(tmp_path_factory.getbasetemp())
        run("dcms-gui", "--compile")
        run("dcms-gui", "--compile", "--hall")
        yield folder


@pytest.fixture(autouse=True)
def away_from_the_checkout(cache, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("PYTHONPATH", "QT_QPA_PLATFORM", "DISPLAY"):
        monkeypatch.delenv(name, raising=False)
    compiled = compiled_files(cache)
    yield
    shipped = list(PROGRAMS.glob("_internal/solver_core/compiled/*/*.code"))
    assert bool(compiled) != bool(shipped), "a bundle comes compiled, and a wheel compiles"
    assert compiled_files(cache) == compiled, "a later launch compiled again"


@pytest.fixture
def display(monkeypatch):
    """A screen of its own. Without -noreset it would turn the window away after each xdotool."""
    command = ["Xvfb", "-displayfd", "1", "-noreset", "-screen", "0", "1366x768x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        monkeypatch.setenv("DISPLAY", f":{server.stdout.readline().strip()}")
        monkeypatch.setenv("QT_QPA_PLATFORM", "xcb")
        yield
        server.terminate()


def compiled_files(folder):
    return {path: path.stat().st_mtime_ns for path in folder.rglob("*.code")}


def run(program, *arguments):
    command = [PROGRAMS / program, *arguments]
    done = subprocess.run(command, capture_output=True, text=True, timeout=COMMAND_SECONDS)
    assert done.returncode == 0, done.stderr
    return done.stdout


def xdotool(*arguments):
    return subprocess.run(["xdotool", *arguments], capture_output=True, text=True).stdout.split()


def wait_for(find, program):
    deadline = time.monotonic() + WINDOW_SECONDS
    while not (found := find()):
        assert program.poll() is None, "the program has ended"
        assert time.monotonic() < deadline, "the window never got there"
        time.sleep(0.2)
    return found


def focus(title, program):
    search = ("search", "--all", "--onlyvisible", "--pid", str(program.pid), "--name", title)
    window, *_ = wait_for(lambda: xdotool(*search), program)
    xdotool("windowfocus", "--sync", window)
    return " ".join(xdotool("getwindowname", window))


def assert_is_report(workbook, problem):
    assert load_problem(workbook) == problem
    assert len(load_workbook(workbook)["Pictures"]._images) == len(problem.periods)


@pytest.mark.parametrize("program", ["dcms", "dcms-gui"])
def test_it_is_this_version(program):
    assert run(program, "--version").strip() == f"DCMS Planner {__version__}"


def test_every_resource_came_along_and_every_example_loads():
    (installed,) = PROGRAMS.parent.rglob("dcms_gui/resources")
    names = {path.relative_to(installed) for path in installed.rglob("*")}
    assert names == {path.relative_to(resource_path()) for path in resource_path().rglob("*")}
    for example in installed.glob("examples/*"):
        run("dcms", "check", example)


def test_the_command_solves_and_exports_with_no_display():
    case = case_path("paper/example1")
    outputs = [f"--out=plan.{kind}" for kind in ("json", "xlsx", "pdf", "svg", "png")]
    run("dcms", "solve", case, "--moves=2000", *outputs)
    assert not check(load_problem(case), read_plan("plan.json").plan)
    assert_is_report("plan.xlsx", load_problem(case))
    assert Path("plan.pdf").read_bytes().startswith(b"%PDF")
    assert Path("plan.png").read_bytes().startswith(b"\x89PNG")
    assert b"<svg" in Path("plan.svg").read_bytes()


def test_the_command_solves_the_machine_shop_and_exports_its_drawing():
    case = case_path("hall/machine-shop")
    run("dcms", "solve", case, "--moves=20000", "--out=plan.json", "--out=plan.dxf")
    assert not check(load_problem(case), read_plan("plan.json").plan)
    assert len(ezdxf.readfile("plan.dxf").modelspace()) > 37


def test_the_exact_method_gets_its_proof_from_a_child_process():
    run("dcms", "generate", "tiny.json", "--parts=2", "--periods=1", "--locations=4")
    run("dcms", "solve", "tiny.json", "--method=exact", "--time-limit=60", "--out=plan.json")
    assert read_plan("plan.json").proved_optimal


@pytest.mark.parametrize("name", ["routings.xls", "routings.ods"])
def test_other_kinds_of_workbook_are_read_by_a_child_process(name):
    assert "2 machine types, 2 parts" in run("dcms", "check", PLAIN_TABLES / name)


def test_the_window_opens_solves_and_exports(display, tmp_path, user_folder):
    workbook = tmp_path / "exported.xlsx"
    with subprocess.Popen([PROGRAMS / "dcms-gui"]) as program:
        try:
            focus("DCMS Planner", program)
            xdotool("key", "F5")
            # The title gets its star with the first plan.
            focus(r"\*.*DCMS Planner", program)
            xdotool("key", "ctrl+e")
            if focus("^DCMS Planner$|Save as", program) == "DCMS Planner":
                xdotool("key", "Return")  # The search still runs: export its best plan so far.
                focus("Save as", program)
            xdotool("key", "ctrl+a", "type", workbook)
            xdotool("key", "Return")
            wait_for(workbook.exists, program)
        finally:
            program.kill()
    assert_is_report(workbook, load_problem(opening_example().path))
    assert (user_folder / "errors.log").read_text() == ""
