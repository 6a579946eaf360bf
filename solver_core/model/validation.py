"""What makes a problem well formed. Places are named as in the problem file."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from numbers import Integral, Real
from typing import Any

from solver_core.model import size_limits
from solver_core.model.codes import code_key
from solver_core.model.data import INPUT_WORDS, CellRules, Machine, ProblemData
from solver_core.model.errors import InputFault
from solver_core.model.part import Part

Faults = Iterator[InputFault]


def problem_faults(problem: ProblemData) -> Faults:
    if naming_faults := list(_naming_faults(problem)):
        # The other checks look things up by name.
        yield from naming_faults
        return
    machines = {machine.name for machine in problem.machines}
    locations = {location.name for location in problem.locations}
    for period in problem.periods:
        yield from _fields(f"period {period.name!r}", period, "cell_cost")
    yield from _cell_faults(problem.cells)
    for machine in problem.machines:
        yield from _machine_faults(machine, locations)
    yield from _label_faults(problem)
    for part in problem.parts:
        yield from _part_faults(part, len(problem.periods), machines)
    yield from _floor_faults(problem)
    yield from _switch("lot_splitting", problem.lot_splitting)
    yield from _start_faults(problem, machines, locations)
    yield from _rule_faults(problem, machines, locations)


def number_faults(
    place: str, value: object, *, whole: bool = False, least: float = 0, optional: bool = False
) -> Faults:
    if value is None and optional:
        return
    if isinstance(value, bool) or not isinstance(value, int | float | Real) or value != value:
        yield InputFault(place, f"{shown(value)} is not a number. Enter a number.")
    elif value < least:
        yield InputFault(place, f"{shown(value)} is too small. Enter {least:,.0f} or more.")
    elif not value <= size_limits.MAX_NUMBER:
        yield InputFault(
            place, f"{shown(value)} is too large. Enter {size_limits.MAX_NUMBER:,.0f} or less."
        )
    elif whole and not isinstance(value, int | Integral):
        yield InputFault(place, f"{shown(value)} is not a whole number. Round it.")


def positive_faults(place: str, value: object, *, optional: bool = False) -> Faults:
    if not isinstance(value, bool) and value == 0:
        yield InputFault(place, "0 is too small. Enter a number above 0.")
    else:
        yield from number_faults(place, value, optional=optional)


def shown(value: object) -> str:
    """A value as a message quotes it."""
    text = "An empty value" if value is None else repr(value)
    return text if len(text) <= 60 else f"{text[:57]}…"


def _fields(place: str, record: object, *names: str, **demands: Any) -> Faults:
    for name in names:
        yield from number_faults(f"{place}, {name}", getattr(record, name), **demands)


def _switch(place: str, value: object) -> Faults:
    if not isinstance(value, bool):
        yield InputFault(place, f"{shown(value)} is not a switch. Enter true or false.")


def _reference(place: str, name: object, known: Collection[str], kind: str) -> Faults:
    if not isinstance(name, str) or name not in known:
        yield InputFault(place, f"{shown(name)} is not a {kind}. Add it, or correct the name.")


def _is_text(value: object) -> bool:
    # A lone surrogate is a str that no file can store.
    return isinstance(value, str) and not any("\ud800" <= char <= "\udfff" for char in value)


def _naming_faults(problem: ProblemData) -> Faults:
    if not _is_text(problem.name):
        yield InputFault("name", f"{shown(problem.name)} is not text. Put it in quotes.")
    lists: list[tuple[str, Sequence[Any], int]] = [
        ("periods", problem.periods, size_limits.MAX_PERIODS),
        ("machines", problem.machines, size_limits.MAX_MACHINE_TYPES),
        ("parts", problem.parts, size_limits.MAX_PARTS),
        ("locations", problem.locations, size_limits.MAX_LOCATIONS),
    ]
    for key, records, most in lists:
        if not records:
            yield InputFault(key, "There are none. Add at least one.")
        if len(records) > most:
            yield InputFault(key, f"There are {len(records):,}. Reduce them to {most:,} or fewer.")
        names: Counter[str] = Counter()
        for number, record in enumerate(records, 1):
            if _is_text(record.name) and record.name.strip():
                names[record.name] += 1
            else:
                message = f"{shown(record.name)} is not a name. Enter some text, in quotes."
                yield InputFault(f"{key}, entry {number}, name", message)
        for name, count in names.items():
            if count > 1:
                yield InputFault(key, f"{name!r} names {count} entries. Give each its own name.")


def _cell_faults(cells: CellRules) -> Faults:
    faults = [
        *_fields("cells", cells, "min_size", "max_size", whole=True, least=1),
        *_fields("cells", cells, "min_count", whole=True),
        *_fields("cells", cells, "max_count", whole=True, optional=True),
        *_switch("cells, connected", cells.connected),
    ]
    yield from faults
    if faults:
        return
    ranges = ("size", cells.min_size, cells.max_size), ("count", cells.min_count, cells.max_count)
    for what, least, most in ranges:
        if most is not None and least > most:
            message = f"{least} is above max_{what}, {most}. Lower the one or raise the other."
            yield InputFault(f"cells, min_{what}", message)


def _machine_faults(machine: Machine, locations: Collection[str]) -> Faults:
    place = f"machine {machine.name!r}"
    yield from _fields(
        place, machine, "capacity", "relocation_cost", "overhead_cost", "hourly_cost"
    )
    yield from _fields(place, machine, "purchase_cost", optional=True)
    if faults := list(positive_faults(f"{place}, availability", machine.availability)):
        yield from faults
    elif machine.availability > 1:
        message = f"{shown(machine.availability)} is above 1. Enter a share, as 0.85 for 85%."
        yield InputFault(f"{place}, availability", message)
    yield from _switch(f"{place}, shared", machine.shared)
    if isinstance(machine.only_at, tuple | None):
        for location in machine.only_at or ():
            yield from _reference(f"{place}, only_at", location, locations, "location")
    else:
        yield InputFault(f"{place}, only_at", "List the locations' names, or leave the key out.")


def _label_faults(problem: ProblemData) -> Faults:
    for key in ("currency", "distance_unit"):
        if not _is_text(label := getattr(problem, key)):
            yield InputFault(key, f"{shown(label)} is not text. Put it in quotes.")
    for key in problem.made_up if isinstance(problem.made_up, tuple) else [None]:
        if not isinstance(key, str) or key not in INPUT_WORDS:
            yield InputFault("made_up", f"List only these keys: {', '.join(INPUT_WORDS)}.")
    coded: dict[str, str] = {}
    for machine in problem.machines:
        place, code = f"machine {machine.name!r}, code", machine.code
        if code is None:
            continue
        if not _is_text(code) or not code.strip():
            yield InputFault(place, f"{shown(code)} is not a code. Enter a few letters.")
        elif (owner := coded.setdefault(code_key(code), machine.name)) != machine.name:
            yield InputFault(place, f"{owner!r} has the code {code!r} too. Give each its own.")


def _part_faults(part: Part, period_count: int, machines: Collection[str]) -> Faults:
    place = f"part {part.name!r}"
    faults = [*_basic_faults(place, part, period_count, machines), *_lot_size_faults(place, part)]
    # Each of these needs what comes before it to be sound.
    yield from (
        faults
        or [*_setup_faults(place, part), *_scrap_faults(place, part)]
        or _step_faults(place, part)
    )


def _lot_size_faults(place: str, part: Part) -> Faults:
    yield from positive_faults(f"{place}, container_size", part.container_size)
    yield from positive_faults(f"{place}, batch_size", part.batch_size, optional=True)


def _setup_faults(place: str, part: Part) -> Faults:
    if part.setups is None:
        return
    count = len(part.operations)
    if not _has_length(part.setups, count) or not all(isinstance(s, Mapping) for s in part.setups):
        message = f'List one entry for each of the {count} operations, as {{"Lathe": 0.5}} or {{}}.'
        yield InputFault(f"{place}, setups", message)
        return
    if part.batch_size is None and any(part.setups):
        yield InputFault(f"{place}, batch_size", "Set-ups need one. Enter the pieces in a batch.")
    for number, (setup, operation) in enumerate(zip(part.setups, part.operations, strict=True), 1):
        for machine, hours in setup.items():
            step = f"{place}, operation {number}, set-up on {machine}"
            yield from number_faults(step, hours)
            if machine not in operation:
                yield InputFault(step, "That type does not do the operation. Correct the name.")


def _scrap_faults(place: str, part: Part) -> Faults:
    if part.scrap is None:
        return
    if not _has_length(part.scrap, len(part.operations)):
        message = f"List one share for each of the {len(part.operations)} operations."
        yield InputFault(f"{place}, scrap", message)
        return
    for number, share in enumerate(part.scrap, 1):
        step = f"{place}, operation {number}, scrap"
        if faults := list(number_faults(step, share)):
            yield from faults
        elif share >= 1:
            message = f"{shown(share)} leaves no good piece. Enter a share, as 0.02 for 2%."
            yield InputFault(step, message)


def _step_faults(place: str, part: Part) -> Faults:
    if part.scrap is None and part.setups is None and part.container_size >= 1:
        return
    amounts = (
        amount
        for step in part.steps
        for amount in (step.pieces_entering, *step.leg, *step.hours.values())
    )
    if not all(amount <= size_limits.MAX_NUMBER for amount in amounts):
        message = (
            f"One good piece would take more than {size_limits.MAX_NUMBER:,.0f} pieces, hours, "
            "trips or money. Check the scrap, the batch size and the container size."
        )
        yield InputFault(place, message)


def _basic_faults(place: str, part: Part, period_count: int, machines: Collection[str]) -> Faults:
    yield from _fields(place, part, "intra_cell_cost", "inter_cell_cost")
    yield from _fields(place, part, "outsourcing_cost", "holding_cost", optional=True)
    yield from _fields(place, part, "opening_stock", whole=True)
    if not isinstance(part.demand, tuple) or len(part.demand) != period_count:
        message = f"{shown(part.demand)} does not fit. List one number for each of the periods."
        yield InputFault(f"{place}, demand", message)
    else:
        for number, pieces in enumerate(part.demand, 1):
            yield from number_faults(f"{place}, demand {number}", pieces, whole=True)
    most = size_limits.MAX_OPERATIONS_PER_PART
    if not isinstance(part.operations, tuple) or not 1 <= len(part.operations) <= most:
        yield InputFault(f"{place}, operations", f"List from 1 to {most} operations.")
        return
    for number, operation in enumerate(part.operations, 1):
        step = f"{place}, operation {number}"
        if not isinstance(operation, Mapping) or not operation:
            yield InputFault(step, "No machine can do it. Give a machine type and its hours.")
            continue
        for machine, hours in operation.items():
            yield from _reference(step, machine, machines, "machine type")
            yield from number_faults(f"{step}, hours on {machine}", hours)


def _floor_faults(problem: ProblemData) -> Faults:
    has_matrix = problem.distances is not None
    for location in problem.locations:
        place = f"location {location.name!r}"
        yield from _fields(
            place, location, "x", "y", least=-size_limits.MAX_NUMBER, optional=has_matrix
        )
    if problem.distances is None:
        return
    size = len(problem.locations)
    if not _has_length(problem.distances, size) or not all(
        _has_length(row, size) for row in problem.distances
    ):
        message = f"The matrix does not fit the locations. Give {size} rows of {size} numbers."
        yield InputFault("distances", message)
        return
    for origin, row in zip(problem.locations, problem.distances, strict=True):
        for target, distance in zip(problem.locations, row, strict=True):
            yield from number_faults(f"distances, {origin.name} to {target.name}", distance)


def _has_length(value: object, length: int) -> bool:
    return isinstance(value, tuple) and len(value) == length


def _start_faults(
    problem: ProblemData, machines: Collection[str], locations: Collection[str]
) -> Faults:
    taken, shared = [], [machine.name for machine in problem.machines if machine.shared]
    for number, spot in enumerate(problem.start.layout, 1):
        place = f"start, layout, entry {number}"
        yield from _reference(place, spot.location, locations, "location")
        yield from _reference(place, spot.machine, machines, "machine type")
        yield from _fields(place, spot, "cell", whole=True, least=1, optional=True)
        if spot.cell is not None and spot.machine in shared:
            yield InputFault(place, f"{spot.machine!r} is a shared station. Remove its cell.")
        if spot.location in taken:
            yield InputFault(place, f"{spot.location!r} holds a machine already. Remove one.")
        taken.append(spot.location)
    if not isinstance(problem.start.depot, Mapping):
        yield InputFault("start, depot", 'Give each type with its count, as in {"Lathe": 2}.')
        return
    for machine, count in problem.start.depot.items():
        yield from _reference("start, depot", machine, machines, "machine type")
        yield from number_faults(f"start, depot, {machine}", count, whole=True)


def _rule_faults(
    problem: ProblemData, machines: Collection[str], locations: Collection[str]
) -> Faults:
    periods = {period.name for period in problem.periods}
    for number, pin in enumerate(problem.pins, 1):
        place = f"pins, entry {number}"
        yield from _reference(place, pin.location, locations, "location")
        if pin.machine is not None:
            yield from _reference(place, pin.machine, machines, "machine type")
        if not isinstance(pin.periods, tuple | None):
            yield InputFault(f"{place}, periods", "List the periods' names, or leave the key out.")
            continue
        for period in pin.periods or ():
            yield from _reference(place, period, periods, "period")
    for number, rule in enumerate(problem.keep_apart, 1):
        place = f"keep_apart, entry {number}"
        yield from _fields(place, rule, "distance")
        if not _has_length(rule.machines, 2):
            yield InputFault(f"{place}, machines", "List exactly two machine types.")
            continue
        for machine in rule.machines:
            yield from _reference(place, machine, machines, "machine type")
