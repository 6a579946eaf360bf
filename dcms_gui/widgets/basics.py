"""Cards, actions and style roles."""

from collections.abc import Callable

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QFrame, QWidget

from dcms_gui.theme.icons import icon


class Card(QFrame):
    """A rounded panel in the surface colour. Give it a layout."""

    def __init__(self) -> None:
        super().__init__()
        self.setProperty("role", "card")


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
