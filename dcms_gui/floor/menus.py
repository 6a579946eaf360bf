"""Pieces of the right-click menus that the plan's and today's floor share."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial

from PySide6.QtWidgets import QMenu

from dcms_gui.floor.cargo import Drop
from dcms_gui.floor.drawing.hit import Hit
from dcms_gui.floor.drawing.panels import Panel
from dcms_gui.floor.movers import mover_for
from dcms_gui.widgets import menu_text
from solver_core.adjusting.offer import Offer
from solver_core.analysis.wording import listed

LONGEST_ENTRY = 90


def add_entry(menu: QMenu, text: str, run: Callable[[], object]) -> None:
    menu.addAction(_label(text)).triggered.connect(lambda: run())


def drop_entries(
    drops: Iterable[tuple[str, Drop | None]],
) -> list[tuple[str, Callable[[], object]]]:
    """For those that can be made."""
    return [(flagged(text, drop.objection), drop.run) for text, drop in drops if drop and drop.run]


def add_drop(menu: QMenu, drop: Drop | None) -> None:
    for entry in drop_entries([(drop.words, drop)] if drop else []):
        add_entry(menu, *entry)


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
    tile, cells = panel.tiles[location], panel.cells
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


def add_move_submenu(
    menu: QMenu, source: Hit, drop_of: Callable[[Offer | None], Drop | None]
) -> None:
    """What a drag does, for the keyboard."""
    moves = mover_for(source.panel).moves_from(source)
    entries = drop_entries((words, drop_of(offer)) for words, offer in moves)
    add_submenu(menu, f"Move {source.machine} to", entries)


def add_paint_entry(menu: QMenu, machine: str, paint: Callable[[str], object]) -> None:
    add_entry(menu, f"Paint where {machine} may stand", partial(paint, machine))


def pinned_stretch(hit: Hit) -> list[str]:
    """The location, if it has a pin. In a hall, with those that are blocked along with it."""
    pins, hall = hit.panel.pins, hit.panel.types.hall
    blocked = [pin.location for pin in pins if pin.machine is None]
    covered = hit.panel.types.covered(hit.machine, hit.location or "")
    if hall and not any(pin.machine and pin.location == hit.location for pin in pins):
        runs = (hall.locations_of(stretch) for stretch in hall.stretches(blocked))
        return [at for run in runs if not set(run).isdisjoint(covered) for at in run]
    return [pin.location for pin in pins if pin.location == hit.location][:1]


def unpinning_words(panel: Panel, locations: Sequence[str]) -> str:
    is_a_pin = any(pin.machine for pin in panel.pins if pin.location in locations)
    return f"{'Unpin' if is_a_pin else 'Unblock'} {places_text(panel, locations)}"


def places_text(panel: Panel, locations: Sequence[str]) -> str:
    return panel.types.hall.listing_of(locations) if panel.types.hall else listed(locations)


def _short(panel: Panel, location: str) -> str:
    machine = panel.tiles[location].machine
    return machine if len(machine) <= LONGEST_ENTRY // 5 else panel.types.code(machine)


def _label(text: str) -> str:
    """Long names differ at their ends, so it is the middle that goes."""
    half = LONGEST_ENTRY // 2
    return menu_text(text if len(text) <= LONGEST_ENTRY else f"{text[:half]}…{text[-half:]}")
