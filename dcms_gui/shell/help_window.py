"""Help and About. The help on columns and costs comes from their one description."""

from PySide6.QtCore import qVersion
from PySide6.QtGui import QTextCursor
from PySide6.QtWidgets import QDialog, QHBoxLayout, QTextBrowser, QWidget

from dcms_gui.resource_files import resource_path
from dcms_gui.shell.errors import log_path
from dcms_gui.shell.pages import DATA_PAGES, PLAN_PAGES, Page
from dcms_gui.widgets import ChoiceList, messages
from solver_core.analysis.costs import COST_HELP, COST_LABELS
from solver_core.version import __version__

TOPICS = (
    "Getting started",
    "Importing",
    *(page.title for page in DATA_PAGES),
    "Solving",
    *(page.title for page in PLAN_PAGES),
    "Keyboard",
)


def help_text(topic: str) -> str:
    """Markdown: what is written in resources/help, then the topic's columns or costs."""
    written = resource_path("help", f"{topic.lower().replace(' ', '-')}.md")
    parts = [f"## {topic}", written.read_text(encoding="utf-8") if written.exists() else ""]
    parts += [_columns(page) for page in DATA_PAGES if page.title == topic]
    if topic == "Costs":
        parts += [f"- **{COST_LABELS[name]}.** {text}" for name, text in COST_HELP.items()]
    return "\n\n".join(parts)


def _columns(page: Page) -> str:
    parts = []
    for table in page.tables:
        parts += [f"### {table.title}"] if len(page.tables) > 1 else []
        parts.append(table.help)
        parts += [f"- **{column.heading}.** {column.explanation}" for column in table.columns]
    return "\n\n".join(parts)


class HelpWindow(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("DCMS Planner help")
        self.topics = ChoiceList("Topics")
        self.topics.setSpacing(2)
        self.topics.addItems(TOPICS)
        self.topics.setFixedWidth(self.topics.sizeHintForColumn(0) + 30)
        self.text = QTextBrowser()
        self.text.document().setDocumentMargin(18)
        self.text.document().setIndentWidth(20)
        self.topics.currentTextChanged.connect(self._load)
        row = QHBoxLayout(self)
        row.addWidget(self.topics)
        row.addWidget(self.text, 1)
        self.resize(860, 580)

    def show_topic(self, topic: str) -> None:
        self.topics.setCurrentRow(TOPICS.index(topic))
        self.show()
        self.raise_()
        self.activateWindow()

    def _load(self, topic: str) -> None:
        self.text.setMarkdown(help_text(topic))
        self.text.moveCursor(QTextCursor.MoveOperation.Start)


def show_about(parent: QWidget) -> None:
    messages.tell(
        parent,
        f"DCMS Planner {__version__}",
        "Plans machines, cells, layout and production for a factory over several periods.\n\n"
        "The model is that of Kia, Javadian and Tavakkoli-Moghaddam, “A Simulated Annealing "
        "Algorithm to Determine a Group Layout and Production Plan in a Dynamic Cellular "
        "Manufacturing System”.\n\n"
        f"MIT licence. Built with Qt {qVersion()} (LGPL), HiGHS and numba.\n\n"
        f"Errors are logged in {log_path()}",
        "info",
    )
