"""Getting the compiled search ready, once for each process."""

import threading
from collections.abc import Callable
from concurrent.futures import Future, wait

from solver_core.compiling.cache import mark_compiled
from solver_core.model import CellRules, Location, Machine, Part, Period, Problem

_lock = threading.Lock()
_ready: list[Future[None]] = []


def wait_until_compiled(keep_waiting: Callable[[], bool] = lambda: True) -> bool:
    """Compile the search or load it from the cache. False if `keep_waiting` gave up first.

    The compiler cannot be interrupted, so it runs on a thread that does not hold up an exit.
    """
    with _lock:
        if not _ready:
            _ready.append(Future())
            threading.Thread(target=_compile, name="dcms-compiler", daemon=True).start()
    while not _ready[0].done():
        if wait(_ready, timeout=0.1).not_done and not keep_waiting():
            return False
    _ready[0].result()
    return True


def is_compiling() -> bool:
    return bool(_ready) and not _ready[0].done()


def _compile() -> None:
    try:
        _call_every_entry()
        mark_compiled()
    except BaseException as error:
        _ready[0].set_exception(error)
    else:
        _ready[0].set_result(None)


def _call_every_entry() -> None:
    # Imported here, because loading numba alone takes a good part of a second.
    import numpy as np

    from solver_core.annealing.kernels.flows.locking import lock_splits
    from solver_core.annealing.kernels.flows.orders import build_orders
    from solver_core.annealing.kernels.flows.rounding import round_flows
    from solver_core.annealing.kernels.layout.site import build_site
    from solver_core.annealing.scheduling.annealers import PricedAnnealer, RoundAnnealer
    from solver_core.annealing.scheduling.budget import Budget
    from solver_core.annealing.scheduling.restarts import random_trial
    from solver_core.annealing.starting.capacity_prices import estimates

    problem = Problem(
        periods=(Period("1", 1),),
        cells=CellRules(1, 2),
        machines=(Machine("M", 1, 1, 1, 1, 1),),
        parts=(Part("P", 1, 1, 9, 1, (1,), ({"M": 1},)),),
        locations=(Location("A", 0, 0), Location("B", 1, 0)),
    )
    site, orders, halt = build_site(problem), build_orders(problem), np.zeros(1, bool)
    next(estimates(site, orders, 1.0))
    trial = random_trial(site, orders, np.random.default_rng(0), Budget(halt))
    assert trial is not None
    for kind in (PricedAnnealer, RoundAnnealer):
        annealer = kind(site, orders, trial.dice, halt)
        annealer.restart()
        annealer.step(1.0)
        walk = annealer.walk
        whole = round_flows(orders, walk.floors.stations, walk.columns, halt)
    lock_splits(orders, whole.router, walk.columns, trial.dice, 1.0)
