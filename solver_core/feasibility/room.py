"""What the floor can take, whatever the demand."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cached_property

import numpy as np

from solver_core.model import KeepApart, Problem
from solver_core.model.checker import fit_faults, keep_apart_faults
from solver_core.model.hall import DISTANCE_TOLERANCE
from solver_core.numerals import figure


def rooms_of(problem: Problem, *, one_layout: bool = False) -> list["Room"]:
    """One for each period. Those with the same pins are the same object."""
    periods = [None if one_layout else t for t in range(len(problem.periods))]
    alike = {id(problem.floor.pins(t)): t for t in periods}
    rooms = {pins: Room(problem, t) for pins, t in alike.items()}
    return [rooms[id(problem.floor.pins(t))] for t in periods]


class Room:
    """In a period or, with None, in one layout for all periods.

    `places` are those at which each type may stand, and `most` how many of it can.
    """

    def __init__(self, problem: Problem, t: int | None, *, with_pins: bool = True) -> None:
        self._problem, self._t, floor = problem, t, problem.floor
        self._layout = floor.pinned_layout(t) if with_pins else []
        self._open = floor.most_machines(t)
        self.places = {
            name: floor.places_for(name, t) if with_pins else floor.homes(name)
            for name in problem.machine_named
        }
        self.pinned = Counter(spot.machine for spot in self._layout)
        self.fitting = {name: floor.most(name, places) for name, places in self.places.items()}
        owned = problem.start.owned
        self.most = {
            name: min(count, owned[name])
            if problem.machine_named[name].purchase_cost is None
            else count
            for name, count in self.fitting.items()
        }
        self.most_shared = sum(self.most[name] for name in problem.shared_types)
        self._pinned_shared = sum(self.pinned[name] for name in problem.shared_types)

    @cached_property
    def most_in_all(self) -> int:
        in_cells = max(self._cell_totals(self._open - self._pinned_shared))
        return min(self._open, in_cells + self.most_shared)

    @cached_property
    def contradictions(self) -> list[str]:
        about_pins = [*self._clashing_pins(), *self._impossible_pins()]
        return about_pins + list(self._impossible_cells())

    def too_close(self, rule: KeepApart) -> str | None:
        """Why the floor has no two places that keep the rule, if it has places at all."""
        floor = self._problem.floor
        for first, second in (rule.machines, rule.machines[::-1]):
            pinned = [spot for spot in self._layout if spot.machine == first]
            ones = pinned or floor.outposts(first, self.places[first])
            gaps = floor.gaps_between(ones, floor.outposts(second, self.places[second]))
            if not gaps.size:
                return None
            # Every pinned machine must keep its distance; of the others, any will do.
            widest = np.min(gaps.max(axis=1)) if pinned else gaps.max()
            if widest < rule.distance - DISTANCE_TOLERANCE:
                pair = f"Two of {first}" if first == second else f"{first} and {second}"
                return (
                    f"{pair} must be {figure(rule.distance, 'g')} apart, but the places open to "
                    f"them are at most {figure(widest, '.4g')} apart. Lower that distance, or "
                    "allow them more of the floor."
                )
        return None

    def _clashing_pins(self) -> Iterator[str]:
        wanted: dict[str, set[str]] = defaultdict(set)
        for pin in self._problem.floor.pins(self._t):
            wanted[pin.location].add(f"pinned to {pin.machine}" if pin.machine else "blocked")
        for location, states in wanted.items():
            if len(states) > 1:
                both = " and also ".join(sorted(states))
                yield f"{location} is {both}. Remove one of these pins."

    def _impossible_pins(self) -> Iterator[str]:
        problem, floor = self._problem, self._problem.floor
        for fault in fit_faults(problem, "", self._layout):
            yield f"A pin cannot be kept. {fault.message} Move or remove the pin."
        for spot in self._layout:
            covered, pin = floor.covered(spot), f"{spot.machine} is pinned at {spot.location}"
            if not floor.zone(spot.machine).issuperset(covered):
                yield (
                    f"{pin}, but may stand only at {floor.zone_listing(spot.machine)}. "
                    "Move the pin, or allow that location."
                )
            elif not floor.homes(spot.machine).any() and not floor.misfit(spot):
                yield f"{pin}, but fits nowhere. {floor.why_nowhere(spot.machine)}"
            if blocked := [at for at in covered if floor.blocked(self._t)[floor.index[at]]]:
                yield f"{pin}, and covers {blocked[0]}, which is blocked. Remove one of these pins."
        for fault in keep_apart_faults(problem, "", self._layout):
            yield f"Pins break a keep-apart rule. {fault.message} Remove a pin or the rule."
        owned = problem.start.owned
        for name, count in self.pinned.items():
            if problem.machine_named[name].purchase_cost is None and count > owned[name]:
                yield (
                    f"Pins ask for {count} of {name}, but the plant owns {owned[name]} and none "
                    "can be bought. Remove a pin, or give it a purchase cost."
                )

    def _impossible_cells(self) -> Iterator[str]:
        rules, least = self._problem.cells, len(self._layout) - self._pinned_shared
        room = min(self._open - self._pinned_shared, sum(self.most.values()) - self.most_shared)
        if any(total >= least for total in self._cell_totals(room)):
            return
        cells = f"at least {rules.min_count}" if rules.min_count else "any number of"
        if rules.max_count is not None:
            is_fixed = rules.min_count == rules.max_count
            cells = f"{rules.max_count}" if is_fixed else f"{rules.min_count} to {rules.max_count}"
        beside = " beside the shared stations" if self._problem.shared_types else ""
        unfit = [
            f" {name} fits nowhere. {self._problem.floor.why_nowhere(name)}"
            for name in self.places
            if not self._problem.floor.homes(name).any()
        ]
        yield (
            f"There can be {least} to {room} machines on the floor{beside}, and no such number "
            f"divides into {cells} cells of {rules.min_size} to {rules.max_size} machines. "
            f"Change the rules for cells, or the pins.{''.join(unfit)}"
        )

    def _cell_totals(self, room: int) -> list[int]:
        """The numbers of machines, up to `room`, that can be divided into cells."""
        rules = self._problem.cells
        most = room if rules.max_count is None else rules.max_count
        return [
            n
            for n in range(room + 1)
            if max(rules.min_count, -(-n // rules.max_size)) <= min(most, n // rules.min_size)
        ]
