"""Why a problem has no plan: quick proofs before the search, and shortfalls after it."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping

import numpy as np

from solver_core.model import Part, Period, Placement, Plan, Problem
from solver_core.model.activity import machine_hours
from solver_core.model.checker import HOURS_TOLERANCE, keep_apart_faults
from solver_core.model.demand import net_demand

Pins = dict[str, str | None]


def contradictions(problem: Problem, *, one_layout: bool = False) -> list[str]:
    """Proofs that no plan exists. An empty list does not prove that one does."""
    reasons: dict[str, list[str]] = defaultdict(list)
    floors = []
    for period in problem.periods:
        pins, clashes = _pins_of(problem, period, one_layout)
        floors.append(pins)
        for reason in (*clashes, *_layout_contradictions(problem, pins)):
            reasons[reason].append(period.name)
    found = [f"{in_periods(problem, periods)}: {reason}" for reason, periods in reasons.items()]
    return found or list(_demand_contradictions(problem, floors))


def in_periods(problem: Problem, names: list[str]) -> str:
    if len(names) == 1:
        return f"Period {names[0]}"
    return "Every period" if len(names) == len(problem.periods) else f"Periods {', '.join(names)}"


def _pins_of(problem: Problem, period: Period, one_layout: bool) -> tuple[Pins, list[str]]:
    wanted: dict[str, set[str | None]] = defaultdict(set)
    for pin in problem.pins:
        if pin.holds_in(period.name) or (one_layout and pin.periods):
            wanted[pin.location].add(pin.machine)
    clashes = []
    for location, machines in wanted.items():
        if len(machines) > 1:
            states = sorted("blocked" if name is None else f"pinned to {name}" for name in machines)
            clashes.append(f"{location} is {' and also '.join(states)}. Remove one of these pins.")
    return {location: min(names, key=str) for location, names in wanted.items()}, clashes


def _layout_contradictions(problem: Problem, pins: Pins) -> Iterator[str]:
    layout = tuple(Placement(at, machine) for at, machine in pins.items() if machine is not None)
    for fault in keep_apart_faults(problem, "", layout):
        yield f"Pins break a keep-apart rule. {fault.message} Remove a pin or the rule."
    owned = problem.start.owned
    for name, count in Counter(spot.machine for spot in layout).items():
        if problem.machine_named[name].purchase_cost is None and count > owned[name]:
            yield (
                f"Pins ask for {count} of {name}, but the plant owns {owned[name]} and none can "
                "be bought. Remove a pin, or give it a purchase cost."
            )
    rules = problem.cells
    room = min(_open_locations(problem, pins), int(_most_machines(problem, pins).sum()))
    if not any(total >= len(layout) for total in _possible_totals(problem, room)):
        cells = f"at least {rules.min_count}" if rules.min_count else "any number of"
        if rules.max_count is not None:
            is_fixed = rules.min_count == rules.max_count
            cells = f"{rules.max_count}" if is_fixed else f"{rules.min_count} to {rules.max_count}"
        yield (
            f"There can be {len(layout)} to {room} machines on the floor, and no such number "
            f"divides into {cells} cells of {rules.min_size} to {rules.max_size} machines. "
            "Change the rules for cells, or the pins."
        )


def _open_locations(problem: Problem, pins: Pins) -> int:
    return len(problem.locations) - sum(machine is None for machine in pins.values())


def _possible_totals(problem: Problem, room: int) -> list[int]:
    """The numbers of machines, up to `room`, that can be divided into cells."""
    rules = problem.cells
    most = room if rules.max_count is None else rules.max_count
    return [
        total
        for total in range(room + 1)
        if max(rules.min_count, -(-total // rules.max_size)) <= min(most, total // rules.min_size)
    ]


def _most_machines(problem: Problem, pins: Pins) -> np.ndarray:
    """[type] how many can stand on the floor."""
    pinned, owned = Counter(pins.values()), problem.start.owned
    free = len(problem.locations) - len(pins)
    return np.array(
        [
            pinned[kind.name] + free
            if kind.purchase_cost is not None
            else min(pinned[kind.name] + free, owned[kind.name])
            for kind in problem.machines
        ]
    )


def _demand_contradictions(problem: Problem, floors: list[Pins]) -> Iterator[str]:
    """Work that must be done in house, against the most hours that its machines could offer."""
    type_of = problem.machine_number
    capacity = np.array([machine.capacity for machine in problem.machines]) + HOURS_TOLERANCE
    most = np.array([_most_machines(problem, pins) for pins in floors])
    room = np.array(
        [max(_possible_totals(problem, _open_locations(problem, pins))) for pins in floors]
    )
    # [stocked or not, period, type] in machines; the last "type" is the whole floor.
    work = np.zeros((2, len(floors), len(type_of) + 1))
    for part, demand in zip(problem.parts, net_demand(problem), strict=True):
        if part.outsourcing_cost is not None or not demand.any():
            continue
        first_due = int(demand.nonzero()[0][0])
        for number, operation in enumerate(part.operations, 1):
            shares = {
                type_of[name]: hours / capacity[type_of[name]]
                for name, hours in operation.items()
                if hours <= capacity[type_of[name]] and most[:, type_of[name]].any()
            }
            if not shares:
                yield _unmakeable(problem, part, number, operation, first_due)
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
    yield from _overloads(problem, work, np.column_stack([np.minimum(most, room[:, None]), room]))


def _unmakeable(
    problem: Problem, part: Part, number: int, operation: Mapping[str, float], t: int
) -> str:
    return (
        f"Period {problem.periods[t].name}: {part.name} may not be outsourced, but its operation "
        f"{number} needs {' or '.join(operation)}, and no such machine with the hours for a piece "
        "can stand on the floor. Allow a purchase, free a location, or allow outsourcing."
    )


def _first_overload(needs: np.ndarray, part: Part) -> int | None:
    """The first period in which one machine cannot have kept up."""
    excess = needs - 1 if part.holding_cost is None else (needs - 1).cumsum()
    return int(np.argmax(excess > 0)) if (excess > 0).any() else None


def _overloads(problem: Problem, work: np.ndarray, available: np.ndarray) -> Iterator[str]:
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
                        f"{lead} need the work of {math.ceil(needed[t]):,} machines for a "
                        f"period, but the floor and its cells offer {offered[t]:,}. "
                        "Add locations or allow outsourcing, and check that the times are in hours."
                    )
                else:
                    yield (
                        f"{lead} need {needed[t] * machine.capacity:,.1f} hours of {machine.name}, "
                        f"but at most {offered[t] * machine.capacity:,.1f} can be had. Allow more "
                        "of these machines, stock or outsourcing."
                    )
                break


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
            spare[name] = max(spare.get(name, 0), problem.machine_named[name].capacity - hours)
        for part in problem.parts:
            if (missing := part.demand[t] - supply[part.name]) > 0:
                amount = f"{missing:,} of {part.demand[t]:,} pieces of {part.name}"
                found.append(
                    f"Period {period.name}: {amount} are missing; {_obstacle(part, spare)}."
                )
        stock = dict(planned.inventory)
    return found


def _obstacle(part: Part, spare: Mapping[str, float]) -> str:
    steps = list(enumerate(part.operations, 1))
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
