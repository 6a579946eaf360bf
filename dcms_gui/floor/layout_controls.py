"""The row of controls above the Layout page's floors."""

from collections.abc import Sequence
from math import log

from PySide6.QtCore import Qt
from PySide6.QtGui import QPaintEvent
from PySide6.QtWidgets import (
    QComboBox,
    QHBoxLayout,
    QLabel,
    QSlider,
    QStyle,
    QStyleOptionComboBox,
    QStylePainter,
    QWidget,
)

from dcms_gui.floor.drawing.floor_sheet import FloorSheet
from dcms_gui.floor.drawing.ink import one_line
from dcms_gui.floor.drawing.panels import Panel
from dcms_gui.widgets import ElidedLabel
from solver_core.numerals import figure

SLIDER_STEPS = 100


class ValuePicker(QComboBox):
    """A list whose entries stand for values. Only the planner's own choice emits `activated`."""

    def __init__(self, tip: str, letters: int) -> None:
        super().__init__()
        self.setToolTip(tip)
        self.setAccessibleName(tip)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(letters)
        self.setMinimumWidth(70)
        self._entries: Sequence[tuple[str, object]] = ()

    def offer(self, entries: Sequence[tuple[str, object]]) -> None:
        """Keeps the chosen value if it is still on offer."""
        if entries != self._entries:
            chosen, self._entries = self.currentData(), entries
            self.clear()
            for text, value in entries:
                self.addItem(one_line(text), value)
            self.view().setMinimumWidth(min(480, self.view().sizeHintForColumn(0) + 30))
            self.choose(chosen)

    def paintEvent(self, event: QPaintEvent) -> None:
        """A long name ends in dots instead of being cut off."""
        option = QStyleOptionComboBox()
        self.initStyleOption(option)
        option.currentText = self.fontMetrics().elidedText(
            self.currentText(), Qt.TextElideMode.ElideMiddle, self.width() - 40
        )
        painter = QStylePainter(self)
        with painter:
            painter.drawComplexControl(QStyle.ComplexControl.CC_ComboBox, option)
            painter.drawControl(QStyle.ControlElement.CE_ComboBoxLabel, option)

    def choose(self, value: object) -> None:
        """The first entry stands in for a value that is not on offer."""
        self.setCurrentIndex(next((i for i, (_, v) in enumerate(self._entries) if v == value), 0))


class LayoutControls(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.period = ValuePicker("The current period. ← and → step through them on the floor.", 10)
        self.other = ValuePicker("See what changes between the current period and another", 19)
        self.part = ValuePicker(
            "Show only the routes of one part. Click a cell for its routes.", 14
        )
        self.scope = ValuePicker("Where a drag or a right-click on the floor applies", 14)
        self.scope.offer([("Edit this period", False), ("Edit from here on", True)])
        self.flows = QSlider(Qt.Orientation.Horizontal)
        self.flows.setRange(0, SLIDER_STEPS)
        self.flows.setFixedWidth(110)
        self.flows.setAccessibleName("Flows shown")
        self.flows.setToolTip("How many flows each floor shows, the largest first")
        self._flows_label = QLabel()
        self._flows_label.setMinimumWidth(
            self.fontMetrics().horizontalAdvance("Largest 0,000 flows")
        )
        hint = ElidedLabel("Drag or right-click a machine", "muted")
        hint.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        for widget in (self.period, self.other, self.part):
            row.addWidget(widget)
        row.addSpacing(6)
        row.addWidget(self.flows)
        row.addWidget(self._flows_label)
        row.addWidget(hint, 1)
        row.addWidget(self.scope)

    def offer_periods(self, panels: Sequence[Panel]) -> None:
        self.period.offer([(panel.title, panel.period) for panel in panels])
        others = [(f"Compare with {panel.title}", panel.period) for panel in panels]
        self.other.offer([("No comparison", None), *others])
        self.other.setEnabled(len(panels) > 1)

    def flows_wanted(self, sheet: FloorSheet) -> int:
        """The slider is logarithmic, so that the first few of many flows can be told apart."""
        return round((sheet.flow_count + 1) ** (self.flows.value() / SLIDER_STEPS)) - 1

    def show_flow_count(self, sheet: FloorSheet, *, move_slider: bool) -> None:
        shown = min(sheet.most_flows, sheet.flow_count)
        if move_slider:
            share = log(shown + 1) / log(sheet.flow_count + 1) if sheet.flow_count else 1
            self.flows.blockSignals(True)
            self.flows.setValue(round(SLIDER_STEPS * share))
            self.flows.blockSignals(False)
        self.flows.setVisible(sheet.flow_count > 0)
        text = "All flows" if shown == sheet.flow_count else f"Largest {figure(shown)} flows"
        self._flows_label.setText({0: "No flows", 1: "Largest flow"}.get(shown, text))
