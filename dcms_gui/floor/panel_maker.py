"""Turns plans into panels as fast as the window can afford, and skips those it cannot."""

from dataclasses import dataclass

from PySide6.QtCore import QObject, QTimer, Signal

from dcms_gui.background import BackgroundTask
from dcms_gui.floor.drawing.panels import Panel, layout_panels, plan_panels
from solver_core.adjusting.hand_draft import HandDraft
from solver_core.model import Layout, Plan, Problem, Solution
from solver_core.model.underlay import Underlay

# Parts × periods plus locations × periods that take less than a frame to prepare.
SMALL = 400
REST_MILLISECONDS = 400

Source = Solution | HandDraft


@dataclass(frozen=True)
class ShownPlan:
    """`plan` is None while a hand draft waits for its flows."""

    problem: Problem
    layouts: tuple[Layout, ...]
    plan: Plan | None
    panels: list[Panel]


class PanelMaker(QObject):
    """`made` gives a ShownPlan, or None for no source: at once if it is small, else soon."""

    made = Signal(object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._task = BackgroundTask(self)
        self._waiting: Source | None = None
        self._underlay: Underlay | None = None
        self._rest = QTimer(self, singleShot=True, interval=REST_MILLISECONDS)
        self._rest.timeout.connect(self._take_next)

    @property
    def is_busy(self) -> bool:
        return self._task.is_busy or self._waiting is not None

    def request(
        self, source: Source | None, underlay: Underlay | None, *, streaming: bool = False
    ) -> None:
        """While plans are `streaming` in, each waits its turn, and a later one takes its place."""
        self._waiting, self._underlay = source, underlay
        if streaming and source is not None and (self._task.is_busy or self._rest.isActive()):
            return
        self._task.cancel()
        if source is None:
            self.made.emit(None)
        self._take_next()

    def _take_next(self) -> None:
        self._rest.stop()
        source, self._waiting = self._waiting, None
        if source is None:
            return
        problem, underlay = source.problem, self._underlay
        if (len(problem.parts) + problem.floor.size) * len(problem.periods) <= SMALL:
            self._deliver(_prepared(source, underlay))
        else:
            self._task.start(lambda job: _prepared(source, underlay), self._deliver)

    def _deliver(self, shown: ShownPlan) -> None:
        self._rest.start()
        self.made.emit(shown)


def _prepared(source: Source, underlay: Underlay | None) -> ShownPlan:
    problem, plan = source.problem, source.plan
    if plan is None:
        assert isinstance(source, HandDraft)
        return ShownPlan(
            problem, source.layouts, None, list(layout_panels(problem, source.layouts, underlay))
        )
    faults = source.faults if isinstance(source, HandDraft) else ()
    panels = plan_panels(problem, plan, source.period_costs, faults, underlay)
    return ShownPlan(problem, plan.layouts, plan, panels)
