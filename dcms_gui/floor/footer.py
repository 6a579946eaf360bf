"""Under a floor view: its legend, and the buttons that zoom it."""

from collections.abc import Callable

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QHBoxLayout, QSizePolicy, QToolButton, QWidget

from dcms_gui import theme
from dcms_gui.floor.canvas import Fit
from dcms_gui.floor.drawing.ink import Ink
from dcms_gui.floor.drawing.legend import LINE_HEIGHT, Legend
from dcms_gui.floor.tooltips import code_table
from dcms_gui.floor.view import ZOOM_STEP, FloorView

FAR_OFF = 0.3


class FloorFooter(QWidget):
    def __init__(self, view: FloorView) -> None:
        super().__init__()
        self._view = view
        row = QHBoxLayout(self)
        row.setContentsMargins(2, 0, 0, 0)
        row.setSpacing(0)
        row.addWidget(_LegendStrip(view), 1)
        self._fit_one = tool_button(
            "Fit one", "Fill the view with one period (1)", lambda: self._fit(Fit.ONE)
        )
        for button in (
            tool_button(
                "−", "Zoom out (−, or Ctrl and the wheel)", lambda: view.zoom(1 / ZOOM_STEP)
            ),
            tool_button(
                "+",
                "Zoom in (+, or Ctrl and the wheel). Drag the ground to pan.",
                lambda: view.zoom(ZOOM_STEP),
            ),
            self._fit_one,
            tool_button("Fit all", "Show everything (0)", lambda: self._fit(Fit.ALL)),
        ):
            row.addWidget(button, 0, Qt.AlignmentFlag.AlignTop)
        view.redrawn.connect(self._follow)

    def _fit(self, fit: Fit) -> None:
        self._view.fit(fit)
        self._view.reveal_mark()

    def _follow(self) -> None:
        self._fit_one.setVisible(self._view.sheet is not None and len(self._view.sheet.panels) > 1)


def tool_button(text: str, tip: str, run: Callable[[], object]) -> QToolButton:
    button = QToolButton()
    button.setText(text)
    button.setToolTip(tip)
    button.setAccessibleName(tip)
    button.setMinimumWidth(26)
    button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    button.clicked.connect(lambda: run())
    return button


class _LegendStrip(QWidget):
    def __init__(self, view: FloorView) -> None:
        super().__init__()
        self._view = view
        self._legend: Legend | None = None
        self._height: float = LINE_HEIGHT
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        view.redrawn.connect(self._wrap)

    def sizeHint(self) -> QSize:
        return QSize(100, round(self._height))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._wrap()

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._legend is not None:
            with QPainter(self) as painter:
                self._legend.paint(Ink(painter, theme.current()))

    def _wrap(self) -> None:
        view = self._view
        self._legend, self._height = None, LINE_HEIGHT
        if view.sheet is not None:
            self._legend, near, far = (
                Legend(
                    view.sheet, self.width(), scale, zoom=scale, code_lines=view.sheet.code_lines
                )
                for scale in (view.scale, 1, FAR_OFF)
            )
            # The same at any scale, or the zoom and the legend would chase each other.
            self._height = max(near.height, far.height)
        self.setToolTip(code_table(self._legend.codes) if self._legend else "")
        self.updateGeometry()
        self.update()
