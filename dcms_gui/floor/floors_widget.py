"""A plan's floors in one row, to look at but not to edit."""

from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QVBoxLayout, QWidget

from dcms_gui.floor.canvas import MARGIN
from dcms_gui.floor.drawing.sheets import sheet_of
from dcms_gui.floor.footer import FloorFooter
from dcms_gui.floor.panel_maker import PanelMaker, ShownPlan
from dcms_gui.floor.view import FloorView
from solver_core.model import Solution
from solver_core.model.underlay import Underlay


class FloorsWidget(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.view = FloorView(is_a_strip=True)
        self._maker = PanelMaker(self)
        self._maker.made.connect(self._show)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(2)
        column.addWidget(self.view, 1)
        column.addWidget(FloorFooter(self.view))

    def show_solution(self, solution: Solution | None, underlay: Underlay | None) -> None:
        self._maker.request(solution, underlay)

    def _show(self, shown: ShownPlan | None) -> None:
        sheet = sheet_of(shown.panels) if shown else None
        self.view.show_sheet(sheet)
        # Plans differ in their periods, and not in today's floor.
        if sheet and not self.view.horizontalScrollBar().value() and (first := sheet.index_of(0)):
            self.view.pan(QPoint(MARGIN - round(self.view.transform(first).dx()), 0))
