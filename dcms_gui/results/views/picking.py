"""Between the rows of a table and the selection that the whole window shares."""

from collections.abc import Mapping

from PySide6.QtGui import QColor

from dcms_gui import theme
from dcms_gui.selection import Selection
from solver_core.analysis.colours import Colour
from solver_core.analysis.result_tables.table import Subject

CellColours = Mapping[int, Mapping[int, Colour]]


def pick(selection: Selection, subject: Subject) -> None:
    if subject.period is None:
        return
    if subject.location is not None:
        selection.select_machine(subject.period, subject.location)
    elif subject.part is not None:
        selection.select_part(subject.part, subject.period)
    elif subject.cell is not None:
        selection.select_cell(subject.period, subject.cell)
    else:
        selection.select_period(subject.period)


def is_picked(selection: Selection, subject: Subject) -> bool:
    """A part is the same in every period. A location or a cell number is not."""
    if selection.part is not None:
        return subject.part == selection.part or selection.part in subject.other_parts
    if subject.period != selection.period:
        return False
    if selection.location is not None:
        return (
            subject.location == selection.location or selection.location in subject.other_locations
        )
    return selection.cell is not None and subject.cell == selection.cell


def colour_of(colours: CellColours, subject: Subject) -> Colour | None:
    if subject.period is None or subject.cell is None:
        return None
    return colours[subject.period][subject.cell]


def line_colour(colour: Colour) -> QColor:
    return QColor(colour.dark_line if theme.current().is_dark else colour.line)
