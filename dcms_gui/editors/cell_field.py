"""The field in which a cell is typed."""

from PySide6.QtCore import QEvent, QKeyCombination, QModelIndex, QSignalBlocker, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QAbstractItemView, QCompleter, QLineEdit

ENTER_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
TAB_KEYS = (Qt.Key.Key_Tab, Qt.Key.Key_Backtab)
_LIST_KEYS = (Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_PageUp, Qt.Key.Key_PageDown)
_PARTING = (QEvent.Type.FocusOut, QEvent.Type.Hide, QEvent.Type.Move)


def is_leaving(event: QEvent) -> bool:
    if not isinstance(event, QKeyEvent) or event.type() != QEvent.Type.KeyPress:
        return False
    return event.key() in (*ENTER_KEYS, *TAB_KEYS)


class CellField(QLineEdit):
    """Enter and Tab take the highlighted completion, and leave through `left`.

    As in a spreadsheet: once a cell has been typed over, Left and Right go on to the next.
    """

    left = Signal(QKeyCombination)

    _is_typed_over = False

    def offer(self, names: list[str]) -> None:
        completer = QCompleter(names, self)
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        completer.setFilterMode(Qt.MatchFlag.MatchContains)
        self.setCompleter(completer)
        completer.activated.connect(self._leave_downward, Qt.ConnectionType.QueuedConnection)
        if popup := completer.popup():
            # A true popup takes the keyboard, and keys that are on their way to it as it closes
            # are lost.
            popup.setParent(self, Qt.WindowType.ToolTip)

    @property
    def _open_list(self) -> QAbstractItemView | None:
        """Fetched each time: PySide takes a kept one for deleted once the table owns this field."""
        popup = completer.popup() if (completer := self.completer()) else None
        return popup if popup and popup.isVisible() else None

    def event(self, event: QEvent) -> bool:
        if event.type() in _PARTING and (popup := self._open_list):
            popup.hide()
        if not (isinstance(event, QKeyEvent) and is_leaving(event)):
            return super().event(event)
        if popup := self._open_list:
            if popup.currentIndex().isValid():
                self.setText(popup.currentIndex().data())
            popup.hide()
        event.accept()
        self.left.emit(event.keyCombination())
        return True

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self._is_typed_over and event.key() in (Qt.Key.Key_Left, Qt.Key.Key_Right):
            event.ignore()
            return
        if event.key() in _LIST_KEYS and (popup := self._open_list):
            popup.keyPressEvent(event)
            event.accept()
            return
        if event.key() == Qt.Key.Key_F2:
            self._is_typed_over = False
        elif event.text() and self.selectedText() == self.text():
            self._is_typed_over = True
        super().keyPressEvent(event)
        if event.key() in (Qt.Key.Key_Backspace, Qt.Key.Key_Delete):
            self._highlight(completes=False)
        elif event.text():
            self._highlight(completes=True)

    def _highlight(self, *, completes: bool) -> None:
        """The name as typed, or else the only one that begins so. Deleting drops the guess."""
        if not (completer := self.completer()) or not (popup := completer.popup()):
            return
        model, typed = completer.completionModel(), self.text().casefold()
        names = [model.index(row, 0).data() for row in range(model.rowCount())]
        meant = [name for name in names if name == self.text()]
        if completes and not meant:
            begun = [name for name in names if name.casefold().startswith(typed)]
            meant = [name for name in begun if name.casefold() == typed] or begun
        # Unblocked, the completer would write the name over what is being typed.
        with QSignalBlocker(completer):
            is_one = len(meant) == 1
            popup.setCurrentIndex(
                model.index(names.index(meant[0]), 0) if is_one else QModelIndex()
            )

    def _leave_downward(self) -> None:
        """A click on a name finishes the cell too."""
        self.left.emit(QKeyCombination(Qt.Key.Key_Return))
