"""Drives a floor view as a planner does: events enter at the window, as the system's do."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from solver_core.model.lineage import TODAY

LEFT, NO_KEYS = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier


def show(qtbot, widget):
    qtbot.addWidget(widget)
    widget.resize(1170, 560)
    with qtbot.waitExposed(widget):
        widget.show()
    return widget


class Mouse:
    def __init__(self, view):
        self.view = view
        self.window = view.window()

    def at(self, period, point):
        QApplication.processEvents()
        index = self.view.sheet.index_of(period)
        return self.view.viewport().mapTo(
            self.window, self.view.transform(index).map(point).toPoint()
        )

    def tile(self, period, location):
        sheet = self.view.sheet
        return self.at(period, sheet.area(sheet.panels[sheet.index_of(period)], location).center())

    def in_hall(self, period, x, y):
        return self.at(period, self.view.sheet.scale.point((x, y)))

    def depot(self, period):
        depot = self.view.sheet.frame.depot
        return self.at(period, depot.center()) + QPoint(
            round(0.4 * depot.width() * self.view.scale), 0
        )

    def parked(self, period, machine):
        sheet = self.view.sheet
        chip = list(sheet.panels[sheet.index_of(period)].depot).index(machine)
        return self.at(period, sheet.frame.chip(chip).center())

    def move(self, point):
        QTest.mouseMove(self.window.windowHandle(), point)

    def click(self, point, button=LEFT):
        QTest.mouseClick(self.window.windowHandle(), button, NO_KEYS, point)

    def hold(self, start, end):
        QTest.mousePress(self.window.windowHandle(), LEFT, NO_KEYS, start)
        for share in (0.3, 0.6, 1):
            self.move(start + (end - start) * share)

    def release(self, point):
        QTest.mouseRelease(self.window.windowHandle(), LEFT, NO_KEYS, point)

    def drag(self, start, end):
        self.hold(start, end)
        self.release(end)

    def choose(self, point, *entries):
        """Right-click, and follow the entries that begin with these words."""
        self.click(point, Qt.MouseButton.RightButton)
        menu = QApplication.activePopupWidget()
        for words in entries:
            action = next(action for action in menu.actions() if action.text().startswith(words))
            QTest.mouseClick(
                menu.windowHandle(), LEFT, NO_KEYS, menu.actionGeometry(action).center()
            )
            menu = action.menu() if words != entries[-1] else None


class Planner(Mouse):
    """On today's floor, with its shelf."""

    def __init__(self, editor):
        super().__init__(editor.view)
        self.editor = editor

    def ware(self, name):
        shelf = self.editor.shelf
        (item,) = shelf.findItems(name, Qt.MatchFlag.MatchEndsWith)
        return shelf.viewport().mapTo(self.window, shelf.visualItemRect(item).center())

    def put(self, ware, location):
        self.drag(self.ware(ware), self.tile(TODAY, location))


class Draughtsman(Mouse):
    """On the drawing of a hall's editor. Points are in the hall's coordinates."""

    def point(self, x, y):
        QApplication.processEvents()
        return self.view.mapTo(self.window, self.view.scale.point((x, y)).toPoint())

    def draw(self, start, end):
        self.drag(self.point(*start), self.point(*end))

    def pick(self, x, y):
        self.click(self.point(x, y))
