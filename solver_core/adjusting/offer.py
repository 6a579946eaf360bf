"""What letting go of a machine would do, worked out while it is still in the hand."""

from typing import NamedTuple

from solver_core.adjusting.edits import Edit
from solver_core.model.hall import Rectangle


class Ghost(NamedTuple):
    """Where a machine would stand in a hall. One that `is_pushed` only makes room."""

    machine: str
    area: Rectangle
    is_pushed: bool = False


class Offer(NamedTuple):
    """With an `edit`, the `objection` is a rule that it breaks. With none, it is why not.

    `replaced` is the type of a machine that leaves the floor for it.
    """

    words: str
    edit: Edit | None
    objection: str = ""
    ghosts: tuple[Ghost, ...] = ()
    replaced: str | None = None
