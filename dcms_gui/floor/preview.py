"""The empty floor, drawn while the planner describes it."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QVBoxLayout, QWidget

from dcms_gui.floor.canvas import Fit
from dcms_gui.floor.drawing.panels import Panel
from dcms_gui.floor.drawing.sheets import sheet_of
from dcms_gui.floor.view import FloorView
from dcms_gui.widgets import plain_label
from solver_core.analysis.positions import arrange
from solver_core.model import Location, Pin

NOT_TO_SCALE = "The drawing shows what lies near what; costs use your exact distances."


class FloorPreview(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.view = FloorView()
        self.caption = plain_label(role="muted", wrap=True)
        self.caption.setAlignment(Qt.AlignmentFlag.AlignCenter)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.view, 1)
        column.addWidget(self.caption)

    def show_floor(
        self,
        locations: tuple[Location, ...],
        distances: tuple[tuple[float, ...], ...] | None = None,
        pins: tuple[Pin, ...] = (),
    ) -> None:
        if not locations:
            self.show_message("The floor has no locations yet.")
            return
        grid = arrange(locations, distances)
        self.view.show()
        self.view.show_sheet(sheet_of([Panel(grid, pins=pins)]))
        self.view.fit(Fit.ALL)
        self.caption.setText("" if grid.to_scale else NOT_TO_SCALE)

    def show_message(self, text: str) -> None:
        """Say why there is nothing to draw."""
        self.view.hide()
        self.view.show_sheet(None)
        self.caption.setText(text)
