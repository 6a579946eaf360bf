"""The list of pages, with a count of the problems on each."""

from collections import Counter

from PySide6.QtCore import QRect, QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import QColor, QFont, QPainter, QPaintEvent
from PySide6.QtWidgets import QListWidgetItem

from dcms_gui import theme
from dcms_gui.document.live_checks import CheckResults
from dcms_gui.shell.pages import DATA_PAGES, PAGES, PLAN_PAGES, Page
from dcms_gui.theme.icons import icon
from dcms_gui.widgets import ChoiceList

MOST_COUNTED = 99


class SideList(ChoiceList):
    chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__("Pages")
        self.fault_counts: dict[Page, int] = {}
        self._entries: dict[Page, QListWidgetItem] = {}
        line = QSize(0, self.fontMetrics().height() + 15)
        for heading, pages in ("YOUR DATA", DATA_PAGES), ("THE PLAN", PLAN_PAGES):
            self._add_heading(heading, line)
            for page in pages:
                entry = QListWidgetItem(icon(page.title.lower()), f" {page.title}", self)
                entry.setSizeHint(line)
                self._entries[page] = entry
        self.currentItemChanged.connect(self._choose)

    def select(self, page: Page | None) -> None:
        with QSignalBlocker(self):
            self.setCurrentRow(-1 if page is None else self.row(self._entries[page]))

    def show_findings(self, findings: CheckResults) -> None:
        by_table = Counter(fault.table for fault in findings.faults)
        counts = {page: sum(by_table[table] for table in page.tables) for page in PAGES}
        self.fault_counts = {page: count for page, count in counts.items() if count}
        self.viewport().update()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        with QPainter(self.viewport()) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setFont(self._small_font())
            for page, count in self.fault_counts.items():
                text = str(count) if count <= MOST_COUNTED else f"{MOST_COUNTED}+"
                line = self.visualItemRect(self._entries[page])
                width = max(18, painter.fontMetrics().horizontalAdvance(text) + 10)
                badge = QRect(line.right() - width - 6, line.center().y() - 8, width, 18)
                painter.setPen(Qt.PenStyle.NoPen)
                painter.setBrush(QColor(theme.current().error))
                painter.drawRoundedRect(badge, 9, 9)
                painter.setPen(QColor(theme.current().on_accent))
                painter.drawText(badge, Qt.AlignmentFlag.AlignCenter, text)

    def _add_heading(self, text: str, size: QSize) -> None:
        heading = QListWidgetItem(text, self)
        heading.setFlags(Qt.ItemFlag.NoItemFlags)
        heading.setFont(self._small_font())
        heading.setSizeHint(size)
        heading.setTextAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignBottom)

    def _small_font(self) -> QFont:
        font = self.font()
        font.setPointSizeF(0.85 * font.pointSizeF())
        font.setBold(True)
        return font

    def _choose(self, entry: QListWidgetItem) -> None:
        for page, each in self._entries.items():
            if each is entry:
                self.chosen.emit(page)
