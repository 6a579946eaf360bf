"""What a drag or a right-click on today's floor does. Each is one step of undo."""

from collections.abc import Callable, Collection
from functools import partial

from PySide6.QtWidgets import QMenu, QWidget

from dcms_gui.document import Document
from dcms_gui.floor import menus
from dcms_gui.floor.drawing.panels import Panel
from dcms_gui.floor.hit import Cargo, Drop, Hit
from dcms_gui.floor.pin_dialog import ask_for_pin
from solver_core.adjusting import edits, today
from solver_core.adjusting.pins import with_pins_cleared, with_pins_set
from solver_core.model import Pin
from solver_core.tables import schema
from solver_core.tables.conversion import pins_of, with_pins
from solver_core.tables.draft import Draft

Change = Callable[[Draft], Draft]


class TodayActions:
    def __init__(self, document: Document, window: QWidget) -> None:
        self._document = document
        self._window = window

    def new_machine(self, machine: str) -> Cargo:
        def drop_at(target: Hit) -> Drop | None:
            if target.in_depot:
                return self._step(f"Add {machine} to the depot", _stock(machine, 1))
            return self._place(machine, target)

        return Cargo(machine, drop_at)

    def new_block(self) -> Cargo:
        return Cargo(
            "Blocked",
            lambda to: self._pin(to.panel, to.location, None) if to.location else None,
            is_machine=False,
        )

    def new_pin(self) -> Cargo:
        return Cargo(
            "Pin",
            lambda to: (
                self._pin(to.panel, to.location, to.machine) if to.location and to.tile else None
            ),
            is_machine=False,
        )

    def pick_up(self, source: Hit) -> Cargo | None:
        origin, machine = source.location, source.machine
        if origin is not None and machine is not None:
            return Cargo(machine, partial(self._move, source.panel, origin))
        if machine is not None:
            return Cargo(machine, lambda to: self._place(machine, to, _stock(machine, -1)))
        pinned = [pin.machine for pin in source.panel.pins if pin.location == origin]
        if origin is None or not pinned:
            return None

        def drop_at(target: Hit) -> Drop | None:
            if target.location is None or target.location == origin:
                return None
            moves = {(origin, each): target.location for each in pinned}
            words = f"Move the {'pin' if pinned[0] else 'block'} to {target.location}"
            objections = (target.panel.types.objection(each, target.location) for each in pinned)
            objection = next(filter(None, objections), "")
            return self._step(words, partial(today.move_pins, moves=moves), objection=objection)

        return Cargo(pinned[0] or "Blocked", drop_at, is_machine=pinned[0] is not None)

    def fill_menu(self, menu: QMenu, hit: Hit) -> None:
        machines = [name for name in self._document.draft.names(schema.MACHINES) if name]
        drops = ((name, self.new_machine(name).drop_at(hit)) for name in machines)
        additions = [menus.drop_entry(name, drop) for name, drop in drops if drop]
        if hit.in_depot:
            menus.add_submenu(menu, "Add to the depot", additions)
        if hit.parked is not None:
            _offer(menu, self._step(f"Remove one {hit.parked}", _stock(hit.parked, -1)))
        if hit.location is not None:
            if hit.machine is not None:
                self._offer_machine_entries(menu, hit.panel, hit.location, hit.machine)
            title = f"Replace {hit.machine} with" if hit.tile else "Add a machine"
            menus.add_submenu(menu, title, additions)
            menu.addSeparator()
            self._offer_pin_entries(menu, hit, hit.location)

    def remove(self, location: str, machine: str) -> Drop:
        return self._step(f"Remove {machine}", _edit(edits.RemoveMachine(machine, location)))

    def _offer_machine_entries(
        self, menu: QMenu, panel: Panel, location: str, machine: str
    ) -> None:
        def join(cell: str, companions: tuple[str, ...]) -> None:
            self._run(
                f"Put {machine} in {cell}", _edit(edits.ChangeCell(machine, location, companions))
            )

        menus.add_cell_submenu(menu, panel, location, join)
        if panel.tiles[location].cell is not None:
            _offer(
                menu,
                self._step(
                    f"Take {machine} out of its cell",
                    partial(today.without_cell, location=location),
                ),
            )
        menus.add_move_submenu(menu, panel, location, partial(self._move_to, panel, location))
        _offer(menu, self._move(panel, location, Hit(panel, in_depot=True)))
        _offer(menu, self.remove(location, machine))

    def _offer_pin_entries(self, menu: QMenu, hit: Hit, location: str) -> None:
        periods = self._document.draft.names(schema.PERIODS)
        pins = [pin for pin in hit.panel.pins if pin.location == location]

        def ask() -> None:
            usual = pins[0] if pins else Pin(location, hit.machine)
            if answer := ask_for_pin(self._window, usual, hit.panel.types, periods):
                self._pin(hit.panel, location, *answer).run()

        def clear(draft: Draft) -> Draft:
            return with_pins(draft, with_pins_cleared(pins_of(draft), periods, {location}, periods))

        if pins:
            verb = "Unpin" if any(pin.machine for pin in pins) else "Unblock"
            _offer(menu, self._step(f"{verb} {location}", clear))
        else:
            _offer(menu, self._pin(hit.panel, location, hit.machine) if hit.tile else None)
            _offer(menu, self._pin(hit.panel, location, None))
        menus.add_entry(menu, "Pin or block in some periods…", ask)

    def _move(self, panel: Panel, origin: str, target: Hit) -> Drop | None:
        machine = panel.tiles[origin].machine
        if target.in_depot:
            lift = _edit(edits.RemoveMachine(machine, origin))
            return self._step(f"Send {machine} to the depot", lift, _stock(machine, 1))
        if target.location is None or target.location == origin:
            return None
        return self._move_to(panel, origin, target.location)

    def _move_to(self, panel: Panel, origin: str, target: str) -> Drop:
        return self._step(
            menus.move_words(panel, origin, target),
            _edit(edits.MoveMachine(panel.tiles[origin].machine, origin, target)),
            objection=menus.move_objection(panel, origin, target),
        )

    def _place(self, machine: str, target: Hit, *from_depot: Change) -> Drop | None:
        """A machine from the depot changes places with the one that it lands on."""
        if target.location is None or target.machine == machine:
            return None
        edit = edits.AddMachine(machine, target.location, target.machine, companions=None)
        changes = [_edit(edit), *from_depot]
        objection = target.panel.types.objection(machine, target.location)
        if target.machine is None:
            return self._step(f"Put {machine} at {target.location}", *changes, objection=objection)
        changes += [_stock(target.machine, 1)] * len(from_depot)
        return self._step(f"Replace {target.machine} with {machine}", *changes, objection=objection)

    def _pin(
        self,
        panel: Panel,
        location: str,
        machine: str | None,
        chosen: Collection[str] | None = None,
    ) -> Drop:
        """In just the chosen periods, or in all."""

        def change(draft: Draft) -> Draft:
            periods = draft.names(schema.PERIODS)
            others = [p for p in pins_of(draft) if (p.location, p.machine) != (location, machine)]
            held = periods if chosen is None else chosen
            return with_pins(draft, with_pins_set(others, periods, {location: machine}, held))

        words = f"Pin {machine} at {location}" if machine else f"Block {location}"
        return self._step(words, change, objection=panel.types.objection(machine, location))

    def _step(self, words: str, *changes: Change, objection: str = "") -> Drop:
        return Drop(words, partial(self._run, words, *changes), objection)

    def _run(self, words: str, *changes: Change) -> None:
        draft = self._document.draft
        for change in changes:
            draft = change(draft)
        self._document.edit(words, draft=draft)


def _edit(edit: edits.Edit) -> Change:
    return partial(today.edit_today, edit=edit)


def _stock(machine: str, count: int) -> Change:
    return partial(today.add_to_depot, machine=machine, count=count)


def _offer(menu: QMenu, drop: Drop | None) -> None:
    if drop is not None:
        menus.add_entry(menu, *menus.drop_entry(drop.words, drop))
