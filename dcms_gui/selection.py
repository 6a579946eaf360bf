"""What the planner has picked. The floor and the tables share one selection."""

from PySide6.QtCore import QObject, Signal


class Selection(QObject):
    """A period, and in it at most one of: the machine at a location, a part, a cell.

    `period` is an index into the problem's periods, and `cell` is a number in that period.
    """

    changed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.period = 0
        self.location: str | None = None
        self.part: str | None = None
        self.cell: int | None = None

    def select_period(self, period: int) -> None:
        """Keeps the location or part. A cell is dropped: its number means another cell there."""
        self._set(period, self.location, self.part, self.cell if period == self.period else None)

    def select_machine(self, period: int, location: str) -> None:
        self._set(period, location=location)

    def select_part(self, part: str, period: int | None = None) -> None:
        self._set(self.period if period is None else period, part=part)

    def select_cell(self, period: int, cell: int) -> None:
        self._set(period, cell=cell)

    def clear(self) -> None:
        """Keeps only the period."""
        self._set(self.period)

    def _set(
        self,
        period: int,
        location: str | None = None,
        part: str | None = None,
        cell: int | None = None,
    ) -> None:
        if (period, location, part, cell) != (self.period, self.location, self.part, self.cell):
            self.period, self.location, self.part, self.cell = period, location, part, cell
            self.changed.emit()
