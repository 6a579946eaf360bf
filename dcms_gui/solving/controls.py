"""How long to search, and the button that starts and stops it."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import (
    QApplication,
    QComboBox,
    QHBoxLayout,
    QPushButton,
    QToolButton,
    QWidget,
)

from dcms_gui.document import Document
from dcms_gui.document.live_checks import LiveChecks
from dcms_gui.solving.advanced_dialog import METHODS
from dcms_gui.solving.commands import SolveCommands
from dcms_gui.solving.durations import duration
from dcms_gui.theme.icons import icon
from dcms_gui.widgets import named, plain_label, set_style_property
from solver_core.numerals import figure
from solver_core.settings import Settings
from solver_core.solve import time_limit_for

TIME_LIMITS = (5, 10, 30, 60, 120, 300, 900, 3600)


class _TwoWayButton(QPushButton):
    """A click turns it into its opposite, so the second half of a double click must not count."""

    def __init__(self, act: Callable[[], None]) -> None:
        super().__init__()
        self._act = act
        self._rest = QTimer(self, singleShot=True)
        self.clicked.connect(self._act_unless_resting)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """On a busy computer this can arrive after the rest has ended."""
        event.accept()

    def _act_unless_resting(self) -> None:
        if not self._rest.isActive():
            self._act()
            self._rest.start(QApplication.doubleClickInterval())


class SolveControls(QWidget):
    def __init__(self, document: Document, checks: LiveChecks, commands: SolveCommands) -> None:
        super().__init__()
        self._document = document
        self._checks = checks
        self._commands = commands
        self._limits: list[float | None] = []
        self.time_limit = named(QComboBox(maxVisibleItems=12), "How long to search")
        self.time_limit.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.time_limit.setToolTip(
            "A longer search can find a cheaper plan. You can stop it early."
        )
        self.advanced = QToolButton()
        self.advanced.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.advanced.setDefaultAction(commands.advanced)
        self.button = _TwoWayButton(self._solve_or_stop)
        self.button.setMinimumSize(QSize(124, 36))
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(8)
        for widget in (
            plain_label("Search for", "muted"),
            self.time_limit,
            self.advanced,
            self.button,
        ):
            row.addWidget(widget)
        self.time_limit.activated.connect(self._choose_limit)
        document.solving_changed.connect(self._show_state)
        document.settings_changed.connect(self._show_settings)
        checks.changed.connect(self._show_settings)
        self._show_state()
        self._show_settings()

    def _solve_or_stop(self) -> None:
        (self._commands.stop if self._document.is_solving else self._commands.solve).trigger()

    def _choose_limit(self, index: int) -> None:
        if index < len(self._limits):
            settings = self._document.settings
            self._document.set_settings(
                replace(settings, time_limit=self._limits[index], moves=None)
            )

    def _show_state(self) -> None:
        solving = self._document.is_solving
        self.button.setText(" Stop" if solving else " Solve")
        self.button.setIcon(icon("stop" if solving else "play", "on_accent"))
        self.button.setToolTip(
            "Stop, and keep the best plan so far (Shift+F5)" if solving else "Find a plan (F5)"
        )
        set_style_property(self.button, "role", "stop" if solving else "primary")
        self.time_limit.setEnabled(not solving)

    def _show_settings(self) -> None:
        settings = self._document.settings
        seconds = sorted({*TIME_LIMITS, settings.time_limit or TIME_LIMITS[0]})
        self._limits = [None, *seconds]
        texts = [self._automatic_limit(), *map(duration, seconds)]
        chosen = self._limits.index(settings.time_limit)
        if settings.moves is not None:
            chosen = len(texts)
            texts.append(f"{figure(settings.moves)} moves")
        if texts != [self.time_limit.itemText(i) for i in range(self.time_limit.count())]:
            self.time_limit.clear()
            self.time_limit.addItems(texts)
        self.time_limit.setCurrentIndex(chosen)
        method = "" if settings.method == "auto" else f": {METHODS[settings.method][0].lower()}"
        self._commands.advanced.setIconText(f"Advanced{method}")

    def _automatic_limit(self) -> str:
        problem = self._document.problem if self._checks.is_current else None
        if problem is None:
            return "automatic"
        seconds = time_limit_for(problem, Settings(method=self._document.settings.method))
        return "the whole schedule" if seconds is None else f"{duration(seconds)} (automatic)"
