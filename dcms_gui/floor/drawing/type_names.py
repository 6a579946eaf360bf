"""A machine type's name where it has room, and else its code. Neither is ever shortened."""

from typing import NamedTuple

from PySide6.QtCore import QRectF

from dcms_gui.floor.drawing.ink import Ink, name_fits
from solver_core.adjusting.machine_types import MachineTypes


class Lettering(NamedTuple):
    """The room for a name, and its largest and smallest letters."""

    width: float
    size: float
    smallest: float

    def needs_code(self, types: MachineTypes, machine: str) -> bool:
        fits = name_fits(machine, self.size, self.smallest, self.width)
        return not fits or types.is_mistakable(machine)

    def draw(self, ink: Ink, rect: QRectF, types: MachineTypes, machine: str) -> None:
        """In the middle of the rectangle."""
        room = QRectF(rect.center().x() - self.width / 2, rect.top(), self.width, rect.height())
        if self.needs_code(types, machine):
            ink.whole(room, types.code(machine), self.size, ink.theme.text, bold=True)
        else:
            ink.name(room, machine, self.size, self.smallest, ink.theme.text)
