"""What makes a part well formed."""

from collections.abc import Collection, Mapping

from solver_core.model import size_limits
from solver_core.model.errors import InputFault
from solver_core.model.part import Part
from solver_core.model.value_faults import (
    Faults,
    field_faults,
    has_length,
    number_faults,
    positive_faults,
    reference_faults,
    shown,
)


def part_faults(part: Part, period_count: int, machines: Collection[str]) -> Faults:
    place = f"part {part.name!r}"
    faults = [*_basic_faults(place, part, period_count, machines), *_lot_size_faults(place, part)]
    # Each of these needs what comes before it to be sound.
    yield from (
        faults
        or [*_setup_faults(place, part), *_scrap_faults(place, part)]
        or _step_faults(place, part)
    )


def _basic_faults(place: str, part: Part, period_count: int, machines: Collection[str]) -> Faults:
    yield from field_faults(place, part, "intra_cell_cost", "inter_cell_cost")
    yield from field_faults(place, part, "outsourcing_cost", "holding_cost", optional=True)
    yield from field_faults(place, part, "opening_stock", whole=True)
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
            yield from reference_faults(step, machine, machines, "machine type")
            yield from number_faults(f"{step}, hours on {machine}", hours)


def _lot_size_faults(place: str, part: Part) -> Faults:
    yield from positive_faults(f"{place}, container_size", part.container_size)
    yield from positive_faults(f"{place}, batch_size", part.batch_size, optional=True)


def _setup_faults(place: str, part: Part) -> Faults:
    if part.setups is None:
        return
    count = len(part.operations)
    if not has_length(part.setups, count) or not all(isinstance(s, Mapping) for s in part.setups):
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
    if not has_length(part.scrap, len(part.operations)):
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
