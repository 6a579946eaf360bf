"""A table's tool bar, right-click menu and shortcuts."""

from collections.abc import Callable

from PySide6.QtCore import QPoint, QSize, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QToolBar, QToolButton

from dcms_gui.editors.column_menu import ColumnMenu
from dcms_gui.editors.handling_dialog import ask_for_handling_rates
from dcms_gui.editors.period_commands import PeriodCommands
from dcms_gui.editors.sheet_view import SheetView
from dcms_gui.editors.table_commands import TableCommands
from dcms_gui.editors.table_model import TableModel
from dcms_gui.theme.icons import icon
from dcms_gui.widgets import make_action
from dcms_gui.widgets.basics import finish_typing
from solver_core.tables.schema import DEMAND, PARTS, ROUTINGS


class TableTools(QToolBar):
    def __init__(
        self, commands: TableCommands, model: TableModel, view: SheetView, *, narrow: bool
    ) -> None:
        super().__init__()
        self._view = view
        self.setIconSize(QSize(16, 16))
        if not narrow:
            self.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        action, is_routing = self._action, model.table is ROUTINGS
        noun = "operation" if is_routing else model.table.noun
        up, down = ("Do earlier", "Do later") if is_routing else ("Move up", "Move down")
        add = action(f"Add {noun}", commands.add, "Ctrl+Shift+N", "add")
        row_actions = [
            action("Duplicate", commands.duplicate, "Ctrl+Shift+D", "duplicate"),
            action("Delete", commands.delete, "Ctrl+-", "delete"),
            action(up, lambda: commands.move(-1), "Alt+Up", "up"),
            action(down, lambda: commands.move(1), "Alt+Down", "down"),
        ]
        sorting = QMenu("Sort by this column", self)
        sorting.addAction(action("Smallest first, A to Z", lambda: commands.sort(descending=False)))
        sorting.addAction(action("Largest first, Z to A", lambda: commands.sort(descending=True)))
        self.addAction(add)

        self.menu = QMenu(self)
        self.menu.addAction(action("Cut\tCtrl+X", commands.cut))
        self.menu.addAction(action("Copy\tCtrl+C", commands.copy))
        self.menu.addAction(action("Copy with headings", lambda: commands.copy(headings=True)))
        self.menu.addAction(action("Paste\tCtrl+V", commands.paste))
        self.menu.addAction(action("Fill down\tCtrl+D", commands.fill_down))
        self.menu.addAction(action("Clear\tDel", commands.clear))
        self.menu.addAction(
            action("Confirm made-up values", commands.confirm_selection, "Ctrl+Shift+M")
        )
        self.menu.addSeparator()
        self.menu.addAction(action(f"Insert {noun} above", commands.insert_above, "Ctrl++"))
        self.menu.addActions(row_actions)
        self.menu.addSeparator()
        self.menu.addMenu(sorting)
        if model.table is DEMAND:
            self._add_period_tools(PeriodCommands(commands, model, view))

        self.addSeparator()
        self.addActions(row_actions)
        self._add_menu_button(sorting, "Sort", "sort", "Sort the rows by the cursor’s column")
        self.columns = ColumnMenu(commands, model, view)
        if self.columns.has_choices:
            self.menu.addMenu(self.columns)
            tip = "Show more columns, or choose the unit of times"
            self._add_menu_button(self.columns, "Columns", "columns", tip)
        if model.table is PARTS:
            rates = action("Handling rates…", lambda: ask_for_handling_rates(commands, model, self))
            rates.setIconText(rates.text())  # A button would drop the dots.
            self.addAction(rates)
        self._offer_menu()

    def _add_period_tools(self, periods: PeriodCommands) -> None:
        self.addAction(self._action("Add period", periods.add, None, "add"))
        menu = QMenu("This period", self)
        menu.addAction(self._action("Rename…", periods.rename))
        menu.addAction(self._action("Duplicate", periods.duplicate))
        menu.addAction(self._action("Move earlier", lambda: periods.move(-1)))
        menu.addAction(self._action("Move later", lambda: periods.move(1)))
        menu.addAction(self._action("Delete", periods.delete))
        self.menu.addMenu(menu)
        self.menu.aboutToShow.connect(lambda: menu.setEnabled(bool(periods.selected)))
        self._view.horizontalHeader().sectionDoubleClicked.connect(lambda: periods.rename())

    def _add_menu_button(self, menu: QMenu, text: str, icon_name: str, tip: str) -> None:
        button = QToolButton()
        button.setText(text)
        button.setIcon(icon(icon_name))
        button.setToolTip(tip)
        button.setToolButtonStyle(self.toolButtonStyle())
        button.setIconSize(self.iconSize())
        button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        button.setMenu(menu)
        self.addWidget(button)

    def _offer_menu(self) -> None:
        view = self._view
        for widget, show in (
            (view, self._menu_on_cell),
            (view.horizontalHeader(), self._menu_on_column),
            (view.verticalHeader(), self._menu_on_line),
        ):
            widget.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
            widget.customContextMenuRequested.connect(show)

    def _menu_on_cell(self, point: QPoint) -> None:
        self.menu.popup(self._view.viewport().mapToGlobal(point))

    def _menu_on_column(self, point: QPoint) -> None:
        header = self._view.horizontalHeader()
        if (column := header.logicalIndexAt(point)) not in (-1, *self._view.columns):
            self._view.selectColumn(column)
        self.menu.popup(header.mapToGlobal(point))

    def _menu_on_line(self, point: QPoint) -> None:
        header = self._view.verticalHeader()
        if (line := header.logicalIndexAt(point)) not in (-1, *self._view.lines):
            self._view.selectRow(line)
        self.menu.popup(header.mapToGlobal(point))

    def _action(
        self,
        text: str,
        run: Callable[[], object],
        shortcut: str | None = None,
        icon_name: str | None = None,
    ) -> QAction:
        def finish_and_run() -> None:
            finish_typing()
            run()

        action = make_action(self, text, finish_and_run, shortcut, icon_name)
        action.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
        self._view.addAction(action)
        return action
