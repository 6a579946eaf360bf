"""A spare copy of unsaved work, and finding such copies after a crash."""

import os
import secrets
import time
from contextlib import suppress
from functools import partial
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal

from dcms_gui.background import BackgroundTask, Job
from dcms_gui.document.document import Document
from solver_core.files.project import SUFFIX, Project, write_project

PAUSE_MS = 1500
# A large project is written less often, so that it takes little from a running search.
PAUSE_PER_WRITE = 20


class SpareCopy:
    """A project file with a lock beside it. The lock outlives only a program that crashed."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._origin_note = path.with_suffix(".origin")
        self._lock = QLockFile(str(path.with_suffix(".lock")))
        self._lock.setStaleLockTime(0)

    def claim(self) -> bool:
        """False if a running program has it."""
        return self._lock.isLocked() or self._lock.tryLock(0)

    def release(self) -> None:
        self._lock.unlock()

    def note_origin(self, origin: Path | None) -> None:
        self._origin_note.write_bytes(os.fsencode(origin or ""))

    def origin(self) -> Path | None:
        """The project file that this is a newer state of, unless it has been saved since."""
        with suppress(OSError, ValueError):
            file = Path(os.fsdecode(self._origin_note.read_bytes()))
            if file.is_file() and file.stat().st_mtime_ns <= self.path.stat().st_mtime_ns:
                return file
        return None

    def delete_files(self) -> None:
        for file in self.path, self._origin_note:
            with suppress(OSError):
                file.unlink()

    def discard(self) -> None:
        self.delete_files()
        self.release()


def abandoned_copies(folder: Path) -> list[SpareCopy]:
    """The copies that no running program has, claimed, with the latest first."""
    copies = [SpareCopy(path) for path in folder.glob(f"[!.]*{SUFFIX}")]
    claimed = [copy for copy in copies if copy.claim() and copy.path.exists()]
    return sorted(claimed, key=lambda copy: copy.path.stat().st_mtime, reverse=True)


class Autosave(QObject):
    """The spare copy exists exactly while the document has unsaved changes."""

    failed = Signal(str)

    def __init__(self, document: Document, folder: Path, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self.copy = SpareCopy(folder / f"{secrets.token_hex(8)}{SUFFIX}")
        self._is_behind = False
        self._is_closed = False
        self._task = BackgroundTask(self)
        self._pause = QTimer(self, singleShot=True, interval=PAUSE_MS)
        self._pause.timeout.connect(self.write_now)
        document.content_changed.connect(self._fall_behind)

    def write_now(self) -> None:
        if self._task.is_busy or self._is_closed or not self._document.is_modified:
            return
        self._is_behind = False
        with suppress(OSError):
            self.copy.path.parent.mkdir(parents=True, exist_ok=True)
        self.copy.claim()
        write = partial(_write, self._document.project, self._document.path, self.copy)
        self._task.start(write, self._carry_on, self._complain)

    def adopt(self, copy: SpareCopy) -> None:
        """Take over a recovered copy, so that there is no moment without one."""
        self.copy.discard()
        self.copy = copy

    def close(self) -> None:
        self._is_closed = True
        self._task.cancel()
        self.copy.discard()

    def _fall_behind(self) -> None:
        self._is_behind = True
        self._catch_up()

    def _catch_up(self) -> None:
        if self._task.is_busy or self._is_closed:
            return
        if not self._document.is_modified:
            self.copy.discard()
        elif self._is_behind and not self._pause.isActive():
            self._pause.start()

    def _carry_on(self, seconds: float) -> None:
        self._pause.setInterval(max(PAUSE_MS, round(1000 * PAUSE_PER_WRITE * seconds)))
        self._catch_up()

    def _complain(self, error: Exception) -> None:
        if not isinstance(error, OSError):
            raise error
        self.failed.emit(f"Autosave failed, so save your work soon. {error}")


def _write(project: Project, origin: Path | None, copy: SpareCopy, job: Job) -> float:
    began = time.thread_time()
    # A crash between the two writes must not pair one project with the file of another.
    if copy.origin() != origin:
        copy.note_origin(None)
    write_project(project, copy.path)
    copy.note_origin(origin)
    if job.stop.is_set():
        copy.delete_files()
    return time.thread_time() - began
