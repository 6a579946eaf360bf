"""Getting the compiled search ready while the planner looks at the data."""

from PySide6.QtCore import QObject, Signal

from dcms_gui.background import BackgroundTask, Job
from solver_core.annealing.readiness import is_compiled, smallest_plant, wait_until_compiled
from solver_core.model import Problem


class Engine(QObject):
    """Each kind of floor has its own search. A solve waits only for the part that it needs."""

    compiling_changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.is_compiling = False
        self._asked: set[bool] = set()
        self._plants: list[Problem | None] = []  # For each search to come; the first is under way.
        self._task = BackgroundTask(self)

    def prepare(self, *, in_a_hall: bool = False) -> None:
        if in_a_hall not in self._asked:
            self._asked.add(in_a_hall)
            self._plants.append(smallest_plant(in_a_hall=True) if in_a_hall else None)
            if len(self._plants) == 1:
                self._begin()

    def shut_down(self) -> None:
        self._task.cancel()

    def _begin(self) -> None:
        plant = self._plants[0]

        def work(job: Job) -> None:
            job.report(not is_compiled(plant))
            wait_until_compiled(plant, lambda: not job.stop.is_set())

        self._task.start(work, self._go_on, self._go_on, self._set_compiling)

    def _go_on(self, _: object) -> None:
        """A failure is told by the first solve that meets it."""
        del self._plants[0]
        if self._plants:
            self._begin()
        else:
            self._set_compiling(False)

    def _set_compiling(self, is_compiling: bool) -> None:
        self.is_compiling = is_compiling
        self.compiling_changed.emit()
