"""The paper's two operators on lots, SM6 and SM7. Each returns the rise in cost."""

from solver_core.annealing.kernels.dice import Dice, below, uniform
from solver_core.annealing.kernels.flows.orders import Orders
from solver_core.annealing.kernels.flows.routes import NONE, copy_route, pieces_that_fit, row_of
from solver_core.annealing.kernels.published.lots import Lots, pieces_wanted, set_lot
from solver_core.compiling.arrays import Record
from solver_core.compiling.decorators import compiled, inlined


@compiled
def change_route_volume(orders: Orders, lots: Lots, dice: Dice, t: int) -> float:
    """SM6: make less on one of a part's routes, more on another, or both by the same amount."""
    p = below(dice, len(orders.parts))
    kind, lot = below(dice, 3), _pick_lot(lots, dice, t, p)
    rise, most = 0.0, _some_of(dice, pieces_wanted(orders, lots, t, p))
    if kind > 0 and lot != NONE:
        pieces = lots.pieces[t, p, lot]
        most = _some_of(dice, pieces)
        rise = set_lot(orders, lots, (t, p, lot), pieces - most, lots.routes[t, p, lot])
        if kind == 1:
            return rise
    lot = _pick_lot(lots, dice, t, p) if uniform(dice) < 0.5 else NONE
    return rise + _make_more(orders, lots, dice, (t, p), lot, most)


@compiled
def change_operation_machine(orders: Orders, lots: Lots, dice: Dice, t: int) -> float:
    """SM7: one operation of a lot goes to another machine, if the lot fits there."""
    p = below(dice, len(orders.parts))
    part, lot, router = orders.parts[p], _pick_lot(lots, dice, t, p), lots.router
    if lot == NONE:
        return 0.0
    pieces, route = lots.pieces[t, p, lot], lots.routes[t, p, lot]
    rise = set_lot(orders, lots, (t, p, lot), 0, route)
    copy_route(route, router.route, part.operations)
    _pick_stop(orders, lots, dice, t, part, below(dice, part.operations))
    fits = pieces_that_fit(orders, router, part, t, router.route) >= pieces
    return rise + set_lot(orders, lots, (t, p, lot), pieces, router.route if fits else route)


@compiled
def withdraw_from_changed_machines(orders: Orders, lots: Lots, t: int) -> float:
    """Empty the lots that run over a machine which SM2 has removed or replaced."""
    rise = 0.0
    for p in range(len(orders.parts)):
        for lot in range(lots.pieces.shape[2]):
            route = lots.routes[t, p, lot]
            for k in range(orders.parts[p].operations if lots.pieces[t, p, lot] else 0):
                machine = lots.router.stations[t, route[k].station].machine
                if machine != orders.options[route[k].option].machine:
                    rise += set_lot(orders, lots, (t, p, lot), 0, route)
                    break
    return rise


@compiled
def make_unmet_demand(orders: Orders, lots: Lots, dice: Dice, t: int) -> float:
    """Put what the period's parts lack on random routes, as far as the machines allow."""
    rise, first = 0.0, below(dice, len(orders.parts))
    for offset in range(len(orders.parts)):
        p = (first + offset) % len(orders.parts)
        for _ in range(lots.pieces.shape[2]):
            lacking = lots.demand[t, p] - lots.made[t, p]
            if lacking > 0:
                lacking = min(lacking, pieces_wanted(orders, lots, t, p))
            if lacking <= 0:
                break
            rise += _make_more(orders, lots, dice, (t, p), NONE, lacking)
    return rise


@compiled
def _make_more(
    orders: Orders, lots: Lots, dice: Dice, where: tuple[int, int], lot: int, most: int
) -> float:
    """Add what fits to a lot or, if that is NONE, to a new lot on a random route."""
    t, p = where
    part, route = orders.parts[p], lots.router.route
    if lot == NONE:
        lot = _unused_lot(lots, t, p)
        for k in range(part.operations):
            if lot == NONE or not _pick_stop(orders, lots, dice, t, part, k):
                return 0.0
    else:
        copy_route(lots.routes[t, p, lot], route, part.operations)
    more = min(most, pieces_that_fit(orders, lots.router, part, t, route))
    return set_lot(orders, lots, (t, p, lot), lots.pieces[t, p, lot] + more, route) if more else 0.0


@compiled
def _pick_stop(orders: Orders, lots: Lots, dice: Dice, t: int, part: Record, k: int) -> bool:
    """Set stop `k` of the router's route to a random machine with room, if there is one."""
    router, operation, able = lots.router, part.first_operation + k, 0
    for option in range(orders.first_option[operation], orders.first_option[operation + 1]):
        station = router.first_of_type[t, orders.options[option].machine]
        while station != NONE:
            if router.room[row_of(router, t, station)] >= orders.options[option].share:
                able += 1
                if below(dice, able) == 0:
                    router.route[k].station, router.route[k].option = station, option
            station = router.next_of_type[t, station]
    return able > 0


@compiled
def _pick_lot(lots: Lots, dice: Dice, t: int, p: int) -> int:
    chosen, used = NONE, 0
    for lot in range(lots.pieces.shape[2]):
        if lots.pieces[t, p, lot]:
            used += 1
            if below(dice, used) == 0:
                chosen = lot
    return chosen


@inlined
def _unused_lot(lots: Lots, t: int, p: int) -> int:
    for lot in range(lots.pieces.shape[2]):
        if lots.pieces[t, p, lot] == 0:
            return lot
    return NONE


@inlined
def _some_of(dice: Dice, pieces: int) -> int:
    return pieces if uniform(dice) < 0.5 else min(pieces, 1 + below(dice, pieces))
