"""The floor's geometry, as a grid, as coordinates or as distances, beside a live drawing."""

import math
from typing import Any

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import (
    QButtonGroup,
    QHBoxLayout,
    QPushButton,
    QRadioButton,
    QSpinBox,
    QSplitter,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from dcms_gui.document import Document
from dcms_gui.document.live_checks import LiveChecks
from dcms_gui.editors.draft_widget import DraftWidget
from dcms_gui.editors.hall.quick_start import turn_into_a_hall
from dcms_gui.editors.length_box import LengthBox
from dcms_gui.editors.table_commands import confirm_deletion
from dcms_gui.editors.table_editor import TableEditor
from dcms_gui.floor.preview import FloorPreview
from dcms_gui.theme.icons import icon
from dcms_gui.widgets import messages, named, plain_label
from solver_core.model import InputError, Location
from solver_core.model.size_limits import MAX_LOCATIONS, MAX_NUMBER
from solver_core.tables import floor_edits
from solver_core.tables.columns import Table
from solver_core.tables.conversion import pins_of
from solver_core.tables.floor_edits import Grid
from solver_core.tables.schema import DISTANCES, LOCATIONS


class FloorEditor(DraftWidget):
    def __init__(self, document: Document, checks: LiveChecks) -> None:
        super().__init__(document, checks)
        self.as_grid = QRadioButton("Grid")
        self.as_coordinates = QRadioButton("Coordinates")
        self.as_matrix = QRadioButton("Distance matrix")
        self.rows = named(QSpinBox(minimum=1, maximum=MAX_LOCATIONS), "Rows")
        self.columns = named(QSpinBox(minimum=1, maximum=MAX_LOCATIONS), "Columns")
        self.spacing = named(LengthBox(1e-6, MAX_NUMBER / MAX_LOCATIONS), "Spacing")
        self.to_a_hall = QPushButton(icon("hall"), " Turn into a hall…")
        self.to_a_hall.setToolTip("Plan to scale: machines of any size, in rows along aisles")
        self.editors = {
            table: TableEditor(document, checks, table, narrow=True)
            for table in (LOCATIONS, DISTANCES)
        }
        self.preview = FloorPreview()
        self._tabs = QTabWidget(tabBarAutoHide=True)
        self._grid_fields = QWidget()
        self._prefers_coordinates = False
        self._drawn: tuple[object, ...] = ()
        self._lay_out()
        forms = QButtonGroup(self)
        for button in self.as_grid, self.as_coordinates, self.as_matrix:
            forms.addButton(button)
        self.as_grid.clicked.connect(self._choose_grid)
        self.as_coordinates.clicked.connect(self._choose_coordinates)
        self.as_matrix.clicked.connect(self._choose_matrix)
        for box in self.rows, self.columns, self.spacing:
            box.setKeyboardTracking(False)
            box.setFixedWidth(84)
            box.valueChanged.connect(self._resize_grid)
        self.to_a_hall.clicked.connect(lambda: turn_into_a_hall(document, self))
        document.opened.connect(self._forget_preference)

    def refresh(self) -> None:
        draft = self.document.draft
        grid = None if self._prefers_coordinates else floor_edits.grid_of(draft)
        form = self.as_matrix if draft.distances else self.as_grid if grid else self.as_coordinates
        form.setChecked(True)
        self.spacing.setSuffix(f" {draft.rule('distance_unit') or ''}".rstrip())
        self._grid_fields.setVisible(grid is not None)
        boxes: tuple[Any, ...] = self.rows, self.columns, self.spacing
        for box, value in zip(boxes, grid or (), strict=False):
            if box.value() != value:
                with QSignalBlocker(box):
                    box.setValue(value)
        self._tabs.setTabVisible(1, bool(draft.distances))
        self._tabs.tabBar().setVisible(bool(draft.distances))
        if self.checks.is_current:
            self._draw()

    def reveal(self, table: Table, row: int | None, column: int | None) -> None:
        self.refresh()
        self._tabs.setCurrentWidget(self.editors[table])
        self.editors[table].reveal(table, row, column)

    def _lay_out(self) -> None:
        fields = QHBoxLayout(self._grid_fields)
        fields.setContentsMargins(0, 0, 0, 0)
        for box in self.rows, self.columns, self.spacing:
            fields.addSpacing(8)
            fields.addWidget(plain_label(box.accessibleName()))
            fields.addWidget(box)
        policy = self._grid_fields.sizePolicy()
        policy.setRetainSizeWhenHidden(True)
        self._grid_fields.setSizePolicy(policy)
        top = QHBoxLayout()
        top.setSpacing(14)
        for widget in self.as_grid, self.as_coordinates, self.as_matrix, self._grid_fields:
            top.addWidget(widget)
        top.addStretch()
        top.addWidget(self.to_a_hall)
        self._tabs.addTab(self.editors[LOCATIONS], "Locations")
        self._tabs.addTab(self.editors[DISTANCES], "Distances")
        splitter = QSplitter(childrenCollapsible=False, handleWidth=12)
        splitter.addWidget(self._tabs)
        splitter.addWidget(self.preview)
        splitter.setSizes([4500, 5500])
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addLayout(top)
        column.addWidget(splitter, 1)

    def _draw(self) -> None:
        draft = self.document.draft
        if self._drawn == (floor := (draft.locations, draft.distances, draft.pins)):
            return
        self._drawn = floor
        if any(fault.table in self.editors for fault in self.checks.findings.faults):
            self.preview.show_message("The floor is drawn again once its marked cells are mended.")
            return
        distances: Any = draft.distances or None
        locations = tuple(Location(**place) for place in draft.records(LOCATIONS))
        self.preview.show_floor(locations, distances, pins_of(draft))

    def _forget_preference(self) -> None:
        self._prefers_coordinates = False
        self._refresh_if_visible()

    def _choose_grid(self) -> None:
        self._prefers_coordinates = False
        draft = self.document.draft
        if floor_edits.grid_of(draft) is None and self._agrees_to_lose("a grid"):
            count = max(draft.row_count(LOCATIONS), 1)
            rows = max(r for r in range(1, math.isqrt(count) + 1) if count % r == 0)
            if count > 4 * rows * rows:
                rows = math.isqrt(count)
            self._set_grid(Grid(rows, math.ceil(count / rows)))
        self.refresh()

    def _choose_coordinates(self) -> None:
        draft = self.document.draft
        if not draft.distances or self._agrees_to_lose("the coordinates"):
            self._prefers_coordinates = True
            self.document.edit("Use coordinates", draft=floor_edits.use_distances(draft, False))
        self.refresh()

    def _choose_matrix(self) -> None:
        draft = floor_edits.use_distances(self.document.draft, True)
        self.document.edit("Use a distance matrix", draft=draft)
        self.refresh()
        if draft.distances:
            self._tabs.setCurrentWidget(self.editors[DISTANCES])

    def _agrees_to_lose(self, replacement: str) -> bool:
        lost = "distance matrix" if self.document.draft.distances else "coordinates"
        text = "The distances between locations may change. Undo brings them back."
        headline = f"Replace the {lost} with {replacement}?"
        return messages.ask(self, headline, text, ["Replace"]) is not None

    def _resize_grid(self) -> None:
        self._set_grid(Grid(self.rows.value(), self.columns.value(), self.spacing.value()))
        self.refresh()

    def _set_grid(self, grid: Grid) -> None:
        draft = self.document.draft
        try:
            changed = floor_edits.set_grid(draft, grid)
        except InputError as error:
            messages.tell(self, "The grid is too large.", str(error))
            return
        if confirm_deletion(self, draft, LOCATIONS, floor_edits.dropped_by_grid(draft, grid)):
            self.document.edit(f"Set the grid to {grid.rows} × {grid.columns}", draft=changed)
