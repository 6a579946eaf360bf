"""Why a problem has no plan: quick proofs before the search, and shortfalls after it."""

import math
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping

import numpy as np

from solver_core.model import Machine, Part, Placement, Plan, Problem
from solver_core.model.activity import machine_hours
from solver_core.model.checker import HOURS_TOLERANCE, keep_apart_faults
from solver_core.model.demand import net_demand
from solver_core.numerals import figure

MOST_LOCATIONS_NAMED = 6
_LEAST_WORK = 1e-12  # An operation that takes no time still needs its machine.


def contradictions(problem: Problem, *, one_layout: bool = False) -> list[str]:
    """Proofs that no plan exists. An empty list does not prove that one does."""
    reasons: dict[str, list[str]] = defaultdict(list)
    rooms = [_Room(problem, None if one_layout else t) for t in range(len(problem.periods))]
    for period, room in zip(problem.periods, rooms, strict=True):
        for reason in room.contradictions():
            reasons[reason].append(period.name)
    found = [f"{in_periods(problem, periods)}: {reason}" for reason, periods in reasons.items()]
    return found or list(_demand_contradictions(problem, rooms))


def most_on_the_floor(problem: Problem, t: int) -> int:
    """How many machines the floor and its cells hold in a period, however many can be had."""
    room, rules = problem.floor.room(t), problem.cells
    if rules.max_count is None:
        return room
    return min(room, rules.max_count * rules.max_size + _Room(problem, t).most_shared)


def in_periods(problem: Problem, names: list[str]) -> str:
    if len(names) == 1:
        return f"Period {names[0]}"
    return "Every period" if len(names) == len(problem.periods) else f"Periods {', '.join(names)}"


class _Room:
    """What the floor can take in a period or, with None, in one layout for all periods."""

    def __init__(self, problem: Problem, t: int | None) -> None:
        self._problem, self._pins = problem, problem.floor.pins(t)
        self._open, self.places = problem.floor.room(t), problem.floor.places_for(t)
        self._layout = tuple(
            Placement(at, name) for at, name in problem.floor.pinned(t).items() if name is not None
        )
        self.pinned = Counter(spot.machine for spot in self._layout)
        owned = problem.start.owned
        self.most = {
            name: len(places)
            if problem.machine_named[name].purchase_cost is not None
            else min(len(places), owned[name])
            for name, places in self.places.items()
        }
        self.most_shared = sum(self.most[name] for name in problem.shared_types)
        self._pinned_shared = sum(self.pinned[name] for name in problem.shared_types)

    @property
    def most_in_all(self) -> int:
        in_cells = max(self._cell_totals(self._open - self._pinned_shared))
        return min(self._open, in_cells + self.most_shared)

    def contradictions(self) -> Iterator[str]:
        yield from self._clashing_pins()
        yield from self._impossible_pins()
        yield from self._impossible_cells()

    def _clashing_pins(self) -> Iterator[str]:
        wanted: dict[str, set[str]] = defaultdict(set)
        for pin in self._pins:
            wanted[pin.location].add(f"pinned to {pin.machine}" if pin.machine else "blocked")
        for location, states in wanted.items():
            if len(states) > 1:
                both = " and also ".join(sorted(states))
                yield f"{location} is {both}. Remove one of these pins."

    def _impossible_pins(self) -> Iterator[str]:
        problem = self._problem
        for spot in self._layout:
            if spot.location not in (zone := problem.floor.zone(spot.machine)):
                yield (
                    f"{spot.machine} is pinned at {spot.location}, but may stand only at "
                    f"{_locations(problem, zone)}. Move the pin, or allow that location."
                )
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
        yield (
            f"There can be {least} to {room} machines on the floor{beside}, and no such number "
            f"divides into {cells} cells of {rules.min_size} to {rules.max_size} machines. "
            "Change the rules for cells, or the pins."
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


def _locations(problem: Problem, names: Collection[str]) -> str:
    ordered = sorted(names, key=problem.floor.index.__getitem__)
    more = len(ordered) - MOST_LOCATIONS_NAMED
    return ", ".join(ordered[:MOST_LOCATIONS_NAMED]) + (f" and {more} more" if more > 0 else "")


def _demand_contradictions(problem: Problem, rooms: list[_Room]) -> Iterator[str]:
    """Work that must be done in house, against the most hours that its machines could offer."""
    type_of = problem.machine_number
    usable = np.array([machine.usable_hours for machine in problem.machines]) + HOURS_TOLERANCE
    most = np.array([list(room.most.values()) for room in rooms])
    in_all = np.array([room.most_in_all for room in rooms])
    # [stocked or not, period, type] in machines; the last "type" is the whole floor.
    work = np.zeros((2, len(rooms), len(type_of) + 1))
    for part, demand in zip(problem.parts, net_demand(problem), strict=True):
        if part.outsourcing_cost is not None or not demand.any():
            continue
        first_due = int(demand.nonzero()[0][0])
        for number, step in enumerate(part.steps, 1):
            shares = {
                type_of[name]: max(hours / usable[type_of[name]], _LEAST_WORK / demand.sum())
                for name, hours in step.hours.items()
                if hours <= usable[type_of[name]] and most[:, type_of[name]].any()
            }
            if not shares:
                yield _unmakeable(problem, part, number, step.hours, first_due)
                continue
            needs = demand * min(shares.values())
            work[
                int(part.holding_cost is not None), :, [-1, *shares] if len(shares) == 1 else [-1]
            ] += needs
            if not problem.lot_splitting and (t := _first_overload(needs, part)) is not None:
                yield (
                    f"Period {problem.periods[t].name}: operation {number} of {part.name} needs "
                    "more hours than one machine has, and may be neither split nor outsourced. "
                    "Allow lot splitting, or give the part an outsourcing cost."
                )
    available = np.column_stack([np.minimum(most, in_all[:, None]), in_all])
    yield from list(_overloads(problem, rooms, work, available)) or _crowding(problem, rooms, work)


def _unmakeable(
    problem: Problem, part: Part, number: int, operation: Mapping[str, float], t: int
) -> str:
    obstacles = []
    for name, hours in operation.items():
        machine = problem.machine_named[name]
        if hours > machine.usable_hours + HOURS_TOLERANCE:
            obstacles.append(
                f"A piece takes {figure(hours, ',.2f')} hours, and {name} has {_hours(machine)}."
            )
        elif problem.floor.is_confined(name):
            zone = _locations(problem, problem.floor.zone(name))
            obstacles.append(f"{name} may stand only at {zone}.")
    lead = (
        f"Period {problem.periods[t].name}: {part.name} may not be outsourced, but its operation "
        f"{number} needs {' or '.join(operation)}, and no such machine with the hours for a piece "
        "can stand on the floor."
    )
    return " ".join([lead, *obstacles, "Allow a purchase, free a location, or allow outsourcing."])


def _hours(machine: Machine) -> str:
    text = f"{figure(machine.usable_hours, ',.1f')} hours a period"
    if machine.availability == 1:
        return text
    percent = figure(100 * machine.availability, "g")
    return f"{text} ({figure(machine.capacity, ',.1f')} at an availability of {percent}%)"


def _first_overload(needs: np.ndarray, part: Part) -> int | None:
    """The first period in which one machine cannot have kept up."""
    excess = needs - 1 if part.holding_cost is None else (needs - 1).cumsum()
    return int(np.argmax(excess > 0)) if (excess > 0).any() else None


def _overloads(
    problem: Problem, rooms: list[_Room], work: np.ndarray, available: np.ndarray
) -> Iterator[str]:
    at_once, so_far = work[0], work.sum(axis=0).cumsum(axis=0)
    for m, machine in enumerate([*problem.machines, None]):
        for when, needed, offered in (
            ("In", at_once[:, m], available[:, m]),
            ("By the end of", so_far[:, m], available[:, m].cumsum()),
        ):
            if (needed > offered).any():
                t = int(np.argmax(needed > offered))
                lead = f"{when} period {problem.periods[t].name}, parts that may not be outsourced"
                if machine is None:
                    yield (
                        f"{lead} need the work of {figure(math.ceil(needed[t]))} machines for a "
                        f"period, but the floor and its cells offer {figure(offered[t])}. "
                        "Add locations or allow outsourcing, and check that the times are in hours."
                    )
                else:
                    hours = machine.usable_hours
                    wanted, most = (figure(n[t] * hours, ",.1f") for n in (needed, offered))
                    yield (
                        f"{lead} need {wanted} hours of {machine.name}, but at "
                        f"most {most} can be had. Each has {_hours(machine)}"
                        f"{_confinement(problem, rooms[t], machine.name)}. Allow more of these "
                        "machines, stock or outsourcing."
                    )
                break


def _confinement(problem: Problem, room: _Room, machine: str) -> str:
    places = room.places[machine]
    if not problem.floor.is_confined(machine) or room.most[machine] < len(places):
        return ""
    if not places:
        return ", and every location where it may stand is blocked or pinned"
    return f", and it may stand only at {_locations(problem, places)}"


def _crowding(problem: Problem, rooms: list[_Room], work: np.ndarray) -> Iterator[str]:
    """Types that each have room enough, but are confined to the same few locations."""
    at_once = work[0, :, :-1].copy()
    at_once[0] += work[1, 0, :-1]
    confined = list(filter(problem.floor.is_confined, problem.machine_number))
    for period, room, needs in zip(problem.periods, rooms, at_once, strict=True):
        least = {
            name: max(math.ceil(needs[problem.machine_number[name]]), room.pinned[name])
            for name in confined
        }
        for zone in dict.fromkeys(map(problem.floor.zone, confined)):
            rivals = {name: n for name, n in least.items() if n and room.places[name] <= zone}
            places = frozenset().union(*(room.places[name] for name in rivals))
            if sum(rivals.values()) > len(places):
                fleet = " and ".join(f"{count} of {name}" for name, count in rivals.items())
                yield (
                    f"Period {period.name} needs at least {fleet}, but they may stand only at "
                    f"{_locations(problem, places)}: {sum(rivals.values())} machines, with room "
                    f"for {len(places)}. Allow them more locations, or allow outsourcing."
                )
                return


def shortfalls(problem: Problem, plan: Plan) -> list[str]:
    """For a plan that does not meet demand: each part and period, and the machines in the way."""
    found, stock = [], {part.name: part.opening_stock for part in problem.parts}
    for t, (period, planned) in enumerate(zip(problem.periods, plan.periods, strict=True)):
        supply = Counter(stock) + Counter(planned.outsourced)
        for lot in planned.lots:
            supply[lot.part] += lot.quantity
        spare: dict[str, float] = {}
        for location, hours in machine_hours(problem, planned).items():
            name = planned.machine_at[location]
            spare[name] = max(spare.get(name, 0), problem.machine_named[name].usable_hours - hours)
        for part in problem.parts:
            if (missing := part.demand[t] - supply[part.name]) > 0:
                amount = f"{figure(missing)} of {figure(part.demand[t])} pieces of {part.name}"
                found.append(
                    f"Period {period.name}: {amount} are missing; {_obstacle(part, spare)}."
                )
        stock = dict(planned.inventory)
    return found


def _obstacle(part: Part, spare: Mapping[str, float]) -> str:
    steps = list(enumerate((step.hours for step in part.steps), 1))
    for number, operation in steps:
        if not operation.keys() & spare.keys():
            return f"operation {number} needs {' or '.join(operation)}, and none is on the floor"

    def pieces_that_fit(step: tuple[int, Mapping[str, float]]) -> float:
        return max(
            spare[name] / (hours or 1e-12) for name, hours in step[1].items() if name in spare
        )

    number, operation = min(steps, key=pieces_that_fit)
    full = " and ".join(name for name in operation if name in spare)
    return f"operation {number} finds no room on {full}"
