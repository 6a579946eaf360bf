"""Holds the pages, and shows one with its tabs."""

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QSizePolicy, QStackedWidget, QTabBar, QVBoxLayout, QWidget

from dcms_gui.editors.draft_widget import DraftWidget
from dcms_gui.shell.pages import PAGES, Context, Page, Tab
from solver_core.tables.cell_fault import CellFault


class PageStack(QWidget):
    changed = Signal()

    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context = context
        self.page = PAGES[0]
        self._last_tab = {page: page.tabs[0] for page in PAGES}
        self._built: dict[Tab, QWidget] = {}
        self._tabs = QTabBar(autoHide=True, expanding=False)
        self._tabs.currentChanged.connect(self._choose_tab)
        self._stack = QStackedWidget()
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self._tabs)
        column.addWidget(self._stack, 1)

    @property
    def tab(self) -> Tab:
        return self._last_tab[self.page]

    @property
    def widget(self) -> QWidget:
        return self._built[self.tab]

    def show_page(self, page: Page, tab: Tab | None = None) -> None:
        tab = tab or self._last_tab[page]
        if tab not in self._built:
            self._built[tab] = tab.build(self._context)
            self._stack.addWidget(self._built[tab])
        with QSignalBlocker(self._tabs):
            if page is not self.page or not self._tabs.count():
                while self._tabs.count():
                    self._tabs.removeTab(0)
                for each in page.tabs:
                    self._tabs.addTab(each.title)
            self._tabs.setCurrentIndex(page.tabs.index(tab))
        self.page, self._last_tab[page] = page, tab
        self._stack.setCurrentWidget(self.widget)
        # A stack is as large as its largest page, and would push the window off a small screen.
        for widget in self._built.values():
            is_shown = widget is self.widget
            policy = QSizePolicy.Policy.Preferred if is_shown else QSizePolicy.Policy.Ignored
            widget.setSizePolicy(policy, policy)
        self.changed.emit()

    def step(self, by: int) -> None:
        self.show_page(PAGES[(PAGES.index(self.page) + by) % len(PAGES)])

    def reveal(self, fault: CellFault) -> None:
        self.show_page(*next((p, t) for p in PAGES for t in p.tabs if fault.table in t.tables))
        assert isinstance(self.widget, DraftWidget)
        self.widget.reveal(fault.table, fault.row, fault.column)

    def _choose_tab(self, index: int) -> None:
        self.show_page(self.page, self.page.tabs[index])
        if not self._tabs.hasFocus():
            # Left to itself, Qt would put the cursor in a table's filter.
            self.widget.setFocus()
