"""Stands in for the planner where the window asks something."""

from PySide6.QtGui import QTextDocumentFragment
from PySide6.QtWidgets import (
    QApplication,
    QDialogButtonBox,
    QFileDialog,
    QInputDialog,
    QLabel,
    QMessageBox,
)

from dcms_gui.editors.hall.quick_start import QuickStart
from dcms_gui.editors.hall.underlay_panel import DistanceDialog
from dcms_gui.editors.importing import ImportDialog
from dcms_gui.floor.blocks_dialog import BlocksDialog
from tests.gui.driving import wait_until


class Dialogs:
    """Takes each answer from `answers`: a button's text, a path, or typed text. With none that
    fits, it cancels. `shown` holds the text of every message box, as it appears on screen."""

    def __init__(self, monkeypatch):
        self.answers = []
        self.shown = []
        self.during_import = lambda dialog: None
        monkeypatch.setattr(ImportDialog, "exec", lambda dialog: self._import(dialog))
        self.fill_in = lambda dialog: None
        for form in QuickStart, DistanceDialog, BlocksDialog:
            monkeypatch.setattr(form, "exec", lambda dialog: self._accept(dialog))
        monkeypatch.setattr(QMessageBox, "exec", lambda box: self._click(box))
        monkeypatch.setattr(QFileDialog, "getOpenFileName", self._choose_file)
        monkeypatch.setattr(QFileDialog, "getSaveFileName", self._choose_file)
        monkeypatch.setattr(QFileDialog, "getOpenFileNames", self._choose_files)
        monkeypatch.setattr(QInputDialog, "getText", self._type)

    def _next(self):
        return str(self.answers.pop(0)) if self.answers else ""

    def _click(self, box):
        self.shown.append(QTextDocumentFragment.fromHtml(box.text()).toPlainText())
        buttons = {button.text(): button for button in box.buttons()}
        buttons.get(self._next(), box.escapeButton()).click()

    def _import(self, dialog):
        """Imports if that is possible, after `during_import` has had its say."""
        dialog.show()
        settle(dialog)
        self.during_import(dialog)
        settle(dialog)
        dialog.import_button.click()
        accepted = dialog.result()
        dialog.done(accepted)
        return accepted

    def _accept(self, dialog):
        """Clicks its main button, after `fill_in` has had its say."""
        dialog.show()
        self.fill_in(dialog)
        buttons = dialog.findChild(QDialogButtonBox)
        accepts = QDialogButtonBox.ButtonRole.AcceptRole
        next(each for each in buttons.buttons() if buttons.buttonRole(each) == accepts).click()
        accepted = dialog.result()
        dialog.done(accepted)
        return accepted

    def _choose_file(self, *args, **kwargs):
        return self._next(), ""

    def _choose_files(self, *args, **kwargs):
        return self._next().splitlines(), ""

    def _type(self, *args, **kwargs):
        answer = self._next()
        return answer, bool(answer)


def settle(dialog):
    wait_until(lambda: not dialog.is_busy)
    QApplication.processEvents()


def answer(dialog, name, option):
    """Click an option of the import's question of this name."""
    card = next(card for card in dialog.review.cards.values() if card.question.name == name)
    card.buttons[option].click()
    settle(dialog)


def shown_in(dialog):
    labels = dialog.findChildren(QLabel)
    return "\n".join(label.text() for label in labels if label.isVisibleTo(dialog))
