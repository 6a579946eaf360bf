"""Choosing and reading the drawing or picture to lay under a hall."""

from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from dcms_gui.background import Job, Stopped
from dcms_gui.widgets import messages
from dcms_gui.widgets.basics import file_filter
from dcms_gui.widgets.waiting import wait_for
from solver_core.files.cad.reading import DRAWING_SUFFIXES, read_drawing
from solver_core.model import InputError
from solver_core.tables.draft import Draft
from solver_core.tables.underlay_edits import with_drawing


def choose_drawing(parent: QWidget) -> Path | None:
    kinds = file_filter("Drawings and pictures", DRAWING_SUFFIXES)
    chosen, _ = QFileDialog.getOpenFileName(parent, "Choose the building’s drawing", "", kinds)
    return Path(chosen) if chosen else None


def with_drawing_from(path: Path, draft: Draft, parent: QWidget) -> Draft | None:
    """None if the file cannot be read, or the planner does not wait."""

    def read(job: Job) -> Draft:
        laid = with_drawing(draft, read_drawing(path, job.watch))
        # Worked out here, since that takes a moment for a large drawing.
        _ = laid.underlay_bounds
        return laid

    try:
        return wait_for(parent, f"Reading {path.name}…", read)
    except InputError as error:
        messages.tell(parent, f"{path.name} cannot be laid under the hall.", str(error))
    except Stopped:
        pass
    return None
