"""What every floor answers: where a machine fits, what it covers, how far it is from another,
and whether a cell is in one piece.
"""

from abc import ABC, abstractmethod
from collections.abc import Collection, Hashable, Mapping, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solver_core.model.data import Pin, Placement, ProblemData

Mask = NDArray[np.bool_]  # [location]
Matrix = NDArray[np.float64]
Numbers = NDArray[np.int64]

MOST_LOCATIONS_NAMED = 6


class Floor(ABC):
    """Locations are numbered in the order of `names`. A machine covers `span` of them, from the
    one that names it. Distances run between *fronts*: numbered points where machines are served.

    A period `t` of None stands for one layout that must suit all periods.
    """

    # How to say that there is too little of it.
    more_room: str

    def __init__(self, problem: ProblemData, names: Sequence[str]) -> None:
        self.names = names
        self.index = {name: number for number, name in enumerate(names)}
        self._problem = problem
        self._machines = {machine.name: machine for machine in problem.machines}
        self._zones: dict[Hashable, frozenset[str]] = {None: frozenset(names)}
        self._fitting: dict[Hashable, Mask] = {}
        self._starts: dict[Hashable, Mask] = {}

    # Where a machine fits

    @abstractmethod
    def span(self, machine: str) -> int: ...

    @abstractmethod
    def covered(self, spot: Placement) -> Sequence[str]: ...

    @abstractmethod
    def misfit(self, spot: Placement) -> str | None:
        """What the building has against it, as in "is deeper than its row"."""

    @abstractmethod
    def why_nowhere(self, machine: str) -> str:
        """For a type that fits nowhere even on an empty floor, the cause and the cure."""

    @abstractmethod
    def _fits(self, machine: str) -> Mask: ...

    @abstractmethod
    def locations_named(self, name: str) -> Sequence[str]: ...

    def doubts(self) -> list[str]:
        """What is allowed, but is taken otherwise than a planner may think."""
        return []

    def zone(self, machine: str) -> frozenset[str]:
        """The locations that a type may cover, whatever is pinned there."""
        only_at = self._machines[machine].only_at
        if only_at not in self._zones:
            listed = (at for name in only_at or () for at in self.locations_named(name))
            self._zones[only_at] = frozenset(listed)
        return self._zones[only_at]

    def is_in_its_zone(self, spot: Placement) -> bool:
        return self.zone(spot.machine).issuperset(self.covered(spot))

    def is_confined(self, machine: str) -> bool:
        return len(self.zone(machine)) < len(self.names)

    def fits(self, machine: str) -> Mask:
        """The locations at which it has no `misfit`."""
        key = self._shape(machine)
        if key not in self._fitting:
            self._fitting[key] = self._fits(machine)
        return self._fitting[key]

    def homes(self, machine: str) -> Mask:
        """The locations at which a type may stand on an empty floor."""
        key = self._shape(machine)
        if key not in self._starts:
            within = self._all_covered(self._mask(self.zone(machine)), machine)
            self._starts[key] = self.fits(machine) & within
        return self._starts[key]

    def places_for(self, machine: str, t: int | None) -> Mask:
        """Those of its `homes` that the pins leave to it."""
        pins = self._pins[t]
        key = self._shape(machine), id(pins)
        if key not in self._starts:
            self._starts[key] = self.homes(machine) & self._all_covered(~pins.taken, machine)
        own = self._mask([spot.location for spot in pins.layout if spot.machine == machine])
        return self._starts[key] | (own & self.homes(machine))

    def clear_of(self, machine: str, taken: Collection[str]) -> Mask:
        """The locations from which a type would cover none that is taken."""
        return self._all_covered(~self._mask(taken), machine)

    def first_clear(self, machine: str, taken: Collection[str]) -> str | None:
        """The first of those at which it also fits the building."""
        clear = self.fits(machine) & self.clear_of(machine, taken)
        return self.names[int(clear.argmax())] if clear.any() else None

    def most(self, machine: str, starts: Mask) -> int:
        """How many of a type can stand side by side, if each must begin at one of the `starts`."""
        places, span = np.flatnonzero(starts), self.span(machine)
        if span == 1:
            return len(places)
        following, count, place = np.searchsorted(places, places + span).tolist(), 0, 0
        while place < len(following):
            count, place = count + 1, following[place]
        return count

    def reach(self, machine: str, starts: Mask) -> Mask:
        """The locations that a type could cover from these."""
        begun = np.concatenate([[0], starts.cumsum()])
        earliest = np.maximum(np.arange(1, len(begun)) - self.span(machine), 0)
        return begun[1:] > begun[earliest]

    # Pins

    def pins(self, t: int | None) -> Sequence[Pin]:
        """They may contradict each other."""
        return self._pins[t].listed

    def pinned(self, t: int | None) -> Mapping[str, str | None]:
        """Each pinned location's type, or None where it is blocked."""
        return self._pins[t].wanted

    def pinned_layout(self, t: int | None) -> Sequence[Placement]:
        return self._pins[t].layout

    def blocked(self, t: int | None) -> Mask:
        return self._pins[t].blocked

    def is_all_pinned(self, t: int | None) -> bool:
        return bool(self._pins[t].taken.all())

    def room(self, t: int | None) -> int:
        """How many locations are not blocked."""
        return len(self.names) - int(self.blocked(t).sum())

    def most_machines(self, t: int | None) -> int:
        return self.room(t) // min(map(self.span, self._machines))

    @property
    @abstractmethod
    def size(self) -> int:
        """About how many machines it holds: the measure of a search's work."""

    # How far apart

    @property
    @abstractmethod
    def front_count(self) -> int: ...

    @abstractmethod
    def front(self, location: Any, span: Any) -> Any:
        """The front of a machine of this span at the location of this number. Arrays will do."""

    @abstractmethod
    def location_of(self, front: Any, span: Any) -> Any:
        """The reverse of `front`."""

    def front_of(self, location: str, machine: str) -> int:
        return self.front(self.index[location], self.span(machine))

    @abstractmethod
    def way_lengths(self, spots: Sequence[Placement], origins: Numbers, targets: Numbers) -> Matrix:
        """From each of these spots to its target. Staying on one machine is no distance."""

    def distances_between(self, spots: Sequence[Placement]) -> Matrix:
        """[from, to] the way that parts take."""
        numbers = np.arange(len(spots))
        return self.way_lengths(spots, numbers[:, None], numbers[None])

    @abstractmethod
    def gaps_between(self, spots: Sequence[Placement], others: Sequence[Placement]) -> Matrix:
        """What keep-apart rules measure."""

    @abstractmethod
    def outposts(self, machine: str, starts: Mask) -> list[Placement]:
        """Some of the starts, among which is the farthest from any given machine."""

    @property
    @abstractmethod
    def shortest_trip(self) -> float:
        """No two machines are nearer to each other."""

    @property
    @abstractmethod
    def longest_trip(self) -> float:
        """No two are farther apart."""

    @abstractmethod
    def nearest_trips(self) -> Matrix:
        """[place, rank] the least that it can be to the nearest machine, the next, and so on.

        Each machine of a layout that has one of each type can be given a place of its own.
        """

    # Cells

    @abstractmethod
    def tear(self, members: Sequence[Placement], layout: Sequence[Placement]) -> str | None:
        """Why these are no cell in one piece, as in "is not in one piece"."""

    # Words

    @property
    @abstractmethod
    def extent(self) -> str:
        """Its size in a few words."""

    @abstractmethod
    def amount(self, locations: int) -> str:
        """So much room, as the planner measures it."""

    @abstractmethod
    def whereabouts(self, spot: Placement) -> str:
        """Its location, with what else a rigger needs to find the place."""

    def listing(self, locations: Mask) -> str:
        pieces = self._pieces(locations)
        more = len(pieces) - MOST_LOCATIONS_NAMED
        return ", ".join(pieces[:MOST_LOCATIONS_NAMED]) + (f" and {more} more" if more > 0 else "")

    def listing_of(self, locations: Collection[str]) -> str:
        return self.listing(self._mask(set(locations)))

    def zone_listing(self, machine: str) -> str:
        return self.listing_of(self.zone(machine))

    @abstractmethod
    def _pieces(self, locations: Mask) -> list[str]: ...

    def _shape(self, machine: str) -> Hashable:
        """Equal for types that fit in the same places."""
        kind = self._machines[machine]
        return self.span(machine), kind.depth, kind.only_at, kind.shared

    def _mask(self, locations: Collection[str]) -> Mask:
        mask = np.full(len(self.names), len(locations) == len(self.names))
        if len(locations) < len(self.names):
            mask[[self.index[name] for name in locations]] = True
        return mask

    def _all_covered(self, wanted: Mask, machine: str) -> Mask:
        """The locations from which a type would cover only wanted ones."""
        so_far = np.concatenate([[0], wanted.cumsum()])
        span = min(self.span(machine), len(so_far))
        ends = np.minimum(np.arange(len(wanted)) + span, len(wanted))
        return so_far[ends] - so_far[:-1] == span

    @cached_property
    def _pins(self) -> Mapping[int | None, "_Pins"]:
        """Periods that have the same pins share what follows from them."""
        pins, periods = self._problem.pins, [period.name for period in self._problem.periods]
        dated = [pin for pin in pins if pin.periods is not None]
        alike: dict[Hashable, _Pins] = {}
        found: dict[int | None, _Pins] = {}
        for t, names in [(None, periods), *enumerate([name] for name in periods)]:
            key = tuple(any(map(pin.holds_in, names)) for pin in dated)
            if key not in alike:
                alike[key] = _Pins(self, [pin for pin in pins if any(map(pin.holds_in, names))])
            found[t] = alike[key]
        return found


class _Pins:
    def __init__(self, floor: Floor, listed: Sequence[Pin]) -> None:
        self.listed = listed
        self.wanted = {pin.location: pin.machine for pin in listed}
        self.layout = [Placement(at, name) for at, name in self.wanted.items() if name is not None]
        self.blocked = floor._mask([at for at, name in self.wanted.items() if name is None])
        covered = {at for spot in self.layout for at in floor.covered(spot)}
        self.taken = self.blocked | floor._mask(covered)
