import shutil
import subprocess
import sys
import threading

import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QLabel

from dcms_gui import theme
from dcms_gui.shell.errors import ErrorReporter, log_path
from dcms_gui.shell.help_window import TOPICS, help_text
from dcms_gui.shell.pages import PAGES
from dcms_gui.shell.preferences import Preferences
from solver_core.analysis.costs import COST_LABELS
from solver_core.files import load_problem
from solver_core.tables.schema import TABLES
from tests.cases import CASES, case_path
from tests.gui.driving import (
    checked,
    command,
    dispose,
    open_window,
    shortcut,
    show,
    solved_example,
    type_into,
    wait_until,
)


def test_it_opens_on_example_2(window):
    assert window.document.problem == load_problem(case_path("paper/example2"))
    assert not window.document.is_modified


def test_the_first_paint_waits_for_no_slow_library():
    script = (
        "import sys; from PySide6.QtWidgets import QApplication; application = QApplication([]);"
        "from dcms_gui.shell.main_window import MainWindow; MainWindow().grab();"
        "print(*{'numba', 'highspy', 'pandas', 'openpyxl', 'pyqtgraph'} & set(sys.modules))"
    )
    ran = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert ran.stdout.strip() == ""


def test_every_page_fits_a_small_screen(window):
    window.document.open(solved_example())
    for page in PAGES:
        for tab in page.tabs:
            window.workspace.pages.show_page(page, tab)
            needed = window.minimumSizeHint()
            assert needed.width() <= 1366 and needed.height() <= 700, tab.title


def test_a_page_that_is_out_of_view_does_not_enlarge_the_window(window):
    needed = window.minimumSizeHint().height()
    show(window, "Parts").layout().addSpacing(900)
    show(window, "Machines")
    wait_until(lambda: window.minimumSizeHint().height() == needed, 10)


def test_a_plan_is_marked_out_of_date_until_the_edit_is_undone(window):
    window.document.open(solved_example())
    type_into(show(window, "Machines"), 0, 1, "600")
    checked(window)
    assert "Out of date" in window.workspace.panel.verdict.text()
    shortcut("Alt+2")
    assert window.workspace.stale_notice.isVisible()
    command(window, "Undo Edit Capacity in Machines").trigger()
    checked(window)
    assert not window.workspace.stale_notice.isVisible()


def test_size_and_theme_are_remembered(window):
    command(window, "Dark").trigger()
    window.resize(790, 640)
    size = window.size()
    window.close()
    theme.apply("light")
    again = type(window)()
    assert theme.current().is_dark and again.height() == size.height()
    dispose(again)


def test_the_first_version_of_the_preferences_is_read(user_folder):
    shutil.copy(CASES.parent / "formats" / "preferences-1.ini", user_folder / "preferences.ini")
    preferences = Preferences()
    assert preferences.theme == "dark"
    assert [path.name for path in preferences.recent_files] == ["North, 2027.dcms", "parts.xlsx"]


def test_damaged_preferences_give_the_defaults(user_folder):
    (user_folder / "preferences.ini").write_text("[General]\ntheme=a,b\ngeometry=7\nrecent=@Point(")
    window = open_window()
    assert window.preferences.theme == "system"
    dispose(window)


def test_the_planners_text_is_never_markup(window, dialogs):
    name = "<b>A</b> & <img src=x>"
    machines = show(window, "Machines")
    type_into(machines, 0, 0, name)
    type_into(machines, 0, 1, name)
    checked(window)
    machines.view.go_to(0, 1)
    command(machines, "Delete").trigger()
    assert f"Delete {name}?" in dialogs.shown[0]
    showing = [label for label in window.findChildren(QLabel) if name in label.text()]
    assert {label.textFormat() for label in showing} == {Qt.TextFormat.PlainText}


def test_help_explains_every_column_and_cost(window):
    everything = "\n".join(map(help_text, TOPICS))
    assert all(column.help in everything for table in TABLES for column in table.columns)
    show(window, "Costs")
    window.show_help()
    assert all(label in window.help.text.toPlainText() for label in COST_LABELS.values())


@pytest.mark.parametrize("on_thread", [False, True])
def test_an_unexpected_error_is_shown_and_logged_and_the_data_survives(window, dialogs, on_thread):
    def fail():
        raise RuntimeError("<i>broken</i>")

    type_into(show(window, "Machines"), 0, 0, "Lathe")
    reporter = ErrorReporter()
    reporter.install()
    try:
        threading.Thread(target=fail).start() if on_thread else QTimer.singleShot(0, fail)
        wait_until(lambda: dialogs.shown)
    finally:
        reporter.uninstall()
    assert "RuntimeError: <i>broken</i>" in dialogs.shown[0]
    assert "in fail" in log_path().read_text()
    assert window.document.problem.machines[0].name == "Lathe"
