"""Working the window as a planner does."""

import re
import time

from PySide6.QtCore import QEvent, QEventLoop, Qt, QTimer
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

# isort: split
import pyqtgraph as pg

from dcms_gui.background import finish_all_tasks
from dcms_gui.shell.main_window import MainWindow
from dcms_gui.shell.pages import PAGES
from solver_core.files import load_problem
from solver_core.files.plan_json import read_plan
from solver_core.files.project import Project
from solver_core.model import Solution
from solver_core.tables.conversion import to_draft
from tests.cases import case_path

# Long enough for the first compilation on a busy machine.
PATIENCE = 600


def pause(milliseconds):
    """Unlike QTest.qWait, this lets background threads have the interpreter."""
    loop = QEventLoop()
    QTimer.singleShot(milliseconds, loop.quit)
    loop.exec()


def wait_until(condition, seconds=PATIENCE):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "the window never got there"
        pause(5)


def open_window(project=None):
    window = MainWindow(project)
    window.resize(1366, 700)
    window.show()
    activate(window)
    return window


def activate(window):
    window.activateWindow()
    wait_until(window.isActiveWindow)


def dispose(window):
    window.hide()
    window.close()
    finish_all_tasks()
    window.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def solved_example():
    """Example 2 with the layouts of the paper's figure: a plan that needs no solver."""
    problem = load_problem(case_path("paper/example2"))
    plan = read_plan(case_path("paper/example2.fig9-plan")).plan
    return Project(to_draft(problem), solution=Solution(problem, plan))


def show(window, title, tab=None):
    page = next(page for page in PAGES if page.title == title)
    window.workspace.pages.show_page(page, page.tabs[tab or 0])
    window.workspace.pages.widget.setFocus()
    return window.workspace.pages.widget


def command(owner, text):
    """The action of a menu or tool bar that reads like this."""
    actions = owner.findChildren(QAction)
    return next(a for a in actions if a.text().replace("&", "").split("\t")[0] == text)


def press(key, modifiers=Qt.KeyboardModifier.NoModifier):
    QTest.keyClick(QApplication.focusWidget(), key, modifiers)
    QApplication.processEvents()


def shortcut(keys):
    QTest.keySequence(QApplication.focusWidget(), keys)
    QApplication.processEvents()


def keys(typed):
    """Type text, with other keys in it as <Tab> or <Ctrl+Return>. An open list gets them first."""
    for name, character in re.findall(r"<([^>]+)>|(.)", typed):
        target = QApplication.focusWidget()
        if name:
            combination = QKeySequence(name)[0]
            QTest.keyClick(target, combination.key(), combination.keyboardModifiers())
        else:
            QTest.keyClicks(target, character)
        QApplication.processEvents()


def click(widget):
    QTest.mouseClick(widget, Qt.MouseButton.LeftButton)


def start_typing(editor, line, column, text):
    editor.view.setFocus()
    editor.view.go_to(line, column)
    press(Qt.Key.Key_F2)
    QApplication.focusWidget().insert(text)


def type_into(editor, line, column, text):
    start_typing(editor, line, column, text)
    press(Qt.Key.Key_Return)


def checked(window):
    """Wait for the checks to catch up, and return what they found."""
    wait_until(lambda: window.checks.is_current)
    return window.checks.findings


def finish_solve(window):
    wait_until(lambda: not window.document.is_solving)
    return window.document.solution


def point_count(plot):
    """How many points the longest drawn line of a convergence plot has."""
    lines = plot.findChild(pg.PlotWidget).listDataItems()
    return max((len(line.getData()[0]) for line in lines), default=0)
