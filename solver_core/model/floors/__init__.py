"""The floor: one idea with two kinds. All else asks a `Floor`, whichever kind it is."""

from solver_core.model.data import ProblemData
from solver_core.model.errors import InputError
from solver_core.model.floors.equal_places import EqualPlaces
from solver_core.model.floors.floor import Floor
from solver_core.model.floors.hall_floor import Frontage, HallFloor, RowPoint

__all__ = [
    "EqualPlaces",
    "Floor",
    "Frontage",
    "HallFloor",
    "RowPoint",
    "floor_of",
    "only_equal_places",
]


def floor_of(problem: ProblemData) -> Floor:
    return EqualPlaces(problem) if problem.hall is None else HallFloor(problem, problem.hall)


def only_equal_places(floor: Floor, asker: str) -> EqualPlaces:
    """For what knows only the paper's floor. A hall is refused in the name of the `asker`."""
    if not isinstance(floor, EqualPlaces):
        raise InputError.at(
            "method",
            f"{asker} gives each machine one location, whatever its size, so it cannot take a "
            "hall. Solve with the automatic method, which also says how far from optimal its "
            "plan can be.",
        )
    return floor
