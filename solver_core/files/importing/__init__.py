"""Reading the tables that planners really have.

Sheets are recognised (`recognition`), their rows picked out (`body`) and read (`readers`, one for
each of the `shapes`), and what was found is put together as a draft (`assembly`).
"""

from solver_core.files.importing.findings import Note, Question
from solver_core.files.importing.session import SUFFIXES, Import, Preview
from solver_core.files.importing.shapes import SHAPES, Shape
from solver_core.files.importing.source import Source
from solver_core.tables.units import TIME_UNITS

__all__ = [
    "SHAPES",
    "SUFFIXES",
    "TIME_UNITS",
    "Import",
    "Note",
    "Preview",
    "Question",
    "Shape",
    "Source",
]
