"""Passing notes at the foot of the window."""

from pathlib import Path

from PySide6.QtCore import QTimer, QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QLabel, QStatusBar

from dcms_gui.solving.engine import Engine
from dcms_gui.widgets import ElidedLabel, plain_label

NOTE_MS = 20_000


class StatusBar(QStatusBar):
    def __init__(self, engine: Engine) -> None:
        super().__init__(sizeGripEnabled=False)
        self._engine = engine
        self.note = ElidedLabel(role="muted")
        self.compiling = plain_label(
            "Preparing the solver for this computer. This happens only once.", "muted"
        )
        self._link = QLabel(openExternalLinks=False)
        self._link.linkActivated.connect(self._open_file)
        self._file = Path()
        self._expiry = QTimer(self, singleShot=True, interval=NOTE_MS)
        self._expiry.timeout.connect(self.clear_note)
        self.setContentsMargins(14, 0, 12, 0)
        self.addWidget(self.note)
        self.addWidget(self._link)
        self.addPermanentWidget(self.compiling)
        self.compiling.hide()
        engine.compiling_changed.connect(self._show_compiling)

    def say(self, text: str) -> None:
        self.note.setText(text)
        self._link.clear()
        self._expiry.start()

    def clear_note(self) -> None:
        self.note.setText("")
        self._link.clear()

    def offer_file(self, path: Path) -> None:
        self.say(f"Wrote {path}")
        self._file = path
        self._link.setText('<a href="open">Open it</a>')

    def _open_file(self) -> None:
        if not QDesktopServices.openUrl(QUrl.fromLocalFile(self._file)):
            self.say(f"No program on this computer offers to open {self._file.name}.")

    def _show_compiling(self) -> None:
        self.compiling.setVisible(self._engine.is_compiling)
