"""Reading and clicking result tables as a planner would."""

from PySide6.QtCore import Qt


def lines(view):
    model = view.model()
    return [
        [model.index(row, column).data() for column in range(model.columnCount())]
        for row in range(model.rowCount())
    ]


def click(qtbot, view, row, column=1):
    centre = view.visualRect(view.model().index(row, column)).center()
    qtbot.mouseClick(view.viewport(), Qt.MouseButton.LeftButton, pos=centre)


def lit_rows(view):
    return list(filter(view.cell_painter.is_lit, range(view.model().rowCount())))
