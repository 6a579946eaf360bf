"""Window tests are themed, never wait on a dialog, and fail where they leave a thread behind."""

import threading

import pytest
from PySide6.QtCore import QEvent, QLocale
from PySide6.QtWidgets import QApplication

from dcms_gui import theme
from dcms_gui.background import collect_garbage_on_gui_thread, finish_all_tasks
from dcms_gui.shell.locale_numbers import write_numbers_as_the_locale_does
from solver_core.numerals import POINT, use_number_style
from tests.gui.dialogs import Dialogs
from tests.gui.driving import dispose, open_window


@pytest.fixture(scope="session")
def application(qapp):
    collect_garbage_on_gui_thread(qapp)
    return qapp


@pytest.fixture(autouse=True)
def clean_slate(application, dialogs):
    QLocale.setDefault(QLocale("en_GB"))
    theme.apply("light")
    threads_before = set(threading.enumerate())
    yield
    finish_all_tasks()
    use_number_style(POINT)
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    leaked = {t for t in threading.enumerate() if not t.daemon} - threads_before
    assert not leaked, f"threads left running: {leaked}"


@pytest.fixture
def german():
    """Name it before `window`, which takes the locale as it opens."""
    QLocale.setDefault(QLocale("de_DE"))
    write_numbers_as_the_locale_does()


@pytest.fixture
def window(qtbot):
    """The main window on the opening example, on screen and with the keyboard."""
    window = open_window()
    yield window
    dispose(window)


@pytest.fixture
def dialogs(monkeypatch):
    return Dialogs(monkeypatch)
