"""What stands in the way of solving, with a jump to each cell."""

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QVBoxLayout, QWidget

from dcms_gui.document.live_checks import CheckResults
from dcms_gui.theme.icons import icon
from dcms_gui.widgets import ElidedLabel, named, plain_tip
from solver_core.analysis.wording import counted
from solver_core.numerals import figure
from solver_core.tables.cell_fault import CellFault

MOST_LISTED = 200
LINES_ON_VIEW = 4


class ProblemList(QWidget):
    chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.heading = ElidedLabel(role="heading")
        self.entries = named(QListWidget(), "Problems")
        self.entries.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.entries.setIconSize(QSize(16, 16))
        self.entries.itemClicked.connect(self._choose)
        self.entries.itemActivated.connect(self._choose)
        self._faults: tuple[CellFault, ...] = ()
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(4)
        column.addWidget(self.heading)
        column.addWidget(self.entries)

    @property
    def is_empty(self) -> bool:
        return self.entries.count() == 0

    def show_findings(self, findings: CheckResults) -> None:
        self._faults = findings.faults[:MOST_LISTED]
        self.entries.clear()
        for fault in self._faults:
            self._add(str(fault.as_input_fault(findings.draft)), "error")
        if (unlisted := len(findings.faults) - MOST_LISTED) > 0:
            self._add(f"… and {figure(unlisted)} more, which are marked in the tables.", "error")
        for objection in findings.objections[:MOST_LISTED]:
            self._add(objection, "error")
        for warning in findings.warnings:
            self._add(warning, "warning")
        self.heading.setText(_heading(findings))
        lines = min(self.entries.count(), LINES_ON_VIEW)
        self.entries.setFixedHeight(lines * max(self.entries.sizeHintForRow(0), 0) + 8)

    def go_to_next(self) -> None:
        if self._faults:
            self.entries.setCurrentRow((self.entries.currentRow() + 1) % len(self._faults))
            self._choose(self.entries.currentItem())

    def _add(self, text: str, tone: str) -> None:
        entry = QListWidgetItem(icon(tone, tone), " ".join(text.split()), self.entries)
        entry.setToolTip(plain_tip(text))

    def _choose(self, entry: QListWidgetItem) -> None:
        if (row := self.entries.row(entry)) < len(self._faults):
            self.chosen.emit(self._faults[row])


def _heading(findings: CheckResults) -> str:
    if findings.faults:
        return (
            f"{counted(len(findings.faults), 'problem')} to mend before solving. "
            "Click one, or press F8, to go there."
        )
    if findings.objections:
        return "No plan can meet this data"
    return "Worth a look before solving"
