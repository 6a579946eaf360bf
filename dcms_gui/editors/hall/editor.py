"""A hall's drawing with its tools, and the same data as tables."""

from collections.abc import Callable
from functools import partial, reduce
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QHBoxLayout,
    QMenu,
    QScrollArea,
    QStackedWidget,
    QTabBar,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from dcms_gui.document import Document
from dcms_gui.document.live_checks import LiveChecks
from dcms_gui.editors.draft_widget import DraftWidget
from dcms_gui.editors.hall.canvas import HallCanvas
from dcms_gui.editors.hall.gestures import DRAWN_BY, Tool
from dcms_gui.editors.hall.keys import handle_key
from dcms_gui.editors.hall.quick_start import turn_into_a_hall
from dcms_gui.editors.hall.shape_form import ShapeForm
from dcms_gui.editors.hall.underlay_files import choose_drawing, with_drawing_from
from dcms_gui.editors.hall.underlay_panel import UnderlayPanel
from dcms_gui.editors.table_editor import TableEditor
from dcms_gui.floor.footer import tool_button
from dcms_gui.floor.view import ZOOM_STEP
from dcms_gui.theme.icons import icon
from dcms_gui.widgets import Banner, ElidedLabel, make_action, messages, set_style_property
from solver_core.adjusting.floor_kinds import turned_into_equal_places
from solver_core.tables.columns import Table
from solver_core.tables.made_up import confirm, has_made_up
from solver_core.tables.schema import OF_A_HALL

SIDE_WIDTH_IN_DIGITS = 31
_MADE_UP = "The program made this hall up. Redraw it as it is, or confirm it."
_TO_EQUAL_PLACES = (
    "The aisles, rows, obstacles, pins, Only at and any drawing beneath are deleted, and today’s "
    "machines go to the depot. Undo brings it all back."
)


class HallEditor(DraftWidget):
    def __init__(self, document: Document, checks: LiveChecks) -> None:
        super().__init__(document, checks)
        self.canvas = canvas = HallCanvas(document)
        self.form, self.underlay = ShapeForm(canvas), UnderlayPanel(canvas)
        self.tables = {table: TableEditor(document, checks, table) for table in OF_A_HALL}
        self.tabs = QTabBar(expanding=False)
        self.tools = {
            tool: _button(
                tool.title,
                tool.title.lower(),
                f"{tool.hint} ({tool.key})",
                partial(self._use, tool),
            )
            for tool in (Tool.SELECT, *DRAWN_BY)
        }
        self.quick_start = _button(
            "Quick start…", "hall", "Make the hall from a few numbers", self._start_anew
        )
        self.lay_a_drawing = _button(
            "Lay a drawing…",
            "drawing",
            "Lay a DXF, PNG or JPEG under the hall",
            self._choose_drawing,
        )
        self.hint, self.made_up = ElidedLabel(role="muted"), Banner()
        self._toolbar, self._stack = QWidget(), QStackedWidget()
        self._lay_out()
        self.setFocusProxy(canvas)
        self.tabs.currentChanged.connect(self._show_tab)
        self.made_up.clicked.connect(self._confirm)
        canvas.changed.connect(self._follow_canvas)
        canvas.refused.connect(self._say_why_not)
        document.plant_replaced.connect(self._start_afresh)

    def refresh(self) -> None:
        canvas, draft = self.canvas, self.document.draft
        canvas.follow()
        if self.checks.is_current:
            faults = reversed(self.checks.findings.faults)
            found = {
                (f.table, f.row): f.message
                for f in faults
                if f.table in OF_A_HALL and f.row is not None
            }
            if found != canvas.faults:
                canvas.faults = found
                canvas.update()
                self.form.follow()
        is_made_up = any(has_made_up(draft, table) for table in OF_A_HALL)
        self.made_up.say(_MADE_UP if is_made_up else "", "warning", "Confirm")

    def reveal(self, table: Table, row: int | None, column: int | None) -> None:
        """On the drawing, unless its table is open or its values make no shape."""
        self.refresh()
        is_drawn = row is None or self.canvas.sketch.find((table, row)) is not None
        if is_drawn and self.tabs.currentIndex() == 0:
            self._use(Tool.SELECT)
            self.canvas.select(None if row is None else (table, row))
        else:
            self.tabs.setCurrentIndex(1 + OF_A_HALL.index(table))
            self.tables[table].reveal(table, row, column)

    def lay_under(self, path: Path) -> None:
        self.tabs.setCurrentIndex(0)
        if laid := with_drawing_from(path, self.document.draft, self):
            self.document.edit(f"Lay {path.name} under the hall", draft=laid)
            self.canvas.fit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not self.canvas.hasFocus():
            event.ignore()
        elif event.key() == Qt.Key.Key_F2 and self.form.fields:
            next(iter(self.form.fields.values())).setFocus(Qt.FocusReason.TabFocusReason)
        elif not handle_key(self.canvas, event):
            event.ignore()

    def _lay_out(self) -> None:
        more = _button("More", "", "", lambda: None)
        more.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        more.setMenu(menu := QMenu(more))
        menu.addAction(make_action(self, "Turn into equal places…", self._turn_back))
        tools = QHBoxLayout(self._toolbar)
        tools.setContentsMargins(0, 0, 0, 0)
        tools.setSpacing(2)
        for button in self.tools.values():
            button.setCheckable(True)
            tools.addWidget(button)
        tools.addSpacing(18)
        for button in self.quick_start, self.lay_a_drawing, more:
            tools.addWidget(button)
        self.tabs.addTab("Drawing")
        self._stack.addWidget(self._drawing_page())
        for table, editor in self.tables.items():
            self.tabs.setTabToolTip(self.tabs.addTab(table.title), table.help)
            self._stack.addWidget(editor)
        top = QHBoxLayout()
        top.addWidget(self._toolbar, 0, Qt.AlignmentFlag.AlignTop)
        top.addStretch()
        top.addWidget(self.tabs)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addLayout(top)
        column.addWidget(self._stack, 1)

    def _drawing_page(self) -> QWidget:
        canvas, side, page = self.canvas, QWidget(), QWidget()
        cards = QVBoxLayout(side)
        cards.setContentsMargins(0, 0, 0, 0)
        cards.addWidget(self.form)
        cards.addWidget(self.underlay, 1)
        cards.addStretch()
        scroller = QScrollArea(widgetResizable=True)
        scroller.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        scroller.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        scroller.setWidget(side)
        scroller.setFixedWidth(self.fontMetrics().horizontalAdvance("0" * SIDE_WIDTH_IN_DIGITS))
        footer = QHBoxLayout()
        footer.setSpacing(0)
        footer.addWidget(self.hint, 1)
        footer.addWidget(
            tool_button("−", "Zoom out (−, or the wheel)", lambda: canvas.zoom(1 / ZOOM_STEP))
        )
        footer.addWidget(
            tool_button("+", "Zoom in (+, or the wheel)", lambda: canvas.zoom(ZOOM_STEP))
        )
        footer.addWidget(tool_button("Fit all", "Show everything (0)", canvas.fit))
        left = QVBoxLayout()
        left.setSpacing(2)
        left.addWidget(canvas, 1)
        left.addLayout(footer)
        left.addWidget(self.made_up)
        row = QHBoxLayout(page)
        row.setContentsMargins(0, 0, 0, 0)
        row.addLayout(left, 1)
        row.addWidget(scroller)
        return page

    def _show_tab(self, index: int) -> None:
        self._stack.setCurrentIndex(index)
        self._toolbar.setVisible(index == 0)
        self.setFocusProxy(self.tables[OF_A_HALL[index - 1]] if index else self.canvas)

    def _use(self, tool: Tool) -> None:
        self.canvas.use(tool)
        self.canvas.setFocus()

    def _follow_canvas(self) -> None:
        for tool, button in self.tools.items():
            button.setChecked(tool is self.canvas.tool)
        offer = "Click a green row to add it, or press Enter for all." if self.canvas.offers else ""
        self.hint.setText(offer or self.canvas.tool.hint)
        set_style_property(self.hint, "role", "muted")

    def _say_why_not(self, reason: str) -> None:
        self.hint.setText(f"Nothing was changed. {reason}")
        set_style_property(self.hint, "role", "error")

    def _start_anew(self) -> None:
        if turn_into_a_hall(self.document, self):
            self._start_afresh()

    def _start_afresh(self) -> None:
        self.canvas.use(Tool.SELECT)
        self.canvas.select(None)
        self.canvas.fit()

    def _choose_drawing(self) -> None:
        if path := choose_drawing(self):
            self.lay_under(path)

    def _confirm(self) -> None:
        self.document.edit(
            "Confirm the hall", draft=reduce(confirm, OF_A_HALL, self.document.draft)
        )

    def _turn_back(self) -> None:
        document, headline = self.document, "Plan on equal places instead of this hall?"
        if messages.ask(self, headline, _TO_EQUAL_PLACES, ["Use equal places"]):
            draft = turned_into_equal_places(document.draft)
            document.replace_tables("Turn the hall into equal places", draft, document.recipe)


def _button(text: str, icon_name: str, tip: str, run: Callable[[], object]) -> QToolButton:
    button = tool_button(text, tip or text, run)
    if icon_name:
        button.setIcon(icon(icon_name))
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    return button
