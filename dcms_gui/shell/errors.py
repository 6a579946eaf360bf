"""An unexpected error goes to the log and to a dialog, and the program carries on."""

import faulthandler
import logging
import platform
import sys
import threading
import traceback
from contextlib import ExitStack, suppress
from logging.handlers import RotatingFileHandler
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QObject, Qt, Signal, Slot
from PySide6.QtWidgets import QApplication

from dcms_gui.shell.preferences import user_folder
from dcms_gui.widgets import messages
from solver_core.version import __version__

LOG_BYTES = 1_000_000

_log = logging.getLogger("dcms")


def log_path() -> Path:
    return user_folder() / "errors.log"


class ErrorReporter(QObject):
    occurred = Signal()
    _caught = Signal(str, str)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._undo = ExitStack()
        self._is_showing = False
        self._reported: set[str] = set()
        # Queued, because the error may come from another thread or from the middle of painting.
        self._caught.connect(self._show, Qt.ConnectionType.QueuedConnection)

    def install(self) -> None:
        self._undo.callback(setattr, sys, "excepthook", sys.excepthook)
        self._undo.callback(setattr, threading, "excepthook", threading.excepthook)
        sys.excepthook = self._catch
        threading.excepthook = lambda hook: self._catch(
            hook.exc_type, hook.exc_value, hook.exc_traceback
        )
        # Without a writable folder there is no log, but still the dialog.
        with suppress(OSError):
            self._open_log()

    def uninstall(self) -> None:
        self._undo.close()

    def _open_log(self) -> None:
        user_folder().mkdir(parents=True, exist_ok=True)
        handler = RotatingFileHandler(log_path(), "a", LOG_BYTES, 1, encoding="utf-8")
        system = f"{__version__}, Python {platform.python_version()}, {sys.platform}"
        handler.setFormatter(logging.Formatter(f"%(asctime)s ({system})\n%(message)s"))
        _log.addHandler(handler)
        self._undo.callback(handler.close)
        self._undo.callback(_log.removeHandler, handler)
        if not faulthandler.is_enabled():
            crashes = log_path().with_name("crashes.log").open("a", encoding="utf-8")
            faulthandler.enable(self._undo.enter_context(crashes))
            self._undo.callback(faulthandler.disable)

    def _catch(
        self, kind: type[BaseException], error: BaseException | None, trace: TracebackType | None
    ) -> None:
        details = "".join(traceback.format_exception(kind, error, trace))
        _log.error("%s", details)
        self._caught.emit(f"{kind.__name__}: {error}", details)

    @Slot(str, str)
    def _show(self, summary: str, details: str) -> None:
        self.occurred.emit()
        # An error in painting comes back at every repaint, and would bury the window in dialogs.
        if self._is_showing or details in self._reported:
            return
        self._is_showing = True
        self._reported.add(details)
        messages.ask(
            QApplication.activeWindow(),
            "Something went wrong, and the last step may not have finished.",
            f"Your data is still here, and you can save it as usual.\n\n{summary}\n\n"
            f"The details are in {log_path()}",
            (),
            tone="error",
            cancel="Close",
            details=details,
        )
        self._is_showing = False
