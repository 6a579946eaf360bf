"""A hall as a floor: machines of any size stand side by side in rows, facing an aisle."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import accumulate
from statistics import fmean
from typing import Any, NamedTuple

import numpy as np

from solver_core.model.aisle_network import AisleNetwork, Way
from solver_core.model.data import Placement, ProblemData
from solver_core.model.floors.floor import Floor, Mask, Matrix, Numbers
from solver_core.model.hall import DISTANCE_TOLERANCE, Hall, Point, Rectangle, Row
from solver_core.model.size_limits import MAX_MACHINES
from solver_core.numerals import figure


class Frontage(NamedTuple):
    """The stretch of its row that a machine covers, in the aisle's coordinate."""

    row: Row
    start: float
    end: float

    @property
    def middle(self) -> float:
        return (self.start + self.end) / 2


class RowPoint(NamedTuple):
    """A place in a row, by its position along the aisle."""

    row: Row
    position: float


class HallFloor(Floor):
    """Locations are numbered along each side of each aisle in turn, which is the order of `rows`.

    The middle of a machine falls on a half step, so fronts count those: a machine reaches `span`
    of them to each side of its own.
    """

    more_room = "Lengthen or add rows"

    def __init__(self, problem: ProblemData, hall: Hall) -> None:
        aisles = {aisle.name: number for number, aisle in enumerate(hall.aisles)}
        self.rows = sorted(hall.rows, key=lambda row: (aisles[row.aisle], row.side, row.start))
        super().__init__(problem, [name for row in self.rows for name in hall.locations_in(row)])
        self.hall, self.network = hall, AisleNetwork(hall.aisles)
        self.unit = problem.distance_unit
        steps = [hall.steps_in(row) for row in self.rows]
        self.first_in_row = np.array([0, *accumulate(steps)])  # and one past the last
        self.row_at = np.repeat(np.arange(len(steps)), steps)  # [location]
        self.aisle_of_row = np.array([aisles[row.aisle] for row in self.rows])
        self._spans = {kind.name: hall.span(kind.length or 0) for kind in problem.machines}
        self._row_number = {row.name: number for number, row in enumerate(self.rows)}
        row_starts = np.array([row.start for row in self.rows], float)
        self._steps_before = np.arange(len(self.names)) - self.first_in_row[self.row_at]
        self._positions = row_starts[self.row_at] + self._steps_before * hall.step

    def frontage(self, spot: Placement) -> Frontage:
        number = self.index[spot.location]
        start = self._positions.item(number)
        end = start + self.length(spot.machine)
        return Frontage(self.rows[self.row_at[number]], start, end)

    def footprint(self, spot: Placement) -> Rectangle:
        row, start, _ = self.frontage(spot)
        return self.footprint_from(RowPoint(row, start), spot.machine)

    def footprint_from(self, start: RowPoint, machine: str) -> Rectangle:
        row, end = start.row, start.position + self.length(machine)
        return self.hall.aisle_of(row).beside(row.side, start.position, end, self.depth(machine))

    def knows(self, machine: str | None) -> bool:
        return machine in self._spans

    def length(self, machine: str) -> float:
        """Of the locations that it covers."""
        return self.span(machine) * self.hall.step

    def depth(self, machine: str) -> float:
        return self._machines[machine].depth or 0

    def numbers_in(self, row: Row) -> range:
        return range(*self.first_in_row[self._row_number[row.name] :][:2].tolist())

    def start_of(self, location: str) -> RowPoint:
        number = self.index[location]
        return RowPoint(self.rows[self.row_at[number]], self._positions.item(number))

    def location_at(self, place: RowPoint) -> str:
        """The row's nearest."""
        numbers = self.numbers_in(place.row)
        steps = (place.position - place.row.start) / self.hall.step + DISTANCE_TOLERANCE
        return self.names[numbers[int(min(max(steps, 0), len(numbers) - 1))]]

    def nearest_row(self, point: Point) -> RowPoint:
        row = min(self.rows, key=lambda row: self.hall.area_of(row).distance_to(point))
        return RowPoint(row, self.hall.aisle_of(row).measure(point)[0])

    def stretches(self, locations: Collection[str]) -> list[Frontage]:
        """Their unbroken runs."""
        return [
            Frontage(self.rows[self.row_at[first]], start, start + count * self.hall.step)
            for first, count in self._runs(self._mask(set(locations)))
            for start in [self._positions.item(first)]
        ]

    def free_of(self, layout: Iterable[Placement]) -> set[str]:
        """The locations that no machine covers."""
        return self.index.keys() - {at for spot in layout for at in self.covered(spot)}

    def locations_of(self, stretch: Frontage) -> Sequence[str]:
        first = self.index[self.location_at(RowPoint(stretch.row, stretch.start))]
        return self.names[first : first + round((stretch.end - stretch.start) / self.hall.step)]

    def way(self, origin: Frontage, target: Frontage) -> Way:
        """What parts take along the centre lines, from the one's middle to the other's."""
        here, there = (
            (self.aisle_of_row.item(self._row_number[end.row.name]), end.middle)
            for end in (origin, target)
        )
        return self.network.way(here, there)

    def doorsteps(self) -> np.ndarray:
        """[front] where each is on the network."""
        positions = self._positions.repeat(2) + np.arange(self.front_count) % 2 * self.hall.step / 2
        return self.network.doorsteps(self.aisle_of_row[self.row_at].repeat(2), positions)

    def length_text(self, length: float) -> str:
        return f"{figure(length, ',.10g')} {self.unit}".strip()

    def span(self, machine: str) -> int:
        return self._spans[machine]

    def covered(self, spot: Placement) -> Sequence[str]:
        first = self.index[spot.location]
        row_end = self.first_in_row.item(self.row_at[first] + 1)
        return self.names[first : min(first + self.span(spot.machine), row_end)]

    def misfit(self, spot: Placement) -> str | None:
        row, start, end = self.frontage(spot)
        if len(self.covered(spot)) < self.span(spot.machine):
            return f"runs past the end of row {row.name}"
        if self.depth(spot.machine) > row.depth + DISTANCE_TOLERANCE:
            return f"is deeper than row {row.name}"
        number = self.row_at.item(self.index[spot.location])
        for name, (low, high) in self._in_the_way(number, self.depth(spot.machine)).items():
            if min(end, high) - max(start, low) > DISTANCE_TOLERANCE:
                return f"overlaps {name}"
        return None

    def why_nowhere(self, machine: str) -> str:
        kind, rows = self._machines[machine], self.rows
        deep_enough = [row for row in rows if row.depth + DISTANCE_TOLERANCE >= self.depth(machine)]
        if not deep_enough:
            deepest = max(rows, key=lambda row: row.depth)
            return (
                f"It is {self.length_text(self.depth(machine))} deep, and the deepest row, "
                f"{deepest.name}, has {self.length_text(deepest.depth)}. Deepen a row, or correct "
                "its depth."
            )
        longest = max(deep_enough, key=self.hall.steps_in)
        length = self.length_text(kind.length or 0)
        if self.hall.steps_in(longest) < self.span(machine):
            return (
                f"It is {length} long, and the longest row that is deep enough, {longest.name}, "
                f"has {self.amount(self.hall.steps_in(longest))}. Lengthen a row, or correct its "
                "length."
            )
        if self._outgrows_a_cell(machine):
            longest_cell = self.length_text(self._problem.cells.max_length or 0)
            return (
                f"It takes {self.amount(self.span(machine))}, and the longest cell allowed is "
                f"{longest_cell}. Allow longer cells, or make it a shared station."
            )
        if not self.fits(machine).any():
            return (
                f"It is {length} long, and obstacles leave no such stretch in a row that is deep "
                "enough. Move an obstacle, or add a row."
            )
        return (
            f"It may stand only at {self.zone_listing(machine)}, where no clear stretch is "
            f"{length} long and deep enough. Allow it more of the hall."
        )

    def doubts(self) -> list[str]:
        return [
            f"{aisle.name} counts as open, though {thing.name} stands across it. If nothing can "
            "pass there, end the aisle on both sides."
            for aisle in self.hall.aisles
            if (thing := next(filter(aisle.is_barred_by, self.hall.obstacles), None))
        ]

    def homes(self, machine: str) -> Mask:
        homes = super().homes(machine)
        return np.zeros_like(homes) if self._outgrows_a_cell(machine) else homes

    def _outgrows_a_cell(self, machine: str) -> bool:
        rules, length = self._problem.cells, self.length(machine)
        is_limited = rules.connected and not self._machines[machine].shared
        return is_limited and length > (rules.max_length or length) + DISTANCE_TOLERANCE

    def _fits(self, machine: str) -> Mask:
        span, depth = self.span(machine), self.depth(machine)
        fits = np.zeros(len(self.names), bool)
        for number, row in enumerate(self.rows):
            first, row_end = self.first_in_row[number : number + 2].tolist()
            if depth <= row.depth + DISTANCE_TOLERANCE and span <= row_end - first:
                own = slice(first, row_end - span + 1)
                starts = self._positions[own]
                fits[own] = True
                for low, high in self._in_the_way(number, depth).values():
                    ends = np.minimum(starts + span * self.hall.step, high)
                    fits[own] &= ends - np.maximum(starts, low) <= DISTANCE_TOLERANCE
        return fits

    def _in_the_way(self, row: int, depth: float) -> dict[str, tuple[float, float]]:
        """The obstacles that a machine of this depth can hit, each with its stretch of the row."""
        return {
            name: (low, high)
            for name, setback, low, high in self._intrusions[row]
            if depth - max(setback, 0) > DISTANCE_TOLERANCE
        }

    @cached_property
    def _intrusions(self) -> list[list[tuple[str, float, float, float]]]:
        """For each row its obstacles, with how far behind the aisle's edge each begins."""
        found: list[list[tuple[str, float, float, float]]] = []
        for row in self.rows:
            area = self.hall.area_of(row)
            found.append([])
            for thing in (each for each in self.hall.obstacles if area.overlaps(each.area)):
                setback = {
                    "above": area.bottom - thing.bottom,
                    "below": thing.top - area.top,
                    "left": area.right - thing.right,
                    "right": thing.left - area.left,
                }[row.side]
                is_across = self.hall.aisle_of(row).runs == "across"
                stretch = (thing.left, thing.right) if is_across else (thing.top, thing.bottom)
                found[-1].append((thing.name, setback, *stretch))
        return found

    def locations_named(self, name: str) -> Sequence[str]:
        number = self._row_number.get(name)
        in_row = [] if number is None else self.hall.locations_in(self.rows[number])
        return [name, *in_row] if name in self.index else in_row

    @cached_property
    def typical_span(self) -> float:
        """Of the types that fit anywhere."""
        return fmean([span for name, span in self._spans.items() if self.homes(name).any()] or [1])

    @cached_property
    def size(self) -> int:
        kinds, owned = self._problem.machines, self._problem.start.owned
        most = round(len(self.names) / self.typical_span)
        if all(kind.purchase_cost is None for kind in kinds):
            most = min(most, owned.total())
        return min(max(most, 1), MAX_MACHINES)

    @property
    def front_count(self) -> int:
        return 2 * len(self.names)

    def front(self, location: Any, span: Any) -> Any:
        return 2 * location + span

    def location_of(self, front: Any, span: Any) -> Any:
        return (front - span) // 2

    def way_lengths(self, spots: Sequence[Placement], origins: Numbers, targets: Numbers) -> Matrix:
        numbers = np.array([self.index[spot.location] for spot in spots], np.int64)
        lengths = np.array([self.length(spot.machine) for spot in spots], float)
        aisles, middles = self.aisle_of_row[self.row_at[numbers]], self._positions[numbers]
        doorsteps = self.network.doorsteps(aisles, middles + lengths / 2)
        return self.network.distances(doorsteps[origins], doorsteps[targets]) * (origins != targets)

    def gaps_between(self, spots: Sequence[Placement], others: Sequence[Placement]) -> Matrix:
        one, other = (
            np.array([self.footprint(spot) for spot in each], float).reshape(-1, 2, 2)
            for each in (spots, others)
        )
        apart = np.maximum(one[:, None, 0] - other[None, :, 1], other[None, :, 0] - one[:, None, 1])
        return np.linalg.norm(apart.clip(min=0), axis=2)

    def outposts(self, machine: str, starts: Mask) -> list[Placement]:
        places = np.flatnonzero(starts)
        is_first = np.diff(self.row_at[places], prepend=-1) != 0
        ends = places[is_first | np.roll(is_first, -1)]
        return [Placement(self.names[number], machine) for number in ends]

    @cached_property
    def shortest_trip(self) -> float:
        sides = {(row.aisle, row.side) for row in self.rows}
        return self._narrowest_aisle + (self._shortest_machine if len(sides) == 1 else 0.0)

    @cached_property
    def longest_trip(self) -> float:
        aisles = self.hall.aisles
        return sum(aisle.end - aisle.start for aisle in aisles) + max(a.width for a in aisles)

    def nearest_trips(self) -> Matrix:
        # Within a distance d of any point, a row has at most 1 + 2d / length machines.
        types = len(self._machines)
        along = np.arange(1, max(types, 2)) // len(self.rows) * self._shortest_machine / 2
        return np.tile(np.maximum(self._narrowest_aisle + along, self.shortest_trip), (types, 1))

    @property
    def _narrowest_aisle(self) -> float:
        return min(self.hall.aisle_of(row).width for row in self.rows)

    @property
    def _shortest_machine(self) -> float:
        return min(self._spans.values()) * self.hall.step

    def tear(self, members: Sequence[Placement], layout: Sequence[Placement]) -> str | None:
        runs: dict[tuple[str, str], list[Placement]] = defaultdict(list)
        for spot in sorted(members, key=lambda spot: self.index[spot.location]):
            row = self.start_of(spot.location).row
            runs[row.aisle, row.side].append(spot)
        if len({aisle for aisle, _ in runs}) > 1:
            return "is not in one piece: it lies along several aisles"
        between = {
            location
            for run in runs.values()
            for location in self.names[self.index[run[0].location] : self.index[run[-1].location]]
        } - {spot.location for spot in members}
        for spot in layout:
            if spot.location in between:
                return f"is not in one piece: {spot.machine} at {spot.location} stands in between"
        starts = [self.frontage(run[0]).start for run in runs.values()]
        ends = [self.frontage(run[-1]).end for run in runs.values()]
        if max(starts) >= min(ends) - DISTANCE_TOLERANCE:
            return "is not in one piece: its two sides do not face each other"
        length, longest = max(ends) - min(starts), self._problem.cells.max_length
        if longest is not None and length > longest + DISTANCE_TOLERANCE:
            return f"is {self.length_text(length)} long; the most is {self.length_text(longest)}"
        return None

    @property
    def extent(self) -> str:
        rows = f"{len(self.rows)} row{'' if len(self.rows) == 1 else 's'}"
        return f"a hall with {self.amount(len(self.names))} in {rows}"

    def amount(self, locations: int) -> str:
        length = self.length_text(locations * self.hall.step)
        return f"{length} of frontage" if self.unit else f"a frontage of {length}"

    def whereabouts(self, spot: Placement) -> str:
        """The location has the row's name in it, so a long one is not said twice."""
        frontage = self.frontage(spot)
        words = self.stretch_text if len(frontage.row.name) <= 3 else self._ends_text
        return f"{spot.location} ({words(frontage)})"

    def stretch_text(self, stretch: Frontage) -> str:
        return f"row {stretch.row.name}, {self._ends_text(stretch)}"

    def _ends_text(self, stretch: Frontage) -> str:
        return f"{figure(stretch.start, ',.10g')} to {self.length_text(stretch.end)}"

    def _pieces(self, locations: Mask) -> list[str]:
        """Unbroken runs, as "row A" or "B-3 to B-9"."""
        pieces = []
        for first, count in self._runs(locations):
            row = self.rows[self.row_at[first]]
            ends = " to ".join(dict.fromkeys([self.names[first], self.names[first + count - 1]]))
            pieces.append(f"row {row.name}" if count == self.hall.steps_in(row) else ends)
        return pieces

    def _runs(self, locations: Mask) -> Iterator[tuple[int, int]]:
        """The first location of each, and how many it has."""
        places = np.flatnonzero(locations)
        breaks = (np.diff(places) > 1) | (np.diff(self.row_at[places]) > 0)
        for run in np.split(places, np.flatnonzero(breaks) + 1) if len(places) else ():
            yield run.item(0), len(run)
