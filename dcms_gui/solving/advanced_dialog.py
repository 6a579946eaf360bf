"""The settings that most planners never need."""

from dataclasses import asdict
from typing import Any, NamedTuple

from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QGridLayout,
    QGroupBox,
    QHBoxLayout,
    QLineEdit,
    QRadioButton,
    QVBoxLayout,
    QWidget,
)

from dcms_gui.widgets import Banner, plain_label, plain_tip
from solver_core.model import InputError
from solver_core.numerals import number_style
from solver_core.settings import Method, Schedule, Settings
from solver_core.tables.cell_text import format_cell

METHODS: dict[Method, tuple[str, str]] = {
    "auto": (
        "Automatic",
        "The strongest search. It needs no tuning, and says how good its plan is.",
    ),
    "published": ("Published", "The annealing method of the paper, with the schedule below."),
    "exact": ("Exact", "Proves that a plan is the cheapest, if the plant is very small."),
}


class _Field(NamedTuple):
    title: str
    help: str
    blank: str = ""


_SEARCH = {
    "time_limit": _Field("Time limit (seconds)", "How long the whole solve may take.", "automatic"),
    "moves": _Field(
        "Moves",
        "Replaces the clock. The same moves, seed and threads give the same plan.",
        "use the clock",
    ),
    "seed": _Field("Seed", "Another seed takes the search along another path."),
    "threads": _Field("Threads", "How many searches run side by side.", "every core"),
}
_SCHEDULE = {
    "start_temperature": _Field("Start temperature", "Higher accepts dearer plans at first."),
    "final_temperature": _Field("Final temperature", "The search ends when it has cooled to this."),
    "chain_length": _Field("Chain length", "The moves tried at each temperature."),
    "cooling_rate": _Field("Cooling rate", "Each temperature is this share of the one before."),
    "restarts": _Field("Restarts", "The best of this many searches is kept."),
}


class AdvancedDialog(QDialog):
    """Once accepted, `settings` holds what was entered."""

    def __init__(self, settings: Settings, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Advanced")
        self.settings = settings
        self.methods = {method: QRadioButton(title) for method, (title, _) in METHODS.items()}
        self.fields: dict[str, QLineEdit] = {}
        self.complaint = Banner()
        schedule = self._form("Schedule of the published method", _SCHEDULE)
        schedule.setEnabled(False)
        self.methods["published"].toggled.connect(schedule.setEnabled)
        button = QDialogButtonBox.StandardButton
        buttons = QDialogButtonBox(button.Ok | button.Cancel | button.RestoreDefaults)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        buttons.button(button.RestoreDefaults).clicked.connect(self._show_defaults)
        forms = QHBoxLayout()
        forms.setSpacing(18)
        forms.addWidget(self._form("Search", _SEARCH))
        forms.addWidget(schedule)
        column = QVBoxLayout(self)
        column.setContentsMargins(18, 16, 18, 16)
        column.addWidget(self._method_choice())
        column.addLayout(forms)
        column.addWidget(self.complaint)
        column.addWidget(buttons)
        self._show(settings)

    def accept(self) -> None:
        method = next(method for method, button in self.methods.items() if button.isChecked())
        try:
            schedule = self.settings.schedule
            if method == "published":
                schedule = Schedule(**self._read(_SCHEDULE))
            self.settings = Settings(method=method, schedule=schedule, **self._read(_SEARCH))
        except InputError as error:
            lines = str(error).splitlines()
            self.complaint.say("\n".join(line[0].upper() + line[1:] for line in lines), "error")
        else:
            super().accept()

    def _method_choice(self) -> QGroupBox:
        box = QGroupBox("Method")
        grid = QGridLayout(box)
        for row, (method, button) in enumerate(self.methods.items()):
            grid.addWidget(button, row, 0)
            grid.addWidget(plain_label(METHODS[method][1], "muted"), row, 1)
        grid.setHorizontalSpacing(16)
        grid.setColumnStretch(1, 1)
        return box

    def _form(self, title: str, described: dict[str, _Field]) -> QGroupBox:
        box = QGroupBox(title)
        grid = QGridLayout(box)
        for row, (key, field) in enumerate(described.items()):
            self.fields[key] = line = QLineEdit(placeholderText=field.blank)
            line.setAccessibleName(field.title)
            for column, widget in enumerate([plain_label(field.title), line]):
                widget.setToolTip(plain_tip(field.help))
                grid.addWidget(widget, row, column)
        grid.setRowStretch(len(described), 1)
        return box

    def _show_defaults(self) -> None:
        self.settings = Settings()
        self._show(self.settings)

    def _show(self, settings: Settings) -> None:
        self.methods[settings.method].setChecked(True)
        values = asdict(settings) | asdict(settings.schedule)
        for key, line in self.fields.items():
            line.setText(format_cell(values[key], number_style()))

    def _read(self, described: dict[str, _Field]) -> dict[str, Any]:
        """Text that is no number is passed on, for the settings to name."""
        values: dict[str, Any] = {}
        for key in described:
            text = self.fields[key].text().strip()
            number = number_style().parse(text)
            values[key] = (text or None) if number is None else number
        return values
