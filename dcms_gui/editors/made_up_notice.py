"""The line under an editor that explains made-up values, and confirms them."""

from collections.abc import Callable

from PySide6.QtWidgets import QPushButton

from dcms_gui.widgets import Banner
from dcms_gui.widgets.basics import finish_typing
from solver_core.tables.columns import Table
from solver_core.tables.draft import Draft
from solver_core.tables.made_up import has_made_up

_TEXT = "The program made up the tinted values. Type your own, or confirm them."


class MadeUpNotice(Banner):
    def __init__(self, table: Table, confirm_all: Callable[[], None]) -> None:
        super().__init__()
        self._table = table
        self.clicked.connect(finish_typing)
        self.clicked.connect(confirm_all)

    def offer(self, text: str, confirm: Callable[[], None]) -> None:
        """A further button, before the one that confirms all."""
        button = QPushButton(text, autoDefault=False)
        button.clicked.connect(finish_typing)
        button.clicked.connect(confirm)
        self._row.insertWidget(self._row.indexOf(self.button), button)

    def follow(self, draft: Draft) -> None:
        self.say(_TEXT if has_made_up(draft, self._table) else "", "warning", "Confirm all")
