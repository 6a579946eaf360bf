"""The menus of the menu bar. Each is given only what it commands."""

from collections.abc import Callable
from functools import partial

from PySide6.QtGui import QActionGroup, QKeySequence, QUndoStack
from PySide6.QtWidgets import QMenu, QWidget

from dcms_gui.resource_files import examples
from dcms_gui.shell import editing
from dcms_gui.shell.exporting import Exporting
from dcms_gui.shell.help_window import show_about
from dcms_gui.shell.importing import Importing
from dcms_gui.shell.opening import Opening
from dcms_gui.shell.pages import DATA_PAGES, PLAN_PAGES
from dcms_gui.shell.preferences import Preferences
from dcms_gui.shell.saving import Saving
from dcms_gui.shell.workspace import Workspace
from dcms_gui.solving.commands import SolveCommands
from dcms_gui.theme import Mode
from dcms_gui.widgets import make_action, menu_text

Key = QKeySequence.StandardKey

THEMES: dict[Mode, str] = {"system": "As the &system", "light": "&Light", "dark": "&Dark"}


def file_menu(
    window: QWidget,
    opening: Opening,
    importing: Importing,
    saving: Saving,
    exporting: Exporting,
    preferences: Preferences,
) -> QMenu:
    menu = QMenu("&File", window)
    menu.addAction(make_action(menu, "&New…", opening.new, Key.New))
    menu.addAction(make_action(menu, "&Open…", opening.choose_file, Key.Open))
    recent = QMenu("Open &recent", menu)
    recent.aboutToShow.connect(partial(_fill_recent, recent, opening, preferences))
    menu.addMenu(recent)
    samples = QMenu("E&xamples", menu)
    for example in examples():
        samples.addAction(make_action(menu, example.title, partial(opening.open_example, example)))
    menu.addMenu(samples)
    menu.addSeparator()
    menu.addAction(make_action(menu, "&Save", saving.save, Key.Save))
    menu.addAction(make_action(menu, "Save &as…", saving.save_as, "Ctrl+Shift+S"))
    menu.addSeparator()
    menu.addActions(importing.actions)
    menu.addAction(make_action(menu, "Save a blank &template…", exporting.template))
    menu.addMenu(exporting.menu)
    menu.addSeparator()
    menu.addAction(make_action(menu, "&Quit", window.close, "Ctrl+Q"))
    return menu


def _fill_recent(menu: QMenu, opening: Opening, preferences: Preferences) -> None:
    menu.clear()
    for path in preferences.recent_files:
        text = f"{menu_text(path.name)}\t{menu_text(path.parent.name)}"
        menu.addAction(make_action(menu, text, partial(opening.open_file, path)))
    if menu.isEmpty():
        menu.addAction("Nothing yet").setEnabled(False)


def edit_menu(
    window: QWidget, steps: QUndoStack, workspace: Workspace, say: Callable[[str], None]
) -> QMenu:
    menu = QMenu("&Edit", window)
    history = editing.UndoActions(steps, menu)
    history.noted.connect(say)
    menu.addActions([history.undo, history.redo])
    menu.addSeparator()
    menu.addActions(editing.FocusActions(workspace.pages, menu).actions)
    menu.addSeparator()
    menu.addAction(make_action(menu, "Next &problem", workspace.problems.go_to_next, "F8"))
    return menu


def plan_menu(window: QWidget, solving: SolveCommands) -> QMenu:
    menu = QMenu("&Plan", window)
    menu.addActions([solving.solve, solving.resume, solving.stop])
    menu.addSeparator()
    menu.addActions([solving.keep, solving.advanced])
    return menu


def view_menu(
    window: QWidget, workspace: Workspace, theme: Mode, choose_theme: Callable[[Mode], None]
) -> QMenu:
    menu, pages = QMenu("&View", window), workspace.pages
    for modifier, group in ("Ctrl", DATA_PAGES), ("Alt", PLAN_PAGES):
        for number, page in enumerate(group, 1):
            show = partial(workspace.go_to, page)
            keys = f"{modifier}+{number}"
            menu.addAction(make_action(menu, page.title, show, keys, page.title.lower()))
        menu.addSeparator()
    menu.addAction(make_action(menu, "&Next page", partial(pages.step, 1), "Ctrl+PgDown"))
    menu.addAction(make_action(menu, "&Previous page", partial(pages.step, -1), "Ctrl+PgUp"))
    menu.addAction(make_action(menu, "Next p&art of the window", workspace.move_focus, "F6"))
    menu.addSeparator()
    themes, choices = QMenu("&Theme", menu), QActionGroup(menu)
    for mode, text in THEMES.items():
        action = make_action(choices, text, partial(choose_theme, mode))
        action.setCheckable(True)
        action.setChecked(mode == theme)
        themes.addAction(action)
    menu.addMenu(themes)
    return menu


def help_menu(
    window: QWidget, show_help: Callable[..., None], show_start: Callable[[], None]
) -> QMenu:
    menu = QMenu("&Help", window)
    menu.addAction(make_action(menu, "Help for this &page", show_help, "F1", "help"))
    for text, topic in ("&Getting started", "Getting started"), ("&Keyboard", "Keyboard"):
        menu.addAction(make_action(menu, text, partial(show_help, topic)))
    menu.addAction(make_action(menu, "&Start page", show_start))
    menu.addSeparator()
    menu.addAction(make_action(menu, "&About DCMS Planner", partial(show_about, window)))
    return menu
