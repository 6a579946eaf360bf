"""Column widths and row heights that clip nothing, found quickly however long the table is."""

from PySide6.QtCore import QObject, QRect, Qt, QTimer
from PySide6.QtWidgets import QTableView

from dcms_gui.results.views.cell_painter import MARGIN
from dcms_gui.results.views.result_model import SWATCH, WIDEST_TITLE, ResultModel
from solver_core.analysis.result_tables.table import Display, MachineName

ROWS_MEASURED = 150
PADDING, ROW_PADDING = 2 * MARGIN + 3, 10
WIDEST_NAME, NARROWEST_NAME, NARROWEST_PROSE = 320, 100, 150
NARROWEST_MACHINE, ROOMY_PROSE, NARROWEST_BAR = 160, 320, 130
BOLD = 1.15


class TableSizer(QObject):
    def __init__(self, view: QTableView, model: ResultModel) -> None:
        super().__init__(view)
        self._view, self._model = view, model
        self._widths: dict[int, int] = {}
        self._prose: list[int] = []
        self._names: list[int] = []
        self._machines: list[int] = []
        self._bars: list[int] = []
        self._fitting = QTimer(self, singleShot=True, interval=0)
        self._fitting.timeout.connect(self._fit_rows_in_view)
        view.verticalHeader().setDefaultSectionSize(view.fontMetrics().height() + ROW_PADDING)
        view.horizontalHeader().sectionResized.connect(self._fit_rows_soon)
        view.verticalScrollBar().valueChanged.connect(self._fit_rows_soon)

    def measure(self) -> None:
        columns = self._model.columns
        shown = [i for i in range(len(columns)) if not self._view.isColumnHidden(i)]
        self._widths = {position: self._width_of(position) for position in shown}
        self._prose = [position for position in shown if columns[position].kind is Display.PROSE]
        self._names = [position for position in shown if columns[position].kind.is_name]
        first = self._model.rows[0] if self._model.rows else ()
        self._machines = [i for i in shown if first and isinstance(first[i], MachineName)]
        is_stacked = bool(self._model.bar_parts)
        self._bars = [i for i in shown if is_stacked and columns[i].kind is Display.LOAD]
        self.share_out_width()

    @property
    def least_width(self) -> int:
        """With prose wrapped, and everything else whole."""
        widths = self._widths.items()
        return sum(min(w, NARROWEST_PROSE) if i in self._prose else w for i, w in widths)

    def share_out_width(self) -> None:
        """Prose wraps, and long names make room for it. What is spare goes to bars, or to all."""
        widths, prose = dict(self._widths), self._prose
        spare = self._view.viewport().width() - sum(widths[i] for i in widths if i not in prose)
        # Machines give way first, as their codes stand in for them. Other names are cut short.
        for names, narrowest, prose_width in (
            (self._machines, NARROWEST_MACHINE, ROOMY_PROSE),
            (self._names if prose else [], NARROWEST_NAME, NARROWEST_PROSE),
        ):
            wanted = sum(min(widths[position], prose_width) for position in prose)
            long = sorted((i for i in names if widths[i] > narrowest), key=widths.__getitem__)
            for done, position in enumerate(long):
                given = min(
                    max(wanted - spare, 0) // (len(long) - done), widths[position] - narrowest
                )
                widths[position] -= given
                spare += given
        for done, position in enumerate(sorted(prose, key=widths.__getitem__)):
            share = max(spare // (len(prose) - done), NARROWEST_PROSE)
            widths[position] = min(widths[position], share)
            spare -= widths[position]
        if spare > 0 and self._bars:
            widths[self._bars[0]] += spare
        elif spare > 0 and widths:
            each = min(spare // len(widths), 2 * PADDING) if prose else spare // len(widths)
            widths = {position: width + each for position, width in widths.items()}
            widths[max(widths)] += spare - each * len(widths)
        for position, width in widths.items():
            self._view.setColumnWidth(position, width)
        self._fit_rows_soon()

    def _width_of(self, position: int) -> int:
        model, advance = self._model, self._view.fontMetrics().horizontalAdvance
        column = model.columns[position]
        values = [row[position] for row in model.rows if row[position]] or [0]
        sample = values[:: len(values) // ROWS_MEASURED + 1]
        # A figure must never be cut short, so the extremes are measured whatever the sample holds.
        sample += [] if column.kind.is_text else [min(values), max(values)]
        body = max(advance(column.kind.shown(value)) for value in set(sample))
        if model.total_row is not None:
            body = max(body, round(BOLD * advance(model.text(model.total_row, position))))
        if column.kind is Display.CELL:
            body += SWATCH + MARGIN
        if column.kind is Display.LOAD and model.bar_parts:
            body += NARROWEST_BAR
        is_sorted = position == self._view.horizontalHeader().sortIndicatorSection()
        title = min(max(map(advance, column.title.split("\n"))), WIDEST_TITLE)
        title += SWATCH + MARGIN if column.colour else 0
        body = min(body, WIDEST_NAME) if column.kind.is_name else body
        return max(body, title + PADDING * is_sorted) + PADDING

    def _fit_rows_soon(self) -> None:
        self._fitting.start()

    def _fit_rows_in_view(self) -> None:
        view = self._view
        plain, row = view.verticalHeader().defaultSectionSize(), view.rowAt(0)
        while 0 <= row < len(self._model.rows) and view.rowViewportPosition(row) < view.height():
            view.setRowHeight(row, max([plain, *(self._height_of(row, i) for i in self._prose)]))
            row += 1

    def _height_of(self, row: int, position: int) -> int:
        area = QRect(0, 0, self._view.columnWidth(position) - 2 * MARGIN - 1, 0)
        text = self._model.text(row, position)
        wrapped = self._view.fontMetrics().boundingRect(area, Qt.TextFlag.TextWordWrap, text)
        return wrapped.height() + ROW_PADDING
