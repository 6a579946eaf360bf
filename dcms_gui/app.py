"""The `dcms-gui` command."""

import argparse
import os
import signal
import sys
from collections.abc import Sequence
from pathlib import Path

from solver_core.annealing.readiness import smallest_plant, wait_until_compiled
from solver_core.compiling.background import is_compiling
from solver_core.version import __version__

# A background thread holds the interpreter this long before the window gets a turn.
SWITCH_SECONDS = 0.0005


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="dcms-gui", description="Open the DCMS Planner window.")
    parser.add_argument(
        "file", nargs="?", type=Path, help="a project, a workbook, a CSV table or a problem (.json)"
    )
    parser.add_argument("--compile", action="store_true", help="only prepare the solver, and exit")
    parser.add_argument("--hall", action="store_true", help="with --compile: the one for halls")
    parser.add_argument("--version", action="version", version=f"DCMS Planner {__version__}")
    options = parser.parse_args(arguments)
    if options.compile:
        plant = smallest_plant(in_a_hall=True) if options.hall else None
        wait_until_compiled(plant, published=not options.hall)
        return 0
    if not _has_display():
        print("There is no display for the window. `dcms solve` needs none.", file=sys.stderr)
        return 2
    status = _run_window(options.file)
    if is_compiling():
        # The compiler cannot be interrupted, and crashes if Python shuts down under it.
        os._exit(status)
    return status


def _has_display() -> bool:
    names = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    return sys.platform != "linux" or any(os.environ.get(name) for name in names)


def _run_window(file: Path | None) -> int:
    # Imported late, because --compile and --help need no Qt.
    from PySide6.QtCore import QEvent, QTimer
    from PySide6.QtGui import QIcon
    from PySide6.QtWidgets import QApplication

    from dcms_gui.background import collect_garbage_on_gui_thread, finish_all_tasks
    from dcms_gui.resource_files import resource_path
    from dcms_gui.shell.errors import ErrorReporter
    from dcms_gui.shell.main_window import MainWindow

    sys.setswitchinterval(SWITCH_SECONDS)
    # Ctrl+C ends the program as a crash would, and autosave has the work.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    application = QApplication(sys.argv[:1])
    application.setApplicationName("DCMS Planner")
    application.setApplicationVersion(__version__)
    application.setDesktopFileName("dcms-planner")
    application.setWindowIcon(QIcon(str(resource_path("icons", "app.png"))))
    collect_garbage_on_gui_thread(application)
    errors = ErrorReporter(application)
    errors.install()
    window = MainWindow()
    errors.occurred.connect(window.autosave.write_now)
    window.show()
    QTimer.singleShot(0, window, lambda: window.begin(file))
    status = application.exec()
    finish_all_tasks()
    errors.uninstall()
    window.deleteLater()
    application.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    return status


if __name__ == "__main__":
    sys.exit(main())
