"""The Edit menu's commands."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QKeySequence, QUndoStack
from PySide6.QtWidgets import QMenu, QWidget

from dcms_gui.shell.page_stack import PageStack
from dcms_gui.widgets import make_action, menu_text
from dcms_gui.widgets.basics import finish_typing

Key = QKeySequence.StandardKey

LONGEST_STEP_NAME = 50


class UndoActions(QObject):
    """Each says what it did, since the change may be on another page."""

    noted = Signal(str)

    def __init__(self, stack: QUndoStack, parent: QObject) -> None:
        super().__init__(parent)
        self._stack = stack
        self.undo = make_action(self, "&Undo", self._undo, Key.Undo, "undo")
        self.redo = make_action(self, "&Redo", self._redo, None, "redo")
        keys = [*QKeySequence.keyBindings(Key.Redo), QKeySequence("Ctrl+Y")]
        self.redo.setShortcuts(list(dict.fromkeys(keys)))
        stack.indexChanged.connect(self._describe)
        self._describe()

    def _undo(self) -> None:
        finish_typing()
        self.noted.emit(f"Undone: {self._stack.undoText()}")
        self._stack.undo()

    def _redo(self) -> None:
        self.noted.emit(f"Redone: {self._stack.redoText()}")
        self._stack.redo()

    def _describe(self) -> None:
        stack = self._stack
        self.undo.setEnabled(stack.canUndo())
        self.redo.setEnabled(stack.canRedo())
        self.undo.setText(f"&Undo {menu_text(stack.undoText()[:LONGEST_STEP_NAME])}".strip())
        self.redo.setText(f"&Redo {menu_text(stack.redoText()[:LONGEST_STEP_NAME])}".strip())


class FocusActions(QObject):
    """Each calls a method by name: of the focused widget, or else of the nearest one around it
    that has it, or else of the page."""

    def __init__(self, pages: PageStack, menu: QMenu) -> None:
        super().__init__(menu)
        self._pages = pages
        commands: dict[str, tuple[str, Key | str]] = {
            "cut": ("Cu&t", Key.Cut),
            "copy": ("&Copy", Key.Copy),
            "paste": ("&Paste", Key.Paste),
            "fill_down": ("Fill &down", "Ctrl+D"),
            "start_filtering": ("&Filter", Key.Find),
        }
        self._methods = list(commands)
        self.actions = [
            make_action(self, text, partial(self._run, method), keys)
            for method, (text, keys) in commands.items()
        ]
        menu.aboutToShow.connect(self._enable_where_possible)
        menu.aboutToHide.connect(self._enable_all)

    def _find(self, method: str) -> Callable[[], object] | None:
        widget: QWidget | None = self._pages.window().focusWidget()
        while widget is not None and not hasattr(widget, method):
            widget = widget.parentWidget()
        return getattr(widget or self._pages.widget, method, None)

    def _run(self, method: str) -> None:
        if run := self._find(method):
            run()

    def _enable_where_possible(self) -> None:
        for method, action in zip(self._methods, self.actions, strict=True):
            action.setEnabled(self._find(method) is not None)

    def _enable_all(self) -> None:
        # The shortcuts must work wherever the focus goes next.
        for action in self.actions:
            action.setEnabled(True)
