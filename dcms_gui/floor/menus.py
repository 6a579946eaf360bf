"""Pieces of the right-click menus that the plan's and today's floor share."""

from collections.abc import Callable, Iterable
from functools import partial

from PySide6.QtWidgets import QMenu

from dcms_gui.floor.drawing.frame import cell_members
from dcms_gui.floor.drawing.panels import Panel
from dcms_gui.floor.hit import Drop
from dcms_gui.widgets import menu_text
from solver_core.analysis.wording import listed

LONGEST_ENTRY = 90


def add_entry(menu: QMenu, text: str, run: Callable[[], object]) -> None:
    menu.addAction(_label(text)).triggered.connect(lambda: run())


def drop_entry(text: str, drop: Drop) -> tuple[str, Callable[[], object]]:
    return flagged(text, drop.objection), drop.run


def flagged(text: str, objection: str) -> str:
    """A menu has no room for the whole objection, which the page gives afterwards."""
    return f"{text} – not allowed there" if objection else text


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
    if tile.machine in panel.types.shared:
        menu.addAction("A shared station stands in no cell").setEnabled(False)
        return
    entries: list[tuple[str, Callable[[], object]]] = [
        (
            f"Cell {cell}: {listed([_short(panel, at) for at in members], 4)}",
            partial(join, f"cell {cell}", tuple(members)),
        )
        for cell, members in sorted(cells.items())
        if cell != tile.cell
    ]
    if tile.cell is None or len(cells[tile.cell]) > 1:
        entries.append(("A new cell", partial(join, "a new cell", ())))
    add_submenu(menu, f"Put {tile.machine} in", entries)


def add_move_submenu(menu: QMenu, panel: Panel, location: str, move: Callable[[str], Drop]) -> None:
    """What a drag does, for the keyboard."""
    entries = (
        drop_entry(
            f"{at} (swap with {panel.tiles[at].machine})" if at in panel.tiles else at, move(at)
        )
        for at in panel.grid.slots
        if at != location
    )
    add_submenu(menu, f"Move {panel.tiles[location].machine} to", entries)


def add_paint_entry(menu: QMenu, machine: str, paint: Callable[[str], object]) -> None:
    add_entry(menu, f"Paint where {machine} may stand", partial(paint, machine))


def move_words(panel: Panel, origin: str, target: str) -> str:
    machine, other = panel.tiles[origin].machine, panel.tiles.get(target)
    return f"Swap {machine} with {other.machine}" if other else f"Move {machine} to {target}"


def move_objection(panel: Panel, origin: str, target: str) -> str:
    """In a swap, either machine may land outside its zone."""
    ends = (origin, target), (target, origin)
    landings = ((panel.tiles[here].machine, there) for here, there in ends if here in panel.tiles)
    return " ".join(filter(None, (panel.types.objection(*landing) for landing in landings)))


def _short(panel: Panel, location: str) -> str:
    machine = panel.tiles[location].machine
    return machine if len(machine) <= LONGEST_ENTRY // 5 else panel.types.code(machine)


def _label(text: str) -> str:
    """Long names differ at their ends, so it is the middle that goes."""
    half = LONGEST_ENTRY // 2
    return menu_text(text if len(text) <= LONGEST_ENTRY else f"{text[:half]}…{text[-half:]}")
