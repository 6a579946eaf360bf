"""The linear algebra of the flow LP: one pivot, and building the inverse afresh."""

import math

from solver_core.annealing.kernels.flows.basis import FlowProgram, key_of
from solver_core.annealing.kernels.flows.columns import swap_columns
from solver_core.annealing.kernels.flows.routes import NONE
from solver_core.compiling.arrays import fill
from solver_core.compiling.decorators import compiled, inlined

NEGLIGIBLE = 1e-11
SMALLEST_PIVOT = 1e-9
FEASIBILITY_SLACK = 1e-11


@compiled
def pivot(program: FlowProgram, reduced_cost: float) -> None:
    """Bring the last column into the basis, with as much flow as the machines allow."""
    columns = program.basis.columns
    heads, entering = columns.heads, len(columns.heads) - 1
    owner = heads[entering].owner
    _find_direction(program, entering)
    leaving, step = _ratio_test(program, owner)
    if leaving == NONE:
        return
    _advance(program, owner, step)
    heads[entering].value = step
    if leaving >= len(program.held):
        leaving = _demote_key(program, leaving, owner)
    if leaving < len(program.held):
        _eliminate(program, leaving, reduced_cost)
    swap_columns(columns, leaving, entering)
    heads[entering].value = 0.0
    program.tally.pivots += 1


@compiled
def _find_direction(program: FlowProgram, column: int) -> None:
    columns, direction = program.basis.columns, program.direction
    owner = columns.heads[column].owner
    fill(direction, 0.0)
    for source, sign in ((column, 1.0), (key_of(program, owner), -1.0)):
        for k in range(columns.heads[source].load_count):
            load = columns.loads[source, k]
            share, inverse = sign * load.share, program.basis.inverse[load.row]
            for position in range(len(direction)):
                direction[position] += share * inverse[position]
        if owner == NONE:
            break
    _list_moving(program)


@compiled
def _list_moving(program: FlowProgram) -> None:
    direction, count = program.direction, 0
    for position in range(len(direction)):
        moves = abs(direction[position]) > NEGLIGIBLE
        direction[position] = direction[position] if moves else 0.0
        program.moving[count] = position
        count += moves
    program.tally.moving = count


@inlined
def _ratio_test(program: FlowProgram, entering_owner: int) -> tuple[int, float]:
    """The column that runs out first and the step at which it does; the steadiest among ties."""
    heads, owners = program.basis.columns.heads, program.owners
    moving = program.moving[: program.tally.moving]
    for position in moving:
        if heads[position].owner != NONE:
            owners[heads[position].owner].key_rate = 0.0
    best = (NONE, 0.0, math.inf)
    if entering_owner != NONE:
        owners[entering_owner].key_rate = 1.0
    for position in moving:
        best = _sooner(best, position, program.direction[position], heads[position].value)
        if heads[position].owner != NONE:
            owners[heads[position].owner].key_rate -= program.direction[position]
    for i in range(len(moving) + 1):
        owner = heads[moving[i]].owner if i < len(moving) else entering_owner
        if owner != NONE:
            key = key_of(program, owner)
            best = _sooner(best, key, owners[owner].key_rate, heads[key].value)
    return best[0], best[2]


@inlined
def _sooner(
    best: tuple[int, float, float], column: int, rate: float, value: float
) -> tuple[int, float, float]:
    if rate <= SMALLEST_PIVOT:
        return best
    _, best_rate, best_step = best
    step = value / rate
    if rate > best_rate:
        wins = step < best_step + FEASIBILITY_SLACK / rate
    else:
        wins = step < best_step - FEASIBILITY_SLACK / rate
    return (column, rate, step) if wins else best


@inlined
def _advance(program: FlowProgram, entering_owner: int, step: float) -> None:
    heads = program.basis.columns.heads
    moving = program.moving[: program.tally.moving]
    for position in moving:
        heads[position].value = _cleaned(heads[position].value - step * program.direction[position])
    for i in range(len(moving) + 1):
        owner = heads[moving[i]].owner if i < len(moving) else entering_owner
        if owner != NONE:
            key, tally = heads[key_of(program, owner)], program.owners[owner]
            key.value = _cleaned(key.value - step * tally.key_rate)
            tally.key_rate = 0.0


@inlined
def _cleaned(value: float) -> float:
    return value if value > NEGLIGIBLE else 0.0


@inlined
def _demote_key(program: FlowProgram, key: int, entering_owner: int) -> int:
    """Let a leaving key change places with a sibling, if it has one. Returns where it now is."""
    basis, direction = program.basis, program.direction
    owner, siblings, count = basis.columns.heads[key].owner, program.siblings, 0
    for position in range(len(direction)):
        if basis.columns.heads[position].owner == owner:
            siblings[count] = position
            count += 1
    if count == 0:
        return key
    heir = siblings[0]
    for row in range(len(direction)):
        total = 0.0
        for i in range(count):
            total += basis.inverse[row, siblings[i]]
        if total != 0.0 or basis.inverse[row, heir] != 0.0:
            basis.inverse[row, heir] = -total
            program.rewritten[row] = True
    rate = 1.0 if owner == entering_owner else 0.0
    for i in range(count):
        rate -= direction[siblings[i]]
    direction[heir] = rate
    _list_moving(program)
    swap_columns(basis.columns, key, heir)
    return heir


@compiled
def _eliminate(program: FlowProgram, leaving: int, reduced_cost: float) -> None:
    basis, direction = program.basis, program.direction
    rows, stations = len(direction), program.router.stations.shape[1]
    moving, scale = program.moving[: program.tally.moving], 1.0 / direction[leaving]
    for row in range(rows):
        inverse = basis.inverse[row]
        if inverse[leaving] == 0.0:
            continue
        program.rewritten[row] = True
        if abs(inverse[leaving]) < NEGLIGIBLE:
            inverse[leaving] = 0.0
            continue
        factor = inverse[leaving] * scale
        if 6 * len(moving) < rows:
            for position in moving:
                inverse[position] -= factor * direction[position]
        else:
            for position in range(rows):
                inverse[position] -= factor * direction[position]
        inverse[leaving] = factor
        basis.price[row] -= reduced_cost * factor
        basis.outdated[row // stations] = True
    basis.age.pivots += 1


@compiled
def invert_afresh(program: FlowProgram, columns_in_use: int) -> bool:
    """Clear the rounding errors of many pivots. False if the basis has become singular."""
    basis, rows = program.basis, len(program.held)
    columns = basis.columns
    fill(basis.inverse, 0.0)
    for position in range(rows):
        basis.inverse[position, position] = 1.0
        program.rewritten[position] = True
        while columns.heads[position].owner == NONE and columns.loads[position, 0].row != position:
            home = columns.loads[position, 0].row
            if columns.heads[home].owner == NONE and columns.loads[home, 0].row == home:
                return False
            swap_columns(columns, position, home)
    # Values are found again below; until then, a negative one marks a column that is not in yet.
    for position in range(rows):
        columns.heads[position].value = 0.0 if columns.heads[position].owner == NONE else -1.0
    for position in range(rows):
        while columns.heads[position].value < 0:
            _find_direction(program, position)
            best, largest = position, 0.0
            for other in program.moving[: program.tally.moving]:
                if columns.heads[other].value < 0 and abs(program.direction[other]) > largest:
                    best, largest = other, abs(program.direction[other])
            if largest < SMALLEST_PIVOT:
                return False
            _eliminate(program, best, 0.0)
            swap_columns(columns, position, best)
            columns.heads[best].value = 0.0
    basis.age.pivots = 0
    return _find_values(program, columns_in_use)


@inlined
def _find_values(program: FlowProgram, columns_in_use: int) -> bool:
    columns, room, rows = program.basis.columns, program.per_row, len(program.held)
    heads = columns.heads
    fill(room, 1.0)
    for key in range(rows, columns_in_use):
        heads[key].value = 1.0
        for k in range(heads[key].load_count):
            room[columns.loads[key, k].row] -= columns.loads[key, k].share
    for row in range(rows):
        for position in range(rows):
            heads[position].value += room[row] * program.basis.inverse[row, position]
    for position in range(rows):
        if heads[position].owner != NONE:
            heads[key_of(program, heads[position].owner)].value -= heads[position].value
    lowest = 0.0
    for column in range(columns_in_use):
        lowest = min(lowest, heads[column].value)
        heads[column].value = _cleaned(heads[column].value)
    return lowest > -1e-5
