"""One sheet of an import, with the choices about how to read it."""

from functools import partial

from PySide6.QtCore import QPoint, QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import (
    QComboBox,
    QHBoxLayout,
    QMenu,
    QSpinBox,
    QTableView,
    QVBoxLayout,
    QWidget,
)

from dcms_gui.editors.importing.sheet_model import SheetModel
from dcms_gui.editors.sheet_view import selected_blocks
from dcms_gui.widgets import make_action, named, plain_label
from solver_core.files.importing import SHAPES, TIME_UNITS, Source

SHAPE_CHOICES = (None, *SHAPES)
UNIT_CHOICES = (None, *TIME_UNITS)
MOST_FITTED_COLUMNS = 60
WIDEST_COLUMN = 260


class SheetPane(QWidget):
    shape_chosen = Signal(object)
    header_row_chosen = Signal(int)
    unit_chosen = Signal(object)
    # The sheet's columns, and the key of the field that they hold, or None.
    field_chosen = Signal(object, object)

    def __init__(self, source: Source) -> None:
        super().__init__()
        self.model = SheetModel(source, self)
        self.shape = named(QComboBox(maxVisibleItems=len(SHAPE_CHOICES)), "Read as")
        self.shape.addItems([shape.title if shape else "Do not import" for shape in SHAPE_CHOICES])
        self.header_row = named(QSpinBox(minimum=1), "Header row")
        self.header_row.setKeyboardTracking(False)
        self.unit = named(QComboBox(), "Times are in")
        self.unit.addItems([unit or "as the header says" for unit in UNIT_CHOICES])
        self.explanation = plain_label(role="muted", wrap=True)
        self.grid = named(QTableView(wordWrap=False), "Sheet")
        self.grid.setTabKeyNavigation(False)
        self.grid.setModel(self.model)
        self.grid.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.grid.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        header = self.grid.horizontalHeader()
        header.setResizeContentsPrecision(20)
        header.setHighlightSections(False)
        self._lay_out()
        self.shape.activated.connect(lambda index: self.shape_chosen.emit(SHAPE_CHOICES[index]))
        self.unit.activated.connect(lambda index: self.unit_chosen.emit(UNIT_CHOICES[index]))
        self.header_row.valueChanged.connect(lambda row: self.header_row_chosen.emit(row - 1))
        header.sectionClicked.connect(self._menu_under_header)
        self.grid.customContextMenuRequested.connect(self._menu_at)

    def show_source(self, source: Source) -> None:
        self.model.show_source(source)
        self.shape.setCurrentIndex(SHAPE_CHOICES.index(source.shape))
        with QSignalBlocker(self.header_row):
            self.header_row.setMaximum(source.sheet.height)
            self.header_row.setValue(source.header_row + 1)
        self.header_row.setEnabled(source.shape is not None)
        self.unit.setCurrentIndex(UNIT_CHOICES.index(source.time_unit))
        self.unit.setEnabled(source.shape is not None and source.has_times)
        self.explanation.setText(
            f"Click a column’s heading to say what it holds. {source.shape.help}"
            if source.shape
            else "This sheet is left out. To import it, choose what to read it as."
        )
        for column in range(min(source.sheet.width, MOST_FITTED_COLUMNS)):
            self.grid.resizeColumnToContents(column)
            self.grid.setColumnWidth(column, min(self.grid.columnWidth(column), WIDEST_COLUMN))

    def field_menu(self, columns: list[int]) -> QMenu:
        source, menu = self.model.source, QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        fields = source.shape.fields if source.shape else ()
        choices = {field.key: field.title for field in fields} | {None: "Do not import"}
        for key, title in choices.items():
            action = make_action(menu, title, partial(self.field_chosen.emit, columns, key))
            action.setCheckable(True)
            action.setChecked(all(source.mapping[column] == key for column in columns))
            menu.addAction(action)
        return menu

    def _lay_out(self) -> None:
        choices = QHBoxLayout()
        for field in self.shape, self.header_row, self.unit:
            choices.addWidget(plain_label(field.accessibleName()))
            choices.addWidget(field)
            choices.addSpacing(10)
        choices.addStretch()
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addLayout(choices)
        column.addWidget(self.explanation)
        column.addWidget(self.grid, 1)

    def _menu_under_header(self, column: int) -> None:
        self._menu_at(QPoint(self.grid.columnViewportPosition(column), 0))

    def _menu_at(self, point: QPoint) -> None:
        blocks = selected_blocks(self.grid)
        columns = {c for block in blocks for c in range(block.left(), block.right() + 1)}
        if columns and self.model.source.shape is not None:
            self.field_menu(sorted(columns)).popup(self.grid.viewport().mapToGlobal(point))
