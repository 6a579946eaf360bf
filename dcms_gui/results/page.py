"""What the result pages share: they work off the GUI thread, and only while they are in view."""

from collections.abc import Callable, Iterator

from PySide6.QtCore import QElapsedTimer, QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QStackedWidget, QVBoxLayout, QWidget

from dcms_gui.background import BackgroundTask, Job
from dcms_gui.document import Document
from dcms_gui.widgets import Banner, EmptyState
from solver_core.analysis.made_up import made_up_key
from solver_core.model import Problem, Solution
from solver_core.model.presentation import is_same_data

# Better plans arrive many times a second, and the search needs the processor more than we do.
LEAST_PAUSE_MS, PAUSE_PER_WORK = 1500, 5

Update = Callable[[], object]


class ResultPage(QWidget):
    """A page implements `analyse`, and gives its widgets to `set_content`."""

    def __init__(self, document: Document, purpose: str, icon_name: str) -> None:
        super().__init__()
        self.document = document
        self._purpose = purpose
        self._shown: tuple[Solution | None, bool] | None = None
        self._is_outdated = False
        self._task = BackgroundTask(self)
        self._clock = QElapsedTimer()
        self._pause = QTimer(self, singleShot=True)
        self._pause.timeout.connect(self._refresh)
        self.empty = EmptyState("", "", icon_name=icon_name)
        self.empty.clicked.connect(self._ask_for_solve)
        self.notice = Banner()
        self.made_up = Banner()
        self._stack = QStackedWidget()
        self._stack.addWidget(self.empty)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.notice)
        column.addWidget(self.made_up)
        column.addWidget(self._stack, 1)
        document.solution_changed.connect(self._refresh)
        document.solving_changed.connect(self._refresh)
        document.hand_draft_changed.connect(self._refresh)

    def set_content(self, content: QWidget) -> None:
        self._stack.addWidget(content)

    def analyse(self, solution: Solution, is_final: bool, job: Job) -> Iterator[Update]:
        """Runs on a worker thread, and yields updates to run on the GUI thread, quick ones first.

        A plan is not final while the search goes on: that is no time for slow work.
        """
        raise NotImplementedError

    def own_up(self, problem: Problem) -> str:
        """What the page says of values that the program made up."""
        return made_up_key(problem)

    def promise_of(self, slow_finding: str) -> str:
        when = "once the search ends." if self.document.is_solving else "in a moment…"
        return f"{slow_finding} follows {when}"

    def analyse_again(self) -> None:
        """For a page that shows more than the plan, when that has changed."""
        self._is_outdated = True
        self._refresh()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._refresh()

    def _ask_for_solve(self) -> None:
        self.document.request_solve()

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        document = self.document
        solution, is_final = document.solution, not document.is_solving
        if document.hand_draft_fault:
            self.notice.say(_HAND_NOTICE, "warning")
        else:
            self.notice.say("" if is_final or solution is None else _SEARCH_NOTICE)
        self.made_up.say(self.own_up(solution.problem) if solution else "", "warning")
        is_shown = self._shown and self._shown[0] is solution and self._shown[1] == is_final
        if is_shown and not self._is_outdated:
            return
        if solution and not is_final and (self._task.is_busy or self._pause.isActive()):
            return
        previous, self._shown = self._shown and self._shown[0], (solution, is_final)
        self._is_outdated = False
        if solution is None:
            self._task.cancel()
            self._pause.stop()
            self._say_no_plan()
            return
        # Figures for another problem would mislead, however briefly they stayed.
        if previous is None or not is_same_data(previous.problem, solution.problem):
            self.empty.say("Working out the figures…", self._purpose)
            self._stack.setCurrentWidget(self.empty)

        def work(job: Job) -> None:
            for update in self.analyse(solution, is_final, job):
                if job.stop.is_set():
                    return
                job.report(update)

        self._clock.start()
        self._task.start(work, on_done=self._rest, on_progress=self._apply)

    def _rest(self, _: None) -> None:
        self._pause.start(max(LEAST_PAUSE_MS, PAUSE_PER_WORK * self._clock.elapsed()))

    def _say_no_plan(self) -> None:
        if self.document.is_solving:
            self.empty.say("Looking for a first plan…", self._purpose)
        else:
            self.empty.say("No plan yet", self._purpose, "Solve")
        self._stack.setCurrentWidget(self.empty)

    def _apply(self, update: Update) -> None:
        self._stack.setCurrentIndex(1)
        update()


_SEARCH_NOTICE = "The search goes on. Until it ends, these figures trail it by some seconds."
_HAND_NOTICE = (
    "These figures are for the last valid plan. Your change on the Layout page still breaks a rule."
)
