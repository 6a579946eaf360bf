"""What a drag or a right-click on a plan's floor does."""

from functools import partial

from PySide6.QtWidgets import QMenu

from dcms_gui.floor import menus
from dcms_gui.floor.cargo import Cargo, Drop
from dcms_gui.floor.drawing.hit import Hit
from dcms_gui.floor.drawing.panels import Panel
from dcms_gui.floor.hand_editor import HandEditor
from dcms_gui.floor.movers import mover_for
from solver_core.adjusting import edits
from solver_core.adjusting.offer import Offer
from solver_core.adjusting.pins import with_pins_cleared, with_pins_set
from solver_core.model import Pin, Problem
from solver_core.model.lineage import TODAY
from solver_core.tables import schema
from solver_core.tables.hall_tables import hall_of


def pick_up(editor: HandEditor, source: Hit) -> Cargo | None:
    if source.cargo_name is None or not _is_editable(editor, source):
        return None
    panel, mover = source.panel, mover_for(source.panel)

    def drop_at(target: Hit) -> Drop | None:
        if target.panel.period != panel.period or not _is_editable(editor, target):
            return None
        if source.parked is not None:
            return _step(editor, panel, mover.add(source.parked, target))
        if target.in_depot:
            return _park(editor, source)
        return _step(editor, panel, mover.move(source, target))

    return Cargo(source.cargo_name, drop_at, is_machine=source.machine is not None)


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
        mover = mover_for(panel)
        drops = (
            (words, _step(editor, panel, mover.add(hit.parked, place)))
            for words, place in mover.vacancies(hit.parked)
        )
        menus.add_submenu(menu, f"Bring {hit.parked} back to", menus.drop_entries(drops))
    if _names_still_match(editor, problem):
        if (
            hit.location
            and hit.machine
            and panel.types.is_outside_its_zone(hit.machine, hit.location)
        ):
            words = f"Allow {hit.machine} at {hit.location}"
            menus.add_entry(menu, words, partial(editor.allow, words, hit.machine, hit.location))
        _add_pin_entries(editor, menu, hit, problem)


def _is_editable(editor: HandEditor, hit: Hit) -> bool:
    return editor.current is not None and hit.panel.period != TODAY


def _step(editor: HandEditor, panel: Panel, offer: Offer | None) -> Drop | None:
    if offer is None:
        return None
    run = partial(editor.apply, offer.words, offer.edit, panel.period) if offer.edit else None
    return Drop(offer.words, run, offer.objection, offer.ghosts)


def _park(editor: HandEditor, hit: Hit) -> Drop | None:
    if hit.machine is None or hit.location is None:
        return None
    edit = edits.RemoveMachine(hit.machine, hit.location)
    return _step(editor, hit.panel, Offer(f"Send {hit.machine} to the depot", edit))


def _add_machine_entries(
    editor: HandEditor, menu: QMenu, hit: Hit, location: str, problem: Problem
) -> None:
    panel, tile = hit.panel, hit.tile
    if tile is not None:

        def join(cell: str, companions: tuple[str, ...]) -> None:
            edit = edits.ChangeCell(tile.machine, location, companions)
            editor.apply(f"Put {tile.machine} in {cell}", edit, panel.period)

        menus.add_cell_submenu(menu, panel, location, join)
        menus.add_move_submenu(menu, hit, partial(_step, editor, panel))
        menus.add_drop(menu, _park(editor, hit))
    mover, drops = mover_for(panel), []
    for machine in problem.machines:
        source = "to buy" if machine.purchase_cost is not None else "cannot be bought"
        if machine.name in (panel.depot or ()):
            source = "from the depot"
        offer = mover.replace(machine.name, hit)
        drops.append((f"{machine.name} ({source})", _step(editor, panel, offer)))
    title = f"Replace {tile.machine} with" if tile else "Add a machine"
    menus.add_submenu(menu, title, menus.drop_entries(drops))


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

    machines = {at: tile.machine for at, tile in panel.tiles.items()}
    cell = hit.tile.cell if hit.tile else hit.cell
    if pinned := menus.pinned_stretch(hit):
        offer(menus.unpinning_words(panel, pinned), partial(with_pins_cleared, locations=pinned))
    elif hit.location is not None:
        if hit.machine is not None:
            offer(
                f"Pin {hit.machine} here",
                partial(with_pins_set, wanted={hit.location: hit.machine}),
                panel.types.objection(hit.machine, hit.location),
            )
        covered = panel.types.covered(hit.machine, hit.location)
        words = f"Block {menus.places_text(panel, covered)}"
        offer(words, partial(with_pins_set, wanted=dict.fromkeys(covered)))
    if cell is not None:
        members = {at: machines[at] for at, tile in panel.tiles.items() if tile.cell == cell}
        offer(f"Pin the machines of cell {cell}", partial(with_pins_set, wanted=members))
    if machines:
        offer("Pin every machine of this floor", partial(with_pins_set, wanted=machines))
    if fixed := {pin.location for pin in panel.pins if pin.machine is not None}:
        offer("Unpin every machine of this floor", partial(with_pins_cleared, locations=fixed))
