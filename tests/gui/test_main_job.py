from openpyxl import load_workbook
from PySide6.QtWidgets import QApplication

from dcms_gui.resource_files import examples
from solver_core.files import load_problem
from solver_core.files.plan_json import read_plan
from solver_core.model import check, price
from solver_core.settings import Settings
from tests.gui.driving import (
    click,
    command,
    finish_solve,
    pause,
    point_count,
    show,
    type_into,
    wait_until,
)


def test_import_edit_solve_watch_export_and_reread(window, dialogs, tmp_path):
    workspace, workbook = window.workspace, examples()[0].path
    dialogs.answers = [workbook]
    click(workspace.import_button)
    assert window.document.problem == load_problem(workbook)

    type_into(show(window, "Demand"), 0, 1, "123")
    window.document.set_settings(Settings(time_limit=600, threads=1))
    click(workspace.controls.button)
    assert workspace.controls.button.text().strip() == "Stop"
    plot = workspace.panel.plot
    wait_until(lambda: point_count(plot) > 0)
    seen = point_count(plot)
    wait_until(lambda: point_count(plot) > seen + 1)
    wait_until(lambda: workspace.pages.widget.view.sheet is not None)
    assert window.document.is_solving and plot.isVisible()
    pause(QApplication.doubleClickInterval())
    click(workspace.controls.button)
    solution = finish_solve(window)
    assert solution.search.stopped and not window.document.is_stale

    dialogs.answers = [tmp_path / "plan.xlsx", tmp_path / "plan.json"]
    command(window, "Excel workbook…").trigger()
    command(window, "Plan as JSON…").trigger()
    problem, plan = load_problem(tmp_path / "plan.xlsx"), read_plan(tmp_path / "plan.json").plan
    assert problem.parts[0].demand[0] == 123
    assert not check(problem, plan)
    total = round(price(problem, plan).total, 2)
    summary = load_workbook(tmp_path / "plan.xlsx", data_only=True)["Summary"]
    assert total in [round(v, 2) for row in summary.values for v in row if type(v) in (int, float)]
    assert workspace.panel.cost.text() == f"{total:,.2f}"
    assert dialogs.shown == []
