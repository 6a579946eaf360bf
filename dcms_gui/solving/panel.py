"""The strip under every page: what the plan costs, how good it is, and how the search goes."""

from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QHBoxLayout, QProgressBar, QToolButton, QVBoxLayout

from dcms_gui.document import Document
from dcms_gui.solving.commands import SolveCommands
from dcms_gui.solving.durations import duration
from dcms_gui.theme.icons import icon
from dcms_gui.widgets import Card, ElidedLabel, plain_label, set_style_property
from solver_core.analysis.made_up import cost_text, is_rough, made_up_inputs, total_text
from solver_core.model import Solution
from solver_core.model.solution import verdict

if TYPE_CHECKING:
    from dcms_gui.solving.convergence_plot import ConvergencePlot

LEAST_PLOT_HEIGHT = 140
PLOT_SHARE_OF_WINDOW = 0.2
FIRST_AXIS_SECONDS = 10
REFRESH_MS = 150
PROGRESS_STEPS = 1000


class SolvePanel(Card):
    def __init__(self, document: Document, commands: SolveCommands) -> None:
        super().__init__()
        self._document = document
        self._runner = commands.runner
        self.cost = plain_label(role="figure")
        self.verdict = ElidedLabel()
        self.activity = ElidedLabel(role="muted")
        self.bar = QProgressBar(textVisible=False)
        self.bar.setFixedWidth(170)
        self.resume = _tool_button()
        self.resume.setDefaultAction(commands.resume)
        self.toggle = _tool_button()
        self.toggle.setText("Progress")
        self.toggle.setToolTip("Show how the cost fell during the search")
        self.toggle.setIcon(icon("curve"))
        self.toggle.setCheckable(True)
        self.is_stale = False
        self.plot: ConvergencePlot | None = None
        self._lay_out()
        self._soon = QTimer(self, singleShot=True, interval=REFRESH_MS)
        self._soon.timeout.connect(self._refresh)
        self._runner.progressed.connect(self._refresh_soon)
        self.toggle.toggled.connect(self._refresh)
        document.solution_changed.connect(self._refresh)
        document.hand_draft_changed.connect(self._refresh)
        document.solving_changed.connect(self._follow_solve)
        self._refresh()

    def set_stale(self, stale: bool) -> None:
        if stale != self.is_stale:
            self.is_stale = stale
            self._refresh()

    def _lay_out(self) -> None:
        words = QVBoxLayout()
        words.setSpacing(0)
        words.addWidget(self.verdict)
        words.addWidget(self.activity)
        row = QHBoxLayout()
        row.setSpacing(14)
        row.addWidget(self.cost)
        row.addLayout(words, 1)
        for widget in self.bar, self.resume, self.toggle:
            row.addWidget(widget)
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(14, 6, 8, 6)
        self._column.setSpacing(0)
        self._column.addLayout(row)

    def _follow_solve(self) -> None:
        if self._document.is_solving:
            self.toggle.setChecked(True)
        self._refresh()

    def _refresh_soon(self) -> None:
        if not self._soon.isActive():
            self._soon.start()

    def _refresh(self) -> None:
        solving, solution = self._document.is_solving, self._document.solution
        if solving:
            self._show_search()
        elif solution is not None:
            self._show_solution(solution)
        else:
            self._say("No plan yet", "Click Solve to find one.", "You can change the data first.")
        set_style_property(self.verdict, "role", "warning" if self.is_stale and not solving else "")
        has_curve = solving or bool(solution and solution.search and solution.search.history)
        self.bar.setVisible(solving)
        self.resume.setVisible(solution is not None and not solving)
        self.toggle.setVisible(has_curve)
        if has_curve and self.toggle.isChecked():
            self._draw()
        elif self.plot is not None:
            self.plot.hide()

    def _show_search(self) -> None:
        problem, progress = self._runner.problem, self._runner.progress
        best = progress.sample.best_cost if progress else None
        activity = self._activity()
        if problem is None or progress is None or best is None:
            self._say("Searching…", "No plan yet.", activity)
        else:
            bound = progress.sample.lower_bound
            quality = "The cheapest plan so far." if bound is None else verdict(best, bound)
            self._say(cost_text(problem, best), quality, activity)
        fraction = progress.fraction if progress else None
        self.bar.setRange(0, 0 if fraction is None else PROGRESS_STEPS)
        self.bar.setValue(round((fraction or 0) * PROGRESS_STEPS))

    def _activity(self) -> str:
        progress = self._runner.progress
        if self._runner.is_stopping:
            return "Stopping…"
        if progress is None:
            return "Starting…"
        if progress.seconds_left is None:
            return progress.phase
        return f"{progress.phase} · {duration(max(round(progress.seconds_left), 1))} left"

    def _show_solution(self, solution: Solution) -> None:
        origin = "Total cost."
        if self._document.hand_draft is not None:
            origin = "Total cost of the last valid plan, without your unfinished change."
        elif search := solution.search:
            ending = "Stopped after" if search.stopped else "Searched for"
            origin = f"Total cost. {ending} {duration(search.seconds)}."
        if is_rough(solution.problem):
            origin += f" It rests on made-up values for {made_up_inputs(solution.problem)}."
        quality = "Out of date: the data has changed." if self.is_stale else solution.verdict
        self._say(total_text(solution), quality, origin)

    def _say(self, cost: str, quality: str, activity: str) -> None:
        self.cost.setText(cost)
        self.verdict.setText(quality)
        self.activity.setText(activity)

    def _draw(self) -> None:
        if self.plot is None:
            # Imported late, because pyqtgraph is slow to load.
            from dcms_gui.solving.convergence_plot import ConvergencePlot

            self.plot = ConvergencePlot()
            self._column.addWidget(self.plot)
        share = round(PLOT_SHARE_OF_WINDOW * self.window().height())
        self.plot.setFixedHeight(max(share, LEAST_PLOT_HEIGHT))
        self.plot.show()
        solution, progress = self._document.solution, self._runner.progress
        if self._document.is_solving:
            now, left = (
                (progress.sample.seconds, progress.seconds_left or 0) if progress else (0, 0)
            )
            # The axis of a long search grows with it, so that the start is not squeezed.
            end = min(now + left, max(1.25 * now, FIRST_AXIS_SECONDS))
            problem = self._runner.problem
            self.plot.show_history(self._runner.history, end, problem.currency if problem else "")
        elif solution and solution.search:
            self.plot.show_history(solution.search.history, currency=solution.problem.currency)


def _tool_button() -> QToolButton:
    button = QToolButton()
    button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    return button
