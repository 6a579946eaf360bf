"""A building's drawing on its way in, and a hall's plan on its way back out."""

from solver_core.model import InputError, Problem
from solver_core.model.floors import HallFloor

NO_TRUE_SIZE = (
    "A DXF is drawn at true size, and equal places have none. Export an SVG, or turn the floor "
    "into a hall."
)


def hall_to_draw(problem: Problem, file_name: str) -> HallFloor:
    """Raises InputError for equal places. It loads no library, so a command can ask first."""
    if not isinstance(problem.floor, HallFloor):
        raise InputError.at(file_name, NO_TRUE_SIZE)
    return problem.floor
