"""What is being dragged, and what letting go of it would do."""

from collections.abc import Callable
from dataclasses import dataclass

from dcms_gui.floor.drawing.hit import Hit
from solver_core.adjusting.offer import Ghost


@dataclass(frozen=True)
class Drop:
    """What letting go here would do: said beside the mouse, and `run` on release.

    `objection` says why a machine may not stand where it would land. With nothing to run, it
    cannot even be put there. In a hall, `ghosts` show where machines would stand.
    """

    words: str
    run: Callable[[], object] | None
    objection: str = ""
    ghosts: tuple[Ghost, ...] = ()


@dataclass(frozen=True)
class Cargo:
    """Something being dragged. `drop_at` gives None where it cannot go."""

    name: str
    drop_at: Callable[[Hit], Drop | None]
    is_machine: bool = True
