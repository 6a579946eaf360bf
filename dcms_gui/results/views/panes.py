"""How a page is put together: tabs of tables and charts, with a period and a search for all."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import (
    QComboBox,
    QHBoxLayout,
    QLineEdit,
    QListView,
    QSplitter,
    QStackedWidget,
    QTabBar,
    QVBoxLayout,
    QWidget,
)

from dcms_gui.results.views.table_view import TableView
from dcms_gui.selection import Selection
from dcms_gui.theme.icons import icon
from dcms_gui.widgets import plain_label
from solver_core.analysis.wording import period_title
from solver_core.model import Problem

NARROWEST_CHART = 270


class Beside(QSplitter):
    """A table takes its `share` in percent of the width, or more where it would be cut off.

    That lasts until the planner drags the divide.
    """

    def __init__(
        self, left: QWidget, chart: QWidget, share: int = 62, sized_by: TableView | None = None
    ) -> None:
        super().__init__(childrenCollapsible=False, handleWidth=10)
        self._share, self._needed, self._is_dragged = share, 0, False
        for position, (widget, part) in enumerate(((left, share), (chart, 100 - share))):
            widget.setMinimumWidth(200)
            self.addWidget(widget)
            self.setStretchFactor(position, part)
        self.splitterMoved.connect(self._leave_as_dragged)
        if isinstance(table := sized_by or left, TableView):
            table.measured.connect(self._make_room)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._share_out()

    def _make_room(self, needed: int) -> None:
        self._needed = needed
        self._share_out()

    def _leave_as_dragged(self) -> None:
        self._is_dragged = True

    def _share_out(self) -> None:
        if not self._is_dragged:
            whole = self.width() - self.handleWidth()
            table = whole * self._share // 100
            if self.orientation() == Qt.Orientation.Horizontal:
                table = max(table, min(self._needed, whole - NARROWEST_CHART))
            self.setSizes([table, whole - table])


def stacked(*widgets: QWidget, grows: QWidget) -> QWidget:
    holder = QWidget()
    column = QVBoxLayout(holder)
    column.setContentsMargins(0, 0, 0, 0)
    for widget in widgets:
        column.addWidget(widget, int(widget is grows))
    return holder


def picker(name: str) -> QComboBox:
    box = QComboBox(sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToContents)
    box.setAccessibleName(name)
    box.setMaximumWidth(240)
    return box


class Tabs(QWidget):
    """Tabs with room for controls at their right, and a line under each that explains it."""

    def __init__(self, *controls: QWidget) -> None:
        super().__init__()
        self.bar = QTabBar(expanding=False)
        self._panes = QStackedWidget()
        self._notes: dict[QWidget | None, str] = {}
        self._note = plain_label(role="muted", wrap=True)
        self.bar.currentChanged.connect(self._turn)
        top = QHBoxLayout()
        top.addWidget(self.bar, 1)
        for control in controls:
            top.addWidget(control)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(4)
        column.addLayout(top)
        column.addWidget(self._panes, 1)
        column.addWidget(self._note)

    @property
    def current(self) -> QWidget | None:
        return self._panes.currentWidget()

    def add(self, title: str, pane: QWidget) -> None:
        self._panes.addWidget(pane)
        self.bar.addTab(title)

    def offer(self, pane: QWidget, offered: bool) -> None:
        self.bar.setTabVisible(self._panes.indexOf(pane), offered)
        self.bar.setVisible(sum(map(self.bar.isTabVisible, range(self.bar.count()))) > 1)

    def turn_to(self, pane: QWidget) -> None:
        self.bar.setCurrentIndex(self._panes.indexOf(pane))

    def explain(self, pane: QWidget, note: str) -> None:
        self._notes[pane] = note
        self._turn()

    def _turn(self) -> None:
        self._panes.setCurrentIndex(self.bar.currentIndex())
        self._note.setText(self._notes.get(self.current, ""))
        self._note.setVisible(bool(self._note.text()))


class RowFilter(QWidget):
    """Narrows tables to some text, and to all periods or to the one that the window has picked."""

    def __init__(self, selection: Selection, views: Sequence[TableView]) -> None:
        super().__init__()
        self._selection, self._views = selection, views
        self._wants_all, self._allows_all = True, True
        self.period = picker("Period")
        self.search = QLineEdit(placeholderText="Find", clearButtonEnabled=True)
        self.search.setAccessibleName("Find")
        self.search.setMaximumWidth(180)
        self.search.addAction(icon("search"), QLineEdit.ActionPosition.LeadingPosition)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self.search)
        row.addWidget(self.period)
        self.period.activated.connect(self._choose)
        self.search.textChanged.connect(self._apply)
        selection.changed.connect(self._apply)

    @property
    def one_period(self) -> int:
        """The selected period, or the last one where the plan has since become shorter."""
        return max(0, min(self._selection.period, self.period.count() - 2))

    def show_periods(self, problem: Problem) -> None:
        titles = ["All periods", *(period_title(period.name) for period in problem.periods)]
        if titles != [self.period.itemText(row) for row in range(self.period.count())]:
            self.period.clear()
            self.period.addItems(titles)
        self._apply()

    def insist_on_one_period(self, insist: bool) -> None:
        """For a chart of one period, which has no rows to search either."""
        self._allows_all = not insist
        self.search.setEnabled(not insist)
        self._apply()

    def _choose(self, row: int) -> None:
        self._wants_all = row == 0
        if row:
            self._selection.select_period(row - 1)
        self._apply()

    def _apply(self) -> None:
        period = None if self._wants_all else self.one_period
        shows_all = self._wants_all and self._allows_all
        self.period.setCurrentIndex(0 if shows_all else self.one_period + 1)
        if isinstance(choices := self.period.view(), QListView):
            choices.setRowHidden(0, not self._allows_all)
        for view in self._views:
            view.narrow(period, self.search.text().strip())
