"""Import, Paste a table, and Refresh from the files."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QFileDialog, QWidget

from dcms_gui.background import Result, Stopped
from dcms_gui.document import Document
from dcms_gui.editors.importing import ImportDialog
from dcms_gui.shell.preferences import Preferences
from dcms_gui.shell.saving import FileKind, Saving
from dcms_gui.widgets import make_action, messages
from dcms_gui.widgets.basics import file_filter, finish_typing
from dcms_gui.widgets.waiting import wait_for
from solver_core.analysis.same_plant import may_be_one_plant
from solver_core.analysis.wording import listed
from solver_core.files.importing import SUFFIXES, Import, Preview, Recipe
from solver_core.files.project import Project
from solver_core.files.recipe_file import write_recipe
from solver_core.files.sheets import Watch
from solver_core.files.sheets.progress import stages
from solver_core.model import InputError
from solver_core.tables.draft import Draft
from solver_core.tables.starter import as_new_project

RECIPE = FileKind("Import recipe", ".json")
CLIPBOARD = "the clipboard"

# Opens the files, given a watch and the draft whose names help to recognise them.
Opener = Callable[[Watch, Draft | None], Import]


class Importing(QObject):
    """Nobody wants their first import merged into a `sample` that they have not touched."""

    noted = Signal(str)

    def __init__(
        self, document: Document, preferences: Preferences, saving: Saving, window: QWidget
    ) -> None:
        super().__init__(window)
        self.sample: Draft | None = None
        self._document = document
        self._preferences = preferences
        self._saving = saving
        self._window = window
        self._with_a_recipe = [
            make_action(self, "Re&fresh from the files…", self.refresh, "Ctrl+R"),
            make_action(self, "Save the import’s re&cipe…", self.save_recipe),
        ]
        self.actions = [
            make_action(self, "&Import…", self.choose_files, "Ctrl+I", "import"),
            make_action(self, "Import from the clip&board…", self.paste, "Ctrl+Shift+V"),
            *self._with_a_recipe,
        ]
        document.content_changed.connect(self._offer_what_is_possible)
        self._offer_what_is_possible()

    def choose_files(self) -> None:
        if chosen := self._choose(self._window):
            self.import_files(chosen)

    def import_files(self, paths: Sequence[Path]) -> None:
        self._preferences.folder = paths[0].absolute().parent
        self._saving.protect(paths)
        self._bring_in(_names(paths), lambda watch, beside: Import.open(paths, watch, beside))

    def paste(self) -> None:
        text = QGuiApplication.clipboard().text()
        self._bring_in(CLIPBOARD, lambda watch, beside: Import.pasted(text, beside))

    def as_project(self, path: Path) -> Project | None:
        self._saving.protect([path])
        reviewed = self._review(path.name, lambda watch, beside: Import.open([path], watch), None)
        return Project(reviewed[0].draft, recipe=reviewed[1]) if reviewed else None

    def refresh(self) -> None:
        finish_typing()
        recipe = self._with_files_found(self._document.recipe)
        if recipe is None:
            return
        paths = list(map(Path, recipe.files))
        if (files := self.read(paths, lambda watch: Import.following(recipe, watch))) is None:
            return
        if reviewed := self._ask(files, self._document.draft, merge=True):
            preview, kept = reviewed
            self._document.replace_tables(f"Refresh from {_names(paths)}", preview.draft, kept)
            self.noted.emit(f"Refreshed. You have {', '.join(preview.summary)}.")

    def save_recipe(self) -> None:
        if recipe := self._document.recipe:
            name = f"{self._document.title} recipe"
            if path := self._saving.write(
                RECIPE, name, lambda path, stop: write_recipe(recipe, path)
            ):
                self.noted.emit(f"Saved {path}. The dcms command takes it with --recipe.")

    def read(self, paths: Sequence[Path], read: Callable[[Watch], Result]) -> Result | None:
        """None if the files cannot be read, or the planner does not wait."""
        self._saving.protect(paths)
        return self._wait(_names(paths), read)

    def _bring_in(self, name: str, opener: Opener) -> None:
        finish_typing()
        document = self._document
        if (reviewed := self._review(name, opener, document.draft)) is None:
            return
        (preview, recipe), step = reviewed, f"Import {name}"
        if preview.is_merged and document.recipe:
            recipe = document.recipe.followed_by(recipe) if recipe else document.recipe
        if self._stays_this_project(preview):
            document.replace_tables(step, preview.draft, recipe)
        elif self._saving.may_discard():
            document.replace_plant(step, preview.draft, recipe)
        else:
            return
        self.noted.emit(f"Imported. You have {', '.join(preview.summary)}.")

    def _review(
        self, name: str, opener: Opener, existing: Draft | None
    ) -> tuple[Preview, Recipe | None] | None:
        worked_on = None if existing is self.sample else existing

        def read(watch: Watch) -> tuple[Import, Preview | None, bool]:
            opening, comparing = stages(watch, [4, 1 if worked_on else 0])
            files = opener(opening, worked_on)
            preview = files.preview() if all(source.is_own for source in files.sources) else None
            return (
                files,
                preview,
                worked_on is not None and files.belongs_with(worked_on, comparing),
            )

        if (found := self._wait(name, read)) is None:
            return None
        files, preview, merge = found
        if preview is not None and not preview.needs_review:
            return preview, files.recipe(preview)
        return self._ask(files, existing, merge=merge)

    def _ask(
        self, files: Import, existing: Draft | None, *, merge: bool
    ) -> tuple[Preview, Recipe | None] | None:
        dialog = ImportDialog(files, existing, self._window, self._choose, merge=merge)
        preview = dialog.preview if dialog.exec() else None
        files = dialog.files
        dialog.deleteLater()
        self._saving.protect(Path(file.path) for file in files.files if file.path)
        if preview is None:
            return None
        recipe = files.recipe(preview)
        if not preview.is_merged and not any(source.is_own for source in files.sources):
            preview = replace(preview, draft=as_new_project(preview.draft))
        return preview, recipe

    def _with_files_found(self, recipe: Recipe | None) -> Recipe | None:
        for file in recipe.files if recipe else ():
            if recipe and not Path(file).is_file():
                text = f"It was {file}. Choose the file that takes its place."
                if not messages.ask(
                    self._window, f"{Path(file).name} is not there.", text, ["Find it…"]
                ):
                    return None
                chosen = self._choose(self._window)
                recipe = recipe.with_file(file, str(chosen[0].absolute())) if chosen else None
        return recipe

    def _stays_this_project(self, preview: Preview) -> bool:
        document = self._document
        if preview.is_merged and not (document.solution or document.runs):
            return True
        has_its_name = preview.draft.rule("name") == document.draft.rule("name")
        return has_its_name and may_be_one_plant(document.draft, preview.draft)

    def _choose(self, parent: QWidget) -> list[Path]:
        kinds = file_filter("Workbooks and tables", SUFFIXES)
        folder = str(self._preferences.folder)
        chosen, _ = QFileDialog.getOpenFileNames(
            parent, "Choose the files to import", folder, kinds
        )
        return [Path(name) for name in chosen]

    def _wait(self, name: str, read: Callable[[Watch], Result]) -> Result | None:
        try:
            return wait_for(self._window, f"Reading {name}…", lambda job: read(job.watch))
        except InputError as error:
            headline = (
                "The clipboard cannot be imported."
                if name is CLIPBOARD
                else f"{name} cannot be opened."
            )
            messages.tell(self._window, headline, str(error))
        except Stopped:
            self.noted.emit("Cancelled. Your data is unchanged.")
        return None

    def _offer_what_is_possible(self) -> None:
        for action in self._with_a_recipe:
            action.setEnabled(self._document.recipe is not None)


def _names(paths: Sequence[Path]) -> str:
    return listed([path.name for path in paths], most=3)
