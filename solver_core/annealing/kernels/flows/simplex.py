"""The primal simplex on routes. A pivot is the paper's SM6 or SM7 with the best quantity."""

from solver_core.annealing.kernels.flows.basis import (
    FlowProgram,
    columns_in_use,
    make_nothing,
    write_slack,
)
from solver_core.annealing.kernels.flows.orders import Orders
from solver_core.annealing.kernels.flows.pivoting import invert_afresh, pivot
from solver_core.annealing.kernels.flows.pricing import (
    draft_order_column,
    draft_reserve_column,
    find_prices,
    follow_layout,
    price_orders,
    total_cost,
)
from solver_core.compiling.decorators import compiled, inlined

PIVOTS_A_ROW_BETWEEN_INVERSIONS = 20
MOST_SURVEYS = 2000


@compiled
def optimise(orders: Orders, program: FlowProgram, limit: float) -> float:
    """Returns the cost of the best flows or, as soon as there is one, a bound over the limit."""
    follow_layout(orders, program)
    find_prices(program)
    cost = total_cost(orders, program)
    for _ in range(MOST_SURVEYS):
        gap = cost - price_orders(orders, program)
        if cost - gap > limit:
            return cost - gap
        if gap <= 1e-9 * cost and not program.tally.reserves:
            break
        if not _improve(orders, program, 1e-11 * cost + 1e-7):
            break
        if _is_worn(program, 2):
            reinvert_if_worn(orders, program)
        cost = total_cost(orders, program)
    return cost


@compiled
def reinvert_if_worn(orders: Orders, program: FlowProgram) -> None:
    """Invert the basis afresh if it has seen many pivots."""
    if _is_worn(program, 1):
        if not invert_afresh(program, columns_in_use(orders, program)):
            make_nothing(orders, program)
            follow_layout(orders, program)
        find_prices(program)


@inlined
def _is_worn(program: FlowProgram, lifetimes: int) -> bool:
    lifetime = PIVOTS_A_ROW_BETWEEN_INVERSIONS * len(program.held)
    return program.basis.age.pivots > lifetimes * lifetime


@inlined
def _improve(orders: Orders, program: FlowProgram, least_gain: float) -> bool:
    """Pivot on the orders that the survey found most promising. False if nothing was done."""
    pivots_before = program.tally.pivots
    total, count = 0.0, 0
    for owner in range(len(orders.due)):
        if program.owners[owner].gain > least_gain:
            total += program.owners[owner].gain
            count += 1
    worthwhile = max(least_gain, 0.99 * total / max(count, 1))
    _release_rows(program, least_gain)
    for row in range(program.tally.reserves):
        reduced_cost = draft_reserve_column(orders, program, row)
        if reduced_cost < -least_gain:
            pivot(program, reduced_cost)
    for owner in range(len(orders.due)):
        if program.halt[0]:
            return False
        if program.owners[owner].gain >= worthwhile:
            reduced_cost = draft_order_column(orders, program, owner)
            if reduced_cost < -max(least_gain, 0.3 * worthwhile):
                pivot(program, reduced_cost)
    return program.tally.pivots > pivots_before


@compiled
def _release_rows(program: FlowProgram, least_gain: float) -> None:
    """A machine with a negative price is better left partly idle."""
    columns, price = program.basis.columns, program.basis.price
    for row in range(len(price)):
        if price[row] < -least_gain:
            write_slack(columns, len(columns.heads) - 1, row)
            pivot(program, price[row])
