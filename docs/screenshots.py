"""Makes the pictures of the manual and the start page: python docs/screenshots.py

It needs no display. Each solve has a move budget, so the plans are the same every time.
"""

import os
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QEvent, QEventLoop, QLocale, QSize, QTimer
from PySide6.QtWidgets import QApplication, QWidget

from dcms_gui.background import BackgroundTask, collect_garbage_on_gui_thread, finish_all_tasks
from dcms_gui.editors.importing import ImportDialog
from dcms_gui.editors.shape_editor import ShapeEditor
from dcms_gui.floor.drawing.panels import plan_panels
from dcms_gui.floor.drawing.picture import Picture
from dcms_gui.floor.drawing.sheets import sheet_of
from dcms_gui.floor.layout_page import LayoutPage
from dcms_gui.resource_files import Example, hall_example, opening_example, resource_path
from dcms_gui.results.compare_page import ComparePage
from dcms_gui.results.costs_page import CostsPage
from dcms_gui.results.decision_page import DecisionPage
from dcms_gui.shell.main_window import MainWindow
from dcms_gui.shell.pages import PAGES
from solver_core.files import load_problem
from solver_core.files.importing import Import
from solver_core.files.project import Project
from solver_core.settings import Settings
from solver_core.tables.cell_edits import set_rule
from solver_core.tables.conversion import to_draft
from solver_core.tables.schema import ROWS

IMAGES = Path(__file__).parent / "images"
WINDOW_SIZE = QSize(1366, 700)
TALL_WINDOW_SIZE = QSize(1366, 816)
THUMBNAIL_WIDTH = 1100
HALL_SEARCH = Settings(moves=12_000_000, seed=1, threads=2)
DIALOG_SIZE = QSize(1120, 600)
EXAMPLE_SEARCH = Settings(moves=300_000, seed=4, threads=2)
PLANT_SEARCH = Settings(moves=1_000_000, seed=0, threads=2)
PATIENCE_SECONDS = 600
# Longer than the pauses that the pages make before they redraw.
SETTLE_MS = 600

SHOP_FILES = {
    "routings.csv": """Part no;Op;Work centre;Run time (min);Remarks
Shaft;10;Saw;1,5;
Shaft;20;Lathe;6;
Shaft;30;Grinder;4,5;check run-out
Flange;10;Saw;2;
Flange;20;Lathe;5;
Flange;30;Drill;3;
Housing;10;Mill;12;
Housing;20;Drill;4;
""",
    "orders.csv": """Order;Part no;Due date;Quantity;Status
4711;Shaft;18.01.2027;12000;released
4711;Flange;18.01.2027;9000;released
4712;Housing;02.09.2027;4000;open
4713;Shaft;14.03.2028;15000;open
4714;Flange;21.06.2028;2500;cancelled
4715;Housing;05.02.2029;11000;quote
4716;Shaft;30.08.2029;18000;open
""",
}


def pause(milliseconds: int) -> None:
    loop = QEventLoop()
    QTimer.singleShot(milliseconds, loop.quit)
    loop.exec()


def wait_until(condition: Callable[[], bool]) -> None:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError("The window is still busy.")
        pause(20)


def settle(widget: QWidget) -> None:
    pause(SETTLE_MS)
    wait_until(lambda: not any(task.is_busy for task in widget.findChildren(BackgroundTask)))
    pause(SETTLE_MS)


def photograph(widget: QWidget, name: str) -> None:
    settle(widget)
    if focused := QApplication.focusWidget():
        focused.clearFocus()
    path = IMAGES / f"{name}.png"
    # For a PNG, quality 0 is the best compression and loses nothing.
    if not widget.grab().save(str(path), quality=0):
        raise OSError(f"{path} was not written.")
    print(path)


def turn_to(window: MainWindow, title: str, tab: int = 0) -> QWidget:
    page = next(page for page in PAGES if page.title == title)
    window.workspace.pages.show_page(page, page.tabs[tab])
    window.status.clear_note()
    settle(window)
    return window.workspace.pages.widget


def open_example(window: MainWindow, name: str, settings: Settings) -> None:
    problem = load_problem(resource_path("examples", f"{name}.xlsx"))
    window.document.open(Project(to_draft(problem), settings))


def solve(window: MainWindow) -> None:
    window.solving.solve.trigger()
    wait_until(lambda: not window.document.is_solving)


def make_thumbnail(window: MainWindow, example: Example) -> None:
    """For the start page: the plan's first period."""
    plan = window.document.solution
    assert plan is not None
    sheet = sheet_of(plan_panels(plan.problem, plan.plan, plan.period_costs))
    picture = Picture(sheet, sheet.index_of(0), border=4, zoom=0.9)
    picture.image(THUMBNAIL_WIDTH / picture.size.width()).save(str(example.picture), quality=0)


def plan_the_machine_shop(window: MainWindow) -> None:
    open_example(window, "machine-shop", HALL_SEARCH)
    shape = turn_to(window, "Floor")
    assert isinstance(shape, ShapeEditor)
    shape.hall.canvas.select((ROWS, 3))
    photograph(window, "hall-editor")
    solve(window)
    make_thumbnail(window, hall_example())
    window.resize(TALL_WINDOW_SIZE)
    layout = turn_to(window, "Layout")
    assert isinstance(layout, LayoutPage)
    photograph(window, "machine-shop")
    window.selection.select_part("Gear 102")
    photograph(layout, "part")
    make_the_case(window)
    window.resize(WINDOW_SIZE)


def make_the_case(window: MainWindow) -> None:
    document = window.document
    document.edit("Interest", draft=set_rule(document.draft, "interest_rate", 0.08))
    document.edit("Months", draft=set_rule(document.draft, "period_months", 12))
    page = turn_to(window, "Decision")
    assert isinstance(page, DecisionPage)
    photograph(window, "decision")
    page.tabs.turn_to(page.curve)
    page.studies.draw_curve()
    settle(window)
    window.status.clear_note()
    photograph(window, "curve")


def plan_the_example(window: MainWindow) -> None:
    open_example(window, "example2", EXAMPLE_SEARCH)
    solve(window)
    photograph(window, "layout")
    make_thumbnail(window, opening_example())
    compare = turn_to(window, "Compare")
    assert isinstance(compare, ComparePage)
    compare.what_ifs.buttons["One layout"].click()
    photograph(window, "what-if")


def import_a_shop(window: MainWindow, folder: Path) -> None:
    for name, text in SHOP_FILES.items():
        (folder / name).write_text(text, encoding="utf-8")
    dialog = ImportDialog(
        Import.open(folder / n for n in SHOP_FILES), window.document.draft, window, lambda _: []
    )
    dialog.resize(DIALOG_SIZE)
    dialog.show()
    photograph(dialog, "import")
    dialog.reject()


def plan_the_existing_plant(window: MainWindow) -> None:
    open_example(window, "existing-plant", PLANT_SEARCH)
    turn_to(window, "Floor", tab=1)
    photograph(window, "today")
    solve(window)
    costs = turn_to(window, "Costs")
    assert isinstance(costs, CostsPage)
    costs.tabs.turn_to(costs.against_today)
    photograph(window, "saving")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(DCMS_USER_DIR=folder, QT_QPA_PLATFORM="offscreen")
        application = QApplication([])
        collect_garbage_on_gui_thread(application)
        QLocale.setDefault(QLocale("en_GB"))
        window = MainWindow()
        window.choose_theme("light")
        window.resize(WINDOW_SIZE)
        window.show()
        try:
            plan_the_machine_shop(window)
            plan_the_example(window)
            import_a_shop(window, Path(folder))
            plan_the_existing_plant(window)
        finally:
            window.hide()  # A hidden window closes without asking to save.
            window.close()
            finish_all_tasks()
            window.deleteLater()
            application.sendPostedEvents(None, QEvent.Type.DeferredDelete)


if __name__ == "__main__":
    main()
