"""A result table on screen: it sorts, narrows, copies, and shares the window's selection."""

from PySide6.QtCore import QModelIndex, QRect, Qt, QTimer
from PySide6.QtGui import (
    QGuiApplication,
    QKeyEvent,
    QKeySequence,
    QPainter,
    QPaintEvent,
    QResizeEvent,
)
from PySide6.QtWidgets import QTableView

from dcms_gui import theme
from dcms_gui.background import BackgroundTask
from dcms_gui.editors.locale_numbers import number_style
from dcms_gui.results.views.cell_painter import MARGIN, SWATCH, CellPainter
from dcms_gui.results.views.picking import CellColours, is_picked, pick
from dcms_gui.results.views.table_model import TableModel
from dcms_gui.selection import Selection
from solver_core.analysis.tables.table import Kind, Table
from solver_core.tables.cell_text import format_block

ROWS_NARROWED_AT_ONCE = 3_000
ROWS_MEASURED = 150
PADDING, WIDEST_NAME, NARROWEST_PROSE = 2 * MARGIN + 3, 240, 150
BOLD = 1.15
UNSORTED = -1


class TableView(QTableView):
    """`when_empty` is what it says of a table without rows."""

    def __init__(self, selection: Selection, when_empty: str = "") -> None:
        super().__init__()
        self.table_model = TableModel(self)
        self.cell_painter = CellPainter(self.table_model, selection)
        self._selection, self._when_empty = selection, when_empty
        self._table: Table | None = None
        self._colours: CellColours = {}
        self._period: int | None = None
        self._search = ""
        self._widths: list[int] = []
        self._is_picking = False
        self._task = BackgroundTask(self)
        self._fitting = QTimer(self, singleShot=True, interval=0)
        self._fitting.timeout.connect(self._fit_rows_in_view)
        self.setModel(self.table_model)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setTabKeyNavigation(False)
        self.setItemDelegate(self.cell_painter)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 10)
        header = self.horizontalHeader()
        header.setHighlightSections(False)
        header.setSortIndicator(UNSORTED, Qt.SortOrder.AscendingOrder)
        header.setSortIndicatorClearable(True)
        header.setSortIndicatorShown(True)
        header.sortIndicatorChanged.connect(self._rearrange)
        header.sectionResized.connect(self._fit_rows_soon)
        self.verticalScrollBar().valueChanged.connect(self._fit_rows_soon)
        self.clicked.connect(self._pick)
        selection.changed.connect(self._follow_selection)

    def show_table(self, table: Table, colours: CellColours | None = None) -> None:
        old, self._table, self._colours = self._table, table, colours or {}
        if old is not None and len(old.columns) != len(table.columns):
            self.horizontalHeader().setSortIndicator(UNSORTED, Qt.SortOrder.AscendingOrder)
        self._rearrange()

    def narrow(self, period: int | None, search: str) -> None:
        """Show only the rows of this period, or of all, that contain the text."""
        if (period, search) != (self._period, self._search):
            self._period, self._search = period, search
            self._rearrange()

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

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._share_out_width()
        self._fit_rows_soon()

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

        def arranged() -> Table:
            shown = table if period is None else table.in_period(period)
            shown = shown.containing(search) if search else shown
            return shown if column == UNSORTED else shown.sorted_by(column, descending=descending)

        if len(table) > ROWS_NARROWED_AT_ONCE:
            self._task.start(lambda job: arranged(), self._show)
        else:
            self._task.cancel()
            self._show(arranged())

    def _show(self, table: Table) -> None:
        # A new model resizes the view, before its columns can be measured.
        self._widths = [0] * len(table.columns)
        self.cell_painter.colours = self._colours
        self.table_model.show_table(table)
        self._widths = [self._measure(column) for column in range(len(table.columns))]
        self._share_out_width()
        self._follow_selection()
        self._fit_rows_soon()

    def _measure(self, position: int) -> int:
        model, metrics = self.table_model, self.fontMetrics()
        column, count = model.columns[position], len(model.rows)
        sample = range(count - 1, -1, -(count // ROWS_MEASURED + 1))
        texts = {model.text(row, position) for row in sample}
        body = max(map(metrics.horizontalAdvance, texts), default=0)
        if model.total_row is not None:
            body = max(body, round(BOLD * metrics.horizontalAdvance(model.text(-1, position))))
        body += SWATCH + MARGIN if column.kind is Kind.CELL else 0
        title = max(map(metrics.horizontalAdvance, column.title.split("\n")))
        is_sorted = position == self.horizontalHeader().sortIndicatorSection()
        width = max(body + PADDING, title + PADDING * (1 + is_sorted))
        return width if column.kind is Kind.PROSE else min(width, WIDEST_NAME)

    def _share_out_width(self) -> None:
        """Prose wraps into what the other columns leave; without prose, all share the rest."""
        columns, widths = self.table_model.columns, list(self._widths)
        prose = [i for i, column in enumerate(columns) if column.kind is Kind.PROSE]
        spare = self.viewport().width() - sum(w for i, w in enumerate(widths) if i not in prose)
        for done, position in enumerate(sorted(prose, key=widths.__getitem__)):
            share = max(spare // (len(prose) - done), NARROWEST_PROSE)
            widths[position] = min(widths[position], share)
            spare -= widths[position]
        if spare > 0 and widths:
            each = min(spare // len(widths), 2 * PADDING) if prose else spare // len(widths)
            widths = [width + each for width in widths]
            widths[-1] += spare - each * len(widths)
        for position, width in enumerate(widths):
            self.setColumnWidth(position, width)

    def _fit_rows_soon(self) -> None:
        self._fitting.start()

    def _fit_rows_in_view(self) -> None:
        """Only those in view: a plan may have a hundred thousand rows."""
        model, plain = self.table_model, self.verticalHeader().defaultSectionSize()
        prose = [i for i, column in enumerate(model.columns) if column.kind is Kind.PROSE]
        row = self.rowAt(0)
        while 0 <= row < len(model.rows) and self.rowViewportPosition(row) < self.height():
            heights = [self._wrapped_height(model.text(row, i), self.columnWidth(i)) for i in prose]
            self.setRowHeight(row, max([plain, *heights]))
            row += 1

    def _wrapped_height(self, text: str, width: int) -> int:
        area = QRect(0, 0, width - PADDING, 0)
        return self.fontMetrics().boundingRect(area, Qt.TextFlag.TextWordWrap, text).height() + 10

    def _pick(self, index: QModelIndex) -> None:
        if index.isValid():
            self._is_picking = True
            pick(self._selection, self.table_model.subjects[index.row()])
            self._is_picking = False

    def _follow_selection(self) -> None:
        self.viewport().update()
        selection = self._selection
        if self._is_picking:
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
