"""Finding the files that ship with the program."""

from pathlib import Path
from typing import NamedTuple

_PACKAGE = Path(__file__).parent

# Each example's file name and menu text, in the menu's order.
_EXAMPLES = {
    "machine-shop": "Machine shop, a hall to scale",
    "example1": "Paper example 1",
    "example1-three-cells": "Paper example 1, three cells",
    "example1-no-splitting": "Paper example 1, no lot splitting",
    "example1-connected": "Paper example 1, cells in one piece",
    "example2": "Paper example 2",
    "plant-20": "New plant, 20 locations",
    "plant-48": "New plant, 48 locations",
    "existing-plant": "Existing plant, 20 locations",
}


class Example(NamedTuple):
    title: str
    path: Path

    @property
    def picture(self) -> Path:
        """Of a plan for it. Only the start page's examples have one."""
        return resource_path("pictures", f"{self.path.stem}.png")


def resource_path(*parts: str) -> Path:
    """An installed program has its resources inside the package; a checkout has them beside it."""
    inside = _PACKAGE / "resources"
    return (inside if inside.is_dir() else _PACKAGE.parent / "resources").joinpath(*parts)


def examples() -> list[Example]:
    return [_example(name) for name in _EXAMPLES]


def opening_example() -> Example:
    return _example("example2")


def hall_example() -> Example:
    return _example("machine-shop")


def _example(name: str) -> Example:
    return Example(_EXAMPLES[name], resource_path("examples", f"{name}.xlsx"))
