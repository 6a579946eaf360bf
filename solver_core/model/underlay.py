"""A building's drawing or picture, and how it lies under a hall.

A drawing has y upward, as CAD has it. Points are complex numbers, so that turning is a product.
"""

import cmath
import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver_core.model.errors import InputError
from solver_core.model.hall import Point, Rectangle

Lines = NDArray[np.complex128]  # [line, end]

LINE = np.dtype(("<c16", 2))
# A few lines that would make the drawing so many times larger are strays.
STRAY_SHARE, STRAY_FACTOR = 0.02, 20


class Text(NamedTuple):
    """`across` and `up` say where the point is in the text, from 0 to 1. `turn` is in degrees."""

    words: str
    x: float
    y: float
    height: float
    turn: float = 0
    across: float = 0
    up: float = 0


class NamedBlock(NamedTuple):
    """One use of a block, at its middle. `labels` are the texts of its attributes."""

    name: str
    x: float
    y: float
    labels: tuple[str, ...] = ()
    layer: str = ""


@dataclass(frozen=True)
class Layer:
    """All its shapes as straight lines, `packed` as in `LINE`."""

    name: str
    packed: bytes = b""
    texts: tuple[Text, ...] = ()
    is_off: bool = False

    def __post_init__(self) -> None:
        if len(self.packed) % LINE.itemsize or not np.isfinite(self.lines).all():
            raise InputError.at("packed", "The lines are damaged.")

    @property
    def lines(self) -> Lines:
        return np.frombuffer(self.packed, LINE)


@dataclass(frozen=True)
class Picture:
    """A PNG or JPEG. Its top left corner is the origin, and a pixel the unit."""

    content: bytes
    width: int
    height: int


@dataclass(frozen=True)
class Drawing:
    """A CAD drawing or a picture. `metres` is the length of its unit, if the file states one."""

    name: str
    layers: tuple[Layer, ...] = ()
    blocks: tuple[NamedBlock, ...] = ()
    metres: float | None = None
    picture: Picture | None = None

    @cached_property
    def longest_first(self) -> tuple[Lines, NDArray[np.int_]]:
        """The lines of all layers, and the number of each one's layer."""
        lines = np.concatenate([np.empty(0, LINE), *(layer.lines for layer in self.layers)])
        numbers = np.repeat(np.arange(len(self.layers)), [len(each.lines) for each in self.layers])
        order = np.argsort(-np.abs(lines[:, 1] - lines[:, 0]), kind="stable")
        return lines[order], numbers[order]


@dataclass(frozen=True)
class Underlay:
    """The drawing's point (`x`, `y`) lies at the hall's origin, and its unit is `scale` of the
    hall's. It is turned clockwise by `turn` degrees. A scale that `is_guessed` needs checking.
    """

    drawing: Drawing
    scale: float = 1
    x: float = 0
    y: float = 0
    turn: float = 0
    hidden: tuple[str, ...] = ()
    is_guessed: bool = False

    def __post_init__(self) -> None:
        if not 1e-12 < self.scale < 1e12:
            raise InputError.at("scale", "It is too large or too small. Measure again.")

    @property
    def shown_layers(self) -> list[Layer]:
        return [layer for layer in self.drawing.layers if layer.name not in self.hidden]

    @property
    def shown_blocks(self) -> list[NamedBlock]:
        hidden = {name.casefold() for name in self.hidden}
        return [block for block in self.drawing.blocks if block.layer.casefold() not in hidden]

    def in_hall(self, points: Any) -> Any:
        return np.conj((points - complex(self.x, self.y)) * self._factor)

    def in_drawing(self, points: Any) -> Any:
        return np.conj(points) / self._factor + complex(self.x, self.y)

    @cached_property
    def lines(self) -> Lines:
        """Those that are shown, in the hall's coordinates, the longest first."""
        lines, layers = self.drawing.longest_first
        is_shown = np.array([each.name not in self.hidden for each in self.drawing.layers], bool)
        return self.in_hall(lines[is_shown[layers]] if self.hidden else lines)

    @cached_property
    def bounds(self) -> Rectangle | None:
        """Of what is shown, in the hall's coordinates."""
        if picture := self.drawing.picture:
            corners = np.array([0, picture.width])[:, None] - 1j * np.array([0, picture.height])
            return bounds_of(self.in_hall(corners))
        return _bounds_without_strays(self.lines) if len(self.lines) else None

    def moved(self, across: float, down: float) -> "Underlay":
        origin = self.in_drawing(-complex(across, down))
        return replace(self, x=float(origin.real), y=float(origin.imag))

    def changed_about(self, pivot: Point, scale: float, turn: float) -> "Underlay":
        """With another scale and turn. What lies at the pivot stays there."""
        changed = replace(self, scale=scale, turn=turn)
        drift = changed.in_hall(self.in_drawing(complex(*pivot))) - complex(*pivot)
        return changed.moved(-drift.real, -drift.imag)

    @property
    def _factor(self) -> complex:
        return cmath.rect(self.scale, -math.radians(self.turn))


def bounds_of(points: NDArray[np.complex128]) -> Rectangle:
    xs, ys = points.real, points.imag
    return Rectangle(*map(float, (xs.min(), ys.min(), xs.max(), ys.max())))


def _bounds_without_strays(lines: Lines) -> Rectangle:
    middles = lines.mean(axis=1)
    centre = complex(np.median(middles.real), np.median(middles.imag))
    distances = np.abs(lines - centre).max(axis=1)
    usual = np.quantile(distances, 1 - STRAY_SHARE, method="lower")
    return bounds_of(lines[distances <= STRAY_FACTOR * usual])
