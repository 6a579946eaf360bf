"""New, Open, Examples and Import."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QFileDialog, QWidget

from dcms_gui.background import Result
from dcms_gui.document import Document
from dcms_gui.editors.importing import ImportDialog
from dcms_gui.resource_files import Example
from dcms_gui.shell.preferences import Preferences
from dcms_gui.shell.saving import Saving
from dcms_gui.widgets import messages
from dcms_gui.widgets.basics import finish_typing
from dcms_gui.widgets.waiting import Stopped, wait_for
from solver_core.analysis.same_plant import may_be_one_plant
from solver_core.analysis.wording import listed
from solver_core.files import importing, load_problem
from solver_core.files.importing import Import, Preview
from solver_core.files.project import SUFFIX, Project, read_project
from solver_core.model import InputError
from solver_core.tables.conversion import to_draft
from solver_core.tables.draft import Draft
from solver_core.tables.starter import new_draft

WHOLE_SUFFIXES = (SUFFIX, ".json")


class Opening(QObject):
    noted = Signal(str)

    def __init__(
        self, document: Document, preferences: Preferences, saving: Saving, window: QWidget
    ) -> None:
        super().__init__(window)
        self._document = document
        self._preferences = preferences
        self._saving = saving
        self._window = window
        # Nobody wants their first import merged into an example that they have not touched.
        self._sample: Draft | None = None

    def new(self) -> None:
        if self._saving.may_discard():
            self._open_sample(new_draft())

    def open_example(self, example: Example) -> None:
        if self._saving.may_discard():
            self._open_sample(to_draft(load_problem(example.path)))

    def choose_file(self) -> None:
        kinds = _file_filter("Projects and data", (*WHOLE_SUFFIXES, *importing.SUFFIXES))
        folder = str(self._preferences.folder)
        if chosen := QFileDialog.getOpenFileName(self._window, "Open", folder, kinds)[0]:
            self.open_file(Path(chosen))

    def open_file(self, path: Path) -> None:
        """The open project stays until the new one has been read."""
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

    def choose_tables(self) -> None:
        if chosen := self._choose_tables(self._window):
            self.import_files(chosen)

    def import_files(self, paths: Sequence[Path]) -> None:
        finish_typing()
        self._preferences.folder = paths[0].absolute().parent
        document = self._document
        if (preview := self._read_tables(paths, document.draft)) is None:
            return
        step = f"Import {_names(paths)}"
        if self._stays_this_project(preview):
            document.replace_tables(step, preview.draft)
        elif self._saving.may_discard():
            document.replace_plant(step, preview.draft)
        else:
            return
        self.noted.emit(f"Imported. You have {', '.join(preview.summary)}.")

    def take_dropped(self, paths: Sequence[Path]) -> None:
        whole = [path for path in paths if path.suffix.lower() in WHOLE_SUFFIXES]
        if whole and len(paths) > 1:
            text = "Drop one project or problem file, or any number of workbooks and tables."
            messages.tell(self._window, "These files cannot be opened together.", text)
        elif whole:
            self.open_file(whole[0])
        elif paths:
            self.import_files(paths)

    def _open_sample(self, draft: Draft) -> None:
        self._sample = draft
        self._document.open(Project(draft))

    def _read_project(self, path: Path) -> Project | None:
        if path.suffix.lower() == SUFFIX:
            return self._read([path], lambda: read_project(path))
        if path.suffix.lower() == ".json":
            return self._read([path], lambda: Project(to_draft(load_problem(path))))
        preview = self._read_tables([path], None)
        return Project(preview.draft) if preview else None

    def _read_tables(self, paths: Sequence[Path], existing: Draft | None) -> Preview | None:
        def read() -> tuple[Import, Preview | None, bool]:
            files = Import.open(paths)
            preview = files.preview() if all(s.is_own for s in files.sources) else None
            if existing is None or existing is self._sample:
                return files, preview, False
            return files, preview, files.belongs_with(existing)

        if (found := self._read(paths, read)) is None:
            return None
        files, preview, merge = found
        if preview is not None and not preview.needs_review:
            return preview
        dialog = ImportDialog(files, existing, self._window, merge=merge)
        chosen = list(paths)
        dialog.add_button.clicked.connect(lambda: self._add_files(dialog, chosen))
        preview = dialog.preview if dialog.exec() else None
        dialog.deleteLater()
        return preview

    def _stays_this_project(self, preview: Preview) -> bool:
        document = self._document
        if preview.is_merged and not (document.solution or document.runs):
            return True
        has_its_name = preview.draft.rule("name") == document.draft.rule("name")
        return has_its_name and may_be_one_plant(document.draft, preview.draft)

    def _choose_tables(self, parent: QWidget) -> list[Path]:
        kinds = _file_filter("Workbooks and tables", importing.SUFFIXES)
        folder = str(self._preferences.folder)
        chosen, _ = QFileDialog.getOpenFileNames(parent, "Import one or more files", folder, kinds)
        return [Path(name) for name in chosen]

    def _add_files(self, dialog: ImportDialog, chosen: list[Path]) -> None:
        more = [path for path in self._choose_tables(dialog) if path not in chosen]
        # All are read again, because what a sheet holds is judged by its company.
        if more and (files := self._read(more, lambda: Import.open([*chosen, *more]))):
            chosen += more
            dialog.extend(files)

    def _read(self, paths: Sequence[Path], read: Callable[[], Result]) -> Result | None:
        self._saving.protect(paths)
        try:
            return wait_for(self._window, f"Reading {_names(paths)}…", lambda job: read())
        except InputError as error:
            messages.tell(self._window, f"{_names(paths)} cannot be opened.", str(error))
        except Stopped:
            self.noted.emit("Stopped. Your data is unchanged.")
        return None


def _names(paths: Sequence[Path]) -> str:
    return listed([path.name for path in paths], most=3)


def _file_filter(title: str, suffixes: Sequence[str]) -> str:
    return f"{title} ({' '.join(f'*{suffix}' for suffix in suffixes)});;All files (*)"
