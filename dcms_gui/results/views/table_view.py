"""A result table on screen: it sorts, narrows, copies, and shares the window's selection."""

from PySide6.QtCore import QModelIndex, Qt, Signal
from PySide6.QtGui import (
    QGuiApplication,
    QKeyEvent,
    QKeySequence,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QShowEvent,
)
from PySide6.QtWidgets import QTableView

from dcms_gui import theme
from dcms_gui.background import BackgroundTask
from dcms_gui.results.views.cell_painter import CellPainter
from dcms_gui.results.views.picking import CellColours, is_picked, pick
from dcms_gui.results.views.result_model import ResultModel
from dcms_gui.results.views.table_sizer import TableSizer
from dcms_gui.selection import Selection
from solver_core.analysis.result_tables.table import ResultTable
from solver_core.numerals import number_style
from solver_core.tables.cell_text import format_block

ROWS_NARROWED_AT_ONCE = 3_000
UNSORTED = -1


class TableView(QTableView):
    """`when_empty` is what it says of a table without rows.

    `measured` tells the width in which no column is cut off.
    """

    measured = Signal(int)
    row_picked = Signal(int)  # with the row's place in the table, however that is sorted

    def __init__(self, selection: Selection, when_empty: str = "") -> None:
        super().__init__()
        self.table_model = ResultModel(self)
        self.cell_painter = CellPainter(self.table_model, selection)
        self._selection, self._when_empty = selection, when_empty
        self._table: ResultTable | None = None
        self._order: list[int] = []
        self._colours: CellColours = {}
        self._period: int | None = None
        self._search = ""
        self._is_picking = False
        self._task = BackgroundTask(self)
        self._sizer = TableSizer(self, self.table_model)
        self.setModel(self.table_model)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setTabKeyNavigation(False)
        self.setItemDelegate(self.cell_painter)
        self.verticalHeader().hide()
        header = self.horizontalHeader()
        header.setHighlightSections(False)
        header.setSortIndicator(UNSORTED, Qt.SortOrder.AscendingOrder)
        header.setSortIndicatorClearable(True)
        header.setSortIndicatorShown(True)
        header.sortIndicatorChanged.connect(self._rearrange)
        self.clicked.connect(self._pick)
        selection.changed.connect(self._follow_selection)

    def show_table(self, table: ResultTable, colours: CellColours | None = None) -> None:
        old, self._table, self._colours = self._table, table, colours or {}
        self.setAccessibleName(table.title)
        if old is not None and len(old.columns) != len(table.columns):
            self.horizontalHeader().setSortIndicator(UNSORTED, Qt.SortOrder.AscendingOrder)
        self._rearrange()

    def narrow(self, period: int | None, search: str) -> None:
        """Show only the rows of this period, or of all, that contain the text."""
        if (period, search) != (self._period, self._search):
            self._period, self._search = period, search
            self._rearrange()

    def freeze_first_column(self, frozen: bool) -> None:
        """Keep the rows' names in view while the rest scrolls across."""
        self.verticalHeader().setVisible(frozen)
        self.setColumnHidden(0, frozen)
        self._sizer.measure()

    def light_row(self, row: int) -> None:
        if row in self._order:
            self.selectRow(self._order.index(row))

    def copy(self) -> None:
        """The selected rows under their headers, or the whole table, ready to paste in Excel."""
        model = self.table_model
        selection = self.selectionModel().selection()
        spans = map(selection.at, range(selection.count()))
        rows = sorted({row for span in spans for row in range(span.top(), span.bottom() + 1)})
        lines = [[" ".join(column.title.split()) for column in model.columns]] + [
            [round(value, 6) if isinstance(value, float) else value for value in model.rows[row]]
            for row in rows or range(len(model.rows))
        ]
        QGuiApplication.clipboard().setText(format_block(lines, number_style()))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        before = self.currentIndex().row()
        if event.matches(QKeySequence.StandardKey.Copy):
            self.copy()
        elif event.key() == Qt.Key.Key_Escape:
            self.clearSelection()
            self._selection.clear()
        else:
            super().keyPressEvent(event)
            if self.currentIndex().row() != before:
                self._pick(self.currentIndex())

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._follow_selection()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._sizer.share_out_width()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self._table is not None and not self.table_model.rows:
            hidden = "No rows match. Try all periods, or another search."
            with QPainter(self.viewport()) as painter:
                painter.setPen(theme.current().muted)
                painter.drawText(
                    self.viewport().rect().adjusted(24, 0, -24, 0),
                    Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap,
                    hidden if len(self._table) else self._when_empty,
                )

    def _rearrange(self) -> None:
        table, period, search = self._table, self._period, self._search
        if table is None:
            return
        column = self.horizontalHeader().sortIndicatorSection()
        descending = self.horizontalHeader().sortIndicatorOrder() == Qt.SortOrder.DescendingOrder

        def arranged() -> ResultTable:
            shown = table if period is None else table.in_period(period)
            shown = shown.containing(search) if search else shown
            return shown if column == UNSORTED else shown.sorted_by(column, descending=descending)

        if len(table) > ROWS_NARROWED_AT_ONCE:
            self._task.start(lambda job: arranged(), self._show)
        else:
            self._task.cancel()
            self._show(arranged())

    def _show(self, table: ResultTable) -> None:
        self.cell_painter.colours = self._colours
        self.table_model.show_table(table)
        self._order = list(table.frame.index)
        self._sizer.measure()
        frame = self.verticalScrollBar().sizeHint().width() + 2 * self.frameWidth()
        self.measured.emit(self._sizer.least_width + frame)
        self._follow_selection()

    def _pick(self, index: QModelIndex) -> None:
        if index.isValid():
            self._is_picking = True
            pick(self._selection, self.table_model.subjects[index.row()])
            self._is_picking = False
            if index.row() < len(self._order):
                self.row_picked.emit(self._order[index.row()])

    def _follow_selection(self) -> None:
        self.viewport().update()
        selection = self._selection
        if self._is_picking or not self.isVisible():
            return
        self.clearSelection()
        if (selection.location, selection.part, selection.cell) == (None, None, None):
            return
        for row, subject in enumerate(self.table_model.subjects):
            if subject.period == selection.period and is_picked(selection, subject):
                self._reveal(row)
                break

    def _reveal(self, row: int) -> None:
        if not 0 <= self.rowViewportPosition(row) < self.viewport().height() - self.rowHeight(row):
            self.scrollTo(self.table_model.index(row, 0), QTableView.ScrollHint.PositionAtTop)
