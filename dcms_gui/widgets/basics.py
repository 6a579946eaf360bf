"""Cards, actions, focus and style roles."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QMimeData, QObject, QSize, Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import (
    QAbstractSpinBox,
    QApplication,
    QFrame,
    QLineEdit,
    QListWidget,
    QWidget,
)

from dcms_gui.theme.icons import icon

Widget = TypeVar("Widget", bound=QWidget)


class Card(QFrame):
    """A rounded panel in the surface colour. Give it a layout."""

    def __init__(self) -> None:
        super().__init__()
        self.setProperty("role", "card")


class ChoiceList(QListWidget):
    """A list down the side that picks what the rest of the window shows."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setObjectName("sideList")
        self.setAccessibleName(name)
        self.setIconSize(QSize(18, 18))
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)


def named(widget: Widget, name: str) -> Widget:
    """The widget, with the name that a screen reader says."""
    widget.setAccessibleName(name)
    return widget


def make_action(
    parent: QObject,
    text: str,
    run: Callable[[], object],
    shortcut: QKeySequence.StandardKey | str | None = None,
    icon_name: str | None = None,
) -> QAction:
    action = QAction(text, parent)
    action.triggered.connect(lambda: run())
    if isinstance(shortcut, str):
        action.setShortcut(shortcut)
    elif shortcut is not None:
        action.setShortcuts(shortcut)
    if keys := action.shortcut().toString(QKeySequence.SequenceFormat.NativeText):
        action.setToolTip(f"{action.toolTip()} ({keys})")
    if icon_name:
        action.setIcon(icon(icon_name))
    return action


def set_style_property(widget: QWidget, name: str, value: object) -> None:
    """Change a property that the style sheet selects on."""
    if widget.property(name) != value:
        widget.setProperty(name, value)
        widget.style().unpolish(widget)
        widget.style().polish(widget)


def finish_typing() -> None:
    """Accept what is being typed, so that a command sees what the planner sees."""
    field = QApplication.focusWidget()
    if isinstance(field, QLineEdit | QAbstractSpinBox):
        around = field.parentWidget()
        field.clearFocus()
        (field if field.isVisible() or around is None else around).setFocus()


def file_filter(title: str, suffixes: Sequence[str]) -> str:
    return f"{title} ({' '.join(f'*{suffix}' for suffix in suffixes)});;All files (*)"


def dragged_files(dragged: QMimeData) -> list[Path]:
    return [Path(url.toLocalFile()) for url in dragged.urls() if url.isLocalFile()]
