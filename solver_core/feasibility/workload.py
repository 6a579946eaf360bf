"""Work that must be done in house, against the machines that the floor can take."""

import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from solver_core.feasibility.room import Room
from solver_core.model import Machine, Part, Problem
from solver_core.model.checker import HOURS_TOLERANCE
from solver_core.model.demand import net_demand
from solver_core.numerals import figure

_LEAST_WORK = 1e-12  # An operation that takes no time still needs its machine.
MOST_TYPES_NAMED = 8


class Workload(NamedTuple):
    """The least work that the demand brings, and the operations that no floor could do."""

    work: np.ndarray  # [stocked or not, period, type] in machines; the last "type" is all of them
    frontage: np.ndarray  # [stocked or not, period] the same in locations, on the shortest types
    impossible: list[str]

    @property
    def at_once(self) -> np.ndarray:
        """[period, type] the work that no earlier period can take over."""
        work = self.work[0].copy()
        work[0] += self.work[1, 0]
        return work

    @property
    def so_far(self) -> np.ndarray:
        """[period, type] the work that must be done by the period's end."""
        return self.work.sum(axis=0).cumsum(axis=0)


def workload_of(problem: Problem, rooms: list[Room]) -> Workload:
    type_of = problem.machine_number
    usable = np.array([machine.usable_hours for machine in problem.machines]) + HOURS_TOLERANCE
    most = np.array([list(room.most.values()) for room in rooms])
    work = np.zeros((2, len(rooms), len(type_of) + 1))
    frontage, impossible = np.zeros((2, len(rooms))), []
    spans = [problem.floor.span(name) for name in type_of]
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
                impossible.append(_unmakeable(problem, part, number, step.hours, first_due))
                continue
            needs = demand * min(shares.values())
            work[
                int(part.holding_cost is not None), :, [-1, *shares] if len(shares) == 1 else [-1]
            ] += needs
            least = min(share * spans[m] for m, share in shares.items())
            frontage[int(part.holding_cost is not None)] += demand * least
            if not problem.lot_splitting and (t := _first_overload(needs, part)) is not None:
                impossible.append(
                    f"Period {problem.periods[t].name}: operation {number} of {part.name} needs "
                    "more hours than one machine has, and may be neither split nor outsourced. "
                    "Allow lot splitting, or give the part an outsourcing cost."
                )
    return Workload(work, frontage, impossible)


def demand_contradictions(problem: Problem, rooms: list[Room], load: Workload) -> Iterator[str]:
    yield from load.impossible
    yield from (
        list(_overloads(problem, rooms, load))
        or list(_fleet_contradictions(problem, rooms, load))
        or _lack_of_room(problem, load.frontage)
    )


def _unmakeable(
    problem: Problem, part: Part, number: int, operation: Mapping[str, float], t: int
) -> str:
    floor, obstacles = problem.floor, []
    if len(operation) == 1 and not floor.fits(name := next(iter(operation))).any():
        return f"{name} fits nowhere. {floor.why_nowhere(name)} The demand needs one."
    for name, hours in operation.items():
        machine = problem.machine_named[name]
        if hours > machine.usable_hours + HOURS_TOLERANCE:
            obstacles.append(
                f"A piece takes {figure(hours, ',.2f')} hours, and {name} has {_hours(machine)}."
            )
        elif not floor.homes(name).any():
            obstacles.append(f"{name} fits nowhere. {floor.why_nowhere(name)}")
        elif floor.is_confined(name):
            obstacles.append(f"{name} may stand only at {floor.zone_listing(name)}.")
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


def _overloads(problem: Problem, rooms: list[Room], load: Workload) -> Iterator[str]:
    most = np.array([list(room.most.values()) for room in rooms])
    in_all = np.array([room.most_in_all for room in rooms])
    available = np.column_stack([np.minimum(most, in_all[:, None]), in_all])
    at_once, so_far = load.work[0], load.so_far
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
                        f"{problem.floor.more_room} or allow outsourcing, and check that the times "
                        "are in hours."
                    )
                else:
                    hours = machine.usable_hours
                    wanted, at_most = (figure(n[t] * hours, ",.1f") for n in (needed, offered))
                    yield (
                        f"{lead} need {wanted} hours of {machine.name}, but at "
                        f"most {at_most} can be had. Each has {_hours(machine)}"
                        f"{_confinement(problem, rooms[t], machine.name)}. Allow more of these "
                        "machines, stock or outsourcing."
                    )
                break


def _lack_of_room(problem: Problem, frontage: np.ndarray) -> Iterator[str]:
    floor, so_far = problem.floor, frontage.sum(axis=0).cumsum()
    offered = 0
    for t, period in enumerate(problem.periods):
        room = floor.room(t)
        needed, offered = max(frontage[0, t], so_far[t] - offered), offered + room
        if needed > room:
            yield (
                f"In period {period.name}, parts that may not be outsourced need machines that "
                f"take at least {floor.amount(math.ceil(needed))}, but there is only "
                f"{floor.amount(room)}. {floor.more_room} or allow outsourcing, and check that the "
                "times are in hours."
            )
            return


def _confinement(problem: Problem, room: Room, machine: str) -> str:
    floor, places = problem.floor, room.places[machine]
    if floor.homes(machine).all() or room.most[machine] < room.fitting[machine]:
        return ""
    if not places.any():
        return ", and every location where it may stand is blocked or pinned"
    if not floor.is_confined(machine):
        return f", and the floor has room for {figure(room.fitting[machine])}"
    return f", and it may stand only at {floor.listing(floor.reach(machine, places))}"


def _fleet_contradictions(problem: Problem, rooms: list[Room], load: Workload) -> Iterator[str]:
    """Types that each have room enough, but not all together."""
    at_once, seen = load.at_once, set()
    for t, (period, room) in enumerate(zip(problem.periods, rooms, strict=True)):
        least = {
            name: max(math.ceil(at_once[t, m]), room.pinned[name])
            for name, m in problem.machine_number.items()
        }
        if (case := (id(room), *least.values())) in seen:
            continue
        seen.add(case)
        needed = {name: count for name, count in least.items() if count}
        for reason in _crowding(problem, room, needed), _nearness(problem, room, needed):
            if reason:
                yield f"Period {period.name} needs {reason}"
                return


def _crowding(problem: Problem, room: Room, needed: Mapping[str, int]) -> str | None:
    floor = problem.floor
    reach = {name: floor.reach(name, room.places[name]) for name in needed}
    zones = {zone.tobytes(): zone for zone in reach.values()}
    everywhere = np.logical_or.reduce([*zones.values(), np.zeros(len(floor.names), bool)])
    for zone in (*sorted(zones.values(), key=np.count_nonzero), everywhere):
        outside = ~zone
        rivals = {name: n for name, n in needed.items() if not (reach[name] & outside).any()}
        wanted = sum(count * floor.span(name) for name, count in rivals.items())
        if wanted > zone.sum():
            counts = [f"{count} of {name}" for name, count in rivals.items()]
            is_long = len(counts) > MOST_TYPES_NAMED
            fleet = f"{sum(rivals.values())} machines" if is_long else " and ".join(counts)
            is_confined = all(map(floor.is_confined, rivals))
            cure = "Allow them more locations" if is_confined else floor.more_room
            return (
                f"at least {fleet}, which take {floor.amount(wanted)}. They can stand only at "
                f"{floor.listing(zone)}: {floor.amount(int(zone.sum()))}. {cure}, or allow "
                "outsourcing."
            )
    return None


def _nearness(problem: Problem, room: Room, needed: Mapping[str, int]) -> str | None:
    for rule in problem.keep_apart:
        first, second = rule.machines
        both_stand = needed.get(first, 0) > (first == second) and second in needed
        if both_stand and (reason := room.too_close(rule)):
            return f"machines that cannot be kept apart. {reason}"
    return None
