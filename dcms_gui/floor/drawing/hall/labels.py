"""A machine's name within its footprint: wrapped or turned if need be, and else its code."""

import re
from functools import lru_cache
from typing import NamedTuple

from dcms_gui.floor.drawing.ink import one_line, text_width

# In pixels.
LARGEST, USUAL, SMALLEST_NAME, SMALLEST_CODE = 15, 11, 8, 5
READABLE = 7
# A name is turned only if that lets it be so much larger.
WORTH_TURNING = 2
LEADING = 1.12
MOST_LINES = 4

# A line may end after a space or a dash, and after any letter of Chinese or Japanese.
_PIECE = re.compile(r".+?(?:[ _/-]+|(?<=[\u2e80-\u9fff])|$)")


class Label(NamedTuple):
    """A code that stands for a name `is_bold`. A label with no lines has no room at all."""

    lines: tuple[str, ...] = ()
    size: int = 0
    is_turned: bool = False
    is_bold: bool = False

    @property
    def height(self) -> float:
        return len(self.lines) * self.size * LEADING


@lru_cache(maxsize=4096)
def label_for(name: str | None, code: str, width: int, height: int) -> Label:
    """For so many pixels. Without a `name`, only the code may be used."""
    label = _best(one_line(name), width, height, SMALLEST_NAME, bold=False) if name else Label()
    return (
        label
        if label.lines
        else _best(one_line(code), width, height, SMALLEST_CODE, bold=code != name)
    )


def _best(text: str, width: int, height: int, smallest: int, *, bold: bool) -> Label:
    level = _largest(text, width, height, smallest, bold)
    turned = _largest(text, height, width, smallest, bold)._replace(is_turned=True)
    is_cramped = level.size < SMALLEST_NAME + WORTH_TURNING
    return turned if is_cramped and turned.size >= level.size + WORTH_TURNING else level


def _largest(text: str, width: int, height: int, smallest: int, bold: bool) -> Label:
    # Names of one size read best, so they grow only on machines that are drawn very large.
    largest = min(max(USUAL, min(width, height) // 7), LARGEST)
    for size in range(largest, smallest - 1, -1):
        label = Label(_wrapped(text, size, width, bold), size, is_bold=bold)
        fits = all(text_width(line, size, bold) <= width for line in label.lines)
        if fits and len(label.lines) <= MOST_LINES and label.height <= height:
            return label
    return Label(is_bold=bold)


def _wrapped(text: str, size: int, width: int, bold: bool) -> tuple[str, ...]:
    lines = [""]
    for piece in _PIECE.findall(text[:200]):
        if lines[-1] and text_width((lines[-1] + piece).rstrip(), size, bold) > width:
            lines.append("")
        lines[-1] += piece
    return tuple(line.rstrip() for line in lines)
