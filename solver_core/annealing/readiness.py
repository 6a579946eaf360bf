"""The search's rehearsals: a call to each of its entries is what has them compiled.

Each kind of floor has its own, so that nobody waits for one that they do not use.
"""

from collections.abc import Callable
from typing import Any

from solver_core.compiling import cache
from solver_core.compiling.background import Rehearsal, compile_once
from solver_core.model import Aisle, CellRules, Hall, Location, Machine, Part, Period, Problem, Row


def wait_until_compiled(
    problem: Problem | None = None, keep_waiting: Callable[[], bool] = lambda: True
) -> bool:
    """Compile the search or load it from the cache. False if `keep_waiting` gave up first.

    Without a problem, it is the search for equal places.
    """
    return compile_once(_rehearsal_for(problem), keep_waiting)


def is_compiled(problem: Problem | None = None) -> bool:
    """Whether an earlier launch has left that search in the cache."""
    return cache.is_compiled(_rehearsal_for(problem).__name__)


def _rehearsal_for(problem: Problem | None) -> Rehearsal:
    return _in_a_hall if problem and problem.hall else _on_equal_places


def _on_equal_places() -> None:
    # Imported here, because loading numba alone takes a good part of a second.
    import numpy as np

    from solver_core.annealing.scheduling.budget import Budget
    from solver_core.annealing.scheduling.restarts import random_trial

    site, orders = _rehearse(smallest_plant(in_a_hall=False))
    random_trial(site, orders, np.random.default_rng(0), Budget(np.zeros(1, bool)))


def _in_a_hall() -> None:
    _rehearse(smallest_plant(in_a_hall=True))


def smallest_plant(*, in_a_hall: bool) -> Problem:
    hall = Hall((Aisle("A", "across", 0, 0, 2, 1),), (Row("A", "A", "above", 0, 2, 1),))
    return Problem(
        periods=(Period("1", 1),),
        cells=CellRules(1, 2),
        machines=(Machine("M", 1, 1, 1, 1, 1, length=1, depth=1),),
        parts=(Part("P", 1, 1, 9, 1, (1,), ({"M": 1},)),),
        locations=() if in_a_hall else (Location("A", 0, 0), Location("B", 1, 0)),
        hall=hall if in_a_hall else None,
    )


def _rehearse(problem: Problem) -> tuple[Any, Any]:
    """Returns the problem's site and orders."""
    import numpy as np

    from solver_core.annealing.kernels.either_floor import build_site
    from solver_core.annealing.kernels.flows.balance import new_balance
    from solver_core.annealing.kernels.flows.locking import lock_splits
    from solver_core.annealing.kernels.flows.orders import build_orders
    from solver_core.annealing.kernels.flows.packing import repack
    from solver_core.annealing.kernels.flows.rounding import round_flows
    from solver_core.annealing.scheduling.annealers import PricedAnnealer, RoundAnnealer
    from solver_core.annealing.scheduling.chain import Chain, Task
    from solver_core.annealing.starting.capacity_prices import estimates
    from solver_core.annealing.starting.given_start import mended

    site, orders, halt = build_site(problem), build_orders(problem), np.zeros(1, bool)
    task = Task(site, orders, next(estimates(site, orders, 1.0)).workload, None, None)
    chain = Chain(task, np.random.default_rng(0), halt, lambda candidate: None)
    mended(problem, [()], 0, halt, one_layout=False)
    for kind in (PricedAnnealer, RoundAnnealer):
        annealer = kind(site, orders, chain.dice, halt)
        chain.begin_afresh(annealer)
        annealer.step(1.0)
        walk = annealer.walk
        whole = round_flows(orders, walk.floors.stations, walk.columns, halt)
    balance = new_balance(orders, walk.floors.stations)
    repack(orders, balance, 1.0)
    lock_splits(orders, whole.router, walk.columns, chain.dice, 1.0)
    return site, orders
