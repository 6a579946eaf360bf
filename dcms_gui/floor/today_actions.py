"""What a drag or a right-click on today's floor does. Each is one step of undo."""

from collections.abc import Callable, Collection
from functools import partial

from PySide6.QtWidgets import QMenu, QWidget

from dcms_gui.document import Document
from dcms_gui.floor import menus
from dcms_gui.floor.cargo import Cargo, Drop
from dcms_gui.floor.drawing.hit import Hit
from dcms_gui.floor.drawing.panels import Panel
from dcms_gui.floor.movers import Mover, mover_for
from dcms_gui.floor.pin_dialog import ask_for_pin
from solver_core.adjusting import edits, today
from solver_core.adjusting.offer import Offer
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
            return self._offered(mover_for(target.panel).add(machine, target))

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
        pinned = [pin.machine for pin in source.panel.pins if pin.location == origin]
        if (parked := source.parked) is not None:
            return Cargo(parked, partial(self._fetch, mover_for(source.panel), parked))
        if source.cargo_name is not None and (machine or not pinned):
            carry = partial(self._move, mover_for(source.panel), source)
            return Cargo(source.cargo_name, carry, is_machine=machine is not None)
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
        mover = mover_for(hit.panel)
        additions = menus.drop_entries(
            (
                name,
                self.new_machine(name).drop_at(hit)
                if hit.in_depot
                else self._offered(mover.replace(name, hit)),
            )
            for name in machines
        )
        if hit.in_depot:
            menus.add_submenu(menu, "Add to the depot", additions)
        if hit.parked is not None:
            menus.add_drop(menu, self._step(f"Remove one {hit.parked}", _stock(hit.parked, -1)))
        if hit.location is not None:
            if hit.machine is not None:
                self._offer_machine_entries(menu, hit, hit.location, hit.machine)
            title = f"Replace {hit.machine} with" if hit.tile else "Add a machine"
            menus.add_submenu(menu, title, additions)
            menu.addSeparator()
            self._offer_pin_entries(menu, hit, hit.location)

    def remove(self, location: str, machine: str) -> None:
        self._run(f"Remove {machine}", _edit(edits.RemoveMachine(machine, location)))

    def _offer_machine_entries(self, menu: QMenu, hit: Hit, location: str, machine: str) -> None:
        panel = hit.panel

        def join(cell: str, companions: tuple[str, ...]) -> None:
            self._run(
                f"Put {machine} in {cell}", _edit(edits.ChangeCell(machine, location, companions))
            )

        menus.add_cell_submenu(menu, panel, location, join)
        if panel.tiles[location].cell is not None:
            menus.add_drop(
                menu,
                self._step(
                    f"Take {machine} out of its cell",
                    partial(today.without_cell, location=location),
                ),
            )
        menus.add_move_submenu(menu, hit, self._offered)
        menus.add_drop(menu, self._move(mover_for(panel), hit, Hit(panel, in_depot=True)))
        menus.add_entry(menu, f"Remove {machine}", partial(self.remove, location, machine))

    def _offer_pin_entries(self, menu: QMenu, hit: Hit, location: str) -> None:
        periods = self._document.draft.names(schema.PERIODS)
        pins = [pin for pin in hit.panel.pins if pin.location == location]

        def ask() -> None:
            usual = pins[0] if pins else Pin(location, hit.machine)
            if answer := ask_for_pin(self._window, usual, hit.panel.types, periods):
                self._run(*self._pinning(hit.panel, location, *answer))

        def clear(draft: Draft) -> Draft:
            return with_pins(draft, with_pins_cleared(pins_of(draft), periods, pinned, periods))

        if pinned := menus.pinned_stretch(hit):
            menus.add_drop(menu, self._step(menus.unpinning_words(hit.panel, pinned), clear))
        else:
            menus.add_drop(menu, self._pin(hit.panel, location, hit.machine) if hit.tile else None)
            menus.add_drop(menu, self._pin(hit.panel, location, None))
        menus.add_entry(menu, "Pin or block in some periods…", ask)

    def _move(self, mover: Mover, source: Hit, target: Hit) -> Drop | None:
        if not target.in_depot:
            return self._offered(mover.move(source, target))
        if (machine := source.machine) is None or source.location is None:
            return None
        lift = _edit(edits.RemoveMachine(machine, source.location))
        return self._step(f"Send {machine} to the depot", lift, _stock(machine, 1))

    def _fetch(self, mover: Mover, machine: str, target: Hit) -> Drop | None:
        """A machine from the depot changes places with one that it replaces."""
        offer = mover.add(machine, target)
        exchange = [_stock(offer.replaced, 1)] if offer and offer.replaced else []
        return self._offered(offer, _stock(machine, -1), *exchange)

    def _offered(self, offer: Offer | None, *more: Change) -> Drop | None:
        if offer is None:
            return None
        run = partial(self._run, offer.words, _edit(offer.edit), *more) if offer.edit else None
        return Drop(offer.words, run, offer.objection, offer.ghosts)

    def _pin(self, panel: Panel, location: str, machine: str | None) -> Drop:
        objection = panel.types.objection(machine, location)
        return self._step(*self._pinning(panel, location, machine), objection=objection)

    def _pinning(
        self,
        panel: Panel,
        location: str,
        machine: str | None,
        chosen: Collection[str] | None = None,
    ) -> tuple[str, Change]:
        """In just the chosen periods, or in all. A block takes all that a machine there covers."""
        places = (
            [location] if machine else panel.types.covered(Hit(panel, location).machine, location)
        )

        def change(draft: Draft) -> Draft:
            periods = draft.names(schema.PERIODS)
            others = [p for p in pins_of(draft) if p.location not in places or p.machine != machine]
            held = periods if chosen is None else chosen
            return with_pins(
                draft, with_pins_set(others, periods, dict.fromkeys(places, machine), held)
            )

        words = f"Pin {machine} at" if machine else "Block"
        return f"{words} {menus.places_text(panel, places)}", change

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
