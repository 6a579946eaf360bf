"""Stands in for the planner where the window asks something."""

from PySide6.QtGui import QTextDocumentFragment
from PySide6.QtWidgets import QFileDialog, QInputDialog, QMessageBox


class Dialogs:
    """Takes each answer from `answers`: a button's text, a path, or typed text. With none left,
    it cancels. `shown` holds the text of every message box, as it appears on screen."""

    def __init__(self, monkeypatch):
        self.answers = []
        self.shown = []
        monkeypatch.setattr(QMessageBox, "exec", lambda box: self._click(box))
        monkeypatch.setattr(QFileDialog, "getOpenFileName", self._choose_file)
        monkeypatch.setattr(QFileDialog, "getSaveFileName", self._choose_file)
        monkeypatch.setattr(QFileDialog, "getOpenFileNames", self._choose_files)
        monkeypatch.setattr(QInputDialog, "getText", self._type)

    def _next(self):
        return str(self.answers.pop(0)) if self.answers else ""

    def _click(self, box):
        self.shown.append(QTextDocumentFragment.fromHtml(box.text()).toPlainText())
        answer = self._next()
        buttons = {button.text(): button for button in box.buttons()}
        (buttons[answer] if answer else box.escapeButton()).click()

    def _choose_file(self, *args, **kwargs):
        return self._next(), ""

    def _choose_files(self, *args, **kwargs):
        return self._next().splitlines(), ""

    def _type(self, *args, **kwargs):
        answer = self._next()
        return answer, bool(answer)
