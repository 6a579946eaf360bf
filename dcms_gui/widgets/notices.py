"""What a page says when it has nothing to show, or something to point out."""

from typing import Literal

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QFrame, QHBoxLayout, QPushButton, QToolButton, QVBoxLayout, QWidget

from dcms_gui.theme.icons import icon
from dcms_gui.widgets.basics import named, set_style_property
from dcms_gui.widgets.text import plain_label

Tone = Literal["info", "good", "warning", "error"]


class Symbol(QWidget):
    def __init__(self, name: str, role: str, side: int) -> None:
        super().__init__()
        self.icon = icon(name, role)
        self.setFixedSize(QSize(side, side))

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            self.icon.paint(painter, self.rect())


class Banner(QFrame):
    """A tinted message with an optional button. It is hidden while it has nothing to say."""

    clicked = Signal()

    def __init__(self, *, closable: bool = False) -> None:
        super().__init__()
        self._symbol = Symbol("info", "accent", 18)
        self._label = plain_label(wrap=True)
        self.button = QPushButton(autoDefault=False)
        self.button.clicked.connect(self.clicked)
        self._row = row = QHBoxLayout(self)
        row.setContentsMargins(10, 5, 6, 5)
        row.setSpacing(8)
        row.addWidget(self._symbol)
        row.addWidget(self._label, 1)
        row.addWidget(self.button)
        if closable:
            closer = named(QToolButton(), "Close this message")
            closer.setIcon(icon("close"))
            closer.clicked.connect(self.hide)
            row.addWidget(closer)
        self.hide()

    @property
    def text(self) -> str:
        return self._label.text()

    def say(self, text: str, tone: Tone = "info", button: str = "") -> None:
        """Show the text; empty text hides the banner."""
        self._symbol.icon = icon(tone, "accent" if tone == "info" else tone)
        self._label.setText(text)
        self.button.setText(button)
        self.button.setVisible(bool(button))
        set_style_property(self, "banner", tone)
        self.setVisible(bool(text))
        self.update()


class EmptyState(QWidget):
    """Fills a page that has nothing to show, and says how to change that."""

    clicked = Signal()

    def __init__(self, title: str, text: str, button: str = "", icon_name: str = "layout") -> None:
        super().__init__()
        self._title = plain_label(role="title")
        self._text = plain_label(role="muted", wrap=True)
        self.button = QPushButton()
        self.button.clicked.connect(self.clicked)
        centre = Qt.AlignmentFlag.AlignHCenter
        self._text.setAlignment(centre)
        column = QVBoxLayout(self)
        column.setContentsMargins(48, 8, 48, 8)
        column.setSpacing(10)
        column.addStretch(2)
        column.addWidget(Symbol(icon_name, "faint", 44), 0, centre)
        column.addWidget(self._title, 0, centre)
        column.addWidget(self._text)
        column.addWidget(self.button, 0, centre)
        column.addStretch(3)
        self.say(title, text, button)

    def say(self, title: str, text: str, button: str = "") -> None:
        self._title.setText(title)
        self._text.setText(text)
        self.button.setText(button)
        self.button.setVisible(bool(button))
