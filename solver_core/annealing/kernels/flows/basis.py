"""The state of the flow LP.

A variable is the fraction of an order that takes one *column*: a route in the period it is made
in, or not being made at all. Each order's fractions sum to 1, and each row (a station in a period)
has a capacity of 1. As in Dantzig and Van Slyke's generalised upper bounding, every order has one
*key* column that absorbs what its other columns leave, so the basis that is inverted has only as
many *positions* as there are rows, however many parts there are.

A column whose machines have gone stays in the basis, priced just above not making its pieces.
Any basis therefore stays feasible under any change of layout, and the simplex can carry on from it.

Rounding holds back some of a row's capacity through a *reserve*: a dummy order for each row.
"""

from dataclasses import dataclass

import numpy as np

from solver_core.annealing.kernels.flows.columns import (
    Columns,
    copy_columns,
    new_columns,
    unmade_cost,
)
from solver_core.annealing.kernels.flows.orders import Orders
from solver_core.annealing.kernels.flows.routes import NONE, Router, new_router
from solver_core.compiling.arrays import (
    Flags,
    Floats,
    Ints,
    Record,
    Records,
    copy_all,
    fill,
    record,
    records,
)
from solver_core.compiling.bundle import Bundle
from solver_core.compiling.decorators import compiled, entry, inlined


@dataclass(frozen=True)
class Basis(Bundle):
    columns: Columns  # the positions, each order's key, each reserve's key, and one entering
    inverse: Floats  # [row, position]
    price: Floats  # [row]
    locks: Ints  # [period, operation]
    piece_cost: Floats  # [part, period] of the cheapest route at these prices
    outdated: Flags  # [period] whether `piece_cost` must be found again
    age: Record  # pivots since the inverse was built


@dataclass(frozen=True)
class FlowProgram(Bundle):
    basis: Basis
    saved: Basis
    router: Router
    rearranged: Flags  # [period] whether the layout has changed since the last solve
    rewritten: Flags  # [row] whether its part of the inverse differs from the saved one
    held: Floats  # [row] the share that its reserve holds back
    direction: Floats  # [position] scratch: how fast each value falls as a column enters
    moving: Ints  # scratch: the positions where `direction` is not zero
    per_row: Floats  # [row] scratch
    siblings: Ints  # scratch: the positions of one order
    is_tight: Flags  # [row] scratch: whether its slack is out of the basis
    owners: Records  # [order or reserve] scratch
    tally: Record
    halt: Flags  # one flag; another thread sets it to cut a solve short


def new_program(orders: Orders, stations: Records, halt: Flags) -> FlowProgram:
    router, rows = new_router(orders, stations), stations.size
    program = FlowProgram(
        basis=_new_basis(orders, router.price, router.locks),
        saved=_new_basis(orders, router.price.copy(), router.locks.copy()),
        router=router,
        rearranged=np.ones(len(stations), bool),
        rewritten=np.ones(rows, bool),
        held=np.zeros(rows),
        direction=np.zeros(rows),
        moving=np.zeros(rows, np.int64),
        per_row=np.zeros(rows),
        siblings=np.zeros(rows, np.int64),
        is_tight=np.zeros(rows, bool),
        owners=records(len(orders.due) + rows, gain=float, period=np.int64, key_rate=float),
        tally=record(reserve_cost=float, moving=np.int64, reserves=np.int64, pivots=np.int64),
        halt=halt,
    )
    make_nothing(orders, program)
    return program


def _new_basis(orders: Orders, price: Floats, locks: Ints) -> Basis:
    rows, periods = len(price), len(locks)
    return Basis(
        columns=new_columns(orders, 2 * rows + len(orders.due) + 1),
        inverse=np.zeros((rows, rows)),
        price=price,
        locks=locks,
        piece_cost=np.zeros((len(orders.parts), periods)),
        outdated=np.ones(periods, bool),
        age=record(pivots=np.int64),
    )


@entry
def make_nothing(orders: Orders, program: FlowProgram) -> None:
    """Go back to the basis in which every machine is idle."""
    basis, rows = program.basis, len(program.held)
    fill(basis.inverse, 0.0)
    for row in range(rows):
        write_slack(basis.columns, row, row)
        basis.columns.heads[row].value = basis.inverse[row, row] = 1.0
        program.rewritten[row] = True
    for owner in range(len(program.owners)):
        head = basis.columns.heads[rows + owner]
        head.owner, head.period, head.load_count, head.value = owner, NONE, 0, 1.0
        head.cost = unmade_cost(orders, owner) if owner < len(orders.due) else 0.0
    basis.age.pivots = 0


@inlined
def key_of(program: FlowProgram, owner: int) -> int:
    return len(program.held) + owner


@inlined
def columns_in_use(orders: Orders, program: FlowProgram) -> int:
    return len(program.held) + len(orders.due) + program.tally.reserves


@inlined
def write_slack(columns: Columns, column: int, row: int) -> None:
    head = columns.heads[column]
    head.owner, head.period, head.load_count, head.cost = NONE, NONE, 1, 0.0
    columns.loads[column, 0].row, columns.loads[column, 0].share = row, 1.0


@entry
def save(program: FlowProgram) -> None:
    _copy_basis(program.basis, program.saved, program.rewritten)


@compiled
def restore(program: FlowProgram) -> None:
    """Go back to the last `save`."""
    _copy_basis(program.saved, program.basis, program.rewritten)


@compiled
def _copy_basis(source: Basis, target: Basis, rewritten: Flags) -> None:
    copy_columns(source.columns, target.columns)
    for row in range(len(rewritten)):
        if rewritten[row]:
            rewritten[row] = False
            copy_all(source.inverse[row], target.inverse[row])
    copy_all(source.price, target.price)
    copy_all(source.locks, target.locks)
    copy_all(source.piece_cost, target.piece_cost)
    copy_all(source.outdated, target.outdated)
    target.age.pivots = source.age.pivots
