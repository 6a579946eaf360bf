"""New, Open and Examples."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QFileDialog, QWidget

from dcms_gui.document import Document
from dcms_gui.resource_files import Example
from dcms_gui.shell.importing import Importing
from dcms_gui.shell.preferences import Preferences
from dcms_gui.shell.saving import Saving
from dcms_gui.widgets import messages
from dcms_gui.widgets.basics import file_filter
from solver_core.files import load_problem
from solver_core.files.cad.reading import DRAWING_SUFFIXES
from solver_core.files.importing import SUFFIXES
from solver_core.files.project import SUFFIX, Project, read_project
from solver_core.tables.conversion import to_draft
from solver_core.tables.draft import Draft
from solver_core.tables.starter import new_draft

WHOLE_SUFFIXES = (SUFFIX, ".json")
A_HALL, EQUAL_PLACES = "A hall to scale", "Equal places"
_KINDS_OF_FLOOR = (
    "In a hall, machines of any size stand in rows along aisles, around columns. You can draw it "
    "over a CAD drawing, and get the plan back as one.\n\n"
    "Equal places take one machine each, whatever its size. That is quicker to enter, and can be "
    "turned into a hall later."
)


class Opening(QObject):
    noted = Signal(str)
    floor_wanted = Signal(object)
    """With the path of a drawing to lay under the hall, if there is one."""

    def __init__(
        self,
        document: Document,
        preferences: Preferences,
        saving: Saving,
        importing: Importing,
        window: QWidget,
    ) -> None:
        super().__init__(window)
        self._document = document
        self._preferences = preferences
        self._saving = saving
        self._window = window
        self._importing = importing

    def new(self) -> None:
        headline, choices = "Which kind of floor does the new plant have?", [A_HALL, EQUAL_PLACES]
        choice = messages.ask(self._window, headline, _KINDS_OF_FLOOR, choices, tone="info")
        if choice == A_HALL:
            self.new_hall()
        elif choice and self._saving.may_discard():
            self._open_sample(new_draft())

    def new_hall(self, drawing: Path | None = None) -> None:
        # Imported late, so that the window is up before the drawing code is loaded.
        from dcms_gui.editors.hall.quick_start import ask_for_a_new_hall

        if (draft := ask_for_a_new_hall(self._window, drawing)) and self._saving.may_discard():
            self._document.open(Project(draft), unsaved=True)
            self.floor_wanted.emit(None)

    def open_example(self, example: Example) -> bool:
        if may := self._saving.may_discard():
            self._open_sample(to_draft(load_problem(example.path)))
        return may

    def choose_file(self) -> None:
        kinds = file_filter("Projects and data", (*WHOLE_SUFFIXES, *SUFFIXES))
        folder = str(self._preferences.folder)
        if chosen := QFileDialog.getOpenFileName(self._window, "Open", folder, kinds)[0]:
            self.open_file(Path(chosen))

    def open_file(self, path: Path) -> None:
        """The open project stays until the new one has been read."""
        if path.suffix.lower() in DRAWING_SUFFIXES:
            # The planner's building does not belong under an example that they have not touched.
            if self._document.draft is self._importing.sample:
                self.new_hall(path)
            else:
                self.floor_wanted.emit(path)
            return
        project = self._read_project(path)
        if project is None:
            if not path.exists():
                self._preferences.forget_file(path)
            return
        was_modified = self._document.is_modified
        if not self._saving.may_discard():
            return
        is_project = path.suffix.lower() == SUFFIX
        if was_modified and is_project:
            # The planner may just have saved into this very file.
            project = self._read_project(path) or project
        self._document.open(project, path.absolute() if is_project else None)
        self._preferences.remember_file(path)
        self.noted.emit(f"Opened {path}")

    def take_dropped(self, paths: Sequence[Path]) -> None:
        whole = [
            path for path in paths if path.suffix.lower() in (*WHOLE_SUFFIXES, *DRAWING_SUFFIXES)
        ]
        if whole and len(paths) > 1:
            text = "Drop one project, problem or drawing, or any number of workbooks and tables."
            messages.tell(self._window, "These files cannot be opened together.", text)
        elif whole:
            self.open_file(whole[0])
        elif paths:
            self._importing.import_files(paths)

    def _open_sample(self, draft: Draft) -> None:
        self._importing.sample = draft
        self._document.open(Project(draft))

    def _read_project(self, path: Path) -> Project | None:
        read = self._importing.read
        if path.suffix.lower() == SUFFIX:
            return read([path], lambda watch: read_project(path))
        if path.suffix.lower() == ".json":
            return read([path], lambda watch: Project(to_draft(load_problem(path))))
        return self._importing.as_project(path)
