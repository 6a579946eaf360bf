"""The floors of two runs, above one another or side by side, scrolling together."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QScrollArea, QScrollBar, QSplitter

from dcms_gui.floor.floors_widget import FloorsWidget
from dcms_gui.results.views.panes import stacked
from dcms_gui.widgets import ElidedLabel
from solver_core.analysis.made_up import total_text
from solver_core.analysis.runs import Run
from solver_core.model.underlay import Underlay


class FloorPair(QScrollArea):
    """It draws only once it is in view."""

    def __init__(self) -> None:
        super().__init__(widgetResizable=True)
        self.floors = FloorsWidget(), FloorsWidget()
        self._captions = ElidedLabel(role="heading"), ElidedLabel(role="heading")
        self.underlay: Underlay | None = None
        self._undrawn: tuple[Run, Run] | None = None
        self._splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        for caption, floors in zip(self._captions, self.floors, strict=True):
            self._splitter.addWidget(stacked(caption, floors, grows=floors))
        self.setWidget(self._splitter)
        one, other = (floors.view.horizontalScrollBar() for floors in self.floors)
        one.valueChanged.connect(partial(_follow, one, other))
        other.valueChanged.connect(partial(_follow, other, one))

    def show_runs(self, runs: tuple[Run, Run]) -> None:
        self._undrawn = runs
        self._draw()

    def set_side_by_side(self, side_by_side: bool) -> None:
        orientation = Qt.Orientation.Horizontal if side_by_side else Qt.Orientation.Vertical
        self._splitter.setOrientation(orientation)
        self._splitter.setHandleWidth(28 if side_by_side else 4)
        self._splitter.setSizes([self.width()] * 2)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._draw()

    def _draw(self) -> None:
        if self._undrawn is not None and self.isVisible():
            for run, caption, floors in zip(
                self._undrawn, self._captions, self.floors, strict=True
            ):
                caption.setText(f"{run.name} · {total_text(run.solution)}")
                floors.show_solution(run.solution, self.underlay)
            self._undrawn = None


def _follow(leader: QScrollBar, follower: QScrollBar, value: int) -> None:
    """Unless one of the floors has been zoomed, and the two no longer match."""
    if abs(leader.maximum() - follower.maximum()) <= leader.maximum() // 10:
        follower.setValue(value)
