"""The main window. It joins the parts, and leaves the work to them."""

from pathlib import Path
from typing import Any

from PySide6.QtCore import QSize, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QGuiApplication
from PySide6.QtWidgets import QMainWindow

from dcms_gui import theme
from dcms_gui.background import BackgroundTask
from dcms_gui.document import Document
from dcms_gui.document.autosave import Autosave
from dcms_gui.document.live_checks import LiveChecks
from dcms_gui.resource_files import Example, opening_example
from dcms_gui.selection import Selection
from dcms_gui.shell import menus
from dcms_gui.shell.exporting import Exporting
from dcms_gui.shell.help_window import HelpWindow
from dcms_gui.shell.importing import Importing
from dcms_gui.shell.locale_numbers import write_numbers_as_the_locale_does
from dcms_gui.shell.opening import Opening
from dcms_gui.shell.pages import FLOOR, Context
from dcms_gui.shell.preferences import Preferences, user_folder
from dcms_gui.shell.recovery import offer_recovery
from dcms_gui.shell.saving import Saving
from dcms_gui.shell.status_bar import StatusBar
from dcms_gui.shell.workspace import Workspace
from dcms_gui.solving.commands import SolveCommands
from dcms_gui.widgets.basics import dragged_files
from solver_core.files.project import Project

FIRST_SIZE = QSize(1440, 900)


class MainWindow(QMainWindow):
    """It opens on the project, or else on an example."""

    def __init__(self, project: Project | None = None) -> None:
        super().__init__()
        write_numbers_as_the_locale_does()
        self.preferences = Preferences()
        self._apply_theme()
        self.document = document = Document(project)
        self.checks = LiveChecks(document, self)
        self.selection = Selection()
        self.autosave = Autosave(document, user_folder() / "recovery", self)
        self.saving = Saving(document, self.preferences, self)
        self.importing = Importing(document, self.preferences, self.saving, self)
        self.opening = Opening(document, self.preferences, self.saving, self.importing, self)
        self.exporting = Exporting(document, self.saving, self)
        self.solving = SolveCommands(document, self)
        self.workspace = Workspace(
            Context(document, self.checks, self.selection), self.solving, self.exporting.menu
        )
        self.status = StatusBar(self.solving.runner.engine)
        self.help: HelpWindow | None = None
        self.setCentralWidget(self.workspace)
        self.setStatusBar(self.status)
        self.setAcceptDrops(True)
        self._add_menus()
        self._connect()
        if project is None:
            self.opening.open_example(opening_example())
        self._show_title()
        if not self.restoreGeometry(self.preferences.geometry):
            self.resize(FIRST_SIZE.boundedTo(self.screen().availableSize() - QSize(8, 40)))
        self.workspace.pages.widget.setFocus()

    def begin(self, file: Path | None) -> None:
        """What happens at launch, once the window is on screen."""
        self._prepare_the_search()
        self.document.draft_changed.connect(self._prepare_the_search)
        if offer_recovery(self, self.document, self.autosave):
            instead = f" It is open instead of {file.name}." if file else ""
            self.status.say(f"Your work was recovered; save it to keep it.{instead}")
        elif file is not None:
            self.opening.open_file(file)
        elif self.preferences.is_first_launch:
            self.workspace.show_start_page()

    def choose_theme(self, mode: theme.Mode) -> None:
        self.preferences.theme = mode
        self._apply_theme()

    def show_help(self, topic: str | None = None) -> None:
        self.help = self.help or HelpWindow(self)
        self.help.show_topic(topic or self.workspace.pages.page.title)

    def closeEvent(self, event: QCloseEvent) -> None:
        if self.isVisible() and not self.saving.may_discard():
            event.ignore()
            return
        self.preferences.geometry = self.saveGeometry()
        self.solving.runner.cancel()
        self.solving.runner.engine.shut_down()
        self.checks.stop()
        self.autosave.close()
        for task in self.findChildren(BackgroundTask):
            task.cancel()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if dragged_files(event.mimeData()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        paths = dragged_files(event.mimeData())
        event.acceptProposedAction()
        # A dialog during the drop would hold up the program that the files came from.
        QTimer.singleShot(0, self, lambda: self.opening.take_dropped(paths))

    def _add_menus(self) -> None:
        for menu in (
            menus.file_menu(
                self, self.opening, self.importing, self.saving, self.exporting, self.preferences
            ),
            menus.edit_menu(self, self.document.undo_stack, self.workspace, self.status.say),
            menus.plan_menu(self, self.solving),
            menus.view_menu(self, self.workspace, self.preferences.theme, self.choose_theme),
            menus.help_menu(self, self.show_help, self.workspace.show_start_page),
        ):
            self.menuBar().addMenu(menu)

    def _connect(self) -> None:
        for source in self.saving, self.opening, self.importing, self.solving, self.document:
            source.noted.connect(self.status.say)
        self.autosave.failed.connect(self.status.say)
        self.exporting.exported.connect(self.status.offer_file)
        self.workspace.import_button.clicked.connect(self.importing.choose_files)
        self.document.import_requested.connect(self.importing.choose_files)
        self.opening.floor_wanted.connect(self._show_floor)
        start = self.workspace.start_page
        start.example_wanted.connect(self._start_from)
        start.import_wanted.connect(self.importing.choose_files)
        start.hall_wanted.connect(self.opening.new_hall)
        self.document.content_changed.connect(self._show_title)
        self.document.plant_replaced.connect(self.selection.clear)
        self.document.opened.connect(self.status.clear_note)
        self.document.solving_changed.connect(self.status.clear_note)
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._apply_theme)

    def _start_from(self, example: Example, solves: bool) -> None:
        if not self.opening.open_example(example):
            return
        if solves:
            self.solving.solve.trigger()
        elif self.document.draft.today:
            self.workspace.pages.show_page(FLOOR, FLOOR.tabs[1])

    def _show_floor(self, drawing: Path | None) -> None:
        self.workspace.pages.show_page(FLOOR, FLOOR.tabs[0])
        shape: Any = self.workspace.pages.widget
        shape.setFocus()
        if drawing is not None:
            shape.lay_under(drawing)

    def _apply_theme(self) -> None:
        theme.apply(self.preferences.theme)

    def _show_title(self) -> None:
        name = " ".join(self.document.title.replace("[*]", "*").split())
        self.setWindowTitle(f"{name}[*] – DCMS Planner")
        self.setWindowModified(self.document.is_modified)

    def _prepare_the_search(self) -> None:
        self.solving.runner.engine.prepare(in_a_hall=self.document.draft.has_a_hall)
