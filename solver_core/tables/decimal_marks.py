"""Whether 1,000 is one or a thousand, as far as the numbers around it tell."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Generic, NamedTuple, Protocol, TypeVar

from solver_core.numerals import COMMA, POINT

STYLES = {"point": POINT, "comma": COMMA}


class NumberText(Protocol):
    """A number as text. `is_whole` says that its column counts things."""

    @property
    def text(self) -> str: ...
    @property
    def is_whole(self) -> bool: ...


Cell = TypeVar("Cell", bound=NumberText)


class Evidence(NamedTuple, Generic[Cell]):
    """`unclear` cells fit both marks. `proof` has, for each mark, a cell that fits only that."""

    unclear: list[Cell]
    proof: dict[str, Cell]
    mark: str | None


@lru_cache(maxsize=65_536)
def readings(text: str) -> dict[str, int | float]:
    return {mark: n for mark, style in STYLES.items() if (n := style.parse(text)) is not None}


def is_unclear(text: str) -> bool:
    return len(set(readings(text).values())) > 1


def weigh(cells: Sequence[Cell]) -> Evidence[Cell]:
    """The mark is None where the cells prove neither, or both."""
    unclear = [cell for cell in cells if is_unclear(cell.text)]
    proof = {next(iter(read)): c for c in reversed(cells) if len(read := readings(c.text)) == 1}
    mark = next(iter(proof)) if len(proof) == 1 else None
    return Evidence(unclear, proof, mark if mark and suits(mark, unclear) else None)


def suits(mark: str, unclear: Sequence[NumberText]) -> bool:
    """A count with three decimals is more likely in thousands."""
    return not any(cell.is_whole and STYLES[mark].decimal in cell.text for cell in unclear)
