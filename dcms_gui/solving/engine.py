"""Getting the compiled search ready while the planner looks at the data."""

import sys
import threading

from PySide6.QtCore import QObject, QProcess, Signal

from solver_core.compiling.cache import is_compiled
from solver_core.solve import warm_up

COMPILE_FLAG = "--compile"


class Engine(QObject):
    """The first compilation runs in a second process, which fills the cache. There it takes no
    time from the window's interpreter, and can be ended when the window closes."""

    compiling_changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.is_compiling = False
        # Clear while a solve should wait, so as not to compile the same code a second time.
        self.may_solve = threading.Event()
        self.may_solve.set()
        self._compiler = QProcess(self)
        self._compiler.finished.connect(self._load)
        self._compiler.errorOccurred.connect(self._load)

    def prepare(self) -> None:
        self.may_solve.clear()
        if is_compiled():
            self._load()
            return
        self.is_compiling = True
        self.compiling_changed.emit()
        module = [] if getattr(sys, "frozen", False) else ["-P", "-m", "dcms_gui.app"]
        self._compiler.start(sys.executable, [*module, COMPILE_FLAG])

    def shut_down(self) -> None:
        self._compiler.blockSignals(True)
        self._compiler.kill()
        self._compiler.waitForFinished()

    def _load(self) -> None:
        """Whatever the other process left undone is compiled here."""
        if not self.may_solve.is_set():
            threading.Thread(target=warm_up, daemon=True).start()
            self.may_solve.set()
            self.is_compiling = False
            self.compiling_changed.emit()
