"""The menu bar."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtGui import QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu

from dcms_gui.resource_files import examples
from dcms_gui.shell import editing
from dcms_gui.shell.help_window import show_about
from dcms_gui.shell.pages import DATA_PAGES, PLAN_PAGES
from dcms_gui.theme import Mode
from dcms_gui.widgets import make_action, menu_text

if TYPE_CHECKING:
    from dcms_gui.shell.main_window import MainWindow

Key = QKeySequence.StandardKey

THEMES: dict[Mode, str] = {"system": "As the &system", "light": "&Light", "dark": "&Dark"}


def build_menus(window: "MainWindow") -> None:
    for title, fill in (
        ("&File", _fill_file),
        ("&Edit", _fill_edit),
        ("&Plan", _fill_plan),
        ("&View", _fill_view),
        ("&Help", _fill_help),
    ):
        menu = QMenu(title, window)
        fill(menu, window)
        window.menuBar().addMenu(menu)


def _fill_file(menu: QMenu, window: "MainWindow") -> None:
    opening, saving = window.opening, window.saving
    menu.addAction(make_action(menu, "&New", opening.new, Key.New))
    menu.addAction(make_action(menu, "&Open…", opening.choose_file, Key.Open))
    recent = QMenu("Open &recent", menu)
    recent.aboutToShow.connect(partial(_fill_recent, recent, window))
    menu.addMenu(recent)
    samples = QMenu("E&xamples", menu)
    for example in examples():
        samples.addAction(make_action(menu, example.title, partial(opening.open_example, example)))
    menu.addMenu(samples)
    menu.addSeparator()
    menu.addAction(make_action(menu, "&Save", saving.save, Key.Save))
    menu.addAction(make_action(menu, "Save &as…", saving.save_as, "Ctrl+Shift+S"))
    menu.addSeparator()
    menu.addAction(make_action(menu, "&Import…", opening.choose_tables, "Ctrl+I", "import"))
    menu.addAction(make_action(menu, "Save a blank &template…", window.exporting.template))
    menu.addMenu(window.exporting.menu)
    menu.addSeparator()
    menu.addAction(make_action(menu, "&Quit", window.close, "Ctrl+Q"))


def _fill_recent(menu: QMenu, window: "MainWindow") -> None:
    menu.clear()
    for path in window.preferences.recent_files:
        text = f"{menu_text(path.name)}\t{menu_text(path.parent.name)}"
        menu.addAction(make_action(menu, text, partial(window.opening.open_file, path)))
    if menu.isEmpty():
        menu.addAction("Nothing yet").setEnabled(False)


def _fill_edit(menu: QMenu, window: "MainWindow") -> None:
    history = editing.UndoActions(window.document.undo_stack, menu)
    history.noted.connect(window.status.say)
    menu.addActions([history.undo, history.redo])
    menu.addSeparator()
    menu.addActions(editing.FocusActions(window.workspace.pages, menu).actions)
    menu.addSeparator()
    menu.addAction(make_action(menu, "Next &problem", window.workspace.problems.go_to_next, "F8"))


def _fill_plan(menu: QMenu, window: "MainWindow") -> None:
    solving = window.solving
    menu.addActions([solving.solve, solving.resume, solving.stop])
    menu.addSeparator()
    menu.addActions([solving.keep, solving.advanced])


def _fill_view(menu: QMenu, window: "MainWindow") -> None:
    pages = window.workspace.pages
    for modifier, group in ("Ctrl", DATA_PAGES), ("Alt", PLAN_PAGES):
        for number, page in enumerate(group, 1):
            show = partial(window.go_to, page)
            keys = f"{modifier}+{number}"
            menu.addAction(make_action(menu, page.title, show, keys, page.title.lower()))
        menu.addSeparator()
    menu.addAction(make_action(menu, "&Next page", partial(pages.step, 1), "Ctrl+PgDown"))
    menu.addAction(make_action(menu, "&Previous page", partial(pages.step, -1), "Ctrl+PgUp"))
    menu.addAction(make_action(menu, "Next p&art of the window", window.workspace.move_focus, "F6"))
    menu.addSeparator()
    themes, choices = QMenu("&Theme", menu), QActionGroup(menu)
    for mode, text in THEMES.items():
        action = make_action(choices, text, partial(window.choose_theme, mode))
        action.setCheckable(True)
        action.setChecked(mode == window.preferences.theme)
        themes.addAction(action)
    menu.addMenu(themes)


def _fill_help(menu: QMenu, window: "MainWindow") -> None:
    menu.addAction(make_action(menu, "Help for this &page", window.show_help, "F1", "help"))
    for text, topic in ("&Getting started", "Getting started"), ("&Keyboard", "Keyboard"):
        menu.addAction(make_action(menu, text, partial(window.show_help, topic)))
    menu.addSeparator()
    menu.addAction(make_action(menu, "&About DCMS Planner", partial(show_about, window)))
