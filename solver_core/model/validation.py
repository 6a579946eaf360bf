"""What makes a problem well formed. Places are named as in the problem file."""

from collections.abc import Collection, Mapping

from solver_core.model import size_limits
from solver_core.model.codes import code_key
from solver_core.model.data import INPUT_WORDS, CellRules, Machine, ProblemData
from solver_core.model.errors import InputFault
from solver_core.model.hall import Hall
from solver_core.model.hall_faults import crowding_today, hall_faults, location_complaint
from solver_core.model.part_faults import part_faults
from solver_core.model.value_faults import (
    Faults,
    field_faults,
    has_length,
    is_text,
    naming_faults,
    number_faults,
    positive_faults,
    reference_faults,
    shown,
    switch_faults,
)


class _Locations:
    def __init__(self, problem: ProblemData) -> None:
        self._hall, self._names = problem.hall, {location.name for location in problem.locations}
        if hall := problem.hall:
            self._names = {name for row in hall.rows for name in hall.locations_in(row)}

    def faults(self, place: str, name: object, *, or_a_row: bool = False) -> Faults:
        for fault in reference_faults(place, name, self._names, "location"):
            if self._hall is None:
                yield fault
            elif not (or_a_row and any(row.name == name for row in self._hall.rows)):
                yield InputFault(place, location_complaint(self._hall, name))


def problem_faults(problem: ProblemData) -> Faults:
    if faults := list(_naming_faults(problem)):
        # The other checks look things up by name.
        yield from faults
        return
    machines = {machine.name for machine in problem.machines}
    hall, locations = problem.hall, _Locations(problem)
    for period in problem.periods:
        yield from field_faults(f"period {period.name!r}", period, "cell_cost")
    yield from _cell_faults(problem.cells)
    for machine in problem.machines:
        yield from _machine_faults(machine, locations)
    yield from _label_faults(problem)
    for part in problem.parts:
        yield from part_faults(part, len(problem.periods), machines)
    yield from _faults_in_a_hall(problem, hall) if hall else _faults_on_equal_places(problem)
    yield from switch_faults("lot_splitting", problem.lot_splitting)
    yield from _start_faults(problem, machines, locations)
    yield from _rule_faults(problem, machines, locations)
    yield from _money_faults(problem)


def _money_faults(problem: ProblemData) -> Faults:
    yield from field_faults("limits", problem.limits, "investment", optional=True)
    yield from field_faults("limits", problem.limits, "moves", whole=True, optional=True)
    yield from positive_faults("period_months", problem.period_months, optional=True)
    if faults := list(number_faults("interest_rate", problem.interest_rate, optional=True)):
        yield from faults
    elif (problem.interest_rate or 0) > 1:
        message = f"{shown(problem.interest_rate)} is above 1. Enter a share, as 0.08 for 8%."
        yield InputFault("interest_rate", message)


def _naming_faults(problem: ProblemData) -> Faults:
    if not is_text(problem.name):
        yield InputFault("name", f"{shown(problem.name)} is not text. Put it in quotes.")
    yield from naming_faults("periods", problem.periods, size_limits.MAX_PERIODS)
    yield from naming_faults("machines", problem.machines, size_limits.MAX_MACHINE_TYPES)
    yield from naming_faults("parts", problem.parts, size_limits.MAX_PARTS)
    if problem.hall is None:
        yield from naming_faults("locations", problem.locations, size_limits.MAX_LOCATIONS)
    elif problem.locations or problem.distances is not None:
        message = "The problem has locations or distances too. Remove those, or the hall."
        yield InputFault("hall", message)
    else:
        # A hall's locations follow from its shape.
        yield from hall_faults(problem.hall, len(problem.periods))


def _cell_faults(cells: CellRules) -> Faults:
    faults = [
        *field_faults("cells", cells, "min_size", "max_size", whole=True, least=1),
        *field_faults("cells", cells, "min_count", whole=True),
        *field_faults("cells", cells, "max_count", whole=True, optional=True),
        *switch_faults("cells, connected", cells.connected),
        *switch_faults("cells, steady", cells.steady),
        *positive_faults("cells, max_length", cells.max_length, optional=True),
    ]
    yield from faults
    if faults:
        return
    ranges = ("size", cells.min_size, cells.max_size), ("count", cells.min_count, cells.max_count)
    for what, least, most in ranges:
        if most is not None and least > most:
            message = f"{least} is above max_{what}, {most}. Lower the one or raise the other."
            yield InputFault(f"cells, min_{what}", message)


def _machine_faults(machine: Machine, locations: _Locations) -> Faults:
    place = f"machine {machine.name!r}"
    yield from field_faults(
        place, machine, "capacity", "relocation_cost", "overhead_cost", "hourly_cost"
    )
    yield from field_faults(place, machine, "purchase_cost", optional=True)
    if faults := list(positive_faults(f"{place}, availability", machine.availability)):
        yield from faults
    elif machine.availability > 1:
        message = f"{shown(machine.availability)} is above 1. Enter a share, as 0.85 for 85%."
        yield InputFault(f"{place}, availability", message)
    for size in "length", "depth":
        yield from positive_faults(f"{place}, {size}", getattr(machine, size), optional=True)
    yield from switch_faults(f"{place}, shared", machine.shared)
    if isinstance(machine.only_at, tuple | None):
        for location in machine.only_at or ():
            yield from locations.faults(f"{place}, only_at", location, or_a_row=True)
    else:
        yield InputFault(f"{place}, only_at", "List the locations' names, or leave the key out.")


def _label_faults(problem: ProblemData) -> Faults:
    for key in ("currency", "distance_unit"):
        if not is_text(label := getattr(problem, key)):
            yield InputFault(key, f"{shown(label)} is not text. Put it in quotes.")
    for key in problem.made_up if isinstance(problem.made_up, tuple) else [None]:
        if not isinstance(key, str) or key not in INPUT_WORDS:
            yield InputFault("made_up", f"List only these keys: {', '.join(INPUT_WORDS)}.")
    coded: dict[str, str] = {}
    for machine in problem.machines:
        place, code = f"machine {machine.name!r}, code", machine.code
        if code is None:
            continue
        if not is_text(code) or not code.strip():
            yield InputFault(place, f"{shown(code)} is not a code. Enter a few letters.")
        elif (owner := coded.setdefault(code_key(code), machine.name)) != machine.name:
            yield InputFault(place, f"{owner!r} has the code {code!r} too. Give each its own.")


def _faults_in_a_hall(problem: ProblemData, hall: Hall) -> Faults:
    lengths = {}
    for machine in problem.machines:
        for size in (size for size in ("length", "depth") if getattr(machine, size) is None):
            message = f"A hall needs it. Enter the machine's {size}, with its working space."
            yield InputFault(f"machine {machine.name!r}, {size}", message)
        if machine.length and not any(positive_faults("", machine.length)):
            lengths[machine.name] = machine.length
    today = problem.start.layout
    if len(today) > size_limits.MAX_MACHINES:
        message = f"It has {len(today):,} machines. Reduce them to {size_limits.MAX_MACHINES}."
        yield InputFault("start, layout", message)
    elif all(is_text(spot.location) and is_text(spot.machine) for spot in today):
        for number, message in crowding_today(hall, today, lengths):
            yield InputFault(f"start, layout, entry {number + 1}", message)


def _faults_on_equal_places(problem: ProblemData) -> Faults:
    if problem.cells.max_length:
        yield InputFault("cells, max_length", "This rule is planned for only in a hall. Remove it.")
    has_matrix = problem.distances is not None
    for location in problem.locations:
        place = f"location {location.name!r}"
        yield from field_faults(
            place, location, "x", "y", least=-size_limits.MAX_NUMBER, optional=has_matrix
        )
    if problem.distances is None:
        return
    size = len(problem.locations)
    if not has_length(problem.distances, size) or not all(
        has_length(row, size) for row in problem.distances
    ):
        message = f"The matrix does not fit the locations. Give {size} rows of {size} numbers."
        yield InputFault("distances", message)
        return
    for origin, row in zip(problem.locations, problem.distances, strict=True):
        for target, distance in zip(problem.locations, row, strict=True):
            yield from number_faults(f"distances, {origin.name} to {target.name}", distance)


def _start_faults(problem: ProblemData, machines: Collection[str], locations: _Locations) -> Faults:
    taken, shared = [], [machine.name for machine in problem.machines if machine.shared]
    for number, spot in enumerate(problem.start.layout, 1):
        place = f"start, layout, entry {number}"
        yield from locations.faults(place, spot.location)
        yield from reference_faults(place, spot.machine, machines, "machine type")
        yield from field_faults(place, spot, "cell", whole=True, least=1, optional=True)
        if spot.cell is not None and spot.machine in shared:
            yield InputFault(place, f"{spot.machine!r} is a shared station. Remove its cell.")
        if spot.location in taken:
            yield InputFault(place, f"{spot.location!r} holds a machine already. Remove one.")
        taken.append(spot.location)
    if not isinstance(problem.start.depot, Mapping):
        yield InputFault("start, depot", 'Give each type with its count, as in {"Lathe": 2}.')
        return
    for machine, count in problem.start.depot.items():
        yield from reference_faults("start, depot", machine, machines, "machine type")
        yield from number_faults(f"start, depot, {machine}", count, whole=True)


def _rule_faults(problem: ProblemData, machines: Collection[str], locations: _Locations) -> Faults:
    periods = {period.name for period in problem.periods}
    for number, pin in enumerate(problem.pins, 1):
        place = f"pins, entry {number}"
        yield from locations.faults(place, pin.location)
        if pin.machine is not None:
            yield from reference_faults(place, pin.machine, machines, "machine type")
        if not isinstance(pin.periods, tuple | None):
            yield InputFault(f"{place}, periods", "List the periods' names, or leave the key out.")
            continue
        for period in pin.periods or ():
            yield from reference_faults(place, period, periods, "period")
    for number, rule in enumerate(problem.keep_apart, 1):
        place = f"keep_apart, entry {number}"
        yield from field_faults(place, rule, "distance")
        if not has_length(rule.machines, 2):
            yield InputFault(f"{place}, machines", "List exactly two machine types.")
            continue
        for machine in rule.machines:
            yield from reference_faults(place, machine, machines, "machine type")
