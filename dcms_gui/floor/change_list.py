"""Beside two compared floors: every change between them, with its cost."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem, QVBoxLayout, QWidget

from dcms_gui.widgets import plain_label, plain_tip
from solver_core.analysis.differences import Difference, moves_cost_text

PLACE = Qt.ItemDataRole.UserRole
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


class ChangeList(QWidget):
    picked = Signal(int, str)
    """With the period and the location of the change."""

    def __init__(self) -> None:
        super().__init__()
        self.title = plain_label(role="heading", wrap=True)
        self.summary = plain_label(wrap=True)
        self.rows = QTreeWidget()
        self.rows.setRootIsDecorated(False)
        self.rows.setAlternatingRowColors(True)
        self.rows.setWordWrap(True)
        self.rows.setStyleSheet("QTreeView::item { padding: 3px 4px; }")
        self.rows.setHeaderLabels(["Change", "Cost"])
        self.rows.headerItem().setTextAlignment(1, RIGHT)
        header = self.rows.header()
        header.setStretchLastSection(False)
        header.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        header.setSectionResizeMode(1, QHeaderView.ResizeMode.ResizeToContents)
        self.rows.currentItemChanged.connect(self._pick)
        self.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * 47)
        column = QVBoxLayout(self)
        column.setContentsMargins(4, 0, 0, 0)
        column.addWidget(self.title)
        column.addWidget(self.summary)
        column.addWidget(self.rows, 1)

    def show_difference(self, title: str, change: Difference) -> None:
        self.title.setText(title)
        self.summary.setText(change.summary)
        self.rows.clear()
        for move in change.moves:
            place = (change.later, move.target) if move.target else (change.earlier, move.origin)
            row = self._add(str(move), moves_cost_text(change.problem, move), place)
            row.setToolTip(0, plain_tip(move.for_riggers(change.problem.floor)))
        for each in change.regrouped:
            text = f"{each.machine} at {each.location} joins cell {each.new_cell}"
            self._add(text, moves_cost_text(change.problem), (change.later, each.location))

    def _add(self, text: str, cost: str, place: tuple[int, str | None]) -> QTreeWidgetItem:
        row = QTreeWidgetItem(self.rows, [text, cost])
        row.setToolTip(0, plain_tip(text))
        row.setTextAlignment(1, RIGHT)
        row.setData(0, PLACE, place)
        return row

    def _pick(self, row: QTreeWidgetItem | None) -> None:
        if row is not None:
            self.picked.emit(*row.data(0, PLACE))
