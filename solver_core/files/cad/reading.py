"""Reading a DXF, PNG or JPEG file. A child process does it, so that it can be stopped at once."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from solver_core.child_process import Child, ChildEndedError, limit_own_memory
from solver_core.files import file_limits
from solver_core.files.reading import read_bytes
from solver_core.files.sheets.progress import Watch, unwatched
from solver_core.model import InputError, InputFault
from solver_core.model.underlay import Drawing

# A DWG is taken only to say how a DXF is made of it.
DRAWING_SUFFIXES = (".dxf", ".png", ".jpg", ".jpeg", ".dwg")

_PICTURE_MARKS = (b"\x89PNG", b"\xff\xd8\xff")
_SAVE_A_DXF = (
    "Open it in your CAD program, choose Save As, and pick DXF as the file type. With no CAD "
    "program, the free ODA File Converter or LibreCAD makes a DXF of it."
)


class _Job(NamedTuple):
    name: str
    content: bytes
    most_bytes: int


# A number is the fraction that is done.
_News = float | Drawing | tuple[InputFault, ...]


def read_drawing(path: Path, watch: Watch = unwatched) -> Drawing:
    """Raises InputError, with the cure, where the file cannot be used."""
    content = read_bytes(path)
    if content.startswith((b"AC1", b"AC2")):
        raise InputError.at(path.name, f"This is a DWG file, which is not read. {_SAVE_A_DXF}")
    if content.startswith(b"%PDF"):
        message = "This is a PDF. Ask for the DXF that it was made from, or save its page as a PNG."
        raise InputError.at(path.name, message)
    try:
        child: Child[_News] = Child(_read, _Job(path.name, content, file_limits.MAX_READER_BYTES))
    except OSError as error:
        message = f"Its reader could not be started ({error.strerror or error}). Try again."
        raise InputError.at(path.name, message) from error
    done = 0.0
    with child:
        while True:
            watch(done)
            try:
                news = child.receive()
            except ChildEndedError:
                cure = "Save only the layers of the building itself, in a new file."
                message = f"The drawing is damaged, or needs too much memory. {cure}"
                raise InputError.at(path.name, message) from None
            if isinstance(news, Drawing):
                return news
            if isinstance(news, tuple):
                raise InputError(news)
            done = news or done


def _read(job: _Job, send: Callable[[_News], None]) -> None:
    # Imported here, so that only the child loads their libraries.
    from solver_core.files.cad.dxf_drawing import dxf_drawing
    from solver_core.files.cad.picture import picture_drawing

    limit_own_memory(job.most_bytes)
    try:
        if job.content.startswith(_PICTURE_MARKS):
            send(picture_drawing(job.name, job.content))
        else:
            send(dxf_drawing(job.name, job.content, send))
    except InputError as error:
        send(error.faults)
