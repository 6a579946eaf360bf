"""Getting the compiled search ready while the planner looks at the data."""

import sys
import threading
from functools import partial

from PySide6.QtCore import QObject, QProcess, Signal

from dcms_gui.background import BackgroundTask, Job
from solver_core.annealing.readiness import is_compiled, smallest_plant, wait_until_compiled
from solver_core.compiling.cache import has_room
from solver_core.model import Problem

COMPILE_FLAG = "--compile"


class Engine(QObject):
    """The first compilation runs in a second process, which fills the cache. There it takes no
    time from the window's interpreter, and can be ended when the window closes. Where the cache
    cannot take its work, the window compiles by itself. Each kind of floor has its own search."""

    compiling_changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.is_compiling = False
        # Clear while a solve should wait, so as not to compile the same code a second time.
        self.may_solve = threading.Event()
        self.may_solve.set()
        self._asked: set[bool] = set()
        self._plants: list[Problem] = []  # One for each search to come; the first is under way.
        self._is_loading = False
        self._task = BackgroundTask(self)
        self._compiler = QProcess(self)
        self._compiler.finished.connect(self._load)
        self._compiler.errorOccurred.connect(self._load)

    def prepare(self, *, in_a_hall: bool = False) -> None:
        if in_a_hall not in self._asked:
            self._asked.add(in_a_hall)
            self._plants.append(smallest_plant(in_a_hall=in_a_hall))
            self.may_solve.clear()
            if len(self._plants) == 1:
                self._look()

    def shut_down(self) -> None:
        self._task.cancel()
        self._compiler.blockSignals(True)
        self._compiler.kill()
        self._compiler.waitForFinished()

    def _look(self) -> None:
        self._task.start(
            partial(_look_at_cache, self._plants[0]), self._begin, lambda _: self._load()
        )

    def _begin(self, cache: tuple[bool, bool]) -> None:
        is_filled, can_be_filled = cache
        self._set_compiling(not is_filled)
        if can_be_filled:
            module = [] if getattr(sys, "frozen", False) else ["-P", "-m", "dcms_gui.app"]
            floor = ["--hall"] if self._plants[0].hall else []
            self._compiler.start(sys.executable, [*module, COMPILE_FLAG, *floor])
        else:
            self._load()

    def _load(self) -> None:
        """Whatever the cache lacks is compiled here."""
        if self._is_loading or not self._plants:
            return
        self._is_loading, plant = True, self._plants[0]
        if len(self._plants) == 1:
            self.may_solve.set()
        self._task.start(
            lambda job: wait_until_compiled(plant, lambda: not job.stop.is_set()),
            self._go_on,
            self._go_on,
        )

    def _go_on(self, _: object) -> None:
        """A failure is told by the first solve that meets it."""
        self._is_loading = False
        del self._plants[0]
        if self._plants:
            self._look()
        else:
            self._set_compiling(False)

    def _set_compiling(self, is_compiling: bool) -> None:
        self.is_compiling = is_compiling
        self.compiling_changed.emit()


def _look_at_cache(plant: Problem, _: Job) -> tuple[bool, bool]:
    """Whether it is filled, and whether it is yet to be filled and can be."""
    is_filled = is_compiled(plant)
    return is_filled, not is_filled and has_room()
