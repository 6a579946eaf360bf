"""Line icons that take their colour from the theme each time they are drawn."""

from functools import cache

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QIcon, QIconEngine, QPainter, QPixmap
from PySide6.QtSvg import QSvgRenderer

from dcms_gui import theme
from dcms_gui.resource_files import resource_path


@cache
def icon(name: str, role: str = "muted") -> QIcon:
    """The icon resources/icons/NAME.svg, in the theme's colour of that role."""
    drawing = resource_path("icons", f"{name}.svg").read_text(encoding="utf-8")
    return QIcon(_ThemedIcon(drawing, role))


class _ThemedIcon(QIconEngine):
    def __init__(self, drawing: str, role: str) -> None:
        super().__init__()
        self._drawing = drawing
        self._role = role

    def clone(self) -> QIconEngine:
        return _ThemedIcon(self._drawing, self._role)

    def paint(self, painter: QPainter, rect: QRect, mode: QIcon.Mode, state: QIcon.State) -> None:
        role = {QIcon.Mode.Disabled: "faint", QIcon.Mode.Selected: "accent"}.get(mode, self._role)
        drawing = self._drawing.replace("currentColor", getattr(theme.current(), role))
        QSvgRenderer(drawing.encode()).render(painter, rect)

    def pixmap(self, size: QSize, mode: QIcon.Mode, state: QIcon.State) -> QPixmap:
        side = min(size.width(), size.height())
        pixmap = QPixmap(side, side)
        if side > 0:
            pixmap.fill(Qt.GlobalColor.transparent)
            with QPainter(pixmap) as painter:
                self.paint(painter, pixmap.rect(), mode, state)
        return pixmap
