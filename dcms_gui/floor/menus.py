"""Pieces of the right-click menus that the plan's and today's floor share."""

from collections.abc import Callable, Iterable
from functools import partial

from PySide6.QtWidgets import QMenu

from dcms_gui.floor.drawing.frame import cell_members
from dcms_gui.floor.drawing.panels import Panel
from dcms_gui.widgets import menu_text
from solver_core.analysis.wording import listed

LONGEST_ENTRY = 70


def add_entry(menu: QMenu, text: str, run: Callable[[], object]) -> None:
    menu.addAction(_label(text)).triggered.connect(lambda: run())


def add_submenu(
    menu: QMenu, title: str, entries: Iterable[tuple[str, Callable[[], object]]]
) -> None:
    submenu = QMenu(_label(title), menu)
    submenu.setStyleSheet("QMenu { menu-scrollable: 1; }")
    for text, run in entries:
        add_entry(submenu, text, run)
    submenu.setEnabled(not submenu.isEmpty())
    menu.addMenu(submenu)


def add_cell_submenu(
    menu: QMenu, panel: Panel, location: str, join: Callable[[str, tuple[str, ...]], object]
) -> None:
    """`join` gets the other cell's name and its locations, or none for a new cell."""
    tile, cells = panel.tiles[location], cell_members(panel)
    entries: list[tuple[str, Callable[[], object]]] = [
        (
            f"Cell {cell}: {listed([panel.tiles[at].machine for at in members], 4)}",
            partial(join, f"cell {cell}", tuple(members)),
        )
        for cell, members in sorted(cells.items())
        if cell != tile.cell
    ]
    if tile.cell is None or len(cells[tile.cell]) > 1:
        entries.append(("A new cell", partial(join, "a new cell", ())))
    add_submenu(menu, f"Put {tile.machine} in", entries)


def add_move_submenu(
    menu: QMenu, panel: Panel, location: str, move: Callable[[str], object]
) -> None:
    """What a drag does, for the keyboard."""
    entries = (
        (
            f"{at} (swap with {panel.tiles[at].machine})" if at in panel.tiles else at,
            partial(move, at),
        )
        for at in panel.grid.slots
        if at != location
    )
    add_submenu(menu, f"Move {panel.tiles[location].machine} to", entries)


def move_words(panel: Panel, origin: str, target: str) -> str:
    machine, other = panel.tiles[origin].machine, panel.tiles.get(target)
    return f"Swap {machine} with {other.machine}" if other else f"Move {machine} to {target}"


def _label(text: str) -> str:
    return menu_text(text if len(text) <= LONGEST_ENTRY else f"{text[: LONGEST_ENTRY - 1]}…")
