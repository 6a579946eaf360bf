"""What the first launch offers: two examples, an import, and a new hall."""

from collections.abc import Callable

from PySide6.QtCore import QPoint, QRect, Qt, Signal
from PySide6.QtGui import QPainter, QPaintEvent, QPixmap
from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from dcms_gui.resource_files import Example, hall_example, opening_example
from dcms_gui.widgets import Card, named, plain_label
from dcms_gui.widgets.notices import Symbol

_SHOP = "37 machines in a hall to scale, laid out by process. See what cells would save."
_PAPER = "Six equal places, four parts, three periods: small enough to follow every number."
_DATA = "Routings are enough, as Excel or CSV, just as your ERP exports them."
_HALL = "Make it from a few numbers, or draw it over the building’s DXF or a picture."


class StartPage(QWidget):
    example_wanted = Signal(object, bool)
    """With the example, and whether to solve it at once."""
    import_wanted = Signal()
    hall_wanted = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.buttons: dict[str, QPushButton] = {}
        shop, paper = hall_example(), opening_example()
        cards = (
            _card("hall", "A machine shop", _SHOP, self._for_example(shop, "the shop"), shop),
            _card(
                "floor",
                "The paper’s example",
                _PAPER,
                self._for_example(paper, "the example"),
                paper,
            ),
            _card(
                "import",
                "Your own data",
                _DATA,
                [self._button("Import files…", self.import_wanted.emit)],
            ),
            _card(
                "drawing",
                "Your own hall",
                _HALL,
                [self._button("New hall…", self.hall_wanted.emit)],
            ),
        )
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(12)
        for number, card in enumerate(cards):
            grid.addWidget(card, *divmod(number, 2))
            grid.setColumnStretch(number % 2, 1)
        grid.setRowStretch(0, 1)
        self.setFocusProxy(next(iter(self.buttons.values())))

    def _for_example(self, example: Example, name: str) -> list[QPushButton]:
        solve = self._button(f"Solve {name}", lambda: self.example_wanted.emit(example, True))
        solve.setProperty("role", "primary")
        return [
            solve,
            self._button(f"Open {name}", lambda: self.example_wanted.emit(example, False)),
        ]

    def _button(self, text: str, run: Callable[[], object]) -> QPushButton:
        button = self.buttons[text] = QPushButton(text)
        button.clicked.connect(lambda: run())
        return button


def _card(
    icon_name: str,
    title: str,
    text: str,
    buttons: list[QPushButton],
    example: Example | None = None,
) -> Card:
    card, words, row, foot = Card(), QVBoxLayout(), QHBoxLayout(), QHBoxLayout()
    for button in buttons:
        row.addWidget(button)
    row.addStretch()
    words.addWidget(plain_label(title, "title"))
    words.addWidget(plain_label(text, "muted", wrap=True))
    words.addLayout(row)
    foot.setSpacing(16)
    foot.addWidget(Symbol(icon_name, "accent", 40), 0, Qt.AlignmentFlag.AlignTop)
    foot.addLayout(words, 1)
    column = QVBoxLayout(card)
    column.setContentsMargins(16, 14, 16, 14)
    if example:
        column.addWidget(named(_Thumbnail(example), f"A plan for: {example.title}"), 1)
    column.addLayout(foot)
    return card


class _Thumbnail(QWidget):
    def __init__(self, example: Example) -> None:
        super().__init__()
        self._path = str(example.picture)

    def paintEvent(self, event: QPaintEvent) -> None:
        density, smoothly = self.devicePixelRatioF(), Qt.TransformationMode.SmoothTransformation
        picture = QPixmap(self._path).scaled(
            self.size() * density, Qt.AspectRatioMode.KeepAspectRatio, smoothly
        )
        place = QRect(QPoint(), picture.size() / density)
        place.moveCenter(self.rect().center())
        with QPainter(self) as painter:
            painter.drawPixmap(place, picture)
