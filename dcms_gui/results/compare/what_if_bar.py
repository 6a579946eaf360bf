"""The row of what-if buttons, and the progress of the one that is being solved."""

from collections.abc import Callable, Iterable
from functools import partial

from PySide6.QtWidgets import (
    QHBoxLayout,
    QInputDialog,
    QMenu,
    QProgressBar,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from dcms_gui.document import Document
from dcms_gui.results.compare.what_ifs import WhatIfQueue
from dcms_gui.widgets import ElidedLabel, make_action, plain_label, plain_tip
from solver_core import scenarios
from solver_core.numerals import figure
from solver_core.scenarios import WhatIf

DEMAND_STEPS = (50, 25, 10, -10, -25, -50)
CELL_COUNTS_AROUND = 3
PROGRESS_STEPS = 1000

SWITCHES: dict[str, tuple[Callable[[], WhatIf], str]] = {
    "No lot splitting": (scenarios.no_lot_splitting, "Each operation keeps to one machine."),
    "No outsourcing": (scenarios.no_outsourcing, "Every piece is made in the plant."),
    "No inventory": (scenarios.no_inventory, "Nothing is made ahead."),
    "One layout": (scenarios.one_layout, "The same machines in the same places in every period."),
}


class WhatIfBar(QWidget):
    def __init__(self, document: Document, queue: WhatIfQueue) -> None:
        super().__init__()
        self._document, self._queue = document, queue
        self.buttons: dict[str, QPushButton] = {}
        self._row = QHBoxLayout()
        self._row.addWidget(plain_label("What if", "heading"))
        for text, (make, explanation) in SWITCHES.items():
            self._add_button(text, explanation).clicked.connect(partial(self._ask, make()))
        self.cell_menu, self.demand_menu = QMenu(self), QMenu(self)
        self.cell_menu.aboutToShow.connect(self._list_cell_counts)
        self._fill(self.demand_menu, map(scenarios.demand_change, DEMAND_STEPS), self._ask_demand)
        self._add_button("Cells  ", "The same number of cells in every period.").setMenu(
            self.cell_menu
        )
        self._add_button("Demand  ", "Every demand up or down.").setMenu(self.demand_menu)
        self._row.addStretch()
        self.status = ElidedLabel(role="muted")
        self._progress = QProgressBar()
        self._progress.setMaximumWidth(220)
        self.stop_button = QPushButton("Stop")
        self.stop_button.setToolTip("Keep the best plan so far, and drop the what-ifs that wait.")
        self.stop_button.clicked.connect(queue.stop)
        below = QHBoxLayout()
        below.addWidget(self.status, 1)
        below.addWidget(self._progress)
        below.addWidget(self.stop_button)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addLayout(self._row)
        column.addLayout(below)
        queue.changed.connect(self.refresh)

    def refresh(self) -> None:
        if not self.isVisible():
            return
        queue, refusal = self._queue, self._document.refusal_to_study
        for button in self.buttons.values():
            button.setEnabled(refusal is None)
        self.status.setText(self._activity() or refusal or "")
        self.status.setVisible(bool(self.status.text()))
        self._progress.setVisible(queue.running is not None)
        self.stop_button.setVisible(queue.running is not None)
        fraction = queue.progress and queue.progress.fraction
        self._progress.setMaximum(0 if fraction is None else PROGRESS_STEPS)
        self._progress.setValue(round(PROGRESS_STEPS * (fraction or 0)))

    def _activity(self) -> str:
        queue = self._queue
        if queue.running is None:
            return ""
        words = [f"Solving “{queue.running.name}”"]
        if progress := queue.progress:
            words.append(progress.phase)
            if progress.seconds_left is not None:
                words.append(f"{figure(progress.seconds_left, '.0f')} s left")
        if queue.waiting:
            words.append(f"then {', '.join(f'“{each.name}”' for each in queue.waiting)}")
        return " · ".join(words)

    def _add_button(self, text: str, explanation: str) -> QPushButton:
        self.buttons[text.strip()] = button = QPushButton(text)
        button.setToolTip(plain_tip(f"{explanation} It is solved beside the current plan."))
        self._row.addWidget(button)
        return button

    def _fill(self, menu: QMenu, what_ifs: Iterable[WhatIf], other: Callable[[], None]) -> None:
        menu.clear()
        for what_if in what_ifs:
            menu.addAction(make_action(menu, what_if.name, partial(self._ask, what_if)))
        menu.addSeparator()
        menu.addAction(make_action(menu, "Other…", other))

    def _ask(self, what_if: WhatIf, checked: bool = False) -> None:
        self._queue.add(what_if)

    def _usual_cell_count(self) -> int:
        solution = self._document.solution
        periods = solution.plan.periods if solution else ()
        return max((period.cell_count for period in periods), default=1)

    def _list_cell_counts(self) -> None:
        usual = self._usual_cell_count()
        counts = range(max(1, usual - CELL_COUNTS_AROUND), usual + CELL_COUNTS_AROUND + 1)
        self._fill(self.cell_menu, map(scenarios.fixed_cells, counts), self._ask_cells)

    def _ask_cells(self) -> None:
        prompt = "Number of cells in every period:"
        count, given = QInputDialog.getInt(
            self, "What if", prompt, self._usual_cell_count(), 1, 999
        )
        if given:
            self._ask(scenarios.fixed_cells(count))

    def _ask_demand(self) -> None:
        prompt = "Change in demand, in percent (below zero for less):"
        percent, given = QInputDialog.getDouble(self, "What if", prompt, 20, -100, 1000, 1)
        if given:
            self._ask(scenarios.demand_change(percent))
