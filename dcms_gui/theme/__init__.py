"""The look of the window. Draw with `current()`, and redraw on `notifier.changed`."""

from dataclasses import asdict
from string import Template
from typing import Literal

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QColor, QGuiApplication, QPalette
from PySide6.QtWidgets import QApplication

from dcms_gui.resource_files import resource_path
from dcms_gui.theme.tokens import DARK, LIGHT, Theme

__all__ = ["DARK", "LIGHT", "Mode", "Theme", "apply", "current", "notifier"]

Mode = Literal["system", "light", "dark"]


class _Notifier(QObject):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.theme = LIGHT


notifier = _Notifier()


def current() -> Theme:
    return notifier.theme


def apply(mode: Mode) -> None:
    """Dress the whole application. For "system", call it again when the system's scheme changes."""
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    system_is_dark = QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
    theme = DARK if mode == "dark" or (mode == "system" and system_is_dark) else LIGHT
    if not application.styleSheet():
        application.setStyle("Fusion")
    elif theme is notifier.theme:
        return
    notifier.theme = theme
    application.setPalette(_palette(theme))
    sheet = Template(resource_path("style.qss").read_text(encoding="utf-8"))
    application.setStyleSheet(
        sheet.substitute(asdict(theme), icons=resource_path("icons").as_posix())
    )
    notifier.changed.emit()


def _palette(theme: Theme) -> QPalette:
    role = QPalette.ColorRole
    palette = QPalette(QColor(theme.surface), QColor(theme.window))
    texts = (role.WindowText, role.Text, role.ButtonText, role.ToolTipText)
    colours = dict.fromkeys(texts, theme.text) | {
        role.Base: theme.surface,
        role.AlternateBase: theme.surface_alt,
        role.ToolTipBase: theme.surface,
        role.PlaceholderText: theme.faint,
        role.Highlight: theme.accent,
        role.Accent: theme.accent,
        role.HighlightedText: theme.on_accent,
        role.Link: theme.accent,
        role.Mid: theme.border,
    }
    for key, colour in colours.items():
        palette.setColor(key, QColor(colour))
    for key in texts:
        palette.setColor(QPalette.ColorGroup.Disabled, key, QColor(theme.faint))
    return palette
