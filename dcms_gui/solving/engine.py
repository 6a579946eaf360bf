"""Getting the compiled search ready while the planner looks at the data."""

import sys
import threading

from PySide6.QtCore import QObject, QProcess, Signal

from dcms_gui.background import BackgroundTask, Job
from solver_core.annealing.readiness import is_compiled, wait_until_compiled
from solver_core.compiling.cache import has_room

COMPILE_FLAG = "--compile"


class Engine(QObject):
    """The first compilation runs in a second process, which fills the cache. There it takes no
    time from the window's interpreter, and can be ended when the window closes. Where the cache
    cannot take its work, the window compiles by itself."""

    compiling_changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.is_compiling = False
        # Clear while a solve should wait, so as not to compile the same code a second time.
        self.may_solve = threading.Event()
        self.may_solve.set()
        self._task = BackgroundTask(self)
        self._compiler = QProcess(self)
        self._compiler.finished.connect(self._load)
        self._compiler.errorOccurred.connect(self._load)

    def prepare(self) -> None:
        self.may_solve.clear()
        self._task.start(_look_at_cache, self._begin, lambda _: self._load())

    def shut_down(self) -> None:
        self._task.cancel()
        self._compiler.blockSignals(True)
        self._compiler.kill()
        self._compiler.waitForFinished()

    def _begin(self, cache: tuple[bool, bool]) -> None:
        is_filled, can_be_filled = cache
        self._set_compiling(not is_filled)
        if can_be_filled:
            module = [] if getattr(sys, "frozen", False) else ["-P", "-m", "dcms_gui.app"]
            self._compiler.start(sys.executable, [*module, COMPILE_FLAG])
        else:
            self._load()

    def _load(self) -> None:
        """Whatever the cache lacks is compiled here."""
        if not self.may_solve.is_set():
            self.may_solve.set()
            self._task.start(
                lambda job: wait_until_compiled(None, lambda: not job.stop.is_set()),
                lambda _: self._set_compiling(False),
            )

    def _set_compiling(self, is_compiling: bool) -> None:
        self.is_compiling = is_compiling
        self.compiling_changed.emit()


def _look_at_cache(_: Job) -> tuple[bool, bool]:
    """Whether it is filled, and whether it is yet to be filled and can be."""
    is_filled = is_compiled()
    return is_filled, not is_filled and has_room()
