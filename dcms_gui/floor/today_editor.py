"""Today's machines and cells, pins, blocked locations and zones, set on the floor drawing."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QHideEvent, QKeyEvent, QShowEvent
from PySide6.QtWidgets import QGridLayout, QMenu, QPushButton, QStackedLayout, QVBoxLayout, QWidget

from dcms_gui.document import Document
from dcms_gui.floor import menus
from dcms_gui.floor.blocks_dialog import take_machines_from_blocks
from dcms_gui.floor.cargo import Cargo
from dcms_gui.floor.drawing.hit import Hit
from dcms_gui.floor.drawing.panels import TODAY_TITLE, Panel, Parked, Tile
from dcms_gui.floor.drawing.sheets import sheet_of
from dcms_gui.floor.footer import FloorFooter
from dcms_gui.floor.shelf import Shelf
from dcms_gui.floor.today_actions import TodayActions
from dcms_gui.floor.view import FloorView
from dcms_gui.floor.zone_painter import ZonePainter
from dcms_gui.widgets import Banner, EmptyState, plain_label
from dcms_gui.widgets.messages import tell
from dcms_gui.widgets.notices import Tone
from solver_core.adjusting import today
from solver_core.adjusting.machine_types import MachineTypes
from solver_core.analysis.colours import PALETTE
from solver_core.analysis.positions import Ground
from solver_core.analysis.wording import census
from solver_core.model.lineage import TODAY
from solver_core.numerals import figure
from solver_core.tables import schema
from solver_core.tables.conversion import pins_of
from solver_core.tables.draft import Draft
from solver_core.tables.hall_sketch import location_names

MEND_THE_PLACES = "Give each location its own name, and its position or its distances."
MEND_THE_HALL = "Finish the hall under Shape first. What it still lacks is marked there."
HOW_TO_PAINT = (
    "Click or drag to mark places, and again to unmark them. Or use the arrows and Space."
)


class TodayEditor(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.view = FloorView()
        self.shelf = Shelf(self.view)
        self.painter = ZonePainter(document, self.view)
        self.banner = Banner()
        self.empty = EmptyState("", "", icon_name="floor")
        self.from_a_table = QPushButton("From a table…")
        self.from_a_table.setToolTip("Import a list of machines, with the X and Y of each")
        self.from_blocks = QPushButton("From the drawing…")
        self.from_blocks.setToolTip("Take the named blocks of the CAD drawing for machines")
        self._document = document
        self._actions = TodayActions(document, self)
        self.view.pick_up = self._pick_up
        self.view.fill_menu = self._fill_menu
        self.view.clicked.connect(self._mark)
        self.shelf.picked.connect(self._pick_type)
        self.shelf.paint_wanted.connect(self._paint)
        self.painter.ended.connect(self._advise)
        self.from_a_table.clicked.connect(document.import_requested)
        self.from_blocks.clicked.connect(lambda: take_machines_from_blocks(document, self))
        self.banner.clicked.connect(self._list_breaches)
        self.shelf.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * 24)

        self._content = QWidget()
        grid = QGridLayout(self._content)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.addWidget(plain_label("Drag onto the floor", "heading"), 0, 0)
        grid.addWidget(self.shelf, 1, 0)
        hint = plain_label(
            "Right-click a location to set its cell, or a pin for some periods.", "muted", wrap=True
        )
        hint.setFixedWidth(self.shelf.width())
        under_the_shelf = QVBoxLayout()
        for widget in self.from_a_table, self.from_blocks, hint:
            under_the_shelf.addWidget(widget)
        grid.addLayout(under_the_shelf, 2, 0, 2, 1)
        grid.addWidget(self.view, 0, 1, 3, 1)
        grid.addWidget(FloorFooter(self.view), 3, 1)
        grid.addWidget(self.painter, 4, 0, 1, 2)
        grid.addWidget(self.banner, 5, 0, 1, 2)
        grid.setRowStretch(1, 1)
        grid.setColumnStretch(1, 1)
        self._stack = QStackedLayout(self)
        self._stack.addWidget(self.empty)
        self._stack.addWidget(self._content)
        document.draft_changed.connect(self._follow)

    def showEvent(self, event: QShowEvent) -> None:
        self._follow()

    def hideEvent(self, event: QHideEvent) -> None:
        if not event.spontaneous():
            self.painter.finish()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, marked = event.key(), self.view.marked()
        forward = key in (Qt.Key.Key_Right, Qt.Key.Key_Down)
        if self.view.sheet and (forward or key in (Qt.Key.Key_Left, Qt.Key.Key_Up)):
            self.view.mark(TODAY, self.view.next_location(forward))
            self.view.reveal_mark()
        elif self.painter.machine is not None:
            if key == Qt.Key.Key_Space and marked and marked.location:
                self.painter.toggle(marked)
            elif key == Qt.Key.Key_Escape:
                self.painter.escape()
            else:
                event.ignore()
        elif key == Qt.Key.Key_Escape and self.view.zoned_type():
            self.view.mark(TODAY, None)
        elif key == Qt.Key.Key_Delete and marked and marked.location and marked.machine:
            self._actions.remove(marked.location, marked.machine)
        else:
            event.ignore()

    def _mark(self, hit: Hit | None) -> None:
        self.view.mark(TODAY, hit.location if hit else None)

    def _pick_type(self, machine: str | None) -> None:
        self.view.mark(TODAY, None)
        self.view.pick_type(machine)
        if machine is None:
            self.painter.finish()
        elif self.painter.machine is not None:
            self.painter.begin(machine)

    def _pick_up(self, hit: Hit) -> Cargo | None:
        return self._actions.pick_up(hit) if self.painter.machine is None else None

    def _fill_menu(self, menu: QMenu, hit: Hit) -> None:
        if self.painter.machine is not None:
            self.painter.fill_menu(menu, hit)
            return
        self._actions.fill_menu(menu, hit)
        if hit.machine is not None:
            menus.add_paint_entry(menu, hit.machine, self._paint)

    def _paint(self, machine: str) -> None:
        self.view.hold_still()
        self.view.setFocus()
        self.shelf.choose(machine)
        self.painter.begin(machine)
        self._advise()

    def _advise(self) -> None:
        """While painting the banner always shows, so that the floor stays under the hand."""
        faults = self.view.sheet.panels[0].faults if self.view.sheet else ()
        if faults:
            tone: Tone = "error" if faults[0].rule in ("pin", "fit") else "warning"
            button = f"Show all {figure(len(faults))}" if faults[1:] else ""
            self.banner.say(str(faults[0]), tone, button)
        else:
            self.banner.say("" if self.painter.machine is None else HOW_TO_PAINT)

    def _list_breaches(self) -> None:
        assert self.view.sheet is not None
        faults = self.view.sheet.panels[0].faults
        tell(self, "Machines that cannot stay where they are", "\n".join(map(str, faults)))

    def _follow(self) -> None:
        if not self.isVisible():
            return
        draft, actions = self._document.draft, self._actions
        ground, types = today.ground_of_draft(draft), MachineTypes.of_draft(draft)
        panel = None if ground is None else _panel(draft, ground, types)
        self.empty.say(
            "The floor cannot be drawn yet", MEND_THE_HALL if draft.has_a_hall else MEND_THE_PLACES
        )
        self._stack.setCurrentWidget(self.empty if ground is None else self._content)
        self.from_a_table.setVisible(draft.has_a_hall)
        self.from_blocks.setVisible(bool(draft.underlay and draft.underlay.shown_blocks))
        if panel is None:
            self.painter.finish()
        self.view.show_sheet(None if panel is None else sheet_of([panel]))
        self._advise()
        machines = [
            (actions.new_machine(name), "machines") for name in draft.names(schema.MACHINES) if name
        ]
        self.shelf.stock(
            [(actions.new_pin(), "pin"), (actions.new_block(), "blocked"), *machines], types
        )


def _panel(draft: Draft, ground: Ground, types: MachineTypes) -> Panel:
    layout, locations = today.standing_today(draft), set(location_names(draft))
    return Panel(
        ground,
        title=TODAY_TITLE,
        caption=census(layout, types.shared) if layout else "An empty hall",
        tiles={spot.location: Tile(spot.machine, spot.cell) for spot in layout},
        colours={s.cell: PALETTE[(s.cell - 1) % len(PALETTE)] for s in layout if s.cell},
        pins=[pin for pin in pins_of(draft) if pin.location in locations],
        depot={name: Parked(count) for name, count in today.depot_today(draft).items()},
        faults=today.misplacements(draft, types),
        types=types,
        underlay=draft.underlay,
    )
