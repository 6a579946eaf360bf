"""What the program remembers from one launch to the next."""

import os
from pathlib import Path
from typing import Any, get_args

import platformdirs
from PySide6.QtCore import QByteArray, QSettings

from dcms_gui.theme import Mode

VERSION = 1
MOST_RECENT_FILES = 8


def user_folder() -> Path:
    """Where preferences, spare copies and the log are kept. DCMS_USER_DIR overrides it."""
    return Path(
        os.environ.get("DCMS_USER_DIR") or platformdirs.user_data_dir("dcms-planner", False)
    )


class Preferences:
    """A missing or damaged entry gives its default."""

    def __init__(self) -> None:
        self._store = QSettings(str(user_folder() / "preferences.ini"), QSettings.Format.IniFormat)

    @property
    def theme(self) -> Mode:
        mode = self._read("theme", str)
        return mode if mode in get_args(Mode) else "system"

    @theme.setter
    def theme(self, mode: Mode) -> None:
        self._write("theme", mode)

    @property
    def is_first_launch(self) -> bool:
        """The window notes its geometry whenever it closes."""
        return self.geometry.isEmpty() and not self.recent_files

    @property
    def geometry(self) -> QByteArray:
        return self._read("geometry", QByteArray)

    @geometry.setter
    def geometry(self, geometry: QByteArray) -> None:
        self._write("geometry", geometry)

    @property
    def folder(self) -> Path:
        """Where the last file was opened or saved."""
        folder = self._read("folder", str)
        return Path(folder) if os.path.isdir(folder) else Path.home()

    @folder.setter
    def folder(self, folder: Path) -> None:
        self._write("folder", str(folder))

    @property
    def recent_files(self) -> list[Path]:
        return [Path(line) for line in self._read("recent", str).splitlines()]

    @recent_files.setter
    def recent_files(self, paths: list[Path]) -> None:
        self._write("recent", "\n".join(map(str, paths[:MOST_RECENT_FILES])))

    def remember_file(self, path: Path) -> None:
        path = path.absolute()
        self.folder = path.parent
        self.recent_files = [path, *(other for other in self.recent_files if other != path)]

    def forget_file(self, path: Path) -> None:
        self.recent_files = [other for other in self.recent_files if other != path]

    def _read(self, key: str, kind: type) -> Any:
        value = self._store.value(key)
        return value if isinstance(value, kind) else kind()

    def _write(self, key: str, value: object) -> None:
        self._store.setValue("version", VERSION)
        self._store.setValue(key, value)
        self._store.sync()
