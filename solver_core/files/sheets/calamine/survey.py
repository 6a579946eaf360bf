"""What calamine does not tell of a sheet."""

from collections import defaultdict
from collections.abc import Callable

from solver_core.files import file_limits
from solver_core.files.sheets.builder import MergedBlock, SheetBuilder
from solver_core.files.sheets.progress import Watch
from solver_core.files.sheets.sheet import Cell, address
from solver_core.model import InputError
from solver_core.numerals import figure


class Survey:
    """`cells` stand in for calamine's, by row and column."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.cells: defaultdict[int, dict[int, Cell]] = defaultdict(dict)
        self.merged: list[MergedBlock] = []
        self.height = self.width = 0

    def reach(self, row: int, column: int) -> None:
        """There is a value here."""
        if row < self.height and column < self.width:
            return
        SheetBuilder(self.name).check_position(row, column)
        self.height, self.width = max(self.height, row + 1), max(self.width, column + 1)
        if self.height * self.width > file_limits.MAX_CELLS:
            message = (
                f"The values reach to {address(self.height - 1, self.width - 1)}, which makes more "
                f"than {figure(file_limits.MAX_CELLS)} cells. Delete what lies beyond your table."
            )
            raise InputError.at(f"{self.name}, cell {address(row, column)}", message)


# From a file's name and content to a survey of each of its sheets, in their order.
Surveyor = Callable[[str, bytes, Watch], list[Survey]]
