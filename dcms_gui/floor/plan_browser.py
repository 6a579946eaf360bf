"""Looking through a plan: its periods, the selection, and two periods compared."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from dcms_gui.floor.change_list import ChangeList
from dcms_gui.floor.drawing import focus
from dcms_gui.floor.drawing.floor_sheet import FloorSheet
from dcms_gui.floor.drawing.hit import Hit
from dcms_gui.floor.drawing.panels import Panel
from dcms_gui.floor.drawing.sheets import sheet_of
from dcms_gui.floor.footer import FloorFooter
from dcms_gui.floor.layout_controls import LayoutControls
from dcms_gui.floor.panel_maker import ShownPlan
from dcms_gui.floor.view import FloorView
from dcms_gui.selection import Selection
from solver_core.analysis.differences import difference
from solver_core.model.lineage import TODAY

EVERY_FLOW = 10**9
MOST_ROUTES = 30


class PlanBrowser(QWidget):
    def __init__(self, selection: Selection) -> None:
        super().__init__()
        self.controls = controls = LayoutControls()
        self.view = FloorView()
        self.changes = ChangeList()
        self._selection = selection
        self._shown: ShownPlan | None = None
        self._focus: object = None
        self._most_flows: int | None = None
        # The tables know nothing of today's floor, so the selection never points at it.
        self._on_today = False

        floors = QHBoxLayout()
        floors.addWidget(self.view, 1)
        floors.addWidget(self.changes)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(4)
        column.addWidget(controls)
        column.addLayout(floors, 1)
        column.addWidget(FloorFooter(self.view))
        self.changes.hide()
        self.setFocusProxy(self.view)

        selection.changed.connect(self._follow_selection)
        self.view.clicked.connect(self._click)
        self.view.dropped.connect(self._follow_hand)
        self.changes.picked.connect(self._pick_machine)
        controls.period.activated.connect(lambda: self._go_to(controls.period.currentData()))
        controls.other.activated.connect(self._compare)
        controls.part.activated.connect(self._pick_part)
        controls.flows.valueChanged.connect(self._limit_flows)

    @property
    def period(self) -> int:
        last = len(self._shown.layouts) - 1 if self._shown else 0
        return TODAY if self._on_today else min(self._selection.period, last)

    def show_plan(self, shown: ShownPlan | None) -> None:
        old, self._shown, self._focus = self._shown, shown, None
        if shown is None:
            self.view.show_sheet(None)
            return
        another_floor = old is None or old.panels[0].shape != shown.panels[0].shape
        if another_floor:
            self._most_flows = None
            self.controls.other.choose(None)
        self._on_today &= shown.panels[0].period == TODAY
        self.controls.offer_periods(shown.panels)
        self.controls.part.offer([("All parts", None), *((p, p) for p in shown.problem.part_named)])
        self._update()
        if another_floor:
            # Once the page has its size.
            QTimer.singleShot(0, self, self.view.reveal_mark)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        if self._shown is None:
            return
        periods = [panel.period for panel in self._shown.panels]
        steps = {
            Qt.Key.Key_Left: self.period - 1,
            Qt.Key.Key_PageUp: self.period - 1,
            Qt.Key.Key_Right: self.period + 1,
            Qt.Key.Key_PageDown: self.period + 1,
            Qt.Key.Key_Home: periods[0],
            Qt.Key.Key_End: periods[-1],
        }
        if key in steps:
            self._go_to(max(periods[0], min(periods[-1], steps[key])))
        elif key in (Qt.Key.Key_Up, Qt.Key.Key_Down):
            self._pick_machine(self.period, self.view.next_location(key == Qt.Key.Key_Down))
        elif key == Qt.Key.Key_Escape:
            self.controls.other.choose(None)
            self._selection.clear()
            self._update()
        else:
            event.ignore()

    def _go_to(self, period: int) -> None:
        """A picked cell or machine is followed into the period, if it is on the floor there."""
        selection, panel = self._selection, self._panel(period)
        if panel is not None and period != TODAY:
            lineage, unit = self._picked_lineage(), self._picked_unit()
            cells = [cell for cell, each in panel.lineages.items() if each == lineage]
            places = [at for at, tile in panel.tiles.items() if tile.unit == unit]
            if cells:
                selection.select_cell(period, cells[0])
            elif places:
                selection.select_machine(period, places[0])
            else:
                if unit is not None:
                    selection.clear()
                selection.select_period(period)
        self._on_today = period == TODAY and panel is not None
        self._update(reveal=True)

    def _panel(self, period: int) -> Panel | None:
        panels = self._shown.panels if self._shown else ()
        return next((panel for panel in panels if panel.period == period), None)

    def _picked_unit(self) -> int | None:
        panel = self._panel(self._selection.period)
        return Hit(panel, self._selection.location).unit if panel else None

    def _picked_lineage(self) -> int | None:
        panel = self._panel(self._selection.period)
        return panel.lineages.get(self._selection.cell or 0) if panel else None

    def _follow_hand(self, period: int) -> None:
        if not self._is_comparing():
            if self._selection.location is not None:
                self._selection.clear()
            self._go_to(period)

    def _click(self, hit: Hit | None) -> None:
        if hit is not None and self._is_comparing():
            self.view.mark(hit.panel.period, hit.location)
        elif hit is None or hit.panel.period == TODAY:
            self._selection.clear()
            self._go_to(self.period if hit is None else TODAY)
        elif hit.cell is not None and hit.is_on_a_cell:
            self._selection.select_cell(hit.panel.period, hit.cell)
        elif hit.location is not None:
            self._pick_machine(hit.panel.period, hit.location)
        elif hit.arrow is None and hit.band is None:
            self._selection.clear()
            self._go_to(hit.panel.period)

    def _pick_machine(self, period: int, location: str) -> None:
        if period == TODAY or (self._is_comparing() and period != self.period):
            self.view.mark(period, location)
            self.view.reveal_mark()
        else:
            self._selection.select_machine(period, location)
            self._follow_selection()

    def _pick_part(self) -> None:
        part = self.controls.part.currentData()
        self.controls.other.choose(None)
        if part is None:
            self._selection.clear()
        else:
            self._selection.select_part(part)
        self._update()

    def _compare(self) -> None:
        """A period compared with itself shows nothing, so take its neighbour."""
        other = self.controls.other.currentData()
        self._selection.clear()
        if self._shown is not None and other == self.period:
            self._go_to(other + 1 if other < self._shown.panels[-1].period else other - 1)
        self._update()

    def _is_comparing(self) -> bool:
        return self.controls.other.currentData() not in (None, self.period)

    def _limit_flows(self) -> None:
        sheet = self.view.sheet
        if sheet is not None:
            wanted = self.controls.flows_wanted(sheet)
            if not sheet.quantities:
                self._most_flows = wanted if wanted < sheet.flow_count else EVERY_FLOW
            sheet = sheet_of(sheet.panels, wanted, quantities=sheet.quantities)
            self.view.show_sheet(sheet)
            self.controls.show_flow_count(sheet, move_slider=False)

    def _follow_selection(self) -> None:
        self._on_today = False
        if self._selection.part is not None or self._selection.cell is not None:
            self.controls.other.choose(None)
        self._update(reveal=True)

    def _update(self, *, reveal: bool = False) -> None:
        shown, selection = self._shown, self._selection
        if shown is None:
            return
        self.controls.period.choose(self.period)
        self.controls.part.choose(selection.part)
        compared = (
            (self.period, self.controls.other.currentData()) if self._is_comparing() else None
        )
        wanted = compared or (selection.part, self._picked_lineage(), self._picked_unit())
        if self._focus != wanted:
            # The end of a comparison brings all periods back, from the first on.
            self._focus, reveal = wanted, reveal or not self.changes.isHidden()
            self.changes.setVisible(compared is not None)
            sheet = self._comparison(shown, *compared) if compared else self._routes(shown)
            self.view.show_sheet(sheet)
            self.controls.show_flow_count(sheet, move_slider=True)
        self.view.mark(self.period, None if self._on_today else selection.location)
        if reveal:
            self.view.reveal_mark()

    def _comparison(self, shown: ShownPlan, one: int, other: int) -> FloorSheet:
        change = difference(shown.problem, shown.layouts, one, other)
        earlier, later = focus.focus_on_changes(shown.panels, change)
        self.changes.show_difference(f"From {earlier.title} to {later.title}", change)
        return sheet_of([earlier, later])

    def _routes(self, shown: ShownPlan) -> FloorSheet:
        part, lineage = self._selection.part, self._picked_lineage()
        if shown.plan is not None and part is not None and part in shown.problem.part_named:
            panels = focus.focus_on_part(shown.panels, shown.problem, shown.plan, part)
        elif lineage is not None:
            panels = focus.focus_on_cell(shown.panels, lineage)
        elif (unit := self._picked_unit()) is not None:
            panels = focus.focus_on_machine(shown.panels, unit)
        else:
            return sheet_of(shown.panels, self._most_flows)
        return sheet_of(panels, MOST_ROUTES, quantities=True)
