"""What a drag or a right-click on a plan's floor does."""

from functools import partial

from PySide6.QtWidgets import QMenu

from dcms_gui.floor import menus
from dcms_gui.floor.drawing.panels import Panel
from dcms_gui.floor.hand_editor import HandEditor
from dcms_gui.floor.hit import Cargo, Drop, Hit
from solver_core.adjusting import edits
from solver_core.adjusting.pins import with_pins_cleared, with_pins_set
from solver_core.model import Pin, Problem
from solver_core.model.lineage import TODAY
from solver_core.tables import schema
from solver_core.tables.hall_tables import hall_of


def pick_up(editor: HandEditor, source: Hit) -> Cargo | None:
    if source.machine is None or not _is_editable(editor, source):
        return None
    machine = source.machine

    def drop_at(target: Hit) -> Drop | None:
        if not _is_editable(editor, target):
            return None
        if target.panel.period != source.panel.period or target.location == source.location:
            return None
        if source.location is None:
            return _add(editor, target, machine) if target.location else None
        if target.in_depot:
            return _park(editor, source.panel, source.location)
        return (
            _move(editor, source.panel, source.location, target.location)
            if target.location
            else None
        )

    return Cargo(machine, drop_at)


def fill_menu(editor: HandEditor, menu: QMenu, hit: Hit) -> None:
    if editor.current is None or not _is_editable(editor, hit):
        solving = editor.document.is_solving
        why = (
            "Stop the search to edit by hand"
            if solving
            else "Today’s floor is edited on the Floor page"
        )
        menu.addAction(why).setEnabled(False)
        return
    problem, panel = editor.current.problem, hit.panel
    if hit.location is not None:
        _add_machine_entries(editor, menu, hit, hit.location, problem)
        menu.addSeparator()
    elif hit.parked is not None:
        places = (Hit(panel, at) for at in panel.grid.slots if at not in panel.tiles)
        entries = (
            menus.drop_entry(str(to.location), _add(editor, to, hit.parked)) for to in places
        )
        menus.add_submenu(menu, f"Bring {hit.parked} back to", entries)
    if _names_still_match(editor, problem):
        if hit.location and hit.machine and panel.types.objection(hit.machine, hit.location):
            words = f"Allow {hit.machine} at {hit.location}"
            menus.add_entry(menu, words, partial(editor.allow, words, hit.machine, hit.location))
        _add_pin_entries(editor, menu, hit, problem)


def _is_editable(editor: HandEditor, hit: Hit) -> bool:
    return editor.current is not None and hit.panel.period != TODAY


def _step(
    editor: HandEditor, words: str, edit: edits.Edit, panel: Panel, objection: str = ""
) -> Drop:
    return Drop(words, partial(editor.apply, words, edit, panel.period), objection)


def _move(editor: HandEditor, panel: Panel, origin: str, target: str) -> Drop:
    edit = edits.MoveMachine(panel.tiles[origin].machine, origin, target)
    objection = menus.move_objection(panel, origin, target)
    return _step(editor, menus.move_words(panel, origin, target), edit, panel, objection)


def _park(editor: HandEditor, panel: Panel, location: str) -> Drop:
    machine = panel.tiles[location].machine
    return _step(
        editor, f"Send {machine} to the depot", edits.RemoveMachine(machine, location), panel
    )


def _add(editor: HandEditor, target: Hit, machine: str) -> Drop:
    current, location = editor.current, target.location
    assert current is not None and location is not None
    companions = edits.nearest_cell(current.problem, current.layouts[target.panel.period], location)
    words = (
        f"Replace {target.machine} with {machine}"
        if target.tile
        else f"Put {machine} at {location}"
    )
    edit = edits.AddMachine(machine, location, target.machine, companions)
    return _step(editor, words, edit, target.panel, target.panel.types.objection(machine, location))


def _add_machine_entries(
    editor: HandEditor, menu: QMenu, hit: Hit, location: str, problem: Problem
) -> None:
    panel, tile = hit.panel, hit.tile
    if tile is not None:

        def join(cell: str, companions: tuple[str, ...]) -> None:
            edit = edits.ChangeCell(tile.machine, location, companions)
            editor.apply(f"Put {tile.machine} in {cell}", edit, panel.period)

        menus.add_cell_submenu(menu, panel, location, join)
        menus.add_move_submenu(menu, panel, location, partial(_move, editor, panel, location))
        park = _park(editor, panel, location)
        menus.add_entry(menu, park.words, park.run)
    entries = []
    for machine in problem.machines:
        source = "to buy" if machine.purchase_cost is not None else "cannot be bought"
        if machine.name in (panel.depot or ()):
            source = "from the depot"
        if machine.name != hit.machine:
            drop = _add(editor, hit, machine.name)
            entries.append(menus.drop_entry(f"{machine.name} ({source})", drop))
    menus.add_submenu(menu, f"Replace {tile.machine} with" if tile else "Add a machine", entries)


def _names_still_match(editor: HandEditor, problem: Problem) -> bool:
    """Rules go into the data, so it must still know the names of a plan that is out of date."""
    names = editor.document.draft.names
    return (
        names(schema.PERIODS) == [period.name for period in problem.periods]
        and {place.name for place in problem.locations} <= set(names(schema.LOCATIONS))
        and problem.hall == hall_of(editor.document.draft)
        and problem.machine_named.keys() <= set(names(schema.MACHINES))
    )


def _add_pin_entries(editor: HandEditor, menu: QMenu, hit: Hit, problem: Problem) -> None:
    panel, periods = hit.panel, [period.name for period in problem.periods]
    spans = {
        "In this period": periods[panel.period : panel.period + 1],
        "From here on": periods[panel.period :],
        "In all periods": periods,
    }

    def offer(title: str, change: partial[tuple[Pin, ...]], objection: str = "") -> None:
        changes = (
            (span, partial(change, periods=periods, chosen=chosen))
            for span, chosen in spans.items()
        )
        menus.add_submenu(
            menu,
            menus.flagged(title, objection),
            ((span, partial(editor.change_pins, title, each)) for span, each in changes),
        )

    pinned = {pin.location for pin in panel.pins}
    machines = {at: tile.machine for at, tile in panel.tiles.items()}
    cell = hit.tile.cell if hit.tile else hit.cell
    if hit.location in pinned:
        verb = (
            "Unpin"
            if any(p.machine for p in panel.pins if p.location == hit.location)
            else "Unblock"
        )
        offer(f"{verb} {hit.location}", partial(with_pins_cleared, locations={hit.location}))
    elif hit.location is not None:
        if hit.machine is not None:
            offer(
                f"Pin {hit.machine} here",
                partial(with_pins_set, wanted={hit.location: hit.machine}),
                panel.types.objection(hit.machine, hit.location),
            )
        offer(f"Block {hit.location}", partial(with_pins_set, wanted={hit.location: None}))
    if cell is not None:
        members = {at: machines[at] for at, tile in panel.tiles.items() if tile.cell == cell}
        offer(f"Pin the machines of cell {cell}", partial(with_pins_set, wanted=members))
    if machines:
        offer("Pin every machine of this floor", partial(with_pins_set, wanted=machines))
    if fixed := {pin.location for pin in panel.pins if pin.machine is not None}:
        offer("Unpin every machine of this floor", partial(with_pins_cleared, locations=fixed))
