"""What an import asks, and all that it has to tell."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtWidgets import (
    QComboBox,
    QHBoxLayout,
    QListWidget,
    QListWidgetItem,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from dcms_gui.theme.icons import icon
from dcms_gui.widgets import Banner, named, set_style_property
from solver_core.files.importing import Preview, Question
from solver_core.numerals import figure

MOST_LISTED = 500
_PLACE = Qt.ItemDataRole.UserRole
# An icon and its colour.
_NOTE_LOOKS = {
    "warning": ("warning", "warning"),
    "created": ("add", "good"),
    "default": ("info", "accent"),
    "ignored": ("close", "muted"),
}


class FindingsPane(QWidget):
    answered = Signal(str, str)
    place_chosen = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.answers: dict[str, QComboBox] = {}
        self.entries = named(QListWidget(), "Findings")
        self.entries.setWordWrap(True)
        self.entries.setSpacing(2)
        self.entries.setIconSize(QSize(16, 16))
        self.entries.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.entries.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.entries.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.entries.itemClicked.connect(self._choose)
        self.entries.itemActivated.connect(self._choose)
        self._questions = QScrollArea(widgetResizable=True)
        self._questions.hide()
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self._questions, 2)
        row.addWidget(self.entries, 3)

    def show_preview(self, preview: Preview) -> None:
        self._ask(preview.questions)
        lines = [(str(f), f.place, "error", "error") for f in preview.faults[:MOST_LISTED]]
        if (unlisted := len(preview.faults) - MOST_LISTED) > 0:
            lines.append((f"… and {figure(unlisted)} more problems.", "", "error", "error"))
        lines += [(str(note), note.place, *_NOTE_LOOKS[note.kind]) for note in preview.notes]
        self.entries.clear()
        for text, place, name, role in lines or [
            ("Everything was recognised.", "", "good", "good")
        ]:
            QListWidgetItem(icon(name, role), text, self.entries).setData(_PLACE, place)

    def _choose(self, entry: QListWidgetItem) -> None:
        self.place_chosen.emit(entry.data(_PLACE))

    def _ask(self, questions: Sequence[Question]) -> None:
        self.answers = {}
        holder = QWidget()
        column = QVBoxLayout(holder)
        column.setContentsMargins(0, 0, 0, 0)
        for question in questions:
            words = Banner()
            column.addWidget(words)
            words.say(question.text, "warning" if question.answer is None else "info")
            self.answers[question.key] = choice = QComboBox(placeholderText="Choose…")
            choice.setSizeAdjustPolicy(
                QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
            )
            for key, label in question.options.items():
                choice.addItem(label, key)
            choice.setCurrentIndex(choice.findData(question.answer) if question.answer else -1)
            set_style_property(choice, "faulty", question.answer is None)
            choice.activated.connect(partial(self._answer, question))
            column.addWidget(choice)
        column.addStretch()
        scrolled = self._questions.verticalScrollBar().value()
        self._questions.setWidget(holder)
        self._questions.verticalScrollBar().setValue(scrolled)
        self._questions.setVisible(bool(questions))

    def _answer(self, question: Question, index: int) -> None:
        self.answered.emit(question.key, list(question.options)[index])
